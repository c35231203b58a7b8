package reports_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dtalab/analysis/published"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/sections"
)

func TestEveryExhibitOfThePaperIsThere(t *testing.T) {
	doc := run(t, smallPaper).doc
	for _, n := range []int{1, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16, 17, 18, 19} { // 2, 3 and 11 show no data
		figure(t, doc, fmt.Sprint("Figure ", n))
	}
	for n := 1; n <= 9; n++ {
		table(t, doc, fmt.Sprint("Table ", n))
	}
	for _, row := range table(t, doc, "Table 2").Grid.Rows {
		if row[1].Text == "" || row[3].Text == "" {
			t.Errorf("Table 2 lacks our value for %s", row[0].Text)
		}
	}
	for _, name := range []string{"headline", "colony", "tuning", "adaptation", "retuned", "gap-to-bound", "variants-readings-het",
		"effects-comparison-hom", "critical-difference-rules-hom"} {
		figure(t, doc, name)
	}
	table(t, doc, "anova-blocked-rules-hom")
	html := htmlOf(t, doc)
	for _, words := range []string{"This is a quick run", "make study", "calibration and no test", "BATCH is ours", "decentralised"} {
		if !strings.Contains(html, words) {
			t.Errorf("the page does not say %q", words)
		}
	}
	if strings.Contains(html, "Experiment “") {
		t.Error("an experiment of the paper's study has only a general section")
	}
}

// A box, its line in the page's table and its row in the summary table are one thing.
func TestBoxesAgreeWithTheTables(t *testing.T) {
	f := run(t, smallPaper)
	for _, c := range []struct {
		experiment, class, figure, table string
		measures                         []string
	}{
		{"comparison", "hom", "Figure 9", "Table 5", []string{"makespan"}},
		{"comparison", "het", "Figure 17", "Table 8", []string{"makespan"}},
		{"rules", "hom", "Figure 12", "Figure 12, its table", []string{"makespan"}},
		{"comparison", "hom", "Figure 10", "", []string{"setups_per_booth", "storage_peak"}},
		{"comparison", "het", "Figure 18", "", []string{"setups_per_booth", "storage_peak"}},
		{"beyond", "het", "boxes-beyond-het", "makespan-beyond-het", []string{"makespan", "gap", "setups_per_booth", "storage_peak"}},
	} {
		for i, measure := range c.measures {
			panel := figure(t, f.doc, c.figure).Chart.Panels[i]
			for j, row := range panel.Rows {
				box := panel.Marks[j].(charts.Box)
				all := append([]float64{box.Low, box.High}, box.Outliers...)
				drawn := []float64{slices.Min(all), box.Q1, box.Median, box.Q3, slices.Max(all)}
				s := f.study.Summary(inputs.Base(c.experiment, c.class).Cell(row.Label), measure)
				for k, want := range []float64{s.Min, s.Q1, s.Median, s.Q3, s.Max} {
					if measure == "gap" {
						want *= 100
					}
					if d := drawn[k] - want; d*d > 1e-18 || s.N == 0 {
						t.Errorf("%s, %s of %s: the box has %v, and the summary %+v",
							c.figure, measure, row.Label, drawn, s)
					}
					if measure == "makespan" {
						cells := table(t, f.doc, c.table).Grid.Rows[j]
						if got := cells[[]int{1, 2, 3, 5, 6}[k]].Text; cells[0].Text != row.Label ||
							got != format.Tenths(drawn[k]) {
							t.Errorf("%s has %s for %s, and the box %v", c.table, got, row.Label, drawn[k])
						}
					}
				}
			}
		}
	}
}

func TestTheVerdictFollowsTheScorecard(t *testing.T) {
	s := *run(t, smallPaper).study
	s.Scores = slices.Clone(s.Scores)
	for verdict, want := range map[string]string{
		datasets.Reproduced:    "that holds. Of the N claims that we judge, N are reproduced.",
		datasets.Partly:        "that holds only in part. Of the N claims that we judge, N are partly reproduced.",
		datasets.NotReproduced: "that does not hold. Of the N claims that we judge, N are not reproduced.",
	} {
		for i := range s.Scores {
			s.Scores[i].Verdict = verdict
		}
		want = strings.ReplaceAll(want, "N", fmt.Sprint(len(scorecard.Headlines(s.Scores))))
		if lead := sections.Study(&s).Sections[0].Blocks[0].Lead; !strings.HasSuffix(lead, want) {
			t.Errorf("with every verdict %q, the page opens: %s", verdict, lead)
		}
	}
}

func TestEffectsCanBeReadBothWays(t *testing.T) {
	s, g := run(t, smallPaper).study, inputs.Base("comparison", "hom")
	for _, pair := range [][2]string{{"ATA", "LOCUST"}, {"LOCUST", "ATA"}} {
		a, b := s.Summary(g.Cell(pair[0]), "makespan").Mean, s.Summary(g.Cell(pair[1]), "makespan").Mean
		e, _ := s.Effect(g, pair[0], pair[1])
		got := fmt.Sprintf("%.6f %v", e.Difference.Estimate, e.Superiority.Estimate > 0.5)
		if want := fmt.Sprintf("%.6f %v", a-b, a < b); got != want ||
			e.Difference.Low > e.Difference.High {
			t.Errorf("%v: got %s from %+v, want %s", pair, got, e, want)
		}
	}
}

const changedHom = smallPaper + "classes: {hom: {queue: 9}}\n"

func TestAChangedClassIsNotComparedWithThePaper(t *testing.T) {
	doc := run(t, changedHom).doc
	html := htmlOf(t, doc)
	for _, gone := range []string{"Table 5.", "Table 7.", "Figure 9.", "Figure 12.", "ATA is best on hom", "(513.4)", "(513)", "(4258.2)"} {
		if strings.Contains(html, gone) {
			t.Errorf("the page still has %q", gone)
		}
	}
	table(t, doc, "Table 8")
	table(t, doc, "ranking-comparison-hom")
	table(t, doc, "anova-log-rules-hom")
}

const withOwnAlgorithm = smallPaper + `
experiments:
  comparison:
    algorithms: {hom: [ATA, R-WASP, ABA, LOCUST, MBA, GREEDY]}
  noise:
    parameters: tuned
    repeats: 2
    algorithms:
      hom: [ATA-0000, ATA-0001, ATA-0010, ATA-0011, ATA-0100, ATA-0101, ATA-0110, ATA-0111,
            ATA-1000, ATA-1001, ATA-1010, ATA-1011, ATA-1100, ATA-1101, ATA-1110, ATA-1111]
`

func TestThePapersTablesKeepOnlyItsAlgorithms(t *testing.T) {
	doc := run(t, withOwnAlgorithm).doc
	if rows := table(t, doc, "Table 5").Grid.Rows; len(rows) != len(published.Algorithms("hom")) {
		t.Errorf("Table 5 has %d rows", len(rows))
	}
	if text := table(t, doc, "ranking-comparison-hom").Grid.Text(); !strings.Contains(text, "GREEDY") {
		t.Errorf("GREEDY is not in the general section:\n%s", text)
	}
}

func TestRepeatsReplaceTheAdviceOnTuningNoise(t *testing.T) {
	doc := run(t, withOwnAlgorithm).doc
	figure(t, doc, "repeats-noise-hom")
	if rows := table(t, doc, "survivors-noise-hom").Grid.Rows; len(rows) != 15 ||
		strings.Contains(htmlOf(t, doc), "make study") {
		t.Errorf("the page has %d terms, or still tells how to get them", len(rows))
	}
}

func TestOutputsAreTheSameEachTime(t *testing.T) {
	tables := run(t, smallPaper).tables
	first, second := written(t, tables), written(t, tables)
	if len(first) < 200 || len(first) != len(second) {
		t.Fatalf("%d files, and then %d", len(first), len(second))
	}
	for name, content := range first {
		if content.Len() == 0 || !bytes.Equal(content.Bytes(), second[name].Bytes()) {
			t.Errorf("%s is empty or differs", name)
		}
	}
}

func TestAStudyThatWasCutDownShowsOnlyItsExperiments(t *testing.T) {
	f, err := newFixture(smallPaper, "examples")
	must(t, err)
	checkPage(t, f.doc)
	figure(t, f.doc, "Figure 4")
	lacks(t, htmlOf(t, f.doc), "Figure 1.", "Table 3.", "Table 4.", "Table 5.", "make study")
}

package reports_test

import (
	"fmt"
	"html"
	"os"
	"slices"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/datasets/datasetstest"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/sections"
)

// trial is a study of one small class, with more lines for its experiment.
func trial(instances int, lineUp, more string) string {
	return strings.Replace(shop(instances, fewTrucks, lineUp), "traces: 1", more, 1)
}

func leadOf(doc *page.Document) string { return doc.Sections[0].Blocks[0].Lead }

// marksOf returns the marks of one type in a panel.
func marksOf[T charts.Mark](p charts.Panel) (marks []T) {
	for _, mark := range p.Marks {
		if m, ok := mark.(T); ok {
			marks = append(marks, m)
		}
	}
	return marks
}

func TestThePageFollowsTheObjective(t *testing.T) {
	f := run(t, trial(8, sixteen, "objective: setups"))
	checkPage(t, f.doc)
	g := inputs.Base("trial", "mine")
	ranking := f.study.Ranking(g)
	best := ranking.Standings[0].Algorithm
	mean := f.study.Summary(g.Cell(best), datasets.Setups).Mean
	contains(t, leadOf(f.doc), best, "lowest mean number of setups: "+format.Tenths(mean)+".")
	contains(t, leadOf(f.doc), ranking.Verdict.Sentences...)
	if bar := marksOf[charts.Bar](figure(t, f.doc, "headline").Chart.Panels[0])[1]; bar.To != mean {
		t.Errorf("the first bar ends at %g, want %g", bar.To, mean)
	}
	contains(t, table(t, f.doc, "anova-raw-trial-mine").Title, "the number of setups")
	lacks(t, htmlOf(t, f.doc), "mean makespan", "lower bound")
}

func TestTheHeadlineHasTheMeanAndSpreadOfRepeats(t *testing.T) {
	f := run(t, trial(6, "ATA", "parameters: tuned, repeats: 3")+
		"tuning: {individuals: 3, elites: 1, generations: 2, instances: 1}\n")
	checkPage(t, f.doc)
	var means []float64
	for repeat := 1; repeat <= 3; repeat++ {
		cell := inputs.Base("trial", "mine").Cell("ATA")
		cell.Repeat = repeat
		means = append(means, f.study.Summary(cell, datasets.Makespan).Mean)
	}
	contains(t, leadOf(f.doc), fmt.Sprintf("%.1f steps", (means[0]+means[1]+means[2])/3),
		fmt.Sprintf("3 tunings, which give %.1f to %.1f", slices.Min(means), slices.Max(means)))
	contains(t, table(t, f.doc, "makespan-trial-mine").Caption, "the first of 3 tunings")

	progress := f.study.Tunings[inputs.Base("trial", "mine").Cell("ATA")]
	curve := marksOf[charts.Curve](figure(t, f.doc, "tuning").Chart.Panels[0])[0]
	if last := len(progress) - 1; curve.X[last] != float64(progress[last].Runs) ||
		curve.Y[last] != progress[last].Cost {
		t.Errorf("the curve %v does not follow %v", curve, progress)
	}
}

func TestASweepShowsItsCurvesAndCrossings(t *testing.T) {
	f := run(t, trial(30, "ATA, LOCUST", "sweep: {setup: [30, 0, 5]}"))
	checkPage(t, f.doc)
	sweep, panel := f.study.Sweeps[0], figure(t, f.doc, "sweep-trial-mine").Chart.Panels[0]
	crossing := sweep.Crossings()[0]
	contains(t, leadOf(f.doc), crossing.String())
	points := marksOf[charts.Points](panel)
	if mark := points[len(points)-1]; mark.X[0] != crossing.At || mark.Y[0] != crossing.Cost {
		t.Errorf("the crossing %v is marked at %v", crossing, mark)
	}
	best := marksOf[charts.Curve](panel)[1] // it lies on top
	want, _ := sweep.Points[2].Standing("ATA")
	if !slices.Equal(best.X, []float64{0, 5, 30}) || best.Y[2] != want.Cost.Estimate {
		t.Errorf("ATA has the curve %v, and costs %v at its end", best, want.Cost)
	}
	if intervals := marksOf[charts.Segment](panel); len(intervals) != 6 {
		t.Errorf("six points have %d intervals", len(intervals))
	}
}

func TestTwoKeysGiveAMapOfTheWinner(t *testing.T) {
	f := run(t, trial(2, "ATA, LOCUST", "sweep: {setup: [1, 3, 99], first_setup: [true, false]}"))
	checkPage(t, f.doc)
	panel := figure(t, f.doc, "winners-trial-mine").Chart.Panels[0]
	drawn := map[string]string{}
	for _, tile := range marksOf[charts.Tile](panel) {
		drawn[panel.Rows[tile.Row].Label+" "+panel.X.Names[tile.X]] = tile.Label
	}
	for _, p := range f.study.Sweeps[0].Points { // two instances confirm no lead
		place, want := p.Values[0].Text+" "+p.Values[1].Text, p.Standings[0].Algorithm+"?"
		if drawn[place] != want {
			t.Errorf("at %s the map has %q, want %q", place, drawn[place], want)
		}
	}
	checkPage(t, run(t, trial(1, "ATA",
		"sweep: {first_setup: [true, false], queue: [1, 2], setup: [1, 2], tasks: [5]}")).doc)
}

func TestAWithheldIntervalIsExplained(t *testing.T) {
	pairs := table(t, run(t, shop(3, fewTrucks, "ATA, MBA")).doc, "pairs-trial-mine")
	contains(t, pairs.Caption, "An interval is withheld")
	if got := pairs.Grid.Rows[0][3].Text; got != format.None {
		t.Errorf("three instances give the interval %s", got)
	}
}

func TestAPValueSaysWhenItsTestOpposesTheMean(t *testing.T) {
	f := run(t, shop(3, fewTrucks, "ATA, MBA"))
	lacks(t, table(t, f.doc, "pairs-trial-mine").Grid.Text(), "pposed")

	tests, err := datasets.Wilcoxon.Read(f.tables)
	must(t, err)
	tests[0].OpposesMean = true
	changed := datasetstest.NewFolder(t)
	must(t, os.CopyFS(string(changed.Folder), os.DirFS(string(f.tables.(datasets.Folder)))))
	datasetstest.Write(changed, datasets.Wilcoxon, tests)
	s, err := inputs.ReadStudy(changed)
	must(t, err)
	contains(t, table(t, sections.Study(s), "pairs-trial-mine").Grid.Text(), ", opposed", "“Opposed” marks")
}

func TestNotesAndAUsersDescriptionAreShown(t *testing.T) {
	s := *run(t, oddNames).study
	const promise = "the same settings give the same page"
	contains(t, htmlOf(t, sections.Study(&s)), promise, html.EscapeString("A user's own idea."))

	s.Notes = inputs.Notes{
		{Topic: datasets.RepeatabilityNote, Text: "X does not repeat."},
		{Topic: datasets.InputNote, Text: "Line 7 is a total."},
	}
	text := htmlOf(t, sections.Study(&s))
	contains(t, text, "X does not repeat.", "Line 7 is a total.")
	lacks(t, text, promise)
}

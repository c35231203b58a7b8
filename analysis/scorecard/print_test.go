package scorecard

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/datasets/datasetstest"
)

// printed returns what Print writes, with each run of spaces made one.
func printed(t *testing.T, src datasets.Source) string {
	t.Helper()
	var out strings.Builder
	if err := Print(&out, src, 0.95); err != nil {
		t.Fatal(err)
	}
	if lines := strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n"); len(lines) > 64 || widthOf(lines) > 100 {
		t.Errorf("%d lines of up to %d columns:\n%s", len(lines), widthOf(lines), &out)
	}
	return regexp.MustCompile(" +").ReplaceAllString(out.String(), " ")
}

func TestPrintThePaper(t *testing.T) {
	steps := func(n int) func(int) int { return func(i int) int { return n + n*i%7 } }
	folder, _ := fake{
		experiments: []string{comparison, retuned, rules, examples, "readings", "beyond"}, instances: 10,
		quick: true, schedule: converting(steps(10), steps(90)),
	}.write(t)
	out := printed(t, folder)
	for _, want := range []string{
		`this is --quick`, `\nhom ATA 513\.4 513\.0 ±\d\.\d -0\.1% 513\.0 `, `\nhom BATCH 500\.0`, `hom ATA-0000 808\.0 808\.0 `,
		`\nATA is best on hom calibration reproduced reproduced \d+/\d+ readings\n`, `\nATA adapts faster than R-WASP independent reproduced\n`,
		`\(independent\): \d+ reproduced`,
	} {
		if !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("no %s in\n%s", want, out)
		}
	}
}

func TestPrintAnotherStudy(t *testing.T) {
	mean := func(experiment, class, algorithm string, value float64) datasets.Summary {
		cell := datasets.Cell{Experiment: experiment, Class: class, Algorithm: algorithm, Variant: datasets.DefaultVariant, Repeat: 1}
		return datasets.Summary{Cell: cell, Measure: datasets.Makespan, N: 1, Mean: value}
	}
	folder := datasetstest.NewFolder(t)
	datasetstest.Write(folder, datasets.Settings, nil)
	datasetstest.Write(folder, datasets.Scorecard, nil)
	datasetstest.Write(folder, datasets.Wilcoxon, nil)
	datasetstest.Write(folder, datasets.Effects, nil)
	datasetstest.Write(folder, datasets.Summaries, []datasets.Summary{mean("examples", "shop", "A", 20), mean("examples", "shop", "100%s", 10)})
	if got, want := printed(t, folder), "class algorithm examples\nshop 100%s 10.0\nshop A 20.0\n"+
		"examples, shop: One run of each algorithm is too few for a test.\n"; !strings.HasSuffix(got, "interval\n"+want) {
		t.Errorf("got\n%swant\n%s", got, want)
	}

	var many []datasets.Summary
	for i := range 600 {
		long := strings.Repeat("é", 80)
		many = append(many, mean(fmt.Sprint(long, i%6), long, fmt.Sprint(long, i/6), 1e9))
	}
	datasetstest.Write(folder, datasets.Summaries, many)
	if got := printed(t, folder); !strings.Contains(got, "é12 ") || !strings.HasSuffix(got, "in the summary table\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestTheManualStatesEveryRule(t *testing.T) {
	page := strings.Join(strings.Fields(string(must(os.ReadFile("../../docs/scorecard.md")))), " ")
	wanted := []string{numberRule, termRule, oneRunRule}
	for _, c := range claims() {
		wanted = append(wanted, "`"+c.id+"`", c.statement, strings.TrimSuffix(c.rule, " "+orderRule))
	}
	for _, text := range wanted {
		if !strings.Contains(page, text) {
			t.Errorf("docs/scorecard.md lacks %q", text)
		}
	}
}

func TestAVerdictFromAnotherExperimentSaysSo(t *testing.T) {
	score := func(id, experiment string) datasets.Score {
		group := datasets.Group{Experiment: experiment, Class: "hom", Variant: datasets.DefaultVariant, Repeat: 1}
		return datasets.Score{Group: group, Kind: datasets.Claim, ID: id, Verdict: datasets.Reproduced}
	}
	got := Headlines([]datasets.Score{score("ata_best_hom", retuned), score("tur_large", rules)})
	if got[0].Statement != "ATA is best on hom (in retuned)" || got[1].Statement != "TUR has a large effect" {
		t.Errorf("got %+v", got)
	}
}

package results

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"dtalab/datasets"
)

// group returns a group of the first so many configurations.
func group(algorithms, instances int, makespan func(code, i int) int) *datasets.GroupRuns {
	c := &datasets.GroupRuns{
		Group:    datasets.Group{Experiment: "e", Class: "c", Variant: datasets.DefaultVariant, Repeat: 1},
		Measures: map[string][][]float64{}, Objective: datasets.Measures()[0],
	}
	for code := range algorithms {
		column := make([]float64, instances)
		for i := range column {
			column[i] = float64(makespan(code, i))
		}
		c.Algorithms = append(c.Algorithms, Configuration(code))
		c.Measures[datasets.Makespan] = append(c.Measures[datasets.Makespan], column)
	}
	return c
}

// varied is a makespan that TUR shortens by 200.
func varied(code, i int) int { return 700 - 200*(code/8) + (code+3)*(i+1)*37%29 }

type tables struct {
	Summary  []datasets.Summary
	Wilcoxon []datasets.SignedRank
	Effects  []datasets.Effect
	Friedman []datasets.RankTest
	Terms    []datasets.Term
	Checks   []datasets.Diagnostic
	Warnings []string
}

func compute(t *testing.T, c *datasets.GroupRuns, bound float64) (all tables) {
	t.Helper()
	c.LowerBounds = slices.Repeat([]float64{bound}, instancesOf(c))
	var errs [5]error
	all.Summary, errs[0] = summariseGroup(c, 0.95)
	slices.SortFunc(all.Summary, compareSummaries)
	all.Wilcoxon, errs[1] = SignedRanks(c)
	all.Effects, errs[2] = Effects(c, 0.95)
	all.Friedman, errs[3] = RankTests(c, 0.95)
	all.Terms, all.Checks, all.Warnings = Factorials(c, 420)
	_, errs[4] = json.Marshal(all) // refuses NaN and infinities
	if err := cmp.Or(errs[:]...); err != nil {
		t.Fatal(err)
	}
	return all
}

func TestDegenerateGroups(t *testing.T) {
	constant := func(v int) func(int, int) int { return func(int, int) int { return v } }
	for _, c := range []struct {
		name  string
		group *datasets.GroupRuns
		bound float64
		rows  string // of wilcoxon, effects, friedman, anova and diagnostics, then the warnings
	}{
		{"an ordinary group", group(16, 5, varied), 420, "120 120 1 49 6 0"},
		{"15 configurations", group(15, 5, varied), 420, "105 105 1 0 0 0"},
		{"one algorithm", group(1, 5, varied), 420, "0 0 0 0 0 0"},
		{"one instance", group(16, 1, varied), 420, "120 0 0 0 0 1"},
		{"two instances", group(16, 2, varied), 420, "120 120 1 49 3 0"},
		{"all ties", group(16, 5, constant(500)), 420, "120 120 1 49 0 0"},
		{"no trucks", group(16, 5, constant(0)), 0, "120 120 1 16 0 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			all := compute(t, c.group, c.bound)
			got := fmt.Sprint(len(all.Wilcoxon), len(all.Effects), len(all.Friedman), len(all.Terms), len(all.Checks), len(all.Warnings))
			if got != c.rows || len(all.Summary) != 3*len(c.group.Algorithms) {
				t.Errorf("got %s and %d summaries, want %s; warnings: %q", got, len(all.Summary), c.rows, all.Warnings)
			}
		})
	}
}

func TestTiesAreNotSignificant(t *testing.T) {
	all := compute(t, group(16, 5, func(int, int) int { return 0 }), 0)
	if w, e := all.Wilcoxon[0], all.Effects[0]; w.PValue != 1 || w.PHolm != 1 || all.Friedman[0].PValue != 1 || e.Wins != 0.5 || e.Relative != nil || all.Terms[0].F != nil {
		t.Errorf("got %+v, %+v, %+v, %+v", w, e, all.Friedman[0], all.Terms[0])
	}
}

func TestAMakespanAtTheHorizonIsNamed(t *testing.T) {
	c := group(16, 5, varied)
	c.Measures[datasets.Makespan][11][2], c.Variant, c.Repeat = 420, "even", 2
	all := compute(t, c, 420)
	want := "experiment e, class c, variant even, repeat 2 has no log ANOVA: ATA-1011: makespan 420 (value 3 of 5) is not above the horizon 420"
	if len(all.Warnings) != 2 || !strings.HasPrefix(all.Warnings[1], want) || all.Terms[0].Model != "raw" {
		t.Errorf("got %q, and first the model %s", all.Warnings, all.Terms[0].Model)
	}
}

func TestPairsReadFromAToB(t *testing.T) {
	all := compute(t, group(2, 4, func(code, i int) int { return 500 + code*100*(i+1) }), 400)
	w, e := all.Wilcoxon[0], all.Effects[0]
	if w.A != "ATA-0000" || w.Statistic != 0 || w.PValue != 0.125 || e.Difference != -250 || *e.Relative != -250.0/750 || e.Wins != 1 {
		t.Errorf("got %+v and %+v", w, e)
	}
	var means []string
	for _, s := range all.Summary {
		means = append(means, fmt.Sprint(s.Measure, " ", s.Mean))
	}
	if got, want := strings.Join(means, ", "), "gap 0.25, makespan 500, rank 1, gap 0.875, makespan 750, rank 2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRepeatedEffects(t *testing.T) {
	effects := map[string][]float64{"steady": {1, 2, 3, 2, 2}, "lucky": {3, -2, 1, -1, 0}, "exact": {1, 1, 1, 1, 1}}
	terms := []datasets.Term{{Group: datasets.Group{Experiment: "a single repeat", Repeat: 1}, Model: "log", Term: "steady", Effect: new(9.0)}}
	for r := range 5 {
		g := datasets.Group{Experiment: "noise", Repeat: r + 1}
		for _, name := range []string{"steady", "exact", "lucky"} {
			terms = append(terms, datasets.Term{Group: g, Model: "log", Term: name, Effect: &effects[name][r]})
		}
		terms = append(terms, datasets.Term{Group: g, Model: "log", Term: "Residuals"}, datasets.Term{Group: g, Model: "raw", Term: "steady", Effect: new(99.0)})
	}
	rows, err := RepeatedEffects(terms, 0.95)
	if err != nil || len(rows) != 3 {
		t.Fatalf("got %+v, %v", rows, err)
	}
	steady, exact, lucky := rows[0], rows[1], rows[2]
	// t.test(c(1, 2, 3, 2, 2)) and t.test(c(3, -2, 1, -1, 0))
	got := []float64{steady.Effect, *steady.EffectLow, *steady.PValue, *steady.PHolm, *lucky.PValue}
	for i, want := range []float64{2, 1.122010966915, 0.003198202152335, 2 * 0.003198202152335, 0.827564719602} {
		if math.Abs(got[i]/want-1) > 1e-9 {
			t.Errorf("value %d is %v, want %v", i, got[i], want)
		}
	}
	if !*steady.Survives || *lucky.Survives || exact.Survives != nil || steady.Repeats != 5 {
		t.Errorf("got %+v", rows)
	}
}

package config

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"dtalab/algorithms"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/yamltree"
)

func swept(sweep string) string { return small + "    sweep: " + sweep + "\n" }

// cellOf returns the first cell of a variant.
func cellOf(t *testing.T, c *Config, variant string) Cell {
	t.Helper()
	for _, cell := range c.Cells() {
		if cell.Variant == variant {
			return cell
		}
	}
	t.Fatalf("no variant %q among %q", variant, namesOf(c.Experiments["e"].Variants))
	return Cell{}
}

func TestSweepRunsTheGrid(t *testing.T) {
	c := load(t, swept("{tasks: [8, 1.6e1], setup: [2, 05]}"), Overrides{})
	var got []string
	for _, cell := range c.Cells() {
		if cell.Algorithm == "ATA" {
			got = append(got, fmt.Sprint(cell.Variant, " ", cell.Shop.Setup, cell.Shop.Tasks, len(cell.Sweep)))
		}
	}
	want := []string{
		"default 10 20 0",
		"setup=2,tasks=16 2 16 2", "setup=2,tasks=8 2 8 2", "setup=5,tasks=16 5 16 2", "setup=5,tasks=8 5 8 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if v := cellOf(t, c, "setup=5,tasks=16").Sweep[1]; v.Key != "tasks" || v.Text != "16" || *v.Number != 16 {
		t.Errorf("the second value is %+v", v)
	}
	if err := roundTrip(c); err != nil {
		t.Error(err)
	}
}

// A point's results are cached under its shop and parameters, so these must not
// depend on the other points, nor on how the point was written.
func TestAddingAValueLeavesTheOtherPointsAlone(t *testing.T) {
	before := load(t, swept("{setup: [2, 10], ATA.xi: [7]}"), Overrides{})
	after := load(t, swept("{ATA: {xi: [3, 7.0]}, setup: [1, 10, 2]}"), Overrides{})
	for _, cell := range before.Cells() {
		if !slices.ContainsFunc(after.Cells(), func(c Cell) bool { return reflect.DeepEqual(c, cell) }) {
			t.Errorf("%s of %s has changed", cell.Variant, cell.Algorithm)
		}
	}
	if !reflect.DeepEqual(cellOf(t, before, "ATA.xi=7,setup=10").Shop, cellOf(t, before, "default").Shop) {
		t.Error("the point at the class's own value has another shop than the class")
	}
}

func TestSweptKeys(t *testing.T) {
	twoSubsets := edit(small, "[{count: 2, process_time: 5}]",
		"[{count: 4, process_time: 5}, {count: 2, process_time: [3, 9]}]")
	booths := func(c Cell) (text string) {
		for _, s := range c.Shop.Booths {
			text += fmt.Sprint(s.Count, "×", s.ProcessTime)
		}
		return text
	}
	for _, test := range []struct {
		sweep, variant string
		get            func(Cell) string
		want           string
	}{
		{"booths: [9]", "booths=9", booths, "6×[5]3×[3 9]"},
		{"booths: [6]", "booths=6", booths, "4×[5]2×[3 9]"},
		{"booths: [2]", "booths=2", booths, "1×[5]1×[3 9]"},
		{"booths.2.count: [7]", "booths.2.count=7", booths, "4×[5]7×[3 9]"},
		{"process_time: [4]", "process_time=4", booths, "4×[4]2×[4]"},
		{"booths.1.process_time: [[1, 2]]", "booths.1.process_time=[1, 2]", booths, "4×[1 2]2×[3 9]"},
		{"booths: [[{count: 1, process_time: 2}]]", "booths=[{count: 1, process_time: 2}]", booths, "1×[2]"},
		{"mix: {ratio: [2.5]}", "mix.ratio=2.5", func(c Cell) string { return humanize.Exact(c.Shop.Mix.Ratio) }, "2.5"},
		{"colours: [7]", "colours=7", func(c Cell) string { return fmt.Sprint(c.Shop.Colours.Mean) }, "7"},
		{"arrivals: [even]", "arrivals=even", func(c Cell) string { return c.Shop.Arrivals }, "even"},
		{"first_setup: [no]", "first_setup=false", func(c Cell) string { return fmt.Sprint(c.Shop.FirstSetup) }, "false"},
		{"xi: [3]", "xi=3", func(c Cell) string { return humanize.Exact(parameter(c, "xi").Value) }, "3"},
		{"ATA.theta_max: 50", "ATA.theta_max=50", func(c Cell) string { return humanize.Exact(parameter(c, "theta_max").Value) }, "50"},
	} {
		c := load(t, twoSubsets+"    sweep:\n      "+test.sweep+"\n", Overrides{})
		if got := test.get(cellOf(t, c, test.variant)); got != test.want {
			t.Errorf("%s gives %s, want %s", test.sweep, got, test.want)
		}
	}
}

func parameter(c Cell, name string) Parameter {
	return c.Parameters[slices.IndexFunc(c.Parameters, func(p Parameter) bool { return p.Name == name })]
}

func TestATunedSweepTunesTheOtherParameters(t *testing.T) {
	cell := cellOf(t, load(t, swept("{ATA.xi: [3]}")+"    parameters: tuned\n", Overrides{}), "ATA.xi=3")
	if xi, phi := parameter(cell, "xi"), parameter(cell, "phi"); xi.Source != "given" || xi.Value != 3 || phi.Source != "tuned" {
		t.Errorf("xi is %+v and phi %+v", xi, phi)
	}
}

func TestSweepRefuses(t *testing.T) {
	ten := "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"
	for sweep, want := range map[string]string{
		"[setup]":                        "experiments.e.sweep is a list",
		"{setpu: [1]}":                   `unknown key "setpu" in the sweep; did you mean "setup"?`,
		"{mix.ration: [1]}":              `did you mean "mix.ratio"?`,
		"{ATA.xii: [1]}":                 `did you mean "ATA.xi"?`,
		"{weather: [1]}":                 "give a key of the class",
		"{MBA.P: [1]}":                   "the experiment does not run MBA",
		"{instances: [1]}":               "move instances there",
		"{setup: []}":                    "sweep.setup has no values",
		"{setup: [1, null]}":             "it must be a value",
		"{setup: [5, 5.0]}":              `has "5" twice`,
		"{setup: [1, -1]}":               `experiments.e.sweep.setup is "-1"; it must be`,
		"{booths: [0]}":                  `experiments.e.sweep.booths is "0"; it must be a whole number from 1`,
		"{booths.3.count: [1]}":          `classes.a.booths has no item "3"`,
		"{ATA.xi: [-1]}":                 `sweep.ATA.xi is "-1"; it must be a number from 0`,
		"{xi: [1], ATA.xi: [2]}":         "ATA.xi and xi both sweep ATA.xi",
		"{theta_min: 10, theta_max: 10}": "make theta_min the smaller",
		"{orders.file: [a.csv]}":         "cannot add or remove an order list",
		strings.ReplaceAll("{setup: T, queue: T, tasks: T, horizon: T}", "T", ten): "the limit is 1,000",
		"{setup: [1]}\n    variants: {setup=1: {}}":                                "has one already",
	} {
		_, err := Load(write(t, "s.yaml", swept(sweep)), paper, Overrides{})
		wantRefusal(t, err, "s.yaml:13: ", want)
	}
}

func TestKindsOfParameter(t *testing.T) {
	choice := algorithms.Parameter{Name: "order", Max: 2, Whole: true, Choices: "oldest|newest|no"}
	whole := algorithms.Parameter{Name: "window", Min: 1, Max: 9, Whole: true}
	for _, test := range []struct {
		p          algorithms.Parameter
		text, want string
	}{
		{choice, "newest", "1"},
		{choice, "no", "2"},
		{choice, "1", "it must be oldest or newest or no"},
		{whole, "3.0", "3"},
		{whole, "2.5", "it must be a whole number from 1 to 9"},
	} {
		x, err := readValue(&yamltree.Node{Kind: yamltree.Scalar, Text: test.text}, test.p)
		if err != nil {
			wantRefusal(t, err, test.want)
		} else if humanize.Exact(x) != test.want {
			t.Errorf("%s as %s is %v, want %s", test.text, test.p.Name, x, test.want)
		}
	}
}

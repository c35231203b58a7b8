package stages

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/rows"
)

// A replayer repeats single runs of a study, without the cache.
type replayer struct {
	config     *config.Config
	cells      []config.Cell
	treatments map[datasets.Cell]compute.Treatment
	tables     datasets.Source
}

// newReplayer takes tuned parameters, and the runs to compare with, from the
// study's tables. If tables is nil, only cells that are not tuned can be replayed.
func newReplayer(cfg *config.Config, tables datasets.Source) (*replayer, error) {
	r := &replayer{cfg, sortedCells(cfg), map[datasets.Cell]compute.Treatment{}, tables}
	for _, c := range r.cells {
		treatment := treatmentOf(cfg.Seed, c)
		treatment.Shop = c.Shop // with the orders' names
		r.treatments[c.Cell] = treatment
	}
	if tables == nil {
		return r, nil
	}
	return r, datasets.Parameters.Scan(tables, func(p datasets.Parameter) error {
		if t, ok := r.treatments[p.Cell]; ok && p.Source == "tuned" {
			t.Parameters[p.Parameter] = p.Value
		}
		return nil
	})
}

// find returns the cell that a user means. An empty experiment means
// "comparison" if that has the algorithm and class, or else the first that does.
func (r *replayer) find(want datasets.Cell, instance int) (datasets.Cell, error) {
	cells := slices.Clone(r.cells)
	isNamed := func(c config.Cell) bool { return c.Variant == want.Variant }
	isPoint := func(c config.Cell) bool { return namesPoint(want.Variant, c.Sweep) }
	if i := slices.IndexFunc(cells, isPoint); i >= 0 && !slices.ContainsFunc(cells, isNamed) {
		want.Variant = cells[i].Variant
	}
	for _, filter := range []struct {
		flag, want string
		of         func(config.Cell) string
	}{
		{"experiment", want.Experiment, func(c config.Cell) string { return c.Experiment }},
		{"class", want.Class, func(c config.Cell) string { return c.Class }},
		{"algorithm", want.Algorithm, func(c config.Cell) string { return c.Algorithm }},
		{"variant", cmp.Or(want.Variant, datasets.DefaultVariant), func(c config.Cell) string { return c.Variant }},
		{"repeat", fmt.Sprint(cmp.Or(want.Repeat, 1)), func(c config.Cell) string { return fmt.Sprint(c.Repeat) }},
	} {
		var valid []string
		for _, c := range cells {
			valid = append(valid, filter.of(c))
		}
		slices.Sort(valid)
		valid = slices.Compact(valid)
		if filter.want == "" && (filter.flag == "experiment" || len(valid) == 1) {
			continue
		}
		cells = slices.DeleteFunc(cells, func(c config.Cell) bool { return filter.of(c) != filter.want })
		if len(cells) == 0 {
			return want, fault.Inputf("--%s: the study has no such run with %s %q; %s",
				filter.flag, filter.flag, filter.want, fault.Suggest(filter.want, valid))
		}
	}
	c := cells[max(slices.IndexFunc(cells, func(c config.Cell) bool { return c.Experiment == "comparison" }), 0)]
	switch name := nameOf(c.Cell); {
	case instance < 1 || instance > c.Instances:
		return want, fault.Inputf("--instance %d: %s has the instances 1 to %d", instance, name, c.Instances)
	case c.Tuned && r.tables == nil:
		return want, fault.Inputf("%s has tuned parameters; `dtalab run` finds them, and --out names its folder", name)
	}
	return c.Cell, nil
}

// namesPoint reports whether a name such as "tasks=800,setup=5" gives the values of a
// sweep's point, in any order. It is not split, as a value may have commas of its own.
func namesPoint(name string, point []config.SweepValue) bool {
	unspaced := strings.NewReplacer(" ", "")
	rest := "," + unspaced.Replace(name) + ","
	for _, v := range point {
		before, after, found := strings.Cut(rest, ","+unspaced.Replace(v.Key+"="+v.Text)+",")
		if !found {
			return false
		}
		rest = before + "," + after
	}
	return rest == ","
}

// replay repeats a run, passes it through the schedule checker, and returns its row.
// If rec is not nil, it gets the run step by step.
func (r *replayer) replay(cell datasets.Cell, instance int, rec *recorder) (datasets.Run, error) {
	runner := compute.NewRunner(registry{}, r.treatments[cell])
	defer runner.Close()
	drawn, err := rows.Of(runner.Instances, instance, runner.Instance(instance))
	if err != nil {
		return datasets.Run{}, err
	}
	series := seriesOf(cell, runner.Treatment)
	if rec != nil {
		result, err := rec.record(runner, cell, drawn, true)
		return series.row(drawn.Row(), result), err
	}
	trace, err := runner.Trace(compute.Evaluating(instance), drawn.In, nil)
	return series.row(drawn.Row(), trace.Result), err
}

// matchesTable returns an error if the study's runs table has another row for a run.
func (r *replayer) matchesTable(row datasets.Run) error {
	if r.tables == nil {
		return nil
	}
	return datasets.Runs.Scan(r.tables, func(stored datasets.Run) error {
		if stored.Cell != row.Cell || stored.Instance != row.Instance {
			return nil
		}
		return sameRun(stored, row)
	})
}

func sameRun(stored, again datasets.Run) error {
	if stored.Setups == nil { // the table is from the first release, and lacks these columns
		again.Tasks, again.Booths, again.LowerBound, again.LastRelease = 0, 0, nil, 0
		again.Setups, again.SetupTime = nil, nil
	}
	if reflect.DeepEqual(stored, again) {
		return nil
	}
	return fmt.Errorf("instance %d of %s does not repeat: the runs table has makespan %g and mean flow time %g, "+
		"and this program gives %g and %g. If the algorithm, or anything that it reads, has changed since, "+
		"`dtalab run --force %s` computes its results again; if not, it keeps state between runs "+
		"or has randomness of its own", stored.Instance, nameOf(stored.Cell),
		stored.ExactMakespan, stored.FlowTimeMean, again.ExactMakespan, again.FlowTimeMean, stored.Algorithm)
}

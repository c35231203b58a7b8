package scorecard

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"testing"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/datasets/datasetstest"
)

// A fake is some experiments of the built-in study with invented outcomes.
type fake struct {
	experiments []string
	instances   int // 40 unless given
	quick       bool
	settings    map[string]string // replaced

	// run changes a run, which begins with the published mean as its makespan.
	run func(*datasets.Run)
	// schedule invents the schedule of a run.
	schedule func(datasets.Run) []datasets.Painting
}

// wobble is noise that differs between algorithms. It has a mean of 0 over 40 instances.
func wobble(r *datasets.Run) int {
	pair := (r.Instance - 1) / 2
	for _, letter := range r.Algorithm {
		pair = (pair*31 + int(letter)) % 1009
	}
	return (1 + pair*pair%1009%12) * (1 - r.Instance%2*2)
}

// means gives some algorithms other mean makespans, by class and name.
func means(changed map[string]int) func(*datasets.Run) {
	return func(r *datasets.Run) { r.Makespan = cmp.Or(changed[r.Class+" "+r.Algorithm], r.Makespan) }
}

// write lays the tables out as the stages would, and returns the scorecard.
func (f fake) write(t *testing.T) (datasetstest.Folder, []datasets.Score) {
	t.Helper()
	folder := datasetstest.NewFolder(t)
	f.simulate(t, folder)
	groups := must(datasets.ReadGroups(folder, datasets.Makespan, datasets.SetupsPerBooth, datasets.StoragePeak))
	var tests []datasets.SignedRank
	var effects []datasets.Effect
	var terms []datasets.Term
	for _, c := range groups {
		more, _, _ := results.Factorials(c, paperHorizon)
		tests, effects, terms = append(tests, must(results.SignedRanks(c))...), append(effects, must(results.Effects(c, 0.95))...), append(terms, more...)
	}
	datasetstest.Write(folder, datasets.Summaries, must(results.Summarise(folder, 0.95)))
	datasetstest.Write(folder, datasets.Wilcoxon, tests)
	datasetstest.Write(folder, datasets.Effects, effects)
	datasetstest.Write(folder, datasets.ANOVA, terms)
	rows := must(Compute(t.Context(), folder, 0.95))
	must(json.Marshal(rows)) // refuses NaN and infinities
	datasetstest.Write(folder, datasets.Scorecard, rows)
	return folder, rows
}

func (f fake) simulate(t *testing.T, folder datasetstest.Folder) {
	t.Helper()
	settings, cells, parameters := BuiltinStudy(t, f.quick)
	for i, s := range settings {
		settings[i].Value = cmp.Or(f.settings[s.Key], s.Value)
	}
	parameters = slices.DeleteFunc(parameters, func(p datasets.Parameter) bool { return !slices.Contains(f.experiments, p.Experiment) })
	var runs []datasets.Run
	var schedule []datasets.Painting
	for _, cell := range cells {
		if !slices.Contains(f.experiments, cell.Experiment) {
			continue
		}
		paper, _ := published.Makespan(cell.Class, cell.Algorithm)
		mean := cmp.Or(paper.Mean, 500)
		for i := range cmp.Or(f.instances, 40) {
			run := datasets.Run{Cell: cell, Instance: i + 1, Makespan: int(math.Round(mean)), SetupsPerBooth: mean / 130, StoragePeak: int(mean / 8)}
			if f.run != nil {
				f.run(&run)
			}
			noise := wobble(&run)
			run.Makespan, run.StoragePeak = run.Makespan+noise, run.StoragePeak+noise
			run.SetupsPerBooth += float64(noise) / 100
			if runs = append(runs, run); f.schedule != nil {
				schedule = append(schedule, f.schedule(run)...)
			}
		}
	}
	slices.SortStableFunc(runs, func(a, b datasets.Run) int { return a.Compare(b.Cell) })
	datasetstest.Write(folder, datasets.Settings, settings)
	datasetstest.Write(folder, datasets.Parameters, parameters)
	datasetstest.Write(folder, datasets.Runs, runs)
	datasetstest.Write(folder, datasets.Schedule, schedule)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// find returns the first row with an id on a class, and for an algorithm if one is given.
func find(rows []datasets.Score, id, class, algorithm string) datasets.Score {
	for _, row := range rows {
		if row.ID == id && row.Class == class && (algorithm == "" || algorithmOf(row) == algorithm) {
			return row
		}
	}
	return datasets.Score{}
}

const yes, partly, no = datasets.Reproduced, datasets.Partly, datasets.NotReproduced

// BuiltinStudy lays out pipeline.yaml. The external test package sets it, since
// the package that reads studies imports this one.
var BuiltinStudy func(t *testing.T, quick bool) ([]datasets.Setting, []datasets.Cell, []datasets.Parameter)

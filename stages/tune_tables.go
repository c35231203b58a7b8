package stages

import (
	"context"
	"errors"
	"maps"
	"slices"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/tuning"
)

// A parameterSet lists a cell's parameters by name.
type parameterSet struct {
	Cell       datasets.Cell            `json:"cell"`
	Method     string                   `json:"method,omitempty"` // of its tuning
	Parameters map[string]parameterSpec `json:"parameters"`
}

type parameterSpec struct {
	Value   float64          `json:"value"` // unless it is tuned
	Source  string           `json:"source"`
	Range   tuning.Dimension `json:"range"`
	Choices []string         `json:"choices,omitempty"`
	Inert   bool             `json:"inert,omitempty"`
}

func planTuningTables(p *planner) {
	var sets []parameterSet
	var inputs []pipeline.Input
	for _, c := range p.cells {
		set := parameterSet{Cell: c.Cell, Parameters: map[string]parameterSpec{}}
		for _, v := range c.Parameters {
			set.Parameters[v.Name] = parameterSpec{
				v.Value, v.Source, dimensionOf(v), v.Declared.ChoiceNames(), v.Declared.Inert,
			}
		}
		if c.Tuned {
			set.Method = budgetOf(p.cfg.Tuning).Method
			for _, file := range []string{compute.HistoryFile, compute.ProgressFile} {
				inputs = append(inputs, pipeline.Input{Name: set.input(file), From: p.tunings[set.Cell], File: file})
			}
		}
		sets = append(sets, set)
	}
	p.writes(p.output("parameters", withSpec(writeTuningTables), sets, 0.1, inputs...), datasets.Parameters.File(),
		datasets.Tuning.File(), datasets.TuningValues.File(), datasets.TuningProgress.File())
}

// input names a file of the cell's tuning.
func (s parameterSet) input(file string) string { return nameOf(s.Cell) + "/" + file }

type tuningTables struct {
	parameters *datasets.Writer[datasets.Parameter]
	candidates *datasets.Writer[datasets.Candidate]
	values     *datasets.Writer[datasets.CandidateValue]
	progress   *datasets.Writer[datasets.Incumbent]
}

func writeTuningTables(_ context.Context, t *pipeline.Task, sets []parameterSet) error {
	w := tuningTables{
		datasets.Parameters.Create(t), datasets.Tuning.Create(t),
		datasets.TuningValues.Create(t), datasets.TuningProgress.Create(t),
	}
	for _, set := range sets {
		if set.Method != "" {
			if err := w.addTuning(t, set); err != nil {
				return err
			}
		}
		w.addParameters(set)
	}
	return errors.Join(w.parameters.Close(), w.candidates.Close(), w.values.Close(), w.progress.Close())
}

// addTuning writes the course of a tuning, and gives the set the values that it chose.
func (w tuningTables) addTuning(t *pipeline.Task, set parameterSet) error {
	log, err := t.ReadFile(set.input(compute.HistoryFile))
	if err != nil {
		return err
	}
	history, err := compute.ParseHistory(log)
	if err != nil {
		return err
	}
	tuned := slices.DeleteFunc(slices.Sorted(maps.Keys(set.Parameters)), func(name string) bool {
		return set.Parameters[name].Source != "tuned"
	})
	for i, name := range tuned {
		spec := set.Parameters[name]
		spec.Value = history.Best()[i]
		set.Parameters[name] = spec
	}
	for r, round := range history {
		for n, c := range round.Candidates {
			w.candidates.Add(datasets.Candidate{
				Cell: set.Cell, Generation: r + 1, Candidate: n + 1, Elite: c.Elite, Cost: c.Cost,
			})
			for i, name := range tuned {
				w.values.Add(datasets.CandidateValue{
					Cell: set.Cell, Generation: r + 1, Candidate: n + 1,
					Parameter: name, Value: c.Values[i], StepSize: c.Steps[i],
				})
			}
		}
	}

	var incumbents []compute.Incumbent
	err = compute.ReadJSON(t, set.input(compute.ProgressFile), &incumbents)
	for _, in := range incumbents {
		w.progress.Add(datasets.Incumbent{Cell: set.Cell, Method: set.Method, Runs: in.Runs, Cost: in.Cost})
	}
	return err
}

func (w tuningTables) addParameters(set parameterSet) {
	for _, name := range slices.Sorted(maps.Keys(set.Parameters)) {
		p := set.Parameters[name]
		row := datasets.Parameter{
			Cell: set.Cell, Parameter: name, Value: p.Value, Min: p.Range.Min, Max: p.Range.Max,
			Source: p.Source, AtEdge: p.Source == "tuned" && !p.Inert && p.Range.Edge(p.Value) != "",
		}
		if p.Choices != nil {
			row.Choice = &p.Choices[int(p.Value)]
		}
		w.parameters.Add(row)
	}
}

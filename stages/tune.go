package stages

import (
	"cmp"

	"dtalab/pipeline"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/remote"
	"dtalab/stages/internal/tuning"
)

// planTune adds a search for each cell that has tuned parameters (§6.1.3).
// [compute.Tune] does the work.
func planTune(p *planner) {
	budget := budgetOf(p.cfg.Tuning)
	for _, c := range p.cells {
		if !c.Tuned {
			continue
		}
		s := compute.Search{
			Treatment: treatmentOf(p.cfg.Seed, c), Budget: budget, Repeat: c.Repeat,
			Ranges: map[string]tuning.Dimension{}, Given: map[string]float64{},
		}
		for _, parameter := range c.Parameters {
			if parameter.Source == "tuned" {
				s.Ranges[parameter.Name], s.Given[parameter.Name] = dimensionOf(parameter), parameter.Start
			}
		}
		if budget.Method != tuning.Race {
			s.Given = nil // the strategy ignores them, so a change to them must not tune again
		}
		cost := float64(budget.Total()) * runCost(c)
		unit := &pipeline.Unit{Kind: remote.Tune, Name: nameOf(c.Cell), Spec: s, Cost: cost}
		p.tunings[c.Cell] = p.add(unit, s.Algorithm)
	}
}

// budgetOf returns only those settings that the study's method uses.
func budgetOf(t config.Tuning) tuning.Budget {
	if t.Method == tuning.Race {
		return tuning.Budget{Method: tuning.Race, Runs: cmp.Or(t.Runs, tuning.DefaultRuns)}
	}
	return tuning.Budget{
		Method: tuning.Strategy, Individuals: t.Individuals, Elites: t.Elites,
		Generations: t.Generations, Instances: t.Instances,
	}
}

// dimensionOf returns the values among which the tuner chooses.
func dimensionOf(p config.Parameter) tuning.Dimension {
	d := tuning.Dimension{Min: p.Range[0], Max: p.Range[1], Whole: p.Declared.Whole, Log: p.Declared.Log}
	for i := range p.Declared.ChoiceNames() {
		if choice := float64(i); d.Min <= choice && choice <= d.Max {
			d.Choices = append(d.Choices, choice)
		}
	}
	return d
}

// tunedInput returns the result of a cell's tuning, if it has one, as an input.
func tunedInput(p *planner, c config.Cell, name string) []pipeline.Input {
	if !c.Tuned {
		return nil
	}
	return []pipeline.Input{{Name: name, From: p.tunings[c.Cell], File: compute.BestFile}}
}

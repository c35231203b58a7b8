package stages

import (
	"context"
	"slices"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/stages/internal/planning"
)

// An outcomesSpec lists the cases of a comparison, in the user's order. Any other study
// has none, and so an empty table.
type outcomesSpec struct {
	Cases []planning.Compared `json:"cases"`
}

// planOutcomes adds the table that sets the cases of a comparison side by side.
func planOutcomes(p *planner) {
	var spec outcomesSpec
	inputs, searches := p.reads(datasets.Summaries.File()), false
	for _, class := range p.cfg.Cases {
		for _, c := range p.cells {
			if c.Class == class {
				t := treatmentOf(p.cfg.Seed, c)
				spec.Cases = append(spec.Cases, planning.Compared{Instances: t.Instances, Objective: t.Objective})
				searches = searches || c.Shop.Tasks <= planning.MostHindsightOrders
				break
			}
		}
	}
	if searches { // tracing a very long list would take longer than all its runs
		inputs = append(inputs, p.reads(datasets.Schedule.File())...)
	}
	p.writes(p.output("outcomes", withSpec(writeOutcomes), spec, float64(len(spec.Cases)), inputs...),
		datasets.Outcomes.File())
}

func writeOutcomes(ctx context.Context, t *pipeline.Task, spec outcomesSpec) error {
	if len(spec.Cases) == 0 {
		return datasets.Outcomes.Write(t, nil)
	}
	summaries, err := datasets.Summaries.Read(t)
	if err != nil {
		return err
	}
	rankings, rows := results.Rank(summaries), make([][]datasets.Outcome, len(spec.Cases))
	err = t.Each(ctx, len(spec.Cases), func(i int) (err error) {
		c := spec.Cases[i]
		r := rankings[slices.IndexFunc(rankings, func(r *results.Ranking) bool { return r.Class == c.Class })]
		rows[i], err = c.Outcomes(ctx, t, r)
		return err
	})
	if err != nil {
		return err
	}
	return datasets.Outcomes.Write(t, slices.Concat(rows...))
}

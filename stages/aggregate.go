package stages

import (
	"context"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/pipeline"
)

type summarySpec struct {
	Confidence float64 `json:"confidence"`
}

func planAggregate(p *planner) {
	planTable(p, "summary", datasets.Summaries, results.Summarise, 2*p.passCost(), datasets.Runs.File())
	planTable(p, "breakdown", datasets.Breakdown, results.BreakDown, p.passCost(),
		datasets.Runs.File(), datasets.Instances.File(), datasets.VariantInstances.File())
}

// planTable adds a unit that derives one table from others, at the study's confidence.
func planTable[Row any](p *planner, name string, table datasets.Table[Row],
	derive func(datasets.Source, float64) ([]Row, error), cost float64, inputs ...string) {
	run := withSpec(func(_ context.Context, t *pipeline.Task, spec summarySpec) error {
		rows, err := derive(t, spec.Confidence)
		if err != nil {
			return err
		}
		return table.Write(t, rows)
	})
	p.writes(p.output(name, run, summarySpec{p.cfg.Analysis.Confidence}, cost, p.reads(inputs...)...), table.File())
}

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
	spec, runs := summarySpec{p.cfg.Analysis.Confidence}, p.reads(datasets.Runs.File())
	p.writes(p.output("summary", aggregate, spec, 2*p.passCost(), runs...), datasets.Summaries.File())
	inputs := p.reads(datasets.Runs.File(), datasets.Instances.File(), datasets.VariantInstances.File())
	p.writes(p.output("breakdown", breakDown, spec, p.passCost(), inputs...), datasets.Breakdown.File())
}

func aggregate(_ context.Context, t *pipeline.Task) error {
	var spec summarySpec
	if err := t.Spec(&spec); err != nil {
		return err
	}
	summaries, err := results.Summarise(t, spec.Confidence)
	if err != nil {
		return err
	}
	return datasets.Summaries.Write(t, summaries)
}

func breakDown(_ context.Context, t *pipeline.Task) error {
	var spec summarySpec
	if err := t.Spec(&spec); err != nil {
		return err
	}
	rows, err := results.BreakDown(t, spec.Confidence)
	if err != nil {
		return err
	}
	return datasets.Breakdown.Write(t, rows)
}

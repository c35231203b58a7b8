package stages

import (
	"context"

	"dtalab/analysis/results"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/pipeline"
)

// planScore adds the units of the test stage that build on its other tables.
func planScore(p *planner) {
	planTable(p, "noise", datasets.Noise, testRepeats, 0.01, datasets.ANOVA.File())
	spec, inputs := summarySpec{p.cfg.Analysis.Confidence}, p.reads(scorecard.Inputs()...)
	p.writes(p.output("scorecard", withSpec(score), spec, 3*p.passCost(), inputs...), datasets.Scorecard.File())
}

func testRepeats(src datasets.Source, confidence float64) ([]datasets.RepeatedEffect, error) {
	terms, err := datasets.ANOVA.Read(src)
	if err != nil {
		return nil, err
	}
	return results.RepeatedEffects(terms, confidence)
}

func score(ctx context.Context, t *pipeline.Task, spec summarySpec) error {
	rows, err := scorecard.Compute(ctx, t, spec.Confidence)
	if err != nil {
		return err
	}
	return datasets.Scorecard.Write(t, rows)
}

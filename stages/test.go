package stages

import (
	"context"
	"errors"
	"slices"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/pipeline"
)

type anovaSpec struct {
	Horizons map[string]int `json:"horizons"` // by the name of a group
}

func planTest(p *planner) {
	spec, runs := summarySpec{p.cfg.Analysis.Confidence}, p.reads(datasets.Runs.File())
	p.writes(p.output("pairs", withSpec(testPairs), spec, 4*p.passCost(), runs...),
		datasets.Wilcoxon.File(), datasets.Effects.File(), datasets.Friedman.File())

	horizons := map[string]int{}
	for _, c := range p.cells {
		if c.Algorithm == results.Configuration(0) {
			horizons[nameOf(c.Group().Cell(""))] = c.Shop.Horizon
		}
	}
	p.writes(p.output("anova", withSpec(testFactorials), anovaSpec{horizons}, p.passCost(), runs...),
		datasets.ANOVA.File(), datasets.Diagnostics.File())
	planScore(p)
}

func testPairs(ctx context.Context, t *pipeline.Task, spec summarySpec) error {
	groups, err := datasets.ReadGroups(t)
	if err != nil {
		return err
	}
	signedRanks := make([][]datasets.SignedRank, len(groups))
	effects := make([][]datasets.Effect, len(groups))
	rankTests := make([][]datasets.RankTest, len(groups))
	err = t.Each(ctx, len(groups), func(i int) error {
		c, errs := groups[i], [3]error{}
		signedRanks[i], errs[0] = results.SignedRanks(c)
		effects[i], errs[1] = results.Effects(c, spec.Confidence)
		rankTests[i], errs[2] = results.RankTests(c, spec.Confidence)
		return errors.Join(errs[:]...)
	})
	if err != nil {
		return err
	}
	return errors.Join(
		datasets.Wilcoxon.Write(t, slices.Concat(signedRanks...)),
		datasets.Effects.Write(t, slices.Concat(effects...)),
		datasets.Friedman.Write(t, slices.Concat(rankTests...)))
}

func testFactorials(_ context.Context, t *pipeline.Task, spec anovaSpec) error {
	groups, err := datasets.ReadGroups(t)
	if err != nil {
		return err
	}
	var terms []datasets.Term
	var checks []datasets.Diagnostic
	for _, c := range groups {
		moreTerms, moreChecks, warnings := results.Factorials(c, spec.Horizons[nameOf(c.Cell(""))])
		terms, checks = append(terms, moreTerms...), append(checks, moreChecks...)
		for _, warning := range warnings {
			t.Warn(warning)
		}
	}
	return errors.Join(datasets.ANOVA.Write(t, terms), datasets.Diagnostics.Write(t, checks))
}

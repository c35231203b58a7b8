// Package scorecard judges the paper's figures and claims on a study's tables.
//
// Each verdict follows from a rule, whose wording stands beside its code and in
// every row. A comparison that does not apply to the study has no row. [Compute]
// makes the rows, and [Headlines] sums them up by claim.
package scorecard

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
)

// Inputs returns the files that [Compute] reads.
func Inputs() []string {
	return []string{
		datasets.Settings.File(), datasets.Parameters.File(), datasets.Runs.File(), datasets.Schedule.File(),
		datasets.Summaries.File(), datasets.Wilcoxon.File(), datasets.Effects.File(), datasets.ANOVA.File(),
	}
}

// Compute returns the scorecard table. Its intervals and tests are at a confidence
// such as 0.95.
func Compute(ctx context.Context, src datasets.Source, confidence float64) ([]datasets.Score, error) {
	groups, err := readGroups(src, confidence)
	if err != nil {
		return nil, err
	}
	var rows []datasets.Score
	for _, g := range groups {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows = slices.Concat(rows, g.claims(), g.figures())
	}
	slices.SortStableFunc(rows, func(a, b datasets.Score) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.ID, b.ID), a.Compare(b.Group),
			cmp.Compare(algorithmOf(a), algorithmOf(b)))
	})
	return rows, nil
}

func algorithmOf(row datasets.Score) string { return *cmp.Or(row.Algorithm, new("")) }

// A group is all that the tables say about one group of runs.
type group struct {
	*datasets.GroupRuns
	study      *published.Study
	confidence float64
	comparison *group // the experiment with Table 4's values on the same class, or nil
	statistics *results.Statistics

	terms    []datasets.Term      // of the log ANOVA
	examples map[string][]example // by algorithm and instance
}

func readGroups(src datasets.Source, confidence float64) ([]*group, error) {
	study, err := published.ReadStudy(src)
	if err != nil {
		return nil, err
	}
	statistics, err1 := results.ReadStatistics(src, confidence)
	all, err2 := datasets.ReadGroups(src, datasets.SetupsPerBooth, datasets.StoragePeak)
	var groups []*group
	byName := map[datasets.Group]*group{}
	for _, c := range all {
		if study.HasClass(c.Class) && c.Objective.Name == datasets.Makespan {
			byName[c.Group] = &group{
				GroupRuns: c, study: study, statistics: statistics, confidence: confidence,
				examples: map[string][]example{},
			}
			groups = append(groups, byName[c.Group])
		}
	}
	if err := errors.Join(err1, err2); err != nil || len(groups) == 0 {
		return nil, err
	}
	for _, g := range groups {
		g.comparison = byName[datasets.Group{
			Experiment: comparison, Class: g.Class, Variant: datasets.DefaultVariant, Repeat: 1,
		}]
	}
	return groups, errors.Join(
		datasets.ANOVA.Scan(src, func(row datasets.Term) error {
			if g := byName[row.Group]; g != nil && row.Model == "log" {
				g.terms = append(g.terms, row)
			}
			return nil
		}),
		readExamples(src, byName))
}

// has reports whether the group ran some algorithms, each as the paper did.
func (g *group) has(algorithms ...string) bool { return g.study.HasGroup(g.Group, algorithms...) }

func (g *group) summary(algorithm, measure string) datasets.Summary {
	return g.statistics.Summary(g.Cell(algorithm), measure)
}

func (g *group) isSignificant(p float64) bool { return p < 1-g.confidence }

// verdict picks the first verdict whose condition holds.
func verdict(reproduced, partly bool) string {
	switch {
	case reproduced:
		return datasets.Reproduced
	case partly:
		return datasets.Partly
	}
	return datasets.NotReproduced
}

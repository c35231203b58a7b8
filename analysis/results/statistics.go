package results

import (
	"errors"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// Statistics holds the tables summary, wilcoxon and effects of a study for looking up,
// with the rankings that follow from them.
type Statistics struct {
	Rankings []*Ranking // in the order of their groups
	Overall  []Overall  // over several order lists

	confidence float64
	overLists  bool // its instances are order lists
	summaries  map[cellMeasure]datasets.Summary
	tests      map[datasets.Pair]datasets.SignedRank
	effects    map[datasets.Pair]datasets.Effect
}

type cellMeasure struct {
	datasets.Cell
	measure string
}

func cellMeasureOf(r datasets.Summary) cellMeasure { return cellMeasure{r.Cell, r.Measure} }

// ReadStatistics reads those tables, and lists if it is there. Verdicts are at a confidence such as 0.95.
func ReadStatistics(src datasets.Source, confidence float64) (*Statistics, error) {
	summaries, err1 := datasets.Summaries.Read(src)
	tests, err2 := datasets.Wilcoxon.Read(src)
	effects, err3 := datasets.Effects.Read(src)
	rows, err4 := datasets.Lists.Read(src)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return nil, err
	}
	s := newStatistics(summaries, tests, effects, confidence)
	return s, s.conclude(index(rows, func(l datasets.List) string { return l.Class }))
}

// conclude adds the verdicts and the rankings over lists, given the order lists by their class.
func (s *Statistics) conclude(lists map[string]datasets.List) (err error) {
	for _, r := range s.Rankings {
		r.List = lists[r.Class].List
		r.Verdict = s.judge(r)
	}
	s.Overall, err = s.overall(lists)
	return err
}

func newStatistics(
	summaries []datasets.Summary, tests []datasets.SignedRank, effects []datasets.Effect, confidence float64,
) *Statistics {
	return &Statistics{
		confidence: confidence,
		Rankings:   Rank(summaries),
		summaries:  index(summaries, cellMeasureOf),
		tests:      index(tests, func(r datasets.SignedRank) datasets.Pair { return r.Pair }),
		effects:    index(effects, func(r datasets.Effect) datasets.Pair { return r.Pair }),
	}
}

func index[K comparable, T any](rows []T, key func(T) K) map[K]T {
	byKey := make(map[K]T, len(rows))
	for _, row := range rows {
		byKey[key(row)] = row
	}
	return byKey
}

// Ranking returns the ranking of a group's algorithms, over all repeats of their tuning, or nil.
func (s *Statistics) Ranking(g datasets.Group) *Ranking {
	g.Repeat = 1
	if i, found := slices.BinarySearchFunc(s.Rankings, g, (*Ranking).Compare); found {
		return s.Rankings[i]
	}
	return nil
}

// Summary returns a row of the summary table, which is zero if there is none.
func (s *Statistics) Summary(c datasets.Cell, measure string) datasets.Summary {
	return s.summaries[cellMeasure{c, measure}]
}

// SignedRank returns the Wilcoxon test of two algorithms, named in either order.
func (s *Statistics) SignedRank(g datasets.Group, a, b string) datasets.SignedRank {
	return s.tests[datasets.Pair{Group: g, A: min(a, b), B: max(a, b)}]
}

// Effect tells how the cost of a differs from that of b, but for the relative difference.
// A single instance has no effects.
func (s *Statistics) Effect(g datasets.Group, a, b string) (analysis.Effect, bool) {
	row, ok := s.effects[datasets.Pair{Group: g, A: min(a, b), B: max(a, b)}]
	e := analysis.Effect{
		Difference:  analysis.Stored(row.Difference, row.DifferenceLow, row.DifferenceHigh),
		Superiority: analysis.Stored(row.Wins, &row.WinsLow, &row.WinsHigh),
	}
	if a != row.A {
		e.Difference = e.Difference.Map(func(d float64) float64 { return 0 - d }) // never −0
		e.Superiority = e.Superiority.Map(func(share float64) float64 { return 1 - share })
	}
	return e, ok
}

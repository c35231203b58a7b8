package results

import (
	"cmp"
	"iter"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// instancesOf returns the number of instances on which a group ran.
func instancesOf(g *datasets.GroupRuns) int { return len(g.Costs()[0]) }

// pairs yields every two algorithms of a group, with their costs. If neither cost varies, as
// with two deterministic rules on one order list, the runs are copies, and only one is given.
func pairs(g *datasets.GroupRuns) iter.Seq2[datasets.Pair, [2][]float64] {
	return func(yield func(datasets.Pair, [2][]float64) bool) {
		costs := g.Costs()
		for a := range g.Algorithms {
			for b := a + 1; b < len(g.Algorithms); b++ {
				pair := datasets.Pair{Group: g.Group, A: g.Algorithms[a], B: g.Algorithms[b]}
				both := [2][]float64{costs[a], costs[b]}
				if areCopies(both[0]) && areCopies(both[1]) {
					both = [2][]float64{costs[a][:1], costs[b][:1]}
				}
				if !yield(pair, both) {
					return
				}
			}
		}
	}
}

func areCopies(costs []float64) bool { return analysis.Tied(slices.Min(costs), slices.Max(costs)) }

// SignedRanks returns a group's rows of the wilcoxon table.
func SignedRanks(g *datasets.GroupRuns) ([]datasets.SignedRank, error) {
	var rows []datasets.SignedRank
	var p, exactP []float64
	var tested []int // the rows that have more than one observation
	for pair, costs := range pairs(g) {
		test, err1 := analysis.Wilcoxon(costs[0], costs[1])
		exact, err2 := analysis.ExactWilcoxon(costs[0], costs[1])
		if err := cmp.Or(err1, err2); err != nil {
			return nil, err
		}
		if p = append(p, test.P); len(costs[0]) > 1 {
			tested, exactP = append(tested, len(rows)), append(exactP, exact.P)
		}
		rows = append(rows, datasets.SignedRank{
			Pair: pair, Statistic: test.Statistic, PValue: test.P, Log10P: test.Log10P,
			OpposesMean: opposesMean(test, costs[0], costs[1]),
		})
	}
	for i, adjusted := range analysis.Holm(p) {
		rows[i].PHolm = adjusted
	}
	for i, adjusted := range analysis.Holm(exactP) {
		rows[tested[i]].PVerdict = &adjusted
	}
	return rows, nil
}

// opposesMean reports whether the signed-rank test of a and b favours the one with the
// higher mean. That happens when it wins often by a little and loses seldom by a lot.
func opposesMean(signedRank analysis.Test, a, b []float64) bool {
	unequal := 0
	for i := range a {
		if !analysis.Tied(a[i], b[i]) {
			unequal++
		}
	}
	// The statistic sums the ranks where a is higher, which would be half of them all.
	excess := float64(4*signedRank.Statistic) - float64(unequal*(unequal+1))
	return excess*analysis.Mean(analysis.Differences(a, b)) < 0
}

// Effects returns a group's rows of the effects table: none for a single instance.
func Effects(g *datasets.GroupRuns, confidence float64) ([]datasets.Effect, error) {
	if instancesOf(g) == 1 {
		return nil, nil
	}
	var rows []datasets.Effect
	for pair, costs := range pairs(g) {
		e, err := analysis.Compare(costs[0], costs[1], confidence)
		if err != nil {
			return nil, err
		}
		row := datasets.Effect{
			Pair: pair, Difference: e.Difference.Estimate,
			Wins: e.Superiority.Estimate, WinsLow: e.Superiority.Low, WinsHigh: e.Superiority.High,
		}
		row.DifferenceLow, row.DifferenceHigh = e.Difference.Ends()
		if e.Relative != nil {
			row.Relative = &e.Relative.Estimate
			row.RelativeLow, row.RelativeHigh = e.Relative.Ends()
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// RankTests returns a group's row of the friedman table: none for a single instance or a single
// algorithm. Nor is there one if two algorithms have different costs that never vary: their ranks
// would repeat one observation, and the test would count it each time.
func RankTests(g *datasets.GroupRuns, confidence float64) ([]datasets.RankTest, error) {
	k, n := len(g.Algorithms), instancesOf(g)
	if k == 1 || n == 1 {
		return nil, nil
	}
	for _, costs := range pairs(g) {
		if len(costs[0]) == 1 && !analysis.Tied(costs[0][0], costs[1][0]) {
			return nil, nil
		}
	}
	test, _, err := analysis.Friedman(g.Costs())
	if err != nil {
		return nil, err
	}
	critical, err := analysis.CriticalDifference(k, n, 1-confidence)
	return []datasets.RankTest{{
		Group: g.Group, Algorithms: k, N: n, CriticalDifference: critical,
		Statistic: test.Statistic, PValue: test.P, Log10P: test.Log10P,
	}}, err
}

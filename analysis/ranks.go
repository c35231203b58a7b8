package analysis

import (
	"cmp"
	"math"
	"slices"
)

// midRanks returns the rank of each value, from 1 for the smallest. [Tied] values
// share the mean of their ranks; ties is Σ(t³ - t) over such groups of t values.
func midRanks(x []float64) (ranks []float64, ties float64) {
	order := ascending(x)
	ranks = make([]float64, len(x))
	for start, end := 0, 1; start < len(x); start, end = end, end+1 {
		for end < len(x) && Tied(x[order[end]], x[order[start]]) {
			end++
		}
		for _, i := range order[start:end] {
			ranks[i] = float64(start+1+end) / 2
		}
		t := float64(end - start)
		ties += float64(t*t*t) - t
	}
	return ranks, ties
}

// ascending returns the indices that sort x, the lower index first among equals.
func ascending(x []float64) []int {
	order := make([]int, len(x))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(x[i], x[j]), i-j) })
	return order
}

// RanksWithin ranks the columns on each instance, 1 for the smallest and mid-ranks
// for ties. The result has the shape of columns.
func RanksWithin(columns [][]float64) ([][]float64, error) {
	ranks, _, err := ranksWithin(columns)
	return ranks, err
}

func ranksWithin(columns [][]float64) (ranks [][]float64, ties float64, err error) {
	n, err := instances(columns, 1)
	if err != nil {
		return nil, 0, err
	}
	for range columns {
		ranks = append(ranks, make([]float64, n))
	}
	row := make([]float64, len(columns))
	for i := range n {
		for j, column := range columns {
			row[j] = column[i]
		}
		rowRanks, rowTies := midRanks(row)
		for j, rank := range rowRanks {
			ranks[j][i] = rank
		}
		ties += rowTies
	}
	return ranks, ties, nil
}

// Friedman tests whether some of k ≥ 2 columns rank lower than others, as R's
// friedman.test does: χ² with k-1 degrees of freedom, corrected for ties. If the
// columns are identical, p is 1.
func Friedman(columns [][]float64) (test Test, meanRanks []float64, err error) {
	if len(columns) < 2 {
		return Test{}, nil, ErrTooFew
	}
	ranks, ties, err := ranksWithin(columns)
	if err != nil {
		return Test{}, nil, err
	}
	meanRanks = means(ranks)
	n, k := float64(len(columns[0])), float64(len(columns))
	spread := float64(n*k*(k+1)) - ties/(k-1)
	if spread == 0 {
		return Test{P: 1}, meanRanks, nil
	}
	return chiSquareTest(12*n*n*sumOfSquares(meanRanks)/spread, k-1), meanRanks, nil
}

// CriticalDifference returns the gap between two mean ranks that Nemenyi's test
// finds significant at a level alpha such as 0.05, for k ≥ 2 algorithms on n
// instances: q·√(k(k+1)/12n), where q is R's qtukey(1-alpha, k, Inf).
func CriticalDifference(k, n int, alpha float64) (float64, error) {
	if k < 2 || n < 1 {
		return 0, ErrTooFew
	}
	if err := checkProbability("significance level", alpha); err != nil {
		return 0, err
	}
	return float64(rangeCritical(alpha, float64(k)) * math.Sqrt(float64(k*(k+1))/float64(12*n))), nil
}

// Cliques returns the bars of a critical-difference diagram: the maximal groups of
// two or more columns whose mean ranks are less than critical apart. Groups and
// their members, which are indices of meanRanks, run from the lowest rank up.
func Cliques(meanRanks []float64, critical float64) [][]int {
	order := ascending(meanRanks)
	var cliques [][]int
	covered := 0
	for start, first := range order {
		end := start + 1
		for end < len(order) && meanRanks[order[end]]-meanRanks[first] < critical {
			end++
		}
		if end > covered && end > start+1 {
			cliques = append(cliques, slices.Clone(order[start:end]))
		}
		covered = end
	}
	return cliques
}

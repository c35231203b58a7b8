package analysis

import (
	"math"

	"dtalab/internal/portable"
)

// Wilcoxon is the two-sided signed-rank test of R 4.2's wilcox.test(a, b, paired =
// TRUE). Its statistic V is the sum of the ranks of |a-b| over the pairs with a > b.
//
// Pairs that are [Tied] are dropped, and if none is left, p is 1. The p-value is exact
// for fewer than 50 pairs without zeros or ties. Otherwise it is the normal
// approximation, corrected for ties and for continuity.
func Wilcoxon(a, b []float64) (Test, error) { return signedRank(a, b, false) }

// ExactWilcoxon is [Wilcoxon] with an exact p-value wherever fewer than 50 pairs differ, also
// with zeros and ties. On so few the normal approximation is too bold: if five pairs all differ
// by 1, it gives p = 0.037, though five tosses of a coin agree once in 16 times.
func ExactWilcoxon(a, b []float64) (Test, error) { return signedRank(a, b, true) }

func signedRank(a, b []float64, exactWithTies bool) (Test, error) {
	pairs, err := instances([][]float64{a, b}, 1)
	if err != nil {
		return Test{}, err
	}
	var sizes []float64
	var positive []bool
	for _, d := range Differences(a, b) {
		if d != 0 {
			sizes, positive = append(sizes, math.Abs(d)), append(positive, d > 0)
		}
	}
	ranks, ties := midRanks(sizes)
	v := 0.0
	for i, rank := range ranks {
		if positive[i] {
			v += rank
		}
	}
	switch allDiffer := len(sizes) == pairs && ties == 0; {
	case len(sizes) == 0:
		return Test{P: 1}, nil
	case len(sizes) < 50 && (allDiffer || exactWithTies):
		p := exactSignedRank(v, ranks)
		return Test{v, p, portable.Log(p) / math.Ln10}, nil
	}
	n := float64(len(sizes))
	distance := max(math.Abs(v-float64(n*(n+1)/4))-0.5, 0)
	variance := n*(n+1)*(n+n+1)/24 - ties/48
	return newTest(v, logNormalTails(distance/math.Sqrt(variance))), nil
}

// exactSignedRank returns the two-sided p-value of v by counting the subsets of the ranks whose
// sum is as extreme. Doubled, mid-ranks are whole. The counts are below 2⁵³, so it is exact.
func exactSignedRank(v float64, ranks []float64) float64 {
	n := len(ranks)
	extreme := min(int(2*v), n*(n+1)-int(2*v))
	subsets := make([]int64, extreme+1) // by their doubled sum
	subsets[0] = 1
	for _, rank := range ranks {
		for sum := extreme; sum >= int(2*rank); sum-- {
			subsets[sum] += subsets[sum-int(2*rank)]
		}
	}
	var tail int64
	for _, count := range subsets {
		tail += count
	}
	return min(math.Ldexp(float64(tail), 1-n), 1)
}

// SignTest returns the probability that a fair coin wins so many of n tosses, or more.
// It is R's binom.test(wins, n, alternative = "greater").
func SignTest(wins, n int) float64 {
	if wins == 0 {
		return 1
	}
	return binomialAtLeast(float64(wins), float64(n), 0.5)
}

// Holm adjusts a family of p-values for multiple testing, as R's p.adjust does.
// The result is in the order of p.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	highest := 0.0
	for smaller, i := range ascending(p) {
		highest = max(highest, float64(len(p)-smaller)*p[i])
		adjusted[i] = min(highest, 1)
	}
	return adjusted
}

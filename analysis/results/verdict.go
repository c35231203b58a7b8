package results

import (
	"cmp"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// A Verdict tells how the first algorithm of a ranking compares with each of the others.
//
// It beats another if Wilcoxon's signed-rank test is significant after Holm's adjustment
// over all pairs, and points the way that the means do. Where the tuning was repeated,
// that must hold in every repeat. On an order list, this is about that list alone.
type Verdict struct {
	Beaten []string

	// Each of the others is in one of these lists, by the reason why it is not beaten.
	Tied      []string // the objective is the same on every instance
	Costlier  []string // it costs more, but neither cost varies, so there is nothing to test
	TooFew    []string // it loses on every instance, but those are too few for the test
	Opposed   []string // its mean is higher, but the test favours it
	Undecided []string // the difference may be chance

	// Sentences say all this to a reader. There are none for a single algorithm.
	Sentences []string
}

// A finding is what the runs of one tuning show about the first algorithm and another.
type finding int

const (
	undecided finding = iota
	skewed            // the ranks favour the first, but a rare run of high cost could undo that
	opposed
	tooFew
	beaten
	costlier
	tied
)

func (s *Statistics) judge(r *Ranking) Verdict {
	found := map[finding][]string{}
	best := r.Standings[0].Algorithm
	for _, other := range r.Standings[1:] {
		g := r.Group
		overall := s.find(g, r.Objective.Name, best, other.Algorithm)
		for g.Repeat = 2; g.Repeat <= r.Repeats; g.Repeat++ {
			overall = inBoth(overall, s.find(g, r.Objective.Name, best, other.Algorithm))
		}
		found[overall] = append(found[overall], other.Algorithm)
	}
	return Verdict{
		Beaten: found[beaten], Tied: found[tied], Costlier: found[costlier], TooFew: found[tooFew],
		Opposed: found[opposed], Undecided: slices.Concat(found[undecided], found[skewed]),
		Sentences: s.explain(r, found),
	}
}

// inBoth returns what two tunings show together.
func inBoth(a, b finding) finding {
	switch {
	case a == b:
		return a
	case a == opposed || b == opposed:
		return opposed
	case min(a, b) == tooFew && max(a, b) == beaten:
		return tooFew
	}
	return undecided
}

func (s *Statistics) find(g datasets.Group, objective, best, other string) finding {
	a, b := s.Summary(g.Cell(best), objective), s.Summary(g.Cell(other), objective)
	test, order := s.SignedRank(g, best, other), analysis.Order(a.Mean, b.Mean)
	effect, _ := s.Effect(g, best, other)
	p, tested := s.AdjustedP(g, best, other)
	neverDiffer := test.Statistic == 0 && test.PValue == 1
	significant, alwaysAhead := p < 1-s.confidence, effect.Superiority.Estimate == 1

	// The test takes the differences to be symmetric. Between a fixed cost and a random one they
	// are as skewed as that, and it would find a lead where the means are equal. So there the
	// interval of the difference, which allows for skew, must agree.
	meansAgree := isFixed(a) == isFixed(b) || effect.Difference.High < 0 ||
		effect.Difference.Withheld() && alwaysAhead

	switch {
	case order == 0 && (neverDiffer || !tested):
		return tied
	case order >= 0:
		return undecided
	case a.N == 1:
		return tooFew
	case !tested:
		return costlier
	case significant && test.OpposesMean:
		return opposed
	case significant && meansAgree:
		return beaten
	case significant:
		return skewed
	case alwaysAhead:
		return tooFew
	}
	return undecided
}

// isFixed reports whether all the runs of a summary have the same value.
func isFixed(s datasets.Summary) bool { return analysis.Tied(s.Min, s.Max) }

// AdjustedP returns the p-value by which verdicts judge two algorithms. It returns false if
// neither's cost varies: their runs are then copies of one, which leaves nothing to test.
func (s *Statistics) AdjustedP(g datasets.Group, a, b string) (p float64, tested bool) {
	objective := s.Ranking(g).Objective.Name
	first, second := s.Summary(g.Cell(a), objective), s.Summary(g.Cell(b), objective)
	if isFixed(first) && isFixed(second) {
		return 1, false
	}
	test := s.SignedRank(g, a, b)
	// The tables of older releases have only p_holm, which ties can take below what n runs allow.
	return *cmp.Or(test.PVerdict, new(max(test.PHolm, smallestP(first.N, s.TestedPairs(g))))), true
}

// TestedPairs returns the number of a group's pairs of algorithms that have a test.
func (s *Statistics) TestedPairs(g datasets.Group) int {
	r, fixed := s.Ranking(g), 0
	for _, standing := range r.Standings {
		if isFixed(s.Summary(g.Cell(standing.Algorithm), r.Objective.Name)) {
			fixed++
		}
	}
	pairsOf := func(n int) int { return n * (n - 1) / 2 }
	return pairsOf(len(r.Standings)) - pairsOf(fixed)
}

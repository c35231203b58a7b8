package results

import (
	"fmt"
	"strings"

	"dtalab/internal/humanize"
)

// A Verdict tells how the first algorithm of a ranking compares with each of the others.
//
// It beats another if Wilcoxon's signed-rank test is significant after Holm's adjustment
// over all pairs, and points the way that the means do. Where the tuning was repeated,
// that must hold in every repeat.
type Verdict struct {
	Beaten []string

	// Each of the others is in one of these lists, by the reason why it is not beaten.
	Tied      []string // the objective is the same on every instance
	TooFew    []string // it loses on every instance, but those are too few for the test
	Opposed   []string // its mean is higher, but the test favours it
	Undecided []string // the difference may be chance

	// Sentences say all this to a reader. There are none for a single algorithm.
	Sentences []string
}

func (s *Statistics) judge(r *Ranking, confidence float64) Verdict {
	var v Verdict
	best := r.Standings[0]
	for _, other := range r.Standings[1:] {
		beaten, tied, swept, opposed := true, true, true, false
		for repeat := range r.Repeats {
			g := r.Group
			g.Repeat = repeat + 1
			test := s.SignedRank(g, best.Algorithm, other.Algorithm)
			effect, tested := s.Effect(g, best.Algorithm, other.Algorithm)
			lower, significant := best.ByRepeat[repeat] < other.ByRepeat[repeat], test.PHolm < 1-confidence
			beaten = beaten && lower && significant && !test.OpposesMean
			tied = tied && test.PValue == 1 && test.Statistic == 0 &&
				best.ByRepeat[repeat] == other.ByRepeat[repeat]
			swept = swept && lower && (!tested || effect.Superiority.Estimate == 1)
			opposed = opposed || lower && significant && test.OpposesMean
		}
		list := &v.Undecided
		switch {
		case tied:
			list = &v.Tied
		case beaten:
			list = &v.Beaten
		case swept:
			list = &v.TooFew
		case opposed:
			list = &v.Opposed
		}
		*list = append(*list, other.Algorithm)
	}
	v.Sentences = r.explain(v, confidence)
	return v
}

func (r *Ranking) explain(v Verdict, confidence float64) (sentences []string) {
	best, others := r.Standings[0].Algorithm, len(r.Standings)-1
	test := fmt.Sprintf("Wilcoxon with Holm, %s level", percent(1-confidence))
	if r.Repeats > 1 {
		test += fmt.Sprintf(", in each of %d tunings", r.Repeats)
	}
	say := func(names []string, format string, more ...any) {
		if len(names) > 0 {
			sentences = append(sentences, fmt.Sprintf(format, append([]any{best, list(names)}, more...)...))
		}
	}
	beaten := v.Beaten
	if len(beaten) > 3 && len(beaten) == others {
		beaten = []string{"every other algorithm"}
	} else if len(beaten) > 3 {
		beaten = []string{fmt.Sprintf("%d of the %d others", len(beaten), others)}
	}
	say(beaten, "%s beats %s on %s (%s).", r.Objective.Label, test)
	say(v.Tied, "%s has the same %[3]s as %[2]s in every run; setups and then flow time break the tie.",
		r.Objective.Label)
	say(v.Opposed, "%s has a lower mean than %s, but the signed-rank test points the other way: "+
		"it loses more often, and wins by more.")
	if r.Instances == 1 && len(v.Tied) < others {
		return append(sentences, "One run of each algorithm is too few for a test.")
	}
	say(v.Undecided, "The lead of %s over %s may be chance (%s).", test)
	pairs := others * (others + 1) / 2
	say(v.TooFew, "%s is ahead of %s in every run, but the test needs more runs to confirm it: "+
		"about %d for %s, and there are %d.", instancesNeeded(pairs, r.Instances, confidence),
		humanize.Count(pairs, "pair"), r.Instances)
	return sentences
}

// instancesNeeded returns a number of instances, above those that there are, with which
// one algorithm's winning them all is significant among so many pairs.
func instancesNeeded(pairs, instances int, confidence float64) int {
	needed := instances + 1
	for SignedRankLimit(needed, pairs, confidence) != "" {
		needed++
	}
	return needed + needed/4 // tied differences weaken the test
}

func percent(fraction float64) string { return humanize.Rounded(100*fraction, 3) + "%" }

// list joins names as in a sentence: "A, B and C".
func list(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

package results

import (
	"fmt"
	"math"
	"strings"

	"dtalab/analysis"
	"dtalab/internal/humanize"
)

// This file puts a verdict into words. They depend on what an instance is: a draw from a
// class, a seed on one order list, or one of several lists.

// OneListCaveat is the last sentence of a verdict on one order list.
const OneListCaveat = "One list shows nothing about others."

func (s *Statistics) explain(r *Ranking, found map[finding][]string) (sentences []string) {
	best, others := r.Standings[0].Algorithm, len(r.Standings)-1
	if others == 0 {
		return nil
	}
	say := func(names []string, format string, more ...any) {
		if len(names) > 3 && len(names) == others {
			names = []string{"every other algorithm"}
		}
		if len(names) > 0 {
			sentences = append(sentences, fmt.Sprintf(format, append([]any{best, list(names)}, more...)...))
		}
	}
	test := fmt.Sprintf("Wilcoxon with Holm, %s level", percent(1-s.confidence))
	if r.Repeats > 1 {
		test += fmt.Sprintf(", in each of %d tunings", r.Repeats)
	}
	unit, inEach := "run", "in every run"
	if s.overLists {
		unit, inEach, test = "list", "on every list", test+", paired by list"
	}
	losers := found[beaten]
	if len(losers) > 3 && len(losers) < others && len(found[costlier]) == 0 {
		losers = []string{fmt.Sprintf("%d of the %d others", len(losers), others)}
	}

	if r.List == "" {
		say(losers, "%s beats %s on %s (%s).", r.Objective.Label, test)
	} else {
		sentences = r.margin()
		say(losers, "The lead of %s over %s is more than the luck of the seeds (%s).", test)
	}
	say(found[tied], "%s has the same %[3]s as %[2]s %[4]s; setups and then flow time break the tie.",
		r.Objective.Label, inEach)
	if r.Instances == 1 && len(found[tied]) < others {
		sentences = append(sentences, "One run of each algorithm is too few for a test.")
	} else {
		say(found[costlier], "%s costs less than %s, and each costs the same %s, so there is nothing to test.",
			inEach)
		say(found[opposed], "%s has a lower mean than %s, but the signed-rank test points the other way: "+
			"it loses more often, and wins by more.")
		say(found[undecided], "The lead of %s over %s may be chance (%s).", test)
		say(found[skewed], "The lead of %s over %s may be chance: the signed-rank test favours it, but "+
			"the interval of the difference of the means does not exclude 0.")
		pairs := s.TestedPairs(r.Group)
		say(found[tooFew], "%s is ahead of %s %s, but the test needs more %ss to confirm it: "+
			"about %d for %s, and there are %d.", inEach, unit,
			instancesNeeded(pairs, r.Instances, s.confidence), humanize.Count(pairs, "pair"), r.Instances)
	}
	if r.List != "" {
		sentences = append(sentences, OneListCaveat)
	}
	return sentences
}

// margin says by how much the first algorithm is cheaper on its list than the next that costs more.
func (r *Ranking) margin() []string {
	best := r.Standings[0]
	for _, next := range r.Standings[1:] {
		if low, high := best.Cost.Estimate, next.Cost.Estimate; !analysis.Tied(low, high) {
			return []string{fmt.Sprintf("On this list, the %s of %s is %s (%s) below that of %s.",
				r.Objective.Label, best.Algorithm, humanize.Rounded(high-low, 4), percent(1-low/high),
				next.Algorithm)}
		}
	}
	return nil
}

// smallestP returns the least adjusted p-value that so many instances allow among so many pairs.
// At best every instance has the same winner, as by chance 2 of 2ⁿ outcomes have.
func smallestP(instances, pairs int) float64 { return min(math.Ldexp(float64(pairs), 1-instances), 1) }

// SignedRankLimit returns a sentence of warning if the instances are so few that no
// signed-rank test among so many pairs can be significant after Holm's adjustment,
// however large the differences are. Otherwise it returns "".
func SignedRankLimit(instances, pairs int, confidence float64) string {
	if smallestP(instances, pairs) < 1-confidence {
		return ""
	}
	return fmt.Sprintf("With %s and %s, no adjusted p-value can be below %.2g, however large a difference is.",
		humanize.Count(instances, "instance"), humanize.Count(pairs, "pair"), smallestP(instances, pairs))
}

// instancesNeeded returns a number of instances, above those that there are, with which
// one algorithm's winning them all is significant among so many pairs.
func instancesNeeded(pairs, instances int, confidence float64) int {
	needed := instances + 1
	for smallestP(needed, pairs) >= 1-confidence {
		needed++
	}
	return needed + needed/4 // a few losses weaken the test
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

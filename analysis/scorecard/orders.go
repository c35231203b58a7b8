package scorecard

import (
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
)

// This file judges the claims of order: that something is less than something else. They all
// have one rule, and differ only in their comparisons.

const orderRule = "A comparison holds if the paired interval of the difference of the means lies wholly " +
	"on the side that the paper claims. Reproduced if every comparison of the claim holds; not reproduced " +
	"if one is reversed or none holds; otherwise partly."

// A contrast is a difference that the paper claims to be below 0.
type contrast struct {
	name, unit string
	analysis.Interval
}

// judgeOrder applies the rule. Its evidence is the contrast that speaks most against the claim.
func judgeOrder(contrasts ...contrast) (string, string) {
	var held, reversed int
	weakest := contrasts[0]
	for _, c := range contrasts {
		if c.High < 0 {
			held++
		} else if c.Low > 0 {
			reversed++
		}
		if c.High > weakest.High {
			weakest = c
		}
	}
	return verdict(held == len(contrasts), held > 0 && reversed == 0),
		fmt.Sprintf("%d of %d comparisons hold, %d reversed; the weakest is %s = %s %s",
			held, len(contrasts), reversed, weakest.name, withInterval(weakest.Interval), weakest.unit)
}

func withInterval(i analysis.Interval) string {
	if i.Withheld() {
		return fmt.Sprintf("%.1f [too few instances for an interval]", i.Estimate)
	}
	return fmt.Sprintf("%.1f [%.1f, %.1f]", i.Estimate, i.Low, i.High)
}

// below is the claim that the mean of a is below that of b, on the instances that both have.
func (g *group) below(name, unit string, a, b []float64) contrast {
	n := min(len(a), len(b))
	difference, _ := analysis.MeanInterval(analysis.Differences(a[:n], b[:n]), g.confidence) // n is at least 1
	return contrast{name, unit, difference}
}

func (g *group) makespansOf(algorithm string) []float64 {
	return g.Column(datasets.Makespan, algorithm)
}

// beats is the claim that a has a shorter mean makespan than b.
func (g *group) beats(a, b string) contrast {
	return g.below(a+" − "+b, "steps", g.makespansOf(a), g.makespansOf(b))
}

// forOthers returns a contrast for each of some algorithms but one.
func forOthers(all []string, but string, of func(other string) contrast) (contrasts []contrast) {
	for _, other := range all {
		if other != but {
			contrasts = append(contrasts, of(other))
		}
	}
	return contrasts
}

// best is the claim that an algorithm beats all the others.
func best(algorithm string) judge {
	return func(g *group, all []string) (string, string) {
		return judgeOrder(forOthers(all, algorithm, func(a string) contrast { return g.beats(algorithm, a) })...)
	}
}

// worst is the claim that all the others beat an algorithm.
func worst(algorithm string) judge {
	return func(g *group, all []string) (string, string) {
		return judgeOrder(forOthers(all, algorithm, func(a string) contrast { return g.beats(a, algorithm) })...)
	}
}

func insectsInOrder(g *group, _ []string) (string, string) {
	return judgeOrder(g.beats("ATA", "R-WASP"), g.beats("R-WASP", "ABA"))
}

func dpsHelps(g *group, _ []string) (string, string) {
	return judgeOrder(g.beats("ATAc", "ATA"), g.beats("R-WASPc", "R-WASP"), g.beats("ABAc", "ABA"))
}

func dpsHelpsRWASPMost(g *group, _ []string) (string, string) {
	gain := func(a string) []float64 { return analysis.Differences(g.makespansOf(a), g.makespansOf(a+"c")) }
	return judgeOrder(forOthers([]string{"ATA", "ABA"}, "", func(a string) contrast {
		return g.below(a+"'s gain − R-WASP's", "steps", gain(a), gain("R-WASP"))
	})...)
}

func leastSetupsAndStorage(g *group, all []string) (string, string) {
	champion := map[string]string{"hom": "ATA", "het": "ATAc"}[g.Class]
	least := func(measure, unit string) []contrast {
		return forOthers(all, champion, func(a string) contrast {
			return g.below(champion+" − "+a, unit, g.Column(measure, champion), g.Column(measure, a))
		})
	}
	return judgeOrder(slices.Concat(
		least(datasets.SetupsPerBooth, "setups per booth"), least(datasets.StoragePeak, "trucks in storage"))...)
}

// allBeatTable5 judges the claim about 0000 against the paper's own baseline. Row 0000 of its
// Figure 12 is Table 5's R-WASP, with Table 4's values, where ours is tuned like the others.
func allBeatTable5(g *group, all []string) (string, string) {
	if g.comparison == nil || !g.comparison.has("R-WASP") {
		return "", ""
	}
	return judgeOrder(forOthers(all, "ATA-0000", func(a string) contrast {
		return g.below(a+" − R-WASP", "steps", g.makespansOf(a), g.comparison.makespansOf("R-WASP"))
	})...)
}

const pairsRule = "Reproduced if Wilcoxon's signed-rank test, unadjusted as in the paper, is significant " +
	"for every pair of algorithms; partly if it is for at least 9 pairs in 10."

func pairsDiffer(g *group, all []string) (string, string) {
	var pairs, significant, tiny int
	for i, a := range all {
		for _, b := range all[i+1:] {
			p := g.statistics.SignedRank(g.Group, a, b).PValue
			if pairs++; g.isSignificant(p) {
				significant++
			}
			if p < published.SmallestP {
				tiny++
			}
		}
	}
	return verdict(significant == pairs, 10*significant >= 9*pairs),
		fmt.Sprintf("%d of %d pairs differ significantly; %d have p < %g, as all have in the paper",
			significant, pairs, tiny, published.SmallestP)
}

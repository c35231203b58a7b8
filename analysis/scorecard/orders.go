package scorecard

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
)

const orderRule = "One algorithm beats another if the paired interval of the difference of their mean makespans " +
	"is below 0. Reproduced if every comparison of the claim comes out so; not reproduced if one is reversed or none holds; " +
	"otherwise partly."

// judgeOrder judges the claim that the first of each pair beats the second. Its
// evidence is the comparison that speaks most against the claim.
func (g *group) judgeOrder(pairs ...[2]string) (string, string) {
	return judgeDifferences(pairs, g.difference)
}

func judgeDifferences(pairs [][2]string, difference func(a, b string) analysis.Interval) (string, string) {
	var held, reversed int
	var weakest analysis.Interval
	var weakestPair [2]string
	for i, pair := range pairs {
		d := difference(pair[0], pair[1])
		if d.High < 0 {
			held++
		} else if d.Low > 0 {
			reversed++
		}
		if i == 0 || d.High > weakest.High {
			weakest, weakestPair = d, pair
		}
	}
	return verdict(held == len(pairs), held > 0 && reversed == 0),
		fmt.Sprintf("%d of %d comparisons hold, %d reversed; the weakest is %s − %s = %s steps",
			held, len(pairs), reversed, weakestPair[0], weakestPair[1], withInterval(weakest))
}

func withInterval(i analysis.Interval) string {
	if i.Withheld() {
		return fmt.Sprintf("%.1f [too few instances for an interval]", i.Estimate)
	}
	return fmt.Sprintf("%.1f [%.1f, %.1f]", i.Estimate, i.Low, i.High)
}

// against pairs an algorithm, as the first, with each of the others.
func against(algorithm string, all []string) (pairs [][2]string) {
	for _, other := range all {
		if other != algorithm {
			pairs = append(pairs, [2]string{algorithm, other})
		}
	}
	return pairs
}

// swapped turns each pair round.
func swapped(pairs [][2]string) [][2]string {
	for i, pair := range pairs {
		pairs[i] = [2]string{pair[1], pair[0]}
	}
	return pairs
}

func best(algorithm string) func(*group) (string, string) {
	return func(g *group) (string, string) {
		return g.judgeOrder(against(algorithm, published.Algorithms(g.Class))...)
	}
}

func locustWorst(g *group) (string, string) {
	return g.judgeOrder(swapped(against("LOCUST", published.Algorithms(g.Class)))...)
}

func insectsInOrder(g *group) (string, string) {
	return g.judgeOrder([2]string{"ATA", "R-WASP"}, [2]string{"R-WASP", "ABA"})
}

func dpsHelps(g *group) (string, string) {
	return g.judgeOrder([2]string{"ATAc", "ATA"}, [2]string{"R-WASPc", "R-WASP"}, [2]string{"ABAc", "ABA"})
}

func allBeat0000(g *group) (string, string) {
	return g.judgeOrder(swapped(against("ATA-0000", configurations()))...)
}

const table5Rule = "Row 0000 of Figure 12 is Table 5's R-WASP, with Table 4's values, and that is " +
	"the baseline here, in place of our own tuning of 0000. " + orderRule

// allBeatTable5 judges the claim of allBeat0000 against the paper's own baseline.
func allBeatTable5(g *group) (string, string) {
	if g.comparison == nil || !g.comparison.has("R-WASP") {
		return "", ""
	}
	baseline := g.comparison.Column(datasets.Makespan, "R-WASP")
	tuned := configurations()[1:]
	return judgeDifferences(swapped(against("R-WASP", tuned)), func(a, _ string) analysis.Interval {
		column := g.Column(datasets.Makespan, a)
		n := min(len(column), len(baseline))
		effect, _ := analysis.Compare(column[:n], baseline[:n], g.confidence) // n is at least 1
		return effect.Difference
	})
}

const greatestGainRule = "Reproduced if DPS takes more steps off R-WASP's mean makespan than off ATA's and ABA's; " +
	"partly if the paired interval of that gain reaches both the others."

func dpsHelpsRWASPMost(g *group) (string, string) {
	wasp, ata, aba := g.difference("R-WASP", "R-WASPc"), g.difference("ATA", "ATAc"), g.difference("ABA", "ABAc")
	rival := max(ata.Estimate, aba.Estimate, 0)
	return verdict(wasp.Estimate > rival, wasp.High > rival && !wasp.Withheld()),
		fmt.Sprintf("steps gained: R-WASP %s, ATA %s, ABA %s", withInterval(wasp), withInterval(ata), withInterval(aba))
}

const lowestMeanRule = "Reproduced if 1011 has the lowest mean makespan of the 16; partly if its mean is within 1% of the lowest."

func bestIs1011(g *group) (string, string) {
	mean := func(algorithm string) float64 { return g.mean(algorithm, datasets.Makespan) }
	others := slices.DeleteFunc(configurations(), func(name string) bool { return name == "ATA-1011" })
	rival := slices.MinFunc(others, func(a, b string) int { return cmp.Compare(mean(a), mean(b)) })
	return verdict(mean("ATA-1011") < mean(rival), mean("ATA-1011") <= 1.01*mean(rival)),
		fmt.Sprintf("ATA-1011 has %.1f, and the best of the others, %s, has %.1f; the difference is %s steps",
			mean("ATA-1011"), rival, mean(rival), withInterval(g.difference("ATA-1011", rival)))
}

const pairsRule = "Reproduced if Wilcoxon's signed-rank test, unadjusted as in the paper, is significant for every pair " +
	"of algorithms; partly if it is for at least 9 pairs in 10."

func pairsDiffer(g *group) (string, string) {
	names := slices.Sorted(slices.Values(published.Algorithms(g.Class)))
	var pairs, significant, tiny int
	for i, a := range names {
		for _, b := range names[i+1:] {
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
		fmt.Sprintf("%d of %d pairs differ significantly; %d have p < %g, as all have in the paper", significant, pairs, tiny, published.SmallestP)
}

const thriftRule = "Reproduced if ATA on hom, or ATAc on het, has both the lowest mean setups per booth and " +
	"the lowest mean storage peak; partly if it has one of them."

func leastSetupsAndStorage(g *group) (string, string) {
	champion := map[string]string{"hom": "ATA", "het": "ATAc"}[g.Class]
	var won int
	var evidence []string
	for _, measure := range []string{datasets.SetupsPerBooth, datasets.StoragePeak} {
		rival := slices.MinFunc(against(champion, published.Algorithms(g.Class)), func(p, q [2]string) int {
			return cmp.Compare(g.mean(p[1], measure), g.mean(q[1], measure))
		})[1]
		if g.mean(champion, measure) < g.mean(rival, measure) {
			won++
		}
		evidence = append(evidence, fmt.Sprintf("%s: %s %.1f, the best of the others %s %.1f",
			strings.ReplaceAll(measure, "_", " "), champion, g.mean(champion, measure), rival, g.mean(rival, measure)))
	}
	return verdict(won == 2, won == 1), strings.Join(evidence, "; ")
}

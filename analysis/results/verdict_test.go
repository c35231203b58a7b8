package results

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dtalab/datasets"
)

var studies = flag.Int("studies", 200, "invented studies of each kind")

// An inventedRule gives the cost of one run, from what the list costs anyone and from what it
// costs this rule in particular. Both are 0 on average.
type inventedRule func(r *rand.Rand, list, own float64) float64

func noisy(r *rand.Rand, list, own float64) float64 { return 100 + list + own + r.NormFloat64() }
func fixed(_ *rand.Rand, list, own float64) float64 { return 100 + list + own }
func coin(r *rand.Rand, _, _ float64) float64       { return float64(99 + 2*r.IntN(2)) }
func rareLoss(r *rand.Rand, _, _ float64) float64   { return 99 + 10*float64(r.IntN(10)/9) }

func longTail(r *rand.Rand, list, own float64) float64 {
	return 100 + list + own + math.Exp(r.NormFloat64()) - math.Exp(0.5)
}

// plus adds a cost to a rule.
func plus(rule inventedRule, more float64) inventedRule {
	return func(r *rand.Rand, list, own float64) float64 { return rule(r, list, own) + more }
}

// An inventedStudy runs some rules on order lists. With one list, all the rules have the mean
// that they are given. With several, each also has a luck of its own on each list.
type inventedStudy struct {
	rules        []inventedRule
	lists, seeds int
	sameList     bool // all the classes have one list
}

// verdict returns the ranking that the study is judged by, or nil if it has none.
func (c inventedStudy) verdict(r *rand.Rand) *Ranking {
	var summaries []datasets.Summary
	var tests []datasets.SignedRank
	var effects []datasets.Effect
	lists := map[string]datasets.List{}
	for i := range c.lists {
		class, listCost := fmt.Sprintf("day%02d", i), 0.0
		if lists[class] = (datasets.List{List: class}); c.sameList {
			lists[class] = datasets.List{List: "day00"}
		} else if c.lists > 1 {
			listCost = 10 * r.NormFloat64()
		}
		g := &datasets.GroupRuns{Measures: map[string][][]float64{}}
		g.Group = datasets.Group{Class: class, Variant: datasets.DefaultVariant, Repeat: 1}
		g.Objective, _ = datasets.MeasureNamed(datasets.Makespan)
		for j, rule := range c.rules {
			costs, own := make([]float64, c.seeds), listCost*r.NormFloat64()/10
			for seed := range costs {
				costs[seed] = rule(r, listCost, own)
			}
			g.Algorithms = append(g.Algorithms, string(rune('A'+j)))
			g.Measures[datasets.Makespan] = append(g.Measures[datasets.Makespan], costs)
		}
		summaries = append(summaries, must(summariseGroup(g, 0.95))...)
		if c.lists == 1 {
			tests, effects = must(SignedRanks(g)), must(Effects(g, 0.95))
		}
	}
	s := newStatistics(summaries, tests, effects, 0.95)
	if err := s.conclude(lists); err != nil {
		panic(err)
	} else if c.lists == 1 {
		return s.Rankings[0]
	} else if len(s.Overall) == 0 {
		return nil
	}
	return s.Overall[0].Ranking
}

// shareBeaten returns the share of some studies in which an algorithm beats another.
func (c inventedStudy) shareBeaten(t *testing.T, n int) float64 {
	r, count := rand.New(rand.NewPCG(1, 2)), 0
	for range n {
		ranking := c.verdict(r)
		if ranking == nil {
			continue
		}
		text, beats := strings.Join(ranking.Verdict.Sentences, " "), len(ranking.Verdict.Beaten) > 0
		if saysSo := strings.Contains(text, " beats "); saysSo != (beats && c.lists > 1) {
			t.Fatalf("%v are beaten on %d lists, and the verdict is: %s", ranking.Verdict.Beaten, c.lists, text)
		}
		if beats {
			count++
		}
	}
	return float64(count) / float64(n)
}

func rules(all ...inventedRule) []inventedRule { return all }

func TestAlgorithmsThatDoNotDifferSeldomBeatEachOther(t *testing.T) {
	most := 0.05 + 3*math.Sqrt(0.05*0.95/float64(*studies))
	for name, c := range map[string]inventedStudy{
		"two random rules":                 {rules: rules(noisy, noisy), lists: 1, seeds: 20},
		"four with long tails":             {rules: rules(longTail, longTail, longTail, longTail), lists: 1, seeds: 20},
		"two coins":                        {rules: rules(coin, coin), lists: 1, seeds: 16},
		"a fixed cost and a coin":          {rules: rules(fixed, coin), lists: 1, seeds: 16},
		"a fixed cost and a long tail":     {rules: rules(fixed, longTail), lists: 1, seeds: 40},
		"a fixed cost and a rare loss":     {rules: rules(fixed, rareLoss), lists: 1, seeds: 20},
		"deterministic rules on ten lists": {rules: rules(fixed, fixed), lists: 10, seeds: 2},
		"random rules on ten lists":        {rules: rules(noisy, longTail), lists: 10, seeds: 3},
		"both kinds on ten lists":          {rules: rules(fixed, fixed, noisy), lists: 10, seeds: 3},
	} {
		share := c.shareBeaten(t, *studies)
		if t.Logf("%-34s %.1f%%", name, 100*share); share > most {
			t.Errorf("%s: one beats another in %.1f%% of the studies", name, 100*share)
		}
	}
}

func TestCopiesAndRoundingNeverBeat(t *testing.T) {
	sameLuck := func(_ *rand.Rand, list, _ float64) float64 { return 100 + list }
	for name, c := range map[string]inventedStudy{
		"copies of one run":      {rules: rules(fixed, plus(fixed, 7), plus(fixed, 9)), lists: 1, seeds: 50},
		"copies of one list":     {rules: rules(fixed, plus(fixed, 7)), lists: 12, seeds: 2, sameList: true},
		"rounding":               {rules: rules(fixed, plus(fixed, 2e-14)), lists: 1, seeds: 20},
		"rounding on every list": {rules: rules(sameLuck, plus(sameLuck, 1e-13)), lists: 12, seeds: 1},
		"five seeds":             {rules: rules(coin, plus(coin, 20)), lists: 1, seeds: 5},
	} {
		if share := c.shareBeaten(t, 20); share > 0 {
			t.Errorf("%s: one beats another in %.0f%% of the studies", name, 100*share)
		}
	}
}

func TestARealLeadIsFound(t *testing.T) {
	for name, c := range map[string]inventedStudy{
		"on one list":          {rules: rules(noisy, plus(noisy, 2)), lists: 1, seeds: 20},
		"against a fixed cost": {rules: rules(noisy, plus(fixed, 2)), lists: 1, seeds: 20},
		"on ten lists":         {rules: rules(fixed, plus(fixed, 5)), lists: 10, seeds: 1},
	} {
		if share := c.shareBeaten(t, 20); share < 0.9 {
			t.Errorf("%s: it is found in %.0f%% of the studies", name, 100*share)
		}
	}
}

func TestCopiesAreOneObservationInEveryTable(t *testing.T) {
	g := group(3, 20, func(code, i int) int { return []int{100, 120, 150 + i}[code] })
	all := compute(t, g, 0)
	copies, effect := all.Wilcoxon[0], all.Effects[0]
	if copies.PValue != 1 || copies.PVerdict != nil || effect.WinsLow > 0.03 || all.Friedman != nil {
		t.Errorf("got %+v, %+v and %+v", copies, effect, all.Friedman)
	}
	// The other two pairs are won on all 20 runs, and Holm's adjustment counts only those.
	if got, want := *all.Wilcoxon[1].PVerdict, 2*2/math.Pow(2, 20); got != want {
		t.Errorf("p is %v, want %v", got, want)
	}
}

func TestABreakdownFindsWhatWasPlanted(t *testing.T) {
	var instances []datasets.Instance
	for i := range 200 {
		instances = append(instances, datasets.Instance{Booths: 3 + i/100, Colours: 1 + i%10, Mix: "steady"})
	}
	// ATA-0001 costs 20 more for each colour, and less than ATA-0000 with up to three of them.
	g := group(2, 200, func(code, i int) int { return []int{570 + i/10%3, 500 + 20*instances[i].Colours}[code] })
	all := Breakdowns(g, instances)
	if len(all) != 2 || all[0].Factor != Booths || !slices.Equal(all[0].Levels, []int{3, 4}) {
		t.Fatalf("got %+v", all)
	}
	booths, colours := all[0], all[1]
	if s := colours.Slope("ATA-0001", 0.95); math.Abs(s.Estimate-20) > 1e-9 || s.Low <= 0 {
		t.Errorf("the slope is %v", s)
	}
	if s := booths.Slope("ATA-0001", 0.95); s.Low > 0 || s.High < 0 {
		t.Errorf("the booths have the slope %v", s)
	}
	won, contrast, found := colours.Upset("ATA-0001", "ATA-0000", 0.95)
	if !found || won != (Lead{1, 4, 60, 80}) || contrast != (Lead{7, 10, 0, 80}) {
		t.Errorf("got %+v and %+v", won, contrast)
	}
	if won, _, found := booths.Upset("ATA-0001", "ATA-0000", 0.95); found {
		t.Errorf("the booths have the upset %+v", won)
	}
	if row := colours.Rows(2, 0.95)[1]; row.Level != "2" || row.Count != 20 || row.CostMean != 540 || row.FirstPlaces != 20 {
		t.Errorf("got %+v", row)
	}
}

package scorecard

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
)

// An example is what one traced run of a worked example shows.
type example struct {
	adaptation float64        // steps, on the class change
	painted    map[[2]int]int // trucks by subset and colour, on the class diff
}

// readExamples reduces each traced run of the two worked examples as it passes.
func readExamples(src datasets.Source, groups map[datasets.Group]*group) error {
	var run []datasets.Painting
	finish := func() {
		if len(run) == 0 {
			return
		}
		if g, algorithm := groups[run[0].Group()], run[0].Algorithm; g != nil && g.has(algorithm) {
			e := example{float64(adaptationTime(run)), map[[2]int]int{}}
			for _, p := range run {
				e.painted[[2]int{p.Subset, p.Colour}]++
			}
			g.examples[algorithm] = append(g.examples[algorithm], e)
		}
		run = run[:0]
	}
	err := datasets.Schedule.Scan(src, func(p datasets.Painting) error {
		if len(run) > 0 && (p.Cell != run[0].Cell || p.Instance != run[0].Instance) {
			finish()
		}
		if p.Class == "change" || p.Class == "diff" {
			run = append(run, p)
		}
		return nil
	})
	finish()
	return err
}

// In §4.3, colour 2 has three quarters of the demand from step 210 on, which is
// work for three of the four booths. They must stay with it for a while, or
// booths that keep changing colour would seem to have adapted at once.
const (
	switchStep, newColour = 210, 2
	boothsNeeded          = 3
	stepsHeld             = 30
)

const adaptationRule = "A run has adapted at the first step after the switch from which 3 of the 4 booths " +
	"are set to the newly frequent colour for 30 steps on end; failing that, when it ends. " + orderRule

// adaptationTime returns the steps from the switch until a run has adapted.
func adaptationTime(run []datasets.Painting) int {
	byStart := slices.SortedFunc(slices.Values(run),
		func(a, b datasets.Painting) int { return cmp.Compare(a.Start, b.Start) })
	end := slices.MaxFunc(run, func(a, b datasets.Painting) int { return cmp.Compare(a.End, b.End) }).End
	converted, since := map[int]bool{}, switchStep
	for step := range end {
		for ; len(byStart) > 0 && byStart[0].Start == step; byStart = byStart[1:] {
			if p := byStart[0]; p.Colour == newColour {
				converted[p.Booth] = true
			} else {
				delete(converted, p.Booth)
			}
		}
		if len(converted) < boothsNeeded {
			since = max(since, step+1)
		} else if step+1-since >= stepsHeld {
			return since - switchStep
		}
	}
	return max(end-switchStep, 0)
}

func adaptsFaster(g *group, algorithms []string) (string, string) {
	times := make([][]float64, 2)
	for i, algorithm := range algorithms {
		for _, e := range g.examples[algorithm] {
			times[i] = append(times[i], e.adaptation)
		}
	}
	if min(len(times[0]), len(times[1])) < 2 { // traced runs
		return "", ""
	}
	c := g.below("", "", times[0], times[1])
	verdict, _ := judgeOrder(c)
	return verdict, fmt.Sprintf("ATA takes %.1f steps and R-WASP %.1f, %s; the difference is %s",
		analysis.Mean(times[0]), analysis.Mean(times[1]), over(len(times[0])), withInterval(c.Interval))
}

const oneRunRule = "The paper shows one run. Reproduced if its number is within the middle 95% of " +
	"our runs; partly if it is within their range."

// trucksPainted compares the runs of §5.2's example with Table 1(b).
func (g *group) trucksPainted() []datasets.Score {
	runs := g.examples["ATAc"]
	if g.Class != "diff" || len(runs) < 2 {
		return nil
	}
	var rows []datasets.Score
	for subset, byColour := range published.Table1b() {
		for colour, trucks := range byColour {
			counts, paper := make([]float64, len(runs)), float64(trucks)
			for i, e := range runs {
				counts[i] = float64(e.painted[[2]int{subset + 1, colour + 1}])
			}
			row := g.figure(fmt.Sprintf("painted_subset%d_colour%d", subset+1, colour+1), "Table 1(b)",
				datasets.Independent, fmt.Sprintf("Trucks of colour %d that subset %d paints", colour+1, subset+1), paper)
			mean, _ := analysis.MeanInterval(counts, g.confidence) // there are two runs or more
			low, high := analysis.Quantile(counts, 0.025), analysis.Quantile(counts, 0.975)
			least, most := slices.Min(counts), slices.Max(counts)
			row = withOurs(row, mean.Estimate, &mean)
			row.Algorithm, row.Rule = new("ATAc"), oneRunRule
			row.Verdict = verdict(low <= paper && paper <= high, least <= paper && paper <= most)
			row.Evidence = fmt.Sprintf("the middle 95%% of %d runs have %.1f to %.1f, and all have %.0f to %.0f",
				len(runs), low, high, least, most)
			rows = append(rows, row)
		}
	}
	return rows
}

package scorecard

import (
	"fmt"
	"math"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
)

// meanID is the id of a mean makespan.
const meanID = "makespan_mean"

// The experiments that repeat the paper's, and the one that tunes its comparison anew.
const (
	comparison = "comparison"
	rules      = "rules"
	examples   = "examples"
	retuned    = "retuned"
)

// figures compares the group with each published number that applies to it.
func (g *group) figures() []datasets.Score {
	asPublished := g.Variant == datasets.DefaultVariant && g.Repeat == 1
	if !asPublished || !repeatsPaper(g.Experiment) && g.Experiment != retuned {
		return nil
	}
	rows := slices.Concat(g.sumsOfSquares(), g.trucksPainted())
	for _, algorithm := range g.Algorithms {
		if paper, source := published.Makespan(g.Class, algorithm); source != "" && g.has(algorithm) {
			rows = append(rows, g.makespans(paper, source)...)
		}
	}
	if g.Class == "hom" && g.has("ATA") {
		mean := func(measure, statement string, value float64) datasets.Score {
			row := g.figure(measure+"_mean", "§6.2.1", datasets.Calibration, statement, value)
			return g.judgeMean(row, "ATA", measure)
		}
		rows = append(rows, mean(datasets.SetupsPerBooth, "Mean setups per booth", published.SetupsPerBooth),
			mean(datasets.StoragePeak, "Mean storage peak", published.StoragePeak))
	}
	return rows
}

// makespans compares one column of Table 5 or 8, or one line of Figure 12's table.
func (g *group) makespans(paper published.Summary, source string) []datasets.Score {
	role := datasets.Calibration
	repeatsTable5 := paper.Algorithm == "ATA-0000" || paper.Algorithm == "ATA-1111"
	if source == "Figure 12" && !repeatsTable5 {
		role = datasets.Independent
	}
	figure := func(id, statement string, value float64) datasets.Score {
		row := g.figure(id, source, role, statement, value)
		row.Algorithm = &paper.Algorithm
		return row
	}
	ours := g.summary(paper.Algorithm, datasets.Makespan)
	basis := over(ours.N)
	quartile := func(row datasets.Score, p float64) datasets.Score {
		interval, _ := analysis.QuantileInterval(g.makespansOf(paper.Algorithm), p, g.confidence) // there are runs
		return judgeNumber(row, interval.Estimate, &interval, basis)
	}
	rows := []datasets.Score{
		g.judgeMean(figure(meanID, "Mean makespan", paper.Mean), paper.Algorithm, datasets.Makespan),
		quartile(figure("makespan_q1", "First quartile of the makespan", paper.Q1), 0.25),
		quartile(figure("makespan_median", "Median makespan", paper.Median), 0.5),
		quartile(figure("makespan_q3", "Third quartile of the makespan", paper.Q3), 0.75),
	}
	if ours.N == published.Instances { // extremes move with the number of instances
		rows = append(rows,
			judgeNumber(figure("makespan_min", "Shortest makespan", paper.Min), ours.Min, nil, basis),
			judgeNumber(figure("makespan_max", "Longest makespan", paper.Max), ours.Max, nil, basis))
	}
	return rows
}

func over(instances int) string {
	if instances == 1 {
		return "on 1 instance"
	}
	return fmt.Sprintf("over %d instances", instances)
}

// figure begins the row of a published number.
func (g *group) figure(id, source, role, statement string, value float64) datasets.Score {
	return datasets.Score{
		Kind: datasets.Figure, ID: id, Group: g.Group, Source: source, Role: role, Statement: statement,
		Published: &value,
	}
}

// withOurs adds our number to a row, with its interval if it has one.
func withOurs(row datasets.Score, ours float64, interval *analysis.Interval) datasets.Score {
	row.Ours = &ours
	if interval != nil {
		row.OursLow, row.OursHigh = interval.Ends()
	}
	if *row.Published != 0 {
		row.Relative = new(ours / *row.Published - 1)
	}
	return row
}

// A figure is reproduced if ours differs from the published one by at most Tolerance, as a
// fraction of it, and partly if by at most twice that.
const Tolerance = 0.05

var numberRule = fmt.Sprintf("Reproduced if ours is within %g%% of the published number; "+
	"partly if it is within %g%%.", 100*Tolerance, 200*Tolerance)

func judgeNumber(row datasets.Score, ours float64, interval *analysis.Interval, basis string) datasets.Score {
	row = withOurs(row, ours, interval)
	gap := math.Abs(*row.Relative)
	row.Rule, row.Verdict = numberRule, verdict(gap <= Tolerance, gap <= 2*Tolerance)
	side := "above"
	if *row.Relative < 0 {
		side = "below"
	}
	// A spreadsheet would take a text that starts with a sign for a formula.
	row.Evidence = fmt.Sprintf("%.1f%% %s, %s", 100*gap, side, basis)
	return row
}

func (g *group) judgeMean(row datasets.Score, algorithm, measure string) datasets.Score {
	ours := g.summary(algorithm, measure)
	interval := analysis.Stored(ours.Mean, ours.MeanLow, ours.MeanHigh)
	row.Algorithm = &algorithm
	return judgeNumber(row, ours.Mean, &interval, over(ours.N))
}

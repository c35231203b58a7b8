package results

import (
	"cmp"
	"maps"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// Summarise returns the summary table of the runs in src.
func Summarise(src datasets.Source, confidence float64) ([]datasets.Summary, error) {
	// The setups of the whole shop and their time are summarised only as an objective.
	measures := []string{
		datasets.Makespan, datasets.SetupsPerBooth, datasets.StoragePeak, datasets.StorageMean,
		datasets.FlowTimeMean, datasets.WeightedTardiness, datasets.LateOrders,
	}
	var rows []datasets.Summary
	err := datasets.ScanGroups(src, measures, func(groups []*datasets.GroupRuns) error {
		for _, g := range groups {
			more, err := summariseGroup(g, confidence)
			if err != nil {
				return err
			}
			rows = append(rows, more...)
		}
		return nil
	})
	slices.SortFunc(rows, compareSummaries)
	return rows, err
}

func compareSummaries(a, b datasets.Summary) int {
	return cmp.Or(a.Compare(b.Cell), cmp.Compare(a.Measure, b.Measure))
}

func summariseGroup(g *datasets.GroupRuns, confidence float64) ([]datasets.Summary, error) {
	ranks, err := analysis.RanksWithin(g.Costs())
	if err != nil {
		return nil, err
	}
	measures := maps.Clone(g.Measures)
	measures[datasets.Rank] = ranks
	if g.Variant == datasets.DefaultVariant && g.LowerBounds != nil {
		measures[datasets.Gap] = Gaps(g)
	}
	var rows []datasets.Summary
	for measure, columns := range measures {
		for j, column := range columns {
			mean, err := analysis.MeanInterval(column, confidence)
			if err != nil {
				return nil, err
			}
			s := analysis.Summarise(column)
			row := datasets.Summary{
				Cell: g.Cell(g.Algorithms[j]), Measure: measure, Objective: g.Objective.Objective,
				N: s.N, Min: s.Min, Q1: s.Q1, Median: s.Median, Mean: s.Mean, Q3: s.Q3, Max: s.Max,
			}
			row.MeanLow, row.MeanHigh = mean.Ends()
			if s.N > 1 {
				row.SD = &s.SD
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// Gaps returns makespan/bound − 1 for each run of a group, by algorithm and instance. It is 0
// where there is no lower bound.
func Gaps(g *datasets.GroupRuns) [][]float64 {
	var columns [][]float64
	for _, makespans := range g.Measures[datasets.Makespan] {
		column := make([]float64, len(makespans))
		for i, bound := range g.LowerBounds {
			if bound > 0 { // without trucks, the makespan meets its bound of 0
				column[i] = makespans[i]/bound - 1
			}
		}
		columns = append(columns, column)
	}
	return columns
}

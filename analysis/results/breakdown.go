package results

import (
	"errors"
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// A Factor is something that may differ between the instances of a class, by its column in
// the instances table.
type Factor string

// The factors.
const (
	Booths  Factor = "booths"
	Colours Factor = "colours"
	Mix     Factor = "mix" // 1 if the frequent colours change during the instance, and else 0
)

func (f Factor) of(in datasets.Instance) int {
	switch {
	case f == Booths:
		return in.Booths
	case f == Colours:
		return in.Colours
	case in.Mix == "switch":
		return 1
	}
	return 0
}

// Spell writes a level of the factor as the instances table does.
func (f Factor) Spell(level int) string {
	if f == Mix {
		return []string{"steady", "switch"}[level]
	}
	return fmt.Sprint(level)
}

// A Breakdown splits the runs of a group by one factor.
type Breakdown struct {
	Factor Factor
	Levels []int // the values of the factor that occur, in increasing order

	runs   *datasets.GroupRuns
	values []int // of the factor, by instance
}

// Breakdowns returns a breakdown for each factor that differs between a group's instances.
func Breakdowns(g *datasets.GroupRuns, instances []datasets.Instance) (all []Breakdown) {
	if len(instances) < instancesOf(g) {
		return nil
	}
	for _, f := range []Factor{Booths, Colours, Mix} {
		b := Breakdown{Factor: f, runs: g}
		for _, in := range instances[:instancesOf(g)] {
			b.values = append(b.values, f.of(in))
		}
		if b.Levels = slices.Compact(slices.Sorted(slices.Values(b.values))); len(b.Levels) > 1 {
			all = append(all, b)
		}
	}
	return all
}

// costs returns each algorithm's costs on the instances with a level.
func (b Breakdown) costs(level int) [][]float64 {
	part := make([][]float64, len(b.runs.Algorithms))
	for j, column := range b.runs.Costs() {
		for i, value := range b.values {
			if value == level {
				part[j] = append(part[j], column[i])
			}
		}
	}
	return part
}

func (b Breakdown) costsOf(algorithm string) []float64 {
	return b.runs.Column(b.runs.Objective.Name, algorithm)
}

// Rows returns the rows of the breakdown table for one level, as the group's algorithms.
func (b Breakdown) Rows(level int, confidence float64) (rows []datasets.Stratum) {
	costs := b.costs(level)
	for j, firsts := range firstPlaces(costs) {
		mean, _ := analysis.MeanInterval(costs[j], confidence) // a level has an instance
		row := datasets.Stratum{
			Cell: b.runs.Cell(b.runs.Algorithms[j]), Factor: string(b.Factor), Level: b.Factor.Spell(level),
			Count: len(costs[j]), CostMean: mean.Estimate, FirstPlaces: firsts,
		}
		row.CostMeanLow, row.CostMeanHigh = mean.Ends()
		rows = append(rows, row)
	}
	return rows
}

// Slope returns by how much an algorithm's cost grows with each further unit of the factor,
// by least squares. The slope is the mean of (x − x̄)(y − ȳ)/var(x) over the instances, so the
// interval of that mean serves, and needs no equal variances.
func (b Breakdown) Slope(algorithm string, confidence float64) analysis.Interval {
	x, y := make([]float64, len(b.values)), b.costsOf(algorithm)
	for i, value := range b.values {
		x[i] = float64(value)
	}
	meanX, meanY, variance := analysis.Mean(x), analysis.Mean(y), 0.0
	terms := make([]float64, len(x))
	for i := range x {
		terms[i] = (x[i] - meanX) * (y[i] - meanY)
		variance += float64((x[i]-meanX)*(x[i]-meanX)) / float64(len(x))
	}
	slope, _ := analysis.MeanInterval(terms, confidence) // there are two instances or more
	return slope.Map(func(covariance float64) float64 { return covariance / variance })
}

// A Lead tells how often one algorithm costs less than another, at the levels from Low to High.
type Lead struct{ Low, High, Wins, Instances int }

func (b Breakdown) lead(rival, best string, low, high int) Lead {
	l, ours, theirs := Lead{Low: low, High: high}, b.costsOf(rival), b.costsOf(best)
	for i, value := range b.values {
		if value < low || value > high {
			continue
		}
		if l.Instances++; analysis.Order(ours[i], theirs[i]) < 0 {
			l.Wins++
		}
	}
	return l
}

// Upset looks for the widest range of levels, at either end, in which a rival costs less than the
// best algorithm on most instances. For contrast it also returns their record at the other end:
// beyond that range, and beyond the median level too if there are any such instances.
//
// Among so many ranges one would favour the rival by chance. So the sign test of a range must be
// significant after Bonferroni's adjustment for all of them.
func (b Breakdown) Upset(rival, best string, confidence float64) (won, contrast Lead, found bool) {
	least, most := b.Levels[0], b.Levels[len(b.Levels)-1]
	median := slices.Sorted(slices.Values(b.values))[len(b.values)/2]
	threshold := (1 - confidence) / float64(2*(len(b.Levels)-1))
	try := func(l Lead, otherEnd func() Lead) {
		if l.Instances > won.Instances && analysis.SignTest(l.Wins, l.Instances) < threshold {
			won, contrast, found = l, otherEnd(), true
		}
	}
	for i, upper := range b.Levels[1:] {
		lower := b.Levels[i]
		try(b.lead(rival, best, least, lower), func() Lead {
			return b.lead(rival, best, min(max(upper, median+1), most), most)
		})
		try(b.lead(rival, best, upper, most), func() Lead {
			return b.lead(rival, best, least, max(min(lower, median-1), least))
		})
	}
	return won, contrast, found
}

// BreakDown returns the breakdown table of the runs in src.
func BreakDown(src datasets.Source, confidence float64) ([]datasets.Stratum, error) {
	instances := map[datasets.Group][]datasets.Instance{} // a class as it stands has only its name
	err := errors.Join(
		datasets.Instances.Scan(src, func(in datasets.Instance) error {
			key := datasets.Group{Class: in.Class}
			instances[key] = append(instances[key], in)
			return nil
		}),
		datasets.VariantInstances.Scan(src, func(in datasets.VariantInstance) error {
			key := datasets.Group{Experiment: in.Experiment, Class: in.Class, Variant: in.Variant}
			instances[key] = append(instances[key], in.Instance)
			return nil
		}))
	if err != nil {
		return nil, err
	}
	var rows []datasets.Stratum
	err = datasets.ScanGroups(src, nil, func(groups []*datasets.GroupRuns) error {
		for _, g := range groups {
			key := datasets.Group{Class: g.Class}
			if g.Variant != datasets.DefaultVariant {
				key.Experiment, key.Variant = g.Experiment, g.Variant
			}
			for _, b := range Breakdowns(g, instances[key]) {
				for _, level := range b.Levels {
					rows = append(rows, b.Rows(level, confidence)...)
				}
			}
		}
		return nil
	})
	slices.SortStableFunc(rows, func(a, b datasets.Stratum) int { return a.Compare(b.Cell) })
	return rows, err
}

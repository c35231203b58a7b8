package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
)

// sweepFinding says which algorithm is best where.
func (v view) sweepFinding() string {
	points, keys := v.sweep.Points, format.List(mapped(v.sweep.Keys, v.keyName))
	var winners []string
	wins := map[string]int{}
	for _, p := range points {
		if wins[winnerAt(p)]++; wins[winnerAt(p)] == 1 {
			winners = append(winners, winnerAt(p))
		}
	}
	if len(v.names) == 1 {
		best := slices.MinFunc(points, func(a, b results.Point) int {
			return cmp.Compare(a.Standings[0].Cost.Estimate, b.Standings[0].Cost.Estimate)
		})
		return fmt.Sprintf("%s has its lowest %s at %s.", winners[0], v.objective.ofMean(), best.Variant)
	} else if len(winners) == 1 {
		return fmt.Sprintf("%s has the lowest %s at every point of the sweep over %s.",
			winners[0], v.objective.ofMean(), keys)
	}
	others := mapped(winners[1:], func(a string) string { return fmt.Sprint(a, " at ", wins[a]) })
	text := fmt.Sprintf("%s has the lowest %s at %d of the %d points of the sweep over %s, and %s.",
		winners[0], v.objective.ofMean(), wins[winners[0]], len(points), keys, format.List(others))
	leads := where(v.sweep.Crossings(), func(c results.Crossing) bool { return c.Lead })
	return format.Join(text, format.Join(mapped(leads, results.Crossing.String)...))
}

func winnerAt(p results.Point) string { return p.Standings[0].Algorithm }

func standingsOf(points []results.Point) []results.Standing {
	return slices.Concat(mapped(points, func(p results.Point) []results.Standing { return p.Standings })...)
}

// isConfirmed reports whether the tests find the winner at a point better than all others.
func isConfirmed(p results.Point) bool { return len(p.Verdict.Beaten) == len(p.Standings)-1 }

// addSweep shows maps of the grid, each algorithm's curve, and all the means.
func (r *report) addSweep(s *page.Section, v view) {
	// The key with the most values lies along the X axis.
	keys := keysByValueCount(*v.sweep)
	if len(keys) > 1 {
		sweepMap{view: v, across: keys[0], down: keys[1]}.add(s)
	}
	r.addSweepCurves(s, v, keys[0])

	points := v.sweep.Points
	labels := mapped(points, func(p results.Point) []string { return mapped(p.Values, textOf) })
	rankings := mapped(points, func(p results.Point) *results.Ranking { return p.Ranking })
	t := costTable(mapped(v.sweep.Keys, v.keyHeading), labels, rankings)
	if len(v.names) > 1 {
		addColumn(&t, "Lead confirmed", mapped(points, func(p results.Point) string {
			if isConfirmed(p) {
				return "yes"
			}
			return "no"
		}))
	}
	e := exhibit("sweep-"+v.fileStem(), format.Capital(v.objective.ofMean())+" at each point on "+v.Class,
		v.costsExplained(standingsOf(points)), v.objective.inUnit(), "The best is in bold.", confirmedExplained)
	e.Folded = len(points) > 20
	s.Table(e, t)
}

const confirmedExplained = "A lead is confirmed if Wilcoxon’s test, with Holm’s correction, " +
	"finds it over every other algorithm."

func textOf(value datasets.SweepValue) string { return value.Text }

// valuesOf returns the distinct values that some points have for the key with an index.
func valuesOf(points []results.Point, key int) (values []datasets.SweepValue) {
	for _, p := range points {
		if !slices.Contains(mapped(values, textOf), p.Values[key].Text) {
			values = append(values, p.Values[key])
		}
	}
	return values
}

// keysByValueCount returns the indices of a sweep's keys, from the most values to the fewest.
func keysByValueCount(s results.Sweep) []int {
	keys := make([]int, len(s.Keys))
	for i := range keys {
		keys[i] = i
	}
	slices.SortStableFunc(keys, func(a, b int) int {
		return len(valuesOf(s.Points, b)) - len(valuesOf(s.Points, a))
	})
	return keys
}

// A subgrid is the points of a sweep that differ only in the keys that one panel shows.
type subgrid struct {
	title  string // gives the values of the other keys
	points []results.Point
}

const mostSweepPanels = 8

// subgrids divides the view's sweep among panels that show some keys. If there are too
// many, it keeps an even sample, and returns a sentence that says so.
func (v view) subgrids(most int, shown ...int) (grids []subgrid, note string) {
	for _, p := range v.sweep.Points {
		var fixed []string
		for key, value := range p.Values {
			if !slices.Contains(shown, key) {
				fixed = append(fixed, v.keyName(value.Key)+" = "+value.Text)
			}
		}
		title := strings.Join(fixed, ", ")
		i := slices.IndexFunc(grids, func(g subgrid) bool { return g.title == title })
		if i < 0 {
			i, grids = len(grids), append(grids, subgrid{title: title})
		}
		grids[i].points = append(grids[i].points, p)
	}
	if len(grids) > most {
		note = fmt.Sprintf("This shows %d of the %d combinations of the other keys; the table has every point.",
			most, len(grids))
	}
	return evenSample(grids, most), note
}

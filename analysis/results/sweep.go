package results

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
	"dtalab/internal/humanize"
)

// A Sweep holds the rankings of one class at the points of an experiment's grid.
type Sweep struct {
	Experiment, Class string
	Keys              []string // sorted
	Points            []Point  // sorted by their values, the first key slowest
}

// A Point is one combination of the swept values.
type Point struct {
	Values []datasets.SweepValue // as the sweep's Keys
	*Ranking
}

// Sweeps finds the sweeps among some rankings, given the rows of the sweep table.
func Sweeps(rankings []*Ranking, table []datasets.SweepValue) []Sweep {
	values := map[[2]string][]datasets.SweepValue{}
	for _, row := range table {
		variant := [2]string{row.Experiment, row.Variant}
		values[variant] = append(values[variant], row)
	}
	var sweeps []Sweep
	for _, r := range rankings {
		point := Point{values[[2]string{r.Experiment, r.Variant}], r}
		if point.Values == nil {
			continue
		}
		if n := len(sweeps); n == 0 || sweeps[n-1].Experiment != r.Experiment || sweeps[n-1].Class != r.Class {
			sweeps = append(sweeps, Sweep{Experiment: r.Experiment, Class: r.Class})
			for _, value := range point.Values {
				sweeps[n].Keys = append(sweeps[n].Keys, value.Key)
			}
		}
		sweeps[len(sweeps)-1].Points = append(sweeps[len(sweeps)-1].Points, point)
	}
	for _, s := range sweeps {
		slices.SortFunc(s.Points, func(a, b Point) int {
			return slices.CompareFunc(a.Values, b.Values, compareValues)
		})
	}
	return sweeps
}

// compareValues puts numbers in their order, and words after them in theirs.
func compareValues(a, b datasets.SweepValue) int {
	switch {
	case a.Value != nil && b.Value != nil:
		return cmp.Compare(*a.Value, *b.Value)
	case a.Value != nil:
		return -1
	case b.Value != nil:
		return +1
	}
	return cmp.Compare(a.Text, b.Text)
}

// A Crossing is a place where the curves of two algorithms cross.
type Crossing struct {
	Before, After string  // the better of the two below the crossing, and above it
	From, To      Point   // the neighbouring points
	At, Cost      float64 // where straight lines between those meet
	Lead          bool    // the two are the best of all at From and at To
}

// String describes the crossing in a sentence.
func (c Crossing) String() string {
	return fmt.Sprintf("%s overtakes %s between %s %s and %s, at about %s.", c.After, c.Before,
		c.From.Values[0].Key, c.From.Values[0].Text, c.To.Values[0].Text, humanize.Rounded(c.At, 3))
}

// Crossings returns the crossings of the mean curves, from left to right, if the sweep
// has one key whose values are numbers. It leaves out those that chance could explain:
// at both neighbouring points, the two algorithms' intervals overlap.
func (s Sweep) Crossings() []Crossing {
	var crossings []Crossing
	for i := 1; i < len(s.Points) && len(s.Keys) == 1 && s.Points[0].Instances > 1; i++ {
		from, to := s.Points[i-1], s.Points[i]
		if from.Values[0].Value == nil || to.Values[0].Value == nil {
			continue
		}
		for place, a := range from.Standings {
			for _, b := range from.Standings[place+1:] {
				if c, found := crossing(from, to, a, b); found {
					crossings = append(crossings, c)
				}
			}
		}
	}
	slices.SortStableFunc(crossings, func(a, b Crossing) int { return cmp.Compare(a.At, b.At) })
	return crossings
}

// crossing finds where b, which stands behind a at one point, overtakes it before the next.
func crossing(from, to Point, a, b Standing) (Crossing, bool) {
	laterA, _ := to.Standing(a.Algorithm)
	laterB, _ := to.Standing(b.Algorithm)
	lead, lag := b.Cost.Estimate-a.Cost.Estimate, laterA.Cost.Estimate-laterB.Cost.Estimate
	swap := analysis.Order(a.Cost.Estimate, b.Cost.Estimate) < 0 &&
		analysis.Order(laterB.Cost.Estimate, laterA.Cost.Estimate) < 0
	if !swap || !apart(a, b) && !apart(laterB, laterA) {
		return Crossing{}, false
	}
	along := func(start, end float64) float64 { return start + float64(lead/(lead+lag)*(end-start)) }
	return Crossing{
		Before: a.Algorithm, After: b.Algorithm, From: from, To: to,
		At:   along(*from.Values[0].Value, *to.Values[0].Value),
		Cost: along(a.Cost.Estimate, laterA.Cost.Estimate),
		Lead: a.Place == 1 && laterB.Place == 1,
	}, true
}

// apart reports whether the interval of a better algorithm lies wholly below that of a
// worse one. Where there is no interval, the range of the repeats or the runs stands in.
func apart(better, worse Standing) bool {
	_, high := better.span()
	low, _ := worse.span()
	return high < low
}

func (s Standing) span() (low, high float64) {
	switch {
	case len(s.ByRepeat) > 1:
		return slices.Min(s.ByRepeat), slices.Max(s.ByRepeat)
	case s.Cost.Withheld():
		return s.Min, s.Max
	}
	return s.Cost.Low, s.Cost.High
}

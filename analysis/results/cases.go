package results

import (
	"cmp"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// A Case holds the rows of the outcomes table for one shop: the ways to run it, and what
// each costs. The terminal and the page both draw their conclusions from it.
type Case struct {
	Name     string
	Outcomes []datasets.Outcome

	// InDoubt is set if the shop may have been misread, so that a bound may be that of another.
	InDoubt bool
}

// Cases splits the outcomes table by case, in the user's order.
func Cases(outcomes []datasets.Outcome) (cases []Case) {
	for _, o := range outcomes {
		i := slices.IndexFunc(cases, func(c Case) bool { return c.Name == o.Case })
		if i < 0 {
			i, cases = len(cases), append(cases, Case{Name: o.Case})
		}
		cases[i].Outcomes = append(cases[i].Outcomes, o)
	}
	return cases
}

// Best returns the outcome of a kind with the least cost, or nil.
func (c Case) Best(kind string) (best *datasets.Outcome) {
	for i, o := range c.Outcomes {
		if o.Kind == kind && (best == nil || o.Cost < best.Cost) {
			best = &c.Outcomes[i]
		}
	}
	return best
}

// Own returns the outcome of the case's schedule: the user's, or else the search's, or nil.
func (c Case) Own() *datasets.Outcome {
	return cmp.Or(c.Best(datasets.GivenOutcome), c.Best(datasets.SearchOutcome))
}

// Bound returns a cost that no schedule can beat, which is 0 if no other is known.
func (c Case) Bound() float64 {
	return cmp.Or(c.Best(datasets.BoundOutcome), &datasets.Outcome{}).Cost
}

// BoundSlack is the fraction by which a cost may exceed a lower bound and still meet it.
// A bound is stored up to two parts in 10⁹ too low, so that rounding cannot lift it above the optimum.
const BoundSlack = 3e-9

// IsOptimal reports whether no schedule can beat the case's own. Nothing else decides that.
func (c Case) IsOptimal() bool {
	own := c.Own()
	return own != nil && !c.InDoubt && own.Cost <= c.Bound()*(1+BoundSlack)
}

// Hindsight returns the search's schedule as a standing without a name or a place, to be
// shown below those of the algorithms, and false if there was no search.
func (c Case) Hindsight() (Standing, bool) {
	search := c.Best(datasets.SearchOutcome)
	if search == nil {
		return Standing{}, false
	}
	s := Standing{Cost: analysis.Stored(search.Cost, nil, nil), Means: MeasuresOf(*search)}
	if bound := c.Bound(); bound > 0 {
		s.Means[datasets.Gap] = search.Cost/bound - 1
	}
	return s, true
}

// MeasuresOf returns the measures that an outcome has besides its cost, by their names.
func MeasuresOf(o datasets.Outcome) map[string]float64 {
	known := map[string]float64{}
	for name, value := range map[string]*float64{
		datasets.Makespan: o.Makespan, datasets.Setups: o.Setups, datasets.LateOrders: o.LateOrders,
	} {
		if value != nil {
			known[name] = *value
		}
	}
	return known
}

package search

import (
	"cmp"
	"fmt"

	"dtalab/sim"
)

// A scale holds a problem's typical magnitudes. Prices are divided by them, so
// that one set of temperatures suits every shop, in any unit of time.
type scale struct {
	time    float64 // to set up for an order and paint it
	setup   float64
	weight  float64
	orders  float64 // how many the problem has, in the plan or not
	planned float64 // how many are in the plan
	changes float64 // near 0 if colours come in long runs, and 1 if every order needs a setup
	awaited float64 // the share of the orders that are released after their booth is first free
}

// blend returns the value of a constant for a shop, given the best for three extremes: a small shop
// whose colours come in runs, a large one, and one in which every order needs a setup.
func (s scale) blend(small, large, noRuns float64) float64 {
	return between(between(small, large, (s.planned-50)/100), noRuns, s.changes)
}

// between goes a share of the way from one number to another, and no further.
func between(from, to, share float64) float64 { return from + float64(min(max(share, 0), 1)*(to-from)) }

// Prices turn a booth's measures into the one number that annealing lowers. A
// plan's cost is the sum of its booths' costs, which is why the makespan takes
// the form of overtime: the working time by which a booth ends after a target.
type prices struct {
	tardiness, late, ends, setups, setupTime, overtime float64

	moved float64 // of an order that has left its booth in the earlier plan
	work  float64 // of the time for setups and painting
}

// A goal is all that the search knows of an objective.
type goal struct {
	// price returns the prices, and what they make of one unit of the objective.
	price func(scale) (p prices, unit float64)
	// guide is the least price of the booths' time, which gives a slope to the many moves
	// that leave the objective itself as it is. It is 0 if time is of no use to the objective.
	guide float64
	// coldest is the least temperature that is worth annealing at; see [population.temperatures].
	coldest float64
}

var goals = map[sim.Objective]goal{
	sim.Makespan: {guide: 2, coldest: 0.1, price: func(s scale) (prices, float64) {
		return prices{overtime: 3.5 / s.time}, 3.5 / s.time
	}},
	sim.WeightedTardiness: {guide: 0.02, coldest: 0.003, price: func(s scale) (prices, float64) {
		unit := 1 / float64(s.weight*s.time)
		return prices{tardiness: unit}, unit
	}},
	sim.LateOrders: {guide: 0.1, coldest: 0.1, price: func(scale) (prices, float64) {
		return prices{late: 8}, 8
	}},
	sim.FlowTime: {guide: 0.02, coldest: 0.1, price: func(s scale) (prices, float64) {
		return prices{ends: 1 / s.time}, s.orders / s.time // the objective is a mean
	}},
	sim.Setups: {coldest: 0.2, price: func(scale) (prices, float64) {
		return prices{setups: 3}, 3
	}},
	sim.SetupTime: {coldest: 0.05, price: func(s scale) (prices, float64) {
		return prices{setupTime: 3 / s.setup}, 3 / s.setup
	}},
}

// goalOf follows [sim.Objective.Value]: the empty objective is the makespan, and any other
// that is unknown is the caller's bug.
func goalOf(o sim.Objective) goal {
	g, known := goals[cmp.Or(o, sim.Makespan)]
	if !known {
		panic(fmt.Sprintf("search: unknown objective %q", string(o)))
	}
	return g
}

// The tie-breakers of [sim.Objective.Compare] are priced so low that each counts
// only where all before it are equal.
const (
	setupsRank   = 1e-5
	flowTimeRank = 1e-9
)

// measureScale returns the magnitudes of the present plan.
func (a *Annealer) measureScale() scale {
	var work, setupTime, setups, changes, weight, awaited float64
	for k := range a.lines {
		l := &a.lines[k]
		work += l.final().work
		for i, j := range l.sequence {
			weight += a.orders[j].weight
			if a.orders[j].release > l.stops[0].end {
				awaited++
			}
			if setup := l.stops[i+1].setup; setup > 0 {
				setupTime, setups = setupTime+setup, setups+1
			}
			if i > 0 && l.colourAt(i) != l.colourAt(i-1) {
				changes++
			}
		}
	}
	orders := float64(max(len(a.planned), 1))
	time := cmp.Or(work/orders, 1)
	changes /= max(orders-float64(len(a.lines)), changes, 1) // a booth's first order is no change
	return scale{
		time:    time,
		setup:   cmp.Or(setupTime/max(setups, 1), time),
		weight:  cmp.Or(weight/orders, 1),
		orders:  float64(len(a.problem.Orders)),
		planned: orders,
		changes: float64(changes * changes),
		awaited: awaited / orders,
	}
}

// setPrices prices the objective, and with ties set its tie-breakers too.
//
// Heat would erase an earlier plan long before the price of a move could hold it, and cooling
// would not find it again. So that price rises with the temperature, to at most ten times its own.
func (a *Annealer) setPrices(ties bool, temperature float64) {
	p, s := a.problem, a.scale
	var unit float64
	a.prices, unit = a.goal.price(s)
	moved := float64(p.moveCost * unit)
	a.prices.moved = min(max(moved, 0.6*temperature), 10*moved)
	if a.goal.guide > 0 {
		a.prices.work = p.TimePrice / s.time
	}
	if ties {
		a.prices.setups += setupsRank
		a.prices.ends += flowTimeRank / s.time
	} else if a.prices.overtime > 0 {
		// Time saved before a booth waits for a release leaves its end as it is. A price for the
		// orders' ends makes such savings count. It fades as the plan cools, and is gone at the last.
		// A small shop does without, as it would only hide the optimum there.
		heat, weight := max(temperature-a.goal.coldest, 0), between(0, 60, (s.planned-20)/130)
		a.prices.ends += weight * heat * s.awaited / float64(s.time*s.planned)
	}
	for k := range a.lines {
		a.lines[k].refresh(0)
	}
}

package search

import (
	"math"
	"slices"

	"dtalab/sim"
)

// An Annealer improves plans. The zero value is ready, and reuses its memory from
// one call to the next.
type Annealer struct {
	problem *Problem
	rng     *sim.Rand

	lines   []line
	last    *line // the one that ends last
	planned []int // the orders in the lines
	move    move
	scratch [2][]int
	mix     mix
	hop     hop
	steps   int // see stepsPerMove

	orders           []order // these three are by order
	places           []place
	fast             [][]int32 // see fastLine
	byTime, byColour ranking
	ofColour         [][]int // parts of byColour
	turn             int     // see cheapSuccessor

	goal   goal
	scale  scale
	prices prices

	// These steer the search, and play no part in which plan is the best; see guide.
	workPrice, setupPrice float64 // the first includes prices.work
	margin                float64 // by which the target lies below the best makespan
	record                float64 // the best makespan of other annealers

	best      [][]int
	bestValue float64 // by the prices
	bestEnd   float64 // its makespan

	// proceed, unless it is nil, is told of the moves tried, and may end the search.
	proceed func(moves int) bool
}

// stepsPerMove is the exchange rate of effort. The search counts its work in steps, of which
// one is about the costing of one order. So a move that is soon refused counts for less than
// one that is made, and an effort takes about the same time in every shop.
const stepsPerMove = 25

// Improve tries a number of moves on a plan, which lists the orders of each booth
// in sequence, and replaces it by the best plan that it has met. Orders that are
// not in the plan stay out of it.
//
// Heat is the temperature at which it starts. At 1 it readily accepts a move that
// delays a typical order by its own length, and at 0.1 it mostly keeps to the plan
// that it was given.
func (a *Annealer) Improve(p *Problem, plan [][]int, moves int, heat float64, rng *sim.Rand) {
	a.rng = rng
	a.load(p, plan, nil)
	a.scale = a.measureScale()
	moves -= moves / 3 // a short run spends that much on loading the plan, and on changing kinds of move
	tried, _ := a.cool(phase{moves: moves - moves/8, hot: heat, cold: 0.05, brief: true})
	for _, ph := range tiePhases(moves - tried) {
		a.load(p, plan, nil)
		a.cool(ph)
	}
}

// tiePhases gives each tie-breaker half of some moves, at temperatures so low that nothing
// which ranks above it can get worse.
func tiePhases(moves int) []phase {
	return []phase{
		{moves: moves / 2, hot: 0.4 * setupsRank, cold: 0.1 * setupsRank, ties: true},
		{moves: moves / 2, hot: flowTimeRank, cold: 0.01 * flowTimeRank, ties: true},
	}
}

// load takes up the lines of some booths in a plan, or of all if booths is nil.
func (a *Annealer) load(p *Problem, plan [][]int, booths []int) {
	n, count := len(p.Orders), len(booths)
	if booths == nil {
		count = len(p.Booths)
	}
	a.problem, a.best, a.goal, a.prices = p, plan, goalOf(p.Objective), prices{}
	a.lines, a.planned = resize(a.lines, count), a.planned[:0]
	a.orders, a.places, a.fast = resize(a.orders, n), resize(a.places, n), resize(a.fast, n)
	a.byTime.rank, a.byColour.rank = resize(a.byTime.rank, n), resize(a.byColour.rank, n)
	for i := range a.lines {
		l, k := &a.lines[i], i
		if booths != nil {
			k = booths[i]
		}
		l.Booth, l.number, l.orders, l.prices = &p.Booths[k], int32(k), a.orders, &a.prices
		a.admit(plan[k])
		l.reset(plan[k])
		l.refresh(0)
		a.locate(l, 0)
	}
}

// admit makes some orders known to the annealer.
func (a *Annealer) admit(orders []int) {
	p := a.problem
	for _, j := range orders {
		given := &p.Orders[j]
		o := order{given.Release, given.Due, given.Weight, math.MaxFloat64, int32(given.Colour), sim.NoBooth}
		if p.deadlines != nil {
			o.deadline = min(p.deadlines[j]+tolerance(p.deadlines[j]), o.deadline)
		}
		if p.homes != nil {
			o.home = p.homes[j]
		}
		a.orders[j], a.fast[j] = o, a.fast[j][:0]
	}
	a.planned = append(a.planned, orders...)
}

// resize returns s with n elements, and keeps those that it has ever had.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

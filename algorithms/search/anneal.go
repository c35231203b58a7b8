package search

import (
	"slices"
	"sync"

	"dtalab/internal/portable"
	"dtalab/sim"
)

// An Annealer improves plans. The zero value is ready, and reuses its memory from
// one call to the next.
type Annealer struct {
	problem *Problem
	rng     *sim.Rand

	lines            []line
	places           []place // by order
	byTime, byColour ranking
	move             move
	scratch          [2][]int

	scale  scale
	goal   prices  // of the objective alone
	prices prices  // of what is being annealed
	margin float64 // by which the target lies below the best makespan

	best      [][]int
	bestValue float64 // of the objective
	bestTie   float64 // of the tie-breakers
	bestEnd   float64 // its makespan

	loose bool // heat may break up the runs of a colour; see guide

	// proceed, unless it is nil, is told of the moves tried, and may end the search.
	proceed func(moves int) bool
}

// Improve tries a number of moves on a plan, which lists the orders of each booth
// in sequence, and replaces it by the best plan that it has met. Orders that are
// not in the plan stay out of it.
//
// Heat is the temperature at which it starts. At 1 it readily accepts a move that
// delays a typical order by its own length, and at 0.1 it mostly keeps to the plan
// that it was given.
func (a *Annealer) Improve(p *Problem, plan [][]int, moves int, heat float64, rng *sim.Rand) {
	a.problem, a.rng, a.best = p, rng, plan
	if a.loadBest(); len(a.byTime.orders) == 0 {
		return
	}
	a.setGoal()
	a.bestValue, a.bestTie, a.bestEnd = a.value(), a.tie(), a.makespan()

	// The objective comes first. Then each tie-breaker gets a share of the moves, at
	// a temperature so low that nothing which ranks above it can get worse.
	moves -= a.cool(phase{moves: moves - moves/8, hot: heat, cold: frozen, guided: true})
	a.loadBest()
	moves -= a.cool(phase{moves: moves / 2, hot: 0.4 * setupsRank, cold: 0.1 * setupsRank})
	a.loadBest()
	a.cool(phase{moves: moves, hot: flowTimeRank, cold: 0.01 * flowTimeRank})
}

// setGoal prices the objective by the magnitudes of the present plan.
func (a *Annealer) setGoal() {
	p := a.problem
	a.scale = a.measureScale()
	a.goal = a.scale.goal(p.Objective).plus(p.TimePrice, a.scale.boothTime(p.Objective))
	// One unit of the objective, of which the flow time alone is a mean.
	g := &a.goal
	g.moved = p.moveCost * max(g.tardiness, g.late, g.ends*float64(len(p.Orders)), g.setups, g.setupTime, g.overtime)
}

// loadBest makes the best plan the present one.
func (a *Annealer) loadBest() {
	p := a.problem
	a.lines = resize(a.lines, len(p.Booths))
	a.places = resize(a.places, len(p.Orders))
	for _, r := range []*ranking{&a.byTime, &a.byColour} {
		r.orders, r.rank = r.orders[:0], resize(r.rank, len(p.Orders))
		for _, sequence := range a.best {
			r.orders = append(r.orders, sequence...)
		}
	}
	for k := range a.lines {
		l := &a.lines[k]
		l.number = int32(k)
		l.reset(&p.Booths[k], p, a.best[k])
		a.locate(l, 0)
	}
}

// resize returns s with n elements, and keeps those that it has ever had.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// movesPerLevel is the most moves between two changes of temperature, and so between
// two looks at whether to stop.
const movesPerLevel = 1 << 10

// frozen is the temperature below which hardly any move changes the objective.
const frozen = 0.05

// A phase is a number of moves at temperatures that fall from hot to cold.
type phase struct {
	moves     int
	hot, cold float64
	guided    bool
}

// cool anneals through a phase, and returns the moves that it has tried.
func (a *Annealer) cool(p phase) (tried int) {
	levels := max(p.moves/movesPerLevel, min(p.moves/32, 32), 1)
	temperature, factor := p.hot, portable.Pow(min(p.cold/p.hot, 1), 1/float64(levels))
	nextRanking := 0
	for level := range levels {
		count := (p.moves - tried) / (levels - level)
		if p.guided && a.bestValue <= valueTolerance || a.proceed != nil && !a.proceed(count) {
			break
		}
		if tried >= nextRanking {
			a.rerank()
			nextRanking = tried + 64*len(a.byTime.orders)
		}
		a.prices, a.margin = a.goal.plus(1, a.scale.tieBreakers()), 0
		if p.guided {
			a.guide(temperature)
		}
		a.try(count, temperature)
		tried += count
		temperature *= factor
	}
	return tried
}

// guide adds a price for the booths' time, and aims below the best makespan. Both
// give a slope to the many moves that leave the objective itself as it is.
//
// Far more plans have short runs of a colour than long ones, so heat breaks runs up.
// A price that follows the temperature holds them together. That mostly helps, but hides
// a best plan that has many setups, so a loose annealer does without.
func (a *Annealer) guide(temperature float64) {
	if a.loose {
		temperature = 0
	}
	a.prices = a.prices.plus(0.1+float64(2*temperature), a.scale.boothTime(a.problem.Objective))
	a.margin = float64(0.1 * a.scale.time)
}

// try tries a number of moves at one temperature.
func (a *Annealer) try(moves int, temperature float64) {
	allowances := exponentialQuantiles()
	a.aim()
	for range moves {
		if !a.propose(&a.move) {
			continue
		}
		limit := float64(temperature * allowances[a.rng.IntN(len(allowances))])
		if a.move.risesAtMost(limit, &a.prices) {
			a.apply(&a.move)
			if a.saveIfBest() {
				a.aim()
			}
		}
	}
}

// exponentialQuantiles returns evenly spread values of -ln(u). A move is accepted
// if it raises the cost by at most the temperature times a random one of them. That
// is Metropolis's rule, with the limit known before the move is costed.
var exponentialQuantiles = sync.OnceValue(func() *[4096]float64 {
	var quantiles [4096]float64
	for i := range quantiles {
		quantiles[i] = -portable.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return &quantiles
})

// aim sets the target for the booths' ends by the best plan's makespan.
func (a *Annealer) aim() { a.prices.target = a.bestEnd - a.margin }

// valueTolerance is the difference up to which two values of the objective are tied.
const valueTolerance = 1e-9

// saveIfBest saves the present plan if it is better than the best, and reports that.
func (a *Annealer) saveIfBest() bool {
	value := a.value()
	if value > a.bestValue+valueTolerance {
		return false
	}
	tie := a.tie()
	if value >= a.bestValue-valueTolerance && tie >= a.bestTie {
		return false
	}
	a.bestValue, a.bestTie, a.bestEnd = min(value, a.bestValue), tie, a.makespan()
	for k := range a.lines {
		if l := &a.lines[k]; l.unsaved {
			a.best[k], l.unsaved = append(a.best[k][:0], l.sequence...), false
		}
	}
	return true
}

// value returns the present plan's objective, in the unit of the temperature.
func (a *Annealer) value() float64 {
	value := a.total(&a.goal)
	if a.goal.overtime > 0 {
		value += float64(a.goal.overtime * a.makespan())
	}
	return value
}

func (a *Annealer) tie() float64 {
	tieBreakers := a.scale.tieBreakers()
	return a.total(&tieBreakers)
}

func (a *Annealer) total(p *prices) float64 {
	var total float64
	var nothing state
	for k := range a.lines {
		total += p.between(&nothing, a.lines[k].final())
	}
	return total
}

func (a *Annealer) makespan() float64 {
	end := 0.0
	for k := range a.lines {
		end = max(end, a.lines[k].final().end)
	}
	return end
}

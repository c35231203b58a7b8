package search

import (
	"math"
	"slices"

	"dtalab/sim"
)

// This file fits a population's temperatures and its division of the effort to a shop. The constants
// were chosen by experiment.

// survey returns an annealer that has measured and priced the best plan.
func (p *population) survey() *Annealer {
	a := new(Annealer)
	a.load(p.problem, p.best.plan, nil)
	a.scale = a.measureScale()
	a.setPrices(false, 0)
	return a
}

// molten returns the temperature at which the runs of a colour come and go freely, if few orders
// are late. The longer runs of a large shop need more.
func (p *population) molten() float64 { return min(3+float64(p.free)/200, 7) }

// temperatures returns the range that suits the best plan. The more a delay costs, the more heat it
// takes to change anything. The less the plan costs for each order, the finer the differences that count.
func (p *population) temperatures() (hot, cold float64) {
	a, orders := p.survey(), float64(max(p.free, 1))
	delay := 0.0 // the mean price of delaying an order, and those behind it, by a unit of time
	for _, j := range a.planned {
		stops, i := a.places[j].line.stops, a.places[j].index
		delay += (stops[stops[i].reach].delay - stops[i].delay) / orders
	}
	_, unit := a.goal.price(a.scale)
	hot = max(p.molten(), 0.7*delay*a.scale.time)
	cold = min(0.4*unit*p.best.cost/orders, hot/50, 0.3)
	// The plans of a large shop differ in ways that show only when they are nearly frozen.
	return hot, max(cold, a.goal.coldest) * a.scale.blend(1, 0.4, 1)
}

// suitsOrderHops reports whether the sequences decide the cost, because nearly every order needs a setup
// from a matrix and there are few booths, and whether there are moves enough for many hops.
func (p *population) suitsOrderHops(moves int) bool {
	orders, booths := float64(p.free), float64(len(p.problem.Booths))
	return p.problem.successors != nil && p.survey().scale.changes/booths > 0.6 &&
		float64(moves) > 500*orders*orders && orders >= 20
}

// movesForRunHops returns the part of some moves that is better spent on hops among runs. That
// takes a plan with runs of several colours, and moves enough to anneal it well with the rest. A small
// shop gains more from many plans.
func (p *population) movesForRunHops(moves int) int {
	s := p.survey().scale
	if p.best.measures.Setups == 0 || s.changes > 0.5 {
		return 0
	}
	share := between(0, 0.6, (s.planned-50)/250)
	return int(between(0, share, float64(moves)/s.planned/15_000-1) * float64(moves))
}

// A layout says how the moves of a phase are divided.
type layout struct {
	replicas, parts, rounds int
	turnover                int // how often each replica is replaced in the phase, on average
}

func (l layout) single() layout {
	l.replicas = 1
	return l
}

// layOut lets the number of replicas, and the moves for each, grow with the root of the effort. A
// shop that is too large for several replicas is cut into parts, so that it still has tasks for many cores.
func (p *population) layOut(moves int) layout {
	const (
		leastMoves      = 300 // for each order of a replica
		leastRoundMoves = 32  // of those, in each round
		mostRounds      = 100
		mostReplicas    = 512
		enoughTasks     = 4
		leastPartBooths = 4
		leastPartOrders = 500
	)
	orders := float64(max(p.free, 8))
	perOrder := float64(moves) / orders
	// A small shop can afford to keep many different plans. Without runs of colours there is less
	// luck, and a slow cooling is worth more.
	s := p.survey().scale
	breadth := s.blend(3, 1, 0.3)
	l := layout{parts: 1, turnover: int(s.blend(1, 4, 8))}
	l.replicas = max(min(int(breadth*math.Sqrt(perOrder/orders)), int(perOrder/leastMoves), mostReplicas), 1)

	// A part cannot tell whether a shorter makespan of its own is worth the price of a move.
	mayCut := p.Objective != sim.Makespan || p.problem.moveCost == 0
	if l.replicas < enoughTasks && mayCut {
		l.parts = max(min(len(p.problem.Booths)/leastPartBooths, p.free/leastPartOrders), 1)
	}
	if l.parts >= enoughTasks {
		l.replicas = 1
	}
	l.rounds = min(max(int(perOrder/float64(l.replicas)/leastRoundMoves), 1), mostRounds*l.parts)
	return l
}

// divide deals a replica's booths out to its parts anew. Every other time or so, booths
// that paint the same colour at some moment come together, since they can trade the most.
func (p *population) divide(r *replica) {
	if len(r.parts) == 1 {
		return
	}
	booths, keys := make([]int, len(r.plan)), make([][2]uint64, len(r.plan))
	byColour, moment, salt := p.rng.IntN(2) == 0, p.rng.Float64(), int64(p.rng.Uint64())
	for k, sequence := range r.plan {
		booths[k], keys[k] = k, [2]uint64{p.rng.Uint64(), p.rng.Uint64()}
		if byColour && len(sequence) > 0 {
			colour := p.problem.Orders[sequence[int(moment*float64(len(sequence)))]].Colour
			keys[k][0] = sim.NewRand(salt + int64(colour)).Uint64()
		}
	}
	slices.SortStableFunc(booths, func(i, j int) int { return slices.Compare(keys[i][:], keys[j][:]) })
	for i := range r.parts {
		r.parts[i].booths = booths[i*len(booths)/len(r.parts) : (i+1)*len(booths)/len(r.parts)]
	}
}

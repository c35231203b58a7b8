// Package plan holds PLAN, the search of package search as an online policy.
//
// PLAN keeps a sequence of the waiting trucks for each booth. It gives a booth the
// first truck of its sequence only when the booth is about to run out of work, so
// that every other decision can still be revised. Before such a decision it inserts
// the trucks that have arrived, and anneals the whole plan.
package plan

import (
	"cmp"

	"dtalab/algorithms/internal/family"
	"dtalab/algorithms/internal/view"
	"dtalab/algorithms/search"
	"dtalab/sim"
)

// Algorithms returns PLAN.
func Algorithms() []family.Algorithm {
	return []family.Algorithm{{
		Name:        "PLAN",
		Description: "anneals a plan for the waiting trucks, again as more arrive (not in the paper)",
		Parameters: []family.Parameter{
			{Name: "time_price", Min: 0, Max: 10, Default: 0.3},
			{Name: "margin", Min: 0, Max: 10, Default: 1},
			{Name: "moves", Min: 0, Max: 100_000, Default: 1000, Option: true, Whole: true},
		},
		New: func(v family.Values) sim.Policy {
			return &policy{timePrice: v["time_price"], margin: v["margin"], moves: int(v["moves"])}
		},
		Costly: true, HandlesBarredOrders: true,
	}}
}

type policy struct {
	objective sim.Objective // "" means the shop's default
	timePrice float64       // see [search.Problem.TimePrice]
	margin    float64       // by which due dates are brought forward, in painting times
	moves     int           // for each truck: half when it arrives, and half when it leaves

	rng      *sim.Rand
	annealer search.Annealer
	problem  search.Problem // whose orders are numbered by the trucks' IDs
	plan     [][]int
	arrived  []int // the trucks that are not yet in the plan
	budget   int   // moves that are earned and not yet spent

	arrivals   arrivals
	breakdowns []breakdown // by booth
}

func (p *policy) Aim(objective sim.Objective) { p.objective = objective }

func (p *policy) HandChanged(*sim.Shop, int) {}

func (p *policy) Reset(s *sim.Shop, rng *sim.Rand) {
	p.rng, p.arrived, p.budget, p.arrivals = rng, nil, 0, arrivals{}
	p.plan, p.breakdowns = make([][]int, s.Booths()), make([]breakdown, s.Booths())
	p.problem = search.Problem{
		Objective: cmp.Or(p.objective, sim.DefaultObjective(s.Features())),
		Booths:    describeBooths(s),
	}
}

func (p *policy) Step(s *sim.Shop) {
	p.noteArrivals(s)
	p.noteBreakdowns(s)
	for k := range s.Open().All() {
		if view.RunsDry(s, k) {
			p.replan(s)
			p.dispatch(s)
			return
		}
	}
}

// replan brings the plan up to date, and spends the moves that have been earned.
func (p *policy) replan(s *sim.Shop) {
	price, waiting := p.timePrice, len(s.Storage())
	if p.arrivals.seemOver(s.Time()) {
		price = 0
	} else if p.problem.Objective == sim.Makespan {
		// The more booths there are, the less one's time matters. The more trucks have come,
		// the more are to be expected.
		booths, trucks := float64(s.Booths()), float64(p.arrivals.trucks)
		price *= 20 / booths * trucks / (trucks + float64(50*booths))
	}
	if price == 0 && p.problem.TimePrice > 0 {
		p.budget += p.moves * waiting / 2
	}
	p.problem.TimePrice = price
	// With few moves for each truck, loading the plan would take longer than the search.
	worthwhile := p.budget >= 10*waiting
	if !worthwhile && len(p.arrived) == 0 {
		return
	}
	p.updateBooths(s)
	p.annealer.Insert(&p.problem, p.plan, p.arrived)
	p.arrived = p.arrived[:0]
	if worthwhile {
		// A few trucks have few plans. A short search must stay cool, as it could not
		// rebuild what heat destroys.
		moves := min(p.budget, 20*waiting*(waiting+s.Booths()))
		heat := min(float64(moves)/float64(200*waiting), 4)
		p.annealer.Improve(&p.problem, p.plan, moves, heat, p.rng)
		p.budget = 0
	}
}

// dispatch gives each booth that needs work the next trucks of its sequence.
func (p *policy) dispatch(s *sim.Shop) {
	for k := range p.plan {
		for len(p.plan[k]) > 0 && s.Room(k) > 0 && view.RunsDry(s, k) {
			s.Assign(view.Position(s.Storage(), p.plan[k][0]), k)
			p.plan[k] = p.plan[k][1:]
			p.budget += p.moves / 2
		}
	}
}

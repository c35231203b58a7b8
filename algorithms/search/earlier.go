package search

import (
	"errors"
	"fmt"
	"math"

	"dtalab/sim"
)

// Earlier is a plan that was made before, and that the search should change little.
// The zero value is no plan.
type Earlier struct {
	// Plan lists the tasks of each booth in sequence. It may leave out any. The search
	// passes over those that have begun, and inserts the missing ones where they cost
	// least, as it does with those that their booth can no longer paint.
	Plan [][]int

	// MoveCost is added to the objective's value for each order that is in Plan, has not
	// begun, and goes to another booth. The result is never worse by that sum than Plan
	// carried forward, if that keeps the deadlines.
	MoveCost float64
}

// homes returns each task's booth in the plan, or [sim.NoBooth]. It is nil without a plan.
func (e Earlier) homes(in *sim.Instance) ([]int32, error) {
	switch {
	case !(e.MoveCost >= 0) || math.IsInf(e.MoveCost, 1):
		return nil, errors.New("the cost of a move must be finite and not negative")
	case e.Plan == nil:
		return nil, nil
	case len(e.Plan) != len(in.Booths):
		return nil, fmt.Errorf("the earlier plan has %d booths, and the shop %d", len(e.Plan), len(in.Booths))
	}
	homes := make([]int32, len(in.Tasks))
	for j := range homes {
		homes[j] = sim.NoBooth
	}
	for k, sequence := range e.Plan {
		for _, j := range sequence {
			if j < 0 || j >= len(homes) || homes[j] != sim.NoBooth {
				return nil, fmt.Errorf("the earlier plan has task %d twice, or the shop has no such task", j)
			}
			homes[j] = int32(k)
		}
	}
	return homes, nil
}

// CarryForward returns the schedule of o.Earlier as it stands, with the orders that it lacks inserted
// where they cost least. It is what [Solve] improves on.
func CarryForward(in *sim.Instance, o Options) (sim.Schedule, error) {
	if o.Earlier.Plan == nil {
		o.Earlier.Plan = make([][]int, len(in.Booths))
	}
	s, err := newSolver(in, o)
	if err != nil {
		return nil, err
	}
	return o.Begun.Complete(in, s.timing, s.carryForward()), nil
}

// carryForward returns the earlier plan for the free orders, with those that it lacks inserted.
func (s *solver) carryForward() [][]int {
	p, plan := s.problem, make([][]int, len(s.in.Booths))
	stays := func(j int) bool {
		return p.homes[j] != sim.NoBooth && !math.IsInf(p.Booths[p.homes[j]].PaintTimes[j], 1)
	}
	for k, sequence := range s.Earlier.Plan {
		for _, j := range sequence {
			if !s.Begun.Has(j) && stays(j) {
				plan[k] = append(plan[k], j)
			}
		}
	}
	var missing []int
	for j := range p.Orders {
		if !s.Begun.Has(j) && !stays(j) {
			missing = append(missing, j)
		}
	}
	lenient := *p // an order must go somewhere, even if no place keeps the deadlines
	lenient.deadlines = nil
	new(Annealer).Insert(&lenient, plan, missing)
	return plan
}

package duedate

import (
	"math"

	"dtalab/sim"
)

// edd is the rule of the earliest due date. It looks at neither weights nor setups when
// it picks a truck. Without due dates it takes the trucks in the order of arrival.
type edd struct{ dispatcher }

func (e *edd) Step(s *sim.Shop) {
	e.update(s)
	for i := 0; i < len(e.waiting) && len(e.free) > 0; {
		best, soonest := -1, math.Inf(1)
		for _, k := range e.free {
			if end := s.EndIfAssigned(k, e.waiting[i].Truck); end < soonest {
				best, soonest = k, end
			}
		}
		if best < 0 { // no free booth may paint it
			i++
			continue
		}
		e.assign(s, i, best)
	}
}

// Package greedy holds GREEDY, the rule that a practitioner would try first.
package greedy

import (
	"dtalab/algorithms/internal/family"
	"dtalab/algorithms/internal/view"
	"dtalab/sim"
)

// Algorithms returns GREEDY.
func Algorithms() []family.Algorithm {
	return []family.Algorithm{{
		Name: "GREEDY",
		Description: "the shortest open queue that ends in the truck's colour, " +
			"else the shortest open queue (not in the paper)",
		New: func(family.Values) sim.Policy { return new(policy) },

		HandlesBarredOrders: true,
	}}
}

type policy struct{ takers view.Takers }

func (p *policy) Reset(s *sim.Shop, _ *sim.Rand) { p.takers.Reset(s) }

func (*policy) HandChanged(*sim.Shop, int) {}

func (p *policy) Step(s *sim.Shop) {
	for i, truck := range s.Storage() {
		if k := shortestQueue(s, p.takers.Of(s, truck.Colour), truck); k >= 0 {
			s.Assign(i, k)
		} else if s.Open().Empty() {
			return
		}
	}
}

// shortestQueue returns the open booth with the fewest trucks, counting the one
// in hand, among those that end in a truck's colour, or among all if none does. The
// lowest number wins a tie. It returns -1 if none may paint the truck.
func shortestQueue(s *sim.Shop, open sim.BoothSet, truck sim.Truck) int {
	best, fewest, matched := -1, 0, false
	for k := range open.All() {
		if s.Features().Has(sim.BarredOrders) && !s.MayPaint(k, truck) {
			continue
		}
		matches, trucks := s.LastColour(k) == truck.Colour, s.QueueLen(k)
		if s.ColourInHand(k) != sim.NoColour {
			trucks++
		}
		if best < 0 || matches && !matched || matches == matched && trucks < fewest {
			best, fewest, matched = k, trucks, matches
		}
	}
	return best
}

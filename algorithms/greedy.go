package algorithms

import "dtalab/sim"

func greedyAlgorithm() Algorithm {
	return Algorithm{
		Name:        "GREEDY",
		Description: "the shortest open queue that ends in the truck's colour, else the shortest open queue (not in the paper)",
		New:         func(Values) sim.Policy { return greedy{} },
	}
}

// greedy is the rule that a practitioner would try first.
type greedy struct{}

func (greedy) Reset(*sim.Shop, *sim.Rand) {}

func (greedy) HandChanged(*sim.Shop, int) {}

func (greedy) Step(s *sim.Shop) {
	for i, truck := range s.Storage() {
		if s.Open().Empty() {
			return
		}
		s.Assign(i, shortestQueue(s, truck.Colour))
	}
}

// shortestQueue returns the open booth with the fewest trucks, counting the one
// in hand, among those that end in a colour, or among all if none does. The
// lowest number wins a tie.
func shortestQueue(s *sim.Shop, colour int) int {
	best, fewest, matched := -1, 0, false
	for k := range s.Open().All() {
		matches, trucks := s.LastColour(k) == colour, s.QueueLen(k)
		if s.ColourInHand(k) != sim.NoColour {
			trucks++
		}
		if best < 0 || matches && !matched || matches == matched && trucks < fewest {
			best, fewest, matched = k, trucks, matches
		}
	}
	return best
}

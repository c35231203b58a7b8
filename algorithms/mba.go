package algorithms

import (
	"math"

	"dtalab/sim"
)

func mbaAlgorithm() Algorithm {
	return Algorithm{
		Name:        "MBA",
		Description: "Morley's market: the highest bid wins (§3.1.1)",
		Parameters: []Parameter{
			{Name: "P", Max: 100, Default: 46}, // a factor of every bid, so it cannot change the winner
			{Name: "C", Max: 10_000, Default: 7200},
			{Name: "L", Max: 5, Default: 2.78},
			ownSetupOption(0),
		},
		New: func(v Values) sim.Policy {
			return &mba{auction: auction{ownSetup: v["own_setup"] != 0}, c: v["C"], toL: powers{exponent: v["L"]}}
		},
	}
}

// mba is the Market-Based Approach.
type mba struct {
	auction
	c   float64
	toL powers
}

func (m *mba) Step(s *sim.Shop) { offerAll(s, m.winner) }

func (m *mba) winner(s *sim.Shop, colour int) int {
	best, highest := noLead(), 0.0
	for k := range s.Open().All() {
		bid := 1.0
		if s.LastColour(k) == colour {
			bid += m.c // e(k, j) = 1
		}
		if deltaT := m.deltaT(s, k, colour); deltaT > 0 {
			bid /= m.toL.of(deltaT) // Eq. 2
		} else {
			bid = math.Inf(1)
		}
		if bid >= highest {
			best, highest = best.consider(m.leaders, k, ^costOf(bid)), bid // the higher the bid, the lower the cost
		}
	}
	if best.n > 1 {
		// Among equal bids, a booth that needs no setup wins, and among those the shortest queue.
		tied := m.leaders[:best.n]
		best = noLead()
		for _, k := range tied {
			rank := math.MaxInt32
			if s.LastColour(k) == colour {
				rank = s.QueueLen(k)
			}
			best = best.consider(m.leaders, k, uint64(rank))
		}
	}
	return m.anyLeader(best)
}

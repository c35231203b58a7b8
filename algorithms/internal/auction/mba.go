package auction

import (
	"math"

	"dtalab/algorithms/internal/family"
	"dtalab/sim"
)

func mbaAlgorithm() family.Algorithm {
	return family.Algorithm{
		Name:        "MBA",
		Description: "Morley's market: the highest bid wins (§3.1.1)",
		Parameters: []family.Parameter{
			// P is a factor of every bid, so it cannot change the winner.
			{Name: "P", Max: 100, Default: 46, Inert: true},
			{Name: "C", Max: 10_000, Default: 7200},
			{Name: "L", Max: 5, Default: 2.78},
			ownSetupOption(0),
		},
		New: func(v family.Values) sim.Policy {
			return &mba{
				auction: auction{ownSetup: v["own_setup"] != 0},
				c:       v["C"],
				toL:     powers{exponent: v["L"]},
			}
		},
	}
}

// mba is the Market-Based Approach.
type mba struct {
	auction
	c   float64
	toL powers
}

func (m *mba) Step(s *sim.Shop) { m.offerAll(s, m.winner) }

func (m *mba) winner(s *sim.Shop, truck *sim.Truck, open sim.BoothSet) int {
	colour := truck.Colour
	best, highest := noBid(), 0.0
	for k := range open.All() {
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
			best, highest = best.consider(m.tied, k, descending(bid)), bid
		}
	}
	if best.ties > 1 {
		// Among equal bids, a booth that needs no setup wins, and among those the shortest queue.
		tied := m.tied[:best.ties]
		best = noBid()
		for _, k := range tied {
			rank := math.MaxInt32
			if s.LastColour(k) == colour {
				rank = s.QueueLen(k)
			}
			best = best.consider(m.tied, k, uint64(rank))
		}
	}
	return m.breakTie(best)
}

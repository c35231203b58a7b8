package algorithms

import (
	"math"

	"dtalab/sim"
)

func abaAlgorithms() []Algorithm {
	variant := func(name, description string, dps bool, xi, phi, alpha, beta float64) Algorithm {
		return Algorithm{
			Name:        name,
			Description: description,
			Parameters: append([]Parameter{
				{Name: "xi", Max: 500, Default: xi},
				{Name: "phi", Max: 500, Default: phi},
				{Name: "alpha", Max: 100, Default: alpha},
				{Name: "beta", Max: 50, Default: beta},
				ownSetupOption(1),
			}, boundOptions()...),
			New: func(v Values) sim.Policy {
				return &aba{
					auction: auction{ownSetup: v["own_setup"] != 0}, bounds: boundsOf(v), dps: dps,
					xi: v["xi"], phi: v["phi"], alpha: v["alpha"], to2Beta: powers{exponent: 2 * v["beta"]},
				}
			},
		}
	}
	return []Algorithm{
		variant("ABA", "Campos's ants: the strongest response wins (§3.2.1)", false, 475, 67.5, 44.6, 2),
		variant("ABAc", "ABA with the DPS rule (§5.1)", true, 430, 450, 98, 2.95),
	}
}

// aba is the Ant-Based Approach.
type aba struct {
	auction
	bounds
	dps            bool
	xi, phi, alpha float64
	to2Beta        powers

	slowness   []float64    // by colour, then booth
	thresholds []abaHistory // likewise
	sold       []int        // by colour: trucks assigned
	bids       []abaBid     // room for every booth
}

// An abaHistory is θ as it stood after the booth last won a truck of the colour.
// Eq. 14 has only raised it since, so all its steps come to one multiplication.
type abaHistory struct {
	theta float64
	sold  int // at that time
}

type abaBid struct {
	booth, deltaT int
}

func (a *aba) Reset(s *sim.Shop, rng *sim.Rand) {
	a.auction.Reset(s, rng)
	a.slowness = slowness(a.slowness, s, a.dps)
	a.thresholds = filled(a.thresholds, s.Colours()*s.Booths(), abaHistory{theta: a.initial})
	a.sold = filled(a.sold, s.Colours(), 0)
	a.bids = filled(a.bids, s.Booths(), abaBid{})
}

func (a *aba) Step(s *sim.Shop) { offerAll(s, a.winner) }

func (a *aba) Threshold(s *sim.Shop, k, colour int) float64 {
	return a.after(a.thresholds[colour*s.Booths()+k], a.sold[colour])
}

func (a *aba) after(h abaHistory, sold int) float64 {
	return min(h.theta+float64(a.phi*float64(sold-h.sold)), a.max) // Eq. 14
}

// winner finds the highest response of Eq. 12. The stimulus is the same for
// every booth, so that is the booth with the least αθ² + ΔT^(2β).
func (a *aba) winner(s *sim.Shop, colour int) int {
	bids, shortest := a.bids[:0], math.MaxInt
	for k := range s.Open().All() {
		deltaT := a.deltaT(s, k, colour)
		bids, shortest = append(bids, abaBid{k, deltaT}), min(shortest, deltaT)
	}
	// With β up to 50, ΔT^(2β) can swallow αθ² in a sum, or overflow, and either
	// would make false ties. So its least value is taken off all.
	least := min(a.to2Beta.of(shortest), math.MaxFloat64)
	thresholds, slow, sold := a.thresholds[colour*s.Booths():], a.slowness[colour*s.Booths():], a.sold[colour]
	best := noLead()
	for _, bid := range bids {
		theta := a.after(thresholds[bid.booth], sold)
		cost := float64(a.alpha * theta * theta * slow[bid.booth])
		if bid.deltaT > shortest {
			cost += a.to2Beta.of(bid.deltaT) - least
		}
		best = best.consider(a.leaders, bid.booth, costOf(cost))
	}
	winner := a.anyLeader(best)
	a.sold[colour]++
	thresholds[winner] = abaHistory{a.clamp(a.after(thresholds[winner], sold) - a.xi), sold + 1} // Eq. 13
	return winner
}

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

	theta, slowness []float64 // by colour, then booth
}

func (a *aba) Reset(s *sim.Shop, rng *sim.Rand) {
	a.auction.Reset(s, rng)
	a.theta = filled(a.theta, s.Colours()*s.Booths(), a.initial)
	a.slowness = slowness(a.slowness, s, a.dps)
}

func (a *aba) Step(s *sim.Shop) { offerAll(s, a.winner) }

func (a *aba) Threshold(s *sim.Shop, k, colour int) float64 { return a.theta[colour*s.Booths()+k] }

// winner finds the highest response of Eq. 12. The stimulus is the same for
// every booth, so that is the booth with the least αθ² + ΔT^(2β).
func (a *aba) winner(s *sim.Shop, colour int) int {
	theta := a.theta[colour*s.Booths():][:s.Booths()]
	slow := a.slowness[colour*s.Booths():]
	var least reluctance
	for k := range s.Open().All() {
		deltaT := a.deltaT(s, k, colour)
		r := reluctance{float64(a.alpha * theta[k] * theta[k] * slow[k]), a.to2Beta.of(deltaT), deltaT}
		if a.consider(k, r.compare(least)) {
			least = r
		}
	}
	winner := a.close()

	lowered := max(theta[winner]-a.xi, a.min) // Eq. 13
	for k := range theta {
		if theta[k] < a.max {
			theta[k] = min(theta[k]+a.phi, a.max) // Eq. 14
		}
	}
	theta[winner] = lowered
	return winner
}

// A reluctance is αθ² + ΔT^(2β), kept as two terms. With β up to 50 the second
// can swallow the first in a sum, or overflow, and either would make false ties.
type reluctance struct {
	threshold, delay float64
	deltaT           int
}

func (r reluctance) compare(o reluctance) int {
	difference := r.threshold - o.threshold
	if r.delay != o.delay {
		difference += r.delay - o.delay
	} else if r.delay > math.MaxFloat64 && r.deltaT != o.deltaT {
		return r.deltaT - o.deltaT
	}
	switch {
	case difference < 0:
		return -1
	case difference > 0:
		return 1
	}
	return 0
}

package algorithms

import (
	"sync"

	"dtalab/sim"
)

// rareBids draws the bids of booths at θmax with one random number for each
// bid, where the plain way takes one for each refusal too.
//
// Such a booth refuses a truck of stimulus s with probability q = 1/(1 + s²/θmax²).
// For a uniform u, the chance that u ≤ q₁q₂...qₙ is q₁q₂...qₙ: exactly the chance
// of n independent refusals. So the next bid is the first offer at which
// u/(q₁q₂...qₙ) passes 1, whatever the trucks and steps in between, and a whole
// group of booths costs one multiplication.
type rareBids struct {
	level  float64 // u, divided by every q since the last bid
	invMax float64 // 1/θmax²
	growth *growthTable
}

// A growthTable holds 1/qⁿ by the number of booths n, then the stimulus.
type growthTable [65][512]float64

var growthTables sync.Map // by θmax; shared, as a table costs more than a run

func newRareBids(thetaMax float64) rareBids {
	r := rareBids{invMax: 1 / (thetaMax * thetaMax)}
	table, ok := growthTables.Load(thetaMax)
	if !ok {
		g := new(growthTable)
		for s := range g[0] {
			g[0][s] = 1
			for n := 1; n < len(g); n++ {
				g[n][s] = g[n-1][s] * r.factor(float64(s*s))
			}
		}
		table, _ = growthTables.LoadOrStore(thetaMax, g)
	}
	r.growth = table.(*growthTable)
	return r
}

// factor returns 1/q for a squared stimulus.
func (r *rareBids) factor(s2 float64) float64 { return 1 + float64(s2*r.invMax) }

func (r *rareBids) restart(rng *sim.Rand) { r.level = 1 - rng.Float64() }

// allRefuse makes an offer to n ≤ 64 booths at once if they all refuse it.
// Otherwise it changes nothing, and they must be asked one by one.
func (r *rareBids) allRefuse(stimulus, n int) bool {
	if stimulus >= len(r.growth[0]) {
		return false
	}
	level := r.level * r.growth[n][stimulus]
	if level > 1 {
		return false
	}
	r.level = level
	return true
}

// bids makes an offer to one booth.
func (r *rareBids) bids(s2 float64, rng *sim.Rand) bool {
	if r.level *= r.factor(s2); r.level <= 1 {
		return false
	}
	r.restart(rng)
	return true
}

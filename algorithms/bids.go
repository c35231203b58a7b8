package algorithms

import (
	"math/bits"
	"sync"

	"dtalab/sim"
)

// This file draws R-WASP's bids with one random number for each bid, where the
// plain way takes one for each refusal too.
//
// By Eqs. 15 and 24, a booth refuses a truck of stimulus s with the probability
// q = 1/(1 + s²/(θ² × slowness)). For a uniform u, the chance that u ≤ q₁q₂...qₙ
// is q₁q₂...qₙ: exactly the chance of n independent refusals. So the next bid
// comes at the first offer at which the level u/(q₁q₂...qₙ) passes 1, whatever
// the trucks and steps in between. And all the booths at θmax, which most are,
// cost one multiplication together.

// A growthTable holds 1/qⁿ at θmax and slowness 1, by the number of booths n and then s.
type growthTable [65][512]float64

var growthTables sync.Map // by θmax; shared, as a table costs more than a run

func growthAt(thetaMax float64) *growthTable {
	table, ok := growthTables.Load(thetaMax)
	if !ok {
		g := new(growthTable)
		for s := range g[0] {
			g[0][s] = 1
			for n := 1; n < len(g); n++ {
				g[n][s] = g[n-1][s] * (1 + float64(s*s)/(thetaMax*thetaMax))
			}
		}
		table, _ = growthTables.LoadOrStore(thetaMax, g)
	}
	return table.(*growthTable)
}

func freshLevel(rng *sim.Rand) float64 { return 1 - rng.Float64() }

// nextBid offers the trucks from position i on to the open booths, until one
// gets a bid. It returns the position of that truck, or len(trucks).
func (w *wing) nextBid(trucks []sim.Truck, i, now int, open uint64) int {
	colours, level, growth := w.colours, w.level, &w.growth[bits.OnesCount64(open)]
	for ; i < len(trucks); i++ {
		ct, stimulus := &colours[trucks[i].Colour], now-trucks[i].Release
		if ct.below&open == 0 && uint(stimulus) < uint(len(growth)) {
			if next := level * growth[stimulus]; next <= 1 {
				level = next
				continue
			}
		}
		w.level = level
		if w.bidders = w.bids(ct, open, stimulus); w.bidders != 0 {
			return i
		}
		level = w.level
	}
	w.level = level
	return i
}

// bids returns those of the open booths that bid for one truck.
func (w *wing) bids(ct *colourThresholds, open uint64, stimulus int) (bidders uint64) {
	s := float64(stimulus)
	s2 := float64(s * s)

	// Booths at θmin mostly bid, so each gets a draw of its own. The most common
	// offer of all is at s = θ, where that is one random bit.
	if atMin := open & ct.floor; s == w.min {
		bidders = atMin & w.rng.Uint64()
	} else {
		for odds := s2 + float64(w.min*w.min); atMin != 0; atMin &= atMin - 1 {
			bidders |= atMin & -atMin & -uint64(oneIf(w.rng.Float64()*odds < s2)) // Eq. 15
		}
	}

	// A slow booth refuses more often than the table says. So if the table says
	// that all refuse, they do; if not, they are asked one by one. The level that
	// is left then tells something of that outcome, and must be drawn again.
	atMax, next := open&^ct.below, 2.0
	if uint(stimulus) < uint(len(w.growth[0])) {
		next = w.level * w.growth[bits.OnesCount64(atMax)][stimulus]
	}
	if next > 1 {
		bidders |= w.ask(ct, atMax, s2)
		next = freshLevel(w.rng)
	}
	w.level = next

	if moving := open & ct.below &^ ct.floor; moving != 0 {
		bidders |= w.ask(ct, moving, s2)
	}
	return bidders
}

// ask offers a truck to booths one by one, and files those anew whose
// threshold has reached its bound.
func (w *wing) ask(ct *colourThresholds, booths uint64, s2 float64) (bidders uint64) {
	level := w.level
	for ; booths != 0; booths &= booths - 1 {
		k := bits.TrailingZeros64(booths)
		t, theta := &ct.trends[k], w.unclamped(ct, k)
		if theta > w.max {
			theta = w.max
			ct.below &^= booths & -booths
		} else if theta < w.min {
			if theta = w.min; t.slowness == 1 {
				ct.floor |= booths & -booths
			}
		}
		if level *= 1 + s2/(theta*theta*t.slowness); level > 1 { // Eqs. 15 and 24
			bidders |= booths & -booths
			level = freshLevel(w.rng)
		} else {
			t.base -= w.lessons[k].penalty // Eq. 23
		}
	}
	w.level = level
	return bidders
}

// refuse applies Eq. 23 for new trucks, for which Eq. 15 gives no chance of a bid.
func (w *wing) refuse(trucks []sim.Truck) {
	for _, truck := range trucks {
		ct := &w.colours[truck.Colour]
		for booths := w.resting &^ ct.floor; booths != 0; booths &= booths - 1 {
			ct.trends[bits.TrailingZeros64(booths)].base -= w.gamma
		}
	}
}

// oneIf spares a branch on a random outcome, which no processor could predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

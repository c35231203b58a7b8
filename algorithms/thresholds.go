package algorithms

import (
	"math/bits"
	"slices"

	"dtalab/sim"
)

// A wing is up to 64 booths, one word of a [sim.BoothSet], with their thresholds
// θ by Eqs. 16 to 18 and 23. It numbers its booths from 0.
//
// A threshold is brought up to date only when it is read. While a booth goes on
// learning one colour, or goes on resting, each of its thresholds moves one way
// only. Clamping after every step is then the same as clamping once, so n steps
// are one multiplication. And a threshold that has reached the bound that it
// moves towards needs no reading at all.
type wing struct {
	learning
	now     float64
	colours []colourThresholds
	lessons [64]lesson
	resting uint64 // the booths that learn no colour

	rng     *sim.Rand
	level   float64 // see bids.go
	bidders uint64  // for the truck at which nextBid stopped
}

// learning holds what all wings share.
type learning struct {
	bounds
	xi, phi, gamma float64
	decay          *idleDecay
	growth         *growthTable
}

// A lesson is what a booth is learning. The last three fields are 0 unless it rests.
type lesson struct {
	colour  int // or sim.NoColour
	since   int
	lost    float64 // by Eq. 18, from each of its thresholds
	penalty float64 // for a refusal, by Eq. 23
}

// colourThresholds are a wing's thresholds for one colour. The booths in neither
// set are at θmax. A booth may be late to leave below, or to join floor.
type colourThresholds struct {
	below  uint64 // θ may be below θmax
	floor  uint64 // of those: θ stays at θmin, and the slowness is 1
	trends [64]trend
}

// A trend is the course of one threshold since it last changed direction.
type trend struct {
	since    float64 // the step of that change
	base     float64 // θ at that step
	slope    float64 // what each step adds to it, by Eq. 16 or 17
	slowness float64 // the factor of Eq. 24
}

// reset starts a run, for the booths from first on.
func (w *wing) reset(s *sim.Shop, first int, slowness []float64) {
	booths := min(s.Booths()-first, 64)
	w.now, w.resting = 0, 1<<booths-1
	w.colours = slices.Grow(w.colours[:0], s.Colours())[:s.Colours()]
	for k := range booths {
		w.lessons[k] = lesson{colour: sim.NoColour, penalty: w.gamma}
		for c := range w.colours {
			w.colours[c].trends[k] = trend{base: w.initial, slowness: slowness[c*s.Booths()+first+k]}
			w.turn(&w.colours[c], k, 0, w.restLowers())
		}
	}
}

func (l *learning) restLowers() bool { return l.decay.delta > 0 || l.gamma > 0 }

// advance takes the wing to the Offer phase of a step.
func (w *wing) advance(now int) {
	w.now = float64(now)
	for booths := w.resting; booths != 0; booths &= booths - 1 {
		l := &w.lessons[bits.TrailingZeros64(booths)]
		l.lost = w.decay.after(now - l.since)
	}
}

// unclamped returns θ of booth k, before it is clamped.
func (w *wing) unclamped(ct *colourThresholds, k int) float64 {
	t := &ct.trends[k&63]
	return t.base + float64(t.slope*(w.now-t.since)) - w.lessons[k&63].lost
}

// learn makes booth k learn a colour, or rest, from this step's Learn phase on.
func (w *wing) learn(k, colour int) {
	if w.lessons[k&63].colour != colour {
		w.changeLesson(k&63, colour)
	}
}

func (w *wing) changeLesson(k, colour int) {
	if colour == sim.NoColour {
		for c := range w.colours {
			w.turn(&w.colours[c], k, 0, w.restLowers())
		}
		w.lessons[k] = lesson{colour: colour, since: int(w.now), penalty: w.gamma}
		w.resting |= 1 << k
		return
	}
	if before := w.lessons[k].colour; before != sim.NoColour {
		w.turn(&w.colours[before], k, w.phi, false) // Eq. 17; the others are rising already
	} else {
		for c := range w.colours {
			w.turn(&w.colours[c], k, w.phi, false)
		}
	}
	w.lessons[k] = lesson{colour: colour}
	w.resting &^= 1 << k
	w.turn(&w.colours[colour], k, -w.xi, w.xi > 0) // Eq. 16
}

// turn starts a new trend of one threshold, and files the booth in the sets.
func (w *wing) turn(ct *colourThresholds, k int, slope float64, falls bool) {
	t, booth, theta := &ct.trends[k&63], uint64(1)<<(k&63), w.unclamped(ct, k)
	below, floor := ct.below|booth, ct.floor&^booth
	if theta >= w.max {
		if theta = w.max; !falls {
			below &^= booth
		}
	} else if theta <= w.min {
		if theta = w.min; slope <= 0 && t.slowness == 1 {
			floor |= booth
		}
	}
	t.since, t.base, t.slope, ct.below, ct.floor = w.now, theta, slope, below, floor
}

// idleDecay tabulates δ + δ² + ... + δ^t, all that Eq. 18 takes off in t idle steps.
type idleDecay struct {
	delta, power float64
	enough       float64 // a sum that takes any threshold to θmin
	sums         []float64
	complete     bool // no later sum has another effect than the last; so δ^t never overflows
}

func (d *idleDecay) after(steps int) float64 {
	for steps >= len(d.sums) && !d.complete {
		last := d.sums[len(d.sums)-1]
		d.power = float64(d.power * d.delta)
		d.sums = append(d.sums, last+d.power)
		d.complete = last >= d.enough || last+d.power == last
	}
	return d.sums[min(steps, len(d.sums)-1)]
}

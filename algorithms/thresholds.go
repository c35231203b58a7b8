package algorithms

import "dtalab/sim"

// thresholds are R-WASP's θ, by Eqs. 16 to 18, brought up to date only when read.
//
// While a booth goes on learning one colour, or goes on being idle, each of its
// thresholds moves one way only. Clamping after every step is then the same as
// clamping once, so n steps are one multiplication.
type thresholds struct {
	bounds
	xi, phi float64
	decay   idleDecay

	lessons []lesson  // by booth
	base    []float64 // by colour, then booth: θ when the booth's lesson began
	below   []uint64  // by colour, a bit set: the working booths whose θ may be below θmax
	words   int       // of one such set
}

// A lesson is what a booth has been learning, and since which step.
type lesson struct{ colour, since int } // the colour is sim.NoColour for an idle booth

func newThresholds(b bounds, xi, phi, delta float64) thresholds {
	return thresholds{bounds: b, xi: xi, phi: phi, decay: idleDecay{delta: delta, power: 1, enough: b.max, sums: []float64{0}}}
}

func (t *thresholds) reset(booths, colours int) {
	t.words = (booths + 63) / 64
	t.lessons = filled(t.lessons, booths, lesson{colour: sim.NoColour})
	t.base = filled(t.base, colours*booths, t.initial)
	t.below = filled(t.below, colours*t.words, 0)
}

// lowered returns word w of a set that holds every working booth whose
// threshold for a colour is below θmax.
func (t *thresholds) lowered(colour, w int) uint64 { return t.below[colour*t.words+w] }

// at returns θ of booth k for a colour, before the Learn phase of step now.
func (t *thresholds) at(k, colour, now int) float64 {
	l, base := t.lessons[k], t.base[colour*len(t.lessons)+k]
	steps := now - l.since
	switch l.colour {
	case colour:
		return max(base-float64(t.xi*float64(steps)), t.min) // Eq. 16
	case sim.NoColour:
		return max(base-t.decay.after(steps), t.min) // Eq. 18
	}
	if theta := base + float64(t.phi*float64(steps)); theta < t.max { // Eq. 17
		return theta
	}
	t.below[colour*t.words+k>>6] &^= 1 << (k & 63) // it stays there until the lesson changes
	return t.max
}

// learn makes booth k learn a colour, or be idle, from the Learn phase of step now on.
func (t *thresholds) learn(k, colour, now int) {
	if t.lessons[k].colour != colour {
		t.changeLesson(k, colour, now)
	}
}

func (t *thresholds) changeLesson(k, colour, now int) {
	for c, i := 0, k; i < len(t.base); c, i = c+1, i+len(t.lessons) {
		t.base[i] = t.at(k, c, now)
		if t.base[i] < t.max || c == colour {
			t.below[c*t.words+k>>6] |= 1 << (k & 63)
		}
	}
	t.lessons[k] = lesson{colour, now}
}

// lower takes an amount off a threshold of an idle booth. An idle booth's
// thresholds only fall, so it does not matter when in the lesson that is done.
func (t *thresholds) lower(k, colour int, amount float64, now int) {
	t.learn(k, sim.NoColour, now)
	t.base[colour*len(t.lessons)+k] -= amount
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

package search

import (
	"math"
	"slices"
)

// Where every order needs a setup, good plans are separated by plans that are far worse, and single
// moves stop crossing them long before the best is found. A hop crosses them: it ruins a part of the
// plan by a move that is made whatever it costs, and then descends to a local optimum around the
// places that have changed. Annealing then accepts or undoes the hop as a whole.
type hop struct {
	focus   []int   // orders around which the descent has still to look
	touched []*line // with their sequences before the hop in line.before
	rise    float64
}

// ruins are the kinds of move that begin a hop. No single link undoes them.
var ruins = [...]kind{
	{anyOrder, fewOrders, sameTime, swap},
	{anyOrder, fewOrders, anyBooth, swap},
	{anyOrder, colourRun, sameTime, swap},
}

// tryHops is [Annealer.try] with hops for moves.
func (a *Annealer) tryHops(steps int, temperature float64) {
	a.aim()
	for h := &a.hop; a.steps < steps; {
		k := ruins[a.rng.IntN(len(ruins))]
		if !a.propose(k, a.randomOrder(), math.MaxFloat64) || !a.risesAtMost(math.MaxFloat64) {
			continue
		}
		h.touched, h.focus, h.rise = h.touched[:0], h.focus[:0], 0
		a.applyInHop()
		for len(h.focus) > 0 {
			i := a.rng.IntN(len(h.focus))
			j := h.focus[i]
			h.focus = slices.Delete(h.focus, i, i+1)
			a.improveAround(j)
		}
		if h.rise <= a.allowance(temperature) {
			a.saveIfBest()
			continue
		}
		for _, l := range h.touched {
			l.sequence = append(l.sequence[:0], l.before...)
			l.refresh(0)
			a.locate(l, 0)
			a.steps += 2 * len(l.sequence)
		}
	}
}

// improveAround makes the first of some moves of an order that lowers the cost.
func (a *Annealer) improveAround(j int) {
	const tries, leastGain = 15, 1e-6
	for range tries {
		if a.propose(a.mix.draw(a.rng.Float64()), j, -leastGain) && a.risesAtMost(-leastGain) {
			a.applyInHop()
			return
		}
	}
}

// applyInHop makes the move, and brings the orders that it gives new successors into focus.
func (a *Annealer) applyInHop() {
	h := &a.hop
	for i := range a.move.lines {
		e := &a.move.edits[i]
		if l := e.line; !slices.Contains(h.touched, l) {
			l.before, h.touched = append(l.before[:0], l.sequence...), append(h.touched, l)
		}
		for _, b := range [...]block{{e.line, 0, e.from}, e.pieces[0], e.pieces[1], e.pieces[2]} {
			if b.length() > 0 && !slices.Contains(h.focus, b.line.sequence[b.to-1]) {
				h.focus = append(h.focus, b.line.sequence[b.to-1])
			}
		}
	}
	h.rise += a.move.rise()
	a.apply()
}

package search

import (
	"math"
	"slices"
)

// Good plans are separated by plans that are far worse, and single moves stop crossing them long
// before the best is found. A hop crosses them: it ruins a part of the plan by a move that may cost
// much, and then descends to a local optimum. Annealing then accepts or undoes the hop as a whole.
type hop struct {
	focus   []int   // orders that have got a new successor
	touched []*line // with their sequences before the hop in line.before
	rise    float64
}

// A hopper is a way to hop that suits one kind of shop.
type hopper struct {
	ruins    []kind
	mostRise float64                        // of a ruin
	promises func(a *Annealer) bool         // whether the ruin that has been costed is worth a descent
	descend  func(a *Annealer, aim float64) // the hop is accepted if its rise ends at or below the aim
}

// amongOrders is for shops in which every order needs a setup. No single link undoes its ruins.
var amongOrders = &hopper{
	ruins: []kind{
		{anyOrder, fewOrders, sameTime, swap},
		{anyOrder, fewOrders, anyBooth, swap},
		{anyOrder, colourRun, sameTime, swap},
	},
	mostRise: math.MaxFloat64,
	promises: func(*Annealer) bool { return true },
	descend:  (*Annealer).descendInFocus,
}

// amongRuns is for shops whose colours come in runs. A run that moves makes many orders late, so its
// worth shows only once single orders have been sorted and shared out anew.
var amongRuns = &hopper{
	ruins: []kind{
		{anyOrder, colourRun, sameColour, evenSwap},
		{anyOrder, colourRun, sameColour, evenSwap},
		{anyOrder, colourRun, sameColour, beside},
		{anyOrder, colourRun, sameTime, evenSwap},
		{anyOrder, colourRun, sameTime, swap},
		{anyOrder, colourRun, sameTime, beside},
		{anyOrder, fewRuns, sameTime, evenSwap},
		{anyOrder, oneOrder, sameTime, swapTails},
	},
	mostRise: 80,
	promises: (*Annealer).keepsSetupsLow,
	descend:  (*Annealer).descendInLines,
}

// tryHops is [Annealer.try] with hops for moves.
func (a *Annealer) tryHops(by *hopper, steps int, temperature float64) {
	a.aim()
	for h := &a.hop; a.steps < steps; {
		k := by.ruins[a.rng.IntN(len(by.ruins))]
		if !a.propose(k, a.randomOrder(), by.mostRise) || !a.risesAtMost(by.mostRise) || !by.promises(a) {
			continue
		}
		h.touched, h.focus, h.rise = h.touched[:0], h.focus[:0], 0
		a.applyInHop()
		limit := a.allowance(temperature)
		if by.descend(a, limit); h.rise <= limit {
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

// leastGain keeps a descent from going round in circles by rounding.
const leastGain = 1e-6

// improve makes a move of some kind around order j, if that lowers the cost.
func (a *Annealer) improve(k kind, j int) bool {
	gains := a.propose(k, j, -leastGain) && a.risesAtMost(-leastGain)
	if gains {
		a.applyInHop()
	}
	return gains
}

// descendInFocus tries some moves around each order in focus, until none is left.
func (a *Annealer) descendInFocus(float64) {
	const tries = 15
	for h := &a.hop; len(h.focus) > 0; {
		i := a.rng.IntN(len(h.focus))
		j := h.focus[i]
		h.focus = slices.Delete(h.focus, i, i+1)
		for range tries {
			if a.improve(a.mix.draw(a.rng.Float64()), j) {
				break
			}
		}
	}
}

// keepsSetupsLow reports whether the move that has been costed adds at most half a setup's time,
// and is more than an exchange of equals.
func (a *Annealer) keepsSetupsLow() bool {
	added := 0.0
	for i := range a.move.lines {
		e := &a.move.edits[i]
		added += e.state.setups - e.line.stops[e.next].setups
	}
	changesNothing := math.Abs(added) < leastGain && math.Abs(a.move.rise()) < leastGain
	return 2*added <= a.scale.setup && !changesNothing
}

// repairs are the kinds of move that sort and share out the orders of a colour.
var repairs = [...]kind{
	{anyOrder, oneOrder, sameColour, beside},
	{anyOrder, oneOrder, sameColour, swap},
	{anyOrder, oneOrder, sameColour, toBest},
	{costlyOrder, oneOrder, sameColour, beside},
	{costlyOrder, oneOrder, sameColour, swap},
	{costlyOrder, oneOrder, sameBooth, toBest},
}

// descendInLines tries batches of repairs anywhere in the lines that have changed. It gives up when
// the recent gains, kept up for a few more batches, would not reach the aim, or are too small to matter.
func (a *Annealer) descendInLines(aim float64) {
	const batch, batchesAhead, smallGain = 50, 4, 0.1
	h := &a.hop
	recent := float64(math.Abs(h.rise)/batchesAhead) + smallGain // enough for a first batch
	for recent*batchesAhead > max(h.rise-aim, smallGain) {
		before := h.rise
		for range batch {
			if l := h.touched[a.rng.IntN(len(h.touched))]; len(l.sequence) > 0 {
				a.improve(repairs[a.rng.IntN(len(repairs))], l.sequence[a.rng.IntN(len(l.sequence))])
			}
		}
		recent = float64(recent/2) + (before - h.rise)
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

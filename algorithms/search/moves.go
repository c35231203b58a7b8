package search

import (
	"math"
	"slices"
)

// gap returns the empty block before a place.
func (l *line) gap(i int) block { return block{l, i, i} }

// runAround returns the run of one colour that holds place i of a line.
func (a *Annealer) runAround(l *line, i int) block {
	run, colour := block{l, i, i + 1}, l.colourAt(i)
	for run.from > 0 && l.colourAt(run.from-1) == colour {
		run.from--
	}
	for run.to < len(l.sequence) && l.colourAt(run.to) == colour {
		run.to++
	}
	a.steps += run.length() / 4
	return run
}

// exchange makes m the move in which two blocks change places. It reports false
// if they overlap, or if nothing would change.
func (m *move) exchange(x, y block) bool {
	if x.line != y.line {
		m.lines = 2
		m.edits[0].replace(x, y, x.from)
		m.edits[1].replace(y, x, y.from)
		return true
	}
	if y.to <= x.from {
		x, y = y, x
	}
	if x.to > y.from || x.to == y.from && (x.from == x.to || y.from == y.to) {
		return false
	}
	m.lines = 1
	m.edits[0].block = block{x.line, x.from, y.to}
	m.edits[0].pieces = [3]block{y, {x.line, x.to, y.from}, x}
	return true
}

// replace makes e the edit that takes a block out of its line, and puts a block of another
// line before one of the places that are left.
func (e *edit) replace(out, in block, at int) {
	l := out.line
	if at <= out.from {
		e.block, e.pieces = block{l, at, out.to}, [3]block{in, {l, at, out.from}}
	} else {
		e.block, e.pieces = block{l, out.from, at}, [3]block{{l, out.to, at}, in}
	}
}

// bestPlace returns the place near another before which a block seems to cost least, in
// the line from which the block out is taken. It estimates each in constant time, by the
// change in setups, the tangent of the orders that follow, and the block's first order.
func (a *Annealer) bestPlace(out, in block, near int) int {
	const reach = 12
	l, p := out.line, &a.prices
	length := 0.0
	for _, j := range in.orders() {
		length += l.PaintTimes[j]
	}
	j := in.line.sequence[in.from]
	first, lastColour, paintTime := &a.orders[j], in.line.colourAt(in.to-1), l.PaintTimes[j]
	setupPrice := a.workPrice + a.setupPrice + p.setupTime + p.setups/a.scale.setup
	count := float64(in.length())
	freed := l.stops[out.to].work - l.stops[out.from].work

	n, best, least := len(l.sequence), out.from, math.MaxFloat64
	low, high := max(near-reach, 0), min(near+reach, n)
	a.steps += 4 + 2*(high-low)
	for at := low; at <= high; at++ {
		if at > out.from && at <= out.to || at == out.from && in == out {
			continue
		}
		before, next := &l.stops[at], at
		setup := l.change(before.colour, first.colour)
		added := setup
		if at == out.from {
			if next = out.to; next < n {
				added += l.change(lastColour, l.colourAt(next)) - l.change(before.colour, l.colourAt(next))
			}
		} else if at < n {
			added += l.change(lastColour, l.colourAt(at)) - l.stops[at+1].setup
		}
		cost := float64(setupPrice * added)
		if p.overtime == 0 || first.release > 0 {
			free, rest := before.end, &l.stops[next]
			if at > out.from {
				free -= freed
			}
			idle := max(first.release-free, 0)
			end := free + idle + setup + paintTime
			own := float64(p.ends * end)
			if end > first.due {
				own += p.late + float64(float64(p.tardiness*first.weight)*(end-first.due))
			}
			cost += float64(count*own) + float64(idle*(a.workPrice+p.overtime)) +
				float64((idle+added+length)*(l.stops[rest.reach].delay-rest.delay))
		}
		// Among equal places, the sequence of the due dates leaves the most slack.
		if cost < least || cost == least && at > 0 && a.orders[l.sequence[at-1]].due <= first.due {
			best, least = at, cost
		}
	}
	return best
}

// apply makes the move.
func (a *Annealer) apply() {
	edits := a.move.edits[:a.move.lines]
	for i := range edits { // the pieces lie in the sequences that are about to change
		a.scratch[i] = a.scratch[i][:0]
		for _, piece := range edits[i].pieces {
			if piece.length() > 0 {
				a.scratch[i] = append(a.scratch[i], piece.orders()...)
			}
		}
	}
	for i := range edits {
		l, from, to := edits[i].line, edits[i].from, edits[i].to
		l.sequence, l.unsaved = slices.Replace(l.sequence, from, to, a.scratch[i]...), true
		l.refresh(from)
		a.locate(l, from)
		a.steps += 12 + 2*(len(l.sequence)-from)
	}
}

// wastesSlack reports whether a move that has been costed gains nothing, and only puts an order
// ahead of one that is due sooner. Most sequences of orders that are on time cost the same, but
// if they drifted at random, many orders would be only just on time, and any delay would be dear.
func (a *Annealer) wastesSlack() bool {
	e := &a.move.edits[0]
	const rounding = 1e-11
	if a.prices.tardiness+a.prices.late == 0 || a.move.lines == 2 || math.Abs(e.rise) > rounding {
		return false
	}
	forward := e.pieces[0]
	if forward.length() == 0 {
		forward = e.pieces[1]
	}
	sequence, savesTime := e.line.sequence, e.state.end < e.line.stops[e.next].end-tolerance(e.state.end)
	return !savesTime && a.orders[sequence[forward.from]].due > a.orders[sequence[e.from]].due
}

package search

import "math"

// A block is the places from up to to of a line. It may be empty.
type block struct {
	line     *line
	from, to int
}

func (b block) orders() []int { return b.line.sequence[b.from:b.to] }

func (b block) length() int { return b.to - b.from }

// skip advances a state, which has just painted the order before a block of its own line,
// over that block in constant time. The clock, work and value that it leaves are lower
// bounds on those of paint.
//
// The block keeps its setups, and is only shifted in time. Its cost is a convex function
// of the shift, but for the leaps that stop.haste allows for, so the tangent at no shift
// is a lower bound. The shift may be lost where the booth waits for a release.
func (l *line) skip(s *state, from, to int) {
	old, last := &l.stops[from], &l.stops[to]
	shift, reach := s.clock()-old.clock(), min(int(old.reach), to)
	s.value += last.value - old.value
	s.work += last.work - old.work
	s.setups += last.setups - old.setups
	// A shorter run may need one cleaning less, and a longer one may have it before a wait.
	if old.cleans && (s.run < old.run || s.run > old.run && reach < to) {
		if reach < to {
			shift, reach = min(shift, 0), to
		}
		shift -= l.Cleaning
		s.work, s.setups, s.value = s.work-l.Cleaning, s.setups-l.Cleaning, s.value-l.cleaningPrice()
	}
	if reached := &l.stops[reach]; shift > 0 {
		s.value += float64(shift * (reached.delay - old.delay))
	} else if saved := float64(-shift * (reached.haste - old.haste)); saved < reached.value-old.value {
		s.value -= saved
	} else {
		s.value -= reached.value - old.value
	}
	if reach < to {
		shift = 0
	}
	run := last.run
	if s.run != old.run {
		run = 0
	}
	s.end, s.colour, s.run = last.clock()+shift+s.paused, last.colour, run
}

// An edit gives a line some pieces of sequences at the place from, and goes on with its
// old sequence at the place to.
type edit struct {
	block
	pieces [3]block

	// An edit is costed step by step, and only as far as is needed to refuse it.
	state  state   // the new state before the place next
	next   int     // the first place of the old sequence that is still to be painted
	stride int     // how many orders the next step paints
	rough  bool    // a piece was skipped, so the state is only a bound
	rise   float64 // the rise in cost if exact is set, and otherwise a lower bound on it
	exact  bool
}

// begin costs the pieces, roughly if it may, and takes the first step.
func (a *Annealer) begin(e *edit, roughly bool) {
	l := e.line
	e.state, e.next, e.stride, e.rough = l.stops[e.from].state, e.to, 1, false
	for i := range e.pieces {
		piece := &e.pieces[i]
		switch n := piece.to - piece.from; {
		case n == 0:
		case n > 2 && roughly && piece.line == l:
			l.paint(&e.state, l.sequence[piece.from:piece.from+1], nil)
			l.skip(&e.state, piece.from+1, piece.to)
			e.rough = true
			a.steps += 4
		default:
			l.paint(&e.state, piece.orders(), nil)
			a.steps += 2 + n
		}
	}
	a.step(e)
}

// step paints more of the line's unchanged rest, and tightens the bound.
func (a *Annealer) step(e *edit) {
	l, s, n := e.line, &e.state, len(e.line.sequence)
	until := min(e.next+e.stride, n)
	l.paint(s, l.sequence[e.next:until], nil)
	a.steps += 5 + until - e.next
	e.next, e.stride = until, 3*e.stride+1

	old, final := &l.stops[until], *s
	sameTime := math.Abs(s.end-old.end) <= 1e-15*old.end && s.upcoming == old.upcoming
	unshifted := sameTime && (s.run == old.run || l.MaxRun == 0)
	if until < n {
		l.skip(&final, until, n)
	}
	e.rise = a.cost(l, &final) - a.cost(l, &l.stops[n].state)
	e.exact = !e.rough && (until == n || unshifted)
}

// cost returns the price of a line that ends in some state.
func (a *Annealer) cost(l *line, final *state) float64 {
	cost := final.value + float64(a.workPrice*final.work) + float64(a.setupPrice*final.setups)
	if a.prices.overtime > 0 {
		cost += float64(a.prices.overtime * max(final.clock()-l.target, 0))
	}
	return cost
}

// A move changes one line or two.
type move struct {
	edits [2]edit
	lines int
}

func (m *move) rise() float64 { return m.edits[0].rise + m.edits[1].rise }

// risesAtMost reports whether the move raises the cost by no more than a limit.
func (a *Annealer) risesAtMost(limit float64) bool {
	x, y := &a.move.edits[0], &a.move.edits[1]
	if a.begin(x, true); a.move.lines == 2 {
		a.begin(y, true)
	} else {
		y.rise, y.exact = 0, true
	}
	for x.rise+y.rise <= limit {
		e := y
		switch {
		case x.exact && y.exact:
			return true
		case y.exact || !x.exact && x.next-x.to < y.next-y.to:
			e = x
		}
		if e.rough {
			a.begin(e, false)
		} else {
			a.step(e)
		}
	}
	return false
}

package search

import "math"

// Prices turn a booth's measures into the one number that annealing lowers. A
// plan's cost is the sum of its booths' costs, which is why the makespan takes
// the form of overtime: the time by which a booth ends after a target.
type prices struct {
	tardiness, late, ends, setups, setupTime, paintTime float64
	overtime, target, moved                             float64
}

// plus returns p with a multiple of q added, and with the target of p.
func (p prices) plus(factor float64, q prices) prices {
	p.tardiness += float64(factor * q.tardiness)
	p.late += float64(factor * q.late)
	p.ends += float64(factor * q.ends)
	p.setups += float64(factor * q.setups)
	p.setupTime += float64(factor * q.setupTime)
	p.paintTime += float64(factor * q.paintTime)
	return p
}

// between returns the price of what happened from one state to another, but for overtime.
func (p *prices) between(from, to *state) float64 {
	return float64(p.tardiness*(to.tardiness-from.tardiness)) +
		float64(p.late*float64(to.late-from.late)) +
		float64(p.moved*float64(to.moved-from.moved)) +
		float64(p.ends*(to.ends-from.ends)) +
		float64(p.setups*float64(to.setups-from.setups)) +
		float64(p.setupTime*(to.setupTime-from.setupTime)) +
		float64(p.paintTime*(to.paintTime-from.paintTime))
}

// overtimeBetween returns the price of moving a booth's end from one time to another.
func (p *prices) overtimeBetween(from, to float64) float64 {
	if p.overtime == 0 {
		return 0
	}
	return float64(p.overtime * (max(to, p.target) - max(from, p.target)))
}

// An edit replaces the places from up to to of a line by some pieces of sequences.
type edit struct {
	line     *line
	from, to int
	pieces   [3][]int

	// An edit is costed step by step, and only as far as is needed to refuse it.
	next   int     // the first place of the old sequence that is still to be painted
	state  state   // the new state before that place
	rise   float64 // the rise in cost if exact is set, and otherwise a lower bound on it
	exact  bool
	stride int // how many orders the next step paints
}

// begin costs the new pieces and the order after them. It reports whether the
// booth can paint them all.
func (e *edit) begin(p *prices) bool {
	l := e.line
	e.state, e.next, e.stride = l.states[e.from], e.to, 1
	for i := range e.pieces {
		if len(e.pieces[i]) > 0 {
			l.paint(&e.state, e.pieces[i], nil)
		}
	}
	if e.state.end > math.MaxFloat64 {
		return false
	}
	e.step(p)
	return true
}

// step paints more of the line's unchanged rest, and tightens the bound.
//
// Once the new state differs from the old one only by a shift in time, the rest
// keeps its setups, and its cost is a convex function of that shift. The tangent
// at no shift, whose slope the line's knockOn holds, is then a lower bound.
func (e *edit) step(p *prices) {
	l, s := e.line, &e.state
	until := min(e.next+e.stride, len(l.sequence))
	l.paint(s, l.sequence[e.next:until], nil)
	e.next, e.stride = until, 4*e.stride

	if s.end > math.MaxFloat64 {
		e.rise, e.exact = math.Inf(1), true
		return
	}
	old, end := &l.states[until], l.final().end
	shift := s.end - old.end
	e.rise = p.between(old, s)
	if e.exact = until == len(l.sequence); e.exact {
		e.rise += p.overtimeBetween(end, s.end)
		return
	}
	onlyShifted := (s.run == old.run || l.MaxRun == 0) && s.upcomingDowntime == old.upcomingDowntime
	// An earlier start may save a whole night, or a late order, at one stroke.
	mayLeap := shift < 0 && (p.late > 0 || old.upcomingDowntime < l.final().upcomingDowntime)
	if !onlyShifted || mayLeap {
		e.rise = math.Inf(-1)
		return
	}
	k := &l.knockOn[until]
	e.rise += float64(shift * (float64(p.tardiness*k.lateWeight) + float64(p.ends*k.orders)))
	if k.last {
		e.rise += p.overtimeBetween(end, end+shift)
	}
	e.exact = shift == 0
}

// A move changes one line or two.
type move struct {
	edits [2]edit
	lines int
}

// risesAtMost reports whether a move raises the cost by no more than a limit.
func (m *move) risesAtMost(limit float64, p *prices) bool {
	a, b := &m.edits[0], &m.edits[1]
	if m.lines == 1 {
		b.rise, b.exact = 0, true
	} else if !b.begin(p) {
		return false
	}
	if !a.begin(p) {
		return false
	}
	for a.rise+b.rise <= limit {
		switch {
		case a.exact && b.exact:
			return true
		case b.exact || !a.exact && a.rise < b.rise: // the lower bound is the less certain
			a.step(p)
		default:
			b.step(p)
		}
	}
	return false
}

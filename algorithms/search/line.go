package search

import (
	"math"
	"slices"

	"dtalab/sim"
)

// A line is one booth's sequence of orders, with the state before each of them,
// so that a change can be costed from the place where it begins.
type line struct {
	*Booth
	number   int32
	orders   []Order
	problem  *Problem
	sequence []int
	states   []state // states[i] is before sequence[i], and the last is after all
	knockOn  []knockOn
	unsaved  bool // it has changed since the best plan was saved
}

// A state is a booth after some orders, with the sums of their measures.
type state struct {
	end                           float64
	tardiness, ends               float64 // weighted; the sum of the orders' ends
	setupTime, paintTime          float64
	late, setups, moved           int32
	colour, run, upcomingDowntime int32
}

// A knockOn describes the orders that a short delay at one place would delay as
// well: those up to the next one for which the booth has to wait anyway.
type knockOn struct {
	orders, lateWeight float64
	last               bool // the line's last order is among them
}

// tolerance keeps rounding from making an order late or putting it behind a pause.
func tolerance(t float64) float64 { return 1e-9 + float64(1e-14*t) }

func (l *line) reset(b *Booth, p *Problem, sequence []int) {
	l.Booth, l.problem, l.orders, l.unsaved = b, p, p.Orders, true
	l.sequence = append(l.sequence[:0], sequence...)
	l.states = append(l.states[:0],
		state{end: b.State.Free, colour: int32(b.State.Colour), run: int32(b.State.Run)})
	l.refresh(0)
}

func (l *line) final() *state { return &l.states[len(l.sequence)] }

func (l *line) colourAt(i int) int32 { return l.states[i+1].colour }

// refresh recomputes what follows from the sequence, which has changed from a place on.
func (l *line) refresh(from int) {
	n := len(l.sequence)
	l.states = slices.Grow(l.states[:from+1], n-from)[:n+1]
	l.knockOn = slices.Grow(l.knockOn[:0], n+1)[:n+1]
	s := l.states[from]
	l.paint(&s, l.sequence[from:], l.states[from+1:])

	k := knockOn{last: true}
	l.knockOn[n] = k
	for i := n - 1; i >= 0; i-- {
		order := &l.orders[l.sequence[i]]
		k.orders++
		if l.states[i+1].late > l.states[i].late {
			k.lateWeight += order.Weight
		}
		if order.Release > l.states[i].end {
			k = knockOn{}
		}
		l.knockOn[i] = k
	}
}

// paint advances a state over some orders, and keeps the state after each in
// record unless that is nil. It is the search's inner loop, and follows the rules
// of [sim.Timing.Next]. An order that the booth cannot paint makes the end +Inf.
func (l *line) paint(s *state, sequence []int, record []state) {
	b := l.Booth
	for i, j := range sequence {
		order := &l.orders[j]
		setup := 0.0
		switch colour := int32(order.Colour); {
		case colour == s.colour:
			if int(s.run) >= b.MaxRun && b.MaxRun > 0 {
				setup, s.run = b.Cleaning, 0
				s.setups++
			}
		case s.colour == sim.NoColour:
			setup, s.colour, s.run = b.FirstSetup, colour, 0
		default:
			if setup = b.Setup; b.Setups != nil {
				setup = b.Setups[s.colour][colour]
			}
			s.colour, s.run = colour, 0
			s.setups++
		}
		s.run++

		ready, paintTime := s.end, b.PaintTimes[j]
		if order.Release > ready {
			ready = order.Release
		}
		end := ready + (setup + paintTime)
		if next := int(s.upcomingDowntime); next < len(b.Downtime) && end > b.Downtime[next].Start {
			end = s.pause(b.Downtime, ready, setup+paintTime)
		}
		if deadlines := l.problem.deadlines; deadlines != nil && end-deadlines[j] > tolerance(end) {
			end = math.Inf(1)
		}
		if homes := l.problem.homes; homes != nil && homes[j] != sim.NoBooth && homes[j] != l.number {
			s.moved++
		}
		s.end = end
		s.ends += end
		s.setupTime += setup
		s.paintTime += paintTime
		if late := end - order.Due; late > 0 && late > tolerance(end) {
			s.late++
			s.tardiness += float64(order.Weight * late)
		}
		if record != nil {
			record[i] = *s
		}
	}
}

// pause returns the end of some work that meets downtime, and moves past that downtime.
func (s *state) pause(downtime []sim.Interval, ready, work float64) float64 {
	for _, down := range downtime[s.upcomingDowntime:] {
		if ready+work <= down.Start+tolerance(down.Start) {
			break
		}
		if down.End > ready {
			work -= max(down.Start-ready, 0)
			ready = down.End
		}
		s.upcomingDowntime++
	}
	return ready + work
}

// runAround returns the places of the run of one colour that holds place i.
func (l *line) runAround(i int) (from, to int) {
	colour := l.colourAt(i)
	for from = i; from > 0 && l.colourAt(from-1) == colour; {
		from--
	}
	for to = i + 1; to < len(l.sequence) && l.colourAt(to) == colour; {
		to++
	}
	return from, to
}

package search

import (
	"math"
	"slices"

	"dtalab/sim"
)

// An order is an [Order] with all else that its cost depends on.
type order struct {
	release, due, weight float64
	deadline             float64 // finite, so that an order which takes for ever misses it
	colour               int32
	home                 int32 // its booth in the earlier plan, or sim.NoBooth
}

// A line is one booth's sequence of orders, with the state before each of them,
// so that a change can be costed from the place where it begins.
type line struct {
	*Booth
	number   int32 // of the booth
	orders   []order
	prices   *prices
	sequence []int
	before   []int   // the sequence before the present hop
	stops    []stop  // stops[i] is before sequence[i], and the last is after all
	target   float64 // the working time after which overtime begins
	unsaved  bool    // it has changed since the best plan was saved
}

// A state is a booth after some orders.
type state struct {
	end    float64
	paused float64 // the length of the downtime before Downtime[upcoming]
	work   float64 // the time for setups and painting
	setups float64 // the part of that for setups
	value  float64 // the price of the orders, without those of work and overtime

	colour, run, upcoming int32
}

// clock returns the working time at the end. A delay pushes all the orders that follow
// by the same working time, whatever downtime lies between them.
func (s *state) clock() float64 { return s.end - s.paused }

// A stop is the state at a place in a line, with what [line.skip] needs to know.
type stop struct {
	state
	reach int32 // the next place whose order the booth has to wait for, or the line's length

	setup float64 // of the order before
	// Summed over the orders before: the least that a unit of delay costs, and the most
	// that being a unit earlier saves.
	delay, haste float64
	cleans       bool // the present run goes on to a cleaning
}

// tolerance keeps rounding from making an order late or putting it behind a pause.
func tolerance(t float64) float64 { return 1e-9 + float64(1e-14*t) }

// reset gives the line a sequence, which is still to be timed by refresh.
func (l *line) reset(sequence []int) {
	l.sequence, l.unsaved = append(l.sequence[:0], sequence...), false
	first := state{colour: int32(l.State.Colour), run: int32(l.State.Run)}
	first.end = l.wait(&first, math.Inf(-1), l.State.Free)
	l.stops = append(l.stops[:0], stop{state: first})
}

func (l *line) final() *stop { return &l.stops[len(l.sequence)] }

func (l *line) colourAt(i int) int32 { return l.stops[i+1].colour }

// refresh recomputes what follows from the sequence, which has changed from a place on.
func (l *line) refresh(from int) {
	n := len(l.sequence)
	l.stops = slices.Grow(l.stops[:from+1], n-from)[:n+1]
	s := l.stops[from].state
	l.paint(&s, l.sequence[from:], l.stops[from:])

	reach, cleans := int32(n), false
	l.stops[n].reach, l.stops[n].cleans = reach, cleans
	for i := n - 1; i >= 0; i-- {
		at, next := &l.stops[i], &l.stops[i+1]
		if l.orders[l.sequence[i]].release > at.end {
			reach = int32(i)
		}
		cleans = l.MaxRun > 0 && at.colour == next.colour && (cleans || next.run == 1)
		if i < from && at.reach == reach && at.cleans == cleans {
			break
		}
		at.reach, at.cleans = reach, cleans
	}
}

// change returns the time to go from one colour to another, without any cleaning.
func (l *line) change(from, to int32) float64 {
	switch {
	case from == to:
		return 0
	case from == sim.NoColour:
		return l.FirstSetup
	case l.Setups == nil:
		return l.Setup
	}
	return l.Setups[from][to]
}

// paint advances a state over some orders. It is the search's inner loop, and follows the
// rules of [sim.Timing.Next]. Unless record is nil, it begins with the stop before them,
// and receives the one after each.
//
// An order that the booth cannot paint, or not by its deadline, makes the value +Inf.
func (l *line) paint(s *state, sequence []int, record []stop) {
	b, p := l.Booth, l.prices
	end, work, value, colour, run := s.end, s.work, s.value, s.colour, s.run
	for i, j := range sequence {
		o := &l.orders[j]
		setup := 0.0
		if o.colour != colour {
			setup = l.change(colour, o.colour)
			if value += float64(p.setupTime * setup); colour != sim.NoColour {
				value += p.setups
			}
			colour, run = o.colour, 0
			s.setups += setup
		} else if b.MaxRun > 0 && int(run) >= b.MaxRun {
			setup, run = b.Cleaning, 0
			value += l.cleaningPrice()
			s.setups += setup
		}
		run++

		if o.release > end {
			end = l.wait(s, end, o.release)
		}
		length := setup + b.PaintTimes[j]
		end, work = end+length, work+length
		if next := int(s.upcoming); next < len(b.Downtime) && end > b.Downtime[next].Start {
			end = l.pause(s, end)
		}
		if end > o.deadline {
			if value = math.Inf(1); record == nil {
				break
			}
		}
		if o.home != sim.NoBooth && o.home != l.number {
			value += p.moved
		}
		price, slope, late := float64(p.ends*end), p.ends, end-o.due
		if late > 0 && late > tolerance(end) {
			perUnit := float64(p.tardiness * o.weight)
			price, slope = price+p.late+float64(perUnit*late), slope+perUnit
		}
		value += price

		if record != nil {
			before, at := &record[i], &record[i+1]
			at.end, at.paused, at.work, at.setups, at.value = end, s.paused, work, s.setups, value
			at.colour, at.run, at.upcoming, at.setup = colour, run, s.upcoming, setup
			at.delay, at.haste = before.delay+slope, before.haste+slope
			if price > 0 && (p.late > 0 || s.upcoming > 0) {
				at.haste = before.haste + max(slope, price/l.leap(&at.state, o))
			}
		}
	}
	s.end, s.work, s.value, s.colour, s.run = end, work, value, colour, run
}

func (l *line) cleaningPrice() float64 {
	return l.prices.setups + float64(l.prices.setupTime*l.Cleaning)
}

// leap returns how much earlier an order would have to end for its price to drop at one
// stroke, because it is no longer late or ends before the last downtime.
func (l *line) leap(after *state, o *order) float64 {
	distance := math.Inf(1)
	if l.prices.late > 0 && after.end > o.due {
		distance = after.end - o.due
	}
	if after.upcoming > 0 {
		if resumed := l.Downtime[after.upcoming-1].End; resumed > o.due || l.prices.ends > 0 {
			distance = min(distance, after.end-resumed)
		}
	}
	return max(distance, 1e-9)
}

// wait returns the time from which a booth that is free at some time goes on, if it waits
// until another. Within downtime that is the downtime's start, for pause to add it whole.
func (l *line) wait(s *state, free, until float64) float64 {
	for _, down := range l.Downtime[s.upcoming:] {
		if down.End > until {
			return max(free, min(until, down.Start))
		}
		free += s.pass(down)
	}
	return max(free, until)
}

// pause returns the end of some work, given its end if no more downtime came.
func (l *line) pause(s *state, end float64) float64 {
	for _, down := range l.Downtime[s.upcoming:] {
		if end <= down.Start+tolerance(down.Start) || end > math.MaxFloat64 {
			break
		}
		end += s.pass(down)
	}
	return end
}

// pass leaves the upcoming downtime behind, and returns its length.
func (s *state) pass(down sim.Interval) float64 {
	s.upcoming++
	s.paused += down.End - down.Start
	return down.End - down.Start
}

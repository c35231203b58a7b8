package sim

import "cmp"

// This file moves one booth of the general path through time, and rounds its
// exact state to the whole steps that the Shop shows.

// catchUpBooth brings booth k up to the Offer phase of the present step.
func (s *Shop) catchUpBooth(k int) {
	b, view, clock := &s.general.booths[k], &s.booths[k], s.timing.clock
	for view.handEnd <= s.now {
		b.busy = false
		// A truck whose turn comes exactly now waits for the Start phase, as in the paper.
		if view.queueLen == 0 || clock.stepAfter(s.general.schedule[view.head].SetupStart) > s.now {
			break
		}
		s.takeHead(k)
	}
	s.forgetPastDowntime(b)
	b.down = len(b.downtime) > 0 && clock.stepsOf(b.downtime[0].Start) <= s.now
	s.allowForBreakdowns(k)
	b.broken = s.brokenSince(k)
	s.showRoom(k)
}

func (s *Shop) forgetPastDowntime(b *generalBooth) {
	for len(b.downtime) > 0 && s.timing.Steps(b.downtime[0].End) <= s.now {
		b.downtime = b.downtime[1:]
	}
}

// takeHead moves the head of the queue of booth k into its hand.
func (s *Shop) takeHead(k int) {
	b, view := &s.general.booths[k], &s.booths[k]
	head := &s.jobs[view.head]
	b.busy = true
	view.hand, view.handEnd = int(head.colour), s.timing.Steps(s.general.schedule[view.head].End)
	view.head = head.next
	view.queueWork -= int(head.work)
	if view.queueLen--; view.queueLen > 0 {
		b.headTaken = s.timing.Steps(s.general.schedule[view.head].SetupStart)
	}
}

// allowForBreakdowns delays the forecast of booth k by the working time that it
// has lost so far. It looks at the end of a breakdown only once that has come.
func (s *Shop) allowForBreakdowns(k int) {
	b, planned := &s.general.booths[k], s.timing.booths[k].planned
	for s.brokenSince(k) {
		breakdown := b.breakdowns[0]
		over, until := s.timing.Steps(breakdown.End) <= s.now, s.Time()
		if over {
			until = breakdown.End
		}
		lost := planned.Uptime(breakdown.Start, until)
		if lost > 0 && b.forecast > breakdown.Start+slack(breakdown.Start) {
			_, b.expected = planned.Work(b.forecast, lost)
			s.booths[k].allEnd = s.timing.Steps(b.expected)
		}
		if !over {
			return
		}
		b.forecast, b.breakdowns = b.expected, b.breakdowns[1:]
	}
}

// brokenSince reports whether a breakdown of booth k has begun that the forecast
// does not yet allow for in full.
func (s *Shop) brokenSince(k int) bool {
	b := &s.general.booths[k]
	return len(b.breakdowns) > 0 && s.timing.Steps(b.breakdowns[0].Start) <= s.now
}

// nextEventAt returns the next step at which booth k may change by itself.
func (s *Shop) nextEventAt(k int) int {
	b, view := &s.general.booths[k], &s.booths[k]
	next := never
	switch {
	case b.busy:
		next = view.handEnd
	case view.queueLen > 0:
		next = b.headTaken
	}
	switch {
	case b.down:
		next = min(next, s.timing.Steps(b.downtime[0].End))
	case len(b.downtime) > 0:
		next = min(next, s.timing.Steps(b.downtime[0].Start))
	}
	if len(b.breakdowns) > 0 && !b.broken {
		next = min(next, s.timing.Steps(b.breakdowns[0].Start))
	}
	return max(next, s.now+1)
}

// showRoom updates the room of booth k, and whether it is open and idle.
func (s *Shop) showRoom(k int) {
	b, view := &s.general.booths[k], &s.booths[k]
	view.room = b.capacity - view.queueLen
	if b.busy && s.in.HandInQueue {
		view.room--
	}
	if b.down {
		view.room = 0
	}
	s.open.set(k, view.room > 0)
	s.idle.set(k, !b.down && !b.busy && view.queueLen == 0)
}

// showSetups updates the last colour of booth k, and what SetupFor returns.
func (s *Shop) showSetups(k int) {
	b, view, t := &s.general.booths[k], &s.booths[k], &s.timing
	changed := view.last != b.state.Colour
	view.last, view.setup, view.cleaning = b.state.Colour, t.Steps(t.setup), 0
	if view.last == NoColour {
		view.setup = t.Steps(t.SetupTime(k, NoColour, 0))
		return
	}
	_, cleaning := t.setupAfter(k, b.state, view.last)
	view.cleaning = t.Steps(cleaning)
	if matrix := t.booths[k].setups; matrix != nil && changed {
		b.setups = b.setups[:0]
		for _, setup := range matrix[view.last] {
			b.setups = append(b.setups, t.Steps(setup))
		}
		view.setups = b.setups
	}
}

// showProcessTimes sets what ProcessTime returns for booth k.
func (s *Shop) showProcessTimes(k int) {
	b := &s.general.booths[k]
	b.process = b.process[:0]
	for colour := range s.in.Colours {
		b.process = append(b.process, s.timing.ProcessSteps(k, colour))
	}
	s.booths[k].process = b.process
}

// ProcessSteps returns what [Shop.ProcessTime] tells a policy: the steps in which
// booth k paints a truck of a colour and the typical size.
func (t *Timing) ProcessSteps(k, colour int) int {
	time := t.paintTime(k, colour, cmp.Or(t.details.TypicalSize, 1))
	return max(t.Steps(min(time, t.clock.timeOf(maxDuration))), 1)
}

// SetupSteps returns what [Shop.SetupTime] tells a policy: the steps of a change
// of colour, as a mean over the booths and pairs of colours.
func (t *Timing) SetupSteps() int {
	n := t.in.Colours
	var previous [][]float64
	mean, total := 0.0, 0.0
	for k := range t.booths {
		switch matrix := t.booths[k].setups; {
		case matrix == nil || n < 2:
			mean, previous = t.setup, nil
		case previous == nil || &previous[0] != &matrix[0]: // neighbours often share a matrix
			mean, previous = 0, matrix
			for from, row := range matrix {
				for to, setup := range row {
					if from != to {
						mean += setup
					}
				}
			}
			mean /= float64(n * (n - 1))
		}
		total += mean
	}
	return t.Steps(total / float64(len(t.booths)))
}

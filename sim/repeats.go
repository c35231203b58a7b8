package sim

import "slices"

// A Repeater lists planned downtime that goes on without end, such as nights and weekends.
type Repeater interface {
	// Extend adds to the downtime in the instance's Details, and raises ListedUntil, until any
	// booth could begin at a time and paint every truck. It changes no slice of intervals in place.
	Extend(in *Instance, from float64) error
}

// Through returns an instance whose downtime is listed far enough for work that begins as late
// as time t. It is the instance itself unless [Details.Repeats] is set.
//
// The simulator and the checkers call it by themselves. A planner must, before it has a [Timing]
// place work at a time of its own choosing.
func (in *Instance) Through(t float64) (*Instance, error) {
	if in.details().Repeats == nil {
		return in, nil
	}
	longer := *in
	longer.Details = new(*in.Details)
	longer.Details.Booths = slices.Clone(in.Details.Booths)
	return &longer, in.Details.Repeats.Extend(&longer, t)
}

// lists reports whether all downtime up to time t is listed.
func (d *Details) lists(t float64) bool { return d.Repeats == nil || t < d.ListedUntil }

// covering returns an instance that lists all the downtime that a schedule meets.
func (in *Instance) covering(schedule Schedule) (*Instance, error) {
	end := 0.0
	for _, op := range schedule {
		if op.End > end { // and so not NaN, which the checker reports
			end = op.End
		}
	}
	if in.details().lists(end) {
		return in, nil
	}
	return in.Through(end)
}

// listFurther gives a run the downtime beyond time t, in place of that which has run out.
func (s *Shop) listFurther(t float64) {
	longer, err := s.in.Through(t)
	if err != nil {
		panic(s.violationf("%v", err))
	}
	s.in = longer
	s.timing.reset(longer)
	s.general.soonest = min(s.general.soonest, s.now)
	for k := range s.general.booths {
		b := &s.general.booths[k]
		b.downtime, b.nextEvent = s.timing.booths[k].down, min(b.nextEvent, s.now)
		s.forgetPastDowntime(b)
	}
}

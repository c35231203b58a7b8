package sim

// The methods in this file give a policy exact times, in the unit of the
// instance's Details. In the paper's shop that unit is the step.

// Features returns the features that the shop uses. It leaves out [Breakdowns],
// which would tell that one is to come.
func (s *Shop) Features() Features { return s.features }

// StepLength returns the time from one step to the next.
func (s *Shop) StepLength() float64 { return s.timing.clock.step }

// Time returns the time of the present step.
func (s *Shop) Time() float64 { return s.timing.clock.timeOf(s.now) }

// CanPaint reports whether booth k can ever paint a colour.
func (s *Shop) CanPaint(k, colour int) bool { return s.timing.CanPaint(k, colour) }

// MayPaint reports whether booth k can paint a truck's colour, and is not barred from
// that truck. It differs from CanPaint only in a shop with [BarredOrders].
func (s *Shop) MayPaint(k int, truck Truck) bool { return s.timing.MayPaint(k, s.arrived(truck)) }

// CanTake reports whether booth k can take a truck of a colour now: it can paint
// that colour, is up, and has room.
func (s *Shop) CanTake(k, colour int) bool { return s.booths[k].room > 0 && s.CanPaint(k, colour) }

// ReleaseTime returns the time at which a truck arrived.
func (s *Shop) ReleaseTime(truck Truck) float64 { return s.timing.Release(s.arrived(truck)) }

// Size returns the size of a truck, which is 1 in a shop without sizes.
func (s *Shop) Size(truck Truck) float64 { return s.timing.Size(s.arrived(truck)) }

// Due returns the due date of a truck, or [NoDue].
func (s *Shop) Due(truck Truck) float64 { return s.timing.Due(s.arrived(truck)) }

// Weight returns what a unit of a truck's tardiness costs.
func (s *Shop) Weight(truck Truck) float64 { return s.timing.Weight(s.arrived(truck)) }

// PaintTime returns how long booth k would paint a truck, without setup and
// pauses. It is +Inf if the booth may not paint it.
func (s *Shop) PaintTime(k int, truck Truck) float64 {
	return s.timing.PaintTime(k, s.arrived(truck))
}

// SetupBetween returns how long booth k takes to change from one colour, which
// may be [NoColour], to another. It is 0 if they are the same.
func (s *Shop) SetupBetween(k, from, to int) float64 { return s.timing.SetupTime(k, from, to) }

// NextSetup returns the time of the setup or cleaning that a truck of a colour
// would need at the end of the queue of booth k. [Shop.SetupFor] rounds it up.
func (s *Shop) NextSetup(k, colour int) float64 {
	if s.general == nil {
		return float64(s.SetupFor(k, colour))
	}
	_, setup := s.timing.setupAfter(k, s.general.booths[k].state, colour)
	return setup
}

// MaxRun returns the most trucks of one colour that booth k paints in a row, or 0
// if there is no limit, and the time of the cleaning that lets it paint more.
func (s *Shop) MaxRun(k int) (trucks int, cleaning float64) { return s.timing.MaxRun(k) }

// RunLeft returns how many more trucks of its last colour booth k can take before
// it needs a cleaning, or -1 if there is no limit.
func (s *Shop) RunLeft(k int) int {
	limit, _ := s.MaxRun(k)
	if limit == 0 {
		return -1
	}
	return limit - s.general.booths[k].state.Run
}

// FreeAt returns the time at which booth k will be done with its work in hand and
// its queue, or the present time if it has neither. It allows for planned downtime,
// and assumes that a breakdown ends now and that no other follows.
func (s *Shop) FreeAt(k int) float64 {
	if s.general == nil {
		return float64(max(s.booths[k].allEnd, s.now))
	}
	return max(s.general.booths[k].expected, s.Time())
}

// EndIfAssigned returns when a truck would be done if it joined the queue of
// booth k now, on the assumptions of [Shop.FreeAt]. It is +Inf if the booth may not
// paint it.
func (s *Shop) EndIfAssigned(k int, truck Truck) float64 {
	paintTime := s.PaintTime(k, truck)
	if !s.MayPaint(k, truck) {
		return paintTime
	}
	op := Operation{Setup: s.NextSetup(k, truck.Colour)}
	op.place(s.timing.booths[k].planned, s.FreeAt(k), paintTime)
	return op.End
}

// Down reports whether booth k is down now, as planned or through a breakdown.
// It then keeps its trucks, has no room, and is neither open nor idle.
func (s *Shop) Down(k int) bool { return s.general != nil && s.general.booths[k].down }

// NextDowntime returns the first planned downtime of booth k that ends after a
// time, and false if there is none. Of downtime that repeats without end, it knows at least
// as much as one booth would meet that did all the work.
func (s *Shop) NextDowntime(k int, after float64) (Interval, bool) {
	if rest := s.timing.booths[k].planned.After(after); len(rest) > 0 {
		return rest[0], true
	}
	return Interval{}, false
}

// arrived returns the ID of a truck, and ends the run if that truck is still to come.
func (s *Shop) arrived(truck Truck) int {
	if uint(truck.ID) >= uint(s.storage.next) {
		panic(s.violationf("truck %d has not arrived; ask only about trucks from Storage()", truck.ID))
	}
	return truck.ID
}

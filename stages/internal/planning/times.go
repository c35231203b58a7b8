package planning

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"dtalab/datasets/orders"
	"dtalab/internal/calendar"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// This file turns the rows of a user's schedule into operations with exact times.

// upTime returns the time between two others in which booth k is not down.
func (c *shopCase) upTime(k int, from, to float64) float64 {
	return calendar.Downtime[sim.Interval](c.Timing.Downtime(k)).Uptime(from, to)
}

// isDown reports whether booth k is down at a time.
func (c *shopCase) isDown(k int, t float64) bool { return c.upTime(k, t, t+1e-6) < 5e-7 }

// beginOf returns the first time that a row has.
func beginOf(row orders.ScheduleRow) (t float64, timed bool) {
	first, last := orders.Span(row)
	return first, first <= last
}

// sortRows puts the rows of each booth in their sequence. That is by time where all have
// one, and otherwise as in the file.
func (c *shopCase) sortRows(rows []orders.ScheduleRow) error {
	untimed := make([]bool, len(c.In.Booths))
	for _, row := range rows {
		if row.Booth >= len(untimed) {
			return fault.Inputf("%s:%d: the shop has only %s; give the order one of them",
				row.Source, row.Line, humanize.Count(len(untimed), "booth"))
		}
		if _, timed := beginOf(row); !timed {
			untimed[row.Booth] = true
		}
	}
	slices.SortStableFunc(rows, func(a, b orders.ScheduleRow) int {
		if a.Booth != b.Booth || untimed[a.Booth] {
			return a.Booth - b.Booth
		}
		first, _ := beginOf(a)
		second, _ := beginOf(b)
		return cmp.Compare(first, second)
	})
	return nil
}

// A tolerance says how far a time in a user's file may be from the exact one, and still stand for it.
type tolerance struct{ below, above float64 }

func (tol tolerance) isBefore(written, exact float64) bool { return written < exact-tol.below }
func (tol tolerance) isAfter(written, exact float64) bool  { return written > exact+tol.above }

// fileNoise is how far a time in a dispatch list may be from the exact one. Clock times are written to the
// millisecond, and an end also carries the rounding of the start after which its booth last stood idle.
func (c *shopCase) fileNoise() float64 {
	if clock := calendar.Clock(c.Read.Clock); clock.Wall {
		return clock.Units(2 * time.Millisecond)
	}
	return 1e-8
}

// tolerances returns that of a time written to some unit, and the wider one of a time that follows from
// another written time, and so carries its rounding too.
//
// A spreadsheet cuts off the seconds that it does not show, so 12:13 may stand for 12:13:59. It rounds
// plain numbers, and that must not hide more than a tenth of an order.
func (c *shopCase) tolerances(unit, paintTime float64) (single, double tolerance) {
	noise := c.fileNoise()
	underUnit := max(unit-min(1e-6, unit/1000), noise)
	if c.Read.Clock.Wall {
		return tolerance{underUnit, float64(unit/2) + noise}, tolerance{underUnit, underUnit}
	}
	half := min(unit/2, paintTime/10) + noise
	whole := min(2*half, underUnit)
	return tolerance{half, half}, tolerance{whole, whole}
}

// timeRows returns the operations of some sorted rows.
func (c *shopCase) timeRows(rows []orders.ScheduleRow) sim.Schedule {
	schedule := slices.Repeat(sim.Schedule{{Booth: sim.NoBooth}}, len(c.In.Tasks))
	t := timer{shopCase: c, unit: c.precisionOf(rows)}
	var state sim.BoothState
	for n, row := range rows {
		if n == 0 || rows[n-1].Booth != row.Booth {
			state = c.Timing.InitialState(row.Booth)
		}
		schedule[row.Order], state = t.timeRow(row, state)
	}
	return schedule
}

// A timer gives exact times to the rows of one file.
type timer struct {
	*shopCase
	unit float64 // to which the file's times are written

	// If the work is under way, an order that meets new downtime takes as much longer as it must.
	underWay bool
	now      float64
}

// timeRow returns the operation of a row, and the state in which it leaves its booth. A time that is
// missing, or is the earliest possible one but for rounding or downtime, becomes exactly that. Any other
// time stays as it is, for the checker to judge. A missing time is NaN, which is neither before nor after
// any other.
func (t timer) timeRow(row orders.ScheduleRow, state sim.BoothState) (sim.Operation, sim.BoothState) {
	k, j := row.Booth, row.Order
	paintTime := t.Timing.PaintTime(k, j)
	tol, double := t.tolerances(t.unit, paintTime)
	isTooSoon := func(written, exact float64) bool {
		return tol.isBefore(written, exact) && t.upTime(k, written, exact) > 1e-9
	}

	op, after := t.Timing.Next(k, state, j)
	if tol.isAfter(row.SetupStart, op.SetupStart) { // the booth waited before the setup
		state.Free, tol = row.SetupStart, double
		op, after = t.Timing.Next(k, state, j)
	} else if isTooSoon(row.SetupStart, op.SetupStart) {
		op.SetupStart = row.SetupStart
	}

	mayPause := t.underWay && !t.hasLeft(j)
	paused := mayPause && tol.isAfter(op.End-op.SetupStart, op.Setup+paintTime)
	if tol.isAfter(row.Start, op.Start) { // the booth waited before the painting
		waited, _ := t.Timing.Next(k, sim.BoothState{Free: row.Start, Colour: after.Colour}, j)
		op.Start, op.End, tol = waited.Start, waited.End, double
		if op.Setup == 0 {
			op.SetupStart = op.Start
		}
		paused = mayPause && tol.isAfter(op.End-row.Start, paintTime)
	} else if isTooSoon(row.Start, op.Start) && !paused {
		op.SetupStart, op.Start = min(op.SetupStart, row.Start), row.Start
	}

	endsSooner := tol.isBefore(row.End, op.End)
	if endsSooner && (!paused || t.wasQuick(row, op, double)) || tol.isAfter(row.End, op.End) {
		op.End = row.End
	}
	after.Free = op.End
	return op, after
}

// wasQuick tells a row of an order that was quick from one that was written before its downtime was known.
func (t timer) wasQuick(row orders.ScheduleRow, op sim.Operation, tol tolerance) bool {
	if math.IsNaN(row.Start) {
		row.Start = op.Start
	}
	hasEnded := op.Start < row.End && row.End <= t.now
	return hasEnded && !t.isDown(op.Booth, row.End-1e-6) && !t.isAsPlanned(row, tol)
}

// isAsPlanned is [shopCase.isNominal], but also tells a breakdown from a break or a night that it runs into.
// The row may have been written without any one of the calendar's single stretches, or without them all.
func (c *shopCase) isAsPlanned(row orders.ScheduleRow, tol tolerance) bool {
	if isNominal := c.isNominal(row, tol); isNominal || c.Class.Calendar == nil {
		return isNominal
	}
	meets := func(r calendar.Rule) bool {
		isOfBooth := r.Booth == row.Booth || r.Booth == calendar.AllBooths
		return isOfBooth && r.Days == 0 && r.Start < row.End && row.Start < r.End
	}
	fitsWithout := func(isNew func(calendar.Rule) bool) bool {
		known := *c.Class.Calendar
		known.Downtime = slices.DeleteFunc(slices.Clone(known.Downtime), isNew)
		shared, own := calendar.List[sim.Interval](&known, row.Booth+1, row.End)
		up := shared.With(own[row.Booth]).Uptime(row.Start, row.End)
		return math.Abs(up-c.Timing.PaintTime(row.Booth, row.Order)) <= tol.above
	}
	return slices.ContainsFunc(c.Class.Calendar.Downtime, func(r calendar.Rule) bool {
		return meets(r) && (fitsWithout(func(other calendar.Rule) bool { return other == r }) || fitsWithout(meets))
	})
}

// isNominal reports whether a row gives its painting the shop's time. The row may have been written when
// none of the downtime was known, or all of it, or all but one stretch, such as a breakdown after a night.
func (c *shopCase) isNominal(row orders.ScheduleRow, tol tolerance) bool {
	paintTime, up := c.Timing.PaintTime(row.Booth, row.Order), c.upTime(row.Booth, row.Start, row.End)
	fits := func(length float64) bool { return math.Abs(length-paintTime) <= tol.above }
	if fits(up) || fits(row.End-row.Start) {
		return true
	}
	return slices.ContainsFunc(c.downtimeBetween(row.Booth, row.Start, row.End), func(down sim.Interval) bool {
		return fits(up + min(down.End, row.End) - max(down.Start, row.Start))
	})
}

// downtimeBetween returns the stretches of booth k's downtime that reach in between two times.
func (c *shopCase) downtimeBetween(k int, from, to float64) []sim.Interval {
	all := c.Timing.Downtime(k)
	all = all[sort.Search(len(all), func(i int) bool { return all[i].End > from }):]
	return all[:sort.Search(len(all), func(i int) bool { return all[i].Start >= to })]
}

// precisionOf returns the coarsest usual unit of which the rows' times are all multiples.
func (c *shopCase) precisionOf(rows []orders.ScheduleRow) float64 {
	units, offset := []float64{1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7}, 0.0
	if clock := c.Read.Clock; clock.Wall {
		length := func(d time.Duration) float64 { return float64(d) / float64(clock.Unit) }
		units = []float64{length(time.Minute), length(time.Second), length(time.Millisecond)}
		offset = length(clock.Origin.Sub(clock.Origin.Truncate(time.Minute)))
	}
	for _, unit := range units {
		finer := func(t float64) bool { return math.Abs(math.Remainder(t+offset, unit)) > unit/1000 }
		if !slices.ContainsFunc(rows, func(r orders.ScheduleRow) bool {
			return finer(r.SetupStart) || finer(r.Start) || finer(r.End)
		}) {
			return unit
		}
	}
	return units[len(units)-1]
}

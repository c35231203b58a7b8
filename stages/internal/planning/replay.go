package planning

import (
	"fmt"
	"math"
	"slices"

	"dtalab/datasets/orders"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// This file works out how far the shop has got with an earlier plan. It takes the plan to have been
// followed, except where the downtime or the times that were typed in say that it cannot have been.

// A progress is the part of an earlier plan that has begun.
type progress struct {
	now      float64 // the present; without --now, when the last row began
	kept     []orders.ScheduleRow
	schedule sim.Schedule // of those rows
	missed   map[int]bool // the tasks that were to begin while their booth was down
	notes    []string
}

// replay follows the sorted rows of a plan up to the present, which is +Inf if all have begun.
func (c *shopCase) replay(rows []orders.ScheduleRow, now float64) progress {
	p := progress{missed: map[int]bool{}}
	p.schedule = slices.Repeat(sim.Schedule{{Booth: sim.NoBooth}}, len(c.In.Tasks))
	t := timer{shopCase: c, unit: c.precisionOf(rows), underWay: true, now: now}
	var missed, heldUp []string
	var state sim.BoothState
	var isBehind, hasReachedNow bool // of the booth
	isUpset := map[int]bool{}        // by booth: it was down when an order was to begin
	for _, row := range slices.Concat(rows, c.earlier.gone) {
		if begin, _ := beginOf(row); begin < now && row.Booth < len(c.In.Booths) && c.isDown(row.Booth, begin) {
			isUpset[row.Booth] = true
		}
	}
	for n, written := range rows {
		k, j := written.Booth, written.Order
		if n == 0 || rows[n-1].Booth != k {
			state, isBehind, hasReachedNow = c.Timing.InitialState(k), false, false
		}
		label := c.Read.Orders[j].Label()
		ready := state
		if c.hasLeft(j) && written.SetupStart > ready.Free { // its release is no longer known
			ready.Free = written.SetupStart
		}
		earliest, _ := c.Timing.Next(k, ready, j)
		if t.wasMissed(written, earliest.Setup) {
			p.missed[j], missed = true, append(missed, fmt.Sprintf("%q", label))
			continue
		} else if hasReachedNow {
			continue
		}

		row, wasHeldUp := t.holdUp(written, earliest, isBehind || isUpset[k] || c.hasLeft(j))
		if isUpset[k] && c.upTime(k, row.SetupStart, row.Start) < earliest.Setup-c.fileNoise() {
			row.SetupStart = math.NaN() // it was to follow another order, and needs a longer setup without that
		}
		op, after := t.timeRow(row, state)
		begins := op.SetupStart
		if math.IsNaN(row.SetupStart) && row.Start == op.Start { // the booth may have waited
			begins = max(begins, op.Start-op.Setup)
		}
		if hasReachedNow = !(begins < now-c.fileNoise()) && !math.IsInf(now, 1); hasReachedNow {
			continue
		}
		if _, timed := beginOf(written); timed {
			p.now = max(p.now, begins)
		}

		_, tol := c.tolerances(t.unit, c.Timing.PaintTime(k, j))
		hasPaused := tol.isBefore(row.End, op.End)
		if wasHeldUp {
			heldUp = append(heldUp, fmt.Sprintf("%q at %s", label, c.moment(op.SetupStart)))
		} else if hasPaused {
			p.notes = append(p.notes, fmt.Sprintf("order %q pauses for downtime, so it ends at %s and not at %s",
				label, c.moment(op.End), c.moment(row.End)))
		}
		// How long an order that has left the list should have taken is not known.
		isBehind = wasHeldUp || hasPaused || tol.isAfter(op.End, earliest.End) || c.hasLeft(j)
		p.kept, p.schedule[j], state = append(p.kept, written), op, after
	}
	if !math.IsInf(now, 1) {
		p.now = now
	}
	const remedy = "; if that is not what happened, put the actual times in the rows"
	if missed != nil {
		p.notes = append(p.notes, "took as not begun what was to begin while its booth was down: "+
			humanize.List(missed, mostNamed)+remedy)
	}
	if heldUp != nil {
		p.notes = append(p.notes, "took as begun later than planned, once the booth was free: "+
			humanize.List(heldUp, mostNamed)+remedy)
	}
	return p
}

// wasMissed reports whether a row was to begin in the past, in downtime that its end does not allow for.
func (t timer) wasMissed(row orders.ScheduleRow, setup float64) bool {
	begin, _ := beginOf(row)
	if math.IsInf(t.now, 1) || !(begin < t.now) || !t.isDown(row.Booth, begin) {
		return false
	}
	paintTime := t.Timing.PaintTime(row.Booth, row.Order)
	_, tol := t.tolerances(t.unit, paintTime)
	if math.IsNaN(row.End) || t.hasLeft(row.Order) {
		return true
	}
	if math.IsNaN(row.SetupStart) {
		setup = 0
	}
	return tol.isBefore(t.upTime(row.Booth, begin, row.End), setup+paintTime)
}

// holdUp takes the planned times off a row that would begin before its booth is free, so that it begins
// as soon as it can. That is what happens behind an order that was slow or had to pause. If the booth
// was on time, the row itself is at fault, unless it only lacks the seconds that a sheet does not show.
// An end that someone has typed in stays.
func (t timer) holdUp(
	row orders.ScheduleRow, earliest sim.Operation, isBehind bool,
) (_ orders.ScheduleRow, wasHeldUp bool) {
	tol, double := t.tolerances(t.unit, t.Timing.PaintTime(row.Booth, row.Order))
	setupIsTooSoon := tol.isBefore(row.SetupStart, earliest.SetupStart)
	if !setupIsTooSoon && !tol.isBefore(row.Start, earliest.Start) {
		return row, false
	}
	clock := t.Read.Clock
	lacksSeconds := clock.Wall && (earliest.Start-row.Start)*clock.Unit.Minutes() < 1
	if !isBehind && !lacksSeconds {
		return row, false
	}
	if t.hasLeft(row.Order) {
		row.End += earliest.Start - row.Start
	} else if math.IsNaN(row.Start) || t.isAsPlanned(row, double) {
		row.End = math.NaN()
	}
	if row.Start = math.NaN(); setupIsTooSoon {
		row.SetupStart = math.NaN()
	}
	return row, true
}

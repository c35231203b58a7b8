package planning

import (
	"fmt"
	"math"
	"slices"
	"time"

	"dtalab/algorithms/search"
	"dtalab/datasets/dispatch"
	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// latestNow keeps the times after --now exact to well below an order's length.
const latestNow = 1e9

// readNow returns the time of --now, or +Inf if it is empty. A time of day is taken to be
// near the earlier schedule's times or, if that has none, near the shop's work.
func (c *shopCase) readNow(text string, e *orders.Earlier) (now float64, notes []string, err error) {
	if text == "" {
		return math.Inf(1), nil, nil
	}
	from, to := orders.Span(e.Rows...)
	if from > to {
		from, to = 0, c.Timing.Measure(c.inListOrder(search.Begun{})).Makespan
	}
	now, guessed, err := e.Clock.Parse(text, from, to)
	switch list := (dispatch.List{Clock: e.Clock}); {
	case err != nil:
		return 0, nil, fault.Inputf("--now: %w", err)
	case !(now <= latestNow):
		return 0, nil, fault.Inputf("--now %s is too far off; give the present time", text)
	case guessed:
		day := float64(24*time.Hour) / float64(e.Clock.Unit)
		notes = []string{fmt.Sprintf("the work spans several days; took --now %s as the first such "+
			"time, %s (--now %q is the next)", text, list.OnTheWall(now), list.OnTheWall(now+day))}
	}
	return now, notes, nil
}

// readEarlier returns the rows of --fixed, and the time of --now. If the rows have begun
// orders that the list no longer has, the case gets those back.
func (c *shopCase) readEarlier(s Scheduling) (rows []orders.ScheduleRow, now float64, err error) {
	e, ofFile := &orders.Earlier{Clock: c.Read.Clock}, []string(nil)
	if s.Fixed != "" {
		if e, ofFile, err = c.ReadEarlier(s.Fixed); err != nil {
			return nil, 0, err
		}
	}
	now, ofNow, err := c.readNow(s.Now, e)
	if err != nil {
		return nil, 0, err
	}
	now, again, ofGone := e.Reinstate(now)
	if again {
		if c.Case, err = c.With(e); err == nil {
			err = c.draw(s.Seed)
		}
		if err != nil {
			return nil, 0, fmt.Errorf("%w (with the begun orders that only %s has)", err, s.Fixed)
		}
	}
	c.Notes = slices.Concat(c.Notes, ofFile, ofNow, ofGone)
	return e.Rows, now, c.sortRows(e.Rows)
}

// readBegun returns what --fixed and --now say has begun. Either may be empty.
func (c *shopCase) readBegun(s Scheduling) (begun search.Begun, err error) {
	rows, now, err := c.readEarlier(s)
	if s.Now != "" {
		begun.Now = max(now, 0)
	}
	if err != nil || s.Fixed == "" {
		return begun, err
	}
	var kept []orders.ScheduleRow
	planned, _ := c.timeRows(rows, &begun.Now)
	for _, row := range rows {
		op := planned[row.Order]
		begins := op.SetupStart
		if math.IsNaN(row.SetupStart) && row.Start == op.Start { // the booth may have waited
			begins = max(begins, op.Start-op.Setup)
		}
		if _, timed := beginOf(row); s.Now == "" && timed {
			begun.Now = max(begun.Now, begins)
		}
		if begins < now-1e-9 || c.hasLeft(row.Order) {
			kept = append(kept, row)
		}
	}
	var pauses []string
	begun.Schedule, pauses = c.timeRows(kept, &begun.Now)
	noun := "order"
	if len(c.lackingRows(nil)) < len(c.Read.Orders) { // some order has several trucks
		noun = "truck"
	}
	note := fmt.Sprintf("kept %s as begun; no other begins before %s",
		humanize.Count(len(kept), noun), c.moment(begun.Now))
	if s.Now == "" {
		note += ", which --now can change"
	}
	c.Notes = append(append(c.Notes, note), pauses...)

	for _, row := range kept {
		if !c.Timing.CanPaint(row.Booth, c.In.Tasks[row.Order].Colour) {
			barred := sim.ScheduleError{Rule: sim.ColourAllowed, Task: row.Order, Booth: row.Booth}
			return begun, c.explain(&barred, rows)
		}
	}
	if err := c.takeActualLengths(begun); err != nil {
		return begun, fault.Inputf("%s: %w; correct the start or the end of its row", s.Fixed, err)
	}
	// The checker takes only whole schedules, so the other orders follow in any way.
	return begun, c.checkGiven(c.inListOrder(begun), kept)
}

// hasLeft reports whether only the schedule of --fixed has task j, and not the list.
func (c *shopCase) hasLeft(j int) bool { return c.Read.Orders[j].Line == 0 }

// takeActualLengths gives each begun order the size with which it takes as long as it
// did. The search, the checker and the bound then all see the shop as it was.
func (c *shopCase) takeActualLengths(begun search.Begun) (err error) {
	var changes []string
	sizes, changed := make([]float64, len(c.In.Tasks)), false
	for j, op := range begun.Schedule {
		if sizes[j] = c.Timing.Size(j); !begun.Has(j) {
			continue
		}
		actual, nominal := c.upTime(op.Booth, op.Start, op.End), c.Timing.PaintTime(op.Booth, j)
		if actual <= 0 || math.Abs(actual-nominal) < 1e-8+float64(1e-13*op.End) {
			continue
		}
		if sizes[j], changed = sizes[j]*actual/nominal, true; !c.hasLeft(j) {
			changes = append(changes, fmt.Sprintf("%q takes %s in place of %s",
				c.Read.Orders[j].Label(), humanize.Rounded(actual, 4), humanize.Rounded(nominal, 4)))
		}
	}
	if changes != nil {
		c.Notes = append(c.Notes, "took the ends of the kept rows as actual: "+humanize.List(changes, 10))
	}
	if changed {
		c.In.Details = c.Details()
		c.In.Details.Sizes = sizes
		c.Timing, err = sim.NewTiming(&c.In.Instance)
	}
	return err
}

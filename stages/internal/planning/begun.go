package planning

import (
	"cmp"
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

// An earlierPlan is the schedule of --fixed, with what has become of its rows.
type earlierPlan struct {
	rows    []orders.ScheduleRow // booth by booth and in sequence
	gone    []orders.ScheduleRow // of the orders that the list no longer has
	planned sim.Schedule         // the rows' times, with those filled in that they lack
	progress
}

// readEarlier reads --fixed and --now, either of which may be empty, and finds what has begun.
func (c *shopCase) readEarlier(s Scheduling) error {
	options, err := c.scheduleOptions()
	e, ofFile := &orders.Earlier{Clock: c.Read.Clock}, []string(nil)
	if err == nil && s.Fixed != "" {
		ofList := len(c.Read.Doubts)
		e, ofFile, err = orders.ReadEarlier(s.Fixed, c.Read, options)
		c.planDoubts = slices.Clip(c.Read.Doubts[ofList:])
	}
	if err != nil {
		return err
	}
	now, ofNow, err := c.readNow(s.Now, e)
	if err != nil {
		return err
	}
	// An order that has left the list comes back if it had begun, which can only be told once it is back.
	// So those that turn out not to have begun are marked, and the case is put together again.
	for asRead := *c; ; *c = asRead {
		if err := c.reinstate(*e, now, slices.Concat(ofFile, ofNow), s); err != nil {
			return err
		}
		c.settleStarts(c.earlier.rows, options)
		c.earlier.planned, c.earlier.progress = c.timeRows(c.earlier.rows), c.replay(c.earlier.rows, c.begun.Now)
		marked := len(e.Unbegun)
		for _, row := range c.earlier.rows {
			if c.hasLeft(row.Order) && c.earlier.schedule[row.Order].Booth == sim.NoBooth {
				isSame := func(r orders.ScheduleRow) bool { return isSameRow(r, row) }
				e.Unbegun = append(e.Unbegun, slices.IndexFunc(e.Rows, isSame))
			}
		}
		if len(e.Unbegun) == marked {
			break
		}
	}
	if c.begun.Now = max(c.earlier.now, 0); s.Fixed == "" {
		return nil
	}
	if err := c.keepBegun(s); err != nil {
		return err
	}
	return c.readRevision(s)
}

// reinstate gives the case the rows of an earlier schedule, the present, and the begun orders that only
// that schedule has.
func (c *shopCase) reinstate(e orders.Earlier, now float64, notes []string, s Scheduling) (err error) {
	now, again, ofGone := e.Reinstate(now)
	if again {
		if c.Case, err = c.With(&e); err == nil {
			err = c.draw(s.Seed)
		}
		if err != nil {
			return fmt.Errorf("%w (with the begun orders that only %s has)", err, s.Fixed)
		}
	}
	c.Notes = slices.Concat(c.Notes, notes, ofGone)
	c.earlier, c.begun.Now = earlierPlan{rows: e.Rows, gone: e.Gone}, now
	return cmp.Or(c.sortRows(e.Rows), c.reach(e.Rows, now))
}

// reach has the calendar written out beyond the times of some rows, and beyond the present
// unless that is +Inf.
func (c *shopCase) reach(rows []orders.ScheduleRow, now float64) error {
	_, last := orders.Span(rows...)
	if !math.IsInf(now, 1) {
		last = max(last, now)
	}
	return c.Reach(max(last, 0))
}

// keepBegun fixes the orders that have begun, once they have passed the checker.
func (c *shopCase) keepBegun(s Scheduling) error {
	kept := c.earlier.kept
	if err := firstAmbiguity(kept); err != nil {
		return err
	}
	c.begun.Schedule = c.earlier.schedule
	note := fmt.Sprintf("kept %s as begun; no other begins before %s", c.count(len(kept)), c.moment(c.begun.Now))
	if s.Now == "" {
		note += ", which --now can change"
	}
	c.Notes = append(append(c.Notes, note), c.earlier.notes...)

	for _, row := range kept {
		if begin := c.begun.Schedule[row.Order].SetupStart; begin < 0 && c.Class.Orders.Start != "" {
			return fault.Inputf("%s:%d: order %q began at %s, before the start of work; give the --start of "+
				"the earlier plan, as --now names the present", row.Source, row.Line, row.Says.Name, c.moment(begin))
		}
		if !c.Timing.MayPaint(row.Booth, row.Order) {
			barred := sim.ScheduleError{Rule: sim.BoothAllowed, Task: row.Order, Booth: row.Booth}
			if !c.Timing.CanPaint(row.Booth, c.In.Tasks[row.Order].Colour) {
				barred.Rule = sim.ColourAllowed
			}
			return c.explain(&barred, kept)
		}
	}
	if err := c.takeActualLengths(c.begun); err != nil {
		return fault.Inputf("%s: %w; correct the start or the end of its row", s.Fixed, err)
	}
	// The checker takes only whole schedules, so the other orders follow in any way.
	return c.checkGiven(c.inListOrder(c.begun), kept)
}

// count counts tasks, which are orders unless some order has several trucks.
func (c *shopCase) count(tasks int) string {
	for j := 1; j < len(c.Read.Orders); j++ {
		if !c.hasLeft(j) && c.Read.Orders[j].Line == c.Read.Orders[j-1].Line {
			return humanize.Count(tasks, "truck")
		}
	}
	return humanize.Count(tasks, "order")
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
		c.Notes = append(c.Notes, "took the ends of the kept rows as actual: "+humanize.List(changes, mostNamed))
	}
	if changed {
		c.In.Details = c.Details()
		c.In.Details.Sizes = sizes
		c.Timing, err = sim.NewTiming(&c.In.Instance)
	}
	return err
}

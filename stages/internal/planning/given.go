package planning

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"dtalab/datasets/dispatch"
	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// readWhole returns the schedule of --check, which has passed the checker.
func (c *shopCase) readWhole(path string) (sim.Schedule, error) {
	options, err := c.scheduleOptions()
	if err != nil {
		return nil, err
	}
	ofList := len(c.Read.Doubts)
	rows, notes, err := orders.ReadSchedule(path, c.Read, options)
	c.planDoubts = slices.Clone(c.Read.Doubts[ofList:])
	if err = cmp.Or(err, firstAmbiguity(rows), c.sortRows(rows), c.reach(rows, 0)); err != nil {
		return nil, err
	}
	c.Notes = append(c.Notes, notes...)
	if lacking := c.lackingRows(rows); lacking != nil {
		return nil, fault.Inputf("%s: the schedule lacks rows for %s: %s; add a row for each truck, "+
			"give --lots if a row is a whole order, or have the rest planned with --fixed",
			path, humanize.Count(len(lacking), "order"), humanize.List(lacking, 5))
	}
	c.settleStarts(rows, options)
	schedule := c.timeRows(rows)
	var waits []string
	for _, row := range rows {
		if op := schedule[row.Order]; row.Start < op.Start && c.isDown(row.Booth, row.Start) {
			waits = append(waits, fmt.Sprintf("%q starts at %s", c.Read.Orders[row.Order].Label(), c.moment(op.Start)))
		}
	}
	if waits != nil {
		c.Notes = append(c.Notes, "a start in downtime waits for its end: "+humanize.List(waits, mostNamed))
	}
	return schedule, c.checkGiven(schedule, rows)
}

// mostNamed is how many orders a note names.
const mostNamed = 10

// scheduleOptions lets the reader tell orders of one name apart by how long they take.
func (c *shopCase) scheduleOptions() (orders.Options, error) {
	options, err := c.ScheduleOptions()
	options.Takes = func(row orders.ScheduleRow) bool {
		if row.Booth >= len(c.In.Booths) {
			return false
		}
		paintTime := c.Timing.PaintTime(row.Booth, row.Order)
		_, tol := c.tolerances(c.precisionOf([]orders.ScheduleRow{row}), paintTime)
		return c.isNominal(row, tol)
	}
	return options, err
}

func firstAmbiguity(rows []orders.ScheduleRow) error {
	for _, row := range rows {
		if row.Ambiguity != nil {
			return row.Ambiguity
		}
	}
	return nil
}

// settleStarts decides what the start is in a plan without setup_start. It is that of the painting,
// unless more rows get the shop's times if it is that of the setup. The rows are then changed to say so.
func (c *shopCase) settleStarts(rows []orders.ScheduleRow, options orders.Options) {
	const flag = "--column schedule.setup_start"
	settled := slices.ContainsFunc(rows, func(row orders.ScheduleRow) bool { return !math.IsNaN(row.SetupStart) })
	for key := range options.Columns {
		settled = settled || strings.EqualFold(key, "schedule.setup_start")
	}
	if settled {
		return
	}
	withSetups, hasEnds := slices.Clone(rows), false
	for i, row := range rows {
		withSetups[i].SetupStart, withSetups[i].Start = row.Start, math.NaN()
		hasEnds = hasEnds || !math.IsNaN(row.End)
	}
	if c.misfits(withSetups) >= c.misfits(rows) {
		return
	}
	copy(rows, withSetups)
	if hasEnds {
		c.Notes = append(c.Notes, "took the schedule's starts as those of the setups, which its ends bear out ("+
			flag+"=none takes them as those of the painting)")
	} else {
		c.planDoubts = append(c.planDoubts, "took the schedule's starts as those of the setups, as they leave "+
			"no time for setups before them ("+flag+"=HEADER says so, and none says that they are not)")
	}
}

// misfits counts the rows that leave too little time for their setup, or whose painting has another length
// than the shop's.
func (c *shopCase) misfits(rows []orders.ScheduleRow) (n int) {
	const noise = 1e-6
	schedule := c.timeRows(rows)
	for i, row := range rows {
		op, k := schedule[row.Order], row.Booth
		overlaps := i > 0 && rows[i-1].Booth == k && op.SetupStart < schedule[rows[i-1].Order].End-noise
		shortSetup := c.upTime(k, op.SetupStart, op.Start) < op.Setup-noise
		otherLength := math.Abs(c.upTime(k, op.Start, op.End)-c.Timing.PaintTime(k, row.Order)) > noise
		if overlaps || shortSetup || otherLength && !c.hasLeft(row.Order) {
			n++
		}
	}
	return n
}

// lackingRows names the orders that have fewer rows than trucks.
func (c *shopCase) lackingRows(rows []orders.ScheduleRow) (lacking []string) {
	has, needs := map[string]int{}, map[string]int{}
	for _, row := range rows {
		has[c.Read.Orders[row.Order].Label()]++
	}
	for _, order := range c.Read.Orders {
		needs[order.Label()]++
	}
	for _, order := range c.Read.Orders {
		label := order.Label()
		if has[label] < needs[label] && needs[label] > 1 {
			lacking = append(lacking, fmt.Sprintf("%q has %s and needs %d",
				label, humanize.Count(has[label], "row"), needs[label]))
		} else if has[label] < needs[label] {
			lacking = append(lacking, fmt.Sprintf("%q", label))
		}
		delete(needs, label)
	}
	return lacking
}

// checkGiven passes a schedule through the checker, and blames a fault on its row.
func (c *shopCase) checkGiven(schedule sim.Schedule, rows []orders.ScheduleRow) error {
	_, err := sim.CheckSchedule(&c.In.Instance, schedule)
	if broken, ok := errors.AsType[*sim.ScheduleError](err); ok {
		return c.explain(broken, rows)
	}
	return err
}

func (c *shopCase) explain(broken *sim.ScheduleError, rows []orders.ScheduleRow) error {
	text := broken.Describe(sim.Names{
		Task:  func(j int) string { return fmt.Sprintf("order %q", c.Read.Orders[j].Label()) },
		Booth: func(k int) string { return "booth " + c.BoothLabel(k) },
		Time:  c.moment,
	})
	i := slices.IndexFunc(rows, func(r orders.ScheduleRow) bool { return r.Order == broken.Task })
	if i < 0 {
		return errors.New(text)
	}
	return fault.Inputf("%s:%d: %s", rows[i].Source, rows[i].Line, text)
}

func (c *shopCase) moment(t float64) string {
	return dispatch.List{Clock: c.Read.Clock}.OnTheWall(t)
}

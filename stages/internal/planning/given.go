package planning

import (
	"errors"
	"fmt"
	"slices"

	"dtalab/datasets/dispatch"
	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// readWhole returns the schedule of --check, which has passed the checker.
func (c *shopCase) readWhole(path string) (sim.Schedule, error) {
	rows, notes, err := c.ReadSchedule(path)
	if err == nil {
		err = c.sortRows(rows)
	}
	if err != nil {
		return nil, err
	}
	c.Notes = append(c.Notes, notes...)
	if lacking := c.lackingRows(rows); lacking != nil {
		return nil, fault.Inputf("%s: the schedule lacks rows for %s: %s; add a row for each truck, "+
			"or have the rest planned with --fixed",
			path, humanize.Count(len(lacking), "order"), humanize.List(lacking, 5))
	}
	schedule, _ := c.timeRows(rows, nil)
	return schedule, c.checkGiven(schedule, rows)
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

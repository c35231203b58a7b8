package planning

import (
	"context"
	"slices"
	"strconv"

	"dtalab/algorithms/search"
	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/sim"
)

// This file plans the orders that have not begun, so that the earlier plan changes little.

// A revision is what --fixed, --freeze and --move-cost ask of the search.
type revision struct {
	search.Earlier
	frozen  map[int]bool // by task
	carried sim.Measures // of the earlier plan, with the new orders inserted
}

// checkFlags refuses the flags that contradict each other, or lack the one they depend on.
func (s Scheduling) checkFlags() error {
	switch {
	case s.Check != "" && s.Fixed+s.Now+s.Promise != "":
		return fault.Inputf("--check plans nothing, so leave out --fixed, --now and --promise")
	case s.MoveCost != nil && s.Fixed == "":
		return fault.Inputf("--move-cost is the price of changing an earlier plan; name that with --fixed")
	case s.MoveCost != nil && !(*s.MoveCost >= 0 && *s.MoveCost <= 1e15):
		return fault.Inputf("--move-cost is %v; give a price from 0 to 1e15", *s.MoveCost)
	case s.Freeze != "" && (s.Fixed == "" || s.Now == ""):
		return fault.Inputf("--freeze keeps a part of an earlier plan; name that with --fixed, " +
			"and the present with --now")
	}
	return nil
}

// readRevision fixes the frozen orders behind those that have begun, and gives the search the others.
func (c *shopCase) readRevision(s Scheduling) error {
	freeze, err := c.readFreeze(s.Freeze)
	if err != nil {
		return err
	}
	r := revision{frozen: map[int]bool{}}
	r.Plan = make([][]int, len(c.In.Booths))
	frozen := make([][]int, len(c.In.Booths))
	for _, row := range c.earlier.rows {
		k, j := row.Booth, row.Order
		begin, timed := beginOf(row)
		if !timed {
			begin = c.earlier.planned[j].SetupStart
		}
		// An order that is overdue behind a slow one is frozen too, but not one that missed its turn.
		isSoon := freeze > 0 && begin < c.begun.Now+freeze-1e-9 && !c.earlier.missed[j]
		switch {
		case c.begun.Has(j):
		case isSoon && row.Ambiguity != nil:
			return row.Ambiguity
		case isSoon && c.Timing.MayPaint(k, j):
			frozen[k], r.frozen[j] = append(frozen[k], j), true
		default:
			r.Plan[k] = append(r.Plan[k], j)
		}
	}
	c.begun.Schedule = c.begun.Complete(&c.In.Instance, c.Timing, frozen)
	if r.MoveCost = c.defaultMoveCost(); s.MoveCost != nil {
		r.MoveCost = *s.MoveCost
	}
	c.revision = &r
	return nil
}

// readFreeze returns the length of --freeze in the shop's unit.
func (c *shopCase) readFreeze(text string) (float64, error) {
	if text == "" {
		return 0, nil
	}
	if length, err := strconv.ParseFloat(text, 64); err == nil && length >= 0 {
		return length, nil
	}
	length, ok := orders.ParseDuration(text)
	if !ok {
		return 0, fault.Inputf("--freeze is %q; give a length of time, such as 4h or 90m", text)
	} else if c.Read.Clock.Unit == 0 {
		return 0, fault.Inputf("--freeze is %q, but the shop's times have no unit; give a plain number", text)
	}
	return float64(length) / float64(c.Read.Clock.Unit), nil
}

// defaultMoveCost is a quarter of what one typical order is worth to the objective, to two digits. A move
// must thus save, say, a quarter of an order's painting time in tardiness, or a quarter of a setup.
func (c *shopCase) defaultMoveCost() float64 {
	listed, n := c.inListOrder(search.Begun{}), float64(len(c.In.Tasks))
	var paintTime, weight float64 // their means
	for j, op := range listed {
		paintTime, weight = paintTime+c.Timing.PaintTime(op.Booth, j)/n, weight+c.Timing.Weight(j)/n
	}
	m := c.Timing.Measure(listed)
	worth := c.objective.Value(sim.Measures{
		WeightedTardiness: weight * paintTime, LateOrders: 1, Makespan: paintTime / float64(len(c.In.Booths)),
		FlowTime: paintTime / n, Setups: 1, SetupTime: m.SetupTime / float64(max(m.Setups, 1)),
	})
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(worth/4, 'e', 1, 64), 64)
	return rounded
}

// revise searches from the earlier plan, and keeps that unless the search gains something.
func (c *shopCase) revise(ctx context.Context, o search.Options) (search.Result, *RuleSchedule, error) {
	in := &c.In.Instance
	o.Earlier = c.revision.Earlier
	carried, err := search.CarryForward(in, o)
	if err != nil {
		return search.Result{}, nil, err
	}
	c.revision.carried = c.Timing.Measure(carried)
	if c.promised != nil {
		return c.promise(ctx, o)
	}
	found, rule, err := SearchFromRules(ctx, in, o)
	cost := c.objective.Value(found.Measures) + float64(o.Earlier.MoveCost*float64(found.Moved))
	gains := cost < c.objective.Value(c.revision.carried)*(1-1e-9) ||
		found.Measures.Setups < c.revision.carried.Setups
	hasOpenRows := slices.ContainsFunc(o.Earlier.Plan, func(tasks []int) bool { return len(tasks) > 0 })
	if !gains && hasOpenRows && o.Earlier.MoveCost > 0 {
		found.Schedule = carried
	}
	return found, rule, err
}

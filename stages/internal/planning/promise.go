package planning

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"dtalab/algorithms/search"
	"dtalab/internal/fault"
	"dtalab/sim"
)

// This file answers --promise: how soon can one order be done, if no other may suffer?

// readPromise finds the trucks of the order with a name.
func (c *shopCase) readPromise(name string) error {
	byLabel := map[string][]int{}
	for j, order := range c.Read.Orders {
		if !c.hasLeft(j) {
			byLabel[order.Label()] = append(byLabel[order.Label()], j)
		}
	}
	labels := slices.Sorted(maps.Keys(byLabel))
	if i := slices.IndexFunc(labels, func(label string) bool { return strings.EqualFold(label, name) }); i < 0 {
		return fault.Inputf("--promise names %q, which is no order of the list; %s",
			name, fault.Suggest(name, labels))
	} else if byLabel[name] == nil {
		name = labels[i]
	}
	c.promised = byLabel[name]
	return nil
}

// promise searches twice. The first search has the order end as early as the others' deadlines allow. The
// second makes that end a deadline too, and serves the objective as well as it then can.
func (c *shopCase) promise(ctx context.Context, o search.Options) (search.Result, *RuleSchedule, error) {
	current, err := c.beforePromise(ctx, o)
	if err != nil {
		return search.Result{}, nil, err
	}
	o.Starts, o.Deadlines = append(slices.Clip(o.Starts), current), make([]float64, len(current))
	for j, op := range current {
		o.Deadlines[j] = max(c.Timing.Due(j), op.End)
	}

	// Only the promised order is due, and at once, so the tardiness is its end.
	in, details, hasten := c.In.Instance, *c.Details(), o
	in.Details, details.Weights, details.Dues = &details, nil, slices.Repeat([]float64{sim.NoDue}, len(current))
	for _, j := range c.promised {
		details.Dues[j], o.Deadlines[j] = 0, math.Inf(1)
	}
	// A token price keeps the other orders from wandering between booths for no gain.
	hasten.Objective, hasten.Earlier.Plan = sim.WeightedTardiness, current.Sequences(len(in.Booths))
	hasten.Earlier.MoveCost = c.Timing.PaintTime(current[c.promised[0]].Booth, c.promised[0]) / 1000
	soonest, err := search.Solve(ctx, &in, hasten)
	if err != nil {
		return soonest, nil, err
	}

	for _, j := range c.promised {
		o.Deadlines[j] = c.promisedEnd(soonest.Schedule)
	}
	o.Starts = append(o.Starts, soonest.Schedule)
	return SearchFromRules(ctx, &c.In.Instance, o)
}

// promisedEnd returns when the last truck of the promised order ends.
func (c *shopCase) promisedEnd(schedule sim.Schedule) (end float64) {
	for _, j := range c.promised {
		end = max(end, schedule[j].End)
	}
	return end
}

// beforePromise returns the schedule that says how late the other orders are. That is the earlier plan
// carried forward or, without one, the search's plan for them. Those trucks of the promised order that
// it lacks come after all others.
func (c *shopCase) beforePromise(ctx context.Context, o search.Options) (sim.Schedule, error) {
	var others []int // the tasks of a smaller instance
	index := map[int]int{}
	isPlanned := map[int]bool{}
	for _, row := range c.earlier.rows {
		isPlanned[row.Order] = true
	}
	for j := range c.In.Tasks {
		if _, promised := slices.BinarySearch(c.promised, j); !promised || isPlanned[j] {
			index[j], others = len(others), append(others, j)
		}
	}
	in, d := c.In.Instance, *c.Details()
	in.Details, in.Tasks = &d, pick(in.Tasks, others)
	d.Releases, d.Sizes, d.Dues = pick(d.Releases, others), pick(d.Sizes, others), pick(d.Dues, others)
	d.Weights, d.Factors = pick(d.Weights, others), pick(d.Factors, others)

	var schedule sim.Schedule
	var err error
	o.Starts, o.Begun.Schedule = nil, pick(o.Begun.Schedule, others)
	if c.revision != nil && others != nil {
		o.Earlier.Plan = renumber(o.Earlier.Plan, func(j int) int { return index[j] })
		schedule, err = search.CarryForward(&in, o)
	} else if others != nil {
		var found search.Result
		found, _, err = SearchFromRules(ctx, &in, o)
		schedule = found.Schedule
	}
	if err != nil {
		return nil, err
	}
	plan := renumber(schedule.Sequences(len(in.Booths)), func(i int) int { return others[i] })
	rest := search.Begun{Schedule: c.begun.Complete(&c.In.Instance, c.Timing, plan), Now: c.begun.Now}
	return rest.InTurn(&c.In.Instance, c.Timing, c.promised), nil
}

// pick returns the values of some tasks, or nil for nil.
func pick[Values ~[]T, T any](all Values, tasks []int) (picked Values) {
	if all == nil {
		return nil
	}
	for _, j := range tasks {
		picked = append(picked, all[j])
	}
	return picked
}

func renumber(plan [][]int, to func(int) int) [][]int {
	renumbered := make([][]int, len(plan))
	for k, tasks := range plan {
		for _, j := range tasks {
			renumbered[k] = append(renumbered[k], to(j))
		}
	}
	return renumbered
}

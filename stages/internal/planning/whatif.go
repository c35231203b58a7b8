package planning

import (
	"context"
	"slices"

	"dtalab/algorithms/search"
	"dtalab/internal/seed"
	"dtalab/sim"
)

// This file keeps the luck of the search out of the answer to a what-if question.

// reconcile measures each case's spread, and lets the cases start from each other's plans. In the
// end no case has a plan that would do better in another than that one's own.
func reconcile(ctx context.Context, cases []*shopCase) error {
	for _, c := range cases {
		if err := c.measureSpread(ctx); err != nil {
			return err
		}
	}
	for first, again := true, true; again && ctx.Err() == nil; first = false {
		again = false
		for _, c := range cases {
			borrowed, err := c.borrow(cases)
			if err == nil && borrowed && first {
				_, err = c.searchAgain(ctx, c.schedule, "borrowed", c.Effort/4)
			}
			if again = again || borrowed; err != nil {
				return err
			}
		}
	}
	for _, c := range cases {
		c.Interrupted = ctx.Err() != nil
	}
	return nil
}

// measureSpread searches twice more, with other seeds and half the effort, and notes how far
// the three costs lie apart.
func (c *shopCase) measureSpread(ctx context.Context) error {
	cost := func(s sim.Schedule) float64 { return c.objective.Value(c.Timing.Measure(s)) }
	costs, start := []float64{cost(c.schedule)}, c.options.Starts[0]
	if c.rule != nil {
		start = c.rule.Schedule
	}
	for _, purpose := range []string{"second", "third"} {
		found, err := c.searchAgain(ctx, start, purpose, c.Effort/2)
		if err != nil || ctx.Err() != nil {
			return err
		}
		costs = append(costs, cost(found))
	}
	c.spread = new(slices.Max(costs) - slices.Min(costs))
	return nil
}

// searchAgain returns the schedule of one more search, which becomes the case's if it is better.
func (c *shopCase) searchAgain(
	ctx context.Context, start sim.Schedule, purpose string, effort int,
) (sim.Schedule, error) {
	if ctx.Err() != nil {
		return start, nil //nolint:nilerr // An interrupted search keeps what it has.
	}
	o := c.options
	o.Starts, o.Seed, o.Effort = []sim.Schedule{start}, seed.Derive(o.Seed, purpose), max(effort, 1)
	if c.revision != nil {
		o.Earlier = c.revision.Earlier
	}
	found, err := search.Solve(ctx, &c.In.Instance, o)
	if err == nil {
		c.takeIfBetter(found.Schedule)
	}
	return found.Schedule, err
}

// borrow takes the best of the other cases' plans if it beats the case's own, and reports that.
func (c *shopCase) borrow(cases []*shopCase) (borrowed bool, err error) {
	for _, other := range cases {
		plan, fits := c.translate(other)
		if other == c || !fits {
			continue
		}
		o := c.options
		o.Earlier = search.Earlier{Plan: plan}
		schedule, err := search.CarryForward(&c.In.Instance, o)
		if err != nil {
			return false, err
		}
		borrowed = c.takeIfBetter(schedule) || borrowed
	}
	return borrowed, nil
}

// translate returns another case's plan in this one's numbers, matching orders and booths by their
// names. It fits if it leaves at most a tenth of the orders to be inserted.
func (c *shopCase) translate(other *shopCase) (plan [][]int, fits bool) {
	tasks, booths := map[string][]int{}, map[string]int{}
	for j, order := range c.Read.Orders {
		tasks[order.Label()] = append(tasks[order.Label()], j)
	}
	for k := range c.In.Booths {
		booths[c.BoothLabel(k)] = k
	}
	own := make([]int, len(other.Read.Orders)) // by the other's task; -1 if there is none
	for i, order := range other.Read.Orders {
		own[i] = -1
		if left := tasks[order.Label()]; len(left) > 0 {
			own[i], tasks[order.Label()] = left[0], left[1:]
		}
	}
	plan, placed := make([][]int, len(c.In.Booths)), 0
	for theirs, sequence := range other.schedule.Sequences(len(other.In.Booths)) {
		k, exists := booths[other.BoothLabel(theirs)]
		for _, i := range sequence {
			if exists && own[i] >= 0 {
				plan[k], placed = append(plan[k], own[i]), placed+1
			}
		}
	}
	return plan, 10*placed >= 9*len(c.In.Tasks)
}

// takeIfBetter makes a schedule the case's own if it costs less, with the price of its moves.
func (c *shopCase) takeIfBetter(schedule sim.Schedule) bool {
	price := func(s sim.Schedule) float64 {
		price := c.objective.Value(c.Timing.Measure(s))
		for k := 0; c.revision != nil && k < len(c.revision.Plan); k++ {
			for _, j := range c.revision.Plan[k] {
				if s[j].Booth != k {
					price += c.revision.MoveCost
				}
			}
		}
		return price
	}
	better := price(schedule) < price(c.schedule)*(1-1e-12)
	if better {
		c.schedule = schedule
	}
	return better
}

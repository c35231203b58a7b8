package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// The limits of [Solve].
const (
	MaxOrders = 100_000
	MaxPairs  = 10_000_000 // orders × booths
)

// Options are the choices for one search. The zero value is ready to use.
type Options struct {
	Objective sim.Objective // "" means [sim.DefaultObjective]
	Seed      int64
	Workers   int // 0 means one for each CPU; the result does not depend on it

	// Effort is the number of moves to try, where a move that takes long to cost counts for
	// more than one. 0 means [DefaultEffort]. Less is spent if the objective reaches 0.
	Effort int

	// Starts are complete schedules, such as those of dispatching rules. The search
	// begins with the best, so its result is never worse than any of them.
	Starts []sim.Schedule
	Begun  Begun

	// Earlier is one more start, and puts a price on changing it.
	Earlier Earlier

	// Deadlines is nil, or has the latest end of each task, with +Inf or [sim.NoDue] for
	// none. The result keeps those of all orders that have not begun. Starts that do
	// not are passed over, and if none is left the error is [ErrDeadlines].
	Deadlines []float64

	// Progress, unless it is nil, is told of each batch of moves, by any worker.
	Progress func(moves int)
}

// A Result is the best schedule that a search has found.
type Result struct {
	Schedule    sim.Schedule
	Measures    sim.Measures // as [sim.CheckSchedule] gives them
	Interrupted bool         // the context ended before the effort was spent
	Moved       int          // orders that have left their booths in the earlier plan
}

// ErrDeadlines is the error of a search that has no start which keeps the deadlines.
var ErrDeadlines = errors.New("no start keeps the deadlines")

// Fits returns an error if an instance is beyond the limits of [Solve].
func Fits(in *sim.Instance) error {
	orders, booths := len(in.Tasks), len(in.Booths)
	if orders > MaxOrders || orders*booths > MaxPairs {
		return fault.Inputf("%d orders on %s are too many to schedule: the limits are %d "+
			"orders, and %d for orders × booths; schedule a shorter period",
			orders, humanize.Count(booths, "booth"), MaxOrders, MaxPairs)
	}
	return nil
}

// DefaultEffort returns the moves that suit the size of an instance. They grow steeply with the
// orders, as the difficulty does, up to what takes about ten seconds of one core at 67 orders.
func DefaultEffort(in *sim.Instance) int {
	orders := float64(len(in.Tasks))
	squared := float64(orders * orders)
	return max(int(min(squared*max(3000, squared*orders*19/600), 40e6)), 1)
}

// Solve returns the best schedule that it finds for all the tasks of an instance.
// Queues play no part in it. If ctx ends first, it returns the best so far, and no
// error. The schedule has passed [sim.CheckSchedule]. If the orders that have begun
// break a rule of the shop, the error is a [*sim.ScheduleError].
func Solve(ctx context.Context, in *sim.Instance, o Options) (Result, error) {
	s, err := newSolver(in, o)
	if err != nil {
		return Result{}, err
	}
	best, err := s.bestStart()
	if err != nil {
		return Result{}, err
	}
	if best, err = s.search(ctx, best, cmp.Or(o.Effort, DefaultEffort(in))); err != nil {
		return Result{}, err
	}
	schedule := o.Begun.Complete(in, s.timing, best.plan)
	measures, err := sim.CheckSchedule(in, schedule)
	if err != nil {
		return Result{}, fmt.Errorf("the schedule of the search fails its check: %s", err.Error())
	}
	return Result{schedule, measures, ctx.Err() != nil, best.moved}, nil
}

type solver struct {
	Options
	in      *sim.Instance
	timing  *sim.Timing
	problem *Problem
	free    int // orders that have not begun
}

func newSolver(in *sim.Instance, o Options) (*solver, error) {
	if err := Fits(in); err != nil {
		return nil, err
	}
	timing, err := sim.NewTiming(in)
	if err != nil {
		return nil, err
	}
	o.Objective = cmp.Or(o.Objective, sim.DefaultObjective(in.Features()))
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	switch {
	case !slices.Contains(sim.Objectives(), o.Objective):
		return nil, fmt.Errorf("the objective %q is not one of %v", o.Objective, sim.Objectives())
	case o.Effort < 0 || o.Workers < 0:
		return nil, errors.New("the effort and the number of workers must not be negative")
	case o.Deadlines != nil && len(o.Deadlines) != len(in.Tasks):
		return nil, fmt.Errorf("there are %d deadlines for %d tasks", len(o.Deadlines), len(in.Tasks))
	}
	if err := o.Begun.validate(in, timing); err != nil {
		return nil, err
	}
	s := &solver{Options: o, in: in, timing: timing}
	s.problem = newProblem(in, timing, o.Begun.states(in, timing))
	s.problem.Objective, s.problem.moveCost, s.problem.deadlines = o.Objective, o.Earlier.MoveCost, o.Deadlines
	if s.problem.homes, err = o.Earlier.homes(in); err != nil {
		return nil, err
	}
	for j := range in.Tasks {
		if !o.Begun.Has(j) {
			s.free++
		}
	}
	return s, nil
}

// A candidate is a plan for the free orders, and what comes of it.
type candidate struct {
	plan     [][]int
	measures sim.Measures
	moved    int
	cost     float64 // the objective's value and the price of the moves; +Inf if it misses a deadline
}

func (s *solver) evaluate(plan [][]int) candidate {
	p, schedule := s.problem, s.Begun.Complete(s.in, s.timing, plan)
	c := candidate{plan: plan, measures: s.timing.Measure(schedule)}
	for k, sequence := range plan {
		for _, j := range sequence {
			if p.homes != nil && p.homes[j] != sim.NoBooth && int(p.homes[j]) != k {
				c.moved++
			}
			if end := schedule[j].End; p.deadlines != nil && end-p.deadlines[j] > tolerance(end) {
				c.cost = math.Inf(1)
			}
		}
	}
	c.cost += s.Objective.Value(c.measures) + float64(p.moveCost*float64(c.moved))
	return c
}

// compare is [sim.Objective.Compare] with the price of moves and the deadlines.
func (s *solver) compare(a, b candidate) int {
	if math.Abs(a.cost-b.cost) > 1e-12*min(a.cost, b.cost) {
		return cmp.Compare(a.cost, b.cost)
	}
	return sim.Setups.Compare(a.measures, b.measures)
}

// bestStart returns the best of the caller's starts and of the tasks taken in turn.
func (s *solver) bestStart() (candidate, error) {
	byRelease := make([]int, len(s.in.Tasks))
	for j := range byRelease {
		byRelease[j] = j
	}
	inTurn := s.Begun.InTurn(s.in, s.timing, byRelease)
	if _, err := sim.CheckSchedule(s.in, inTurn); err != nil {
		return candidate{}, err // only the orders that have begun can be at fault
	}
	var candidates []candidate
	for i, start := range append(slices.Clip(s.Starts), inTurn) {
		if _, err := sim.CheckSchedule(s.in, start); err != nil {
			return candidate{}, fmt.Errorf("start %d is not a valid schedule: %s", i, err.Error())
		}
		plan := start.Sequences(len(s.in.Booths))
		for k := range plan {
			plan[k] = slices.DeleteFunc(plan[k], s.Begun.Has)
		}
		candidates = append(candidates, s.evaluate(plan))
	}
	if s.Earlier.Plan != nil {
		candidates = slices.Insert(candidates, 0, s.evaluate(s.carryForward()))
	}
	best := slices.MinFunc(candidates, s.compare)
	if math.IsInf(best.cost, 1) {
		return candidate{}, ErrDeadlines
	}
	return best, nil
}

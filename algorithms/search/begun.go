package search

import (
	"fmt"
	"math"
	"slices"

	"dtalab/sim"
)

// Begun is the part of a schedule that can no longer change. The zero value is a
// shop in which nothing has begun.
type Begun struct {
	// Schedule is nil, or has an operation for each task, with [sim.NoBooth] for
	// those that are still free. A booth's other orders follow its last one here.
	Schedule sim.Schedule
	// Now is the time before which no other order may begin.
	Now float64
}

// Has reports whether task j has begun.
func (b Begun) Has(j int) bool { return b.Schedule != nil && b.Schedule[j].Booth != sim.NoBooth }

// validate refuses what would keep the other orders from being timed at all.
func (b Begun) validate(in *sim.Instance, t *sim.Timing) error {
	if b.Schedule != nil && len(b.Schedule) != len(in.Tasks) {
		return fmt.Errorf("the begun schedule has %d operations for %d tasks",
			len(b.Schedule), len(in.Tasks))
	}
	for j, op := range b.Schedule {
		switch {
		case op.Booth == sim.NoBooth:
		case op.Booth < 0 || op.Booth >= len(in.Booths):
			return &sim.ScheduleError{Rule: sim.BoothExists, Task: j, Booth: op.Booth}
		case !t.CanPaint(op.Booth, in.Tasks[j].Colour):
			return &sim.ScheduleError{Rule: sim.ColourAllowed, Task: j, Booth: op.Booth}
		case !t.MayPaint(op.Booth, j):
			return &sim.ScheduleError{Rule: sim.BoothAllowed, Task: j, Booth: op.Booth}
		}
	}
	return nil
}

// states returns the state in which each booth takes its first free order.
func (b Begun) states(in *sim.Instance, t *sim.Timing) []sim.BoothState {
	states := make([]sim.BoothState, len(in.Booths))
	for k, sequence := range b.Schedule.Sequences(len(states)) {
		states[k] = t.InitialState(k)
		for _, j := range sequence {
			_, states[k] = t.Next(k, states[k], j)
			states[k].Free = b.Schedule[j].End
		}
		states[k].Free = max(states[k].Free, b.Now)
	}
	return states
}

// Complete returns the earliest schedule in which each booth k goes on with the
// free orders of plan[k], in that sequence.
func (b Begun) Complete(in *sim.Instance, t *sim.Timing, plan [][]int) sim.Schedule {
	schedule := slices.Repeat(sim.Schedule{{Booth: sim.NoBooth}}, len(in.Tasks))
	copy(schedule, b.Schedule)
	for k, state := range b.states(in, t) {
		for _, j := range plan[k] {
			if !b.Has(j) {
				schedule[j], state = t.Next(k, state, j)
			}
		}
	}
	return schedule
}

// InTurn returns the schedule that takes the free ones among some tasks in turn,
// and gives each to the booth that would finish it first.
func (b Begun) InTurn(in *sim.Instance, t *sim.Timing, tasks []int) sim.Schedule {
	states, plan := b.states(in, t), make([][]int, len(in.Booths))
	for _, j := range tasks {
		if b.Has(j) {
			continue
		}
		best, after := 0, sim.BoothState{Free: math.Inf(1)}
		for k := range states {
			if !t.MayPaint(k, j) {
				continue
			}
			if _, state := t.Next(k, states[k], j); state.Free < after.Free {
				best, after = k, state
			}
		}
		states[best], plan[best] = after, append(plan[best], j)
	}
	return b.Complete(in, t, plan)
}

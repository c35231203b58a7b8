package search

import (
	"errors"
	"math"
	"slices"
	"testing"

	"dtalab/sim"
)

func TestMovesAndDeadlinesGiveTheOptimumOfSmallShops(t *testing.T) {
	for seed := range int64(36) {
		in, objective := firstOrders(seed, 6), sim.Objectives()[seed%6]
		timing, _ := sim.NewTiming(in)
		old := solve(t, in, Options{Objective: sim.Objectives()[seed/6], Effort: 1})
		o := Options{Objective: objective, Effort: 40_000, Starts: []sim.Schedule{old.Schedule}}
		o.Earlier = Earlier{old.Schedule.Sequences(len(in.Booths)), objective.Value(old.Measures) / 20}
		o.Deadlines = slices.Repeat([]float64{math.Inf(1)}, 6)
		o.Deadlines[1], o.Deadlines[4] = old.Schedule[1].End, old.Schedule[4].End
		cost := func(s sim.Schedule) float64 {
			cost := objective.Value(timing.Measure(s))
			for j, op := range s {
				if op.End > o.Deadlines[j]+1e-9 {
					return math.Inf(1)
				} else if op.Booth != old.Schedule[j].Booth {
					cost += o.Earlier.MoveCost
				}
			}
			return cost
		}
		plan, want := make([][]int, len(in.Booths)), math.Inf(1)
		everyPlan(in, timing, plan, 0, func() { want = min(want, cost(timing.Schedule(plan))) })
		if got := cost(solve(t, in, o).Schedule); math.Abs(got-want) > 1e-6 {
			t.Errorf("shop %d: %s with moves is %v, and the optimum %v", seed, objective, got, want)
		}
	}
}

func TestAHighMoveCostKeepsEveryBoothAndNewOrdersAreInserted(t *testing.T) {
	for seed := range int64(12) {
		in := firstOrders(seed, 20)
		old := solve(t, in, Options{Effort: 1}).Schedule
		old[3].Booth, old[11].Booth = sim.NoBooth, sim.NoBooth
		got := solve(t, in, Options{Effort: 5000, Earlier: Earlier{old.Sequences(len(in.Booths)), 1e9}})
		for j, op := range got.Schedule {
			if got.Moved != 0 || old[j].Booth != sim.NoBooth && op.Booth != old[j].Booth {
				t.Errorf("shop %d: order %d is on booth %d, and %d have moved", seed, j, op.Booth, got.Moved)
			}
		}
	}
}

func TestDeadlinesThatNoStartKeepsAreAnError(t *testing.T) {
	_, err := Solve(t.Context(), firstOrders(1, 6), Options{Deadlines: make([]float64, 6)})
	if !errors.Is(err, ErrDeadlines) {
		t.Errorf("got %v", err)
	}
}

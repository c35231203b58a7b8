package search

import (
	"slices"
	"testing"

	"dtalab/sim"
)

// plantedShop builds a shop around a plan in which equal booths paint runs of colours without a pause. It
// returns that plan's makespan. With arriving set, each order is released just in time for the plan,
// and otherwise it is due a setup after the plan ends it, so that the plan costs nothing.
func plantedShop(seed int64, arriving bool) (in *sim.Instance, makespan int) {
	const booths, colours, runs, process, setup = 5, 8, 4, 3, 10
	type planted struct {
		sim.Task
		end int
	}
	var orders []planted
	rng := sim.NewRand(seed)
	for range booths {
		now, colour := 0, rng.IntN(colours)
		for run := range runs {
			colour = (colour + 1 + rng.IntN(colours-1)) % colours
			for i := range 6 + rng.IntN(9) {
				o := planted{Task: sim.Task{Colour: colour}}
				if arriving {
					o.Release = now
				}
				if now += process; i == 0 && run > 0 {
					now += setup
				}
				o.end, makespan = now, max(makespan, now)
				orders = append(orders, o)
			}
		}
	}
	slices.SortStableFunc(orders, func(a, b planted) int { return a.Release - b.Release })
	in = &sim.Instance{
		Colours: colours, Queue: 1, Setup: setup, FreeFirstSetup: true, Details: &sim.Details{},
		Booths: slices.Repeat([]sim.Booth{{ProcessTime: slices.Repeat([]int{process}, colours)}}, booths),
	}
	for _, o := range orders {
		in.Tasks = append(in.Tasks, o.Task)
		if !arriving {
			in.Details.Dues = append(in.Details.Dues, float64(o.end+setup))
		}
	}
	return in, makespan
}

func TestTheMakespanOfArrivingOrdersIsNearThatOfAPlantedPlan(t *testing.T) {
	var found, planted float64
	for seed := range int64(6) {
		in, makespan := plantedShop(seed, true)
		found += solve(t, in, Options{Effort: 1_000_000}).Measures.Makespan
		planted += float64(makespan)
	}
	if found > 1.01*planted {
		t.Errorf("the makespans add up to %v, and those of the planted plans to %v", found, planted)
	}
}

func TestHopsAmongRunsFindAPlantedPlanWithNoLateOrder(t *testing.T) {
	for seed := range int64(3) {
		in, _ := plantedShop(seed, false)
		if cost := solve(t, in, Options{Effort: 8_000_000}).Measures.WeightedTardiness; cost > 0 {
			t.Errorf("shop %d costs %v", seed, cost)
		}
	}
}

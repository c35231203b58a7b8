package sim_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"dtalab/sim"
	"dtalab/sim/shoptest"
)

// firstTrucks cuts an instance down to at most n trucks.
func firstTrucks(in *sim.Instance, n int) *sim.Instance {
	n = min(n, len(in.Tasks))
	in.Tasks = in.Tasks[:n]
	d := in.Details
	for _, column := range []*[]float64{&d.Releases, &d.Sizes, &d.Dues, &d.Weights} {
		if *column != nil {
			*column = (*column)[:n]
		}
	}
	if d.Factors != nil {
		d.Factors = d.Factors[:n]
	}
	return in
}

// eachSchedule visits every way to put the tasks from j on into the booths' sequences.
func eachSchedule(t *sim.Timing, in *sim.Instance, sequences [][]int, j int, visit func(sim.Schedule)) {
	if j == len(in.Tasks) {
		visit(t.Schedule(sequences))
		return
	}
	for k, sequence := range sequences {
		for place := 0; place <= len(sequence) && t.MayPaint(k, j); place++ {
			sequences[k] = slices.Insert(slices.Clone(sequence), place, j)
			eachSchedule(t, in, sequences, j+1, visit)
		}
		sequences[k] = sequence
	}
}

func TestNoScheduleBeatsAnyBound(t *testing.T) {
	const shops = 600
	tight := map[sim.Objective]int{}
	for seed := range int64(shops) {
		features := sim.Features(sim.NewRand(seed).IntN(int(sim.AllFeatures|sim.BarredOrders) + 1))
		in := firstTrucks(shoptest.RandomShop(seed, features|sim.DueDates), 1+int(seed%5))
		timing, err := sim.NewTiming(in)
		if err != nil {
			t.Fatal(err)
		}
		objectives := sim.Objectives()
		best := slices.Repeat([]float64{math.Inf(1)}, len(objectives))
		eachSchedule(timing, in, make([][]int, len(in.Booths)), 0, func(s sim.Schedule) {
			m := timing.Measure(s)
			for i, objective := range objectives {
				best[i] = min(best[i], objective.Value(m))
			}
		})
		for i, objective := range objectives {
			if bound, ok := sim.Bound(in, objective); bound > best[i] {
				t.Fatalf("seed %d: the bound on the %s is %v, and the optimum %v", seed, objective, bound, best[i])
			} else if ok && bound > 0.999*best[i] {
				tight[objective]++
			}
		}
	}
	for _, objective := range sim.Objectives() { // a bound of 0 would be valid too
		if tight[objective] < 5 {
			t.Errorf("the bound on the %s is the optimum of only %d shops", objective, tight[objective])
		}
	}
}

func TestBoundOnWorkedRealShops(t *testing.T) {
	twoBooths := func(d sim.Details, colours ...int) *sim.Instance {
		in := shoptest.Shop(1, 0, [][]int{{2, 2, 2}, {2, 2, 2}})
		for _, colour := range colours {
			in.Tasks = append(in.Tasks, sim.Task{Colour: colour})
		}
		in.Details = &d
		return in
	}
	for _, c := range []struct {
		name string
		in   *sim.Instance
		want float64
	}{
		{"speeds", twoBooths(sim.Details{Booths: []sim.BoothDetails{{}, {Speed: 3}}}, 0, 0, 0, 0), 2},
		{"sizes", twoBooths(sim.Details{Sizes: []float64{5, 1}}, 0, 0), 10},
		{"a night", twoBooths(sim.Details{Downtime: []sim.Interval{{Start: 3, End: 10}}}, 0, 0, 0, 0), 11},
		{"just before the night", twoBooths(sim.Details{Downtime: []sim.Interval{{Start: 4, End: 10}}}, 0, 0, 0, 0), 4},
		{"a bottleneck", twoBooths(sim.Details{
			Booths: []sim.BoothDetails{{}, {Barred: []bool{true, false, false}}},
		}, 0, 0, 0, 1), 6},
		{"orders limited to a booth", twoBooths(sim.Details{Factors: [][]float64{{0, 1}, {0, 1}, {0, 2}, nil}}, 0, 0, 0, 0), 8},
		{"one setup", twoBooths(sim.Details{
			Setups: [][]float64{{0, 9, 2}, {9, 0, 9}, {9, 9, 0}},
		}, 0, 1, 1, 1, 2), 6},
	} {
		if bound, ok := sim.Bound(c.in, sim.Makespan); !ok || bound > c.want || bound < c.want-1e-6 {
			t.Errorf("%s: bound %v, want %v", c.name, bound, c.want)
		}
	}
}

func TestTheCheckerRefusesABarredOrder(t *testing.T) {
	in := shoptest.Shop(1, 0, [][]int{{2}, {2}})
	in.Tasks, in.Details = []sim.Task{{}}, &sim.Details{Factors: [][]float64{{0, 3}}}
	if m, err := sim.CheckSchedule(in, sim.Schedule{{Booth: 1, End: 6}}); err != nil || m.Makespan != 6 {
		t.Errorf("on its own booth, the order ends at %v: %v", m.Makespan, err)
	}
	_, err := sim.CheckSchedule(in, sim.Schedule{{Booth: 0, End: 2}})
	if broken, ok := errors.AsType[*sim.ScheduleError](err); !ok || broken.Rule != sim.BoothAllowed {
		t.Errorf("on the other booth, the error is %v", err)
	}
}

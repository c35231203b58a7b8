package search

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/sim/shoptest"
)

func solve(t *testing.T, in *sim.Instance, o Options) Result {
	t.Helper()
	result, err := Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// firstOrders returns a random shop with every feature and exactly n orders.
func firstOrders(seed int64, n int) *sim.Instance {
	in := shoptest.RandomShop(seed, sim.AllFeatures|sim.BarredOrders)
	for len(in.Tasks) < n || in.Details == nil {
		seed += 1000
		in = shoptest.RandomShop(seed, sim.AllFeatures|sim.BarredOrders)
	}
	d := in.Details
	in.Tasks = in.Tasks[:n]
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

// everyPlan calls visit with each way to add the tasks from j on to a plan.
func everyPlan(in *sim.Instance, timing *sim.Timing, plan [][]int, j int, visit func()) {
	if j == len(in.Tasks) {
		visit()
		return
	}
	for k, sequence := range plan {
		for i := 0; i <= len(sequence) && timing.MayPaint(k, j); i++ {
			plan[k] = slices.Insert(slices.Clone(sequence), i, j)
			everyPlan(in, timing, plan, j+1, visit)
		}
		plan[k] = sequence
	}
}

func TestSolveFindsTheOptimumOfSmallShops(t *testing.T) {
	for seed := range int64(25) {
		in := firstOrders(seed, 6)
		timing, _ := sim.NewTiming(in)
		plan := make([][]int, len(in.Booths))
		var all []sim.Measures
		everyPlan(in, timing, plan, 0, func() { all = append(all, timing.Measure(timing.Schedule(plan))) })
		for _, objective := range sim.Objectives() {
			want := objective.Value(slices.MinFunc(all, objective.Compare))
			got := objective.Value(solve(t, in, Options{Objective: objective, Effort: 40_000}).Measures)
			if math.Abs(got-want) > 1e-6 {
				t.Errorf("shop %d: %s is %v, and the optimum %v", seed, objective, got, want)
			}
		}
	}
}

// matrixShop returns a shop with due dates and a matrix of setups.
func matrixShop(orders, booths, colours int) *sim.Instance {
	rng, d := sim.NewRand(1), new(sim.Details)
	booth := sim.Booth{ProcessTime: slices.Repeat([]int{10}, colours)}
	in := &sim.Instance{Colours: colours, Queue: 1, Booths: slices.Repeat([]sim.Booth{booth}, booths), Details: d}
	for j := range orders {
		in.Tasks = append(in.Tasks, sim.Task{Colour: j % colours})
		d.Dues = append(d.Dues, float64(rng.IntN(10*orders/booths)))
	}
	d.Setups = make([][]float64, colours)
	for from := range d.Setups {
		for range colours {
			d.Setups[from] = append(d.Setups[from], float64(1+rng.IntN(20)))
		}
	}
	return in
}

func TestOnlyTheSeedDecidesTheSchedule(t *testing.T) {
	const effort = 1_500_000
	for name, c := range map[string]struct {
		in     *sim.Instance
		covers func(*population) bool
	}{
		"replicas": {firstOrders(3, 30), func(p *population) bool { return p.layOut(effort/2).replicas > 3 }},
		"parts":    {matrixShop(2000, 16, 6), func(p *population) bool { return p.layOut(effort).parts > 3 }},
		"hops among orders": {
			matrixShop(20, 1, 20), func(p *population) bool { return p.suitsOrderHops(effort * 3 / 4) },
		},
		"hops among runs": {
			matrixShop(60, 2, 3), func(p *population) bool { return p.movesForRunHops(effort*3/4) > 0 },
		},
	} {
		o := Options{Objective: sim.FlowTime, Effort: effort, Seed: 1, Workers: 1}
		s, _ := newSolver(c.in, o)
		start, _ := s.bestStart()
		want := solve(t, c.in, o)
		best := s.evaluate(want.Schedule.Sequences(len(c.in.Booths)))
		if !c.covers(&population{solver: s, best: best}) {
			t.Errorf("the shop does not give rise to %s", name)
		}
		o.Workers = 5
		if got := solve(t, c.in, o); !reflect.DeepEqual(got, want) || got.Measures.FlowTime >= start.cost {
			t.Errorf("%s: five workers give %+v, and one %+v", name, got.Measures, want.Measures)
		}
	}
}

func TestTheResultIsNeverWorseThanAStart(t *testing.T) {
	for seed := range int64(12) {
		in, objective := firstOrders(seed, 30), sim.Objectives()[seed%6]
		good := solve(t, in, Options{Objective: objective, Effort: 50_000})
		got := solve(t, in, Options{Objective: objective, Effort: 300, Starts: []sim.Schedule{good.Schedule}})
		if objective.Compare(got.Measures, good.Measures) > 0 {
			t.Errorf("shop %d: got %+v from a start with %+v", seed, got.Measures, good.Measures)
		}
	}
}

func TestProgressAddsUpToTheEffort(t *testing.T) {
	var moves atomic.Int64
	solve(t, firstOrders(1, 20), Options{
		Objective: sim.FlowTime, Effort: 160_000, Progress: func(n int) { moves.Add(int64(n)) },
	})
	if got := moves.Load(); got > 160_000 || got < 155_000 {
		t.Errorf("%d moves were reported, of 160000", got)
	}
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	in := &shoptest.Het().Draw(1).Instance
	start := solve(t, in, Options{Objective: sim.Setups, Effort: 1})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var moves atomic.Int64
	got, err := Solve(ctx, in, Options{Objective: sim.Setups, Effort: 2e9, Progress: func(n int) {
		if moves.Add(int64(n)) > 200_000 {
			cancel()
		}
	}})
	if err != nil || !got.Interrupted || got.Measures.Setups >= start.Measures.Setups {
		t.Errorf("got %+v (interrupted: %v, error: %v) from a start with %+v",
			got.Measures, got.Interrupted, err, start.Measures)
	}
}

func TestBegunOrdersStayAndTheOthersWait(t *testing.T) {
	for seed := range int64(30) {
		in := firstOrders(seed, 20)
		old := solve(t, in, Options{Effort: 1})
		begun := Begun{Schedule: slices.Clone(old.Schedule), Now: old.Measures.Makespan / 2}
		for j, op := range old.Schedule {
			if op.SetupStart >= begun.Now {
				begun.Schedule[j] = sim.Operation{Booth: sim.NoBooth}
			}
		}
		for j, op := range solve(t, in, Options{Effort: 5000, Begun: begun}).Schedule {
			if begun.Has(j) && op != old.Schedule[j] || !begun.Has(j) && op.SetupStart < begun.Now {
				t.Errorf("shop %d at time %v: order %d went from %+v to %+v",
					seed, begun.Now, j, old.Schedule[j], op)
			}
		}
	}
}

func TestSolveRefusesWhatItCannotSchedule(t *testing.T) {
	in := shoptest.Shop(1, 2, [][]int{{3, 3}}, [2]int{0, 0}, [2]int{0, 1})
	tooShort := sim.Schedule{{Start: 2, End: 4}, {Booth: sim.NoBooth}}
	var broken *sim.ScheduleError
	_, err := Solve(t.Context(), in, Options{Begun: Begun{Schedule: tooShort}})
	if !errors.As(err, &broken) || broken.Rule != sim.PaintLength {
		t.Errorf("a begun order that is painted too fast gives %v", err)
	}
	for _, o := range []Options{
		{Objective: "cost"}, {Effort: -1}, {Starts: []sim.Schedule{tooShort}},
		{Begun: Begun{Schedule: tooShort[:1]}}, {Begun: Begun{Schedule: sim.Schedule{{Booth: 4}, {}}}},
	} {
		if _, err := Solve(t.Context(), in, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	in.Tasks = make([]sim.Task, MaxOrders+1)
	if _, err := Solve(t.Context(), in, Options{}); !fault.IsInput(err) {
		t.Errorf("too many orders give %v", err)
	}
}

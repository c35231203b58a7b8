package search

import (
	"math"
	"testing"

	"dtalab/sim"
	"dtalab/sim/shoptest"
)

// price returns the cost of the present plan, from the booths' final states.
func (a *Annealer) price() (sum float64) {
	for k := range a.lines {
		sum += a.cost(&a.lines[k], &a.lines[k].final().state)
	}
	return sum
}

// randomWalk makes random moves in random shops, and calls visit in place of apply.
func randomWalk(t *testing.T, visit func(s *solver, a *Annealer)) {
	objectives := sim.Objectives()
	for seed := range int64(360) {
		in := shoptest.RandomShop(seed, sim.AllFeatures|sim.BarredOrders)
		s, err := newSolver(in, Options{Objective: objectives[int(seed)%len(objectives)]})
		if err != nil {
			t.Fatal(err)
		}
		start, err := s.bestStart()
		if err != nil {
			t.Fatal(err)
		}
		s.problem.moveCost = 3
		s.problem.homes, _ = Earlier{Plan: start.plan}.homes(in)
		a := &Annealer{rng: sim.NewRand(seed)}
		a.load(s.problem, start.plan, nil)
		a.scale = a.measureScale()
		a.setPrices(false, 0)
		a.guide(phase{}, 1)
		_, a.bestEnd = a.value()
		a.aim()
		a.rerank()
		for n := 0; n < 200 && s.free > 0; n++ {
			k := kinds[n%len(kinds)].kind
			if a.propose(k, a.randomOrder(), math.MaxFloat64) && a.risesAtMost(math.MaxFloat64) {
				visit(s, a)
			}
			if t.Failed() {
				t.Fatalf("in shop %d, for %s, at move %d", seed, s.Objective, n)
			}
		}
	}
}

// A lower bound that is too high would refuse a good move, and nothing else would show it.
func TestAMoveIsAcceptedExactlyUpToItsTrueRise(t *testing.T) {
	randomWalk(t, func(_ *solver, a *Annealer) {
		before, rise := a.price(), a.move.rise()
		if !a.risesAtMost(rise+1e-5) || a.risesAtMost(rise-1e-5) {
			t.Errorf("the limit for accepting a move is not its rise of %v", rise)
		}
		a.apply()
		if got := a.price() - before; math.Abs(got-rise) > 1e-6 {
			t.Errorf("the cost rose by %v, and was to rise by %v", got, rise)
		}
	})
}

func TestLinesAgreeWithTheSimulatorsTiming(t *testing.T) {
	randomWalk(t, func(s *solver, a *Annealer) {
		a.apply()
		var plan [][]int
		for k := range a.lines {
			plan = append(plan, a.lines[k].sequence)
		}
		value, _ := a.value()
		_, unit := a.goal.price(a.scale)
		got, want := value/unit, s.evaluate(plan).cost
		for j := 0; s.Objective == sim.FlowTime && j < s.free; j++ {
			got -= s.timing.Release(j) / float64(s.free)
		}
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("the objective with the price of moves is %v, and should be %v", got, want)
		}
	})
}

func TestEveryObjectiveHasAGoal(t *testing.T) {
	for _, objective := range sim.Objectives() {
		if _, known := goals[objective]; !known {
			t.Errorf("the table of goals lacks %s", objective)
		}
	}
}

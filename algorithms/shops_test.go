package algorithms

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"dtalab/sim"
	"dtalab/sim/shoptest"
)

// CheckPolicy requires that a run finishes, passes the checker, does not beat the bound,
// repeats, and does not depend on a breakdown that is still to come.
func TestEveryAlgorithmOnRealShops(t *testing.T) {
	for _, a := range All() {
		t.Run(a.Name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				seed, values := rapid.Int64Range(0, 1<<30).Draw(t, "seed"), anyValues(t, a)
				if a.Costly {
					if values = withFewMoves(a.Defaults()); seed%4 != 0 {
						return
					}
				}
				objective := rapid.SampledFrom(sim.Objectives()).Draw(t, "objective")
				features := sim.AllFeatures
				if a.HandlesBarredOrders && seed%3 == 0 {
					features |= sim.BarredOrders
				}
				in := shoptest.RandomShop(seed, features)
				if err := shoptest.CheckPolicy(a.NewFor(values, objective), in, seed); err != nil {
					t.Fatalf("with %v: %v", in.Features(), err)
				}
			})
		})
	}
}

// Empty Details describe the same shop as none, but send it down the general path.
func TestBothPathsGiveTheSameSchedules(t *testing.T) {
	for _, a := range All() {
		if a.Costly {
			continue
		}
		t.Run(a.Name, func(t *testing.T) {
			t.Parallel()
			compare := func(t rapid.TB, fast *sim.Instance, values Values) {
				general := *fast
				general.Details = &sim.Details{}
				want, wantSchedule := checkedRun(t, fast, a.New(values), 1, nil)
				got, gotSchedule := checkedRun(t, &general, a.New(values), 1, nil)
				if got.Makespan != want.Makespan || !slices.Equal(gotSchedule, wantSchedule) {
					t.Fatalf("the general path ends at %d, and the fast one at %d", got.Makespan, want.Makespan)
				}
			}
			compare(t, &shoptest.Hom().Draw(1).Instance, a.Defaults())
			compare(t, &shoptest.Het().Draw(1).Instance, a.Defaults())
			rapid.Check(t, func(t *rapid.T) { compare(t, anyShop(t), anyValues(t, a)) })
		})
	}
}

// sequence returns the trucks in the order in which an algorithm has them painted.
func sequence(t *testing.T, name string, in *sim.Instance) []int {
	t.Helper()
	a, _ := Lookup(name)
	_, schedule := checkedRun(t, in, a.New(a.Defaults()), 1, nil)
	trucks := make([]int, len(schedule))
	for j := range trucks {
		trucks[j] = j
	}
	slices.SortFunc(trucks, func(i, j int) int { return schedule[i].Start - schedule[j].Start })
	return trucks
}

func TestWorkedSequencesInRealShops(t *testing.T) {
	oneBooth := func(d sim.Details) *sim.Instance {
		d.StartColours = []int{0}
		return &sim.Instance{
			Colours: 3, Booths: []sim.Booth{{ProcessTime: []int{10, 10, 10}}}, Setup: 10, Queue: 1,
			Tasks: []sim.Task{{Colour: 1}, {Colour: 2}, {Colour: 0}}, Details: &d,
		}
	}
	cheapTo2 := [][]float64{{0, 50, 1}, {50, 0, 50}, {50, 1, 0}}
	for _, test := range []struct {
		name, algorithm string
		details         sim.Details
		want            []int
	}{
		{"by due date alone", "EDD", sim.Details{Dues: []float64{30, 20, 40}}, []int{1, 0, 2}},
		// With k1 p̄ = 20 and k2 s̄ = 5, the log indices less log(w/p) are −1−2, −0.5−2 and −1.5.
		{"a setup outweighs some slack", "ATCS", sim.Details{Dues: []float64{30, 20, 40}}, []int{2, 1, 0}},
		{"weight outweighs a setup", "ATCS",
			sim.Details{Dues: []float64{0, 0, 0}, Weights: []float64{1, 9, 1}}, []int{1, 0, 2}},
		{"along the short setups", "BATCH", sim.Details{Setups: cheapTo2}, []int{2, 1, 0}},
	} {
		if got := sequence(t, test.algorithm, oneBooth(test.details)); !slices.Equal(got, test.want) {
			t.Errorf("%s, %s: got %v, want %v", test.algorithm, test.name, got, test.want)
		}
	}
}

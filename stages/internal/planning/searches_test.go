package planning

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"dtalab/sim"
)

// busyShop returns a request for a random list in which some orders must be late.
func busyShop(t *testing.T, seed int64, booths ...int) Scheduling {
	rng, text := sim.NewRand(seed), "order,colour,due,weight\n"
	for j := range 60 {
		text += fmt.Sprintf("J%d,c%d,%d,%d\n", j, rng.IntN(8), 3+rng.IntN(40), 1+rng.IntN(9))
	}
	s := Scheduling{Seed: seed, Effort: 300} // so little that luck decides
	s.Inputs = []string{filepath.Join(t.TempDir(), "orders.csv")}
	s.Booths, s.Process, s.Setup = booths, []float64{3}, []float64{4}
	if err := os.WriteFile(s.Inputs[0], []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return s
}

func answersOf(t *testing.T, s Scheduling) []Scheduled {
	t.Helper()
	answers, err := s.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return answers
}

func TestMoreCapacityNeverLooksWorse(t *testing.T) {
	for seed := range int64(6) {
		s := busyShop(t, seed, 4)
		s.Setup = []float64{4, 3.999, 3.998, 3.997}
		answers := answersOf(t, s)
		for i, a := range answers[1:] {
			if before, own := answers[i].Outcomes[0], a.Outcomes[0]; own.Cost > before.Cost || own.Spread == nil {
				t.Errorf("seed %d: %s costs %v, and %s %v", seed, own.Case, own.Cost, before.Case, before.Cost)
			}
		}
	}
}

func TestNoObjectiveLosesToTheDefaultsPlan(t *testing.T) {
	for seed := range int64(6) {
		s := busyShop(t, seed, 4)
		s.Effort = 5000
		usual := answersOf(t, s)[0].Outcomes[0]
		for objective, most := range map[sim.Objective]float64{
			sim.LateOrders: *usual.LateOrders, sim.Makespan: *usual.Makespan, sim.Setups: *usual.Setups,
		} {
			s.Objective = objective
			if got := answersOf(t, s)[0].Outcomes[0].Cost; got > most {
				t.Errorf("seed %d: %s is %v, and %v in the default's plan", seed, objective, got, most)
			}
		}
	}
}

func TestTheEffortOfATimeRepeatsItsResult(t *testing.T) {
	s := busyShop(t, 1, 4)
	s.Effort, s.Time = 0, 100*time.Millisecond
	timed := answersOf(t, s)[0]
	s.Effort, s.Time = timed.Effort, 0
	if again := answersOf(t, s)[0]; !reflect.DeepEqual(again.List, timed.List) {
		t.Errorf("the effort %d gives another list", timed.Effort)
	}
}

func TestAnInterruptDoesNotWaitForWorkThatCannotStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	got := unlessInterrupted(ctx, func() int {
		cancel()
		<-t.Context().Done()
		return 1
	})
	if got != 0 {
		t.Errorf("got %d from work that has not ended", got)
	}
}

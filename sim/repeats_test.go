package sim_test

import (
	"testing"

	"dtalab/sim"
	"dtalab/sim/generator"
)

// dawdler assigns a truck to the first booth, but no sooner than at some step after each other.
type dawdler struct{ wait, next, calls int }

func (d *dawdler) Reset(*sim.Shop, *sim.Rand) { d.next, d.calls = d.wait, 0 }

func (d *dawdler) Step(s *sim.Shop) {
	if d.calls++; s.Now() >= d.next && len(s.Storage()) > 0 && s.Room(0) > 0 {
		s.Assign(0, 0)
		d.next = s.Now() + d.wait
	}
}

func twoTrucks(down generator.Downtime) *sim.Instance {
	class := generator.Class{
		Queue: 1, Booths: []generator.Subset{{Count: 1, ProcessTime: []float64{6}}},
		List:     &generator.List{Names: []string{"Red"}, Releases: []int{0, 0}, Colours: []int{0, 0}},
		Downtime: []generator.Downtime{down},
	}
	return &class.Draw(1).Instance
}

func TestRepeatedDowntimeOutlastsAPolicyThatWaits(t *testing.T) {
	in := twoTrucks(generator.Downtime{Start: 4, End: 10, Every: 10})
	// The booth works from 0 to 4 of every 10, so a truck that begins at x0 ends at x0 + 12.
	for wait, want := range map[int]float64{30: 72, 5000: 10_012, 5005: 10_032} {
		trace, err := new(sim.Simulator).Trace(in, &dawdler{wait: wait}, 1, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := trace.Result.Exact.Makespan; got != want {
			t.Errorf("after waits of %d the makespan is %v, want %v", wait, got, want)
		}
		if err := sim.CheckTrace(in, trace); err != nil {
			t.Error(err)
		}
	}
}

func TestTheCheckerKnowsDowntimeBeyondThatListed(t *testing.T) {
	in := twoTrucks(generator.Downtime{Start: 4, End: 10, Every: 10})
	for end, valid := range map[float64]bool{9006: false, 9012: true} {
		schedule := sim.Schedule{{End: 12}, {SetupStart: 9000, Start: 9000, End: end}}
		if _, err := sim.CheckSchedule(in, schedule); (err == nil) != valid {
			t.Errorf("a truck from 9000 to %v gives %v", end, err)
		}
	}
}

func TestLongDowntimeCostsFewSteps(t *testing.T) {
	in, policy, watched := twoTrucks(generator.Downtime{Start: 1, End: 1e10}), &dawdler{wait: 2}, 0
	trace, err := new(sim.Simulator).Trace(in, policy, 1, func(s *sim.Shop) {
		watched++
		s.WatchAgainAt(s.Now() + 1e9)
	})
	if want := 1e10 + 12; err != nil || trace.Result.Exact.Makespan != want {
		t.Errorf("the makespan is %v (%v), want %v", trace.Result.Exact.Makespan, err, want)
	}
	if policy.calls > 200_000 || watched > 200_000 {
		t.Errorf("the policy was called %d times, and the watcher %d times", policy.calls, watched)
	}
}

package sim

import (
	"cmp"
	"fmt"
	"slices"
)

// An Entry tells where and when one truck was painted.
type Entry struct {
	Booth    int
	Assigned int // the step at which it left the storage for the booth's queue
	Start    int // the step at which the booth took it in hand
	Setup    int // steps of setup from Start on; the painting follows
	End      int // the step at which it was done
}

// Check verifies that a schedule, with one entry for each task, obeys the rules
// of the shop and has the measures in r. It shares no logic with the simulator.
func Check(in *Instance, schedule []Entry, r Result) error {
	if err := in.validate(); err != nil {
		return fmt.Errorf("invalid instance: %w", err)
	}
	if len(schedule) != len(in.Tasks) {
		return fmt.Errorf("%d trucks are painted, of %d", len(schedule), len(in.Tasks))
	}
	byBooth := make([][]int, len(in.Booths))
	for j, e := range schedule {
		switch {
		case e.Booth < 0 || e.Booth >= len(in.Booths):
			return fmt.Errorf("truck %d is at booth %d, which does not exist", j, e.Booth)
		case e.Assigned < in.Tasks[j].Release:
			return fmt.Errorf("truck %d is assigned at step %d, before its release at %d", j, e.Assigned, in.Tasks[j].Release)
		case e.Start < e.Assigned:
			return fmt.Errorf("truck %d starts at step %d, before it is assigned at %d", j, e.Start, e.Assigned)
		}
		byBooth[e.Booth] = append(byBooth[e.Booth], j)
	}
	changes := 0
	for k, trucks := range byBooth {
		slices.SortFunc(trucks, func(a, b int) int { return cmp.Compare(schedule[a].Start, schedule[b].Start) })
		n, err := checkBooth(in, schedule, k, trucks)
		if err != nil {
			return fmt.Errorf("booth %d: %w", k, err)
		}
		changes += n
	}
	if measured := measure(in, schedule, changes); measured != r {
		return fmt.Errorf("the schedule has the measures %+v, but %+v were reported", measured, r)
	}
	return nil
}

// checkBooth checks the trucks of booth k, in order of start, and counts its colour changes.
func checkBooth(in *Instance, schedule []Entry, k int, trucks []int) (changes int, err error) {
	var before Entry
	for n, j := range trucks {
		e, colour := schedule[j], in.Tasks[j].Colour
		setup := 0
		if n > 0 && colour != in.Tasks[trucks[n-1]].Colour {
			setup = in.Setup
			changes++
		} else if n == 0 && !in.FreeFirstSetup {
			setup = in.Setup
		}
		switch process := in.Booths[k].ProcessTime[colour]; {
		case e.Start < before.End:
			return 0, fmt.Errorf("truck %d starts at step %d and overlaps the one before, which ends at %d", j, e.Start, before.End)
		case e.Assigned < before.Assigned:
			return 0, fmt.Errorf("truck %d was overtaken in the queue", j)
		case e.Setup != setup:
			return 0, fmt.Errorf("truck %d gets a setup of %d steps and needs %d", j, e.Setup, setup)
		case e.End != e.Start+setup+process:
			return 0, fmt.Errorf("truck %d is painted in %d steps and needs %d", j, e.End-e.Start-setup, process)
		}
		if n >= in.Queue {
			// The truck a full queue ahead must have left it. Offers come before starts.
			ahead := schedule[trucks[n-in.Queue]]
			vacated := ahead.Start + 1
			if in.HandInQueue {
				vacated = ahead.End
			}
			if e.Assigned < vacated {
				return 0, fmt.Errorf("truck %d joins a full queue at step %d", j, e.Assigned)
			}
		}
		before = e
	}
	return changes, nil
}

// measure computes a run's measures from its schedule.
func measure(in *Instance, schedule []Entry, changes int) Result {
	r := Result{SetupsPerBooth: float64(changes) / float64(len(in.Booths))}
	if len(schedule) == 0 {
		return r
	}
	stored, flow := 0, 0
	departures := make([]int, len(schedule))
	for j, e := range schedule {
		r.Makespan = max(r.Makespan, e.End)
		stored += e.Assigned - in.Tasks[j].Release
		flow += e.End - in.Tasks[j].Release
		departures[j] = e.Assigned
	}
	slices.Sort(departures)
	for j, task := range in.Tasks { // the storage can peak only at a release
		gone, _ := slices.BinarySearch(departures, task.Release+1)
		r.StoragePeak = max(r.StoragePeak, j+1-gone)
	}
	r.StorageMean = float64(stored) / float64(r.Makespan)
	r.FlowTimeMean = float64(flow) / float64(len(schedule))
	return r
}

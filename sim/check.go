package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Check verifies that a schedule, with one entry for each task, obeys the rules
// of the paper's shop and has the measures in r. The entries of an instance with
// [Details] are rounded, so that needs [CheckTrace].
func Check(in *Instance, schedule []Entry, r Result) error {
	if in.Details != nil {
		return errors.New("the instance has Details; run it with Simulator.Trace, and check it with CheckTrace")
	}
	if err := in.Validate(); err != nil {
		return fmt.Errorf("invalid instance: %w", err)
	}
	if len(schedule) != len(in.Tasks) {
		return fmt.Errorf("%d trucks are painted, of %d", len(schedule), len(in.Tasks))
	}
	return CheckTrace(in, Trace{Result: r, Entries: schedule, Schedule: scheduleOf(in, schedule)})
}

// CheckTrace verifies that a run obeys every rule of the shop, those of
// [CheckSchedule] and those of the queues, and that it has the measures that it
// reports. A Result without Exact measures is checked on the others.
func CheckTrace(in *Instance, trace Trace) error {
	if err := in.Validate(); err != nil {
		return fmt.Errorf("invalid instance: %w", err)
	}
	if len(trace.Entries) != len(in.Tasks) || len(trace.Schedule) != len(in.Tasks) {
		return fmt.Errorf("%d trucks are painted, of %d", min(len(trace.Entries), len(trace.Schedule)), len(in.Tasks))
	}
	c, err := newChecker(in, trace.Schedule)
	if err != nil {
		return err
	}
	for j, e := range trace.Entries {
		if err := c.checkEntry(j, e); err != nil {
			return fmt.Errorf("truck %d %w", j, err)
		}
	}
	measures, err := c.checkOperations()
	if err != nil {
		return err
	}
	for k, trucks := range c.sequences {
		if err := c.checkQueue(k, trucks, trace.Entries); err != nil {
			return fmt.Errorf("booth %d: %w", k, err)
		}
	}
	measured, reported := c.result(trace.Entries, measures), trace.Result
	if reported.Exact == (Measures{}) && in.Details == nil {
		reported.Exact = measures
	}
	if !sameResult(measured, reported) {
		return fmt.Errorf("the schedule has the measures %+v, but %+v were reported", measured, trace.Result)
	}
	return nil
}

// checkEntry checks the steps of truck j against its release and its exact times.
func (c *checker) checkEntry(j int, e Entry) error {
	op, steps := c.schedule[j], c.clock.stepsOf
	switch release := steps(c.release(j)); {
	case e.Booth < 0 || e.Booth >= len(c.in.Booths):
		return fmt.Errorf("is at booth %d, which does not exist", e.Booth)
	case e.Assigned < release:
		return fmt.Errorf("is assigned at step %d, before its release at %d", e.Assigned, release)
	case e.Start < e.Assigned, earlier(op.SetupStart, c.clock.timeOf(e.Assigned)):
		return fmt.Errorf("starts at step %d, before it is assigned at %d", e.Start, e.Assigned)
	case e.Booth != op.Booth, e.Start != steps(op.SetupStart), e.Start+e.Setup != steps(op.Start), e.End != steps(op.End):
		return fmt.Errorf("has the entry %+v, which is not its operation %+v in steps", e, op)
	}
	return nil
}

// checkQueue checks how the trucks of booth k, in order of start, passed its queue.
func (c *checker) checkQueue(k int, trucks []int, entries []Entry) error {
	places, down := c.in.queue(k), c.downtime(k)
	for n, j := range trucks {
		assigned := entries[j].Assigned
		if n > 0 && assigned < entries[trucks[n-1]].Assigned {
			return fmt.Errorf("truck %d was overtaken in the queue", j)
		}
		for len(down) > 0 && c.clock.stepsOf(down[0].End) <= assigned {
			down = down[1:]
		}
		if len(down) > 0 && c.clock.stepsOf(down[0].Start) <= assigned {
			return fmt.Errorf("truck %d is assigned at step %d, while the booth is down", j, assigned)
		}
		if n < places {
			continue
		}
		// The truck a full queue ahead must have left it. Offers come before starts.
		ahead := c.schedule[trucks[n-places]]
		vacated := c.clock.stepAfter(ahead.SetupStart)
		if c.in.HandInQueue {
			vacated = c.clock.stepsOf(ahead.End)
		}
		if assigned < vacated {
			return fmt.Errorf("truck %d joins a full queue at step %d", j, assigned)
		}
	}
	return nil
}

// result computes a run's measures from its entries and exact measures.
func (c *checker) result(entries []Entry, m Measures) Result {
	r := Result{
		SetupsPerBooth: float64(m.Setups) / float64(len(c.in.Booths)),
		FlowTimeMean:   m.FlowTime / c.clock.step,
		Exact:          m,
	}
	stored, departures := 0, make([]int, len(entries))
	for j, e := range entries {
		r.Makespan = max(r.Makespan, e.End)
		stored += e.Assigned - c.clock.stepsOf(c.release(j))
		departures[j] = e.Assigned
	}
	slices.Sort(departures)
	for j := range entries { // the storage can peak only at a release
		gone, _ := slices.BinarySearch(departures, c.clock.stepsOf(c.release(j))+1)
		r.StoragePeak = max(r.StoragePeak, j+1-gone)
	}
	if r.Makespan > 0 {
		r.StorageMean = float64(stored) / float64(r.Makespan)
	}
	return r
}

// sameResult allows for sums that were added in another order.
func sameResult(a, b Result) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*max(math.Abs(x), 1) }
	x, y := a.Exact, b.Exact
	return a.Makespan == b.Makespan && a.StoragePeak == b.StoragePeak &&
		a.SetupsPerBooth == b.SetupsPerBooth && a.StorageMean == b.StorageMean &&
		near(a.FlowTimeMean, b.FlowTimeMean) &&
		x.Makespan == y.Makespan && x.Setups == y.Setups && x.LateOrders == y.LateOrders &&
		near(x.FlowTime, y.FlowTime) && near(x.SetupTime, y.SetupTime) &&
		near(x.WeightedTardiness, y.WeightedTardiness)
}

package environment

import (
	"slices"

	"dtalab/sim"
)

// foresee adds to the estimate a truck that booth k is about to get. A reward is minus the growth of
// the estimate, so it comes with the action that causes it. It knows no more of breakdowns than the
// observation does, and the last reward makes up the difference to the true objective.
func (s *shop) foresee(view *sim.Shop, k int, truck sim.Truck) {
	m, end := &s.estimate, view.EndIfAssigned(k, truck)
	m.Makespan = max(m.Makespan, end)
	m.FlowTime += (end - view.ReleaseTime(truck)) / float64(len(s.in.Tasks))
	if late := end - view.Due(truck); late > 0 {
		m.LateOrders++
		m.WeightedTardiness += float64(view.Weight(truck) * late)
	}
	m.SetupTime += view.NextSetup(k, truck.Colour)
	if last := view.LastColour(k); last != sim.NoColour && (last != truck.Colour || view.RunLeft(k) == 0) {
		m.Setups++
	}
}

// An ending is how an episode ended.
type ending struct {
	result    sim.Result
	truncated bool // the policy had stopped assigning, and only result.Exact is set
}

func (s *shop) ending() (*ending, error) {
	if s.failure == nil {
		return &ending{result: s.result}, nil
	}
	// No action is illegal here, so a run fails only by standing still, or for an invalid instance,
	// which worstEnd reports.
	measures, err := worstEnd(s.in.Instance, s.moves, s.now)
	return &ending{result: sim.Result{Exact: measures}, truncated: true}, err
}

// A move is an assignment. The moves are kept in place of a schedule, which only a truncated episode needs.
type move struct {
	task, booth int
	time        float64
}

// worstEnd returns the measures of a run that was left unfinished at some time, as if it went on
// in the worst way that keeps one booth at work. The remaining trucks wait for the last release and for
// all other work. They are painted one at a time, each where it takes longest and after the longest
// setup, and none is done until all are. So to stop is never better than to go on working.
func worstEnd(in sim.Instance, moves []move, now float64) (sim.Measures, error) {
	if in.Details != nil { // or the late trucks would drop out of the measures
		details := *in.Details
		details.MeasureUntil, in.Details = 0, &details
	}
	listed, err := in.Through(now)
	if err != nil {
		return sim.Measures{}, err
	}
	timing, err := sim.NewTiming(listed)
	if err != nil {
		return sim.Measures{}, err
	}
	schedule := slices.Repeat(sim.Schedule{{Booth: sim.NoBooth}}, len(in.Tasks))
	states, setup := make([]sim.BoothState, len(in.Booths)), 0.0
	for k := range states {
		states[k] = timing.InitialState(k)
		for from := sim.NoColour; from < in.Colours; from++ {
			for to := range in.Colours {
				setup = max(setup, timing.SetupTime(k, from, to))
			}
		}
	}
	for _, m := range moves {
		state := &states[m.booth]
		state.Free = max(state.Free, m.time)
		schedule[m.task], *state = timing.Next(m.booth, *state, m.task)
	}

	var rest []int
	end := max(now, timing.Measure(schedule).Makespan, timing.Release(len(in.Tasks)-1))
	for j, op := range schedule {
		if op.Booth != sim.NoBooth {
			continue
		}
		rest = append(rest, j)
		ready := sim.BoothState{Free: end + setup, Colour: in.Tasks[j].Colour}
		for k := range in.Booths {
			if timing.MayPaint(k, j) {
				op, _ := timing.Next(k, ready, j)
				end = max(end, op.End)
			}
		}
	}
	for _, j := range rest {
		schedule[j] = sim.Operation{Kind: sim.ColourChange, Setup: setup, End: end}
	}
	return timing.Measure(schedule), nil
}

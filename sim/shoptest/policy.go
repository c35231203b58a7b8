package shoptest

import (
	"errors"
	"fmt"
	"slices"

	"dtalab/sim"
)

// randomShops is the number of seeds with which TestPolicy calls RandomShop.
const randomShops = 100

// TestPolicy calls [CheckPolicy] on an instance of each of the paper's classes, and
// on 100 random shops with some features. It returns the first fault, and how to get
// its shop.
//
// Pass [sim.AllFeatures], or leave out [sim.BarredColours] for a policy that never
// asks [sim.Shop.CanPaint]. Add [sim.BarredOrders] for one that asks [sim.Shop.MayPaint].
func TestPolicy(p sim.Policy, features sim.Features) error {
	if err := CheckPolicy(p, &Hom().Draw(1).Instance, 1); err != nil {
		return fmt.Errorf("on shoptest.Hom().Draw(1), with seed 1: %w", err)
	}
	if err := CheckPolicy(p, &Het().Draw(1).Instance, 1); err != nil {
		return fmt.Errorf("on shoptest.Het().Draw(1), with seed 1: %w", err)
	}
	for seed := range int64(randomShops) {
		in := RandomShop(seed, features)
		if err := CheckPolicy(p, in, seed); err != nil {
			return fmt.Errorf("on shoptest.RandomShop(%d, %d), which has %v, with seed %[1]d: %[4]w",
				seed, features, in.Features(), err)
		}
	}
	return nil
}

// CheckPolicy runs a policy on one instance, and returns an error unless
//   - the run finishes, and passes [sim.CheckTrace];
//   - none of its measures beats [sim.Bound];
//   - a second run with the same seed makes the same moves;
//   - the moves up to some step are the same whatever breakdowns come after it.
func CheckPolicy(p sim.Policy, in *sim.Instance, seed int64) error {
	var m sim.Simulator
	trace, err := m.Trace(in, p, seed, nil)
	if err != nil {
		return err
	}
	if err := sim.CheckTrace(in, trace); err != nil {
		return err
	}
	for _, objective := range sim.Objectives() {
		value := objective.Value(trace.Result.Exact)
		if bound, ok := sim.Bound(in, objective); ok && value < bound {
			return fmt.Errorf("the %s of %v beats the lower bound of %v", objective, value, bound)
		}
	}
	again, err := m.Trace(in, p, seed, nil)
	if err != nil || !slices.Equal(again.Entries, trace.Entries) {
		return errors.Join(errUnrepeatable, err)
	}
	if !in.Features().Has(sim.Breakdowns) || len(in.Tasks) == 0 {
		return nil
	}
	step := trace.Entries[sim.NewRand(seed).IntN(len(in.Tasks))].Assigned
	other, err := m.Trace(withOtherBreakdowns(in, step), p, seed, nil)
	if err != nil {
		return fmt.Errorf("with other breakdowns after step %d: %w", step, err)
	}
	return sameMovesUntil(step, trace.Entries, other.Entries)
}

var errUnrepeatable = errors.New("two runs with the same seed differ; forget all state in Reset, " +
	"take random numbers only from its rng, and do not range over a map")

// withOtherBreakdowns returns an instance that differs only after a step: the
// breakdowns under way then last longer, and no more follow.
func withOtherBreakdowns(in *sim.Instance, step int) *sim.Instance {
	timing, _ := sim.NewTiming(in) // the instance has been run, so it is valid
	other, details := *in, *in.Details
	other.Details, details.Booths = &details, slices.Clone(details.Booths)
	for k, booth := range details.Booths {
		var kept []sim.Interval
		for _, breakdown := range booth.Breakdowns {
			if timing.Steps(breakdown.End) > step {
				breakdown.End += 7.5
			}
			if timing.Steps(breakdown.Start) <= step {
				kept = append(kept, breakdown)
			}
		}
		details.Booths[k].Breakdowns = kept
	}
	return &other
}

func sameMovesUntil(step int, a, b []sim.Entry) error {
	for j := range a {
		sameMove := a[j].Booth == b[j].Booth && a[j].Assigned == b[j].Assigned
		if first := min(a[j].Assigned, b[j].Assigned); !sameMove && first <= step {
			return fmt.Errorf("what happens to truck %d at step %d depends on breakdowns after step %d",
				j, first, step)
		}
	}
	return nil
}

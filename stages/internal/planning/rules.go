package planning

import (
	"cmp"
	"context"
	"io"
	"runtime"
	"slices"

	"github.com/alitto/pond/v2"

	"dtalab/algorithms"
	"dtalab/algorithms/search"
	"dtalab/internal/seed"
	"dtalab/sim"
)

// A RuleSchedule is the sequence that a dispatching rule gives each booth, with every
// order as early as that sequence allows.
type RuleSchedule struct {
	Algorithm string
	Schedule  sim.Schedule
	Measures  sim.Measures
}

const mostBoothsForATCS = 200

// BestRule runs each suitable algorithm once, and returns the best schedule, or nil if none has run.
func BestRule(ctx context.Context, in *sim.Instance, o search.Options) (*RuleSchedule, error) {
	timing, err := sim.NewTiming(in)
	if err != nil {
		return nil, err
	}
	features := in.Features()
	objective := cmp.Or(o.Objective, sim.DefaultObjective(features))
	pool := pond.NewResultPool[*RuleSchedule](cmp.Or(o.Workers, runtime.GOMAXPROCS(0)))
	defer pool.StopAndWait()
	group := pool.NewGroup()
	for _, a := range algorithms.All() {
		blind := a.NeedsDueDates && !features.Has(sim.DueDates)
		// ATCS ranks the orders again for every idle booth after each assignment, which takes
		// minutes in a shop of thousands of booths.
		tooSlow := a.Name == "ATCS" && len(in.Booths) > mostBoothsForATCS
		if a.Costly || tooSlow || blind || a.CheckFeatures(features) != nil {
			continue
		}
		group.Submit(func() *RuleSchedule {
			if ctx.Err() != nil {
				return nil
			}
			return unlessInterrupted(ctx, func() *RuleSchedule {
				policy := a.NewFor(a.Defaults(), objective)
				if closer, ok := policy.(io.Closer); ok {
					defer closer.Close()
				}
				trace, err := new(sim.Simulator).Trace(in, policy, seed.Derive(o.Seed, "rule", a.Name), nil)
				if err != nil {
					return nil
				}
				schedule := o.Begun.Complete(in, timing, trace.Schedule.Sequences(len(in.Booths)))
				return &RuleSchedule{a.Name, schedule, timing.Measure(schedule)}
			})
		})
	}
	rules, err := group.Wait()
	rules = slices.DeleteFunc(rules, func(r *RuleSchedule) bool { return r == nil })
	if err != nil || len(rules) == 0 {
		return nil, err
	}
	return slices.MinFunc(rules, func(a, b *RuleSchedule) int {
		return objective.Compare(a.Measures, b.Measures)
	}), nil
}

// SearchFromRules is [search.Solve] with the schedule of [BestRule] as one more start.
// It returns that rule too.
func SearchFromRules(
	ctx context.Context, in *sim.Instance, o search.Options,
) (search.Result, *RuleSchedule, error) {
	if err := search.Fits(in); err != nil {
		return search.Result{}, nil, err
	}
	rule, err := BestRule(ctx, in, o)
	if err != nil {
		return search.Result{}, nil, err
	} else if rule != nil {
		o.Starts = append(slices.Clip(o.Starts), rule.Schedule)
	}
	result, err := search.Solve(ctx, in, o)
	return result, rule, err
}

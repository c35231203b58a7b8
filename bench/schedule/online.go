package main

import (
	"fmt"
	"math"
	"path/filepath"

	"dtalab/algorithms"
	"dtalab/sim"
	"dtalab/stages"
)

// meanCost returns an algorithm's mean cost on some instances, each with its own seed.
func meanCost(
	a algorithms.Algorithm,
	v algorithms.Values,
	objective sim.Objective,
	set []*sim.Instance,
) float64 {
	policy, sum := a.NewFor(v, objective), 0.0
	var simulator sim.Simulator
	for i, in := range set {
		trace := must(simulator.Trace(in, policy, int64(i+1), nil))
		sum += objective.Value(must(sim.CheckSchedule(in, trace.Schedule)))
	}
	return sum / float64(len(set))
}

func algorithm(name string) algorithms.Algorithm {
	a, ok := algorithms.Lookup(name)
	if !ok {
		check(fmt.Errorf("there is no algorithm %s", name))
	}
	return a
}

// drawMany returns some shops of a recipe, from one number on.
func (r recipe) drawMany(first, count int) (set []*sim.Instance) {
	for i := range count {
		set = append(set, r.draw(first+i))
	}
	return set
}

// tuneATCS returns the best of a grid of 11 × 11 values that spans both parameters' ranges.
func tuneATCS(set []*sim.Instance) (best algorithms.Values) {
	const steps = 10
	atcs, least := algorithm("ATCS"), math.Inf(1)
	at := func(p algorithms.Parameter, step int) float64 {
		return p.Min * math.Pow(p.Max/p.Min, float64(step)/steps)
	}
	for i := range steps + 1 {
		for j := range steps + 1 {
			v := algorithms.Values{"k1": at(atcs.Parameters[0], i), "k2": at(atcs.Parameters[1], j)}
			if cost := meanCost(atcs, v, sim.WeightedTardiness, set); cost < least {
				best, least = v, cost
			}
		}
	}
	return best
}

// planAgainstATCS tunes ATCS for each kind of shop, on other shops than those on which
// it is measured. PLAN keeps its defaults.
func (s *setting) planAgainstATCS() {
	const shops = 10
	w := newTable(fmt.Sprintf("PLAN against tuned ATCS: mean weighted tardiness of %d shops", shops),
		"orders\tbooths\tcolours\tload\tk1\tk2\tATCS\tPLAN before\tnow\tsaving\tCPU s before\tnow")
	defer w.Flush()
	for _, r := range []recipe{
		{300, 2, 5, 0.7}, {300, 4, 8, 0.7}, {300, 4, 8, 0.85}, {300, 8, 12, 0.85}, {300, 8, 12, 1},
	} {
		set, tuned := r.drawMany(1, shops), tuneATCS(r.drawMany(1001, 2*shops))
		rule := meanCost(algorithm("ATCS"), tuned, sim.WeightedTardiness, set)
		var before, now run // means
		for number := 1; number <= shops; number++ {
			one, j := r.shop(number), job{Seed: int64(number), Online: true}
			for mean, b := range map[*run]build{&before: s.before, &now: s.now} {
				made := b.run(one, j)
				mean.Cost, mean.CPU = mean.Cost+made.Cost/shops, mean.CPU+made.CPU/shops
			}
		}
		fmt.Fprintf(w, "%d\t%d\t%d\t%g\t%.2g\t%.2g\t%.0f\t%.0f\t%.0f\t%.0f%%\t%.3f\t%.3f\n",
			r.orders, r.booths, r.colours, r.load, tuned["k1"], tuned["k2"],
			rule, before.Cost, now.Cost, 100*(1-now.Cost/rule), before.CPU, now.CPU)
	}
}

// planOnRenault runs each list as `dtalab compare` does with --booths 7 --queue 3
// --process 3 --setup 10.
func (s *setting) planOnRenault() {
	const seeds = 5
	files := must(filepath.Glob(filepath.Join(s.folder, "orders", "roadef_*.txt")))
	if len(files) == 0 {
		check(fmt.Errorf("%s has no orders/roadef_*.txt", s.folder))
	}
	w := newTable(fmt.Sprintf("PLAN on the Renault days: mean makespan of %d seeds", seeds),
		"day\ttrucks\tbest rule\tits makespan\tPLAN\tdifference")
	defer w.Flush()
	shops := stages.Shops{
		Inputs: files, Booths: []int{7}, Queue: []int{3}, Process: []float64{3}, Setup: []float64{10},
	}
	const details, fromStart = false, false
	for _, day := range must(shops.Cases(details, fromStart)) {
		var set []*sim.Instance
		for seed := range int64(seeds) {
			set = append(set, &day.Class.Draw(seed).Instance)
		}
		rule, least, plan := "", math.Inf(1), algorithm("PLAN")
		for _, a := range algorithms.All() {
			if a.Costly {
				continue
			}
			if cost := meanCost(a, a.Defaults(), sim.Makespan, set); cost < least {
				rule, least = a.Name, cost
			}
		}
		ours := meanCost(plan, plan.Defaults(), sim.Makespan, set)
		fmt.Fprintf(w, "%s\t%d\t%s\t%.1f\t%.1f\t%+.1f%%\n",
			day.Name, len(set[0].Tasks), rule, least, ours, 100*(ours/least-1))
	}
}

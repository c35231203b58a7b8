package planning

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"dtalab/algorithms/search"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/seed"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/compute"
)

// A Compared is one case of `dtalab compare`.
type Compared struct {
	compute.Instances
	Objective sim.Objective `json:"objective"`
}

// Outcomes returns a row for each rule. If chance plays no part in the shop itself, so
// that all its runs share one instance, it adds that instance's search and bound.
func (c Compared) Outcomes(
	ctx context.Context, src datasets.Source, r *results.Ranking,
) ([]datasets.Outcome, error) {
	var rows []datasets.Outcome
	of := outcomeMaker{name: c.Class, objective: c.Objective, hasDue: c.Shop.Features().Has(sim.DueDates)}
	in := c.Instance(1)
	for _, s := range r.Standings {
		rule := of.cost(datasets.RuleOutcome, s.Cost.Estimate)
		rule.Method, rule.Makespan = s.Algorithm, new(s.Means[datasets.Makespan])
		rule.CostLow, rule.CostHigh = s.Cost.Ends()
		if isFixed(c.Shop) {
			rule.Setups = new(float64(s.Means[datasets.SetupsPerBooth] * float64(len(in.Booths))))
		}
		if late, applies := s.Means[datasets.LateOrders]; applies {
			rule.LateOrders = &late
		}
		rows = append(rows, rule)
	}
	if !isFixed(c.Shop) {
		return rows, nil
	}
	if bound, known := sim.Bound(&in.Instance, c.Objective); known {
		rows = append(rows, of.cost(datasets.BoundOutcome, bound))
	}
	searchable := len(in.Tasks) <= MostHindsightOrders && search.Fits(&in.Instance) == nil
	if !searchable || c.Shop.MeasureUntil > 0 {
		return rows, nil
	}
	m, err := c.hindsight(ctx, src, &in.Instance)
	return append(rows, of.measured(datasets.SearchOutcome, m)), err
}

// A comparison should answer quickly, so its search is limited in size, and spends a
// part of the effort of `dtalab schedule`.
const (
	MostHindsightOrders = 5000
	hindsightEffortPart = 8
)

// hindsight searches for a schedule with all orders known, from those of the traced runs.
func (c Compared) hindsight(ctx context.Context, src datasets.Source, in *sim.Instance) (sim.Measures, error) {
	traced := map[string][]datasets.Painting{}
	err := datasets.Schedule.Scan(src, func(p datasets.Painting) error {
		if p.Class == c.Class {
			traced[p.Algorithm] = append(traced[p.Algorithm], p)
		}
		return nil
	})
	timing, invalid := sim.NewTiming(in)
	if err != nil || invalid != nil {
		return sim.Measures{}, cmp.Or(err, invalid)
	}
	options := search.Options{
		Objective: c.Objective, Seed: seed.Derive(c.Seed, "hindsight"),
		Effort: max(search.DefaultEffort(in)/hindsightEffortPart, 1),
	}
	for _, algorithm := range slices.Sorted(maps.Keys(traced)) {
		run, sequences := traced[algorithm], make([][]int, len(in.Booths))
		slices.SortStableFunc(run, func(a, b datasets.Painting) int {
			return cmp.Or(cmp.Compare(a.ExactStart, b.ExactStart), cmp.Compare(a.ExactEnd, b.ExactEnd))
		})
		for _, p := range run {
			sequences[p.Booth-1] = append(sequences[p.Booth-1], p.Task-1)
		}
		options.Starts = append(options.Starts, search.Begun{}.Complete(in, timing, sequences))
	}
	result, err := search.Solve(ctx, in, options)
	return result.Measures, cmp.Or(err, ctx.Err()) // an interrupted search must not be cached
}

// isFixed reports whether all the instances of a class are the same.
func isFixed(c *generator.Class) bool {
	drawn := c.Sizes != nil || c.Due != nil || c.Weights != nil || c.Speeds != nil || c.SetupTimes != nil
	return c.List != nil && !drawn && c.Absence == 0 && c.BarredShare == 0 && !c.RandomColour &&
		c.Breakdowns == nil
}

package search

import (
	"context"
	"slices"

	"github.com/alitto/pond/v2"

	"dtalab/internal/seed"
	"dtalab/sim"
)

// A round is a number of annealing runs of one length, which may go side by side.
type round struct{ runs, moves int }

// rounds divides the effort.
//
// Which colours a booth paints, and in what order, is settled early in a run and
// largely by luck. So the first round makes as many short runs as it can afford.
// Each later round reheats the best results of the one before, in half as many runs
// of twice the length. A large shop can afford only one run, and gets a quick one
// before it, so that an interrupted search has something to show.
func rounds(effort, orders int) []round {
	const mostRounds, mostRuns = 4, 1024
	shortest := max(min(40*orders, 1500)*orders, 10_000)
	count := mostRounds
	for count > 1 && effort/count/shortest < 1<<count {
		count--
	}
	runs := min(effort/count/shortest, mostRuns)
	if count == 1 {
		return []round{{1, effort / 16}, {1, effort - effort/16}}
	}
	var all []round
	for range count {
		all = append(all, round{runs, effort / count / runs})
		runs /= 2
	}
	return all
}

// search returns the best plan that comes of a start. The runs of a round depend
// only on the round before and on their own seeds, and not on who makes them when.
func (s *solver) search(ctx context.Context, start candidate, effort int) (candidate, error) {
	pool := pond.NewResultPool[candidate](s.Workers)
	defer pool.StopAndWait()
	best := []candidate{start}
	for number, r := range rounds(effort, s.free) {
		group := pool.NewGroup()
		for i := range r.runs {
			group.Submit(func() candidate {
				rng := sim.NewRand(seed.Derive(s.Seed, "search", number, i))
				return s.anneal(ctx, best[i%len(best)], r.moves, i%2 == 1, rng)
			})
		}
		found, err := group.Wait()
		if err != nil {
			return candidate{}, err
		}
		slices.SortStableFunc(found, s.compare)
		if best = found; ctx.Err() != nil || s.Effort == 0 && s.agree(best) {
			break
		}
	}
	return best[0], nil
}

// agree reports whether half of many sorted results are as good as the first, in
// which case more rounds hardly ever find a better one.
func (s *solver) agree(sorted []candidate) bool {
	if len(sorted) < 16 {
		return false
	}
	return sorted[len(sorted)/2].cost-sorted[0].cost < valueTolerance
}

// heat is the temperature at which each run begins.
const heat = 4

// anneal makes one run, and returns its result or, if that is no better, its start.
func (s *solver) anneal(
	ctx context.Context, start candidate, moves int, loose bool, rng *sim.Rand,
) candidate {
	if ctx.Err() != nil {
		return start
	}
	plan := make([][]int, len(start.plan))
	for k := range plan {
		plan[k] = slices.Clone(start.plan[k])
	}
	a := Annealer{loose: loose, proceed: func(moves int) bool {
		if s.Progress != nil {
			s.Progress(moves)
		}
		return ctx.Err() == nil
	}}
	a.Improve(s.problem, plan, moves, heat, rng)
	return slices.MinFunc([]candidate{start, s.evaluate(plan)}, s.compare)
}

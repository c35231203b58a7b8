package search

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alitto/pond/v2"

	"dtalab/internal/portable"
	"dtalab/internal/seed"
	"dtalab/sim"
)

// A population anneals many plans side by side. Which colours a booth paints, and in what
// order, is settled early in a run and largely by luck. So the temperature falls in rounds,
// and after each the worst plans give way to copies of the best.
//
// All that is random is drawn before a round's tasks are handed out, and a task depends only
// on the round before. So the result does not depend on who does which task when.
type population struct {
	*solver
	ctx       context.Context
	pool      pond.Pool
	annealers sync.Pool
	rng       *sim.Rand
	best      candidate
	err       error // of a task that has panicked
}

// A replica is one plan of a population.
type replica struct {
	plan  [][]int
	best  [][]int // met in the last round
	parts []part
}

// A part is some booths of a replica, or all if that is nil. One task anneals it through a round.
type part struct {
	booths    []int
	meanPrice float64
}

func (r *replica) meanPrice() (sum float64) {
	for _, one := range r.parts {
		sum += one.meanPrice
	}
	return sum
}

// search returns the best plan that comes of a start.
func (s *solver) search(ctx context.Context, start candidate, effort int) (candidate, error) {
	p := &population{
		solver: s, ctx: ctx, pool: pond.NewPool(s.Workers), best: start,
		rng: sim.NewRand(seed.Derive(s.Seed, "search")),
	}
	defer p.pool.StopAndWait()
	p.annealers.New = func() any { return &Annealer{proceed: p.proceed} }

	// A quick run of one plan shows the magnitudes of a good one, and gives an interrupted search
	// something to show. After the main run, the best plan gets a gentle one, even if it is a start.
	share := effort / 32
	p.anneal(phase{moves: share, hot: p.molten(), cold: 0.05}, p.layOut(share).single())
	hot, cold := p.temperatures()
	main := phase{moves: effort - 5*share, hot: hot, cold: cold}
	runHops := phase{moves: p.movesForRunHops(main.moves), hot: 0.8, cold: 0.05, hops: amongRuns}
	if runHops.moves > 0 { // they take over once the runs are frozen
		main.moves, main.cold = main.moves-runHops.moves, max(cold, 0.08)
	}
	l := p.layOut(main.moves)
	if p.suitsOrderHops(main.moves) {
		main.hops, main.hot, l.turnover = amongOrders, 6*cold, l.turnover/2
	}
	p.anneal(main, l)
	p.anneal(runHops, p.layOut(runHops.moves))
	p.anneal(phase{moves: 2 * share, hot: max(4*cold, main.cold), cold: cold / 4}, p.layOut(2*share))

	if p.best.cost == 0 { // only the tie-breakers are left, and so is much of the effort
		share *= 3
	}
	for _, ph := range tiePhases(2 * share) {
		p.anneal(ph, p.layOut(ph.moves))
	}
	return p.best, p.err
}

func (p *population) proceed(moves int) bool {
	if p.Progress != nil {
		p.Progress(moves)
	}
	return p.ctx.Err() == nil
}

// anneal takes copies of the best plan through a phase.
func (p *population) anneal(ph phase, l layout) {
	if ph.moves == 0 || p.free == 0 || p.ctx.Err() != nil {
		return
	}
	s, replicas := p.survey().scale, make([]*replica, l.replicas)
	for i := range replicas {
		replicas[i] = &replica{plan: copyPlan(nil, p.best.plan), parts: make([]part, l.parts)}
	}
	byPrice := func(a, b *replica) int { return cmp.Compare(a.meanPrice(), b.meanPrice()) }
	replacedBy := func(round int) int { return l.turnover * l.replicas * round / l.rounds }
	temperature, factor := ph.hot, portable.Pow(ph.cold/ph.hot, 1/float64(l.rounds))
	for number := range l.rounds {
		if p.err != nil || p.ctx.Err() != nil || p.best.cost == 0 && !ph.ties {
			return
		}
		round := ph
		round.moves, round.makespan = ph.moves/l.rounds/l.replicas, p.best.measures.Makespan
		round.hot, round.cold = temperature, temperature*factor
		temperature = round.cold
		if ph.hops == amongOrders && number == 0 { // they stay near their start, so each replica needs its own
			round.hops, round.hot = nil, 10*ph.hot
		}
		p.err = p.annealAll(replicas, round, s)

		slices.SortStableFunc(replicas, byPrice)
		for i := range min(replacedBy(number+1)-replacedBy(number), l.replicas/2) {
			worst := replicas[l.replicas-1-i]
			worst.plan = copyPlan(worst.plan, replicas[i].plan)
		}
	}
}

// annealAll takes the replicas through a round, and keeps the best plan that any of them meets.
func (p *population) annealAll(replicas []*replica, round phase, s scale) error {
	tasks, found := p.pool.NewGroup(), make([]candidate, len(replicas))
	for n, r := range replicas {
		p.divide(r)
		r.best = copyPlan(r.best, r.plan)
		var done atomic.Int32
		for i := range r.parts {
			rng := sim.NewRand(int64(p.rng.Uint64()))
			tasks.Submit(func() {
				if p.annealPart(r, &r.parts[i], round, s, rng); int(done.Add(1)) == len(r.parts) {
					found[n] = p.evaluate(r.best)
				}
			})
		}
	}
	if err := tasks.Wait(); err != nil {
		return err
	}
	if c := slices.MinFunc(found, p.compare); p.compare(c, p.best) < 0 {
		p.best = c
		p.best.plan = copyPlan(nil, c.plan)
	}
	return nil
}

// annealPart takes a part through a round, with its share of the round's moves.
func (p *population) annealPart(r *replica, one *part, round phase, s scale, rng *sim.Rand) {
	a := p.annealers.Get().(*Annealer)
	defer p.annealers.Put(a)
	a.load(p.problem, r.best, one.booths)
	a.rng, a.scale = rng, s
	round.moves = int(float64(round.moves) * float64(len(a.planned)) / float64(max(p.free, 1)))
	_, one.meanPrice = a.cool(round)
	for k := range a.lines {
		l := &a.lines[k]
		r.plan[l.number] = append(r.plan[l.number][:0], l.sequence...)
	}
}

// copyPlan copies a plan into the memory of another, which may be nil.
func copyPlan(into, plan [][]int) [][]int {
	into = resize(into, len(plan))
	for k := range plan {
		into[k] = append(into[k][:0], plan[k]...)
	}
	return into
}

package search

import (
	"cmp"
	"math"

	"dtalab/internal/portable"
)

// movesPerLevel is the most moves between two changes of temperature, and so between
// two looks at whether to stop.
const movesPerLevel = 1 << 11

// A phase is a number of moves at temperatures that fall from hot to cold.
type phase struct {
	moves     int
	hot, cold float64
	hops      *hopper // nil for single moves
	brief     bool    // one of the many short runs of an online policy
	ties      bool    // the tie-breakers count, and there is no guide
	makespan  float64 // the best that is known elsewhere, or 0
}

// batch returns the steps for which one kind of move is kept. Several of a kind in a row let the
// processor predict its branches, but a brief phase would then try too few kinds.
func (p phase) batch() int {
	if p.brief {
		return stepsPerMove
	}
	return 12 * stepsPerMove
}

// cool anneals through a phase. It returns the moves that it has tried, and the mean price of the
// plans that it has passed through, which says more about their promise than any one of them.
func (a *Annealer) cool(p phase) (tried int, meanPrice float64) {
	if len(a.planned) == 0 {
		return 0, 0
	}
	// An online policy goes on from the best plan of a brief phase, so that plan must waste no setups.
	a.setPrices(p.ties || p.brief, p.cold)
	a.setMix()
	a.bestValue, a.bestEnd = a.value()
	a.steps, a.turn = 0, 0
	levels := max(p.moves/movesPerLevel, min(p.moves/32, 16), 1)
	temperature, factor := p.hot, portable.Pow(min(p.cold/p.hot, 1), 1/float64(levels))
	nextRanking := 0
	for level := range levels {
		count := (p.moves - tried) / (levels - level)
		if a.bestValue == 0 || a.proceed != nil && !a.proceed(count) {
			break
		}
		if tried >= nextRanking {
			a.rerank()
			nextRanking = tried + 100*len(a.planned)
		}
		a.guide(p, temperature)
		tried += count
		if p.hops != nil {
			a.tryHops(p.hops, tried*stepsPerMove, temperature)
		} else {
			a.try(tried*stepsPerMove, p.batch(), temperature)
		}
		temperature *= factor

		price, _ := a.value()
		for k := 0; k < len(a.lines) && a.prices.overtime > 0; k++ { // the makespan alone says little
			price += float64(a.workPrice * a.lines[k].final().work)
		}
		meanPrice += price / float64(levels)
	}
	return tried, meanPrice
}

// guide adds a price for the booths' time, and aims below the best makespan.
//
// Far more plans have short runs of a colour than long ones, so heat breaks runs up. A price for
// setups that follows the temperature holds them together. It is low, above all in a small shop,
// because it would hide a best plan that has many setups.
func (a *Annealer) guide(p phase, temperature float64) {
	a.workPrice, a.setupPrice, a.margin, a.record = a.prices.work, 0, 0, math.Inf(1)
	if p.ties {
		return
	}
	a.margin, a.record = float64(0.25*a.scale.time), cmp.Or(p.makespan, a.record)
	const lightGuide = 0.125
	switch {
	case a.goal.guide == 0:
	case p.brief: // it could not mend the runs that heat breaks
		a.workPrice += (lightGuide + float64(2*temperature)) / a.scale.time
	default:
		// Where colours come in runs, a heavy guide would keep a long run from being shared by two booths.
		a.workPrice += between(min(a.goal.guide, lightGuide), a.goal.guide, a.scale.changes) / a.scale.time
		a.setupPrice = a.scale.blend(0.1, 1, 0.5) * temperature / a.scale.time
	}
}

// try tries moves at one temperature, until it has made a number of steps in all.
func (a *Annealer) try(steps, batch int, temperature float64) {
	a.aim()
	for a.steps < steps {
		k := a.mix.draw(a.rng.Float64())
		for until := min(a.steps+batch, steps); a.steps < until; {
			limit := a.allowance(temperature)
			if a.propose(k, a.randomOrder(), limit) && a.risesAtMost(limit) && !a.wastesSlack() {
				a.apply()
				a.saveIfBest()
			}
		}
	}
}

// allowance returns the most by which the next move may raise the cost. It is Metropolis's rule,
// with the limit known before the move is costed.
func (a *Annealer) allowance(temperature float64) float64 {
	return float64(temperature * exponentialQuantiles[a.rng.IntN(len(exponentialQuantiles))])
}

// exponentialQuantiles are evenly spread values of -ln(u).
var exponentialQuantiles = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -portable.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

// aim sets the targets for the booths' ends by the best plan's makespan.
func (a *Annealer) aim() {
	for k := 0; k < len(a.lines) && a.prices.overtime > 0; k++ {
		l := &a.lines[k]
		s := l.stops[0].state
		s.end = l.wait(&s, s.end, min(a.bestEnd, a.record)-a.margin)
		l.target = s.clock()
	}
}

// saveIfBest saves the present plan if it is better than the best.
func (a *Annealer) saveIfBest() {
	value, end := a.value()
	if value >= a.bestValue*(1-1e-14) {
		return
	}
	a.bestValue, a.bestEnd = value, end
	a.aim()
	a.save()
}

func (a *Annealer) save() {
	for k := range a.lines {
		if l := &a.lines[k]; l.unsaved {
			a.best[l.number], l.unsaved = append(a.best[l.number][:0], l.sequence...), false
		}
	}
}

// value returns the price of the present plan without any guide, and its makespan. It
// notes the line that ends last.
func (a *Annealer) value() (value, end float64) {
	end = math.Inf(-1)
	for k := range a.lines {
		final := a.lines[k].final()
		value += final.value + float64(a.prices.work*final.work)
		if final.end > end {
			end, a.last = final.end, &a.lines[k]
		}
	}
	a.steps += len(a.lines) / 2
	return value + float64(a.prices.overtime*end), end
}

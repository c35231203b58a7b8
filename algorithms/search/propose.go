package search

import "sort"

func (a *Annealer) randomOrder() int { return a.planned[a.rng.IntN(len(a.planned))] }

// propose draws a move of some kind around order j. It reports false if that changes nothing, or plainly
// raises the cost by more than a limit.
func (a *Annealer) propose(k kind, j int, limit float64) bool {
	a.steps += 6
	from := a.places[j]
	if k.origin == costlyOrder {
		from = a.costlyPlace(from)
	}
	if k.size == colourRun && a.rng.IntN(2) == 0 {
		from = a.inAdjacentRun(from)
	}
	if k.shape == link {
		return a.link(place{from.line, from.index + 1}, limit)
	}
	m, x, to := &a.move, a.blockAround(from, k.size), a.partnerOf(from, k.partner)
	if len(to.line.sequence) == 0 {
		return m.exchange(x, to.line.gap(0))
	}
	switch {
	case k.shape == beside:
		return m.exchange(x, a.gapBeside(to, x))
	case k.shape == swap:
		return m.exchange(x, a.blockAround(to, k.size))
	case k.shape == evenSwap:
		return m.exchange(x, a.evenBlock(to, x))
	case k.shape == swapTails:
		y := a.gapBeside(to, x)
		x.to, y.to = len(x.line.sequence), len(y.line.sequence)
		return m.exchange(x, y)
	case x.line == to.line:
		return m.exchange(x, x.line.gap(a.bestPlace(x, x, to.index)))
	case k.shape == toBest:
		y := to.line.gap(0)
		return !a.tooSlow(x, y, limit) && m.exchange(x, to.line.gap(a.bestPlace(y, x, to.index)))
	}
	y := a.blockAround(to, k.size)
	if a.tooSlow(x, y, limit) {
		return false
	}
	m.lines = 2
	m.edits[0].replace(x, y, a.bestPlace(x, y, from.index))
	m.edits[1].replace(y, x, a.bestPlace(y, x, to.index))
	return true
}

// tooSlow reports whether the painting times alone rule out that two blocks change booths,
// even if they need no setups there, and the booths' orders then cost nothing.
func (a *Annealer) tooSlow(x, y block, limit float64) bool {
	rise := func(out, in block) float64 {
		l, final := out.line, out.line.final().state
		shift := l.stops[out.from].work - l.stops[out.to].work
		for _, j := range in.orders() {
			shift += l.PaintTimes[j]
		}
		final.setups -= l.stops[out.to].setups - l.stops[out.from].setups
		if out.length() > 0 && out.to < len(l.sequence) {
			shift, final.setups = shift-l.stops[out.to+1].setup, final.setups-l.stops[out.to+1].setup
		}
		final.end, final.work, final.value = final.end+shift, final.work+shift, 0
		return a.cost(l, &final) - a.cost(l, &l.final().state)
	}
	a.steps += 4
	return !(rise(x, y)+rise(y, x) <= limit) // a barred booth may make it NaN
}

// costlyPlace returns a place in the line that ends last, if that is what counts. Otherwise
// it draws one from the line of a given place, by the orders' prices.
func (a *Annealer) costlyPlace(given place) place {
	if l := a.last; a.prices.overtime > 0 && len(l.sequence) > 0 {
		return place{l, a.rng.IntN(len(l.sequence))}
	}
	l := given.line
	value := a.rng.Float64() * l.final().value
	if value == 0 {
		return given
	}
	a.steps += 4
	return place{l, sort.Search(len(l.sequence)-1, func(i int) bool { return l.stops[i+1].value > value })}
}

// partnerOf returns the place of a partner for the order at a place, or an empty line.
func (a *Annealer) partnerOf(at place, p partner) place {
	j, spread := at.line.sequence[at.index], a.rng.IntN(4)
	l := at.line
	switch p {
	case sameColour:
		return a.near(&a.byColour, j, 2<<(spread*3/2))
	case sameTime:
		return a.near(&a.byTime, j, (len(a.lines)+2)<<spread)
	case fastBooth:
		l = a.fastLine(j)
	case anyBooth:
		l = &a.lines[a.rng.IntN(len(a.lines))]
	}
	reach, middle := 3<<spread, at.index*len(l.sequence)/len(at.line.sequence)
	low, high := max(middle-reach, 0), min(middle+reach+1, len(l.sequence))
	return place{l, low + a.rng.IntN(max(high-low, 1))}
}

// blockAround returns a random block that holds a place.
func (a *Annealer) blockAround(at place, s size) block {
	l, i := at.line, at.index
	switch s {
	case oneOrder:
		return block{l, i, i + 1}
	case fewOrders:
		return block{l, i, min(i+1+a.early(12), len(l.sequence))}
	}
	run := a.runAround(l, i)
	if s == fewRuns {
		for more := 1 + a.early(3); more > 0 && run.to < len(l.sequence); more-- {
			run.to = a.runAround(l, run.to).to
		}
		return run
	}
	switch a.rng.IntN(4) {
	case 0:
		run.from = i
	case 1:
		run.to = i + 1
	}
	return run
}

// gapBeside returns the empty block before or after a place. For a newcomer of
// another colour, it mostly steps to the edge of the run so as not to split it.
func (a *Annealer) gapBeside(at place, newcomer block) block {
	l, around := at.line, block{at.line, at.index, at.index + 1}
	if l.colourAt(at.index) != newcomer.line.colourAt(newcomer.from) && a.rng.IntN(8) > 0 {
		around = a.runAround(l, at.index)
	}
	if a.rng.IntN(2) == 0 {
		return l.gap(around.from)
	}
	return l.gap(around.to)
}

// inAdjacentRun returns a place in a run beside that of a given place. A random order seldom
// lies in a short run, and those are the ones that are most worth moving.
func (a *Annealer) inAdjacentRun(given place) place {
	l := given.line
	run := a.runAround(l, given.index)
	if run.from > 0 && a.rng.IntN(2) == 0 {
		run = a.runAround(l, run.from-1)
	} else if run.to < len(l.sequence) {
		run = a.runAround(l, run.to)
	}
	return place{l, run.from + a.rng.IntN(run.length())}
}

// evenBlock returns a block that begins or ends at an edge of the run around a place, and that the
// booth of block x would paint in about the same time as x. If the two change places, the orders
// behind them hardly shift, so that a long run can change booths in one move. If the run has the
// colour of x, the block lies outside it, and x joins the run.
func (a *Annealer) evenBlock(at place, x block) block {
	l, times := at.line, x.line.PaintTimes
	run, forward := a.runAround(l, at.index), a.rng.IntN(2) == 0
	outside := l.colourAt(at.index) == x.line.colourAt(x.from) || a.rng.IntN(2) == 0
	y := l.gap(run.from)
	if forward == outside {
		y = l.gap(run.to)
	}
	left := float64((a.rng.Float64() - 0.5) * a.scale.time)
	for _, j := range x.orders() {
		left += times[j]
	}
	for ; forward && y.to < len(l.sequence) && 2*left > times[l.sequence[y.to]]; y.to++ {
		left -= times[l.sequence[y.to]]
	}
	for ; !forward && y.from > 0 && 2*left > times[l.sequence[y.from-1]]; y.from-- {
		left -= times[l.sequence[y.from-1]]
	}
	a.steps += (x.length() + y.length()) / 3
	return y
}

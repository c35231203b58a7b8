package search

import "math"

// Insert adds some orders to a plan one by one, each where it raises the cost least.
// Some booth must be able to paint each of them.
func (a *Annealer) Insert(p *Problem, plan [][]int, orders []int) {
	if len(orders) == 0 {
		return
	}
	a.load(p, plan, nil)
	a.admit(orders)
	a.scale = a.measureScale()
	a.setPrices(true, 0)
	a.guide(phase{brief: true}, 0)

	// In a long plan, only evenly spread places are tried, and the end of each booth.
	const mostPlaces = 500
	stride := 1 + len(a.planned)/mostPlaces
	waiting := &line{sequence: orders}
	for n := range orders {
		_, a.bestEnd = a.value()
		a.aim()
		a.move.lines = 1
		e, order := &a.move.edits[0], block{waiting, n, n + 1}
		least, best := math.MaxFloat64, block{}
		for k := range a.lines {
			l := &a.lines[k]
			for i := len(l.sequence); i >= 0; i -= stride {
				e.replace(l.gap(i), order, i)
				if a.risesAtMost(least) && e.rise < least {
					least, best = e.rise, l.gap(i)
				}
			}
		}
		e.replace(best, order, best.from)
		a.apply()
	}
	a.save()
}

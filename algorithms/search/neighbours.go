package search

import (
	"cmp"
	"math"
	"slices"
)

// This file finds good partners for an order: those that are painted at about the same
// time or in the same colour, those with a short setup after it, and its fast booths.

// A place is where an order stands in the plan.
type place struct {
	line  *line
	index int
}

// locate notes the places of a line's orders, from one place on.
func (a *Annealer) locate(l *line, from int) {
	for i := from; i < len(l.sequence); i++ {
		a.places[l.sequence[i]] = place{l, i}
	}
}

// A ranking lists the plan's orders so that partners stand close.
type ranking struct {
	orders []int
	rank   []int32 // by order
	keys   []uint64
}

// sort ranks some orders by a key. Those with the same key keep their sequence.
func (r *ranking) sort(orders []int, key func(j int) uint32) {
	r.keys = r.keys[:0]
	for i, j := range orders {
		r.keys = append(r.keys, uint64(key(j))<<32|uint64(i))
	}
	slices.Sort(r.keys)
	r.orders = resize(r.orders, len(orders))
	for rank, key := range r.keys {
		j := orders[uint32(key)]
		r.orders[rank], r.rank[j] = j, int32(rank)
	}
}

// rerank brings both rankings up to date with the orders' present ends.
func (a *Annealer) rerank() {
	a.byTime.sort(a.planned, func(j int) uint32 {
		at := a.places[j]
		return math.Float32bits(float32(at.line.stops[at.index+1].end)) // which rise with the number
	})
	a.byColour.sort(a.byTime.orders, func(j int) uint32 { return uint32(a.orders[j].colour) })
	a.ofColour = resize(a.ofColour, a.problem.colours)
	clear(a.ofColour)
	for rank, j := range a.byColour.orders {
		if c := int(a.orders[j].colour); c < len(a.ofColour) {
			a.ofColour[c] = a.byColour.orders[rank-len(a.ofColour[c]) : rank+1]
		}
	}
}

// near returns a random order that is at most some ranks away from order j, or j itself.
func (a *Annealer) near(r *ranking, j, reach int) place {
	rank := int(r.rank[j])
	low, high := max(rank-reach, 0), min(rank+reach, len(r.orders)-1)
	if low == high {
		return a.places[j]
	}
	other := low + a.rng.IntN(high-low)
	if other >= rank {
		other++
	}
	return a.places[r.orders[other]]
}

// early returns a random number below n, and more often a small one.
func (a *Annealer) early(n int) int { return a.rng.IntN(1 + a.rng.IntN(n)) }

// cheapSuccessor returns an order with a short setup at a place, and among those of its
// colour one of about that time. Its line is nil if there is none.
func (a *Annealer) cheapSuccessor(at place) place {
	l, lists := at.line, a.problem.successors
	colour := l.stops[at.index].colour
	if lists == nil || lists[l.number] == nil || colour < 0 {
		return place{}
	}
	cheap := lists[l.number][colour]
	if a.turn++; a.turn >= len(cheap) { // in turn, so that a descent tries them all
		a.turn = 0
	}
	orders := a.ofColour[cheap[a.turn]]
	switch len(orders) {
	case 0:
		return place{}
	case 1:
		return a.places[orders[0]]
	}
	i := at.index*len(orders)/(len(l.sequence)+1) + a.rng.IntN(5) - 2
	return a.places[orders[min(max(i, 0), len(orders)-1)]]
}

// findSuccessors lists, for each booth with a matrix and each colour, the other colours
// to which the setup is shortest.
func (p *Problem) findSuccessors(colours int) {
	const most = 10
	isOrdered := make([]bool, colours)
	for _, o := range p.Orders {
		isOrdered[o.Colour] = true
	}
	known := map[*[]float64][][]int32{} // booths often share a matrix
	for k, b := range p.Booths {
		if len(b.Setups) < 2 {
			continue
		}
		matrix := &b.Setups[0]
		for from := len(known[matrix]); from < len(b.Setups); from++ {
			known[matrix] = append(known[matrix], smallest(nil, most, colours, func(to int) float64 {
				if to == from || !isOrdered[to] {
					return math.Inf(1)
				}
				return b.Setups[from][to]
			}))
		}
		if p.successors == nil {
			p.colours, p.successors = colours, make([][][]int32, len(p.Booths))
		}
		p.successors[k] = known[matrix]
	}
}

// smallest fills an empty list with the few numbers below n that have the least keys, in order.
func smallest(list []int32, few, n int, key func(int) float64) []int32 {
	for i := range n {
		if k := key(i); len(list) < few || k < key(int(list[few-1])) {
			at, _ := slices.BinarySearchFunc(list, k, func(other int32, k float64) int {
				return cmp.Or(cmp.Compare(key(int(other)), k), -1)
			})
			list = slices.Insert(list[:min(len(list), few-1)], at, int32(i))
		}
	}
	return list
}

// fastLine returns one of the lines that paint an order fastest.
func (a *Annealer) fastLine(j int) *line {
	if len(a.fast[j]) == 0 {
		const most = 10
		paintTime := func(k int) float64 { return a.lines[k].PaintTimes[j] }
		a.fast[j] = smallest(a.fast[j], most, len(a.lines), paintTime)
		a.steps += len(a.lines)
	}
	return &a.lines[a.fast[j][a.early(len(a.fast[j]))]]
}

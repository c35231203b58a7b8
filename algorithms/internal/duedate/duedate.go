// Package duedate holds two dispatching rules for shops with due dates: EDD and ATCS.
//
// Both keep the queues empty. When booths run out of work, the rule picks the best pair
// of such a booth and a waiting truck, and then the next best, until no pair is left.
package duedate

import (
	"cmp"
	"slices"

	"dtalab/algorithms/internal/family"
	"dtalab/algorithms/internal/view"
	"dtalab/sim"
)

// Algorithms returns EDD and ATCS.
func Algorithms() []family.Algorithm {
	return []family.Algorithm{{
		Name:          "EDD",
		Description:   "earliest due date first, on the free booth that ends it soonest (not in the paper)",
		NeedsDueDates: true, HandlesBarredOrders: true,
		New: func(family.Values) sim.Policy { return new(edd) },
	}, {
		Name:          "ATCS",
		Description:   "apparent tardiness cost with setups, by Lee, Bhaskaran and Pinedo (not in the paper)",
		NeedsDueDates: true, HandlesBarredOrders: true,
		Parameters: []family.Parameter{
			{Name: "k1", Min: 0.05, Max: 100, Default: 2, Log: true},
			{Name: "k2", Min: 0.01, Max: 10, Default: 0.5, Log: true},
		},
		New: func(v family.Values) sim.Policy { return &atcs{k1: v["k1"], k2: v["k2"]} },
	}}
}

// An order is a waiting truck with its due date.
type order struct {
	sim.Truck
	due float64
}

// A dispatcher is what the two rules share: the waiting trucks and the free booths.
type dispatcher struct {
	waiting []order // by due date, then by arrival
	array   []order // of which waiting is a part; kept from run to run
	arrived int     // trucks so far
	free    []int   // booths that need a truck in this step
}

func (d *dispatcher) Reset(*sim.Shop, *sim.Rand) { d.waiting, d.arrived = d.array[:0], 0 }

// HandChanged makes the rules [sim.EventDriven], though they ignore the news.
func (*dispatcher) HandChanged(*sim.Shop, int) {}

// update finds the free booths, and enters the new trucks, which it returns.
func (d *dispatcher) update(s *sim.Shop) []sim.Truck {
	d.free = d.free[:0]
	for k := range s.Open().All() {
		if view.RunsDry(s, k) {
			d.free = append(d.free, k)
		}
	}
	storage := s.Storage()
	old := len(storage)
	for old > 0 && storage[old-1].ID >= d.arrived {
		old--
	}
	fresh := storage[old:]
	d.arrived += len(fresh)

	if len(d.waiting)+len(fresh) > cap(d.waiting) { // assign drops trucks from the front
		d.array = slices.Grow(d.array[:0], 2*len(storage))
		d.waiting = append(d.array, d.waiting...)
	}

	const many = 32 // for which one sort is cheaper than an insertion each
	for _, truck := range fresh {
		o, at := order{truck, s.Due(truck)}, len(d.waiting)
		if len(fresh) < many {
			at, _ = slices.BinarySearchFunc(d.waiting, o, byDueDate)
		}
		d.waiting = slices.Insert(d.waiting, at, o)
	}
	if len(fresh) >= many {
		slices.SortFunc(d.waiting, byDueDate)
	}
	return fresh
}

func byDueDate(a, b order) int { return cmp.Or(cmp.Compare(a.due, b.due), a.ID-b.ID) }

// assign gives the truck d.waiting[i] to booth k.
func (d *dispatcher) assign(s *sim.Shop, i, k int) {
	s.Assign(view.Position(s.Storage(), d.waiting[i].ID), k)
	copy(d.waiting[1:], d.waiting[:i]) // the shorter part, as a rule
	d.waiting = d.waiting[1:]
	if s.Room(k) == 0 || !view.RunsDry(s, k) {
		d.free = slices.DeleteFunc(d.free, func(free int) bool { return free == k })
	}
}

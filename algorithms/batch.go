package algorithms

import (
	"slices"

	"dtalab/sim"
)

func batchAlgorithm() Algorithm {
	return Algorithm{
		Name:        "BATCH",
		Description: "a central dispatcher that gives booths to colours by load and speed (not in the paper)",
		Parameters:  []Parameter{{Name: "margin", Max: 10, Default: 2}},
		New:         func(v Values) sim.Policy { return &batch{margin: v["margin"]} },
	}
}

// batch keeps each booth on its colour while trucks of it wait, and moves an
// idle booth to the colour with the most backlog for the booths that serve it.
type batch struct {
	margin float64

	waiting [][]int // truck IDs by colour, oldest first
	first   []int   // the first of waiting that is not assigned
	seen    int     // the ID of the next truck
}

func (b *batch) Reset(s *sim.Shop, _ *sim.Rand) {
	b.waiting = slices.Grow(b.waiting[:0], s.Colours())[:s.Colours()]
	b.first = slices.Grow(b.first[:0], s.Colours())[:s.Colours()]
	for c := range b.waiting {
		b.waiting[c], b.first[c] = b.waiting[c][:0], 0
	}
	b.seen = 0
}

func (b *batch) HandChanged(*sim.Shop, int) {}

func (b *batch) Step(s *sim.Shop) {
	for _, truck := range s.Storage()[b.place(s, b.seen):] {
		b.waiting[truck.Colour] = append(b.waiting[truck.Colour], truck.ID)
		b.seen++
	}
	for more := true; more; {
		more = false
		for k := range s.Open().All() {
			if c := b.colourFor(s, k); c != sim.NoColour {
				s.Assign(b.place(s, b.waiting[c][b.first[c]]), k)
				b.first[c]++
				more = true
			}
		}
	}
}

func (b *batch) place(s *sim.Shop, id int) int {
	i, _ := slices.BinarySearchFunc(s.Storage(), id, func(t sim.Truck, id int) int { return t.ID - id })
	return i
}

func (b *batch) colourFor(s *sim.Shop, k int) int {
	if c := s.LastColour(k); c != sim.NoColour && b.first[c] < len(b.waiting[c]) {
		return c
	}
	best, most := sim.NoColour, 0.0
	if !s.Idle().Has(k) {
		return best
	}
	for c, ids := range b.waiting {
		if b.first[c] == len(ids) {
			continue
		}
		speed := 0.0
		for other := range s.Booths() {
			if s.LastColour(other) == c {
				speed += 1 / float64(s.ProcessTime(other, c))
			}
		}
		own := 1 / float64(s.ProcessTime(k, c))
		steps := float64(len(ids)-b.first[c]) / (speed + own)
		if (speed == 0 || steps > b.margin*float64(s.SetupTime())) && steps*own > most {
			best, most = c, steps*own
		}
	}
	return best
}

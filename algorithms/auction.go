package algorithms

import (
	"slices"

	"dtalab/internal/portable"
	"dtalab/sim"
)

// An auction is the common part of the algorithms in which every booth with
// room bids, and the best bid wins.
type auction struct {
	ownSetup bool // whether ΔT includes the setup of the offered truck
	rng      *sim.Rand
	best     []int // the booths that share the best bid so far
}

func (a *auction) Reset(_ *sim.Shop, rng *sim.Rand) { a.rng = rng }

// HandChanged makes these algorithms [sim.EventDriven]; they need no such news.
func (a *auction) HandChanged(*sim.Shop, int) {}

// deltaT is ΔT of Eq. 3: the time until booth k could start a truck of a colour.
func (a *auction) deltaT(s *sim.Shop, k, colour int) int {
	if a.ownSetup {
		return s.Wait(k) + s.SetupFor(k, colour)
	}
	return s.Wait(k)
}

// consider enters booth k, whose bid is better than the best so far if order is
// negative, and as good if it is zero. It reports whether k is the new leader.
func (a *auction) consider(k, order int) bool {
	leads := order < 0 || len(a.best) == 0
	if leads {
		a.best = append(a.best[:0], k)
	} else if order == 0 {
		a.best = append(a.best, k)
	}
	return leads
}

// close ends the bidding for one truck, and breaks a tie at random.
func (a *auction) close() int {
	winner := a.best[0]
	if len(a.best) > 1 {
		winner = a.best[a.rng.IntN(len(a.best))]
	}
	a.best = a.best[:0]
	return winner
}

// offerAll assigns the waiting trucks, oldest first, while any booth has room.
func offerAll(s *sim.Shop, winner func(s *sim.Shop, colour int) int) {
	for i, truck := range s.Storage() {
		if s.Open().Empty() {
			return
		}
		s.Assign(i, winner(s, truck.Colour))
	}
}

// powers remembers ΔT raised to a fixed exponent. ΔT is a small whole number,
// so a few hundred calls of Pow serve all the bids of all the runs.
type powers struct {
	exponent float64
	table    []float64
}

func (p *powers) of(deltaT int) float64 {
	if deltaT < len(p.table) {
		return p.table[deltaT]
	}
	return p.compute(deltaT)
}

func (p *powers) compute(deltaT int) float64 {
	const largest = 1 << 16
	if deltaT > largest {
		return portable.Pow(float64(deltaT), p.exponent)
	}
	for len(p.table) <= deltaT {
		p.table = append(p.table, portable.Pow(float64(len(p.table)), p.exponent))
	}
	return p.table[deltaT]
}

// filled returns n copies of value, in the array of s if it is large enough.
func filled[T any](s []T, n int, value T) []T {
	s = slices.Grow(s[:0], n)[:n]
	for i := range s {
		s[i] = value
	}
	return s
}

package algorithms

import (
	"math"
	"slices"

	"dtalab/internal/portable"
	"dtalab/sim"
)

// An auction is the common part of the algorithms in which every booth with
// room bids, and the best bid wins.
type auction struct {
	ownSetup bool // whether ΔT includes the setup of the offered truck
	rng      *sim.Rand
	leaders  []int // room for every booth
}

func (a *auction) Reset(s *sim.Shop, rng *sim.Rand) {
	a.rng, a.leaders = rng, filled(a.leaders, s.Booths(), 0)
}

// HandChanged makes these algorithms [sim.EventDriven]; they need no such news.
func (a *auction) HandChanged(*sim.Shop, int) {}

// deltaT is ΔT of Eq. 3: the time until booth k could start a truck of a colour.
func (a *auction) deltaT(s *sim.Shop, k, colour int) int {
	if a.ownSetup {
		return s.Wait(k) + s.SetupFor(k, colour)
	}
	return s.Wait(k)
}

// A lead is the state of the bidding for one truck: the first n leaders share
// the lowest cost so far.
type lead struct {
	cost uint64
	n    int
}

func noLead() lead { return lead{cost: math.MaxUint64} }

// costOf turns a number that is not negative into a cost of the same order.
func costOf(x float64) uint64 { return math.Float64bits(x) }

// consider enters booth k in the bidding. It compiles to no branch, as a
// processor could not predict who leads.
func (l lead) consider(leaders []int, k int, cost uint64) lead {
	l.n &= -oneIf(cost >= l.cost)
	l.cost = min(l.cost, cost)
	leaders[l.n] = k
	l.n += oneIf(cost == l.cost)
	return l
}

// anyLeader ends the bidding, and breaks a tie at random.
func (a *auction) anyLeader(l lead) int {
	if l.n == 1 {
		return a.leaders[0]
	}
	return a.leaders[a.rng.IntN(l.n)]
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

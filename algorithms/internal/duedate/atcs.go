package duedate

import (
	"math"

	"dtalab/algorithms/internal/reuse"
	"dtalab/internal/portable"
	"dtalab/sim"
)

// mostCandidates limits the trucks that ATCS ranks for a booth to those with the
// earliest due dates, so that a decision takes bounded time in an overloaded shop.
const mostCandidates = 1000

// atcs is the rule of the apparent tardiness cost with setups: Lee, Bhaskaran and Pinedo,
// IIE Transactions 29 (1997), and for parallel machines Lee and Pinedo, European Journal
// of Operational Research 100 (1997). At time t, a free booth takes the truck with the
// highest index
//
//	w/p × exp(−max(d − p − t, 0) / (k1 p̄)) × exp(−s / (k2 s̄))
//
// where w is the truck's weight, d its due date, and p and s its painting and setup time
// on that booth. The papers know all orders in advance. Here p̄ is the mean painting time
// of the trucks so far, s̄ is the shop's mean setup time, and k1 and k2 are parameters.
type atcs struct {
	dispatcher
	k1, k2     float64
	paintTimes float64  // the sum, over the trucks so far, of the mean on the booths
	choices    []choice // by booth; up to date for the free ones
}

// A choice is the best truck for one booth.
type choice struct {
	id       int // -1 if the booth can paint none
	logIndex float64
}

func (a *atcs) Reset(s *sim.Shop, rng *sim.Rand) {
	a.dispatcher.Reset(s, rng)
	a.paintTimes, a.choices = 0, reuse.Resized(a.choices, s.Booths())
}

func (a *atcs) Step(s *sim.Shop) {
	for _, truck := range a.update(s) {
		a.paintTimes += meanPaintTime(s, truck)
	}
	for _, k := range a.free {
		a.choices[k] = a.choose(s, k)
	}
	for {
		booth := -1
		for _, k := range a.free {
			if c := a.choices[k]; c.id >= 0 && (booth < 0 || c.logIndex > a.choices[booth].logIndex) {
				booth = k
			}
		}
		if booth < 0 {
			return
		}
		taken, i := a.choices[booth].id, 0
		for a.waiting[i].ID != taken {
			i++
		}
		a.assign(s, i, booth)
		for _, k := range a.free {
			if a.choices[k].id == taken {
				a.choices[k] = a.choose(s, k)
			}
		}
	}
}

func meanPaintTime(s *sim.Shop, truck sim.Truck) float64 {
	sum, booths := 0.0, 0
	for k := range s.Booths() {
		if s.MayPaint(k, truck) {
			sum, booths = sum+s.PaintTime(k, truck), booths+1
		}
	}
	return sum / float64(booths)
}

// choose returns the truck with the highest index for booth k. It compares the
// logarithms of the indices, which do not underflow.
func (a *atcs) choose(s *sim.Shop, k int) choice {
	const tiny = 1e-9     // stands in for a weight or a time of 0
	const mostSlack = 1e6 // in units of k1 p̄; a truck without a due date has this much
	slackUnit := max(a.k1*a.paintTimes/float64(a.arrived), tiny)
	setupUnit := max(a.k2*float64(s.SetupTime())*s.StepLength(), tiny)

	best, candidates, now := choice{-1, math.Inf(-1)}, 0, s.FreeAt(k)
	for _, o := range a.waiting {
		if !s.MayPaint(k, o.Truck) {
			continue
		} else if candidates++; candidates > mostCandidates {
			break
		}
		p := max(s.PaintTime(k, o.Truck), tiny)
		exponent := min(max(o.due-p-now, 0)/slackUnit, mostSlack) + s.NextSetup(k, o.Colour)/setupUnit
		ratio := max(s.Weight(o.Truck), tiny) / p
		if ratio-1-exponent <= best.logIndex {
			continue // since log x ≤ x − 1, it cannot win, and the logarithm is saved
		}
		if logIndex := portable.Log(ratio) - exponent; logIndex > best.logIndex {
			best = choice{o.ID, logIndex}
		}
	}
	return best
}

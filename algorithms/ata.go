package algorithms

import (
	"fmt"
	"math/bits"
	"slices"

	"dtalab/sim"
)

// rules are the switches that turn R-WASP into ATA (§4), and DPS (§5.1).
type rules struct {
	tur bool // Threshold Update Rules: learn the last colour won, not the one in hand
	cfv bool // Calculation of the Force Variable: Eq. 21 in place of Eq. 19
	doc bool // DOminance Contest: Eq. 22 in place of Eq. 20
	imb bool // Idle Machine does not Bid: Eq. 23
	dps bool // Different Process Speed: Eq. 24 in place of Eq. 15
}

func waspAlgorithms() []Algorithm {
	variant := func(name, description string, code int, dps bool, xi, phi, delta, gamma float64) Algorithm {
		r := rules{tur: code&8 != 0, cfv: code&4 != 0, doc: code&2 != 0, imb: code&1 != 0, dps: dps}
		parameters := []Parameter{
			{Name: "xi", Max: 500, Default: xi},
			{Name: "phi", Max: 500, Default: phi},
			{Name: "delta", Max: 500, Default: delta},
		}
		if r.imb {
			parameters = append(parameters, Parameter{Name: "gamma", Max: 500, Default: gamma})
		}
		return Algorithm{
			Name: name, Description: description, Parameters: append(parameters, boundOptions()...),
			New: func(v Values) sim.Policy { return newWasp(r, v) },
		}
	}
	all := []Algorithm{
		variant("R-WASP", "Cicirello's wasps: booths bid at random, then fight (§3.2.2)", 0b0000, false, 345, 480, 490, 0),
		variant("R-WASPc", "R-WASP with the DPS rule (§5.1)", 0b0000, true, 395, 6, 0.5, 0),
		variant("ATA", "Ant Task Allocation: R-WASP with TUR, CFV, DOC and IMB (§4)", 0b1111, false, 165, 205, 1.2, 34),
		variant("ATAc", "ATA with the DPS rule (§5.1)", 0b1111, true, 95, 65, 0, 25),
	}
	for code := range 16 {
		all = append(all, variant(fmt.Sprintf("ATA-%04b", code),
			"R-WASP with the rules TUR, CFV, DOC, IMB that the code marks (Figure 11)", code, false, 165, 205, 1.2, 34))
	}
	return all
}

// wasp is R-WASP with any of ATA's rules. It draws from exactly the model's
// probabilities, by the short cuts of thresholds.go and bids.go. Package
// reference has the same algorithm written plainly.
type wasp struct {
	rules
	learning
	wings    []wing
	rng      *sim.Rand
	slowness []float64 // by colour, then booth
	fighters []int     // room for every booth
}

func newWasp(r rules, v Values) *wasp {
	b := boundsOf(v)
	return &wasp{rules: r, learning: learning{
		bounds: b, xi: v["xi"], phi: v["phi"], gamma: v["gamma"], growth: growthAt(b.max),
		decay: &idleDecay{delta: v["delta"], power: 1, enough: b.max, sums: []float64{0}},
	}}
}

func (p *wasp) Reset(s *sim.Shop, rng *sim.Rand) {
	p.rng = rng
	p.slowness = slowness(p.slowness, s, p.dps)
	p.fighters = filled(p.fighters, s.Booths(), 0)
	p.wings = slices.Grow(p.wings[:0], len(s.Open()))[:len(s.Open())]
	for n := range p.wings {
		w := &p.wings[n]
		w.learning, w.rng, w.level = p.learning, rng, freshLevel(rng)
		w.reset(s, n<<6, p.slowness)
	}
}

func (p *wasp) Threshold(s *sim.Shop, k, colour int) float64 {
	w := &p.wings[k>>6]
	w.advance(s.Now())
	return w.clamp(w.unclamped(&w.colours[colour], k))
}

// HandChanged keeps track of what each booth is learning.
func (p *wasp) HandChanged(s *sim.Shop, k int) {
	if colour := s.ColourInHand(k); !p.tur || colour == sim.NoColour {
		w := &p.wings[k>>6]
		w.now = float64(s.Now()) // is enough, as a resting booth has woken when it won its truck
		w.learn(k, colour)
	}
}

func (p *wasp) Step(s *sim.Shop) {
	now, trucks := s.Now(), s.Storage()
	old := len(trucks)
	for old > 0 && trucks[old-1].Release == now {
		old--
	}
	for n := range p.wings {
		w := &p.wings[n]
		w.advance(now)
		// Eq. 23 needs the booths that have just become idle to rest. That makes no
		// difference to one that wins a truck now, as no Learn phase comes in between.
		for idle := s.Idle()[n] &^ w.resting; idle != 0 && p.gamma > 0; idle &= idle - 1 {
			w.learn(bits.TrailingZeros64(idle), sim.NoColour)
		}
	}
	p.offer(s, trucks[:old])
	for n := range p.wings {
		if w := &p.wings[n]; w.resting != 0 && p.gamma > 0 {
			w.refuse(trucks[old:])
		}
	}
}

// offer offers the trucks in order, while any booth has room.
func (p *wasp) offer(s *sim.Shop, trucks []sim.Truck) {
	for i := 0; !s.Open().Empty(); i++ {
		winner, alone := 0, false
		if len(p.wings) == 1 {
			w := &p.wings[0]
			i = w.nextBid(trucks, i, s.Now(), s.Open()[0])
			winner, alone = bits.TrailingZeros64(w.bidders), w.bidders&(w.bidders-1) == 0
		} else {
			i = p.nextBid(s, trucks, i)
		}
		if i == len(trucks) {
			return
		}
		colour := trucks[i].Colour
		if !alone {
			winner = p.contest(s, colour)
		}
		if w := &p.wings[winner>>6]; p.tur || w.resting>>(winner&63)&1 != 0 {
			w.learn(winner, colour)
		}
		s.Assign(i, winner)
	}
}

// nextBid is [wing.nextBid] for a shop of several wings, which keep in step.
func (p *wasp) nextBid(s *sim.Shop, trucks []sim.Truck, i int) int {
	for ; i < len(trucks); i++ {
		var bidders uint64
		for n, open := range s.Open() {
			w := &p.wings[n]
			w.bidders = w.bids(&w.colours[trucks[i].Colour], open, s.Now()-trucks[i].Release)
			bidders |= w.bidders
		}
		if bidders != 0 {
			break
		}
	}
	return i
}

// contest draws the winner of the dominance contest among the bidders.
//
// Eq. 22 picks the winner with odds of 1/F². Eq. 20 comes to the same as picking
// one loser with odds of F², and then any of the others. Either pick takes one
// pass, in which each bidder replaces it with the bidder's share of the odds so far.
func (p *wasp) contest(s *sim.Shop, colour int) int {
	n, pick, total := 0, 0, 0.0
	for w := range p.wings {
		for bidders := p.wings[w].bidders; bidders != 0; bidders &= bidders - 1 {
			k := w<<6 + bits.TrailingZeros64(bidders)
			force := 1 + s.QueueWork(k) // Eq. 19
			if p.cfv {
				force += s.SetupFor(k, colour) // Eq. 21
			}
			odds := float64(float64(force) * float64(force))
			if p.doc {
				odds = 1 / odds
			}
			total += odds
			pick += (n - pick) & -oneIf(p.rng.Float64()*total < odds)
			p.fighters[n] = k
			n++
		}
	}
	if !p.doc && n > 1 {
		other := p.rng.IntN(n - 1)
		pick = other + oneIf(other >= pick)
	}
	return p.fighters[pick]
}

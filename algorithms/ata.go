package algorithms

import (
	"fmt"
	"math/bits"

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
// probabilities, but does no work for a booth whose threshold is at θmax, as
// most are. Package reference has the same algorithm written plainly.
type wasp struct {
	rules
	gamma float64

	theta    thresholds
	rare     rareBids
	slowness []float64 // by colour, then booth
	rng      *sim.Rand
	bidders  []int     // room for every booth
	weights  []float64 // likewise
}

func newWasp(r rules, v Values) *wasp {
	b := boundsOf(v)
	return &wasp{
		rules: r, gamma: v["gamma"],
		theta: newThresholds(b, v["xi"], v["phi"], v["delta"]),
		rare:  newRareBids(b.max),
	}
}

func (p *wasp) Reset(s *sim.Shop, rng *sim.Rand) {
	p.rng = rng
	p.theta.reset(s.Booths(), s.Colours())
	p.rare.restart(rng)
	p.slowness = slowness(p.slowness, s, p.dps)
	p.bidders = filled(p.bidders, s.Booths(), 0)
	p.weights = filled(p.weights, s.Booths(), 0)
}

func (p *wasp) Threshold(s *sim.Shop, k, colour int) float64 { return p.theta.at(k, colour, s.Now()) }

// HandChanged keeps track of what each booth is learning.
func (p *wasp) HandChanged(s *sim.Shop, k int) {
	if colour := s.ColourInHand(k); !p.tur || colour == sim.NoColour {
		p.theta.learn(k, colour, s.Now())
	}
}

func (p *wasp) Step(s *sim.Shop) {
	now, open, idle := s.Now(), s.Open(), s.Idle()
	for i, truck := range s.Storage() {
		stimulus := now - truck.Release
		if stimulus == 0 && (!p.imb || idle.Empty()) {
			return // this truck and all behind it are new: Eq. 15 gives 0, and no refusal counts
		}
		n := 0
		for w, eligible := range open {
			keen := eligible & (p.theta.lowered(truck.Colour, w) | idle[w])
			if keen != 0 {
				n = p.keenBids(n, w, keen, idle[w], truck.Colour, stimulus, now)
			}
			if rest := eligible &^ keen; !p.rare.allRefuse(stimulus, bits.OnesCount64(rest)) {
				n = p.rareBids(n, w, rest, truck.Colour, stimulus)
			}
		}
		if n == 0 {
			continue
		}
		winner := p.bidders[0]
		if n > 1 {
			winner = p.contest(s, p.bidders[:n], truck.Colour)
		}
		if p.tur || idle.Has(winner) {
			p.theta.learn(winner, truck.Colour, now)
		}
		s.Assign(i, winner)
		if open.Empty() {
			return
		}
	}
}

// keenBids draws, one by one, the bids of the booths in word w whose threshold
// may be below θmax. It adds them to the n bidders so far and returns the new n.
func (p *wasp) keenBids(n, w int, booths, idle uint64, colour, stimulus, now int) int {
	s2 := float64(float64(stimulus) * float64(stimulus))
	slow := p.slowness[colour*len(p.bidders):]
	for ; booths != 0; booths &= booths - 1 {
		bit := bits.TrailingZeros64(booths)
		k := w<<6 + bit
		theta := p.theta.at(k, colour, now)
		bids := 0
		if p.rng.Float64()*(s2+float64(theta*theta*slow[k])) < s2 { // Eqs. 15 and 24
			bids = 1
		}
		p.bidders[n] = k // written in any case, which spares a branch that no processor could predict
		n += bids
		if p.imb && idle>>bit&1 != 0 && bids == 0 {
			p.theta.lower(k, colour, p.gamma, now) // Eq. 23
		}
	}
	return n
}

// rareBids is like keenBids, for booths whose threshold is θmax.
func (p *wasp) rareBids(n, w int, booths uint64, colour, stimulus int) int {
	s2 := float64(float64(stimulus) * float64(stimulus))
	max2 := float64(p.theta.max * p.theta.max)
	for ; booths != 0; booths &= booths - 1 {
		if !p.rare.bids(s2, p.rng) {
			continue
		}
		// That was a bid by Eq. 15. Keeping it with the ratio of the two
		// probabilities makes it a bid by Eq. 24.
		k := w<<6 + bits.TrailingZeros64(booths)
		slow := p.slowness[colour*len(p.bidders)+k]
		if slow == 1 || p.rng.Float64()*(s2+float64(max2*slow)) < s2+max2 {
			p.bidders[n] = k
			n++
		}
	}
	return n
}

// contest draws the winner of the dominance contest among two or more bidders.
func (p *wasp) contest(s *sim.Shop, bidders []int, colour int) int {
	weights, squares := p.weights[:len(bidders)], 0.0
	for i, k := range bidders {
		force := 1 + s.QueueWork(k) // Eq. 19
		if p.cfv {
			force += s.SetupFor(k, colour) // Eq. 21
		}
		weights[i] = float64(float64(force) * float64(force))
		squares += weights[i]
	}
	total := 0.0
	for i, square := range weights {
		if p.doc {
			total += 1 / square // Eq. 22
		} else {
			total += squares - square // Eq. 20
		}
		weights[i] = total
	}
	draw, winner := p.rng.Float64()*total, 0
	for _, cumulative := range weights[:len(weights)-1] {
		if cumulative <= draw {
			winner++
		}
	}
	return bidders[winner]
}

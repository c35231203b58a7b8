package search

// link draws a move that brings an order with a short setup to a place.
// From another booth it comes with a few more. In the same booth, the sequence is cut before both
// and at a third place, and the two blocks between the cuts change places. The first third cut that
// will do is taken, and most are refused by the setup time that they add.
func (a *Annealer) link(at place, limit float64) bool {
	l, partner := at.line, a.cheapSuccessor(at)
	if partner.line != l {
		return partner.line != nil && a.move.exchange(a.blockAround(partner, fewOrders), l.gap(at.index))
	}
	// The third cut must follow the partner and precede the place, with the sequence seen as a ring.
	const mostCuts = 64
	s, ring := l.stops, len(l.stops)
	cuts := (at.index-partner.index+ring)%ring - 1
	if cuts <= 0 {
		return false
	}
	linked := l.change(s[at.index].colour, s[partner.index+1].colour) - s[partner.index+1].setup
	loose, orphan, hasOrphan := s[partner.index].colour, int32(0), at.index+1 < ring
	if hasOrphan { // the order that followed the place needs a new predecessor
		orphan, linked = s[at.index+1].colour, linked-s[at.index+1].setup
	}
	most, offset := 2*a.scale.setup, a.rng.IntN(cuts)
	a.steps += 2 + 3*min(cuts, mostCuts)/4
	for range min(cuts, mostCuts) {
		if offset++; offset == cuts {
			offset = 0
		}
		third, added := partner.index+1+offset, linked
		if third >= ring {
			third -= ring
		}
		if hasOrphan {
			added += l.change(s[third].colour, orphan)
		}
		if third+1 < ring {
			added += l.change(loose, s[third+1].colour) - s[third+1].setup
		}
		if added > most {
			continue
		}
		x, z := min(at.index, partner.index, third), max(at.index, partner.index, third)
		y := at.index + partner.index + third - x - z
		first, second := block{l, x, y}, block{l, y, z}
		if a.estimate(first, second, added) <= limit && a.move.exchange(first, second) && a.risesAtMost(limit) {
			return true
		}
	}
	return false
}

// estimate returns in constant time about what it costs if two adjacent blocks change places,
// given the setup time that this adds.
func (a *Annealer) estimate(first, second block, added float64) float64 {
	a.steps += 3
	l, p := first.line, &a.prices
	s := l.stops
	x, y, z := &s[first.from], &s[second.from], &s[second.to]
	intoSecond := l.change(x.colour, l.colourAt(second.from)) - s[second.from+1].setup
	intoFirst := l.change(z.colour, l.colourAt(first.from)) - s[first.from+1].setup
	earlier, later := y.work-x.work-intoSecond, z.work-y.work+intoSecond+intoFirst

	rise := float64(added * (a.workPrice + a.setupPrice + p.setupTime + s[z.reach].delay - z.delay))
	rise += float64(later*(y.delay-x.delay)) - min(float64(earlier*(z.haste-y.haste)), z.value-y.value)
	for i := first.from; i < min(first.from+3, first.to); i++ { // the tangent misses orders that become late
		if o, end := &a.orders[l.sequence[i]], s[i+1].end; end <= o.due && end+later > o.due {
			rise += p.late + float64(float64(p.tardiness*o.weight)*(end+later-o.due))
		}
	}
	return rise
}

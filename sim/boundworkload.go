package sim

import (
	"cmp"
	"math"
	"slices"
)

// byWorkload bounds the makespan of an instance with Details by the argument of
// demand.bySpeeds. It tries equal prices, and the booths' speeds on each of the
// colours with the most work. A booth that cannot paint that colour gets the price 0.
// It also prices only the booths to which some order is limited, which may be a bottleneck.
func (r *relaxation) byWorkload() float64 {
	prices := slices.Repeat([]float64{1}, len(r.booths))
	working := r.workingTimeAt(prices)

	work := func(colour int) float64 { return r.loads[colour].size * r.loads[colour].fastest }
	colours := slices.Clone(r.used)
	slices.SortStableFunc(colours, func(a, b int) int { return cmp.Compare(work(b), work(a)) })
	for _, colour := range colours[:min(len(colours), mostPriceLists)] {
		for k := range prices {
			prices[k] = r.loads[colour].fastest / r.paintTime(k, colour, 1)
		}
		working = max(working, r.workingTimeAt(prices))
	}
	var tried [][]float64
	for _, factors := range r.details.Factors {
		for k, factor := range factors {
			prices[k] = min(math.Ceil(factor), 1)
		}
		known := slices.ContainsFunc(tried, func(other []float64) bool { return slices.Equal(other, prices) })
		if slices.Contains(factors, 0) && !known && len(tried) < mostPriceLists {
			working, tried = max(working, r.workingTimeAt(prices)), append(tried, slices.Clone(prices))
		}
	}
	_, end := r.shared.Work(0, shaved(working))
	return end
}

// workingTimeAt returns for how long the shop must be up, given a price for a unit
// of each booth's time. From each release on, it must pay for all later trucks, and
// from the first also for the setups.
func (r *relaxation) workingTimeAt(prices []float64) float64 {
	budget := 0.0
	for _, price := range prices {
		budget += price
	}
	costAt := func(k, colour int) float64 { return float64(prices[k] * r.paintTime(k, colour, 1)) }
	cheapest, remaining := make([]float64, len(r.loads)), 0.0 // by colour, for size 1
	for _, colour := range r.used {
		cheapest[colour] = math.Inf(1)
		for k := range prices {
			if r.CanPaint(k, colour) {
				cheapest[colour] = min(cheapest[colour], costAt(k, colour))
			}
		}
	}
	// The booth that is set up for a colour paints a truck of it, perhaps not cheaply.
	setups := r.entryCosts(func(k, colour int) float64 {
		surcharge := float64(r.loads[colour].smallest * (costAt(k, colour) - cheapest[colour]))
		return float64(prices[k]*r.into[k][colour]) + surcharge
	})

	last := len(r.in.Tasks) - 1
	working, elapsed := 0.0, r.shared.Uptime(0, r.Release(last)) // elapsed: up to truck j's release
	for j := last; j >= 0; j-- {
		if j < last {
			elapsed -= r.shared.Uptime(r.Release(j), r.Release(j+1))
		}
		if r.details.hasFactors(j) {
			remaining += r.cheapestOrder(j, prices)
		} else {
			remaining += float64(r.Size(j) * cheapest[r.in.Tasks[j].Colour])
		}
		working = max(working, elapsed+remaining/budget)
	}
	return max(working, elapsed+(remaining+setups)/budget)
}

// cheapestOrder returns the least that task j can cost, at a price for each booth's time.
func (r *relaxation) cheapestOrder(j int, prices []float64) float64 {
	least := math.Inf(1)
	for k, price := range prices {
		if r.MayPaint(k, j) {
			least = min(least, price*r.PaintTime(k, j))
		}
	}
	return least
}

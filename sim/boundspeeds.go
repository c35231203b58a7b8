package sim

import (
	"cmp"
	"math"
	"slices"
)

const (
	// topPrice is the price of a fastest booth's step. It has many divisors, so
	// that the usual ratios of speeds are exact, and is too small to overflow a sum.
	topPrice = 5040
	// mostPriceLists keeps the cost linear in the size of the instance.
	mostPriceLists = 8
)

// bySpeeds allows for trucks that must go to slow booths because the fast ones
// are busy.
//
// Give a step of each booth any positive price. A truck then costs at least the
// lowest product of price and process time, a setup at least the lowest price
// for each of its steps, and the shop can spend at most the sum of its prices in
// a step. This is the dual of the linear programme that shares out the trucks.
//
// The prices tried are the booths' speeds on one colour, for the colours with the
// most work. For two kinds of booth the best prices are always of that form.
func (d *demand) bySpeeds() int {
	var order []int
	for c, colour := range d.colours {
		if colour.trucks > 0 {
			order = append(order, c)
		}
	}
	work := func(c int) int { return d.colours[c].trucks * d.colours[c].fastest }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(work(b), work(a)) })

	bound, prices := 0, make([]int, len(d.Booths))
	var tried [][]int
	for _, c := range order {
		for k, booth := range d.Booths {
			prices[k] = ceilDiv(topPrice*d.colours[c].fastest, booth.ProcessTime[c])
		}
		if slices.Min(prices) == topPrice || slices.ContainsFunc(tried, func(p []int) bool { return slices.Equal(p, prices) }) {
			continue // equal prices are the argument of afterEachRelease
		}
		bound = max(bound, d.atPrices(prices))
		if tried = append(tried, slices.Clone(prices)); len(tried) == mostPriceLists {
			break
		}
	}
	return bound
}

// atPrices returns the bound that one price for each booth gives.
func (d *demand) atPrices(prices []int) int {
	budget, costs := 0, slices.Repeat([]int{math.MaxInt}, len(d.colours))
	for k, booth := range d.Booths {
		budget += prices[k]
		for c, steps := range booth.ProcessTime {
			costs[c] = min(costs[c], prices[k]*steps)
		}
	}
	bound, setupCost := 0, slices.Min(prices)*d.Setup
	d.eachTail(costs, func(from, cost, setups int) {
		bound = max(bound, from+ceilDiv(cost+setups*setupCost, budget))
	})
	return bound
}

package main

import (
	"fmt"
	"math"

	"dtalab/internal/portable"
	"dtalab/internal/seed"
	"dtalab/sim"
)

// A recipe describes generated shops. Their times are whole minutes: an order takes
// 30 minutes on average, and a change of colour 10 to 50. A booth's speed is 1, 1.25
// or 1.5, and an order's weight 1 to 10. Colour c is 1/c times as common as the first.
type recipe struct {
	orders, booths, colours int

	// load is the share of the booths' time that the painting alone takes while orders
	// arrive. If it is 0, all orders are there from the start.
	load float64
}

const meanSize = 30

// shop returns the draw that has a number, with a name.
func (r recipe) shop(number int) shop {
	name := fmt.Sprintf("%d orders, %d booths, draw %d", r.orders, r.booths, number)
	if r.load > 0 {
		name += fmt.Sprintf(", load %g", r.load)
	}
	return shop{name: name, in: r.draw(number)}
}

// draw returns the shop that has a number.
func (r recipe) draw(number int) *sim.Instance {
	rng := sim.NewRand(seed.Derive(1, "shop", r.orders, r.booths, number))
	between := func(low, high int) float64 { return float64(low + rng.IntN(high-low+1)) }
	in := emptyShop(r.orders, r.booths, r.colours)
	d := in.Details
	d.TypicalSize = meanSize

	capacity := 0.0
	for k := range d.Booths {
		d.Booths[k].Speed = 1 + between(0, 2)/4
		capacity += d.Booths[k].Speed
	}
	var urn []int
	d.Setups = make([][]float64, r.colours)
	for from := range d.Setups {
		for range r.colours {
			d.Setups[from] = append(d.Setups[from], between(10, 50))
		}
		d.Setups[from][from] = 0
		for range 1000 / (from + 1) {
			urn = append(urn, from)
		}
	}

	// Due dates are spread over the time that the painting alone would take, so some
	// orders must be late. An order that arrives is due 1 to 6 hours later.
	now, horizon := 0.0, int(float64(r.orders*meanSize)/capacity)
	for j := range in.Tasks {
		due := between(horizon/5, horizon)
		if r.load > 0 {
			now -= portable.Log(1-rng.Float64()) * meanSize / float64(capacity*r.load)
			due = math.Floor(now) + between(60, 360)
		}
		in.Tasks[j] = sim.Task{Release: int(now), Colour: urn[rng.IntN(len(urn))]}
		d.Sizes = append(d.Sizes, between(10, 50))
		d.Weights = append(d.Weights, between(1, 10))
		d.Dues = append(d.Dues, due)
	}
	return in
}

package shoptest

import (
	"dtalab/sim"
	"dtalab/sim/generator"
)

// RandomShop returns a small instance that is fixed by a seed: up to 5 booths, 6
// colours and 60 trucks. It uses each of some features with probability 3/4. Its
// step, queues, speeds and load vary too, and half of the shops have fractional times.
func RandomShop(seed int64, features sim.Features) *sim.Instance {
	rng := sim.NewRand(seed)
	r := randomShop{Rand: rng, whole: rng.IntN(2) == 0}
	for feature := sim.Features(1); feature <= sim.AllFeatures; feature <<= 1 {
		if rng.IntN(4) > 0 {
			r.features |= feature & features
		}
	}
	in := &r.class().Draw(int64(rng.Uint64())).Instance
	if in.Details == nil {
		in.Details = &sim.Details{}
	}
	if !r.whole {
		r.shiftReleases(in)
	}
	for j := range in.Details.Dues {
		if rng.IntN(8) == 0 {
			in.Details.Dues[j] = sim.NoDue
		}
	}
	if features.Has(sim.BarredOrders) {
		r.addFactors(in)
	}
	return in
}

type randomShop struct {
	*sim.Rand
	features sim.Features
	whole    bool // whole numbers make events coincide, and fractions fall between steps
}

func (r randomShop) between(low, high int) int { return low + r.IntN(high-low+1) }

// time returns a whole number from low to high, plus a fraction if the shop has those.
func (r randomShop) time(low, high int) float64 {
	if r.whole {
		return float64(r.between(low, high))
	}
	return float64(r.between(low, high)) + r.Float64()
}

func (r randomShop) uniform(low, high float64) *generator.Distribution {
	return &generator.Distribution{Min: low, Max: high, Whole: r.whole}
}

func (r randomShop) class() *generator.Class {
	c := &generator.Class{
		Queue: r.between(1, 4), Setup: r.time(0, 8),
		FirstSetup: r.IntN(2) == 0, HandInQueue: r.IntN(4) == 0,
		Horizon: 1 << r.IntN(9), Tasks: r.between(1, 60),
		Colours: generator.ColourCount{Mean: r.between(1, 6)},
		Mix:     generator.Mix{Frequent: 0.5, Ratio: 3},
		Step:    []float64{1, 1, 1, 0.25, 0.1, 3}[r.IntN(6)],
	}
	for range r.between(1, 5) {
		booth := generator.Subset{
			Count: 1, ProcessTime: []float64{r.time(1, 6), r.time(1, 6)}, Queue: r.between(0, 3),
		}
		if r.features.Has(sim.MaxRuns) {
			booth.MaxRun = r.between(0, 4)
		}
		c.Booths = append(c.Booths, booth)
	}
	if !r.whole {
		c.Speeds = r.uniform(0.5, 3)
	}
	r.addFeatures(c)
	return c
}

func (r randomShop) addFeatures(c *generator.Class) {
	c.RandomColour = r.features.Has(sim.StartColours)
	if r.features.Has(sim.Sizes) {
		c.Sizes = r.uniform(0, 3)
	}
	if r.features.Has(sim.DueDates) {
		c.Due, c.Weights = r.uniform(0, 80), r.uniform(0, 5)
	}
	if r.features.Has(sim.SetupMatrices) {
		c.SetupTimes, c.SetupsByBooth = r.uniform(0, 9), r.IntN(2) == 0
	}
	if r.features.Has(sim.BarredColours) {
		c.BarredShare = 0.4
	}
	if r.features.Has(sim.Downtime) {
		c.Downtime = []generator.Downtime{r.downtime(), r.downtime()}
		c.Downtime[1].Booths = []int{r.between(1, len(c.Booths))}
	}
	if r.features.Has(sim.Breakdowns) {
		c.Breakdowns = &generator.Breakdowns{Probability: 0.05, Duration: *r.uniform(0, 15)}
	}
}

func (r randomShop) downtime() generator.Downtime {
	start := r.time(0, 30)
	return generator.Downtime{Start: start, End: start + r.time(0, 10), Every: r.time(30, 90)}
}

// shiftReleases moves the releases off the whole numbers, and keeps their order.
func (r randomShop) shiftReleases(in *sim.Instance) {
	previous := 0.0
	for j, release := range in.Details.Releases {
		previous = max(previous, release+r.Float64())
		in.Details.Releases[j] = previous
	}
}

// addFactors gives half of the trucks their own factors, and leaves each a booth.
func (r randomShop) addFactors(in *sim.Instance) {
	timing, err := sim.NewTiming(in)
	if err != nil {
		return
	}
	factors := make([][]float64, len(in.Tasks))
	for j := range factors {
		if r.IntN(2) == 0 {
			continue
		}
		factors[j] = make([]float64, len(in.Booths))
		spared := r.IntN(len(in.Booths))
		for !timing.MayPaint(spared, j) {
			spared = (spared + 1) % len(in.Booths)
		}
		for k := range in.Booths {
			if k == spared || r.IntN(2) == 0 {
				factors[j][k] = r.time(1, 2) / 2
			}
		}
	}
	in.Details.Factors = factors
}

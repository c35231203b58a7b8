package generator

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"dtalab/sim"
)

// This file draws what real shops have and the paper's has not.

// Features returns the features that the instances of the class may use.
func (c *Class) Features() sim.Features {
	list := cmp.Or(c.List, &List{})
	var f sim.Features
	add := func(feature sim.Features, used bool) {
		if used {
			f |= feature
		}
	}
	add(sim.Sizes, c.Sizes != nil || list.Sizes != nil)
	add(sim.DueDates, c.Due != nil || list.Dues != nil)
	add(sim.SetupMatrices, len(c.SetupMatrix) > 0 || c.SetupTimes != nil)
	add(sim.BarredColours, c.BarredShare > 0)
	add(sim.BarredOrders, slices.ContainsFunc(list.Factors, func(f []float64) bool { return slices.Contains(f, 0) }))
	add(sim.StartColours, c.RandomColour)
	add(sim.Downtime, len(c.Downtime) > 0 || c.Calendar != nil)
	add(sim.Breakdowns, c.Breakdowns != nil && c.Breakdowns.Probability > 0)
	for _, subset := range c.Booths {
		add(sim.SetupMatrices, subset.Setups != nil)
		add(sim.BarredColours, subset.barsColours())
		add(sim.StartColours, subset.StartColour != "")
		add(sim.MaxRuns, subset.MaxRun > 0)
	}
	return f
}

// NeedsDetails reports whether the class is more than a shop of the paper's kind.
func (c *Class) NeedsDetails() bool {
	for _, subset := range c.Booths {
		if cmp.Or(subset.Speed, 1) != 1 || subset.Queue != 0 || subset.Times != nil {
			return true
		}
		times := slices.AppendSeq(slices.Clone(subset.ProcessTime), maps.Values(subset.ByColour))
		if slices.ContainsFunc(times, fractional) {
			return true
		}
	}
	if c.List != nil && (c.List.ExactReleases != nil || c.List.Weights != nil || c.List.Factors != nil) {
		return true
	}
	return c.Features() != 0 || cmp.Or(c.Step, 1) != 1 || c.MeasureUntil > 0 ||
		fractional(c.Setup) || c.Weights != nil || c.Speeds != nil
}

func fractional(time float64) bool { return time != math.Trunc(time) }

// addDetails completes an instance whose trucks were drawn, or come from a list.
func (c *Class) addDetails(in *Instance, list *List, random *streams) {
	in.Details = &sim.Details{
		Step: c.Step, MeasureUntil: c.MeasureUntil, Setup: c.Setup,
		Booths: make([]sim.BoothDetails, len(in.Booths)),
	}
	c.addTruckDetails(in, cmp.Or(list, &List{}), random)
	c.addBoothDetails(in, random.speeds)
	c.addBarredColours(in, random.barred)
	c.addStartColours(in, random.startColours)
	c.addSetupMatrices(in, random.setups)
	c.addDowntime(in, random.breakdowns)
	roundToSteps(&in.Instance)
}

// addTruckDetails takes each column from the list, and draws those that it lacks.
func (c *Class) addTruckDetails(in *Instance, list *List, random *streams) {
	d, n := in.Details, len(in.Tasks)
	d.Releases, d.Sizes, d.Dues, d.Weights = list.ExactReleases, list.Sizes, list.Dues, list.Weights
	d.Factors = list.Factors
	if d.Releases == nil {
		d.Releases = make([]float64, n)
		for j, task := range in.Tasks {
			d.Releases[j] = float64(task.Release)
		}
	}
	if sizes := c.Sizes.positive(); sizes != nil && d.Sizes == nil {
		d.Sizes, d.TypicalSize = sizes.drawMany(n, random.sizes), sizes.typical()
	} else if d.Sizes != nil || d.Factors != nil {
		for j := range n { // not of the resampled list: tuning sees the same shop
			d.TypicalSize += c.List.Work(j) / float64(n)
		}
	}
	if d.Dues == nil {
		d.Dues = c.Due.drawMany(n, random.dues)
		for j := range d.Dues {
			d.Dues[j] += d.Releases[j]
		}
	}
	if d.Weights == nil {
		d.Weights = c.Weights.drawMany(n, random.weights)
	}
}

// addBoothDetails gives each booth its subset's settings and its speed.
//
// Here and below, values are drawn for all booths of the class and picked by number,
// so that a booth is the same whichever others are absent.
func (c *Class) addBoothDetails(in *Instance, rng *sim.Rand) {
	factors := c.Speeds.positive().drawMany(c.boothCount(), rng)
	for k := range in.Booths {
		subset := &c.Booths[in.Subsets[k]-1]
		booth := sim.BoothDetails{
			Speed: cmp.Or(subset.Speed, 1), Queue: subset.Queue, MaxRun: subset.MaxRun,
			Times: c.ProcessTimes(*subset, in.Colours), Setups: subset.Setups,
		}
		if factors != nil {
			booth.Speed *= factors[in.Numbers[k]-1]
		}
		in.Details.Booths[k] = booth
	}
}

func (s Subset) barsColours() bool { return len(s.Barred) > 0 || slices.Contains(s.Times, 0) }

// barredColours returns, for each of n colours, whether a subset's own settings bar it.
func (c *Class) barredColours(subset Subset, n int) []bool {
	barred := make([]bool, n)
	for colour, time := range subset.Times {
		barred[colour] = time == 0
	}
	for _, name := range subset.Barred {
		if colour := c.colourNamed(name, n); colour != sim.NoColour {
			barred[colour] = true
		}
	}
	return barred
}

func (c *Class) addBarredColours(in *Instance, rng *sim.Rand) {
	if !c.Features().Has(sim.BarredColours) {
		return
	}
	booths := in.Details.Booths
	for k := range booths {
		booths[k].Barred = c.barredColours(c.Booths[in.Subsets[k]-1], in.Colours)
	}
	if c.BarredShare == 0 {
		return
	}
	lots := make([]float64, c.boothCount())
	for colour := range in.Colours {
		own := split(rng)
		for number := range lots {
			lots[number] = own.Float64()
		}
		// A low lot bars the colour. The booth with the highest is spared in any case.
		spared, highest := -1, -1.0
		for k, booth := range booths {
			if lot := lots[in.Numbers[k]-1]; !booth.Barred[colour] {
				booth.Barred[colour] = lot < c.BarredShare
				if lot > highest {
					spared, highest = k, lot
				}
			}
		}
		if spared >= 0 {
			booths[spared].Barred[colour] = false
		}
	}
}

func (c *Class) addStartColours(in *Instance, rng *sim.Rand) {
	if !c.Features().Has(sim.StartColours) {
		return
	}
	drawn := make([]int, c.boothCount())
	for number := range drawn {
		drawn[number] = rng.IntN(in.Colours)
	}
	for k := range in.Booths {
		colour := sim.NoColour
		if name := c.Booths[in.Subsets[k]-1].StartColour; name != "" {
			colour = c.colourNamed(name, in.Colours)
		} else if c.RandomColour {
			colour = drawn[in.Numbers[k]-1]
		}
		in.Details.StartColours = append(in.Details.StartColours, colour)
	}
}

func (c *Class) addSetupMatrices(in *Instance, rng *sim.Rand) {
	d := in.Details
	switch {
	case len(c.SetupMatrix) > 0:
		for _, row := range c.SetupMatrix[:in.Colours] {
			d.Setups = append(d.Setups, row[:in.Colours])
		}
	case c.SetupTimes != nil && !c.SetupsByBooth:
		d.Setups = c.SetupTimes.drawMatrix(in.Colours, split(rng))
	case c.SetupTimes != nil:
		own := make([]*sim.Rand, c.boothCount())
		for number := range own {
			own[number] = split(rng)
		}
		for k := range d.Booths {
			if d.Booths[k].Setups == nil {
				d.Booths[k].Setups = c.SetupTimes.drawMatrix(in.Colours, own[in.Numbers[k]-1])
			}
		}
	}
}

// drawMatrix returns the setups between n colours. It adds one colour after the
// other, so that the matrix for fewer colours is a corner of this one.
func (d *Distribution) drawMatrix(n int, rng *sim.Rand) [][]float64 {
	matrix := make([][]float64, n)
	for colour := range matrix {
		matrix[colour] = make([]float64, n)
		for other := range colour {
			matrix[colour][other] = d.draw(rng)
			matrix[other][colour] = d.draw(rng)
		}
	}
	return matrix
}

// roundToSteps sets the whole-step fields of an instance from its Details. It
// leaves an invalid instance as it is, for the simulator to refuse.
func roundToSteps(in *sim.Instance) {
	timing, err := sim.NewTiming(in)
	if err != nil {
		return
	}
	for j := range in.Tasks {
		in.Tasks[j].Release = timing.Steps(timing.Release(j))
	}
	for k := range in.Booths {
		steps := make([]int, in.Colours)
		for colour := range steps {
			steps[colour] = timing.ProcessSteps(k, colour)
		}
		in.Booths[k].ProcessTime = steps
	}
	in.Setup = timing.Steps(in.Details.Setup)
}

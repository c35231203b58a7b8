package generator

import (
	"math"
	"slices"

	"dtalab/internal/calendar"
	"dtalab/internal/portable"
	"dtalab/sim"
)

// maxStops limits the downtimes and breakdowns of one instance, with their repeats.
const maxStops = 2_000_000

// addDowntime writes out the planned downtime and draws the breakdowns.
func (c *Class) addDowntime(in *Instance, rng *sim.Rand) {
	if c.Features()&(sim.Downtime|sim.Breakdowns) == 0 {
		return
	}
	until, _ := c.stopsUntil(in)
	shared, own := c.plannedUntil(until)
	in.Details.Downtime = shared
	for k, number := range in.Numbers {
		in.Details.Booths[k].Downtime = own[number]
	}
	if c.Features().Has(sim.Breakdowns) {
		c.Breakdowns.draw(in.Details.Booths, until, rng)
	}
}

// stopsUntil returns the time up to which downtime is repeated and breakdowns are
// drawn. How long a run lasts depends on its policy, so this allows for the worst:
// one booth that begins at the last release and does all the work.
//
// If that would take more than maxStops, it returns an earlier time and false.
func (c *Class) stopsUntil(in *Instance) (until float64, complete bool) {
	lastRelease := 0.0
	if releases := in.Details.Releases; len(releases) > 0 {
		lastRelease = releases[len(releases)-1]
	}
	work, rate := mostWork(in)+1, 0.0
	if c.Breakdowns != nil {
		work, rate = work/c.Breakdowns.upShare(len(in.Booths)), c.Breakdowns.Probability
	}
	rate += c.repeatRate()
	for until = lastRelease + work; ; until *= 2 {
		if !(until*rate <= maxStops) {
			return maxStops / max(rate, 1e-9), false
		}
		if c.repeatRate() == 0 && c.Breakdowns == nil || c.leastUpTime(lastRelease, until) >= work {
			return until, true
		}
	}
}

// mostWork returns the time for all trucks, each on its slowest booth after the longest setup.
func mostWork(in *Instance) float64 {
	d := in.Details
	setup := max(d.Setup, largest(d.Setups))
	slowest := make([]float64, in.Colours)
	for _, booth := range d.Booths {
		setup = max(setup, largest(booth.Setups))
		for colour, time := range booth.Times {
			slowest[colour] = max(slowest[colour], time/booth.Speed)
		}
	}
	work := 0.0
	for j, task := range in.Tasks {
		size := 1.0
		if d.Sizes != nil {
			size = d.Sizes[j]
		}
		if d.Factors != nil && d.Factors[j] != nil {
			size *= slices.Max(d.Factors[j])
		}
		work += setup + float64(size*slowest[task.Colour])
	}
	return work
}

func largest(matrix [][]float64) float64 {
	most := 0.0
	for _, row := range matrix {
		most = max(most, slices.Max(row))
	}
	return most
}

// repeatRate returns how many intervals the repeated downtime adds in a unit of time.
func (c *Class) repeatRate() float64 {
	rate := 0.0
	for _, down := range c.Downtime {
		if down.Every > 0 {
			rate += float64(max(len(down.Booths), 1)) / down.Every
		}
	}
	return rate
}

// plannedUntil returns the downtime of all booths, and that of single booths by
// their number. Repeats are written out up to a time.
func (c *Class) plannedUntil(until float64) (shared []sim.Interval, own map[int][]sim.Interval) {
	own = map[int][]sim.Interval{}
	for _, down := range c.Downtime {
		for n := 0; ; n++ {
			shift := float64(float64(n) * down.Every)
			if n > 0 && (down.Every == 0 || down.Start+shift > until) {
				break
			}
			interval := sim.Interval{Start: down.Start + shift, End: down.End + shift}
			if len(down.Booths) == 0 {
				shared = append(shared, interval)
			}
			for _, number := range down.Booths {
				own[number] = append(own[number], interval)
			}
		}
	}
	return shared, own
}

// leastUpTime returns the least time that the plan gives any booth between two times.
func (c *Class) leastUpTime(from, to float64) float64 {
	shared, own := c.plannedUntil(to)
	all := calendar.Union(shared)
	least := all.Uptime(from, to)
	for _, intervals := range own {
		least = min(least, all.With(intervals).Uptime(from, to))
	}
	return least
}

// upShare estimates the share of the time in which one of some booths is not broken.
func (b *Breakdowns) upShare(booths int) float64 {
	return portable.Exp(-b.Probability * b.Duration.typical() / float64(booths))
}

// draw gives the booths their breakdowns up to a time. One that hits a broken
// booth overlaps with the one before.
func (b *Breakdowns) draw(booths []sim.BoothDetails, until float64, rng *sim.Rand) {
	durations := split(rng)
	for time := b.drawGap(rng); time <= until; time += 1 + b.drawGap(rng) {
		booth := &booths[rng.IntN(len(booths))]
		breakdown := sim.Interval{Start: time, End: time + b.Duration.draw(durations)}
		booth.Breakdowns = append(booth.Breakdowns, breakdown)
	}
}

// drawGap returns how many units of time pass without a breakdown, which has a
// geometric distribution.
func (b *Breakdowns) drawGap(rng *sim.Rand) float64 {
	u := rng.Float64()
	if b.Probability >= 1 {
		return 0
	}
	return math.Floor(portable.Log1p(-u) / portable.Log1p(-b.Probability))
}

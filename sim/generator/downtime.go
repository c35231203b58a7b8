package generator

import (
	"cmp"
	"math"
	"slices"

	"dtalab/internal/calendar"
	"dtalab/internal/fault"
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
	until, _ := c.stopsUntil(&in.Instance, 0)
	shared, own := c.plannedUntil(until)
	in.Details.Downtime = shared
	for k, number := range in.Numbers {
		in.Details.Booths[k].Downtime = own[number-1]
	}
	if c.endless() {
		in.Details.Repeats, in.Details.ListedUntil = &repeater{c, in.Numbers}, until
	}
	if c.Features().Has(sim.Breakdowns) {
		c.Breakdowns.draw(in.Details.Booths, until, rng)
	}
}

// endless reports whether the planned downtime never runs out.
func (c *Class) endless() bool {
	return c.repeatRate() > 0 || c.Calendar != nil && c.Calendar.Endless()
}

// A repeater lists more of a class's downtime, for an instance with some of its booths.
type repeater struct {
	class   *Class
	numbers []int
}

func (r *repeater) Extend(in *sim.Instance, from float64) error {
	until, complete := r.class.stopsUntil(in, from)
	if !complete {
		return fault.Inputf("work at time %g would need over %d downtimes and breakdowns to be listed, the "+
			"limit; correct that time, or let the work start later", from, maxStops)
	}
	d := in.Details
	shared, own := r.class.plannedUntil(until)
	d.Downtime, d.ListedUntil = calendar.Union(d.Downtime).With(shared), max(d.ListedUntil, until)
	for k, number := range r.numbers {
		d.Booths[k].Downtime = calendar.Union(d.Booths[k].Downtime).With(own[number-1])
	}
	return nil
}

// stopsUntil returns the time up to which downtime is repeated and breakdowns are drawn. It
// allows for one booth that begins at the last release, or at from if that is later, and does
// all the work. A run that waits for even longer has the downtime extended.
//
// If that would take more than maxStops, it returns an earlier time and false.
func (c *Class) stopsUntil(in *sim.Instance, from float64) (until float64, complete bool) {
	if releases := in.Details.Releases; len(releases) > 0 {
		from = max(from, releases[len(releases)-1])
	}
	work, rate := mostWork(in)+1, 0.0
	if c.Breakdowns != nil {
		work, rate = work/c.Breakdowns.upShare(len(in.Booths)), c.Breakdowns.Probability
	}
	rate += c.repeatRate()
	for until = from + work; ; until *= 2 {
		if !(until*rate <= maxStops) {
			return maxStops / max(rate, 1e-9), false
		}
		if !c.endless() && c.Breakdowns == nil || c.leastUpTime(from, until) >= work {
			return until, true
		}
	}
}

// mostWork returns the time for all trucks, each on its slowest booth after the longest setup.
func mostWork(in *sim.Instance) float64 {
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
	if c.Calendar != nil {
		rate = c.Calendar.Rate()
	}
	for _, down := range c.Downtime {
		if down.Every > 0 {
			rate += float64(max(len(down.Booths), 1)) / down.Every
		}
	}
	return rate
}

// plannedUntil returns the downtime of all booths, and that of each booth of the class.
// Repeats are written out up to a time.
func (c *Class) plannedUntil(until float64) (shared []sim.Interval, own [][]sim.Interval) {
	shared, own = calendar.List[sim.Interval](cmp.Or(c.Calendar, &calendar.Calendar{}), c.boothCount(), until)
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
				own[number-1] = append(own[number-1], interval)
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

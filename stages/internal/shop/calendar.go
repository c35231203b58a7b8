package shop

import (
	"cmp"
	"math"
	"slices"

	"dtalab/datasets/orders"
	"dtalab/internal/calendar"
	"dtalab/sim"
	"dtalab/sim/generator"
)

// takeCalendar gives the class the shop's hours and downtime. Booths beyond those of the tables
// have the rules of the last.
func (c *Class) takeCalendar(shop *orders.Shop) {
	if shop.Calendar == nil {
		return
	}
	last, booths := len(shop.Booths)-1, countBooths(&c.Class)
	withFurther := func(rules []orders.Rule) []orders.Rule {
		all := slices.Clone(rules)
		for _, rule := range rules {
			for k, ofLast := last+1, rule.Booth == last && last >= 0; ofLast && k < booths; k++ {
				rule.Booth = k
				all = append(all, rule)
			}
		}
		return all
	}
	c.Calendar = new(*shop.Calendar)
	c.Calendar.Hours, c.Calendar.Downtime = withFurther(c.Calendar.Hours), withFurther(c.Calendar.Downtime)
	// What repeats is listed as far as the reader lists it. A stop that comes once may lie years later.
	for _, down := range slices.Backward(shop.Downtime) {
		comesOnce := func(r orders.Rule) bool { return r.Days == 0 && r.End == down.End }
		if !slices.ContainsFunc(shop.Calendar.Downtime, comesOnce) {
			c.ListedUntil = down.End
			break
		}
	}
}

// AllDowntime returns the class's own downtime, followed by its calendar in the same form and by start.
func (c *Class) AllDowntime() []generator.Downtime {
	if c.Calendar == nil {
		return c.Downtime
	}
	var listed []generator.Downtime
	add := func(intervals []sim.Interval, booths ...int) {
		for _, down := range intervals {
			listed = append(listed, generator.Downtime{Start: down.Start, End: down.End, Booths: booths})
		}
	}
	shared, own := calendar.List[sim.Interval](c.Calendar, countBooths(&c.Class), c.ListedUntil)
	add(shared)
	for k, intervals := range own {
		add(intervals, k+1)
	}
	slices.SortStableFunc(listed, func(a, b generator.Downtime) int { return cmp.Compare(a.Start, b.Start) })
	return slices.Concat(c.Downtime, listed)
}

// DoubtUntil raises the doubts about a calendar whose dated rows run out before work ends.
func (c *Case) DoubtUntil(end float64) {
	c.Class.Doubts = append(c.Class.Doubts, c.Read.DoubtsUntil(end)...)
}

// lapsesOfRuns returns such doubts for a class that is yet to be simulated. Its runs are taken to
// last up to twice as long as if each order in turn went to the booth that would finish it first.
func (c *Class) lapsesOfRuns(shop *orders.Shop) []string {
	if shop.DoubtsUntil(1e300) == nil {
		return nil
	}
	in := c.Draw(0)
	timing, err := sim.NewTiming(&in.Instance)
	if err != nil {
		return nil // The class has been checked.
	}
	states, end := make([]sim.BoothState, len(in.Booths)), 0.0
	for k := range states {
		states[k] = timing.InitialState(k)
	}
	for j := range in.Tasks {
		best, soonest := 0, sim.BoothState{Free: math.Inf(1)}
		for k, state := range states {
			if !timing.MayPaint(k, j) {
				continue
			}
			if _, after := timing.Next(k, state, j); after.Free < soonest.Free {
				best, soonest = k, after
			}
		}
		states[best], end = soonest, max(end, soonest.Free)
	}
	lastRelease := timing.Release(len(in.Tasks) - 1)
	return shop.DoubtsUntil(end + (end - lastRelease))
}

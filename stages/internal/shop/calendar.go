package shop

import (
	"math"
	"slices"

	"dtalab/datasets/orders"
	"dtalab/sim"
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

package shop

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/sim/generator"
)

// This file lays the tables of a user's shop (booths, setups, times and downtime)
// under the keys of its class. Where both say something, the keys win.

// assumedQueue is the number of queue places of a booth for which none is given.
const assumedQueue = 3

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func countBooths(shop *generator.Class) int {
	total := 0
	for _, subset := range shop.Booths {
		total += subset.Count
	}
	return total
}

// takeTables completes the class from a shop's tables, and says what it assumed.
func (c *Class) takeTables(shop *orders.Shop, r listReading) (notes []string, err error) {
	if countBooths(&c.Class) == 0 && len(shop.Booths) == 0 {
		return nil, fault.Inputf("%s does not say how many booths there are; "+
			"add a table of booths, or give --booths or the key booths", c.Orders.File)
	}
	if len(shop.Booths) > 0 {
		notes = c.takeBooths(shop)
	}
	if err := c.takeFactors(shop); err != nil {
		return nil, err
	}
	c.takeCalendar(shop)
	if shop.Setups != nil {
		c.SetupMatrix = shop.Setups
	}

	var assumed []string
	lacksTime := func(s generator.Subset) bool { return s.Times == nil && s.ProcessTime == nil }
	switch timed := shop.HasSize || !slices.ContainsFunc(c.Booths, lacksTime); {
	case !timed && shop.Clock.Wall: // on a clock, the unit is no arbitrary scale
		c.Doubts = append(c.Doubts, "nothing says how long painting takes, so an order takes 1 unit of "+
			"time at speed 1 (--process gives the time, and --column size=HEADER names a column)")
	case !timed:
		assumed = append(assumed, "an order takes 1 unit of time at speed 1 (--process)")
	}
	for i := range c.Booths {
		if lacksTime(c.Booths[i]) {
			c.Booths[i].ProcessTime = []float64{1}
		}
	}
	if !r.hasSetup && !c.Features().Has(sim.SetupMatrices) {
		assumed = append(assumed, "a change of colour takes no time (--setup)")
	}
	if c.Queue == 0 {
		c.Queue = assumedQueue
		lacksQueue := func(s generator.Subset) bool { return s.Queue == 0 }
		if !r.Schedule && slices.ContainsFunc(c.Booths, lacksQueue) {
			assumed = append(assumed, fmt.Sprintf("%d orders may wait at a booth (--queue)", c.Queue))
		}
	}
	if assumed != nil {
		notes = append(notes, "assumed that "+strings.Join(assumed, "; that "))
	}
	return notes, nil
}

// takeBooths makes each booth a subset of its own, with the name and the data of the
// tables. If the class has more booths than they, the further ones are like their last.
func (c *Class) takeBooths(shop *orders.Shop) (notes []string) {
	var booths []generator.Subset
	for _, subset := range c.Booths {
		count := subset.Count
		subset.Count = 1
		booths = append(booths, slices.Repeat([]generator.Subset{subset}, count)...)
	}
	listed := len(shop.Booths)
	switch {
	case booths == nil: // but a flag may have given a process time
		booth := append(c.Booths, generator.Subset{})[0]
		booth.Count = 1
		booths = slices.Repeat([]generator.Subset{booth}, listed)
	case len(booths) < listed:
		notes = append(notes, fmt.Sprintf("only the first %d of the file's %d booths are used",
			len(booths), listed))
	case len(booths) > listed:
		notes = append(notes, fmt.Sprintf("the file has %d booths, and each further one is like %s",
			listed, humanize.Quote(shop.Booths[listed-1].Name)))
	}
	timesUnused := false
	for k := range booths {
		booth, row := &booths[k], shop.Booths[min(k, listed-1)]
		booth.Name, booth.Setups = row.Name, row.Setups
		if k >= listed {
			booth.Name = fmt.Sprintf("%s (%d)", row.Name, k-listed+2)
		}
		booth.Speed, booth.MaxRun = cmp.Or(booth.Speed, row.Speed), cmp.Or(booth.MaxRun, row.MaxRun)
		if c.Queue == 0 {
			booth.Queue = cmp.Or(booth.Queue, row.Queue)
		}
		if row.Colour >= 0 {
			booth.StartColour = cmp.Or(booth.StartColour, shop.Colours[row.Colour])
		}
		if row.Times != nil {
			timesUnused = timesUnused || booth.ProcessTime != nil
			booth.Times = c.timesOf(*booth, row.Times)
		}
	}
	if timesUnused {
		notes = append(notes, "a process time is given, so the times table only says "+
			"which colours each booth can paint")
	}
	c.Booths = booths
	return notes
}

// takeFactors limits the orders to their booths. As in takeBooths, further booths are
// like the tables' last.
func (c *Class) takeFactors(shop *orders.Shop) error {
	if shop.Factors != nil && c.Absence > 0 {
		return fault.Inputf("%s gives orders their own booths, so no booth can be absent; "+
			"remove the key absence", c.Orders.File)
	}
	c.List.Factors = slices.Clone(shop.Factors)
	booths := countBooths(&c.Class)
	for j, factors := range c.List.Factors {
		if listed := len(factors); listed > booths {
			c.List.Factors[j] = factors[:booths]
		} else if listed > 0 && listed < booths {
			c.List.Factors[j] = slices.Concat(factors, slices.Repeat(factors[listed-1:], booths-listed))
		}
	}
	return nil
}

// timesOf returns a booth's time for each colour, with 0 for one that it cannot paint.
func (c *Class) timesOf(booth generator.Subset, listed []float64) []float64 {
	times := slices.Clone(listed)
	if booth.ProcessTime != nil {
		times = c.ProcessTimes(booth, len(listed))
	}
	for colour, time := range listed {
		if math.IsInf(time, 1) {
			times[colour] = 0
		}
	}
	return times
}

// suitableStep returns the time from one decision of an algorithm to the next, or 0
// for the usual 1. The user's unit may be the second or the day, so it is the power
// of ten that makes a typical painting last from 3 to 300 steps. It is longer where a
// setup or the span of the releases would otherwise take too many steps.
func suitableStep(shop *generator.Class) float64 {
	typical := float64(countBooths(shop)) / capacity(shop)
	if typical >= 1 && typical <= 300 && !shop.NeedsDetails() {
		return 0
	}
	longest := shop.Setup
	for _, row := range shop.SetupMatrix {
		longest = max(longest, slices.Max(row))
	}
	shortestAllowed := max(longest/1e5, float64(shop.Horizon)/1e7, 1e-6)
	parts, multiple := 1.0, 1.0
	for typical*parts < 3 && 0.1/parts >= shortestAllowed {
		parts *= 10
	}
	for (typical/multiple > 300 || multiple < shortestAllowed) && multiple < 1e9 {
		multiple *= 10
	}
	if parts == multiple {
		return 0
	}
	return multiple / parts
}

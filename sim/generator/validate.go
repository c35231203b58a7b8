package generator

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/sim"
)

const (
	// maxSetupTimes limits the entries of all the setup matrices that are drawn for one instance.
	maxSetupTimes = 20_000_000
	// leastUpShare is the share of the time below which a booth counts as never up.
	leastUpShare = 0.01
)

// A ClassError tells which key of a class is at fault.
type ClassError struct {
	Key     string // as in pipeline.yaml, with list items numbered from 1: "booths.2.barred"
	Problem string // the cause and the remedy
}

func (e *ClassError) Error() string { return e.Key + ": " + e.Problem }

func errorf(key, format string, args ...any) error {
	return &ClassError{Key: key, Problem: fmt.Sprintf(format, args...)}
}

// Validate returns a [*ClassError] if the keys of a class contradict each other. It
// then draws an instance, and returns a [*sim.InstanceError] if that is beyond the
// simulator's limits. It takes for granted that each number is within the limits
// in its field's tag, and that a List has columns of equal length.
func (c *Class) Validate() error {
	fewest, most := c.Colours.limits()
	if c.List != nil {
		fewest, most = len(c.List.Names), len(c.List.Names)
	}
	switch {
	case c.boothCount() < 1:
		return errorf("booths", "there is no booth; give at least one")
	case most < 1:
		return errorf("colours", "there is no colour; give a mean of at least 1")
	case c.List == nil && c.Horizon < 1:
		return errorf("horizon", "there is no time for releases; give at least 1")
	}
	if err := cmp.Or(
		c.validateDistributions(), c.validateSubsets(most), c.validateSetups(most),
		c.Mix.validatePhases(fewest, most),
	); err != nil {
		return err
	}
	if err := cmp.Or(c.validateDowntime(), c.validateBreakdowns()); err != nil || !c.NeedsDetails() {
		return err
	}
	in := c.Draw(0)
	if err := in.Validate(); err != nil {
		return err
	}
	if _, complete := c.stopsUntil(&in.Instance, 0); !complete {
		key := "downtime"
		if c.Breakdowns != nil && c.Breakdowns.Probability > c.repeatRate() {
			key = "breakdowns"
		}
		return errorf(key, "an instance would need over %d downtimes and breakdowns; "+
			"make them rarer, or use fewer trucks", maxStops)
	}
	return nil
}

func (c *Class) validateDistributions() error {
	check := func(key string, d *Distribution, positive bool) error {
		if err := d.problem(positive); err != nil {
			return errorf(key, "%v", err)
		}
		return nil
	}
	var duration *Distribution
	if c.Breakdowns != nil {
		duration = &c.Breakdowns.Duration
	}
	return cmp.Or(
		check("sizes", c.Sizes, true), check("speeds", c.Speeds, true),
		check("due", c.Due, false), check("weights", c.Weights, true),
		check("setup_times", c.SetupTimes, false), check("breakdowns.duration", duration, true),
	)
}

// validateSubsets checks the subsets of a class that has up to n colours.
func (c *Class) validateSubsets(n int) error {
	paintable := make([]bool, n)
	for s, subset := range c.Booths {
		key := fmt.Sprintf("booths.%d.", s+1)
		if len(subset.Times) != n && (subset.Times != nil || len(subset.ProcessTime) == 0) {
			return errorf(key+"process_time", "each of the %d colours needs a time", n)
		}
		if name := subset.StartColour; name != "" && c.colourNamed(name, n) == sim.NoColour {
			return c.unknownColour(key+"start_colour", name, n)
		}
		for _, name := range subset.Barred {
			if c.colourNamed(name, n) == sim.NoColour {
				return c.unknownColour(key+"barred", name, n)
			}
		}
		for colour, barred := range c.barredColours(subset, n) {
			paintable[colour] = paintable[colour] || !barred
		}
	}
	// Of a list, only the colours with orders count, and the simulator names the order.
	if colour := slices.Index(paintable, false); colour >= 0 && c.List == nil {
		return errorf("booths", "no booth can paint colour %d; take it out of one list of barred colours",
			colour+1)
	}
	return nil
}

func (c *Class) unknownColour(key, name string, n int) error {
	if c.List == nil {
		return errorf(key, "unknown colour %q; the colours are the numbers from 1 to %d", name, n)
	}
	return errorf(key, "unknown colour %q; spell it as in the orders, such as %q", name, c.List.Names[0])
}

// validateSetups checks the setups of a class that has up to n colours.
func (c *Class) validateSetups(n int) error {
	matrices := 1
	if c.SetupsByBooth {
		matrices = c.boothCount()
	}
	switch rows := len(c.SetupMatrix); {
	case rows > 0 && c.SetupTimes != nil:
		return errorf("setup_times", "the class also has a setup_matrix; remove one of the two")
	case c.SetupsByBooth && c.SetupTimes == nil:
		return errorf("setups_by_booth", "there is nothing to draw from; add setup_times")
	case c.SetupTimes != nil && matrices*n*n > maxSetupTimes:
		return errorf("setup_times", "an instance would have %d setup times, and the limit is %d; "+
			"use fewer colours or booths", matrices*n*n, maxSetupTimes)
	case rows > 0 && rows < n:
		return errorf("setup_matrix", "there are %d rows for up to %d colours; give a row for each", rows, n)
	}
	for i, row := range c.SetupMatrix {
		if len(row) != len(c.SetupMatrix) {
			return errorf(fmt.Sprint("setup_matrix.", i+1), "the row has %d times; give %d, one for each row",
				len(row), len(c.SetupMatrix))
		}
	}
	return nil
}

func (m Mix) validatePhases(fewest, most int) error {
	if len(m.Phases) > 0 && (m.Frequent > 0 || m.SwitchProbability > 0) {
		return errorf("mix.phases", "phases take the place of frequent and switch_probability; remove those")
	}
	for i, phase := range m.Phases {
		switch key := fmt.Sprintf("mix.phases.%d.", i+1); {
		case i == 0 && phase.From != 0:
			return errorf(key+"from", "the first phase must start at 0")
		case i > 0 && phase.From <= m.Phases[i-1].From:
			return errorf(key+"from", "a phase must start later than the one before it")
		case len(phase.Weights) == 0 || len(phase.Weights) > most:
			return errorf(key+"weights", "there are %d weights; give 1 to %d, the number of colours",
				len(phase.Weights), most)
		case phase.runningSums(fewest)[fewest-1] == 0:
			return errorf(key+"weights", "the first %d colours all have weight 0; raise one", fewest)
		}
	}
	return nil
}

func (c *Class) validateDowntime() error {
	if c.Calendar != nil && !c.Calendar.Valid() {
		return errorf("downtime", "the calendar is damaged; read the shop's tables again")
	}
	repeated := Class{Booths: c.Booths}
	booths, latestStart, longestPeriod := c.boothCount(), 0.0, 0.0
	for i, down := range c.Downtime {
		switch key := fmt.Sprintf("downtime.%d.", i+1); {
		case down.End < down.Start:
			return errorf(key+"end", "the end, %g, comes before the start, %g; count on past midnight",
				down.End, down.Start)
		case slices.ContainsFunc(down.Booths, func(k int) bool { return k < 1 || k > booths }):
			return errorf(key+"booths", "unknown booth; the booths are the numbers from 1 to %d", booths)
		case down.Every > 0:
			repeated.Downtime = append(repeated.Downtime, down)
			latestStart, longestPeriod = max(latestStart, down.Start), max(longestPeriod, down.Every)
		}
	}
	// Once every repeat has begun, a few of the longest periods show the pattern.
	window := float64(8 * longestPeriod)
	if (latestStart+window)*repeated.repeatRate() > maxStops {
		return errorf("downtime", "it repeats over %d times; use longer periods", maxStops)
	}
	if repeated.leastUpTime(latestStart, latestStart+window) < leastUpShare*window {
		return errorf("downtime", "a booth is never up, or for less than %g%% of the time; "+
			"shorten the downtime, or let it repeat less often", 100*leastUpShare)
	}
	return nil
}

func (c *Class) validateBreakdowns() error {
	if c.Breakdowns != nil && c.Breakdowns.upShare(c.boothCount()) < leastUpShare {
		return errorf("breakdowns", "the booths would be up for less than %g%% of the time; "+
			"lower the probability or the duration", 100*leastUpShare)
	}
	return nil
}

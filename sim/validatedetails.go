package sim

import (
	"cmp"
	"math"
	"slices"

	"dtalab/internal/calendar"
)

// within reports whether x lies between two limits. It is false for NaN.
func within(x, low, high float64) bool { return low <= x && x <= high }

func (in *Instance) validateDetails() error {
	d := in.Details
	if d.Step != 0 && !within(d.Step, minStep, maxStep) {
		return shopErrorf("has a step of %g, which is outside %g to %g", d.Step, minStep, maxStep)
	}
	clock := newClock(d.Step)
	longest, latest := clock.timeOf(maxDuration), clock.step*maxSteps
	switch {
	case !within(d.Setup, 0, longest):
		return shopErrorf("has the setup time %g, which is outside 0 to %g", d.Setup, longest)
	case !within(d.TypicalSize, 0, maxFactor):
		return shopErrorf("has the typical size %g, which is outside 0 to %g", d.TypicalSize, maxFactor)
	case !within(d.MeasureUntil, 0, math.MaxFloat64):
		return shopErrorf("is measured until %g, which must be 0 or later", d.MeasureUntil)
	}
	if err := cmp.Or(in.validateMatrix(-1, d.Setups, longest), validateIntervals(-1, d.Downtime, latest)); err != nil {
		return err
	}
	for k := range in.Booths {
		if err := in.validateBooth(k, longest, latest); err != nil {
			return err
		}
	}
	span, err := in.validateTasks(clock, longest, latest)
	if err != nil {
		return err
	}
	return in.validateUpTime(span)
}

func (in *Instance) validateBooth(k int, longest, latest float64) error {
	b, start := in.Details.booth(k), in.Details.startColour(k)
	switch {
	case b.Speed != 0 && !within(b.Speed, 1/maxFactor, maxFactor):
		return boothErrorf(k, "has the speed %g, which is outside %g to %g", b.Speed, 1/maxFactor, maxFactor)
	case b.MaxRun < 0:
		return boothErrorf(k, "has a longest run of %d trucks, which must not be negative", b.MaxRun)
	case start < NoColour || start >= in.Colours:
		return boothErrorf(k, "starts with colour %d of %d", start, in.Colours)
	}
	if err := cmp.Or(
		oneForEach(k, b.Times, "times", in.Colours, "colours"),
		oneForEach(k, b.Barred, "entries in Barred", in.Colours, "colours"),
		validateIntervals(k, b.Downtime, latest),
		validateIntervals(k, b.Breakdowns, latest),
	); err != nil {
		return err
	}
	for colour, time := range b.Times {
		if b.canPaint(colour) && !(time > 0 && time <= math.MaxFloat64) {
			return boothErrorf(k, "has the time %g for colour %d, which must be positive", time, colour)
		}
	}
	if k > 0 && sameMatrix(b.Setups, in.Details.booth(k-1).Setups) {
		return nil
	}
	return in.validateMatrix(k, b.Setups, longest)
}

// sameMatrix reports whether two booths share the memory of a matrix, as neighbours often do.
func sameMatrix(a, b [][]float64) bool { return len(a) > 0 && len(a) == len(b) && &a[0] == &b[0] }

func (in *Instance) validateMatrix(k int, matrix [][]float64, longest float64) error {
	if matrix != nil && in.Colours > maxMatrixColours {
		return boothErrorf(k, "has a setup matrix of %d colours, and the limit is %d", in.Colours, maxMatrixColours)
	}
	if err := oneForEach(k, matrix, "rows of setups", in.Colours, "colours"); err != nil {
		return err
	}
	for from, row := range matrix {
		if len(row) != in.Colours {
			return boothErrorf(k, "has %d setups from colour %d for %d colours", len(row), from, in.Colours)
		}
		for to, setup := range row {
			if from != to && !within(setup, 0, longest) {
				return boothErrorf(k, "has the setup time %g from colour %d to %d, which is outside 0 to %g",
					setup, from, to, longest)
			}
		}
	}
	return nil
}

func validateIntervals(k int, intervals []Interval, latest float64) error {
	for _, down := range intervals {
		switch {
		case !(down.Start <= down.End):
			return boothErrorf(k, "is down from %g to %g; the end must not come before the start", down.Start, down.End)
		case down.Start <= 0 && down.End > latest:
			return neverUp(k, down)
		case down.Start < -latest || down.End > latest:
			return boothErrorf(k, "is down from %g to %g, and times must be within %g", down.Start, down.End, latest)
		}
	}
	return nil
}

// validateTasks checks each task. It returns the time by which one booth that is
// never down could paint them all, setups aside.
func (in *Instance) validateTasks(clock clock, longest, latest float64) (span float64, err error) {
	d := in.Details
	fastest, slowest := in.paintTimeRanges(clock)
	previous := 0.0
	for j, task := range in.Tasks {
		release := valueOr(d.Releases, j, clock.timeOf(task.Release))
		size, due, weight := valueOr(d.Sizes, j, 1), valueOr(d.Dues, j, NoDue), valueOr(d.Weights, j, 1)
		least, most := fastest[task.Colour], slowest[task.Colour]
		if d.hasFactors(j) {
			outside := func(factor float64) bool { return !within(factor, 0, maxFactor) }
			if len(d.Factors[j]) != len(in.Booths) || slices.ContainsFunc(d.Factors[j], outside) {
				return 0, taskErrorf(j, "must have a factor from 0 to %g for each of %d booths", maxFactor, len(in.Booths))
			}
			least, most = in.paintTimeRange(clock, task.Colour, d.Factors[j])
		}
		least, most = float64(size*least), float64(size*most)
		switch {
		case !(release >= previous):
			return 0, taskErrorf(j, "is released at %g: releases must start at 0 or later and be in order", release)
		case release > latest:
			return 0, taskErrorf(j, "is released at %g, and times must be within %g", release, latest)
		case !(size > 0 && size <= maxFactor):
			return 0, taskErrorf(j, "has the size %g, which must be positive and at most %g", size, maxFactor)
		case due != NoDue && !within(due, -1e15, 1e15):
			return 0, taskErrorf(j, "has the due date %g, which is outside ±1e+15", due)
		case !within(weight, 0, maxFactor):
			return 0, taskErrorf(j, "has the weight %g, which is outside 0 to %g", weight, maxFactor)
		case slowest[task.Colour] == 0:
			return 0, taskErrorf(j, "has a colour that no booth can paint; let a booth paint it, or remove the order")
		case most == 0:
			return 0, taskErrorf(j, "may go to none of the booths that can paint its colour; allow it one, or remove the order")
		case least < minPaintTime:
			return 0, taskErrorf(j, "is painted in %g, and the least is %g; use a smaller unit of time", least, minPaintTime)
		case most > longest:
			return 0, taskErrorf(j, "takes up to %g to paint, which is over %d steps; use a longer step", most, maxDuration)
		}
		previous, span = release, max(span, release)+most
	}
	return span, nil
}

// paintTimeRanges returns [Instance.paintTimeRange] for each colour, without factors.
func (in *Instance) paintTimeRanges(clock clock) (fastest, slowest []float64) {
	fastest, slowest = make([]float64, in.Colours), make([]float64, in.Colours)
	for colour := range in.Colours {
		fastest[colour], slowest[colour] = in.paintTimeRange(clock, colour, nil)
	}
	return fastest, slowest
}

// paintTimeRange returns the least and the most time that a booth takes for size 1 of a
// colour, with some factors or nil. The most is 0 if no booth may paint it.
func (in *Instance) paintTimeRange(clock clock, colour int, factors []float64) (fastest, slowest float64) {
	fastest = math.Inf(1)
	for k, booth := range in.Booths {
		b, factor := in.details().booth(k), valueOr(factors, k, 1)
		if !b.canPaint(colour) || factor == 0 {
			continue
		}
		var time float64
		if b.Times != nil {
			time = b.Times[colour]
		} else {
			time = clock.timeOf(booth.ProcessTime[colour])
		}
		time = factor * time / cmp.Or(b.Speed, 1)
		fastest, slowest = min(fastest, time), max(slowest, time)
	}
	return fastest, slowest
}

// validateUpTime refuses a booth whose planned downtime begins at once and stands
// for "for ever": it ends at 99,999 or later, and after 100 times the span of the
// work. A booth that is merely out for a day or a week is a legitimate plan.
func (in *Instance) validateUpTime(span float64) error {
	if in.Details.Repeats != nil { // a weekend may have that many seconds
		return nil
	}
	shared := calendar.Union(in.Details.Downtime)
	for k := range in.Booths {
		planned := shared.With(in.Details.booth(k).Downtime).After(0)
		if len(planned) > 0 && planned[0].Start <= 0 && planned[0].End >= max(99_999, 100*span) {
			return neverUp(k, planned[0])
		}
	}
	return nil
}

func neverUp(k int, down Interval) error {
	return boothErrorf(k, "is never up: it is down from %g to %g; shorten the downtime, or remove the booth",
		down.Start, down.End)
}

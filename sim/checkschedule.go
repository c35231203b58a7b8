package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
)

// CheckSchedule verifies that a schedule obeys the rules of the booths, and
// returns its measures. Queues and steps play no part, and a booth may stand idle,
// also between a setup and the painting. It reads only the booth and the three times
// of each operation. The first rule that is broken gives a [*ScheduleError].
//
// The checker reads the instance by itself. It shares no rule with [Timing] or the
// simulator, so that a mistake in those does not hide itself.
func CheckSchedule(in *Instance, schedule Schedule) (Measures, error) {
	if err := in.Validate(); err != nil {
		return Measures{}, fmt.Errorf("invalid instance: %w", err)
	}
	if len(schedule) != len(in.Tasks) {
		return Measures{}, fmt.Errorf("%d trucks are painted, of %d", len(schedule), len(in.Tasks))
	}
	c, err := newChecker(in, schedule)
	if err != nil {
		return Measures{}, err
	}
	c.mayWaitAfterSetup = true
	return c.checkOperations()
}

type checker struct {
	in        *Instance
	details   *Details
	clock     clock
	schedule  Schedule
	sequences [][]int

	mayWaitAfterSetup bool

	measures Measures // with the sum of the flow times in place of their mean
	finished int      // the trucks in that sum
}

func newChecker(in *Instance, schedule Schedule) (*checker, error) {
	in, err := in.covering(schedule)
	return &checker{
		in: in, details: in.details(), clock: newClock(in.details().Step),
		schedule: schedule, sequences: schedule.Sequences(len(in.Booths)),
	}, err
}

// tolerance is how far a time near t may be from the right one.
func tolerance(t float64) float64 { return 1e-7 + float64(1e-12*math.Abs(t)) }

func earlier(a, b float64) bool { return !(a >= b-tolerance(b)) } // true for NaN

func (c *checker) checkOperations() (Measures, error) {
	for j, op := range c.schedule {
		if op.Booth < 0 || op.Booth >= len(c.in.Booths) {
			return Measures{}, &ScheduleError{Rule: BoothExists, Task: j, Booth: op.Booth}
		}
	}
	for k, trucks := range c.sequences {
		if err := c.checkBooth(k, trucks); err != nil {
			return Measures{}, err
		}
	}
	m := c.measures
	m.FlowTime /= float64(max(c.finished, 1))
	return m, nil
}

// checkBooth checks and measures the trucks of booth k, in order of start.
func (c *checker) checkBooth(k int, trucks []int) error {
	booth, down, cleaning := c.details.booth(k), c.downtime(k), 0.0
	if booth.MaxRun > 0 && len(trucks) > booth.MaxRun {
		cleaning = c.cleaning(k)
	}
	previous, run := c.details.startColour(k), 0
	for n, j := range trucks {
		colour, before := c.in.Tasks[j].Colour, -1
		if n > 0 {
			before = trucks[n-1]
		}
		var setup need
		switch {
		case previous == NoColour:
			setup, run = need{FirstSetup, c.setup(k, previous, colour)}, 0
		case previous != colour:
			setup, run = need{ColourChange, c.setup(k, previous, colour)}, 0
		case run == booth.MaxRun && run > 0:
			setup, run = need{Cleaning, cleaning}, 0
		}
		if err := c.checkTruck(j, before, setup, down); err != nil {
			return err
		}
		c.measure(j, setup)
		previous, run = colour, run+1
	}
	return nil
}

// A need is the setup that a truck must get.
type need struct {
	kind SetupKind
	time float64
}

// checkTruck checks the times of truck j, which follows another on its booth unless that is -1.
func (c *checker) checkTruck(j, before int, setup need, down []Interval) error {
	op := c.schedule[j]
	broken := func(rule Rule, got, want float64) error {
		return &ScheduleError{
			Rule: rule, Task: j, Booth: op.Booth, Before: before, Got: got, Want: want,
			inSteps: c.in.Details == nil, paused: len(down) > 0,
		}
	}
	if !c.details.booth(op.Booth).canPaint(c.in.Tasks[j].Colour) {
		return broken(ColourAllowed, 0, 0)
	}
	if c.details.factor(op.Booth, j) == 0 {
		return broken(BoothAllowed, 0, 0)
	}
	setupRule, paint := SetupLength, c.paintTime(op.Booth, j)
	if setup.kind == Cleaning {
		setupRule = CleaningLength
	}
	gotSetup, gotPaint := worked(down, op.SetupStart, op.Start), worked(down, op.Start, op.End)
	spare := gotSetup - setup.time
	switch {
	case earlier(op.SetupStart, c.release(j)):
		return broken(AfterRelease, op.SetupStart, c.release(j))
	case before >= 0 && earlier(op.SetupStart, c.schedule[before].End):
		return broken(NoOverlap, op.SetupStart, c.schedule[before].End)
	case earlier(op.Start, op.SetupStart):
		return broken(setupRule, op.Start-op.SetupStart, setup.time)
	case !(spare >= -tolerance(op.Start)), spare > tolerance(op.Start) && !c.mayWaitAfterSetup:
		return broken(setupRule, gotSetup, setup.time)
	case math.IsInf(op.End, 0) || !(math.Abs(gotPaint-paint) <= tolerance(op.End)):
		return broken(PaintLength, gotPaint, paint)
	}
	return nil
}

// measure adds truck j and its setup to the measures.
func (c *checker) measure(j int, setup need) {
	op, m, until := c.schedule[j], &c.measures, cmp.Or(c.details.MeasureUntil, math.Inf(1))
	m.Makespan = max(m.Makespan, op.End)
	if op.SetupStart+slack(op.SetupStart) < until {
		m.SetupTime += setup.time
		if setup.kind == ColourChange || setup.kind == Cleaning {
			m.Setups++
		}
	}
	if end := op.End - slack(op.End); end <= until {
		c.finished++
		m.FlowTime += op.End - c.release(j)
		if due := valueOr(c.details.Dues, j, NoDue); end > due {
			m.LateOrders++
			m.WeightedTardiness += float64(valueOr(c.details.Weights, j, 1) * (op.End - due))
		}
	}
}

func (c *checker) release(j int) float64 {
	return valueOr(c.details.Releases, j, c.clock.timeOf(c.in.Tasks[j].Release))
}

func (c *checker) paintTime(k, j int) float64 {
	booth, colour := c.details.booth(k), c.in.Tasks[j].Colour
	perTime := valueOr(c.details.Sizes, j, 1) * c.details.factor(k, j) / cmp.Or(booth.Speed, 1)
	if booth.Times != nil {
		return float64(perTime * booth.Times[colour])
	}
	return float64(perTime * c.clock.timeOf(c.in.Booths[k].ProcessTime[colour]))
}

// setup returns the time from one colour to a different one.
func (c *checker) setup(k, from, to int) float64 {
	if matrix := c.details.matrix(k); matrix != nil {
		if from == NoColour {
			return 0
		}
		return matrix[from][to]
	}
	if from == NoColour && c.in.FreeFirstSetup {
		return 0
	}
	return c.commonSetup()
}

func (c *checker) commonSetup() float64 { return cmp.Or(c.details.Setup, c.clock.timeOf(c.in.Setup)) }

// cleaning returns the shortest setup of booth k, which can paint some colour.
func (c *checker) cleaning(k int) float64 {
	if c.details.matrix(k) == nil || c.in.Colours == 1 {
		return c.commonSetup()
	}
	var all, own []int
	for colour := range c.in.Colours {
		all = append(all, colour)
		if c.details.booth(k).canPaint(colour) {
			own = append(own, colour)
		}
	}
	sources, shortest := own, math.Inf(1)
	if len(own) == 1 {
		sources = all
	}
	for _, from := range sources {
		for _, to := range own {
			if from != to {
				shortest = min(shortest, c.setup(k, from, to))
			}
		}
	}
	return shortest
}

// downtime returns all downtime of booth k in order, with the overlaps cut off.
func (c *checker) downtime(k int) []Interval {
	booth := c.details.booth(k)
	all := slices.Concat(c.details.Downtime, booth.Downtime, booth.Breakdowns)
	slices.SortFunc(all, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	covered := math.Inf(-1)
	for i, down := range all {
		all[i] = Interval{max(down.Start, covered), max(down.End, covered)}
		covered = all[i].End
	}
	return all
}

// worked returns the time between from and to in which a booth is not down.
func worked(down []Interval, from, to float64) float64 {
	time := to - from
	first := sort.Search(len(down), func(i int) bool { return down[i].End > from })
	for i := first; i < len(down) && down[i].Start < to; i++ {
		time -= min(down[i].End, to) - max(down[i].Start, from)
	}
	return time
}

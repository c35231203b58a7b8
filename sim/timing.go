package sim

import (
	"cmp"
	"math"

	"dtalab/internal/calendar"
)

// A Timing answers how long things take in one instance, exactly and with every
// default filled in. It is the definition that the simulator follows, and the
// place to start for a planner that knows all trucks in advance.
//
// It may be used from several goroutines. The instance must not change meanwhile.
type Timing struct {
	in       *Instance
	details  *Details
	clock    clock
	setup    float64 // of a booth without a matrix
	booths   []boothTiming
	shortest map[*[]float64]float64 // the least entry of each matrix, by its first row
}

type boothTiming struct {
	*BoothDetails
	speed    float64
	setups   [][]float64
	cleaning float64
	planned  downtime
	down     downtime // planned downtime and breakdowns
}

// NewTiming returns the timing of an instance, or the error of [Instance.Validate].
func NewTiming(in *Instance) (*Timing, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	t := new(Timing)
	t.reset(in)
	return t, nil
}

func (t *Timing) reset(in *Instance) {
	d := in.details()
	*t = Timing{in: in, details: d, clock: newClock(d.Step), booths: resize(t.booths, len(in.Booths))}
	t.setup = cmp.Or(d.Setup, t.clock.timeOf(in.Setup))
	shared := calendar.Union(d.Downtime)
	for k := range t.booths {
		b := &t.booths[k]
		b.BoothDetails = d.booth(k)
		b.speed, b.setups = cmp.Or(b.Speed, 1), d.matrix(k)
		b.planned = shared.With(b.Downtime)
		b.down = b.planned.With(b.Breakdowns)
		if b.MaxRun > 0 {
			b.cleaning = t.shortestSetup(k)
		}
	}
}

// Steps rounds a time up to whole steps, as a policy sees it.
func (t *Timing) Steps(time float64) int { return t.clock.stepsOf(time) }

// Release returns the time at which task j arrives.
func (t *Timing) Release(j int) float64 {
	if t.details.Releases != nil {
		return t.details.Releases[j]
	}
	return t.clock.timeOf(t.in.Tasks[j].Release)
}

// Size returns the size of task j.
func (t *Timing) Size(j int) float64 { return valueOr(t.details.Sizes, j, 1) }

// Due returns the due date of task j, or [NoDue].
func (t *Timing) Due(j int) float64 { return valueOr(t.details.Dues, j, NoDue) }

// Weight returns what a unit of tardiness of task j costs.
func (t *Timing) Weight(j int) float64 { return valueOr(t.details.Weights, j, 1) }

// Tardiness returns how long after its due date task j is, if it ends at a time.
func (t *Timing) Tardiness(j int, end float64) float64 {
	if late := end - t.Due(j); late > slack(end) {
		return late
	}
	return 0
}

// CanPaint reports whether booth k can paint a colour.
func (t *Timing) CanPaint(k, colour int) bool { return t.booths[k].canPaint(colour) }

// MayPaint reports whether booth k can paint the colour of task j, and is not barred from it.
func (t *Timing) MayPaint(k, j int) bool {
	return t.CanPaint(k, t.in.Tasks[j].Colour) && t.details.factor(k, j) > 0
}

// PaintTime returns how long booth k paints task j, without setup and pauses:
// size × factor × time ÷ speed. It is +Inf if the booth may not paint it.
func (t *Timing) PaintTime(k, j int) float64 {
	factor := t.details.factor(k, j)
	if factor == 0 {
		return math.Inf(1)
	}
	return t.paintTime(k, t.in.Tasks[j].Colour, t.Size(j)*factor)
}

func (t *Timing) paintTime(k, colour int, size float64) float64 {
	b := &t.booths[k]
	switch {
	case !b.canPaint(colour):
		return math.Inf(1)
	case b.Times != nil:
		return size * b.Times[colour] / b.speed
	}
	return size * t.clock.timeOf(t.in.Booths[k].ProcessTime[colour]) / b.speed
}

// SetupTime returns how long booth k takes to change from one colour, which may
// be [NoColour], to another. It is 0 if they are the same.
func (t *Timing) SetupTime(k, from, to int) float64 {
	matrix := t.booths[k].setups
	switch {
	case from == to, from == NoColour && (matrix != nil || t.in.FreeFirstSetup):
		return 0
	case matrix != nil:
		return matrix[from][to]
	}
	return t.setup
}

// MaxRun returns the most trucks of one colour that booth k paints in a row, or 0
// if there is no limit, and the time of the cleaning that lets it paint more.
func (t *Timing) MaxRun(k int) (trucks int, cleaning float64) {
	return t.booths[k].MaxRun, t.booths[k].cleaning
}

// shortestSetup returns the shortest setup of booth k between two colours that it
// can paint. If it can paint only one, any other colour may come before.
func (t *Timing) shortestSetup(k int) float64 {
	b := &t.booths[k]
	if b.setups == nil || t.in.Colours < 2 {
		return t.setup
	}
	if known, ok := t.shortest[&b.setups[0]]; ok && b.Barred == nil {
		return known
	}
	between, into := math.Inf(1), math.Inf(1)
	for from, row := range b.setups {
		for to, setup := range row {
			if from != to && b.canPaint(to) {
				into = min(into, setup)
				if b.canPaint(from) {
					between = min(between, setup)
				}
			}
		}
	}
	switch {
	case math.IsInf(into, 1): // the booth paints nothing
		return 0
	case math.IsInf(between, 1):
		return into
	case b.Barred == nil: // booths often share a matrix
		if t.shortest == nil {
			t.shortest = map[*[]float64]float64{}
		}
		t.shortest[&b.setups[0]] = between
	}
	return between
}

// Downtime returns when booth k is down, as planned or through a breakdown. The
// intervals are in order and do not touch. The slice must not be changed.
func (t *Timing) Downtime(k int) []Interval { return t.booths[k].down }

// A BoothState is all that a booth's past means for its next truck.
type BoothState struct {
	Free   float64 // no work begins before this time; raise it to hold the booth back
	Colour int     // or NoColour
	Run    int     // trucks of that colour since the last setup or cleaning
}

// InitialState returns the state of booth k before its first truck.
func (t *Timing) InitialState(k int) BoothState {
	return BoothState{Colour: t.details.startColour(k)}
}

// Next returns the earliest operation that paints task j on booth k, and the
// state in which that leaves the booth. The setup begins once the booth is free
// and up and the truck is released. The booth must be able to paint the colour.
func (t *Timing) Next(k int, state BoothState, j int) (Operation, BoothState) {
	colour := t.in.Tasks[j].Colour
	op := Operation{Booth: k}
	op.Kind, op.Setup = t.setupAfter(k, state, colour)
	op.place(t.booths[k].down, max(state.Free, t.Release(j)), t.PaintTime(k, j))
	if op.Kind != NoSetup {
		state.Run = 0
	}
	return op, BoothState{Free: op.End, Colour: colour, Run: state.Run + 1}
}

// setupAfter returns what booth k must do before it paints a colour.
func (t *Timing) setupAfter(k int, state BoothState, colour int) (SetupKind, float64) {
	b := &t.booths[k]
	switch {
	case state.Colour == NoColour:
		return FirstSetup, t.SetupTime(k, NoColour, colour)
	case state.Colour != colour:
		return ColourChange, t.SetupTime(k, state.Colour, colour)
	case b.MaxRun > 0 && state.Run >= b.MaxRun:
		return Cleaning, b.cleaning
	}
	return NoSetup, 0
}

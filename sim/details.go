package sim

import "math"

// Details describes what the paper's shop lacks: fractional times, sizes, due
// dates, setup matrices, unequal booths and downtime. Every field is optional,
// so empty Details describe the same shop as none.
//
// Times are exact, and in a unit of the user's choice. A time that is given
// here takes the place of the [Instance]'s whole number of steps.
type Details struct {
	// Step is the time from one decision of a policy to the next. 0 means 1.
	Step float64

	// Each of these is nil or has one value for each task.
	Releases []float64 // in increasing order; nil means Task.Release steps
	Sizes    []float64 // painting takes size × time ÷ speed; nil means 1
	Dues     []float64 // due dates, or NoDue; nil means none
	Weights  []float64 // the cost of one unit of tardiness; nil means 1

	// Factors is nil or has an entry for each task: nil, or a factor on the task's painting
	// time for each booth. A factor of 0 bars the booth from that task.
	Factors [][]float64

	// TypicalSize is the size for which [Shop.ProcessTime] answers. 0 means 1.
	TypicalSize float64

	// Each of these is nil or has one value for each booth.
	Booths       []BoothDetails
	StartColours []int // what each booth is set up for at first, or NoColour

	// Setup is the time of every change of colour. 0 means Instance.Setup steps.
	Setup float64
	// Setups[from][to] takes the place of Setup, and its diagonal is ignored.
	// With a matrix, a booth that has no colour yet needs no setup.
	Setups [][]float64

	// Downtime is the planned downtime of all booths, in any order.
	Downtime []Interval
	// Repeats is nil unless the planned downtime goes on without end. It is then listed, here
	// and for the booths, only up to ListedUntil. See [Instance.Through].
	Repeats     Repeater `json:"-"`
	ListedUntil float64

	// MeasureUntil, if positive, ends the observation: the [Measures] other than
	// the makespan cover only the setups begun and the trucks finished by then.
	MeasureUntil float64
}

// BoothDetails describes one booth. The zero value changes nothing.
type BoothDetails struct {
	Speed  float64 // divides the painting times; 0 means 1
	Queue  int     // 0 means Instance.Queue
	MaxRun int     // most trucks of one colour between two setups; 0 means any number

	Times  []float64   // by colour, for size and speed 1; nil means Booth.ProcessTime steps
	Barred []bool      // by colour: the booth cannot paint it; nil means none
	Setups [][]float64 // takes the place of Details.Setups

	Downtime   []Interval // planned, in addition to Details.Downtime
	Breakdowns []Interval // hidden from the policy until they happen
}

// An Interval is the time from Start up to, but not including, End.
type Interval struct{ Start, End float64 }

// NoDue is the due date of a truck that has none. It is finite so that JSON can hold it.
const NoDue = math.MaxFloat64

// details returns the instance's Details, which are empty for the paper's shop.
func (in *Instance) details() *Details {
	if in.Details == nil {
		return &noDetails
	}
	return in.Details
}

var (
	noDetails      Details
	noBoothDetails BoothDetails
)

func (d *Details) booth(k int) *BoothDetails {
	if d.Booths == nil {
		return &noBoothDetails
	}
	return &d.Booths[k]
}

// matrix returns the setup matrix of booth k, or nil if all its setups are alike.
func (d *Details) matrix(k int) [][]float64 {
	if own := d.booth(k).Setups; own != nil {
		return own
	}
	return d.Setups
}

func (d *Details) startColour(k int) int {
	if d.StartColours == nil {
		return NoColour
	}
	return d.StartColours[k]
}

// hasFactors reports whether task j has its own factors.
func (d *Details) hasFactors(j int) bool { return d.Factors != nil && d.Factors[j] != nil }

// factor returns the factor of task j on booth k, which is 0 if it may not go there.
func (d *Details) factor(k, j int) float64 {
	if d.hasFactors(j) {
		return d.Factors[j][k]
	}
	return 1
}

func (b *BoothDetails) canPaint(colour int) bool { return b.Barred == nil || !b.Barred[colour] }

// valueOr returns the value of task j in an optional column.
func valueOr(column []float64, j int, otherwise float64) float64 {
	if column == nil {
		return otherwise
	}
	return column[j]
}

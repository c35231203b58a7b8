package search

import "dtalab/sim"

// A Problem is a shop at one moment, and the orders that it may be asked to paint.
type Problem struct {
	Objective sim.Objective
	Orders    []Order
	Booths    []Booth

	// TimePrice adds a cost for the time that booths spend on setups and painting,
	// which stands for the delay to orders that are not yet known. At a price of
	// 1, booth time costs as much as delaying a typical late order by as long.
	TimePrice float64

	homes     []int32   // nil, or each order's booth in an earlier plan
	moveCost  float64   // of leaving that booth
	deadlines []float64 // nil, or the latest end of each order

	colours    int         // 0 if there are no successors
	successors [][][]int32 // by booth and colour; see findSuccessors
}

// An Order is one truck to paint.
type Order struct {
	Colour               int
	Release, Due, Weight float64
}

// A Booth holds all that decides when a booth is done with a sequence of orders.
// The rules are those of [sim.Timing].
type Booth struct {
	State      sim.BoothState // before the first order of its sequence
	PaintTimes []float64      // by order; +Inf if the booth cannot paint it

	FirstSetup float64     // from no colour
	Setup      float64     // from one colour to another, unless there are Setups
	Setups     [][]float64 // by colour before and after

	MaxRun   int // 0 means any number
	Cleaning float64
	Downtime []sim.Interval // in order, and not touching
}

// newProblem returns the problem of an instance whose booths start in some states.
func newProblem(in *sim.Instance, t *sim.Timing, states []sim.BoothState) *Problem {
	p := &Problem{Orders: make([]Order, len(in.Tasks)), Booths: make([]Booth, len(in.Booths))}
	for j, task := range in.Tasks {
		p.Orders[j] = Order{task.Colour, t.Release(j), t.Due(j), t.Weight(j)}
	}
	for k := range p.Booths {
		b := &p.Booths[k]
		b.State, b.Downtime = states[k], t.Downtime(k)
		b.MaxRun, b.Cleaning = t.MaxRun(k)
		b.FirstSetup, b.Setups = t.SetupTime(k, sim.NoColour, 0), matrixOf(in, k)
		if in.Colours > 1 {
			b.Setup = t.SetupTime(k, 0, 1)
		}
		b.PaintTimes = make([]float64, len(in.Tasks))
		for j := range b.PaintTimes {
			b.PaintTimes[j] = t.PaintTime(k, j)
		}
	}
	p.findSuccessors(in.Colours)
	return p
}

// matrixOf returns the setup matrix of booth k, or nil if all its setups are alike.
func matrixOf(in *sim.Instance, k int) [][]float64 {
	d := in.Details
	if d == nil {
		return nil
	}
	if d.Booths != nil && d.Booths[k].Setups != nil {
		return d.Booths[k].Setups
	}
	return d.Setups
}

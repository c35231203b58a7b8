package sim

// A Policy is an online algorithm: it decides which booth paints which truck,
// knowing the present and the past only.
//
// One value serves many runs, one after the other, and never two at once.
//
// If it is an [io.Closer], a study closes it once, after its last run. After Ctrl-C
// that happens even if a call of Step has not returned.
type Policy interface {
	// Reset begins a run in an empty shop. The policy must forget any earlier
	// run, and take all its randomness from rng.
	Reset(s *Shop, rng *Rand)

	// Step is the Offer phase. It is called once a step, and may call
	// [Shop.Assign] any number of times. Only of a downtime of more than 100,000 steps
	// are those passed over in which no truck can be assigned.
	Step(s *Shop)
}

// An EventDriven policy lets the simulator pass over the steps in which nothing
// can happen: its Step is called only when a truck waits and a booth has room.
type EventDriven interface {
	Policy

	// HandChanged is called in the Start phase for a booth whose
	// [Shop.ColourInHand] is not what it was in the step before.
	HandChanged(s *Shop, booth int)
}

// An Adaptive policy has response thresholds, which traces record.
type Adaptive interface {
	Policy

	// Threshold returns the present θ of a booth for a colour.
	Threshold(s *Shop, booth, colour int) float64
}

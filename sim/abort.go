package sim

// Abort ends the run, for a policy that cannot go on. It does not return:
// [Simulator.Run] returns err, with the present step.
func (s *Shop) Abort(err error) { panic(s.violationf("%w", err)) }

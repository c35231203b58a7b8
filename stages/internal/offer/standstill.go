package offer

import (
	"fmt"

	"dtalab/sim"
)

// A standstill counts what has been held, since the last assignment, while no booth was at work.
//
// The simulator has a rule of its own against a policy that never assigns, but waits 10,000 steps.
// In the paper's large shop that would be 20 million offers, each an exchange with another process.
type standstill struct{ steps, offers int }

// A standstill ends the run once it has outlasted any wait for a better booth, and has become costly too.
const (
	patientSteps  = 300
	patientSetups = 30 // times the steps of a setup, if that is more
	patientOffers = 100_000

	// While a booth is down, the policy may be waiting for it, and gets so many times the offers.
	downtimeFactor = 50
)

// count adds a step in which the policy held all that it was offered.
func (st *standstill) count(s *sim.Shop, offers int) {
	mostOffers := patientOffers
	for k := range s.Booths() {
		if s.Down(k) {
			mostOffers = downtimeFactor * patientOffers
		} else if s.Wait(k) > 0 {
			return
		}
	}
	st.steps++
	st.offers += offers
	if st.steps > max(patientSteps, patientSetups*s.SetupTime()) && st.offers > mostOffers {
		s.Abort(fmt.Errorf("the policy has held %d offers in a row, over %d steps in which no booth worked; "+
			"it must assign every truck in the end. To wait so long on purpose, hold all trucks with one action",
			st.offers, st.steps))
	}
}

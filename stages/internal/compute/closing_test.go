package compute

import (
	"errors"
	"strings"
	"testing"

	"dtalab/sim"
	"dtalab/sim/shoptest"
)

// A closable is a policy and its own registry. It counts the calls of Close.
type closable struct {
	closed  int
	failure error
}

func (p *closable) NewPolicy(Treatment) (sim.Policy, error) { return p, nil }
func (*closable) BuiltIn(Treatment) bool                    { return false }
func (*closable) Reset(*sim.Shop, *sim.Rand)                {}

func (*closable) Step(s *sim.Shop) {
	for i := range s.Storage() {
		for k := range s.Open().All() {
			s.Assign(i, k)
			break
		}
	}
}

func (p *closable) Close() error {
	p.closed++
	return p.failure
}

func TestAPolicyIsClosedOnce(t *testing.T) {
	treatment := Treatment{Instances: Instances{Shop: shoptest.Het()}, Algorithm: "MINE"}
	finished, leftBehind := &closable{failure: errors.New("no disk")}, new(closable)
	if _, err := (Sample{Run: Evaluating(1)}).Repeat(finished, treatment); err != nil || finished.closed != 1 {
		t.Fatalf("after its last run it was closed %d times: %v", finished.closed, err)
	}
	runner := NewRunner(leftBehind, treatment)
	if _, err := runner.Run(Evaluating(1), treatment.Instance(1)); err != nil || leftBehind.closed != 0 {
		t.Fatalf("between runs it was closed %d times: %v", leftBehind.closed, err)
	}
	if err := CloseAll(); err == nil || !strings.Contains(err.Error(), "MINE: no disk") {
		t.Errorf("CloseAll returned %v", err)
	}
	if runner.Close(); finished.closed != 1 || leftBehind.closed != 1 {
		t.Errorf("they were closed %d and %d times", finished.closed, leftBehind.closed)
	}
}

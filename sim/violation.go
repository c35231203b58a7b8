package sim

import "fmt"

// A violation is a policy's breach of the rules. It travels as a panic from
// the policy's call to [Simulator.Run], which returns it.
type violation struct{ error }

func (s *Shop) violationf(format string, args ...any) violation {
	return violation{fmt.Errorf("step %d: "+format, append([]any{s.now}, args...)...)}
}

func (s *Shop) whyIllegal(i, k int) violation {
	waiting := s.storage.trucks()
	switch {
	case !s.open.intact() || !s.idle.intact():
		return s.setChanged()
	case s.offered == nil:
		return s.violationf("Assign was called outside Step")
	case i < 0 || i >= len(waiting):
		return s.violationf("Assign(%d, %d): the storage holds %d trucks; pass an index into Storage(), not a truck's ID", i, k, len(waiting))
	case k < 0 || k >= len(s.booths):
		return s.violationf("Assign(%d, %d): the booths are 0 to %d", i, k, len(s.booths)-1)
	case s.jobs[waiting[i].ID].work != 0:
		return s.violationf("Assign(%d, %d): that truck is already assigned; it stays in Storage() until the step ends", i, k)
	case !s.CanPaint(k, waiting[i].Colour):
		return s.violationf("Assign(%d, %d): booth %d cannot paint colour %d; ask CanTake first", i, k, k, waiting[i].Colour)
	case !s.MayPaint(k, waiting[i]):
		return s.violationf("Assign(%d, %d): that truck may not go to booth %d; ask MayPaint first", i, k, k)
	case s.Down(k):
		return s.violationf("Assign(%d, %d): booth %d is down; choose among Open()", i, k, k)
	default:
		return s.violationf("Assign(%d, %d): the queue of booth %d is full; choose among Open()", i, k, k)
	}
}

func (s *Shop) setChanged() violation {
	method := "Open"
	if s.open.intact() {
		method = "Idle"
	}
	return s.violationf("the policy changed the set that %s() returned; change a copy, from slices.Clone", method)
}

// patience returns for how many steps a shop may stand still while trucks wait
// and none is to come: far longer than any rule that waits for a better moment
// could justify.
func (s *Shop) patience() int { return 10_000 + 100*s.setup }

func (s *Shop) stalled() violation {
	return s.violationf("%d trucks wait, and every booth has been idle for %d steps; "+
		"the policy must assign every truck in the end", s.storage.len(), s.patience())
}

// A PanicError is a panic of a policy or a watcher, as [Simulator.Record] and
// [Simulator.Trace] return it.
type PanicError struct {
	Step  int
	Value any    // what was passed to panic
	Stack []byte // of the goroutine, at the panic
}

func (e *PanicError) Error() string {
	return fmt.Sprintf("step %d: panic: %v\n\n%s", e.Step, e.Value, e.Stack)
}

package compute

import (
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"sync"

	"dtalab/internal/watchdog"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/external"
)

// A Registry stands in for package algorithms, which this one must not import.
type Registry interface {
	// NewPolicy makes the policy of a treatment.
	NewPolicy(Treatment) (sim.Policy, error)
	// BuiltIn reports whether the code of a treatment is dtalab's own.
	BuiltIn(Treatment) bool
}

// A Runner runs one treatment again and again, with the same policy.
type Runner struct {
	Treatment
	registry Registry
	job      watchdog.Job

	// These are made in the first run, so that a panic there is caught too.
	policy sim.Policy
	called sim.Policy // what the simulator calls
}

// NewRunner returns a runner, which one goroutine may use, and must close.
func NewRunner(registry Registry, t Treatment) *Runner {
	r := &Runner{Treatment: t, registry: registry}
	// The steps of a built-in policy are known to return, and too fast to count for free.
	// A command has its timeout.
	r.job.Monitored = !registry.BuiltIn(t) && t.Command == nil
	return r
}

// Policy returns the policy, once a run has begun.
func (r *Runner) Policy() sim.Policy { return r.policy }

// Run simulates in, which is the instance of id.
func (r *Runner) Run(id RunID, in *generator.Instance) (result sim.Result, err error) {
	err = r.guard(id, func(m *sim.Simulator, seed int64) error {
		result, err = m.Run(&in.Instance, r.called, seed)
		return err
	})
	return result, err
}

// Trace is like Run, and also returns the schedule, which it has passed through the
// checker. After an error, the schedule holds the trucks assigned until then. If
// watch is not nil, it is called in every step.
func (r *Runner) Trace(id RunID, in *generator.Instance, watch func(*sim.Shop)) (trace sim.Trace, err error) {
	err = r.guard(id, func(m *sim.Simulator, seed int64) error {
		if trace, err = m.Trace(&in.Instance, r.called, seed, watch); err != nil {
			return err
		}
		return sim.CheckTrace(&in.Instance, trace)
	})
	return trace, err
}

// A RunError is the failure of a run, with all that is needed to repeat it.
type RunError struct {
	Treatment
	Run RunID
	Err error
}

func (e *RunError) Error() string {
	given := fmt.Sprint("seed ", e.RunSeed(e.Run))
	for _, name := range slices.Sorted(maps.Keys(e.Parameters)) {
		given += fmt.Sprintf(", %s=%v", name, e.Parameters[name])
	}
	return fmt.Sprintf("algorithm %s failed on %v of class %s, with %s: %v",
		e.Algorithm, e.Run, e.Class, given, e.Err)
}

func (e *RunError) Unwrap() error { return e.Err }

var simulators = sync.Pool{New: func() any { return new(sim.Simulator) }}

// guard shows a run to the watchdog, and turns its error or panic into a [RunError].
func (r *Runner) guard(id RunID, run func(m *sim.Simulator, seed int64) error) (err error) {
	m := simulators.Get().(*sim.Simulator)
	r.job.Begin(runName{r.Algorithm, r.Class, id})
	defer func() {
		r.job.End()
		simulators.Put(m)
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n\n%s", cause, debug.Stack())
		}
		if err != nil {
			err = &RunError{r.Treatment, id, err}
		}
	}()
	if r.policy == nil {
		policy, err := r.registry.NewPolicy(r.Treatment)
		if err != nil {
			return err
		}
		r.policy = policy
		r.remember()
		if r.called = r.policy; r.job.Monitored {
			r.called = watched(r.policy, &r.job)
		}
	}
	if other, ok := r.policy.(*external.Policy); ok {
		return other.Borrowing(r.RunSeed(id), func() error { return run(m, r.RunSeed(id)) })
	}
	return run(m, r.RunSeed(id))
}

type runName struct {
	algorithm, class string
	id               RunID
}

func (n runName) String() string {
	return fmt.Sprintf("algorithm %s on %v of class %s", n.algorithm, n.id, n.class)
}

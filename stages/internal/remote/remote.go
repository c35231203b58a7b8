// Package remote joins package compute to the registered algorithms. It is the root of
// the code on which every tuning and simulation is keyed, so it imports nothing else.
package remote

import (
	"cmp"
	"context"
	"fmt"

	"dtalab/algorithms"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
)

// Registry gives package compute the algorithms.
type Registry struct{}

// algorithmOf returns the algorithm whose code a treatment runs.
func algorithmOf(t compute.Treatment) (algorithms.Algorithm, error) {
	name := cmp.Or(t.Like, t.Algorithm)
	a, ok := algorithms.Lookup(name)
	if !ok {
		return a, fmt.Errorf("this program has no algorithm %q; use the one that made these results", name)
	}
	return a, nil
}

// NewPolicy returns the policy of a treatment.
func (Registry) NewPolicy(t compute.Treatment) (sim.Policy, error) {
	if t.Command != nil {
		return t.ExternalPolicy(t.Command)
	}
	a, err := algorithmOf(t)
	if err != nil {
		return nil, err
	}
	return a.NewFor(t.Parameters, t.Objective), nil
}

// BuiltIn reports whether the code of a treatment comes with dtalab.
func (Registry) BuiltIn(t compute.Treatment) bool {
	a, _ := algorithmOf(t)
	return a.Package() != "" && t.Command == nil
}

// The kinds of unit that do the costly work, and that may go to a cluster.
var (
	Tune     = kind("tune", compute.Tune)
	Simulate = kind("simulate", compute.Simulate)
)

type computation func(context.Context, *pipeline.Task, compute.Registry) error

func kind(name string, do computation) *pipeline.Kind {
	run := func(ctx context.Context, t *pipeline.Task) error { return do(ctx, t, Registry{}) }
	return &pipeline.Kind{Name: name, Remote: true, Run: run}
}

// Package pipeline runs a graph of units of work, stage by stage, and never
// does the same work twice. It knows nothing of what the units compute.
//
// A unit is a pure function of its spec, its code and the contents of its
// inputs, and its key is a hash of just those. So a unit whose inputs were
// recomputed but came out the same does not run again, and any process that
// shares the cache can do a unit's work in place of this one.
//
// Start with a [Kind], whose function does the work through a [Task]. Describe
// each piece of work as a [Unit], group the units in [Stage] values, and give
// those to a [Runner] that has a [Cache]. The package example does all this.
//
// [Runner.Status] says what would run, and why. [Slurm] sends units to a cluster,
// and [Runner.SavePlan] with [Runner.RunShard] to any other scheduler. Package
// [dtalab/pipeline/outdir] copies results from the cache to a folder for people.
package pipeline

import (
	"context"
	"fmt"
)

// A Kind is a sort of work.
type Kind struct {
	Name   string
	Remote bool // its units may go to a cluster
	Run    func(ctx context.Context, t *Task) error
}

// A Unit is one piece of work, which is cached as a whole.
//
// A field of its spec whose JSON name is "$unkeyed" gets to Run, and is no part of the key. That is for
// what changes no result, such as a time limit.
type Unit struct {
	Kind    *Kind
	Name    string            // for people: stable, unique in its kind, no part of the key
	Spec    any               // all that Run may know; it gets there as JSON
	Code    map[string]string // label -> version or fingerprint of code that Run depends on
	Inputs  []Input
	Cost    float64 // rough CPU seconds; no part of the key
	Publish bool    // its files are outputs, and their names are slash paths below the out folder
}

func (u *Unit) String() string { return u.Kind.Name + " " + u.Name }

// An Input is a file that another unit made.
type Input struct {
	Name string // what Run calls it; if empty, the same as File
	From *Unit
	File string // if empty, every file of From, each under its own name
}

// A Stage is a group of units. Their inputs come from earlier stages, or from
// earlier units of the same stage.
type Stage struct {
	Name  string
	Units []*Unit
}

// A wave is the units of a stage that can run at the same time.
type wave []*Unit

// schedule checks the graph and divides each stage into waves, each of which
// needs only the waves before it.
func schedule(stages []Stage) ([][]wave, error) {
	type place struct{ stage, wave int }
	type identity struct{ kind, name string }
	places, taken := map[*Unit]place{}, map[identity]bool{}
	waves := make([][]wave, len(stages))
	for s, stage := range stages {
		for _, u := range stage.Units {
			if u == nil || u.Kind == nil || u.Kind.Run == nil {
				return nil, fmt.Errorf("stage %s: a unit has no kind, or its kind has no Run", stage.Name)
			}
			id, w := identity{u.Kind.Name, u.Name}, 0
			if taken[id] {
				return nil, fmt.Errorf("%v: two units have this name", u)
			}
			for _, in := range u.Inputs {
				from, ok := places[in.From]
				if !ok {
					return nil, fmt.Errorf("%v: input %q does not come from an earlier unit", u, in.Name)
				}
				if from.stage == s {
					w = max(w, from.wave+1)
				}
			}
			if w == len(waves[s]) {
				waves[s] = append(waves[s], nil)
			}
			waves[s][w] = append(waves[s][w], u)
			places[u], taken[id] = place{s, w}, true
		}
	}
	return waves, nil
}

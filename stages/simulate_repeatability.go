package stages

import (
	"context"
	"fmt"
	"reflect"

	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
)

// findingFile holds the sentence that says that an algorithm does not repeat. It
// is empty if the algorithm passed.
const findingFile = "finding.txt"

var repeatabilityKind = &pipeline.Kind{Name: "repeatability", Run: withSpec(checkRepeatability)}

// planRepeatability checks each of the user's algorithms once on each class. The
// built-in ones have tests for this.
func planRepeatability(p *planner) {
	planned := map[[2]string]bool{}
	for _, c := range p.cells {
		pair, treatment := [2]string{c.Class, c.Algorithm}, treatmentOf(p.cfg.Seed, c)
		if planned[pair] || (registry{}).BuiltIn(treatment) {
			continue
		}
		planned[pair] = true
		p.repeatability = append(p.repeatability, p.add(&pipeline.Unit{
			Kind: repeatabilityKind, Name: "repeatability of " + nameOf(c.Cell), Spec: treatment,
			Inputs: append(tunedInput(p, c, "tuned parameters"), p.sampleInput(c.Cell)), Cost: 4 * runCost(c),
		}, treatment.Algorithm))
	}
}

// checkRepeatability runs one policy on the instances 1, 2, 1 and 2, and compares
// the schedules. That finds most state that Reset leaves, and most randomness that
// does not come from the run's seed.
func checkRepeatability(_ context.Context, t *pipeline.Task, treatment compute.Treatment) error {
	if inputs := t.Inputs(); len(inputs) > 1 {
		if err := treatment.AddTuned(t, inputs[0]); err != nil {
			return err
		}
	}
	runner, first := compute.NewRunner(registry{}, treatment), map[int]sim.Trace{}
	defer runner.Close()
	for _, i := range []int{1, 2, 1, 2} {
		trace, err := runner.Trace(compute.Evaluating(i), treatment.Instance(i), nil)
		if err != nil {
			return err
		}
		if before, ok := first[i]; ok && !reflect.DeepEqual(before, trace) {
			finding := fmt.Sprintf("The results of %s do not repeat: two runs on instance %d of class %s, "+
				"with the same seed, gave different schedules. The usual causes are a loop over a map, "+
				"random numbers that do not come from Reset's rng or seed, and state that Reset does not clear.",
				treatment.Algorithm, i, treatment.Class)
			t.Warn(finding)
			return t.WriteFile(findingFile, []byte(finding))
		}
		first[i] = trace
	}
	return t.WriteFile(findingFile, nil)
}

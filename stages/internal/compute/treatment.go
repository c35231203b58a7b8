// Package compute does the costly work of a study: [Tune] and [Simulate].
//
// The cache keys of that work cover this package, its imports, and the one
// algorithm that runs. It therefore imports as little as it can, and no algorithm:
// an edit to a figure, a table or another algorithm leaves every tuning valid.
package compute

import (
	"encoding/json"
	"fmt"

	"dtalab/internal/seed"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/external"
)

// Instances is the endless sequence of a class's evaluation instances. They are
// drawn again wherever they are needed, which is faster than reading them.
type Instances struct {
	Seed  int64            `json:"seed"` // the master seed
	Class string           `json:"class"`
	Shop  *generator.Class `json:"shop"`
}

// InstanceSeed returns the seed of instance i, counted from 1.
func (s Instances) InstanceSeed(i int) int64 { return seed.Derive(s.Seed, "instance", s.Class, i) }

// Instance draws instance i, counted from 1.
func (s Instances) Instance(i int) *generator.Instance { return s.Shop.Draw(s.InstanceSeed(i)) }

// A Treatment is one algorithm, with its parameters, on one class.
type Treatment struct {
	Instances
	Algorithm  string             `json:"algorithm"`         // from which the seeds derive
	Like       string             `json:"like,omitempty"`    // whose code runs, if Algorithm is a named configuration
	Command    *external.Command  `json:"command,omitempty"` // runs in place of any registered code
	Parameters map[string]float64 `json:"parameters"`
	Objective  sim.Objective      `json:"objective"`
}

// ExternalPolicy returns the policy that leaves the treatment's decisions to another process.
func (t Treatment) ExternalPolicy(source external.Source) (sim.Policy, error) {
	setting := external.Setting{Class: t.Class, Objective: t.Objective, Parameters: t.Parameters}
	return external.NewPolicy(source, t.Shop, setting)
}

// A Purpose says what an instance is for. Each has instances of its own.
type Purpose string

// The purposes. Their text is part of the seeds.
const (
	Evaluation Purpose = "evaluation"
	Tuning     Purpose = "tuning"
	Monitoring Purpose = "monitoring" // of a tuning's progress
	Training   Purpose = "training"   // of a policy that learns, or of a user's own tuner
)

// A RunID names one run of a treatment.
type RunID struct {
	Purpose  Purpose `json:"purpose"`
	Instance int     `json:"instance"`         // from 1
	Repeat   int     `json:"repeat,omitempty"` // of the tuning; 0 in an evaluation
}

// Evaluating returns the ID of the run on evaluation instance i.
func Evaluating(i int) RunID { return RunID{Purpose: Evaluation, Instance: i} }

// String returns "instance 3" or "tuning instance 3".
func (id RunID) String() string {
	if id.Purpose == Evaluation {
		return fmt.Sprint("instance ", id.Instance)
	}
	return fmt.Sprint(id.Purpose, " instance ", id.Instance)
}

// Draw returns the instance of a run. It is the same for every algorithm.
func (t Treatment) Draw(id RunID) *generator.Instance {
	if id.Purpose == Evaluation {
		return t.Instance(id.Instance)
	}
	purpose := string(id.Purpose) + " instance"
	return t.Shop.DrawForTuning(seed.Derive(t.Seed, purpose, t.Class, id.Repeat, id.Instance))
}

// RunSeed returns the seed of the algorithm's random choices in a run.
func (t Treatment) RunSeed(id RunID) int64 {
	if id.Purpose == Evaluation {
		return seed.Derive(t.Seed, "run", t.Class, id.Instance, t.Algorithm)
	}
	purpose := string(id.Purpose) + " run"
	return seed.Derive(t.Seed, purpose, t.Class, id.Repeat, id.Instance, t.Algorithm)
}

// AddTuned completes the parameters with a task's input that is a [BestFile].
func (t *Treatment) AddTuned(task *pipeline.Task, input string) error {
	var best tuned
	best.Values = t.Parameters // so that the tuned ones join the others
	return ReadJSON(task, input, &best)
}

// ReadJSON decodes an input of a task.
func ReadJSON(t *pipeline.Task, input string, v any) error {
	data, err := t.ReadFile(input)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, v)
}

// WriteJSON makes a file of a task.
func WriteJSON(t *pipeline.Task, file string, v any) error {
	data, err := json.Marshal(v)
	if err != nil {
		return err
	}
	return t.WriteFile(file, data)
}

package compute

import (
	"context"

	"dtalab/pipeline"
	"dtalab/sim"
)

// ResultsFile is what [Simulate] writes besides its [SamplesFile]: a sim.Result
// for each instance of the block.
const ResultsFile = "results.json"

// A Block is a treatment on the evaluation instances First to Last. It does not
// name its experiment, so experiments that ask for the same runs share them.
type Block struct {
	Treatment
	First int `json:"first"`
	Last  int `json:"last"`
}

// Simulate does a task whose spec is a [Block]. Its input, if it has one, is the
// [BestFile] of a tuning.
func Simulate(ctx context.Context, t *pipeline.Task, registry Registry) error {
	var b Block
	if err := t.Spec(&b); err != nil {
		return err
	}
	for _, input := range t.Inputs() {
		if err := b.AddTuned(t, input); err != nil {
			return err
		}
	}
	runner := NewRunner(registry, b.Treatment)
	defer runner.Close()
	var results []sim.Result
	for i := b.First; i <= b.Last; i++ {
		result, err := runner.Run(Evaluating(i), b.Instance(i))
		if err != nil {
			return err
		}
		if results = append(results, result); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	var samples []Sample
	for _, n := range Spread(samplesPerUnit, len(results)) {
		samples = append(samples, Sample{Evaluating(b.First + n), b.Parameters, results[n]})
	}
	if err := WriteJSON(t, SamplesFile, samples); err != nil {
		return err
	}
	return WriteJSON(t, ResultsFile, results)
}

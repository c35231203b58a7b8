package compute

import "dtalab/sim"

// SamplesFile is the file in which [Tune] and [Simulate] keep a few of their runs,
// as a list of [Sample], so that a later program can check that it gets the same.
const SamplesFile = "samples.json"

const samplesPerUnit = 4

// A Sample is a run of a treatment, with all that is needed to repeat it.
type Sample struct {
	Run        RunID              `json:"run"`
	Parameters map[string]float64 `json:"parameters"` // tuned ones included
	Result     sim.Result         `json:"result"`
}

// Repeat simulates the run again, as one of a treatment, and returns today's result.
func (s Sample) Repeat(registry Registry, t Treatment) (sim.Result, error) {
	t.Parameters = s.Parameters
	runner := NewRunner(registry, t)
	defer runner.Close()
	return runner.Run(s.Run, t.Draw(s.Run))
}

// Spread returns at most so many of the indices 0 to n-1, evenly spaced. The last
// index is always among them, and the first is if there are two.
func Spread(most, n int) []int {
	indices := make([]int, min(most, n))
	for i := range indices {
		indices[i] = n - 1
		if last := len(indices) - 1; i < last {
			indices[i] = i * (n - 1) / last
		}
	}
	return indices
}

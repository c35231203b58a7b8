package inputs

import (
	"errors"

	"dtalab/datasets"
)

// A Timeline is the state of a run at some of its steps.
type Timeline struct {
	Times []float64

	// Each series has a value for each of the times, and is found by its colour.
	Waiting, Stimulus, Working map[int][]float64

	// Thresholds is empty unless the algorithm has any.
	Thresholds map[BoothColour][]float64

	inSteps bool // a step is the unit of time
}

// A BoothColour names the threshold of a booth for a colour, by their numbers.
type BoothColour struct{ Booth, Colour int }

// Storage returns the trucks of all colours that wait at each of the times.
func (t Timeline) Storage() []float64 {
	total := make([]float64, len(t.Times))
	for _, waiting := range t.Waiting {
		for i, trucks := range waiting {
			total[i] += trucks
		}
	}
	return total
}

// readTimelines adds the tables timeline and thresholds to some runs.
func readTimelines(src datasets.Source, runs map[datasets.Cell]*Run) error {
	for _, run := range runs {
		run.Timeline = Timeline{
			Waiting: map[int][]float64{}, Stimulus: map[int][]float64{},
			Working: map[int][]float64{}, Thresholds: map[BoothColour][]float64{}, inSteps: true,
		}
	}
	addMoment := func(m datasets.Moment) error {
		if run := runs[m.Cell]; run != nil && run.Instance == m.Instance {
			run.Timeline.add(m)
		}
		return nil
	}
	addThreshold := func(t datasets.Threshold) error {
		if run := runs[t.Cell]; run != nil && run.Instance == t.Instance {
			series, key := run.Timeline.Thresholds, BoothColour{t.Booth, t.Colour}
			series[key] = append(series[key], t.Threshold)
		}
		return nil
	}
	return errors.Join(datasets.Timeline.Scan(src, addMoment), datasets.Thresholds.Scan(src, addThreshold))
}

func (t *Timeline) add(m datasets.Moment) {
	if n := len(t.Times); n == 0 || t.Times[n-1] != m.Time {
		t.Times = append(t.Times, m.Time)
	}
	t.Waiting[m.Colour] = append(t.Waiting[m.Colour], float64(m.Waiting))
	t.Stimulus[m.Colour] = append(t.Stimulus[m.Colour], float64(m.Stimulus))
	t.Working[m.Colour] = append(t.Working[m.Colour], float64(m.Working))
	t.inSteps = t.inSteps && m.Time == float64(m.Step)
}

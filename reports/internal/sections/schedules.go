package sections

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
)

func latestEnd(runs []*inputs.Run) float64 {
	return slices.Max(mapped(runs, func(run *inputs.Run) float64 { return run.Makespan }))
}

// describeRun says what came of a run.
func describeRun(run *inputs.Run) string {
	changes, _ := run.Setups()
	text := fmt.Sprintf("%s ends after %s, with %s of colour.", run.Algorithm,
		run.Time.Duration(run.Makespan), format.Count(changes, "change"))
	if late, tardiness := run.Lateness(); late > 0 {
		text += fmt.Sprintf(" %s late, with a weighted tardiness of %s.",
			format.Agree(late, lateNoun(run)+" is", lateNoun(run)+"s are"), format.Amount(tardiness))
	}
	return text
}

// addGantt adds a recorded run's Gantt chart, on an axis that reaches a time.
func addGantt(s *page.Section, v view, run *inputs.Run, axisEnd float64) {
	legend, panels, note := newGantt(run).figure(axisEnd, visibleTrucks)
	if len(panels) == 1 {
		panels[0].Title = run.Algorithm
	} else {
		panels[0].Title = run.Algorithm + ": " + strings.ToLower(panels[0].Title)
	}
	s.Figure(exhibit("gantt-"+v.fileStem()+"-"+run.Algorithm, "Schedule of "+run.Algorithm,
		describeRun(run), note), legend, panels...)
}

// addSchedules adds a Gantt chart for each algorithm that was recorded, and their storage.
func (r *report) addSchedules(s *page.Section, v view) {
	runs := v.recordedRuns()
	s.Text("The first run of each algorithm, on a common time axis.", ganttExplained)
	for _, run := range runs {
		addGantt(s, v, run, latestEnd(runs))
	}

	storage := charts.Panel{X: timeAxis(v.time), Y: storageAxis, Height: 220}
	names := mapped(runs, func(run *inputs.Run) string { return run.Algorithm })
	legend := r.algorithmKeys(names, charts.Solid)
	var peaks []float64
	for i, run := range runs {
		times, trucks := run.Storage()
		storage.Marks = append(storage.Marks, legend[i].Curve(times, trucks))
		peaks = append(peaks, slices.Max(trucks))
	}
	low, high := slices.Index(peaks, slices.Min(peaks)), slices.Index(peaks, slices.Max(peaks))
	finding := fmt.Sprintf("The highest peak is %s (%s)",
		format.Count(int(peaks[high]), "truck"), names[high])
	if low != high {
		finding += fmt.Sprintf(", and the lowest %s (%s)", format.Amount(peaks[low]), names[low])
	}
	s.Figure(exhibit("storage-"+v.fileStem(), "Storage over time on "+v.Class,
		"Trucks that no booth has taken yet, in the same runs.", finding+"."), legend, storage)
}

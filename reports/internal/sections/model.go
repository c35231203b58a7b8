package sections

import (
	"fmt"
	"math"

	"dtalab/analysis/published"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

func (r *report) addModel() {
	s := r.doc.Section("model", "The threshold model")
	s.Text("The insect-based algorithms borrow from the division of labour among ants and wasps.",
		"A waiting truck gives off a stimulus, and each booth has a threshold θ for each colour.",
		"Painting a colour lowers the booth’s threshold for it and raises the others, so booths "+
			"become specialists and seldom pay for a change of colour.")
	addResponseCurves(s)
	r.addColony(s)
}

// A response is one curve of Eq. 24, which with a factor of 1 is Eq. 4.
type response struct {
	label             string
	threshold, factor float64
}

func responsePanel(responses []response) (legend charts.Legend, p charts.Panel) {
	p.X = charts.Axis{Label: "Stimulus s (steps of waiting)"}
	p.Y = charts.Axis{Label: "Probability of a response", Include: []float64{1}}
	stimuli := sequence(0, 0.25, 401)
	for i, r := range responses {
		key := charts.Key{Label: r.label, Colour: palette.Series(i), Pattern: charts.Pattern(i + 1)}
		probability := func(s float64) float64 { return s * s / (s*s + r.threshold*r.threshold*r.factor) }
		legend, p.Marks = append(legend, key), append(p.Marks, key.Curve(stimuli, mapped(stimuli, probability)))
	}
	return legend, p
}

// addResponseCurves is Figures 1 and 5.
func addResponseCurves(s *page.Section) {
	legend, p := responsePanel(mapped([]float64{2, 10, 25, 50}, func(threshold float64) response {
		return response{fmt.Sprint("θ = ", threshold), threshold, 1}
	}))
	s.Figure(numbered("Figure", 1, exhibit("response", "Response curves",
		"The probability s²/(s² + θ²) of Eq. 4. It passes one half where the stimulus reaches the "+
			"threshold, so a specialist responds long before the others do.")), legend, p)

	fast, slow := published.Table1a()[0][0], published.Table1a()[1][0]
	factor := float64(slow - fast + 1)
	legend, p = responsePanel([]response{
		{"Fast booth, θ = 2", 2, 1}, {"Slow booth, θ = 2", 2, factor},
		{"Fast booth, θ = 20", 20, 1}, {"Slow booth, θ = 20", 20, factor},
	})
	s.Figure(numbered("Figure", 5, exhibit("response-dps", "Response curves with the DPS rule",
		fmt.Sprintf("Eq. 24 for a colour that takes a fast booth %d steps and a slow one %d. "+
			"Whatever the threshold, the slow booth needs %.1f times the stimulus to respond as "+
			"readily.", fast, slow, math.Sqrt(factor)))), legend, p)
}

// specialities returns the task of each worker who ends with a threshold in the lowest
// tenth of its range for exactly one.
func (r *report) specialities() map[int]int {
	low, high := r.NumericSetting("colony.theta_min"), r.NumericSetting("colony.theta_max")
	end, tasks := r.Colony[len(r.Colony)-1].Time, map[int][]int{}
	for _, c := range r.Colony {
		if c.Time == end && c.Threshold < low+(high-low)/10 {
			tasks[c.Worker] = append(tasks[c.Worker], c.Task)
		}
	}
	specialities := map[int]int{}
	for worker, found := range tasks {
		if len(found) == 1 {
			specialities[worker] = found[0]
		}
	}
	return specialities
}

// addColony shows the integration of Eqs. 5 to 10.
func (r *report) addColony(s *page.Section) {
	const mostWorkers, mostTasks = 12, 3
	last, specialities := r.Colony[len(r.Colony)-1], r.specialities()
	var legend charts.Legend
	for task := 1; task <= last.Task; task++ {
		legend = append(legend, charts.Key{
			Label:  fmt.Sprint("Ends as a specialist of task ", task),
			Colour: palette.Series(task - 1), Pattern: charts.Pattern(task),
		})
	}
	legend = append(legend, charts.Key{
		Label: "Worker with no single speciality", Colour: charts.Faint, Symbol: charts.Solid,
	})
	var panels []charts.Panel
	for task := 1; task <= min(last.Task, mostTasks); task++ {
		thresholds := charts.Panel{
			Title: fmt.Sprint("Thresholds for task ", task), Height: 130,
			X: charts.Axis{Label: "Time (steps)"},
			Y: charts.Axis{Label: "Threshold θ", Include: []float64{0}},
		}
		shares := thresholds
		shares.Title = fmt.Sprint("Time spent on task ", task)
		shares.Y = charts.Axis{Label: "Share of time x", Include: []float64{0, 1}}
		for worker := 1; worker <= min(last.Worker, mostWorkers); worker++ {
			history := where(r.Colony, func(c datasets.ColonySample) bool {
				return c.Worker == worker && c.Task == task
			})
			curve := charts.Curve{Colour: charts.Faint}
			if speciality, ok := specialities[worker]; ok {
				curve = legend[speciality-1].Curve(nil, nil)
			}
			curve.Thin = true
			curve.X = mapped(history, func(c datasets.ColonySample) float64 { return float64(c.Time) })
			curve.Y = mapped(history, func(c datasets.ColonySample) float64 { return c.Threshold })
			thresholds.Marks = append(thresholds.Marks, curve)
			curve.Y = mapped(history, func(c datasets.ColonySample) float64 { return c.Share })
			shares.Marks = append(shares.Marks, curve)
		}
		panels = append(panels, thresholds, shares)
	}
	caption := fmt.Sprintf("Eqs. 5 to 10, integrated for %s and %s; each line is a worker. All "+
		"start alike. At the end, %d of them have a threshold in the lowest tenth of its range for "+
		"exactly one task. The paper gives no constants, so these are the study’s own.",
		format.Count(last.Worker, "worker"), format.Count(last.Task, "task"), len(specialities))
	if last.Worker > mostWorkers || last.Task > mostTasks {
		caption += fmt.Sprintf(" At most %d workers and %d tasks are drawn.", mostWorkers, mostTasks)
	}
	s.Figure(exhibit("colony", "Workers specialising in the dynamic threshold model", caption),
		legend, panels...)
}

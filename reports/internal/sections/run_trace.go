package sections

import (
	"fmt"
	"maps"
	"slices"

	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

// Trace returns the page of one run.
func Trace(t inputs.Trace) *page.Document {
	doc := &page.Document{Kicker: "dtalab · one run", Title: "A run without trucks"}
	s, run := doc.Section("schedule", "The schedule"), t.Run
	switch {
	case run == nil && t.Failed():
		doc.Title = "A run that failed"
		s.Text("No truck had been given to a booth by then.")
	case run == nil:
		s.Text("There is nothing to paint, so the makespan is 0.")
	default:
		doc.Title = fmt.Sprintf("%s on instance %d of %s", run.Algorithm, run.Instance, run.Class)
		doc.Subtitle = "From " + describeGroup(run.Group()) + ". The schedule, timeline and " +
			"thresholds tables hold the numbers behind this page."
		addTracedSchedule(s, t)
		if len(run.Timeline.Times) > 0 {
			addStorage(doc.Section("storage", "Storage over time"), t)
			addThresholds(doc.Section("thresholds", "Thresholds over time"), run)
		}
	}
	addNotes(doc, t.Notes)
	return doc
}

func describeGroup(g datasets.Group) string {
	text := "experiment " + g.Experiment
	if g.Variant != datasets.DefaultVariant {
		text += ", variant " + g.Variant
	}
	if g.Repeat > 1 {
		text += fmt.Sprint(", repeat ", g.Repeat)
	}
	return text
}

// hasExactStorage reports whether the schedule tells the storage at every step. It lacks
// the trucks that a failed run left there, and rounds the times of assignment.
func hasExactStorage(t inputs.Trace) bool { return !t.Failed() && t.Run.Time.Unit == inputs.Steps }

func addTracedSchedule(s *page.Section, t inputs.Trace) {
	run, facts := t.Run, runFacts(t.Run, "truck", 0)
	if t.Failed() {
		s.Text("The run failed, so this schedule is partial: it has only the " +
			format.Count(run.Trucks, "truck") + " that had been given to a booth by then.")
	} else {
		if hasExactStorage(t) {
			_, waiting := run.Storage()
			facts = append(facts, page.Fact{
				Value: format.Amount(slices.Max(waiting)), Label: "trucks in the storage at its peak",
			})
		}
		s.Add(page.Block{Facts: facts})
	}
	addOwnGantt(s, run)
	addLateOrders(s, run)
	if run.HasNames {
		e, list := dispatchList(run)
		s.Table(folded(e), list)
	}
	e, booths := boothTable(run)
	s.Table(folded(e), booths)
}

var storageAxis = charts.Axis{Label: "Trucks in the storage", Include: []float64{0}, Whole: true}

func addStorage(s *page.Section, t inputs.Trace) {
	run, curves := t.Run, newCurves(t.Run)
	times, waiting, peakIs := run.Timeline.Times, run.Timeline.Storage(), "The curve peaks at"
	if hasExactStorage(t) {
		times, waiting = run.Storage()
		peakIs = "The storage peaks at"
	}
	all := charts.Panel{
		Title: "All colours", Wide: true, Height: 150, X: timeAxis(run.Time), Y: storageAxis,
		Marks: []charts.Mark{charts.Curve{X: times, Y: waiting, Colour: charts.Ink}},
	}
	caption := "Every truck goes to a booth as it arrives."
	if peak := slices.Max(waiting); peak > 0 {
		caption = fmt.Sprintf("%s %s, at time %s.", peakIs, format.Count(int(peak), "truck"),
			run.Time.Moment(times[slices.Index(waiting, peak)]))
	}
	s.Figure(exhibit("storage", "Trucks that wait", caption, curves.note()),
		curves.legend, all,
		curves.panel("Waiting, by colour", "Trucks", run.Timeline.Waiting),
		curves.panel("Booths at work, by colour", "Booths", run.Timeline.Working))
}

// curves draws a run's timeline, with a curve for each frequent colour.
type curves struct {
	run    *inputs.Run
	paints *palette.Paints
	legend charts.Legend // begins with a key for each colour that is followed
}

func newCurves(run *inputs.Run) curves {
	paints := palette.OfTrucks(run.Colours)
	return curves{run, paints, palette.Distinguish(paints.CurveKeys())}
}

// note tells that colours were left out, if any were.
func (c curves) note() string {
	if len(c.run.Colours) <= palette.MostCurves {
		return ""
	}
	return fmt.Sprintf("Curves follow the %d most frequent of %d colours.",
		palette.MostCurves, len(c.run.Colours))
}

// panel draws series that have a value for each time of the timeline, by colour.
func (c curves) panel(title, unit string, series map[int][]float64) charts.Panel {
	p := charts.Panel{
		Title: title, Height: 115, X: timeAxis(c.run.Time),
		Y: charts.Axis{Label: unit, Include: []float64{0}, Whole: true},
	}
	for i, colour := range c.paints.Followed() {
		values := series[colour]
		curve := c.legend[i].Curve(c.run.Timeline.Times[:len(values)], values)
		curve.Thin = len(c.run.Colours) > 2
		p.Marks = append(p.Marks, curve)
	}
	return p
}

// thresholdsOf returns a booth's thresholds, by colour.
func (c curves) thresholdsOf(booth *inputs.Booth) map[int][]float64 {
	series := map[int][]float64{}
	for colour := range c.run.Timeline.Waiting {
		key := inputs.BoothColour{Booth: booth.Number, Colour: colour}
		series[colour] = c.run.Timeline.Thresholds[key]
	}
	return series
}

func (c curves) thresholds(booth *inputs.Booth) charts.Panel {
	p := c.panel("Thresholds of booth "+booth.Name, "Threshold θ", c.thresholdsOf(booth))
	p.Y.Whole = false
	return p
}

// addThresholds shows every booth's speciality, and the first booths' thresholds in full.
func addThresholds(s *page.Section, run *inputs.Run) {
	const mostBooths = 6
	if len(run.Timeline.Thresholds) == 0 {
		s.Text(run.Algorithm + " has no thresholds.")
		return
	}
	curves, chart := newCurves(run), newGantt(run)
	specialities := charts.NewGantt(len(chart.booths))
	edges := append(slices.Clone(run.Timeline.Times), run.Makespan)
	for lane, booth := range chart.booths {
		for i, colour := range lowestAlone(curves.thresholdsOf(booth)) {
			if colour != 0 {
				look := charts.Look{Colour: curves.paints.Of(colour), Thickness: 0.76}
				specialities.Add(lane, charts.Stretch{From: edges[i], To: edges[i+1], Look: look})
			}
		}
	}
	panel, note := chart.lanes(), chart.sampleNote()
	panel.X.Include, panel.Marks = []float64{0, run.Makespan}, []charts.Mark{specialities}
	if specialities.Crowded() {
		note = format.Join(note, "Each slot of time shows what held for most of it.")
	}
	s.Figure(exhibit("specialities", "Each booth’s speciality",
		"The colour for which a booth has its lowest threshold.",
		"In a gap, several colours share the lowest.", note), curves.paints.BlockKeys(), panel)

	booths, note := run.Booths, ""
	if len(booths) > mostBooths {
		note = fmt.Sprintf("These are the first %d of %d booths.", mostBooths, len(booths))
		booths = booths[:mostBooths]
	}
	s.Figure(exhibit("thresholds", "Thresholds",
		"The lower a threshold, the more readily the booth bids for that colour.",
		curves.note(), note), curves.legend, mapped(booths, curves.thresholds)...)
}

// lowestAlone returns, for each index of some series, the colour whose value is lower
// than all others, or 0 if several share the lowest.
func lowestAlone(series map[int][]float64) []int {
	var lowest []float64
	var colours []int
	for _, colour := range slices.Sorted(maps.Keys(series)) {
		for i, value := range series[colour] {
			switch {
			case i == len(lowest):
				lowest, colours = append(lowest, value), append(colours, colour)
			case value < lowest[i]:
				lowest[i], colours[i] = value, colour
			case value == lowest[i]:
				colours[i] = 0
			}
		}
	}
	return colours
}

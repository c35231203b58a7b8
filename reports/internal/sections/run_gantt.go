package sections

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

const ganttExplained = "A block is a stretch of painting in one colour, a thin black line is " +
	"a setup, and a gap is idle time. A booth that painted nothing may be left out."

// How the stretches of a Gantt chart look, other than the trucks.
var (
	setupLook     = charts.Look{Colour: charts.Ink, Thickness: 0.14}
	lateLook      = charts.Look{Colour: palette.Alarm, Thickness: 0.13, Offset: 0.43}
	begunLook     = charts.Look{Colour: charts.Muted, Thickness: 0.11, Offset: -0.43}
	frozenLook    = charts.Look{Colour: 0x8fd0f0, Thickness: 0.11, Offset: -0.43}
	movedLook     = charts.Look{Colour: 0x7b3f9e, Thickness: 0.11, Offset: -0.43}
	newLook       = charts.Look{Colour: 0x009e73, Thickness: 0.11, Offset: -0.43}
	downtimeLook  = charts.Look{Colour: charts.Muted, Thickness: 0.76, Hatched: true}
	breakdownLook = charts.Look{Colour: palette.Alarm, Thickness: 0.76, Hatched: true}
)

// revisionMarks are the strips above the trucks of a plan that takes the place of another.
var revisionMarks = []struct {
	word, label string
	look        charts.Look
}{
	{datasets.BegunHold, "Begun", begunLook}, {datasets.FrozenHold, "Frozen", frozenLook},
	{datasets.MovedChange, "Moved", movedLook}, {datasets.NewChange, "New", newLook},
}

// timeAxis returns an axis from time 0, with the user's clock times if there are any.
func timeAxis(scale inputs.TimeScale) charts.Axis {
	axis := charts.Axis{
		Label: format.WithUnit("Time", scale.Unit), Include: []float64{0},
		Whole: scale.Unit == inputs.Steps,
	}
	if scale.Clock != nil {
		axis.Label, axis.Clock = "Time", scale.Clock.At
	} else if scale.Unit == inputs.UnnamedUnits {
		axis.Label = "Time"
	}
	return axis
}

// A gantt draws a run with a lane for each booth.
type gantt struct {
	run    *inputs.Run
	paints *palette.Paints
	booths []*inputs.Booth // all, or an even sample of very many
}

func newGantt(run *inputs.Run) gantt {
	const mostLanes = 60
	booths := run.AllBooths()
	if len(booths) > mostLanes {
		booths = evenSample(run.Booths, mostLanes)
	}
	return gantt{run, palette.OfTrucks(run.Colours), booths}
}

// lanes returns a panel with the booths' rows, and nothing in them.
func (g gantt) lanes() charts.Panel {
	p := charts.Panel{Wide: true, X: timeAxis(g.run.Time), Y: charts.Axis{Label: "Booth"}}
	switch lanes := len(g.booths); {
	case lanes > 20 || lanes > 12 && !g.run.HasNames:
		p.RowHeight = 14
	case lanes == 1 || g.run.HasNames || g.run.HasDueDates:
		p.RowHeight = 30
	default:
		p.RowHeight = 22
	}
	for _, booth := range g.booths {
		p.Rows = append(p.Rows, charts.Row{Label: booth.Name})
	}
	return p
}

// sampleNote tells that booths were left out, if any were.
func (g gantt) sampleNote() string {
	if len(g.booths) >= len(g.run.Booths) {
		return ""
	}
	return fmt.Sprintf("Of %s, %d are drawn, evenly spread.",
		format.Count(len(g.run.Booths), "booth"), len(g.booths))
}

// layers are the parts of a Gantt chart that may cover one another.
type layers struct {
	work, late, downtime, breakdowns charts.Gantt
	revised                          []charts.Gantt // for each of revisionMarks, if the run has an earlier plan
	now                              *float64
}

func (l layers) marks() []charts.Mark {
	marks := []charts.Mark{l.work, l.late, l.downtime, l.breakdowns}
	for _, layer := range l.revised {
		marks = append(marks, layer)
	}
	if l.now != nil {
		marks = append(marks, charts.Upright(*l.now, -0.5, float64(len(l.work.Lanes))-0.5, palette.Alarm, 1.4))
	}
	return marks
}

// until returns what the booths do before a time.
func (g gantt) until(end float64) layers {
	n := len(g.booths)
	l := layers{
		work: charts.NewGantt(n), late: charts.NewGantt(n),
		downtime: charts.NewGantt(n), breakdowns: charts.NewGantt(n),
	}
	revision := g.run.Revision
	if revision != nil {
		for range revisionMarks {
			l.revised = append(l.revised, charts.NewGantt(n))
		}
		if revision.Now <= end {
			l.now = &revision.Now
		}
	}
	thickness := 0.76
	if g.run.HasDueDates || revision != nil { // the marks go below and above
		thickness = 0.62
	}
	for lane, booth := range g.booths {
		add := func(layer charts.Gantt, from, to float64, look charts.Look, label string) {
			layer.Add(lane, charts.Stretch{From: from, To: min(to, end), Look: look, Label: label})
		}
		for _, truck := range booth.Trucks {
			if truck.SetupStart >= end {
				break
			}
			for from, to := range booth.Down.Gaps(truck.SetupStart, truck.Start) {
				add(l.work, from, to, setupLook, "")
			}
			paint, name := charts.Look{Colour: g.paints.Of(truck.Colour), Thickness: thickness}, ""
			if truck.Order != nil {
				name = truck.Order.Name
			}
			held, change := revision.Of(truck)
			for from, to := range booth.Down.Gaps(truck.Start, truck.End) {
				for i, layer := range l.revised {
					if mark := revisionMarks[i]; mark.word == cmp.Or(held, change) {
						add(layer, from, to, mark.look, "")
					}
				}
				add(l.work, from, to, paint, name)
				if truck.IsLate() {
					add(l.late, from, to, lateLook, "")
				}
			}
		}
		for _, stop := range booth.Stoppages {
			if stop.Planned {
				add(l.downtime, max(stop.Start, 0), stop.End, downtimeLook, "")
			} else {
				add(l.breakdowns, max(stop.Start, 0), stop.End, breakdownLook, "")
			}
		}
	}
	return l
}

// figure returns the chart on an axis that reaches a time, and what a reader must know
// about it. Where the busiest booth has more than twice closeUp trucks, a second panel
// shows about that many of its first ones.
func (g gantt) figure(axisEnd float64, closeUp int) (charts.Legend, []charts.Panel, string) {
	whole, all := g.lanes(), g.until(g.run.Makespan)
	whole.X.Include, whole.Marks = []float64{0, axisEnd}, all.marks()
	panels, note := []charts.Panel{whole}, g.sampleNote()
	if all.work.Crowded() {
		note = format.Join(note, "The whole run is drawn in slots of time, each with what the "+
			"booth did for most of it.")
	}
	busiest := slices.MaxFunc(g.booths, func(a, b *inputs.Booth) int { return len(a.Trucks) - len(b.Trucks) })
	if len(busiest.Trucks) > 2*closeUp {
		const mostTrucks = 1400 // of all booths, so that each is drawn
		end := busiest.Trucks[min(closeUp, mostTrucks/len(g.booths))].End
		start := g.lanes()
		start.Title, start.Marks = "The first "+g.run.Time.Duration(end), g.until(end).marks()
		panels[0].Title = "From start to end"
		panels = append(panels, start)
	}
	return g.legend(all), panels, note
}

// How many trucks of a booth a close-up has room for.
const (
	visibleTrucks = 150 // each is a few pixels wide
	namedTrucks   = 12  // each has its name written on it
)

// addOwnGantt adds the chart of a run that has a page of its own, with room for names.
func addOwnGantt(s *page.Section, run *inputs.Run) {
	closeUp, names := visibleTrucks, ""
	if run.HasNames {
		closeUp, names = namedTrucks, "An order’s name stands on it where it fits."
	}
	legend, panels, note := newGantt(run).figure(0, closeUp)
	s.Figure(exhibit("gantt", "Gantt chart", ganttExplained, note, names), legend, panels...)
}

// legend has the paints, and those of the other looks that the chart uses.
func (g gantt) legend(l layers) charts.Legend {
	legend := append(g.paints.BlockKeys(),
		charts.Key{Label: "Setup", Colour: setupLook.Colour, Symbol: charts.Strip})
	add := func(layer charts.Gantt, label string, look charts.Look, symbol charts.Symbol) {
		if layer.Blocks() > 0 {
			legend = append(legend, charts.Key{Label: label, Colour: look.Colour, Symbol: symbol})
		}
	}
	add(l.late, "Late order", lateLook, charts.Strip)
	for i, layer := range l.revised {
		add(layer, revisionMarks[i].label, revisionMarks[i].look, charts.Strip)
	}
	if l.now != nil {
		legend = append(legend, charts.Key{Label: "The present", Colour: palette.Alarm, Symbol: charts.Solid})
	}
	add(l.downtime, "Planned downtime", downtimeLook, charts.Hatched)
	add(l.breakdowns, "Breakdown", breakdownLook, charts.Hatched)
	return legend
}

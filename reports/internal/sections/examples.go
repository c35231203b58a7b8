package sections

import (
	"fmt"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// example returns a view of a worked example, and the first run of the first algorithm,
// which is the one that the paper shows. That is nil if it was not recorded.
func (r *report) example(class string, names ...string) (view, *inputs.Run) {
	v, _ := r.paperView(inputs.Base("examples", class), names)
	if !v.has(names[0]) || r.Runs[v.Cell(names[0])] == nil {
		return v, nil
	}
	r.shown[v.Group] = v.isWhole() && len(v.siblings()) == 1
	return v, r.Runs[v.Cell(names[0])]
}

// addExamples is §4.3 and §5.2.
func (r *report) addExamples() {
	change, changeRun := r.example("change", "ATA", "R-WASP")
	diff, diffRun := r.example("diff", "ATAc")
	if changeRun == nil && diffRun == nil {
		return
	}
	s := r.doc.Section("examples", "The worked examples")
	s.Text("The paper shows a “typical” run of a shop with four booths and two colours.",
		"We show the first instance, whatever happens in it.")
	if changeRun != nil {
		s.Heading("When the demand changes")
		r.addChangeExample(s, changeRun)
		r.addAdaptation(s, change)
		addExampleSchedules(s, change)
	}
	if diffRun != nil {
		s.Heading("When the booths differ")
		r.addSubsetsExample(s, diffRun)
		addExampleSchedules(s, diff)
	}
}

// boothsAtWork returns how many booths of a subset have a colour in hand, step by step.
func boothsAtWork(run *inputs.Run, colour, subset int) []float64 {
	booths := make([]float64, int(run.Makespan))
	for _, t := range trucksOf(run, func(t inputs.Truck) bool { return t.Colour == colour }) {
		if t.booth.Subset == subset {
			booths = inputs.CountSteps(booths, int(t.SetupStart), int(t.End))
		}
	}
	return booths
}

// examplePanels returns the stimuli, the booths at work in each subset, and each
// booth's thresholds.
func examplePanels(run *inputs.Run, subsets int) (charts.Legend, []charts.Panel) {
	curves := newCurves(run)
	stimuli := curves.panel("Stimulus in the storage", "Sum of waits (steps)", run.Timeline.Stimulus)
	stimuli.Wide = subsets%2 == 0
	panels := []charts.Panel{stimuli}
	for subset := 1; subset <= subsets; subset++ {
		title, working := "Booths at work", map[int][]float64{}
		if subsets > 1 {
			title += fmt.Sprint(" in subset S", subset)
		}
		for colour := range run.Colours {
			booths := boothsAtWork(run, colour, subset)
			working[colour] = mapped(run.Timeline.Times, func(t float64) float64 { return booths[int(t)] })
		}
		panels = append(panels, curves.panel(title, "Booths", working))
	}
	panels = append(panels, mapped(run.Booths, curves.thresholds)...)
	return curves.legend, lettered(panels...)
}

var switchKey = charts.Key{Label: "The switch", Colour: charts.Muted, Symbol: charts.Dashed}

// addChangeExample is Figure 4.
func (r *report) addChangeExample(s *page.Section, run *inputs.Run) {
	at := int(r.NumericSetting("classes.change.mix.switch_at"))
	horizon := int(min(r.NumericSetting("classes.change.horizon"), run.Makespan))
	legend, panels := examplePanels(run, 1)
	for i := range panels {
		panels[i].Marks = append(panels[i].Marks, charts.Guide{At: float64(at)})
	}
	first, second := boothsAtWork(run, 1, 1), boothsAtWork(run, 2, 1)
	s.Figure(numbered("Figure", 4, exhibit("example-change", "ATA when the demand changes",
		fmt.Sprintf("Colour 1 is the frequent one until step %d, and colour 2 from then on.", at),
		fmt.Sprintf("Before the switch, %.1f booths on average work on colour 1 and %.1f on colour 2; "+
			"from then until the last arrival, %.1f and %.1f.",
			analysis.Mean(first[:at]), analysis.Mean(second[:at]),
			analysis.Mean(first[at:horizon]), analysis.Mean(second[at:horizon])),
		"A low threshold marks a booth’s speciality.")), append(legend, switchKey), panels...)
}

// addAdaptation averages all recorded runs, as one run proves nothing about speed.
func (r *report) addAdaptation(s *page.Section, v view) {
	if len(v.names) < 2 {
		return
	}
	horizon := int(r.NumericSetting("classes.change.horizon"))
	p := charts.Panel{
		X:     timeAxis(v.time),
		Y:     charts.Axis{Label: "Booths at work on colour 2", Include: []float64{0, 4}, Whole: true},
		Marks: []charts.Mark{charts.Guide{At: r.NumericSetting("classes.change.mix.switch_at")}},
	}
	legend := r.algorithmKeys(v.names, charts.Solid)
	for i, a := range v.names {
		load := r.Loads[v.Cell(a)]
		sums := load.Working[2][:min(horizon, len(load.Working[2]))]
		booths := mapped(sums, func(sum float64) float64 { return sum / float64(load.Runs) })
		p.Marks = append(p.Marks, legend[i].Curve(sequence(0, 1, len(booths)), booths))
	}
	caption := "The mean of " + format.Count(r.Loads[v.Cell("ATA")].Runs, "run") +
		". After the switch, colour 2 needs three of the four booths."
	for _, score := range r.Scores {
		if score.ID == "ata_adapts_faster" && score.Group == v.Group {
			caption += " To put three on it and keep them there, " + score.Evidence + "."
		}
	}
	s.Figure(exhibit("adaptation", "How fast the booths follow the demand", caption),
		append(legend, switchKey), p)
}

// addSubsetsExample is Table 1 and Figure 6.
func (r *report) addSubsetsExample(s *page.Section, run *inputs.Run) {
	var painted [2][2]int // by subset and then colour
	for _, booth := range run.Booths {
		for _, t := range booth.Trucks {
			painted[booth.Subset-1][t.Colour-1]++
		}
	}
	fast := format.Percent(float64(painted[0][0]+painted[1][1]) / float64(run.Trucks))
	s.Table(numbered("Table", 1, exhibit("example-diff", "Process times, and who paints what",
		"The paper’s values are in brackets.",
		"In the run shown, "+fast+" of the trucks go to a booth that is fast for their colour.",
		"The mean is over "+format.Count(r.Loads[run.Cell].Runs, "run")+".")), r.table1(run, painted))

	legend, panels := examplePanels(run, 2)
	s.Figure(numbered("Figure", 6, exhibit("example-diff", "ATAc with fast and slow booths",
		"Booths 1 and 2 (S1) are fast on colour 1, and booths 3 and 4 (S2) on colour 2.",
		"Colour 1 is more than S1 can keep up with.",
		fmt.Sprintf("In this run S2 paints %s of colour 1, and S1 paints %d of colour 2.",
			format.Count(painted[1][0], "truck"), painted[0][1]))), legend, panels...)
}

func (r *report) table1(run *inputs.Run, painted [2][2]int) tables.Table {
	t := tables.Table{}.Names("Subset and colour").Numbers("(a) Process time (steps)",
		"(b) Trucks in Figure 6’s run", "Mean of our runs")
	for subset, byColour := range painted {
		times := r.Setting(fmt.Sprintf("classes.diff.booths.%d.process_time", subset+1))
		for colour, trucks := range byColour {
			id, mean := fmt.Sprintf("painted_subset%d_colour%d", subset+1, colour+1), format.None
			for _, score := range r.Scores {
				if score.ID == id && score.Group == run.Group() {
					mean = format.Tenths(*score.Ours)
				}
			}
			t.Add(cell(fmt.Sprintf("S%d, colour %d", subset+1, colour+1)),
				tables.Cell{
					Text:  strings.Split(times, ", ")[colour],
					Aside: format.Int(published.Table1a()[subset][colour]),
				},
				tables.Cell{Text: format.Int(trucks), Aside: format.Int(published.Table1b()[subset][colour])},
				cell(mean))
		}
	}
	return t
}

func addExampleSchedules(s *page.Section, v view) {
	var legend charts.Legend
	var panels []charts.Panel
	runs := v.recordedRuns()
	for _, run := range runs {
		keys, chart, _ := newGantt(run).figure(latestEnd(runs), visibleTrucks)
		chart[0].Title = run.Algorithm
		legend, panels = keys, append(panels, chart[0])
	}
	s.Figure(exhibit("gantt-"+v.fileStem(), "The same instance as a schedule",
		mapped(runs, describeRun)...), legend, panels...)
}

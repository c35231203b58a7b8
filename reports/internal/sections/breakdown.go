package sections

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// factorWords names each factor: for an axis or a column, and as the subject of a slope.
var factorWords = map[results.Factor]struct{ heading, step string }{
	results.Booths:  {"Booths", "each further booth"},
	results.Colours: {"Colours", "each further colour"},
	results.Mix:     {"Mix", "a switch of the mix"},
}

// addBreakdowns shows how the costs in some ranked views depend on what differs between their instances.
func (r *report) addBreakdowns(views []view) {
	const mostViews, mostAlgorithms = 8, 8
	views = where(views, func(v view) bool {
		return len(v.names) > 1 && v.instances() >= analysis.MinSample && v.breakdowns() != nil
	})
	if len(views) == 0 {
		return
	}
	s := r.doc.Section("breakdown", "Where each algorithm wins")
	s.Text("A mean over a class hides how its instances differ. Here the runs are split by what does: "+
		"the number of colours, the number of booths, or whether the frequent colours switch.",
		"A sentence names only what is significant at "+r.confidence()+" confidence, after a correction for "+
			"all that was looked at on its class. The table breakdown has every experiment and algorithm.")
	for _, v := range views[:min(len(views), mostViews)] {
		v.names = v.names[:min(len(v.names), mostAlgorithms)]
		s.Heading("Experiment " + v.Experiment + ", class " + v.Class)
		all, found := v.breakdowns(), len(s.Blocks)
		// Bonferroni's adjustment, for a slope and an upset of each algorithm with each factor.
		level := 1 - (1-r.level())/float64(2*len(all)*len(v.names))
		for _, b := range all {
			s.Text(v.upsets(b, level), v.slopes(b, level))
		}
		if len(s.Blocks) == found {
			s.Text("No algorithm’s " + v.objective.Label + " depends clearly on any of these.")
		}
		v.addBreakdown(s, all)
	}
}

func (v view) breakdowns() []results.Breakdown {
	if v.Variant != datasets.DefaultVariant { // its instances are not those of the class
		return nil
	}
	return results.Breakdowns(v.GroupRuns, v.report.Instances[v.Class])
}

// upsets names the rivals that mostly cost less than the best algorithm at one end of a factor.
func (v view) upsets(b results.Breakdown, level float64) (text string) {
	record := func(l results.Lead, noun string) string {
		return fmt.Sprintf("%s of the %s%s with %s",
			format.Int(l.Wins), format.Int(l.Instances), noun, levels(b, l))
	}
	for _, rival := range v.names[1:] {
		if won, contrast, found := b.Upset(rival, v.names[0], level); found {
			text = format.Join(text, fmt.Sprintf("%s has a lower %s than %s on %s, and on %s.",
				rival, v.objective.Label, v.names[0], record(won, " instances"), record(contrast, "")))
		}
	}
	return text
}

// levels describes a range of a factor's levels that reaches one of its ends.
func levels(b results.Breakdown, l results.Lead) string {
	switch {
	case b.Factor == results.Mix:
		return []string{"a steady mix", "a switch"}[l.Low]
	case l.Low == b.Levels[0]:
		return fmt.Sprintf("at most %d %s", l.High, b.Factor)
	}
	return fmt.Sprintf("%d %s or more", l.Low, b.Factor)
}

// slopes says how each algorithm's cost moves with a factor, the steepest first.
func (v view) slopes(b results.Breakdown, level float64) string {
	slopes := map[string]float64{}
	for _, a := range v.names {
		if slope := b.Slope(a, level); slope.Low > 0 || slope.High < 0 {
			slopes[a] = slope.Estimate
		}
	}
	moved := where(v.names, func(a string) bool { return slopes[a] != 0 })
	if len(moved) == 0 {
		return ""
	}
	slices.SortStableFunc(moved, func(a, b string) int {
		return cmp.Compare(math.Abs(slopes[b]), math.Abs(slopes[a]))
	})
	changes := mapped(moved, func(a string) string {
		return format.Join(format.Signed(writeMean(slopes[a])), v.objective.unit, "for", a)
	})
	text := fmt.Sprintf("With %s, the %s changes by %s.",
		factorWords[b.Factor].step, v.objective.ofMean(), format.List(changes))
	if others := where(v.names, func(a string) bool { return slopes[a] == 0 }); len(others) > 0 {
		text += " No change is clear for " + format.List(others) + "."
	}
	return text
}

// addBreakdown adds the figure and the table of a view's means at each level of each factor.
func (v view) addBreakdown(s *page.Section, all []results.Breakdown) {
	legend := v.report.algorithmKeys(v.names, charts.Solid)
	t := tables.Table{}.Names("Factor").Numbers("Level", "Instances").Numbers(v.names...)
	var panels []charts.Panel
	for _, b := range all {
		heading := factorWords[b.Factor].heading
		x, means := []float64{}, make([][]float64, len(v.names))
		for _, level := range b.Levels {
			rows := b.Rows(level, v.report.level())
			cells := tables.Cells(rows[0].Level, format.Int(rows[0].Count))
			isDrawn := rows[0].Count >= analysis.MinSample
			if isDrawn {
				x = append(x, float64(level))
			}
			for j, a := range v.names {
				row := rows[slices.Index(v.Algorithms, a)]
				mean := tables.Cell{Text: writeMean(row.CostMean), Aside: format.Int(row.FirstPlaces)}
				cells = append(cells, mean)
				if isDrawn {
					means[j] = append(means[j], row.CostMean)
				}
			}
			t.Add(cell(heading), cells...)
		}
		p := charts.Panel{X: charts.Axis{Label: heading, Whole: true}, Y: v.objective.meanAxis()}
		if b.Factor == results.Mix {
			p.X = charts.Axis{Label: heading, Names: []string{b.Factor.Spell(0), b.Factor.Spell(1)}}
		}
		for j, key := range legend {
			curve := key.Curve(x, means[j])
			curve.Unmarked = true
			p.Marks = append(p.Marks, curve,
				charts.Points{X: x, Y: means[j], Colour: key.Colour, Symbol: key.Pattern.Marker()})
		}
		if len(x) > 1 {
			panels = append(panels, p)
		}
	}
	title := format.Capital(v.objective.ofMean()) + " on " + v.Class + ", by kind of instance"
	if len(panels) > 0 {
		s.Figure(exhibit("breakdown-"+v.fileStem(), title, "Over "+v.sample()+".",
			fmt.Sprintf("A level with fewer than %d of them is left out.", analysis.MinSample)),
			legend, panels...)
	}
	s.Table(folded(exhibit("breakdown-"+v.fileStem(), title, v.objective.inUnit(),
		"In brackets are the instances on which no other algorithm does better.")), t)
}

package sections

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// addTuning is §6.1.3.
func (r *report) addTuning() {
	tuned := where(r.experimentViews(), func(v view) bool {
		return slices.ContainsFunc(v.names, func(a string) bool {
			return slices.ContainsFunc(r.Parameters[v.Cell(a)], isTunedValue)
		})
	})
	parameters := r.table4()
	if len(tuned) == 0 && len(parameters.Rows) == 0 {
		return
	}
	s := r.doc.Section("tuning", "Tuning")
	if len(tuned) > 0 {
		s.Text(r.tunerExplained(), "It never sees an instance on which results are reported.")
	}
	if len(parameters.Rows) > 0 {
		s.Table(numbered("Table", 4, exhibit("parameters", "Parameters",
			"The paper’s values, beside those that our own tuning finds. Very different values can "+
				"give much the same makespan, so compare the results and not the values.")), parameters)
	}
	r.addRetuned(s)
	r.addProgress(s, tuned)
}

func isTunedValue(p datasets.Parameter) bool { return p.Source == "tuned" }

func (r *report) tunerExplained() string {
	if r.Setting("tuning.method") == "race" {
		return "The tuner is a race: candidates run on the same instances, the worse ones " +
			"drop out, and a local search refines the best. The result must then beat the given " +
			"values, or those stay."
	}
	return fmt.Sprintf("The tuner is an evolution strategy: %s generations of %s "+
		"candidates, each judged on %s fresh instances.", r.Setting("tuning.generations"),
		r.Setting("tuning.individuals"), r.Setting("tuning.instances"))
}

func (r *report) table4() tables.Table {
	t := tables.Table{}.Names("Algorithm", "Parameter").
		Numbers("Range", "hom: paper", "hom: ours", "het: paper", "het: ours")
	hom, _ := r.paperComparison("hom")
	het, _ := r.paperComparison("het")
	for _, a := range published.Algorithms("het") {
		if !hom.has(a) && !het.has(a) {
			continue
		}
		name := r.algorithmCell(a)
		for i, p := range published.Table4("het", a) {
			cells := tables.Cells(symbol(p.Name), fmt.Sprintf("0–%g", p.Max))
			for _, class := range paperClassNames {
				theirs := format.None
				if values := published.Table4(class, a); values != nil {
					theirs = fmt.Sprint(values[i].Value)
				}
				cells = append(cells, cell(theirs), cell(r.retunedValue(class, a, p.Name)))
			}
			t.Add(name, cells...)
			name = cell("")
		}
	}
	return t
}

// retunedValue writes what our own tuning found for one of the paper's parameters.
func (r *report) retunedValue(class, algorithm, parameter string) string {
	retuned := inputs.Base("retuned", class).Cell(algorithm)
	for _, p := range r.Parameters[retuned] {
		if p.Parameter == parameter && isTunedValue(p) && r.Paper.HasCell(retuned) {
			return format.Rounded(p.Value)
		}
	}
	return format.None
}

// addRetuned sets the comparison with our tuning beside that with the paper's.
func (r *report) addRetuned(s *page.Section) {
	var panels []charts.Panel
	var views []view
	findings := []string{"The numbers are the change from the paper’s parameters to ours."}
	for _, class := range paperClassNames {
		given, ok := r.paperComparison(class)
		tuned, _ := r.paperView(inputs.Base("retuned", class), given.names)
		if !ok || !tuned.has(given.names...) || !tuned.isWhole() ||
			!tuned.isTuned() || given.isTuned() || tuned.instances() != given.instances() {
			continue
		}
		r.shown[tuned.Group], views = true, append(views, tuned.ranked())
		panel, finding := r.retunedPanel(given, tuned)
		panels, findings = append(panels, panel), append(findings, finding)
	}
	if len(panels) == 0 {
		return
	}
	s.Figure(exhibit("retuned", "The comparison with our own tuning", findings...), charts.Legend{
		{Label: "With the paper’s parameters", Colour: charts.Muted, Symbol: charts.Ring},
		{Label: "With ours", Colour: charts.Muted, Symbol: charts.Disc}, paperKey,
	}, panels...)
	s.Text(r.retunedClaims())
	for _, v := range views {
		s.Table(folded(exhibit("makespan-"+v.fileStem(), "Makespan on "+v.Class+" with our own tuning",
			paperInBrackets)), v.quartilesBesidePaper())
		r.addOptionalParts(s, v)
	}
}

func (r *report) retunedPanel(given, tuned view) (_ charts.Panel, finding string) {
	p := charts.Panel{
		Title: paperClasses[given.Class].title, Rows: given.rows(), X: given.objective.meanAxis(),
		RowHeight: 200 / max(float64(len(given.names)), 5),
	}
	change := func(a string) float64 { return tuned.cost(a)/given.cost(a) - 1 }
	for i, a := range given.names {
		before, after, row, colour := given.cost(a), tuned.cost(a), float64(i), r.colourOf(a)
		paper, _ := published.Makespan(given.Class, a)
		p.Rows[i].Note = format.Change(change(a))
		p.Marks = append(p.Marks, charts.Point(paper.Mean, row, paperKey.Colour, paperKey.Symbol),
			charts.Across(row, before, after, colour, 2),
			charts.Point(before, row, colour, charts.Ring), charts.Point(after, row, colour, charts.Disc))
	}
	most := slices.MaxFunc(given.names, func(a, b string) int {
		return cmp.Compare(math.Abs(change(a)), math.Abs(change(b)))
	})
	order := "changes"
	if slices.Equal(given.ranked().names, tuned.ranked().names) {
		order = "stays the same"
	}
	return p, fmt.Sprintf("On %s the largest is %s, for %s, and the order of the algorithms %s.",
		given.Class, format.Change(change(most)), most, order)
}

// retunedClaims says which verdicts our own tuning changes.
func (r *report) retunedClaims() string {
	judged := where(scorecard.Headlines(r.Scores), func(h scorecard.Headline) bool { return h.Retuned != "" })
	if len(judged) == 0 {
		return ""
	}
	var changed []string
	for _, h := range judged {
		if h.Retuned != h.Verdict {
			changed = append(changed, quoted(h.Statement)+" goes from "+h.Verdict+" to "+h.Retuned)
		}
	}
	text := fmt.Sprintf("With our tuning, %d of the comparison’s %s keep their verdict",
		len(judged)-len(changed), format.Count(len(judged), "claim"))
	if len(changed) > 0 {
		text += "; " + format.List(changed)
	}
	return text + "."
}

// addProgress shows the cost of each tuning's best candidate against the runs spent.
func (r *report) addProgress(s *page.Section, tuned []view) {
	const mostPanels = 8
	var panels []charts.Panel
	legend := r.progressKeys(tuned)
	var changes []float64 // from the given values to the end
	for _, v := range tuned {
		p := charts.Panel{
			Title: v.Experiment + ", " + v.Class, Height: 150,
			X: charts.Axis{Label: "Runs spent", Whole: true}, Y: v.objective.meanAxis(),
		}
		for _, a := range v.Algorithms {
			progress := r.Tunings[v.Cell(a)]
			if progress == nil {
				continue
			}
			curve := legend.Key(v.progressLabel(a)).Curve(nil, nil)
			curve.Thin = len(v.names) > mostNamedCurves
			curve.X = mapped(progress, func(i datasets.Incumbent) float64 { return float64(i.Runs) })
			curve.Y = mapped(progress, func(i datasets.Incumbent) float64 { return i.Cost })
			p.Marks = append(p.Marks, curve)
			if progress[0].Runs == 0 && curve.Y[0] > 0 {
				changes = append(changes, curve.Y[len(curve.Y)-1]/curve.Y[0]-1)
			}
		}
		if len(p.Marks) > 0 {
			panels = append(panels, p)
		}
	}
	if len(panels) == 0 {
		return
	}
	caption := "The cost of the best candidate so far, on one fixed set of instances that the " +
		"tuner never sees, so a curve can also rise."
	if len(changes) > 0 {
		caption += " Each starts at the given values. On average over these tunings, the cost " +
			"has changed by " + format.Change(analysis.Mean(changes)) + " at the end."
	}
	if len(panels) > mostPanels {
		caption += fmt.Sprintf(" These are the first %d of %d panels.", mostPanels, len(panels))
		panels = panels[:mostPanels]
	}
	s.Figure(exhibit("tuning", "Progress of the tuning", caption), legend, panels...)
}

func (r *report) progressKeys(tuned []view) (legend charts.Legend) {
	for _, v := range tuned {
		for _, a := range v.Algorithms {
			if r.Tunings[v.Cell(a)] != nil {
				key := charts.Key{Label: v.progressLabel(a), Colour: r.colourOf(a), Symbol: charts.Solid}
				legend = legend.With(key)
			}
		}
	}
	slices.SortFunc(legend, func(a, b charts.Key) int { return cmp.Compare(a.Label, b.Label) })
	return palette.Distinguish(legend)
}

const mostNamedCurves = 8

// progressLabel names an algorithm's curve. Among many, the configurations of ATA's
// rules form two series, such as ATA-1xxx.
func (v view) progressLabel(algorithm string) string {
	if len(v.names) > mostNamedCurves && palette.Family(algorithm) != algorithm {
		return algorithm[:len("ATA-0")] + "xxx"
	}
	return algorithm
}

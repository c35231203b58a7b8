package sections

import (
	"fmt"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// Schedule returns the page of a dispatch list.
func Schedule(p inputs.Plan) *page.Document {
	doc := &page.Document{Kicker: "dtalab · dispatch list", Title: "The schedule"}
	s, run := doc.Section("schedule", "At a glance"), p.Run
	if run == nil {
		s.Text("There are no orders to paint.")
		addNotes(doc, p.Notes)
		return doc
	}
	doc.Subtitle = "Which booth paints which order, and when. " +
		"The files schedule.csv and schedule.xlsx have the list to hand to the shop."
	c, setups := p.Case, 0
	c.InDoubt = len(p.Notes.About(datasets.DoubtNote)) > 0
	if c.Name != "" && c.Name != "orders" { // a single case is called so
		doc.Title += " for " + c.Name
	}
	if own := c.Own(); own != nil {
		s.Add(page.Block{Lead: summariseCase(c, run.Time)})
		setups = int(results.MeasuresOf(*own)[datasets.Setups])
	}
	for _, remark := range p.Notes.About(datasets.RevisionNote) {
		s.Text(remark)
	}
	facts := runFacts(run, "order", setups)
	if p.Orders < run.Trucks { // every measure counts trucks
		facts = runFacts(run, "truck", setups)
		facts[1].Label = "trucks of " + format.Count(p.Orders, "order") + " in " +
			format.Count(len(run.Colours), "colour")
	}
	s.Add(page.Block{Facts: facts})
	addOwnGantt(s, run)
	addChanges(s, run)
	addLateOrders(s, run)

	if len(c.Outcomes) > 1 {
		addSavings(doc.Section("savings", "What the schedule saves"), c, run.Time)
	}
	s = doc.Section("booths", "Booth by booth")
	s.Table(boothTable(run))
	e, list := dispatchList(run)
	e.Folded = len(list.Rows) > 60
	s.Table(e, list)
	addNotes(doc, p.Notes)
	return doc
}

// summariseCase says what a case's schedule costs, and how that compares with the other ways.
func summariseCase(c results.Case, scale inputs.TimeScale) string {
	own := c.Own()
	objective := measureOf(own.Objective, scale.Unit)
	text := fmt.Sprintf("The %s is %s.", objective.Label, objective.amount(own.Cost))
	var comparisons []string
	if rule := c.Best(datasets.RuleOutcome); rule != nil {
		comparisons = append(comparisons, against(own.Cost, rule.Cost, "the best rule, "+rule.Method+","))
	}
	if list := c.Best(datasets.ListOutcome); list != nil {
		comparisons = append(comparisons, against(own.Cost, list.Cost, "the list’s own order"))
	}
	if len(comparisons) > 0 {
		text += " That is " + format.List(comparisons) + "."
	}
	if c.IsOptimal() {
		text += " No schedule can do better."
	} else if c.Bound() > 0 && !c.InDoubt {
		text += fmt.Sprintf(" No schedule can get below %s.", format.Amount(c.Bound()))
	}
	return text
}

// against compares a cost with that of another way, such as "12.0% less than X gives (80)".
func against(cost, other float64, way string) string {
	theirs := fmt.Sprintf("%s gives (%s)", way, format.Amount(other))
	switch {
	case format.Amount(cost) == format.Amount(other):
		return "what " + way + " gives"
	case other == 0:
		return "more than " + theirs
	case cost > other:
		return format.Percent(cost/other-1) + " more than " + theirs
	}
	return format.Percent(1-cost/other) + " less than " + theirs
}

// An outcomeKind tells how to show the outcomes of one kind.
type outcomeKind struct {
	kind, label string
	colour      charts.Colour
}

var outcomeKinds = []outcomeKind{
	{datasets.GivenOutcome, "Your schedule", palette.Series(2)},
	{datasets.SearchOutcome, "The search’s schedule", palette.Series(0)},
	{datasets.RuleOutcome, "The best rule", palette.Series(1)},
	{datasets.ListOutcome, "The list’s own order", charts.Faint},
}

const outcomesExplained = "The search knows all orders beforehand. A rule decides as the " +
	"orders arrive. The list’s own order takes them as they stand in the file."

const setupsExplained = "Setups are the changes of colour, also from the one that a booth " +
	"starts with, and the cleanings after a longest run. The first setup of a booth that has " +
	"no colour yet is not counted."

// addSavings shows each way's cost as a bar, and its other measures in a table.
func addSavings(s *page.Section, c results.Case, scale inputs.TimeScale) {
	objective := measureOf(c.Outcomes[0].Objective, scale.Unit)
	panel := charts.Panel{X: objective.axis(), RowHeight: 28}
	var rows []datasets.Outcome
	for _, kind := range outcomeKinds {
		o := c.Best(kind.kind)
		if o == nil {
			continue
		}
		row := charts.Row{Label: kind.label, Note: format.Amount(o.Cost)}
		if o.Method != "" {
			row.Label += ", " + o.Method
		}
		panel.Marks = append(panel.Marks, charts.Bar{
			Row: float64(len(rows)), To: o.Cost, Thickness: 0.6, Colour: kind.colour,
		})
		panel.Rows, rows = append(panel.Rows, row), append(rows, *o)
	}
	var legend charts.Legend
	if c.Bound() > 0 {
		panel.Marks, legend = append(panel.Marks, charts.Guide{At: c.Bound()}), charts.Legend{boundKey}
	}
	s.Figure(exhibit("savings", "The "+objective.Label+" of each way", "Less is better.",
		outcomesExplained), legend, panel)
	labels := mapped(panel.Rows, func(row charts.Row) string { return row.Label })
	s.Table(exhibit("savings", "Each way by every measure", scale.Explained(), setupsExplained),
		outcomeTable("Way", labels, rows, objective))
}

// outcomeTable has a row for each outcome, and a column for each measure that any has.
func outcomeTable(heading string, labels []string, rows []datasets.Outcome, objective measure) tables.Table {
	t := tables.Table{}.Prose(heading).Numbers(format.Capital(objective.Label))
	for i, o := range rows {
		t.Add(cell(labels[i]), cell(format.Amount(o.Cost)))
	}
	for _, name := range []string{datasets.Makespan, datasets.Setups, datasets.LateOrders} {
		if name != objective.Name {
			heading := format.Capital(strings.ReplaceAll(name, "_", " "))
			addMeasure(&t, heading, name, mapped(rows, results.MeasuresOf), format.Amount)
		}
	}
	return t
}

package sections

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
)

// WhatIf returns the page that sets the schedules of several cases side by side.
func WhatIf(w inputs.WhatIf) *page.Document {
	doc := &page.Document{Kicker: "dtalab · dispatch list", Title: "What if?"}
	s := doc.Section("cases", "The cases side by side")
	cases := where(w.Cases, func(c results.Case) bool { return c.Own() != nil })
	if len(cases) == 0 {
		s.Text("There are no cases to compare.")
		addNotes(doc, w.Notes)
		return doc
	}
	doc.Subtitle = fmt.Sprintf("The orders are scheduled anew in each of %s.", format.Count(len(cases), "case"))
	objective := measureOf(cases[0].Own().Objective, w.Time.Unit)
	schedules := mapped(cases, func(c results.Case) datasets.Outcome { return *c.Own() })
	names := mapped(schedules, func(o datasets.Outcome) string { return o.Case })
	lead := append([]string{whatIfSummary(schedules, objective)}, results.SpreadRemarks(schedules)...)
	s.Add(page.Block{Lead: strings.Join(lead, " ")})

	legend, panel := whatIfPanel(cases, objective)
	s.Figure(exhibit("what-if", "The "+objective.Label+" in each case",
		"Less is better. The search knows all orders beforehand; a rule decides as they arrive."),
		legend, panel)

	t := outcomeTable("Case", names, schedules, objective)
	addColumn(&t, "Against the first", changesFromFirst(schedules))
	addColumn(&t, "Best rule", mapped(cases, func(c results.Case) string {
		if rule := c.Best(datasets.RuleOutcome); rule != nil {
			return format.Amount(rule.Cost) + " (" + rule.Method + ")"
		}
		return format.None
	}))
	s.Table(exhibit("what-if", "The schedule of each case", w.Time.Explained()), t)

	var links []page.Item
	for _, o := range schedules {
		if o.Folder != nil {
			link := path.Join("..", *o.Folder, "reports", "index.html")
			links = append(links, page.Item{Head: o.Case, Link: link})
		}
	}
	if len(links) > 0 {
		s.Text("Each case has a page of its own, with its Gantt chart and its late orders:")
		s.Add(page.Block{List: links})
	}
	addNotes(doc, w.Notes)
	return doc
}

// changesFromFirst writes by how much the cost of each case differs from that of the first.
func changesFromFirst(cases []datasets.Outcome) []string {
	changes := mapped(cases, func(o datasets.Outcome) string {
		if results.WithinSpread(cases[0], o) {
			return relativeChange(cases[0].Cost, o.Cost) + ", within the spread"
		}
		return relativeChange(cases[0].Cost, o.Cost)
	})
	changes[0] = format.None
	return changes
}

// whatIfSummary names the cases with the least and the greatest cost.
func whatIfSummary(schedules []datasets.Outcome, objective measure) string {
	costs := mapped(schedules, func(o datasets.Outcome) float64 { return o.Cost })
	least, most := slices.Min(costs), slices.Max(costs)
	with := func(cost float64) string {
		found := where(schedules, func(o datasets.Outcome) bool { return analysis.Tied(o.Cost, cost) })
		return format.List(mapped(found, func(o datasets.Outcome) string { return quoted(o.Case) }))
	}
	if analysis.Tied(least, most) {
		return fmt.Sprintf("The %s is %s in every case.", objective.Label, objective.amount(least))
	}
	return fmt.Sprintf("The %s is least with %s, at %s, and greatest with %s, at %s.",
		objective.Label, with(least), objective.amount(least), with(most), objective.amount(most))
}

// whatIfPanel has a bar for the schedule of each case, with its best rule and its bound.
func whatIfPanel(cases []results.Case, objective measure) (charts.Legend, charts.Panel) {
	schedule := charts.Key{Label: "The schedule", Colour: outcomeKinds[1].colour, Symbol: charts.Block}
	ruleKey := charts.Key{Label: "The best rule", Colour: charts.Ink, Symbol: charts.Diamond}
	chart := casesChart{Panel: charts.Panel{X: objective.axis(), RowHeight: 32}}
	for _, c := range cases {
		chart.addBar(c.Name, format.Amount(c.Own().Cost), c.Own().Cost, schedule.Colour)
		if rule := c.Best(datasets.RuleOutcome); rule != nil && rule.Cost > 0 {
			chart.mark(rule.Cost, ruleKey)
		}
		chart.markBound(c.Bound())
	}
	return append(charts.Legend{schedule}, chart.keys...), chart.Panel
}

// A casesChart has a bar for each case, with marks on it for other costs.
type casesChart struct {
	charts.Panel
	keys charts.Legend // of the marks
}

func (c *casesChart) addBar(label, note string, cost float64, colour charts.Colour) {
	c.Marks = append(c.Marks, charts.Bar{Row: float64(len(c.Rows)), To: cost, Thickness: 0.55, Colour: colour})
	c.Rows = append(c.Rows, charts.Row{Label: label, Note: note})
}

// mark marks a cost on the last bar.
func (c *casesChart) mark(cost float64, key charts.Key) {
	c.Marks = append(c.Marks, charts.Point(cost, float64(len(c.Rows)-1), key.Colour, key.Symbol))
	c.keys = c.keys.With(key)
}

func (c *casesChart) markBound(bound float64) {
	if bound > 0 {
		c.mark(bound, charts.Key{Label: boundKey.Label, Colour: charts.Ink, Symbol: charts.Tick})
	}
}

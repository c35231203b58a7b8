package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addChanges lists how a schedule differs from the earlier plan, if it has one and does.
func addChanges(s *page.Section, run *inputs.Run) {
	const mostRows = 200
	if run.Revision == nil {
		return
	}
	t := tables.Table{}.Names("Order", "Change", "Old booth", "Booth").
		Numbers("Old end", "End", "Was late by", "Late by")
	lateBy := func(late *float64) string {
		if late == nil || *late == 0 {
			return ""
		}
		return format.Amount(*late)
	}
	add := func(order tables.Cell, old datasets.Revision, booth, end string, late *float64) {
		t.Add(order, tables.Cells(*old.Change, *cmp.Or(old.OldBooth, new(format.None)), booth,
			format.Optional(old.OldEnd, run.Time.Moment), end, lateBy(old.OldLate), lateBy(late))...)
	}
	changed := trucksOf(run, func(truck inputs.Truck) bool {
		_, change := run.Revision.Of(truck)
		return change != ""
	})
	slices.SortStableFunc(changed, func(a, b placedTruck) int { return cmp.Compare(a.SetupStart, b.SetupStart) })
	for _, truck := range changed {
		order, end := truck.Order, run.Time.Moment(truck.End)
		add(orderCell(order), run.Revision.ByTask[order.Task], truck.booth.Name, end, &order.Late)
	}
	for _, row := range run.Revision.Gone {
		add(cell(*row.GoneOrder), row, format.None, format.None, nil)
	}
	if !run.HasDueDates {
		dropColumn(&t, "Was late by")
		dropColumn(&t, "Late by")
	}
	caption := "The orders that are new, gone from the list, on another booth or newly late, the soonest first."
	if len(t.Rows) > mostRows {
		caption += fmt.Sprintf(" These are the first %d; changes.csv has all.", mostRows)
		t.Rows = t.Rows[:mostRows]
	}
	if len(t.Rows) > 0 {
		e := exhibit("changes", "What has changed", caption, run.Time.Explained())
		e.Folded = len(t.Rows) > 30
		s.Table(e, t)
	}
}

// listColumns returns the headings that only some dispatch lists have, and the cells of a truck under them.
func listColumns(run *inputs.Run) (headings []string, cells func(inputs.Truck) []tables.Cell) {
	for _, column := range run.Kept {
		headings = append(headings, column.Header)
	}
	if run.Revision != nil {
		headings = append(headings, "Status")
	}
	return headings, func(truck inputs.Truck) (row []tables.Cell) {
		order := cmp.Or(truck.Order, &inputs.Order{})
		for _, column := range run.Kept {
			row = append(row, cell(column.ByLine[order.Line]))
		}
		if run.Revision == nil {
			return row
		}
		held, change := run.Revision.Of(truck)
		if change == datasets.MovedChange {
			change = "from " + *run.Revision.ByTask[order.Task].OldBooth
		}
		return append(row, tables.Cell{Text: strings.Trim(held+", "+change, ", "), Strong: change != ""})
	}
}

package planning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"dtalab/datasets"
	"dtalab/datasets/dispatch"
	"dtalab/datasets/orders"
	"dtalab/internal/calendar"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/rows"
)

// This file says how a schedule differs from the earlier plan.

// held says why task j was not planned anew, or is empty.
func (c *shopCase) held(j int) string {
	switch {
	case c.revision != nil && c.revision.frozen[j]:
		return datasets.FrozenHold
	case c.begun.Has(j):
		return datasets.BegunHold
	}
	return ""
}

// compareWithEarlier returns a change for each task, whose kind is empty if there is none, and then one
// for each row whose order has left the list without having begun.
func (c *shopCase) compareWithEarlier() []dispatch.Change {
	changes := make([]dispatch.Change, len(c.schedule))
	for j, op := range c.schedule {
		now := dispatch.Placing{Booth: c.BoothLabel(op.Booth), End: op.End, Late: c.Timing.Tardiness(j, op.End)}
		changes[j] = dispatch.Change{Order: c.Read.Orders[j].Label(), Kind: datasets.NewChange, Now: now}
	}
	for j, row := range c.pairTrucks() {
		change := &changes[j]
		switch change.Old, change.Kind = c.placingOf(row), ""; {
		case c.hasLeft(j) && !row.Says.HadLeft:
			change.Kind = datasets.GoneChange
		case row.Booth != c.schedule[j].Booth:
			change.Kind = datasets.MovedChange
		case change.IsNewlyLate():
			change.Kind = datasets.LateChange
		}
	}
	for _, row := range c.earlier.gone {
		isBack := slices.ContainsFunc(c.earlier.rows, func(r orders.ScheduleRow) bool { return isSameRow(r, row) })
		if !isBack && row.Booth < len(c.In.Booths) {
			gone := dispatch.Change{Order: row.Says.Name, Kind: datasets.GoneChange, Old: c.placingOf(row)}
			changes = append(changes, gone)
		}
	}
	return changes
}

func isSameRow(a, b orders.ScheduleRow) bool { return a.Line == b.Line && a.Source == b.Source }

func (c *shopCase) placingOf(row orders.ScheduleRow) dispatch.Placing {
	p := dispatch.Placing{Booth: c.BoothLabel(row.Booth), End: row.End, Late: row.Says.Late}
	if math.IsNaN(p.End) && row.Order >= 0 {
		p.End = c.earlier.planned[row.Order].End
	}
	if math.IsNaN(p.Late) && row.Order >= 0 && !c.hasLeft(row.Order) {
		p.Late = c.Timing.Tardiness(row.Order, p.End)
	}
	return p
}

// pairTrucks returns the earlier row of each task that has one. The trucks of one order are alike, so two
// that swap places are no change: each is paired with a row of its own booth if one is left.
func (c *shopCase) pairTrucks() map[int]orders.ScheduleRow {
	paired, open := map[int]orders.ScheduleRow{}, map[int][]orders.ScheduleRow{} // the latter by line
	for _, row := range c.earlier.rows {
		if line := c.Read.Orders[row.Order].Line; c.begun.Has(row.Order) {
			paired[row.Order] = row
		} else {
			open[line] = append(open[line], row)
		}
	}
	tasks := slices.Concat(c.schedule.Sequences(len(c.In.Booths))...)
	for _, onOwnBooth := range []bool{true, false} {
		for _, j := range tasks {
			line := c.Read.Orders[j].Line
			fits := func(row orders.ScheduleRow) bool { return !onOwnBooth || row.Booth == c.schedule[j].Booth }
			if _, has := paired[j]; has {
				continue
			} else if i := slices.IndexFunc(open[line], fits); i >= 0 {
				paired[j] = open[line][i]
				copy(open[line][1:], open[line][:i]) // i is mostly 0, and an order may have many trucks
				open[line] = open[line][1:]
			}
		}
	}
	return paired
}

// listChanges returns those that are any, by kind and then by their ends.
func listChanges(all []dispatch.Change) []dispatch.Change {
	kinds := []string{datasets.NewChange, datasets.GoneChange, datasets.MovedChange, datasets.LateChange}
	changes := slices.DeleteFunc(slices.Clone(all), func(c dispatch.Change) bool { return c.Kind == "" })
	slices.SortStableFunc(changes, func(a, b dispatch.Change) int {
		return cmp.Or(slices.Index(kinds, a.Kind)-slices.Index(kinds, b.Kind), cmp.Compare(a.Now.End, b.Now.End))
	})
	return changes
}

// remarks sums up the changes, and gives the promised date.
func (c *shopCase) remarks() (remarks []string) {
	if c.promised != nil {
		end := c.promisedEnd(c.schedule)
		// The date is rounded up, so that it holds.
		step := 0.01
		if clock := calendar.Clock(c.Read.Clock); clock.Wall {
			step = clock.Units(time.Second)
		}
		remarks = append(remarks, fmt.Sprintf("%s can be done by %s, with no other order late or later for it.",
			humanize.Quote(c.Read.Orders[c.promised[0]].Label()), c.moment(math.Ceil(end/step-1e-6)*step)))
	}
	if c.revision == nil {
		return remarks
	}
	counts, begun := map[string]int{}, len(c.earlier.kept)
	for _, change := range c.List.Changes {
		if counts[change.Kind]++; change.Kind == datasets.MovedChange && change.IsNewlyLate() {
			counts[datasets.LateChange]++
		}
	}
	open := c.count(len(c.earlier.rows)-begun) + " that had not begun"
	if frozen := len(c.revision.frozen); frozen > 0 {
		open += fmt.Sprintf(", %d of them frozen", frozen)
	}
	return append(remarks,
		fmt.Sprintf("The earlier plan has %s. Changes: %d moved to another booth, %d new, %d gone, %d newly late.",
			open, counts[datasets.MovedChange], counts[datasets.NewChange],
			counts[datasets.GoneChange], counts[datasets.LateChange]),
		fmt.Sprintf("A move has the price %s (--move-cost). "+
			"With no move, the earlier plan carried forward has the %s %s.",
			humanize.Exact(c.revision.MoveCost), strings.ReplaceAll(string(c.objective), "_", " "),
			strings.TrimSuffix(fmt.Sprintf("%.2f", c.objective.Value(c.revision.carried)), ".00")))
}

// revisionRows returns the rows of the revisions table.
func (c *shopCase) revisionRows() (table []datasets.Revision) {
	known := func(x float64) *float64 {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return nil
		}
		return &x
	}
	for j, change := range c.changes {
		row := datasets.Revision{Change: rows.NullIfZero(change.Kind), Now: c.begun.Now}
		if j < len(c.schedule) {
			row.Task, row.Held = new(j+1), rows.NullIfZero(c.held(j))
		} else {
			row.GoneOrder = &change.Order
		}
		if old := change.Old; old.Booth != "" {
			row.OldBooth, row.OldEnd, row.OldLate = &old.Booth, known(old.End), known(old.Late)
		}
		table = append(table, row)
	}
	return table
}

// keptRows returns the rows of the kept_cells table.
func (c *shopCase) keptRows() (table []datasets.KeptCell) {
	for _, column := range c.Read.Kept {
		for j, order := range c.Read.Orders {
			if !c.hasLeft(j) && (j == 0 || order.Line != c.Read.Orders[j-1].Line) {
				table = append(table, datasets.KeptCell{Header: column.Header, Line: order.Line, Text: column.Cell(order)})
			}
		}
	}
	return table
}

package sections

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// runFacts returns the numbers that stand out at the top of a schedule. Its setups are
// those of its outcome, or 0 if it has none. The noun is "truck", or "order" if each order is one truck.
func runFacts(run *inputs.Run, noun string, setups int) []page.Fact {
	end := page.Fact{
		Value: format.Amount(run.Makespan),
		Label: run.Time.Unit + " until the last " + noun + " is painted",
	}
	if run.Time.Clock != nil {
		end.Label += ", at " + run.Time.Moment(run.Makespan)
	}
	facts := []page.Fact{end, {
		Value: format.Int(run.Trucks),
		Label: noun + "s in " + format.Count(len(run.Colours), "colour"),
	}, setupsFact(run, setups)}
	if run.HasDueDates {
		late, tardiness := run.Lateness()
		fact := page.Fact{Value: format.Int(late), Label: noun + "s are late", Tone: tables.Good}
		if late > 0 {
			fact.Label = "late, with a weighted tardiness of " + format.Amount(tardiness)
			fact.Tone = tables.Bad
		}
		facts = append(facts, fact)
	}
	return facts
}

// setupsFact counts a run's setups by kind. Only an outcome knows of those that the
// schedule table does not tell: a change from the colour that a booth starts with, and a
// cleaning that takes no time.
func setupsFact(run *inputs.Run, setups int) page.Fact {
	changes, cleanings := run.Setups()
	setups, where := max(setups, changes+cleanings), " in "+format.Count(len(run.Booths), "booth")
	if setups == changes {
		return page.Fact{Value: format.Int(changes), Label: "changes of colour" + where}
	}
	kinds := []string{format.Count(changes, "change") + " of colour between orders"}
	if cleanings > 0 {
		kinds = append(kinds, format.Count(cleanings, "cleaning"))
	}
	if others := setups - changes - cleanings; others > 0 {
		kinds = append(kinds, format.Count(others, "other"))
	}
	return page.Fact{Value: format.Int(setups), Label: "setups" + where + ": " + format.List(kinds)}
}

// boothTable tells how each booth spent its time.
func boothTable(run *inputs.Run) (page.Exhibit, tables.Table) {
	booths := run.AllBooths()
	hasDowntime := slices.ContainsFunc(booths, func(b *inputs.Booth) bool { return len(b.Stoppages) > 0 })
	t := tables.Table{}.Names("Booth").Numbers("Subset", "Trucks", "Painting", "Setups", "Idle", "Down", "Done at")
	for _, booth := range booths {
		var painting, setups float64
		for _, truck := range booth.Trucks {
			setups += booth.Down.Uptime(truck.SetupStart, truck.Start)
			painting += booth.Down.Uptime(truck.Start, truck.End)
		}
		up := booth.Down.Uptime(0, run.Makespan)
		share := func(time float64) string { return format.Percent(time / cmp.Or(up, 1)) }
		subset, done := format.None, format.None
		if n := len(booth.Trucks); n > 0 {
			subset, done = fmt.Sprint(booth.Subset), run.Time.Moment(booth.Trucks[n-1].End)
		}
		t.Add(cell(booth.Name), tables.Cells(
			subset, format.Int(len(booth.Trucks)), share(painting), share(setups),
			share(up-painting-setups), format.Percent(1-up/cmp.Or(run.Makespan, 1)), done)...)
	}
	caption := "Painting, setups and idleness are shares of the booth’s working time. " +
		"Down is the share of the makespan in which it does not work."
	if !hasDowntime {
		caption = "As shares of the makespan."
		dropColumn(&t, "Down")
	}
	if run.Booths[0].Name != fmt.Sprint(run.Booths[0].Number) { // a named booth is its own subset
		dropColumn(&t, "Subset")
	}
	return exhibit("booths", "How each booth spent its time", caption), t
}

// A placedTruck is a truck with its booth.
type placedTruck struct {
	inputs.Truck
	booth *inputs.Booth
}

func trucksOf(run *inputs.Run, keep func(inputs.Truck) bool) []placedTruck {
	var trucks []placedTruck
	for _, booth := range run.Booths {
		for _, truck := range booth.Trucks {
			if keep(truck) {
				trucks = append(trucks, placedTruck{truck, booth})
			}
		}
	}
	return trucks
}

// orderCell names an order as the user's list does: by its name, or else by its line.
func orderCell(order *inputs.Order) tables.Cell {
	switch {
	case order != nil && order.Name != "":
		return cell(order.Name)
	case order != nil && order.Line > 0:
		return cell(fmt.Sprint("line ", order.Line))
	}
	return cell(format.None)
}

func colourCell(paints *palette.Paints, run *inputs.Run, colour int) tables.Cell {
	if paints.IsArbitrary(colour) {
		return cell(run.Colours[colour].Name)
	}
	return tables.Cell{Text: run.Colours[colour].Name, Swatch: paints.Of(colour).Hex()}
}

// lateNoun names what is counted as late: a truck, which is the same as an order unless one has several.
func lateNoun(run *inputs.Run) string {
	if run.HasQuantities {
		return "truck"
	}
	return "order"
}

// addLateOrders lists the late orders, if there are any, the costliest first.
func addLateOrders(s *page.Section, run *inputs.Run) {
	const mostRows = 50
	late, paints := trucksOf(run, inputs.Truck.IsLate), palette.OfTrucks(run.Colours)
	if len(late) == 0 {
		return
	}
	noun := lateNoun(run)
	cost := func(t placedTruck) float64 { return t.Order.Weight * t.Order.Late }
	slices.SortStableFunc(late, func(a, b placedTruck) int { return cmp.Compare(cost(b), cost(a)) })
	t := tables.Table{}.Names("Order", "Booth", "Colour").Numbers("Due", "End", "Late by", "Weight", "Cost")
	for _, truck := range late[:min(len(late), mostRows)] {
		order := truck.Order
		t.Add(orderCell(order), cell(truck.booth.Name), colourCell(paints, run, truck.Colour),
			cell(run.Time.Deadline(order.Due)), cell(run.Time.Moment(truck.End)),
			cell(format.Amount(order.Late)), cell(format.Amount(order.Weight)),
			cell(format.Amount(cost(truck))))
	}
	caption := "The cost of a late " + noun + " is its weight times the " + run.Time.Unit + " by which it is late."
	if len(late) > mostRows {
		caption += fmt.Sprintf(" These are the %d costliest of %s.", mostRows, format.Int(len(late)))
	}
	s.Table(exhibit("late-orders", "The late "+noun+"s", caption, run.Time.Precision()), t)
}

// dispatchList returns the first trucks of each booth, in their order.
func dispatchList(run *inputs.Run) (page.Exhibit, tables.Table) {
	const mostRows = 600
	perBooth, paints := max(mostRows/len(run.Booths), 1), palette.OfTrucks(run.Colours)
	if run.Trucks <= mostRows {
		perBooth = mostRows
	}
	headings, further := listColumns(run)
	t := tables.Table{}.Names("Booth", "Order", "Colour").
		Numbers("Setup from", "Start", "End", "Due", "Late by").Names(headings...)
	for _, booth := range run.Booths[:min(len(run.Booths), mostRows)] {
		for _, truck := range booth.Trucks[:min(len(booth.Trucks), perBooth)] {
			var setup, due, late tables.Cell
			if truck.SetupStart < truck.Start {
				setup.Text = run.Time.Moment(truck.SetupStart)
			}
			if truck.Order != nil && truck.Order.HasDue {
				due.Text = run.Time.Deadline(truck.Order.Due)
			}
			if truck.IsLate() {
				late = tables.Cell{Text: format.Amount(truck.Order.Late), Strong: true}
			}
			t.Add(cell(booth.Name), append([]tables.Cell{
				orderCell(truck.Order), colourCell(paints, run, truck.Colour), setup,
				cell(run.Time.Moment(truck.Start)), cell(run.Time.Moment(truck.End)), due, late,
			}, further(truck)...)...)
		}
	}
	if !run.HasDueDates {
		dropColumn(&t, "Due")
		dropColumn(&t, "Late by")
	}
	caption := "The start is when the painting begins. " + run.Time.Explained()
	if len(t.Rows) < run.Trucks {
		caption += fmt.Sprintf(" These are the first %d of each booth; schedule.csv has all %s.",
			perBooth, format.Int(run.Trucks))
	}
	return exhibit("dispatch-list", "The orders of each booth", caption, run.Time.Precision()), t
}

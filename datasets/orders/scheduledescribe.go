package orders

import (
	"math"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// unnamed is the group of the orders that go by their lines.
const unnamed = ""

// A description is all that a row of a schedule says about its order, apart from the times.
type description struct {
	RowSays
	table scheduleTable
	row   sheet.Row

	group  string // the name as the list has it, or unnamed
	line   int    // of the list; 0 if the row does not say
	colour int    // index into Shop.Colours, unknownColour or foreignColour

	size, weight, due float64 // NaN if the row does not say
	dueIsDay          bool    // due is the beginning of the day by whose end the order is due
	kept              []int   // for each of Shop.Kept, its column in the table or -1
}

const (
	unknownColour = -1 // the row does not say
	foreignColour = -2 // the list has no such colour
)

// describe returns the descriptions of a table's rows. A cell that cannot be read says nothing.
func (r *scheduleReader) describe(t scheduleTable) []description {
	colours, kept := map[string]int{}, []int(nil)
	for c, name := range r.shop.Colours {
		colours[cell.Key(name)] = c
	}
	for _, column := range r.shop.Kept {
		// A dispatch list renames a kept column that has the name of one of its own.
		renamed := columnCalled(t.header, column.Header+" (list)")
		kept = append(kept, max(renamed, columnCalled(t.header, column.Header)))
	}
	number := func(name string) func(sheet.Row) float64 {
		column := columnCalled(t.header, name)
		return func(row sheet.Row) float64 {
			if x, ok := cell.Point.Parse(row.At(column)); ok {
				return x
			}
			return math.NaN()
		}
	}
	size, weight, late := number("size"), number("weight"), number("late")
	dues, _ := r.times(t, role.Due)

	all := make([]description, len(t.Rows))
	for i, row := range t.Rows {
		text := func(of *role.Role) string { return row.At(t.Column(of)) }
		d := description{
			table: t, row: row, colour: unknownColour, kept: kept, size: size(row), weight: weight(row),
			due: valueAt(dues, i, math.NaN()), dueIsDay: cell.IsStamp(text(role.Due)) && cell.IsDay(text(role.Due)),
		}
		d.Name, d.Colour, d.Late = text(role.Order), strings.TrimPrefix(text(role.Colour), "'"), math.NaN()
		if bare := strings.TrimPrefix(d.Name, "'"); !t.Typed && (t.own || !r.labels[d.Name]) {
			d.Name = bare
		}
		if t.own {
			d.Late, d.HadLeft = late(row), text(role.Line) == "0"
			if t.Has(role.Due) && text(role.Due) == "" && !d.HadLeft {
				d.due = math.Inf(1)
			}
		}
		if c, known := colours[cell.Key(d.Colour)]; known {
			d.colour = c
		} else if t.own && d.Colour != "" { // other people's plans may have other names for the colours
			d.colour = foreignColour
		}
		d.line, _ = strconv.Atoi(cell.Display(text(role.Line)))
		d.group = d.Name
		// What is left of the apostrophes in a dispatch list belongs to the name.
		if label, known := r.labelOf(d.Name); known && (!t.own || cell.Key(label) == cell.Key(d.Name)) {
			d.group = label
		}
		all[i] = d
	}
	return all
}

// A mismatch says how far a row is from describing an order.
type mismatch int

const (
	inNothing mismatch = iota
	inDetail           // the weight or a kept column differs, or the row begins before the release
	inOne              // the amount of work differs, or else the due date
	inBoth
	inColour
)

// mismatch compares row i with order j.
func (r *scheduleReader) mismatch(i, j int) mismatch {
	d, row, o := &r.says[i], r.rows[i], r.shop.Orders[j]
	if d.colour != unknownColour && d.colour != o.Colour {
		return inColour
	}
	differ := func(written, exact float64) bool { return math.Abs(written-exact) > 1e-6*(1+exact) }
	otherWork := differ(d.size, o.Size)
	if math.IsNaN(d.size) && r.shop.HasSize && r.Takes != nil && !math.IsNaN(row.End-row.Start) {
		row.Order = j
		otherWork = !r.Takes(row)
	}
	switch otherDue := r.dueDiffers(d, o.Due); {
	case otherWork && otherDue:
		return inBoth
	case otherWork || otherDue:
		return inOne
	case differ(d.weight, o.Weight), r.clock.Dated == r.clock.Wall && row.Start < o.Arrival-1:
		return inDetail
	}
	for n, column := range d.kept {
		written := strings.TrimPrefix(d.row.At(column), "'")
		if column >= 0 && cell.Key(written) != cell.Key(strings.TrimPrefix(r.shop.Kept[n].Cell(o), "'")) {
			return inDetail
		}
	}
	return inNothing
}

// dueDiffers allows for what a spreadsheet does to a time, and for days that are counted from another.
func (r *scheduleReader) dueDiffers(d *description, due float64) bool {
	gap, c := due-d.due, r.clock
	switch {
	case math.IsNaN(d.due) || !r.shop.HasDue:
		return false
	case math.IsInf(due, 1) || math.IsInf(d.due, 1):
		return due != d.due
	case !c.Wall:
		return math.Abs(gap) > 1e-6
	case d.dueIsDay:
		return gap < 0 || gap > float64(25*time.Hour)/float64(c.Unit)
	case !c.Dated:
		gap = math.Remainder(gap, c.day())
	}
	return math.Abs(gap) >= float64(time.Minute)/float64(c.Unit)
}

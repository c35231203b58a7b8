package orders

import (
	"math"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/humanize"
)

// isZero reports whether a cell is 0, as a number or as a duration.
func isZero(text string) bool {
	if text == "" || text[0] != '0' && text[0] != 'P' {
		return false
	}
	return isAmount(text) && !strings.ContainsAny(text, "123456789")
}

// dropIdleRows removes the rows of no work: those whose size is 0, or whose times all are.
func (r *reader) dropIdleRows() error {
	t := r.list
	var own []int
	for _, of := range r.orderLengths() {
		if of != role.Size && !unitOf(t, of).Rate {
			own = append(own, t.Column(of))
		}
	}
	size := t.Column(role.Size)
	if !r.Details || unitOf(t, role.Size).Rate {
		size = -1
	}
	var idle []int
	t.Rows = slices.DeleteFunc(t.Rows, func(row sheet.Row) bool {
		hasZero := slices.ContainsFunc(own, func(c int) bool { return isZero(row.At(c)) })
		isIdle := isZero(row.At(size)) ||
			hasZero && all(own, func(c int) bool { return isZero(row.At(c)) || table.IsBlank(row.At(c)) })
		if isIdle {
			idle = append(idle, row.Line)
		}
		return isIdle
	})
	if len(t.Rows) == 0 {
		return t.Errorf(t.Header.Line, "no row has any work, as every size or time is 0; fill them in")
	}
	t.NoteLines("skipped %s of no work", idle)
	return nil
}

// readQuantities finds how many trucks each row orders, and removes the rows that order none.
func (r *reader) readQuantities() error {
	t := r.list
	if rivals := t.Rivals(role.Quantity); len(rivals) > 1 {
		return t.Errorf(t.Header.Line, "the columns %s could each be the number of trucks; name "+
			"one with %s, or rename the others", cell.Some(rivals, t.Title), t.Flag(role.Quantity))
	}
	column, err := t.Use(role.Quantity)
	switch {
	case err != nil:
		return err
	case len(t.Rows) > maxTrucks && (column < 0 || r.Lots):
		return t.TooManyRows(t.Rows[maxTrucks].Line)
	case column < 0:
		r.quantities = slices.Repeat([]float64{1}, len(t.Rows))
		return nil
	}
	remedy := "correct it, or set " + t.Flag(role.Quantity) + " to none if it is not the number of trucks"
	values, err := t.Numbers(column, remedy)
	if err != nil {
		return err
	}
	var none []int
	total, rows := 0.0, t.Rows[:0]
	r.quantities = values[:0]
	for i, row := range t.Rows {
		n := values[i]
		switch total += n; {
		case n < 0 || n > maxAmount && r.Lots:
			return t.BadCell(row, column, "is not a whole number of trucks; %s", remedy)
		case total > maxTrucks && !r.Lots:
			return t.Errorf(row.Line, "more than %d trucks, the limit; keep each row whole with "+
				"%s, or split the list", maxTrucks, cell.Option("lots"))
		case n != math.Trunc(n) && !r.Lots:
			return t.BadCell(row, column, "is not a whole number of trucks; correct it, or keep "+
				"each row whole with %s", cell.Option("lots"))
		case n == 0:
			none = append(none, row.Line)
		default:
			rows, r.quantities = append(rows, row), append(r.quantities, n)
		}
	}
	if t.Rows = rows; total == 0 {
		return t.Errorf(t.Header.Line, "column %s is 0 in every row; %s", t.Title(column), remedy)
	}
	if r.Lots {
		t.Notef("kept each row whole, as a lot (--lots): %s in all", humanize.Grouped(total)+" pieces")
	} else {
		t.Notef("expanded %s into %s (--lots keeps each row whole)", humanize.Count(len(rows), "row"),
			humanize.Count(int(total), "truck"))
	}
	t.NoteLines("skipped %s with a quantity of 0", none)
	return nil
}

// trucksOf returns how many of the shop's orders a row becomes.
func (r *reader) trucksOf(row int) int {
	if r.Lots {
		return 1
	}
	return int(r.quantities[row])
}

// readSizes returns the size of each of a row's orders: that of a piece, or with lots that
// of all the pieces. It is nil if every order has the size 1.
func (r *reader) readSizes() ([]float64, error) {
	t := r.list
	sizes, err := r.lengths(t, role.Size, bounds{blank: 1, positive: true})
	isTotal, isCounted := unitOf(t, role.Size).Total, t.Has(role.Quantity)
	isPaced := r.shop.Clock.Wall && unitOf(r.only(boothsSpec), role.Speed).Time != 0 // by "pcs/h"
	if sizes == nil && (r.Lots && isCounted || r.hasOwnTimes() || isPaced) {
		sizes = slices.Repeat([]float64{1}, len(t.Rows))
	}
	if err != nil || !isCounted {
		return sizes, err
	}
	r.doubtLongLots(sizes)
	for i := range sizes {
		switch isGiven := !table.IsBlank(t.Rows[i].At(t.Column(role.Size))); {
		case r.Lots && (!isTotal || !isGiven):
			sizes[i] *= r.quantities[i]
		case !r.Lots && isTotal && isGiven:
			sizes[i] /= r.quantities[i]
		}
		if sizes[i] > maxAmount {
			return nil, t.Errorf(t.Rows[i].Line, "the quantity times the size is above %d, the "+
				"limit; give the sizes in a larger unit", int(maxAmount))
		}
	}
	if isTotal {
		t.Notef("column %s is the total of a row's pieces; rename it if it is for each",
			t.Title(t.Column(role.Size)))
	}
	return sizes, nil
}

// doubtLongLots finds a duration that is rather that of a lot: long for a piece, and over a day for all.
func (r *reader) doubtLongLots(sizes []float64) {
	const longPiece, many = 20 * time.Minute, 10
	t, u := r.list, unitOf(r.list, role.Size)
	if !r.Lots || u.Total || u.Each || u.Rate || !role.PaintTime.Fits(t.Header.At(t.Column(role.Size))) {
		return
	}
	for i, size := range sizes {
		if r.shop.Clock.Unit != 0 && size >= r.steps(longPiece) && r.quantities[i] >= many &&
			size*r.quantities[i] > r.steps(cell.Day) {
			t.Doubtf("took column %s as the time for each piece, so line %d takes over a day (--column "+
				"size=\"(total)\" says that it is for the lot; size=\"(per piece)\" confirms it)",
				t.Title(t.Column(role.Size)), t.Rows[i].Line)
			return
		}
	}
}

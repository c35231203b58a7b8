package orders

import (
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/internal/fault"
)

// A Column is a column of the order list as the user wrote it. The zero Column
// stands for one that the list lacks, and has no header.
type Column struct {
	Header string

	lines []int // ascending
	cells []string
}

// Cell returns the text in the row of an order. It is empty for an order without a row.
func (c Column) Cell(o Order) string {
	if i, found := slices.BinarySearch(c.lines, o.Line); found {
		return c.cells[i]
	}
	return ""
}

// keepColumns copies the cells that outputs repeat: the quantity, the size and Options.Keep.
func (r *reader) keepColumns() error {
	t, s := r.list, r.shop
	var lines []int
	written := func(column int) Column {
		if column < 0 {
			return Column{}
		}
		if lines == nil {
			lines = linesOf(t.Rows)
		}
		t.Calculate(t.Rows, []int{column})
		cells := make([]string, len(t.Rows))
		for i, row := range t.Rows {
			cells[i] = row.At(column)
		}
		return Column{Header: t.Header.At(column), lines: lines, cells: cells}
	}
	s.Quantities = written(t.Column(role.Quantity))
	if r.Details {
		s.Sizes = written(t.Column(role.Size))
	}
	for _, name := range r.Keep {
		found := t.Named(name)
		if found == nil {
			return t.Errorf(t.Header.Line, "no column %s for --keep; %s", cell.Quote(name),
				fault.Suggest(name, t.Header.Cells))
		}
		s.Kept = append(s.Kept, written(found[0]))
	}
	return nil
}

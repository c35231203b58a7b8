package orders

import (
	"math"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/humanize"
)

// readQuantities returns how many trucks each row orders, and removes the rows that
// order none. With inDoubt, it points out the columns that might be a quantity.
func readQuantities(t *table.Table, inDoubt bool) ([]int, error) {
	if rivals := t.Rivals(role.Quantity); len(rivals) > 1 {
		return nil, t.Errorf(t.Header.Line,
			"the columns %s could each be the number of trucks; name one with %s, or rename the "+
				"others",
			cell.Some(rivals, t.Title), t.Flag(role.Quantity))
	}
	column, err := t.Use(role.Quantity)
	switch {
	case err != nil:
		return nil, err
	case column >= 0:
		return expand(t, column)
	case len(t.Rows) > maxTrucks:
		return nil, t.TooManyRows(t.Rows[maxTrucks].Line)
	}
	if doubts := slices.DeleteFunc(t.Free(), func(c int) bool {
		return !inDoubt || !mayCount(t, c)
	}); len(doubts) > 0 {
		t.Doubtf("each row is read as one truck; if column %s counts trucks, name it with "+
			"--quantity-column "+
			"(none says that no column does)",
			strings.ReplaceAll(cell.Some(doubts, t.Title), `", "`, `" or "`))
	}
	return slices.Repeat([]int{1}, len(t.Rows)), nil
}

// mayCount reports whether a column has small whole numbers that would change the
// number of trucks. Flags of 0 and 1 do not, and a long list's numbering is no count.
func mayCount(t *table.Table, column int) bool {
	const small, shortList = 10_000, 3
	largest, previous, successors := 0.0, 0.0, 0
	for _, r := range t.Rows {
		text := r.At(column)
		if text == "" {
			continue
		}
		n, ok := cell.Point.Parse(text)
		if !ok || n != math.Trunc(n) {
			n, ok = cell.Comma.Parse(text)
		}
		if !ok || n < 0 || n > small || n != math.Trunc(n) {
			return false
		}
		if n == previous+1 {
			successors++
		}
		largest, previous = max(largest, n), n
	}
	// It may start again each day.
	numbering := len(t.Rows) > shortList && 10*successors >= 9*len(t.Rows)
	return largest > 1 && !numbering
}

func expand(t *table.Table, column int) ([]int, error) {
	remedy := "correct it, or set " + t.Flag(role.Quantity) +
		" to none if it is not the number of trucks"
	values, err := t.Numbers(column, remedy)
	if err != nil {
		return nil, err
	}
	var none []int
	total, orders, counts := 0.0, t.Rows[:0], make([]int, 0, len(values))
	for i, r := range t.Rows {
		n := values[i]
		switch total += n; {
		case total > maxTrucks:
			return nil, t.TooManyRows(r.Line)
		case n < 0 || n != float64(int(n)):
			return nil, t.BadCell(r, column, "is not a whole number of trucks; %s", remedy)
		case n == 0:
			none = append(none, r.Line)
		default:
			orders, counts = append(orders, r), append(counts, int(n))
		}
	}
	if t.Rows = orders; total == 0 {
		return nil, t.Errorf(t.Header.Line, "column %s is 0 in every row; %s", t.Title(column),
			remedy)
	}
	t.Notef("quantities from %s: expanded %s into %s (--quantity-column none counts rows)",
		t.Source(role.Quantity), humanize.Count(len(orders), "row"), humanize.Count(int(total), "truck"))
	t.NoteLines("skipped %s with a quantity of 0", none)
	return counts, nil
}

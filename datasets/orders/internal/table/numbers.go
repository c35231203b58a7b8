package table

import (
	"regexp"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// readColumn parses cells until one fails, and returns those before it.
func readColumn[T any](rows []sheet.Row, column int, parse func(string) (T, bool)) []T {
	values := make([]T, 0, len(rows))
	for _, r := range rows {
		v, ok := parse(r.At(column))
		if !ok {
			break
		}
		values = append(values, v)
	}
	return values
}

var numberWithUnit = regexp.MustCompile(`^[\d.,]+ ?\pL[\pL²/]*2?(?:/\pL+)?$`)

// Numbers reads a column in the one notation that fits all of it.
func (t *Table) Numbers(column int, remedy string) ([]float64, error) {
	var point, comma []float64
	read := func(n cell.Notation) []float64 {
		if r := t.used[column]; r == nil || r.Content != role.Money {
			return readColumn(t.Rows, column, n.Parse)
		}
		return readColumn(t.Rows, column, func(text string) (float64, bool) {
			return n.Parse(cell.WithoutCurrency(text))
		})
	}
	if t.Decimal != "comma" || t.Typed {
		point = read(cell.Point)
	}
	// A format with numbers of its own writes them with a point, whatever the option says.
	native := t.Typed && len(point) == len(t.Rows) &&
		!t.hasSome(column, func(text string) bool { return strings.Contains(text, ",") })
	if t.Decimal != "point" && !native {
		comma = read(cell.Comma)
	}
	if t.Decimal == "comma" && !native {
		point = nil
	}
	switch good := max(len(point), len(comma)); {
	case good < len(t.Rows) && cell.IsNumber(t.Rows[good].At(column)):
		return nil, t.BadCell(t.Rows[good], column, "has another decimal mark than the rows above it or "+
			"than %s; use one mark throughout", cell.Option("decimal"))
	case good < len(t.Rows) && numberWithUnit.MatchString(t.Rows[good].At(column)):
		return nil, t.BadCell(t.Rows[good], column, "is not a number; put its unit in the header, as in "+
			"\"Speed (m²/h)\", and only the number in the cell")
	case good < len(t.Rows):
		return nil, t.BadCell(t.Rows[good], column, "is not a number; %s", remedy)
	case len(comma) < good:
		return point, nil
	case len(point) < good:
		t.Notef("read column %s with a decimal comma", t.Title(column))
		return comma, nil
	}
	for i, r := range t.Rows {
		if point[i] != comma[i] {
			return nil, t.BadCell(r, column, "could be %v or %v; set %s to point or comma",
				point[i], comma[i], cell.Option("decimal"))
		}
	}
	return point, nil
}

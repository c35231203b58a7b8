package orders

import (
	"math"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// findColourLists settles which column of the booths lists the colours that each paints. A
// booth cannot start with several, so a list shows what its column is, whatever the header.
func (r *reader) findColourLists(t *table.Table) {
	isList := func(text string) bool {
		return len(splitList(text, r.isColour)) > 1 && lists(r.isColour)(text)
	}
	if t.Has(role.Paints) || r.Columns[boothsSpec.Prefix+role.Paints.Name] != "" {
		return
	}
	for c, header := range t.Header.Cells {
		fits, _ := t.Candidate(c)
		if fits != nil && fits != role.StartColour || r.isUnwanted(header) ||
			!slices.ContainsFunc(t.Sample(c), isList) {
			continue
		}
		if t.Assign(role.Paints, c); fits == nil {
			t.Doubtf("took column %s to list the colours that a booth paints (--column booths.paints=%[1]s "+
				"confirms it; --column booths.barred=%[1]s says that it cannot paint them)", t.Title(c))
		}
		return
	}
}

// readColourLists bars colours from booths: all but those in the column "paints", and
// those in the column "barred". An empty cell bars none.
func (r *reader) readColourLists(t *table.Table) error {
	for _, of := range []*role.Role{role.Paints, role.Barred} {
		column, err := t.Use(of)
		if err != nil {
			return err
		}
		if column >= 0 && len(t.Rows)*len(r.shop.Colours) > maxTimes {
			return r.tooManyTimes(t)
		}
		for k, row := range t.Rows {
			if of == role.Paints && cell.Simple(row.At(column)) == "none" {
				doubtUnless(t, "none", "took \"none\" in line %d as no limit on the colours; remove a booth "+
					"that paints nothing", row.Line)
			}
			if text := row.At(column); table.IsBlank(text) || r.isAnyColour(text) && of == role.Paints {
				continue
			}
			listed, err := r.listedColours(t, row, column)
			if err != nil {
				return err
			}
			b := &r.shop.Booths[k]
			if b.Times == nil {
				b.Times = slices.Repeat([]float64{1}, len(listed))
			}
			for colour := range listed {
				if listed[colour] == (of == role.Barred) {
					b.Times[colour] = math.Inf(1)
				}
			}
		}
	}
	return nil
}

// listedColours reports for each of the shop's colours whether a cell lists it. The cell may
// also have colours that nobody has ordered today.
func (r *reader) listedColours(t *table.Table, row sheet.Row, column int) ([]bool, error) {
	listed := make([]bool, len(r.shop.Colours))
	for i, name := range splitList(row.At(column), r.isColour) {
		// "all but Red" and "W1-W3" have a colour in them, and "light shades" names a group.
		hasColour := func(colour string) bool {
			return len(colour) > 1 && strings.Contains(cell.Letters(name), cell.Letters(colour))
		}
		switch {
		case r.isColour(name):
			listed[r.colours[cell.Key(name)]] = true
		case r.isAnyColour(name):
			return slices.Repeat([]bool{true}, len(listed)), nil
		case i >= maxSuspects, r.mentions(cell.Key(name)):
		case r.misspelt(name) >= 0:
			return nil, t.BadCell(row, column, "has the unknown colour %s; did you mean %s?",
				cell.Quote(name), cell.Quote(r.shop.Colours[r.misspelt(name)]))
		case role.IsColour(name) && !cell.HasDigit(name), r.isUnwanted(name):
		case !cell.HasDigit(name) || slices.ContainsFunc(r.shop.Colours, hasColour):
			t.Doubtf("took %s in column %s as a colour that no order has (list each colour by its name; "+
				"--column unused=%[1]s confirms it)", cell.Quote(name), t.Title(column))
		}
	}
	return listed, nil
}

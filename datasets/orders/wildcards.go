package orders

import (
	"math"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// anyColour is the index of a "*" in the setups or the times.
const anyColour = -2

// A change is a row of the setups: a booth or -1, and two colours, of which either may be anyColour.
type change struct{ booth, from, to int }

// colourOrAny is [reader.colourOf] for a cell that may stand for any colour.
func (r *reader) colourOrAny(t *table.Table, row sheet.Row, column int) (int, error) {
	text := row.At(column)
	if _, seen := r.colours[text]; !seen && r.isAnyColour(text) {
		return anyColour, nil
	}
	return r.colourOf(t, row, column)
}

// applyWildcards fills the pairs that no row names. A row with one colour wins over a row
// with none. Two rows that are equally specific leave a doubt, and the longer time holds.
func (r *reader) applyWildcards(t *table.Table, wild map[change]float64, matrices map[int]setupMatrix) {
	if len(wild) == 0 {
		return
	}
	names, tied := r.shop.Colours, false
	for booth := -1; booth < len(r.shop.Booths); booth++ {
		for from, times := range matrices[booth] {
			after, hasAfter := wild[change{booth, from, anyColour}]
			always, hasAlways := wild[change{booth, anyColour, anyColour}]
			for to := range times {
				before, hasBefore := wild[change{booth, anyColour, to}]
				switch {
				case from == to || !math.IsNaN(times[to]):
					continue
				case hasAfter || hasBefore:
					times[to] = max(after, before)
				case hasAlways:
					times[to] = always
				}
				if isTie := hasAfter && hasBefore && after != before; isTie && !tied && to < r.ordered {
					tied = true
					doubtUnless(t, "ties", "two rows with a * give the change from %s to %s, "+
						"which has no row of "+
						"its own, and the longer time holds", cell.Quote(names[from]), cell.Quote(names[to]))
				}
			}
		}
	}
}

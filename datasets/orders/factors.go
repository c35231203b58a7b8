package orders

import (
	"math"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// This file reads which booths may paint a single order, and how long each takes for it.

// A boothColumn is a column of the orders that belongs to one booth.
type boothColumn struct {
	booth int
	role  *role.Role
	ticks bool // it says whether the booth may paint an order, and not for how long
}

// orderLengths returns the roles of the orders' columns that say how much work they are.
func (r *reader) orderLengths() (roles []*role.Role) {
	if r.Details {
		roles = append(roles, role.Size)
	}
	for _, c := range r.boothColumns {
		if !c.ticks {
			roles = append(roles, c.role)
		}
	}
	return roles
}

// isAmount reports whether a cell is a number or a duration.
func isAmount(text string) bool {
	return cell.IsNumber(text) || cell.IsSpan(text) || cell.IsClock(text)
}

func isTick(text string) bool { return role.IsYes(text) || role.IsNo(text) }

// isEntry reports whether a cell could say what a booth does with a colour or an order.
func isEntry(text string) bool { return table.IsBlank(text) || isAmount(text) || isTick(text) }

// mayBelongToBooth reports whether a column of the orders could have a booth's times. One
// such as "Processing time M1" has been taken for a size so far.
func (r *reader) mayBelongToBooth(column int) bool {
	t, header := r.list, r.list.Header.At(column)
	fits, _ := t.Candidate(column)
	isSize := fits == role.Size && r.Columns[role.Size.Name] == ""
	sample := t.Sample(column)
	return (fits == nil || isSize) && !role.IsSetup(header) && !role.IsMoney(header) &&
		!r.isUnwanted(header) && (sample == nil || slices.ContainsFunc(sample, isEntry))
}

// findBoothColumns looks among the orders' headers for the names of booths.
func (r *reader) findBoothColumns() error {
	t := r.list
	if !r.Details || r.isOff(timesSpec.Name) {
		return nil
	}
	columns, units := map[int]int{}, map[int]role.Unit{} // by booth
	ticks := true
	for c, header := range t.Header.Cells {
		k, rest := r.boothIn(header)
		unit := role.PaintTime.UnitOf("time " + rest)
		// A word that is not understood may make the column something else: "M1 capacity".
		if k < 0 || !r.mayBelongToBooth(c) || role.PaintTime.UnitOf(withoutUnit("time "+rest)).Left != nil {
			continue
		}
		if other, twice := columns[k]; twice {
			return t.Errorf(t.Header.Line, "the columns %s and %s could each be the times of "+
				"booth %s; leave one out with --column unused=HEADER", t.Title(other), t.Title(c),
				cell.Quote(r.shop.Booths[k].Name))
		}
		columns[k], units[k] = c, r.givenUnit(timesSpec, unit)
		ticks = ticks && all(t.Sample(c), isTick) && unit.Time == 0 && !unit.Factor
	}
	if len(columns) < min(2, len(r.shop.Booths)) {
		return nil
	}
	for k, b := range r.shop.Booths {
		if c, found := columns[k]; found {
			own := boothColumn{k, role.PaintTime.Called("time in " + b.Name), ticks}
			t.Assign(own.role, c)
			t.SetUnit(c, units[k])
			t.Calculate(t.Rows, []int{c})
			r.boothColumns = append(r.boothColumns, own)
		}
	}
	if r.hasOwnTimes() && r.Columns[role.Size.Name] == "" {
		// The time is that of the order, and is not to be multiplied by its area.
		if u := unitOf(t, r.boothColumns[0].role); !u.Rate && !u.Factor && u.Measure != role.Area {
			t.Drop(role.Size)
		}
	}
	return nil
}

// hasOwnTimes reports whether the orders give their time in each booth.
func (r *reader) hasOwnTimes() bool { return r.boothColumns != nil && !r.boothColumns[0].ticks }

// readFactors gives each order its factor for each booth.
func (r *reader) readFactors() error {
	t, s := r.list, r.shop
	pins, err := t.Use(role.AllowedBooths)
	if err != nil || r.boothColumns == nil && (pins < 0 || !r.Details || s.Booths == nil) {
		return err
	}
	byRow := make([][]float64, len(t.Rows))
	if r.boothColumns != nil {
		if byRow, err = r.readBoothColumns(); err != nil {
			return err
		}
	}
	if err := r.applyPins(pins, byRow); err != nil {
		return err
	}
	s.Factors = make([][]float64, len(s.Orders))
	for j, order := range s.Orders {
		i, listed := slices.BinarySearchFunc(t.Rows, order.Line, func(row sheet.Row, line int) int {
			return row.Line - line
		})
		if !listed || byRow[i] == nil {
			continue
		}
		s.Factors[j] = byRow[i]
		possible := false
		for k, b := range s.Booths {
			possible = possible || byRow[i][k] > 0 && b.canPaint(order.Colour)
		}
		if !possible {
			return t.Errorf(order.Line, "no booth can paint this order, as its row allows none "+
				"that paints %s; allow another booth, or remove the row", cell.Quote(s.Colours[order.Colour]))
		}
	}
	return nil
}

// readBoothColumns returns each row's factors. A booth without a column is barred,
// as it is by an empty cell.
func (r *reader) readBoothColumns() (byRow [][]float64, err error) {
	t, booths := r.list, len(r.shop.Booths)
	if len(t.Rows)*booths > maxTimes {
		return nil, t.Errorf(0, "%d rows and %d booths make more than %d times, the limit; split the list",
			len(t.Rows), booths, maxTimes)
	}
	byRow = slices.Collect(slices.Chunk(make([]float64, len(t.Rows)*booths), booths))
	for _, own := range r.boothColumns {
		column := t.Column(own.role)
		if own.ticks {
			for i, row := range t.Rows {
				if text := row.At(column); role.IsYes(text) {
					byRow[i][own.booth] = 1
				} else if !role.IsNo(text) && !table.IsBlank(text) {
					return nil, t.BadCell(row, column, "is neither yes nor no, as the other "+
						"cells are; correct it")
				}
			}
			continue
		}
		times, err := r.paintTimes(t, own.role)
		if err != nil {
			return nil, err
		}
		isTotal := unitOf(t, own.role).Total
		for i, time := range times {
			if isTotal {
				time /= r.quantities[i]
			}
			if !math.IsInf(time, 1) {
				byRow[i][own.booth] = time
			}
		}
	}
	return byRow, nil
}

// applyPins bars the booths that a row's cell does not name, unless it names none.
func (r *reader) applyPins(column int, byRow [][]float64) error {
	t, booths := r.list, r.shop.Booths
	allowedBy := map[string][]float64{} // Rows with the same cell share their factors.
	for i, row := range t.Rows {
		text := row.At(column)
		allowed, seen := allowedBy[text]
		if !seen && (r.isBooth(text) || !isForAll(text) && text != "[]") {
			if (len(allowedBy)+1)*len(booths) > maxTimes {
				return t.Errorf(row.Line, "the lists of booths make more than %d entries, the limit; split "+
					"the list", maxTimes)
			}
			allowed = make([]float64, len(booths))
			for _, name := range splitList(text, r.isBooth) {
				if !r.isBooth(name) {
					return t.BadCell(row, column, "has an unknown booth; %s",
						fault.Suggest(name, boothNames(booths)))
				}
				allowed[r.booths[cell.Key(name)]] = 1
			}
		}
		if allowedBy[text] = allowed; byRow[i] == nil {
			byRow[i] = allowed
			continue
		}
		for k := range allowed {
			byRow[i][k] *= allowed[k]
		}
	}
	return nil
}

package orders

import (
	"cmp"
	"math"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/humanize"
)

// maxTimes limits the entries of all booths' times, and of all their setups.
const maxTimes = 10_000_000

// readTimes settles what each booth can paint, and how long it takes for each colour.
func (r *reader) readTimes() error {
	times, booths := r.only(timesSpec), r.only(boothsSpec)
	if times != nil {
		if err := r.readTimesTable(times); err != nil {
			return err
		}
	}
	if booths != nil {
		if err := r.readColourLists(booths); err != nil {
			return err
		}
	}
	if times == nil && booths == nil {
		return nil
	}
	return r.checkPaintable(cmp.Or(times, booths))
}

// paintTimes reads a column of painting times, or of rates in their place. It gives +Inf
// for an empty cell and for a rate of 0.
func (r *reader) paintTimes(t *table.Table, of *role.Role) ([]float64, error) {
	u := unitOf(t, of)
	times, err := r.lengths(t, of, bounds{blank: math.Inf(1), positive: !u.Rate, bars: true})
	if ratio := r.areaRatio(u); ratio != 1 {
		convert(t, of, times, func(x float64) float64 { return x * ratio })
	}
	return times, err
}

func (r *reader) tooManyTimes(t *table.Table) error {
	return t.Errorf(0, "%d booths and %d colours make more than %d times, the limit; split the shop",
		len(r.shop.Booths), len(r.shop.Colours), maxTimes)
}

// readTimesTable gives each booth its time for each colour. A row without a booth holds
// for those that have none of their own, and a row with * for the colours that have none.
func (r *reader) readTimesTable(t *table.Table) error {
	s := r.shop
	boothColumn, boothErr := t.Use(role.Booth)
	colourColumn, colourErr := t.Use(role.Colour)
	values, valueErr := r.paintTimes(t, role.PaintTime)
	switch err := cmp.Or(boothErr, colourErr, valueErr, r.checkKeys(t, colourColumn)); {
	case err != nil:
		return err
	case s.Booths == nil:
		return t.Errorf(t.Header.Line,
			"no row names a booth; add a column of booths or a table of them, or give --booths")
	case len(s.Booths)*len(s.Colours) > maxTimes:
		return r.tooManyTimes(t)
	}
	rowOf := map[[2]int]int{} // by booth and colour
	var strangers []sheet.Row
	for i, row := range t.Rows {
		k, boothErr := r.boothOf(t, row, boothColumn)
		colour, colourErr := r.colourOrAny(t, row, colourColumn)
		if err := cmp.Or(boothErr, colourErr); err != nil {
			return err
		}
		if colour == -1 {
			strangers = append(strangers, row)
			continue
		}
		if earlier, twice := rowOf[[2]int{k, colour}]; twice && values[earlier] != values[i] {
			return t.Errorf(row.Line, "this booth has another time for %s on line %d; remove one of the rows",
				cell.Quote(row.At(colourColumn)), t.Rows[earlier].Line)
		}
		rowOf[[2]int{k, colour}] = i
	}
	for k := range s.Booths {
		s.Booths[k].Times = slices.Repeat([]float64{math.Inf(1)}, len(s.Colours))
		for colour := range s.Colours {
			for _, key := range [][2]int{{-1, anyColour}, {k, anyColour}, {-1, colour}, {k, colour}} {
				if i, given := rowOf[key]; given {
					s.Booths[k].Times[colour] = values[i]
				}
			}
		}
	}
	return r.checkStrangers(t, strangers)
}

// checkStrangers accepts the times of colours that no order has, as one shop serves many
// days' lists. It refuses a slip of the pen, which would bar a colour from a booth.
func (r *reader) checkStrangers(t *table.Table, rows []sheet.Row) error {
	column := t.Column(role.Colour)
	var names []string
	meant := map[string]int{}
	for _, row := range rows {
		name := row.At(column)
		if _, seen := meant[name]; !seen {
			names, meant[name] = append(names, name), -1
			if len(names) <= maxSuspects {
				meant[name] = r.misspelt(name)
			}
		}
		k, _ := r.boothOf(t, row, t.Column(role.Booth)) // It has been read without an error.
		if meant[name] >= 0 && !r.shop.Booths[max(k, 0)].canPaint(meant[name]) {
			return r.unknownColour(t, row, column)
		}
	}
	noteUnordered(t, names)
	return nil
}

// maxSuspects limits the names that are compared with every colour, which is slow.
const maxSuspects = 100

func noteUnordered(t *table.Table, names []string) {
	if len(names) > 0 {
		t.Notef("left unused the rows of %s that no order has: %s",
			humanize.Count(len(names), "colour"), cell.Some(names, cell.Quote))
	}
}

func (b Booth) canPaint(colour int) bool { return b.Times == nil || !math.IsInf(b.Times[colour], 1) }

func (r *reader) checkPaintable(t *table.Table) error {
	s := r.shop
	for colour, name := range s.Colours[:r.ordered] {
		if !slices.ContainsFunc(s.Booths, func(b Booth) bool { return b.canPaint(colour) }) {
			order := s.Orders[slices.IndexFunc(s.Orders, func(o Order) bool { return o.Colour == colour })]
			return r.list.Errorf(order.Line, "no booth can paint this order, as the %s table (%s) gives %s "+
				"to none; add it there, or correct the order's colour", t.Spec.Name, t.Name, cell.Quote(name))
		}
	}
	var idle []string
	for _, b := range s.Booths {
		if b.Times != nil && math.IsInf(slices.Min(b.Times[:r.ordered]), 1) {
			idle = append(idle, b.Name)
		}
	}
	if idle != nil {
		t.Notef("no order has a colour for %s: %s", humanize.Count(len(idle), "booth"),
			cell.Some(idle, cell.Quote))
	}
	return nil
}

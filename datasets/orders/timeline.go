package orders

import (
	"cmp"
	"slices"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
)

// timeColumn returns a column that [reader.chooseUnit] found.
func (r *reader) timeColumn(t *table.Table, of *role.Role) table.TimeColumn {
	if c, ok := r.times[timeKey{t, of}]; ok {
		return c
	}
	return table.TimeColumn{Column: -1, Date: -1}
}

// chooseUnit looks at every column of times, and decides what a time of 1 lasts: the
// step, or a minute if a cell is a clock time or a duration, or else the first unit
// that a header names, be it that of a rate.
func (r *reader) chooseUnit() error {
	keys := []timeKey{{r.list, role.Release}}
	if r.Details {
		keys = append(keys, timeKey{r.list, role.Due})
	}
	for _, of := range r.orderLengths() {
		keys = append(keys, timeKey{r.list, of})
	}
	for _, t := range r.tables()[1:] {
		keys = append(keys, timeKey{t.Table, role.Length}, timeKey{t.Table, role.PaintTime})
	}
	var columns []tableColumn
	for _, key := range keys {
		c, err := key.table.UseTimes(key.role)
		if err != nil {
			return err
		}
		if !r.Details {
			c.Unit = 0 // In a bare order list, numbers are steps whatever the header says.
		}
		if c.Column >= 0 {
			r.times[key], columns = c, append(columns, tableColumn{key.table, c})
		}
	}
	for _, t := range r.calendars() {
		for _, c := range t.TimeColumns() {
			if columns = append(columns, tableColumn{t.Table, c}); t.RoleOf(c.Column) == role.SpanLength {
				r.times[timeKey{t.Table, role.SpanLength}] = c
			}
		}
	}
	var named time.Duration
	spelt := false
	for _, c := range columns {
		named, spelt = cmp.Or(named, c.Unit), spelt || c.Form != table.Number
	}
	if err := r.chooseZone(columns); err != nil {
		return err
	}
	r.shareDateOrder(columns)
	release := r.timeColumn(r.list, role.Release)
	switch {
	case spelt:
		r.shop.Clock.Unit = cmp.Or(r.Step, time.Minute)
	case r.Start != "":
		r.shop.Clock.Unit = cmp.Or(r.Step, named, time.Minute)
	case named != 0 || r.unitOfRates() != 0:
		r.shop.Clock.Unit = cmp.Or(r.Step, named, r.unitOfRates())
	case r.Step != 0 && release.Column >= 0:
		return r.list.Errorf(r.list.Header.Line, "column %s has numbers, which name no unit; leave out %s "+
			"and give the shop's times in their unit, or write them as clock times",
			r.list.Title(release.Column), cell.Option("unit"))
	}
	if unit := r.shop.Clock.Unit; unit != 0 && (len(columns) > 1 || !release.IsWall()) {
		r.list.Notef("times count in units of %s (--unit), and so does a plain number whose "+
			"header names no unit", cell.SpellUnit(unit))
	}
	return nil
}

// A tableColumn is a column of times with its table.
type tableColumn struct {
	table *table.Table
	table.TimeColumn
}

// shareDateOrder has all columns of dates read in one order of day and month. A column
// that leaves the order open takes it from one that does not.
func (r *reader) shareDateOrder(columns []tableColumn) {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c tableColumn) bool { return c.Form < table.Stamp })
	if len(columns) < 2 && r.Start == "" && r.shop.Zone == "" {
		return
	}
	order := r.DateOrder
	for _, c := range columns {
		if order == "" {
			order = c.table.DateOrderOf(c.TimeColumn)
		}
	}
	for _, c := range columns {
		c.table.DateOrder, c.table.Compared = order, true
	}
	if order != r.DateOrder {
		r.list.Notef("read all dates in the order %s, which some of them need (--date-order)", order)
	}
}

func isZone(name string) bool {
	_, err := calendar.LoadZone(name)
	return err == nil
}

// chooseZone takes the shop's time zone from the option, from a table of hours or downtime, or
// from the first column of times that has one.
func (r *reader) chooseZone(columns []tableColumn) error {
	written := ""
	for _, t := range r.calendars() {
		column, err := t.Use(role.Zone)
		if err != nil {
			return err
		}
		filled, _ := t.Filled(column)
		for _, row := range filled.Rows {
			if written = cmp.Or(written, row.At(column)); row.At(column) != written || !isZone(written) {
				return t.BadCell(row, column, "is no time zone, or another than above; give one for the whole "+
					"shop, such as Europe/Berlin")
			}
		}
	}
	r.shop.Zone = cmp.Or(r.Zone, written)
	for _, c := range columns {
		r.shop.Zone = cmp.Or(r.shop.Zone, c.table.Zones[c.Column])
	}
	return nil
}

package table

import (
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/sheet"
)

// stamps reads a column of dates in the one order of day and month that fits all of it.
func (t *Table) stamps(column int) ([]time.Time, error) {
	respell, err := t.settleZones(column)
	if err != nil {
		return nil, err
	}
	read := func(order string) []time.Time {
		if t.DateOrder != "" && t.DateOrder != order {
			return nil
		}
		parse := func(text string) (time.Time, bool) { return cell.ParseStamp(respell(text), order == "dmy") }
		return readColumn(t.Rows, column, parse)
	}
	dmy := read("dmy")
	if len(dmy) == len(t.Rows) && !t.hasSome(column, func(text string) bool { return !yearFirst(text) }) {
		return dmy, nil
	}
	mdy := read("mdy")
	switch good := max(len(dmy), len(mdy)); {
	case good < len(t.Rows) && cell.IsStamp(t.Rows[good].At(column)):
		return nil, t.BadCell(t.Rows[good], column, "has day and month in another order than the rows above "+
			"it or than %s; use one order throughout", cell.Option("date-order"))
	case good < len(t.Rows):
		return nil, t.BadCell(t.Rows[good], column,
			"is not a date like 2025-03-14 or 2025-03-14 06:30; %s", t.Remedy(column))
	case t.DateOrder != "":
		return append(dmy, mdy...), nil // one of them is empty
	case len(dmy) < good:
		t.Notef("read column %s with the month before the day", t.Title(column))
		return mdy, nil
	case len(mdy) < good:
		t.Notef("read column %s with the day before the month", t.Title(column))
		return dmy, nil
	}
	return dmy, t.checkOrderIsMoot(column, dmy, mdy)
}

// checkOrderIsMoot accepts two readings if they are a fixed time apart, as they
// are within one day: only differences count.
func (t *Table) checkOrderIsMoot(column int, dmy, mdy []time.Time) error {
	for i, r := range t.Rows {
		if dmy[i].Sub(dmy[0]) != mdy[i].Sub(mdy[0]) || t.Compared && !dmy[i].Equal(mdy[i]) {
			if dmy[i].Equal(mdy[i]) {
				i, r = 0, t.Rows[0]
			}
			return t.BadCell(r, column, "could be %s or %s; set %s to dmy or mdy",
				dmy[i].Format("2 January"), mdy[i].Format("2 January"), cell.Option("date-order"))
		}
	}
	if !slices.EqualFunc(dmy, mdy, time.Time.Equal) {
		t.Notef("the dates in column %s could be day or month first, which gives the same "+
			"releases; they are shown day first (--date-order)", t.Title(column))
	}
	return nil
}

// DateOrderOf returns the order of day and month that some cell of a column needs, as
// 13/03/2025 does, or "" if none does.
func (t *Table) DateOrderOf(c TimeColumn) string {
	column := c.Column
	if c.Date >= 0 {
		column = c.Date
	}
	for _, r := range t.Rows {
		text, _ := cell.CutZone(r.At(column))
		if c.Form != Stamp || yearFirst(text) {
			continue
		}
		_, dmy := cell.ParseStamp(text, true)
		switch _, mdy := cell.ParseStamp(text, false); {
		case dmy && !mdy:
			return "dmy"
		case mdy && !dmy:
			return "mdy"
		}
	}
	return ""
}

// yearFirst recognises the dates that read the same in both orders.
func yearFirst(date string) bool {
	return len(date) > 4 && date[4] == '-' && strings.Trim(date[:4], "0123456789") == ""
}

// settleZones returns a function that rewrites a zone name with several meanings,
// such as BST, by what the rest of the column says about it.
func (t *Table) settleZones(column int) (func(string) string, error) {
	firstRow := map[string]sheet.Row{}
	var names []string
	for _, r := range t.Rows {
		if _, name := cell.CutZone(r.At(column)); !slices.Contains(names, name) {
			if names, firstRow[name] = append(names, name), r; len(names) > 8 {
				break
			}
		}
	}
	offsets := map[string]string{}
	for _, name := range names {
		offset, settled := cell.ZoneOffset(name, names)
		switch {
		case name == "" || settled:
			offsets[name] = offset
		case len(names) == 1:
			t.Notef("took the times in column %s as they stand, since all are in the zone %s",
				t.Title(column), name)
		default:
			return nil, t.BadCell(firstRow[name], column, "names a time zone that is unknown or has several "+
				"meanings; write its offset, such as +01:00")
		}
	}
	return func(text string) string {
		if stamp, name := cell.CutZone(text); name != "" {
			return stamp + offsets[name]
		}
		return text
	}, nil
}

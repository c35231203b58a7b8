package orders

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/table"
)

// This file keeps a clock time that has lost its colon from passing for a number of steps, in
// a shop whose other times are on the clock.

// A likeness says how much some numbers look like clock times.
type likeness int

const (
	unlikeClocks likeness = iota
	maybeClocks           // 120 and 240
	surelyClocks          // 12.30, 0900, 1400, or 12, which a spreadsheet makes of 12.00
)

var (
	dottedClock = regexp.MustCompile(`^(?:[01]?\d|2[0-4])[.,][0-5]\d$|^0\d[0-5]\d$`)
	runOnClock  = regexp.MustCompile(`^(?:[01]?\d|2[0-4])[0-5]\d$`)
)

// looksLikeClocks judges the numbers of one column, or a single one.
func looksLikeClocks(numbers ...string) likeness {
	const lastHour, earliestShift = 24, 500 // as in 5:00
	most, allRunOn := 0.0, true
	for _, text := range numbers {
		if dottedClock.MatchString(text) && strings.Trim(text, "0.,") != "" {
			return surelyClocks
		}
		x, _ := strconv.ParseFloat(strings.Replace(strings.TrimSuffix(text, "h"), ",", ".", 1), 64)
		most, allRunOn = max(most, x), allRunOn && (x == 0 || runOnClock.MatchString(text))
	}
	switch {
	case most == 0:
		return unlikeClocks
	case most <= lastHour, allRunOn && most >= earliestShift:
		return surelyClocks
	case allRunOn:
		return maybeClocks
	}
	return unlikeClocks
}

// checkNotClocks refuses or doubts a column of moments whose numbers look like clock times. A unit
// in the header settles it, but for "Start (h)" in a calendar, where 6 may well be six o'clock.
func checkNotClocks(t *table.Table, column table.TimeColumn) error {
	if column.Form == table.Span && t.IsCalendar() && t.Holds(column.Column, bareHour.MatchString) {
		column.Form, column.Unit = table.Number, time.Hour
	}
	if column.Form != table.Number || column.Unit != 0 && (column.Unit != time.Hour || !t.IsCalendar()) {
		return nil
	}
	numbers, example := make([]string, len(t.Rows)), t.Rows[0]
	for i, row := range t.Rows {
		if numbers[i] = row.At(column.Column); looksLikeClocks(example.At(column.Column)) < surelyClocks {
			example = row
		}
	}
	switch like := looksLikeClocks(numbers...); {
	case like == surelyClocks && column.Unit == 0:
		return t.BadCell(example, column.Column, "could be a clock time or a time since the start; write clock "+
			"times with a colon, as in 12:00, or name the numbers' unit in the header, as in \"(min)\"")
	case like == surelyClocks:
		t.Doubtf("took the numbers in column %s as hours since the start, and not as clock times; write clock "+
			"times with a colon, or hours with their unit, as in \"6 h\"", t.Title(column.Column))
	case like == maybeClocks && column.Unit == 0:
		t.Doubtf("took the numbers in column %s as times since the start, though they could be clock times; "+
			"write the colon, or name their unit in the header, as in \"(min)\"", t.Title(column.Column))
	}
	return nil
}

package orders

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
)

// This file reads the cells of a table of hours or downtime, and gathers those of each span.

// A when is what some cells say about the start or the end of a span. Any part may be missing.
type when struct {
	at    *float64          // a time of the shop, from a date, a timestamp or a number
	isDay bool              // at is a date without a time of day
	days  calendar.Weekdays // from "Mon-Fri", or from "Fri 22:00"
	clock *time.Duration    // a time of day
}

// with completes a when by another.
func (w when) with(other when) when {
	if w.at == nil {
		w.at, w.isDay = other.at, other.isDay
	}
	w.days, w.clock = cmp.Or(w.days, other.days), cmp.Or(w.clock, other.clock)
	return w
}

// A spanReader has the cells of a table of hours or downtime, as read.
type spanReader struct {
	*shopTable
	clock   calendar.Clock
	whens   map[int][]when    // by column and row
	lengths map[int][]float64 // likewise; -1 for an empty cell
}

var (
	dayAndClock = regexp.MustCompile(`^(\D+?)[,. ]+(\d.*)$`)
	allDay      = regexp.MustCompile(`(?i)^(?:24 ?h(?:ours|rs)?|(?:all|whole|full)[ -]day|ganzt[äa]e?gig)$`)
	bareHour    = regexp.MustCompile(`^(?:[01]?\d|2[0-4])h$`)
	rangeSigns  = regexp.MustCompile(`(?i) ?(?:\p{Pd}|\bto\b|\bbis\b) ?`)
	listSigns   = regexp.MustCompile(`(?i) ?(?:[,;/&+]|\band\b|\bund\b) ?`)
)

// isClosed reports whether a cell has a word such as "closed" in place of a time.
func isClosed(text string) bool { return !cell.HasDigit(text) && role.SenseOf(text) == role.Down }

// clockRanges reads a cell such as "06:00-12:00, 12:30-16:00". It returns nil for any other.
func clockRanges(text string) (ranges [][2]time.Duration) {
	if allDay.MatchString(text) {
		return [][2]time.Duration{{0, cell.Day}}
	}
	for _, part := range listSigns.Split(text, -1) {
		sides := append(rangeSigns.Split(part, 2), "")
		from, isFrom := cell.ParseClock(sides[0])
		to, isTo := cell.ParseClock(sides[1])
		if !isFrom || !isTo {
			return nil
		}
		ranges = append(ranges, [2]time.Duration{from, to})
	}
	return ranges
}

func (r *reader) newSpanReader(t *shopTable) (s *spanReader, err error) {
	s = &spanReader{t, calendar.Clock(r.shop.Clock), map[int][]when{}, map[int][]float64{}}
	for _, column := range t.TimeColumns() {
		c := column.Column
		is := func(of func(table.SpanColumns) int) bool {
			return slices.ContainsFunc(t.spans.Spans, func(span table.SpanColumns) bool { return of(span) == c })
		}
		switch {
		case is(func(span table.SpanColumns) int { return span.Length }):
			s.lengths[c], err = bounds{blank: -1}.read(t.Table, column, s.clock.Unit)
		case !is(func(span table.SpanColumns) int { return span.Ranges }) && t.spans.Ticks[c] == 0:
			s.whens[c], err = s.readWhens(column)
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// readWhens reads a column whose cells may each have another form.
func (s *spanReader) readWhens(column table.TimeColumn) ([]when, error) {
	c, whens := column.Column, make([]when, len(s.Rows))
	ofWholeRow := slices.Contains(s.spans.Days, c)
	// A duration counts from the start of work. But beside days it counts from midnight, and among
	// hours or clock times "6h" is six o'clock, as in French.
	isOnClock := s.clock.Wall && (s.Spec.Name == hoursSpec.Name || column.Form == table.Clock)
	byForm, names := map[table.Form][]int{}, make([]string, len(s.Rows))
	for i, row := range s.Rows {
		text := row.At(c)
		if m := dayAndClock.FindStringSubmatch(text); m != nil && cell.IsClock(m[2]) && cell.IsWeekdays(m[1]) {
			names[i], text = m[1], m[2]
		}
		if d, ok := ParseDuration(text); ok && cell.IsSpan(text) && !allDay.MatchString(text) && !ofWholeRow &&
			(s.spans.Days != nil || isOnClock && bareHour.MatchString(text)) {
			text = cell.SpellClock(d)
		}
		number, notNumber := strconv.ParseUint(text, 10, 16)
		switch clock, isClock := cell.ParseClock(text); {
		case isClock:
			whens[i].clock = &clock
		case table.IsBlank(text), !ofWholeRow && (isClosed(text) || allDay.MatchString(text) && column.IsWall()):
		case cell.IsStamp(text):
			byForm[table.Stamp] = append(byForm[table.Stamp], i)
		case cell.IsWeekdays(text):
			names[i] = text
		case ofWholeRow && notNumber == nil && s.clock.Wall && !s.clock.Dated: // a day's number, as in the releases
			whens[i] = when{at: new(s.clock.Since(time.Time{}.AddDate(0, 0, int(number)))), isDay: true}
		case ofWholeRow:
			return nil, s.BadCell(row, c, "is neither a date like 2025-03-14 nor days of the week like Mon-Fri "+
				"or Sat, Sun; write it so, in a table with nothing else below it")
		case cell.IsSpan(text): // since the start
			byForm[table.Span] = append(byForm[table.Span], i)
		case column.Form == table.Epoch, column.Form == table.Span,
			column.Form == table.Number && cell.IsNumber(text):
			byForm[column.Form] = append(byForm[column.Form], i)
		default:
			return nil, s.BadCell(row, c, "is not a clock time like 06:30 or a timestamp like 2025-03-14 06:30; %s",
				s.Remedy(c))
		}
	}
	days, ambiguous := cell.ParseWeekdays(names...)
	for i, name := range names {
		if whens[i].days = days[i]; name != "" && (days[i] == 0 || ambiguous) {
			return nil, s.BadCell(s.Rows[i], c, "is in a column whose days differ from one language to another; "+
				"write them in full, in one language")
		}
	}
	for _, column.Form = range []table.Form{table.Stamp, table.Epoch, table.Span, table.Number} {
		view := *s.Table
		view.Rows = nil
		for _, i := range byForm[column.Form] {
			view.Rows = append(view.Rows, s.Rows[i])
		}
		times, err := Clock(s.clock).read(&view, column)
		if err != nil {
			return nil, err
		}
		for n, i := range byForm[column.Form] {
			isDay := column.Form == table.Stamp && cell.IsDay(s.Rows[i].At(c))
			// A program writes a date with 00:00:00, but in a column of dates nobody has typed that.
			whens[i] = when{at: &times[n], isDay: isDay || ofWholeRow && times[n] == s.clock.OnDay(times[n], 0)}
		}
	}
	return whens, nil
}

// whenOf joins the cells of some columns in row i.
func (s *spanReader) whenOf(columns []int, i int) (w when) {
	for _, c := range columns {
		w = w.with(s.whens[c][i])
	}
	return w
}

// A spanCells is all that a row says about one span.
type spanCells struct {
	row        sheet.Row
	start, end when
	length     float64 // -1 if it is not given
	columns    table.SpanColumns
	isEmpty    bool // the table has columns for times, and the row has none
}

// cellsOf returns the spans that some columns give in row i, without the row's days. It returns
// none if their cells are empty.
func (s *spanReader) cellsOf(columns table.SpanColumns, i int) (spans []spanCells, err error) {
	row := s.Rows[i]
	if text := row.At(columns.Ranges); !table.IsBlank(text) && !isClosed(text) {
		for _, clocks := range clockRanges(text) {
			start, end := when{days: columns.Days, clock: &clocks[0]}, when{clock: &clocks[1]}
			spans = append(spans, spanCells{row: row, start: start, end: end, length: -1})
		}
		if spans == nil {
			return nil, s.BadCell(row, columns.Ranges, "is not a range of clock times; write it like 06:00-14:00")
		}
		return spans, nil
	}
	span := spanCells{
		row: row, start: s.whenOf(columns.Starts, i), end: s.whenOf(columns.Ends, i),
		length: valueAt(s.lengths[columns.Length], i, -1),
	}
	saysAllDay := func(c int) bool { return allDay.MatchString(row.At(c)) }
	if slices.ContainsFunc(columns.Starts, saysAllDay) && span.start.at == nil {
		span.start.clock, span.end.clock = new(time.Duration(0)), new(cell.Day)
	}
	if span.start == (when{}) && span.end == (when{}) && span.length <= 0 {
		return nil, nil
	}
	return []spanCells{span}, nil
}

// daysOf returns the date or the days of the week that hold for all spans of row i.
func (s *spanReader) daysOf(i int) (days when, err error) {
	days = s.whenOf(s.spans.Days, i)
	for c := range s.Header.Cells {
		switch text := s.Rows[i].At(c); {
		case s.spans.Ticks[c] == 0, table.IsBlank(text), role.IsNo(text), isClosed(text):
		case role.IsYes(text):
			days.days |= s.spans.Ticks[c]
		default:
			return days, s.BadCell(s.Rows[i], c,
				"is neither a tick such as x nor a range such as 06:00-14:00; write one")
		}
	}
	return days, nil
}

// spansOf returns the spans of row i, each with the row's days. A row that has days alone is one
// span of whole days.
func (s *spanReader) spansOf(i int) (spans []spanCells, err error) {
	days, err := s.daysOf(i)
	if err != nil {
		return nil, err
	}
	unticked := len(s.spans.Ticks) > 0 && days == when{}
	for _, columns := range s.spans.Spans {
		some, err := s.cellsOf(columns, i)
		if err != nil {
			return nil, err
		}
		for _, span := range some {
			// A night shift may be booked on the day before its start.
			at := span.start.at
			if at != nil && days.at != nil && (*at < *days.at || *at >= s.clock.AddDays(*days.at, 2)) {
				return nil, s.Errorf(span.row.Line, "%s does not start on its date; give the start as a clock time",
					quoteRow(span.row))
			}
			if span.start, span.columns = span.start.with(days), columns; !unticked || columns.Days != 0 {
				spans = append(spans, span)
			}
		}
	}
	if spans == nil && !unticked {
		spans = []spanCells{{row: s.Rows[i], start: days, length: -1, isEmpty: s.spans.Spans != nil}}
		spans[0].columns.Ranges = -1
	}
	return spans, nil
}

func quoteRow(row sheet.Row) string {
	return cell.Quote(strings.Join(slices.DeleteFunc(slices.Clone(row.Cells), table.IsBlank), ", "))
}

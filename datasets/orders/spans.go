package orders

import (
	"cmp"
	"math/bits"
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

// This file turns the cells of one span of hours or downtime into a rule. Only the cells of its
// own row decide what it means.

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
	byForm, names := map[table.Form][]int{}, make([]string, len(s.Rows))
	for i, row := range s.Rows {
		text := row.At(c)
		if m := dayAndClock.FindStringSubmatch(text); m != nil && cell.IsClock(m[2]) && cell.IsWeekdays(m[1]) {
			names[i], text = m[1], m[2]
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
				"or Sat, Sun; %s", s.Remedy(c))
		case cell.IsSpan(text): // since the start
			byForm[table.Span] = append(byForm[table.Span], i)
		case column.Form == table.Epoch, column.Form == table.Span, column.Form == table.Number:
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
	length     float64    // -1 if it is not given
	sense      role.Sense // that of its headers
	isEmpty    bool       // the table has columns for times, and the row has none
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
	if slices.ContainsFunc(columns.Starts, func(c int) bool { return allDay.MatchString(row.At(c)) }) && span.start.at == nil {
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
			return days, s.BadCell(s.Rows[i], c, "is neither a tick such as x nor a range such as 06:00-14:00; write one")
		}
	}
	return days, nil
}

// rule returns the rule of a span, without its booth.
func (s *spanReader) rule(span spanCells) (calendar.Rule, error) {
	start, end := span.start, span.end
	const maxLength = 366 * cell.Day // of a span that repeats
	var (
		wholeDays = start.clock == nil && (start.at == nil || start.isDay)
		hasEnd    = end != when{} || span.length >= 0
		// Hours past 24 and without a day count on from the first day, as those of releases do.
		countsOn = start.days == 0 && start.clock != nil && (*start.clock > cell.Day ||
			end.clock != nil && *end.clock > cell.Day && (*start.clock == cell.Day || !s.clock.Dated))
		problem string
	)
	switch {
	case start == when{}:
		problem = "has no start; fill it in, or remove the row"
	case !hasEnd && !wholeDays:
		problem = "has no end, so it would last for ever; fill in its end or its duration"
	case !s.clock.Wall && (start.at == nil || start.clock != nil || end.clock != nil):
		problem = "is a time on the clock, but nothing says when work begins; give " + cell.Option("start") +
			", or releases of the same kind"
	case !s.clock.Dated && (start.days != 0 && start.days != calendar.EveryDay || end.days != 0):
		problem = "has days of the week, but the shop's times have no dates; give the releases dates, or " +
			cell.Option("start") + " a date if there are none"
	case start.clock == nil && end.clock != nil && wholeDays && end.at == nil && end.days == 0,
		wholeDays && end == when{} && span.length > 0 && span.length < s.clock.Units(cell.Day):
		problem = "does not say at what time of day it starts; fill that in"
	case start.at == nil && end.at == nil && !countsOn && span.length > s.clock.Units(maxLength):
		problem = "repeats, and lasts for over a year; correct its duration"
	case start.at == nil && end.at == nil && !countsOn:
		return s.weeklyRule(span)
	case start.at == nil && start.days != 0, end.at == nil && end.days != 0:
		problem = "has a date at one end and days of the week at the other; give dates or days at both"
	default:
		return s.datedRule(span)
	}
	return calendar.Rule{}, s.Errorf(span.row.Line, "%s %s", quoteRow(span.row), problem)
}

// weeklyRule returns the rule of a span that has no date.
func (s *spanReader) weeklyRule(span spanCells) (calendar.Rule, error) {
	start, end := span.start, span.end
	rule := calendar.Rule{Days: cmp.Or(start.days, calendar.EveryDay), From: *cmp.Or(start.clock, new(time.Duration))}
	rule.To = *cmp.Or(end.clock, new(cell.Day))
	switch {
	case end.days != 0: // as from "Fri 22:00" to "Mon 06:00"
		if bits.OnesCount8(uint8(rule.Days)) != 1 || bits.OnesCount8(uint8(end.days)) != 1 {
			return rule, s.Errorf(span.row.Line, "%s ends on a day of the week, so it must begin on one day "+
				"and end on one; give each span a row", quoteRow(span.row))
		}
		days := (bits.Len8(uint8(end.days)) - bits.Len8(uint8(rule.Days)) + 7) % 7
		if rule.To += time.Duration(days) * cell.Day; rule.To <= rule.From {
			rule.To += calendar.Week
		}
	case end.clock == nil && span.length >= 0:
		rule.To, rule.Length = rule.From, time.Duration(span.length*float64(s.clock.Unit)).Round(time.Millisecond)
	default:
		for rule.To <= rule.From {
			rule.To += cell.Day
		}
	}
	return rule, nil
}

// datedRule returns the rule of a span that comes once.
func (s *spanReader) datedRule(span spanCells) (rule calendar.Rule, err error) {
	start, end, line := span.start, span.end, span.row.Line
	day := *cmp.Or(start.at, new(0.0))
	if rule.Start = day; start.clock != nil {
		rule.Start = s.clock.OnDay(day, *start.clock)
	}
	switch {
	case end.at != nil && end.clock != nil:
		rule.End = s.clock.OnDay(*end.at, *end.clock)
	case end.at != nil && end.isDay:
		rule.End = s.clock.AddDays(*end.at, 1)
		if start.clock != nil || !start.isDay {
			s.Doubtf("line %d starts at a time of day and ends on a date, which was taken to include that "+
				"whole day; write the time of its end", line)
		}
	case end.at != nil:
		// Two dates that a program has written with 00:00:00 would be no span at all.
		if rule.End = *end.at; rule.End == rule.Start && s.clock.Dated && rule.End == s.clock.OnDay(day, 0) {
			rule.End = s.clock.AddDays(day, 1)
		}
	case end.clock != nil:
		// The clock's times are compared, since both may fall in an hour that is skipped.
		from, to := *cmp.Or(start.clock, new(calendar.TimeOfDay(s.clock.Time(day)))), *end.clock
		for to <= from {
			to += cell.Day
		}
		rule.End = s.clock.OnDay(day, to)
	case span.length >= 0:
		rule.End = rule.Start + span.length
	default:
		rule.End = s.clock.AddDays(day, 1)
	}
	problem := ""
	switch weekday := s.clock.Time(day).Weekday(); {
	case rule.Start < 0 && !s.clock.Wall:
		problem = "has a negative start; times count from 0"
	case rule.End < rule.Start:
		problem = "ends before its start; correct one of them"
	case start.days != 0 && !start.days.Has(weekday):
		problem = "has a date that is a " + weekday.String() + ", and other days of the week; correct one of them"
	case bits.OnesCount8(uint8(start.days)) > 1 && rule.End > s.clock.AddDays(rule.Start, 1):
		problem = "has both a period and days of the week; give days alone for every week, or a row for each date"
	default:
		return rule, nil
	}
	return rule, s.Errorf(line, "%s %s", quoteRow(span.row), problem)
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
			if at := span.start.at; at != nil && days.at != nil && (*at < *days.at || *at >= s.clock.AddDays(*days.at, 2)) {
				return nil, s.Errorf(span.row.Line, "%s does not start on its date; give the start as a clock time",
					quoteRow(span.row))
			}
			if span.start, span.sense = span.start.with(days), columns.Sense; !unticked || columns.Days != 0 {
				spans = append(spans, span)
			}
		}
	}
	if spans == nil && !unticked {
		spans = []spanCells{{row: s.Rows[i], start: days, length: -1, isEmpty: s.spans.Spans != nil}}
	}
	return spans, nil
}

func quoteRow(row sheet.Row) string {
	return cell.Quote(strings.Join(slices.DeleteFunc(slices.Clone(row.Cells), table.IsBlank), ", "))
}

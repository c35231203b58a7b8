package table

import (
	"regexp"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/calendar"
)

// This file finds the columns of a table of hours or downtime.

// A Layout says which columns give the spans of time in each row.
type Layout struct {
	Days  []int                     // of dates or days of the week, which hold for the whole row
	Ticks map[int]calendar.Weekdays // the columns called Mon, Tue and so on, in which a row's days are ticked
	Spans []SpanColumns             // none if the rows are whole days
}

// SpanColumns are the columns of one span in each row. A table may have several, such as a
// shift and its break.
type SpanColumns struct {
	Sense        role.Sense // as far as the headers say
	Starts, Ends []int      // a moment may have its day in one column and its time in another
	Length       int        // the column of the duration, or -1
	Ranges       int        // a column of cells such as 06:00-14:00, in place of the others; or -1

	Days calendar.Weekdays // those that head the column of Ranges
}

// NewCalendar is [New] for a table of hours or downtime, which has no column that it must have.
// Its key is the one of some roles that a header names best.
func NewCalendar(s *sheet.Sheet, spec *Spec, o Options) (*Table, error) {
	best, bestRank := spec, role.None
	for _, key := range []*role.Role{role.SpanStart, role.SpanDate, role.SpanDays, role.Shift, role.Booth} {
		keyed := *spec
		others := slices.DeleteFunc(slices.Clone(spec.Roles), func(r *role.Role) bool { return r == key })
		keyed.Roles = append([]*role.Role{key}, others...)
		if _, rank := keyed.FindHeader(s.Rows, o); max(rank, role.Plain) < bestRank {
			best, bestRank = &keyed, max(rank, role.Plain)
		}
	}
	return New(s, best, o)
}

// rangeLike matches what is meant as a range of clock times, whether or not it is well written.
var rangeLike = regexp.MustCompile(
	`(?i)^\d\d?(?:[:.h]?\d\d)?(?::\d\d)? ?(?:[ap]m)? ?(?:\p{Pd}|to|bis) ?\d[^-]*(?:$|[,;/])`)

// IsRange reports whether a cell is meant as a range of clock times, such as 06:00-14:00.
func IsRange(text string) bool { return rangeLike.MatchString(text) && !cell.IsStamp(text) }

func isRangeOrWord(text string) bool { return IsRange(text) || !cell.HasDigit(text) } // such as "closed"

// NamesTime reports whether a cell has a date, days of the week, a clock time or a range of them.
func NamesTime(text string) bool {
	return cell.IsClock(text) || cell.IsStamp(text) || IsRange(text) || cell.IsWeekdays(text)
}

// hasSome reports whether some cell of a column is of a kind.
func (t *Table) hasSome(column int, is func(string) bool) bool {
	return slices.ContainsFunc(t.Rows, func(r sheet.Row) bool { return is(r.At(column)) })
}

// Layout finds the columns of the spans, and records that they are used.
func (t *Table) Layout() Layout {
	l := Layout{Ticks: map[int]calendar.Weekdays{}}
	// A single header such as "Do" or "To" may be no day, but three are.
	headerDays, _ := cell.ParseWeekdays(t.Header.Cells...)
	isNoDay := func(days calendar.Weekdays) bool { return days == 0 }
	byDay := len(slices.DeleteFunc(slices.Clone(headerDays), isNoDay)) >= 3
	for c, header := range t.Header.Cells {
		switch {
		case c == t.Column(role.SpanDays) || c == t.Column(role.SpanDate):
		case t.hasSome(c, IsRange) && (t.Holds(c, isRangeOrWord) || headerDays[c] != 0):
			t.used[c] = role.SpanStart
			l.Spans = append(l.Spans,
				SpanColumns{Sense: role.SenseOf(header), Length: -1, Ranges: c, Days: headerDays[c]})
		case byDay && headerDays[c] != 0:
			l.Ticks[c], t.used[c] = headerDays[c], role.SpanDays
		}
	}
	for _, sense := range []role.Sense{role.Unsaid, role.Working, role.Down} {
		l.Spans = append(l.Spans, t.pairColumns(sense)...)
	}
	for c := range t.Header.Cells {
		_, hasRole := t.ranks[c]
		// Under any other header, as "Holiday" or "Applies on", the cells must speak for themselves.
		isDates := !hasRole && len(l.Spans) == 0 && !t.Has(role.SpanDate) && len(l.Days) == 0 &&
			t.Holds(c, cell.IsStamp)
		isDays := !hasRole && !t.Has(role.SpanDays) && t.Columns[t.Spec.Prefix+role.SpanDays.Name] == "" &&
			!role.Kind.Fits(t.Header.At(c)) && !role.Reason.Fits(t.Header.At(c)) && t.Holds(c, isNamedDay)
		switch {
		case t.used[c] != nil:
		case c == t.Column(role.SpanDate) || isDates:
			l.Days, t.used[c] = append(l.Days, c), role.SpanDate
		case c == t.Column(role.SpanDays) || isDays:
			l.Days, t.used[c] = append(l.Days, c), role.SpanDays
		}
	}
	return l
}

// isNamedDay leaves out "weekend" and "daily", which may only describe a row.
func isNamedDay(text string) bool { return cell.IsWeekdays(text) && !cell.IsGroupOfDays(text) }

// pairColumns returns the spans whose headers have one sense. The first start goes with the
// first end, and so on. Columns of days go with every pair of clock times.
func (t *Table) pairColumns(sense role.Sense) (spans []SpanColumns) {
	split := func(r *role.Role) (days, times []int) {
		for _, c := range slices.Sorted(slices.Values(t.columns[r])) {
			outranked := t.ranks[c] == role.Weak && t.Rank(r) < role.Weak && t.hasSome(t.Column(r), cell.IsClock)
			switch {
			case t.used[c] != nil || outranked || t.senseOfColumn(c) != sense:
			case t.HoldsDays(c) || t.Holds(c, cell.IsWeekdays):
				days = append(days, c)
			default:
				times = append(times, c)
			}
		}
		if len(times) == 0 {
			return nil, days
		}
		return days[:min(len(days), 1)], times
	}
	startDays, starts := split(role.SpanStart)
	endDays, ends := split(role.SpanEnd)
	_, lengths := split(role.SpanLength)
	hasOnlyDays := (t.Has(role.SpanDate) || t.Has(role.SpanDays)) && !t.Has(role.SpanStart)
	if hasOnlyDays && sense == role.Unsaid && len(ends)+len(lengths) > 0 {
		starts = []int{-1} // the row's date is the start
	}
	for i, start := range starts {
		span := SpanColumns{Sense: sense, Starts: append(slices.Clone(startDays), start), Length: -1, Ranges: -1}
		if i < len(ends) {
			span.Ends = append(slices.Clone(endDays), ends[i])
		}
		if i < len(lengths) {
			span.Length = lengths[i]
		}
		span.Starts = slices.DeleteFunc(span.Starts, func(c int) bool { return c < 0 })
		for r, columns := range map[*role.Role][]int{
			role.SpanStart: span.Starts, role.SpanEnd: span.Ends, role.SpanLength: {span.Length},
		} {
			for _, c := range columns {
				t.used[c] = r
			}
		}
		spans = append(spans, span)
	}
	delete(t.used, -1)
	return spans
}

// senseOfColumn returns what a header says of its span. In a table with one start, the only end
// or duration goes with it whatever its own words, as in "open, closed" and "start, downtime (min)".
func (t *Table) senseOfColumn(c int) role.Sense {
	closers := t.columns[role.SpanEnd]
	if len(closers) == 0 {
		closers = t.columns[role.SpanLength]
	}
	if len(t.columns[role.SpanStart]) == 1 && slices.Equal(closers, []int{c}) {
		c = t.Column(role.SpanStart)
	}
	return role.SenseOf(t.Header.At(c))
}

// TimeColumns returns the columns of a layout, each with the most telling form among its cells.
func (t *Table) TimeColumns() (columns []TimeColumn) {
	for c := range t.Header.Cells {
		column := TimeColumn{Column: c, Date: -1}
		switch r := t.used[c]; {
		case r == nil || r == role.Booth || r == role.Zone:
			continue
		case t.hasSome(c, cell.IsStamp) || t.hasSome(c, isNamedDay) || r == role.SpanDays:
			column.Form = Stamp
		case r != role.SpanLength && t.hasSome(c, isEpoch):
			column.Form = Epoch
		case t.hasSome(c, NamesTime):
			column.Form = Clock
		case t.hasSome(c, cell.IsSpan):
			column.Form = Span
		default:
			column.Unit = t.UnitOf(r, c).Time
		}
		columns = append(columns, column)
	}
	return columns
}

// IsCalendar reports whether the table is one of hours or of downtime.
func (t *Table) IsCalendar() bool { return slices.Contains(t.Spec.Roles, role.SpanDays) }

package table

import (
	"math"
	"slices"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/calendar"
)

const joinRemedy = "to join two columns, give --release-column DATE+TIME"

// A Form is the way in which a column writes its times.
type Form int

// The forms of a time.
const (
	Number Form = iota // 12.5, in the unit that the header names, if any
	Span               // 10 min
	Clock              // 06:30
	Stamp              // 2025-03-14 06:30, in one column or in two
	Epoch              // 1741932000, counted from 1970
)

// A TimeColumn is a column of moments or durations that has not been read yet.
type TimeColumn struct {
	Column int // -1 if the table has none
	Date   int // the column that dates its clock times, or -1
	Form   Form
	Unit   time.Duration // of a Number, if the header names it
}

// IsWall reports whether the times are those of a clock on the wall.
func (c TimeColumn) IsWall() bool { return c.Column >= 0 && c.Form >= Clock }

// UseTimes is [Table.Use] for a role of moments or durations.
func (t *Table) UseTimes(r *role.Role) (TimeColumn, error) {
	c := TimeColumn{Column: t.Column(r), Date: -1}
	if r.Content == role.Moment {
		c.Column, c.Date = t.momentColumns(r)
	}
	if c.Column < 0 {
		return c, nil
	}
	filled, _ := t.Filled(c.Column)
	switch {
	case c.Date >= 0:
		c.Form, t.used[c.Date] = Stamp, r
	case filled.Holds(c.Column, cell.IsClock):
		c.Form = Clock
	case r.Content == role.Moment && filled.Holds(c.Column, cell.IsStamp):
		c.Form = Stamp
	case r.Content == role.Moment && filled.Holds(c.Column, isEpoch):
		c.Form = Epoch
	case filled.Holds(c.Column, cell.IsSpan):
		c.Form = Span
	default:
		if unit := t.UnitOf(r, c.Column); !unit.Rate {
			c.Unit = unit.Time
		}
	}
	return c, t.use(r, c.Column)
}

// momentColumns returns the column of a role and, if that has clock times, the
// column of their dates. Either is -1 if there is none.
func (t *Table) momentColumns(r *role.Role) (column, date int) {
	found, chosen := slices.Clone(t.columns[r]), t.Columns[t.Spec.Prefix+r.Name]
	if chosen != "" && len(found) != 1 {
		found = append(found, -1, -1)
		return found[0], found[1]
	}
	var dates []int
	for c, h := range prepare(t.Header) {
		_, taken := t.ranks[c]
		switch {
		case taken:
		case role.Date.Rank(h) != role.None && r != role.Due: // A bare date is the release's.
			t.Calculate(t.Rows, []int{c})
			dates = append(dates, c)
			// A bare day, or a week number as in "2003 38 3", says too little about arrival.
			if r == role.Release && t.Holds(c, cell.IsStamp) && !t.HoldsDays(c) {
				found = append(found, c)
			}
		case chosen != "" && r.Rank(h) != role.None:
			found = append(found, c)
		}
	}
	if len(found) == 0 {
		return -1, -1
	}
	column = found[0]
	if t.HoldsDays(column) {
		if i := slices.IndexFunc(found, func(c int) bool { return t.Holds(c, cell.IsClock) }); i >= 0 {
			return found[i], column
		}
	} else if t.Holds(column, cell.IsClock) {
		dates = append(slices.DeleteFunc(found, func(c int) bool { return !t.HoldsDays(c) }), dates...)
		// A date that never changes is needed only for its own sake, so it may be unreadable.
		if i := slices.IndexFunc(dates, func(c int) bool { return t.Varies(c) || t.isPlainDate(c) }); i >= 0 {
			return column, dates[i]
		}
	}
	return column, -1
}

// isPlainDate reports whether the first cell of a column is a date with one meaning.
func (t *Table) isPlainDate(column int) bool {
	dmy, isDMY := cell.ParseStamp(t.Rows[0].At(column), t.DateOrder != "mdy")
	mdy, isMDY := cell.ParseStamp(t.Rows[0].At(column), t.DateOrder == "dmy")
	return isDMY != isMDY || isDMY && dmy.Equal(mdy)
}

// HoldsDays reports whether a column has dates, and no time of day in them.
func (t *Table) HoldsDays(column int) bool {
	return t.Holds(column, cell.IsStamp) && !slices.ContainsFunc(t.Rows, func(r sheet.Row) bool {
		text, _ := cell.CutZone(r.At(column))
		stamp, ok := cell.ParseStamp(text, true)
		if !ok {
			stamp, ok = cell.ParseStamp(text, false)
		}
		return ok && !stamp.Equal(calendar.Midnight(stamp, stamp.Location()))
	})
}

// OtherTimes points out the columns of dates or times that have no role, as the
// end of a note.
func (t *Table) OtherTimes(used int, remedy string) string {
	columns := slices.DeleteFunc(t.Free(), func(c int) bool {
		return c == used || !t.Holds(c, cell.IsStamp) && !t.Holds(c, cell.IsClock) || !t.Varies(c)
	})
	if len(columns) == 0 {
		return ""
	}
	return "; left the dates or times in " + cell.Some(columns, t.Title) + " unused (" + remedy + ")"
}

// Moments reads a column of the form Stamp or Epoch, in which every row has a value.
func (t *Table) Moments(c TimeColumn) ([]time.Time, error) {
	if c.Date >= 0 {
		return t.datedClocks(c.Date, c.Column)
	}
	if c.Form == Epoch {
		return t.epochs(c.Column)
	}
	times, err := t.stamps(c.Column)
	first := -1 // of the rows that have a zone or a time of day, since a date alone needs no zone
	for i, stamp := range times {
		zoned := stamp.Location() != cell.NoZone
		if _, offset := stamp.Zone(); zoned && !slices.Contains(t.Offsets, offset) {
			t.Offsets = append(t.Offsets, offset)
		}
		switch {
		case first >= 0 && zoned == (times[first].Location() != cell.NoZone):
		case !zoned && cell.IsDay(t.Rows[i].At(c.Column)):
		case first < 0:
			first = i
		default:
			return nil, t.BadCell(t.Rows[i], c.Column, "cannot be compared with line %d, as only one has a "+
				"time zone; give a zone in every row or in none", t.Rows[first].Line)
		}
	}
	return times, err
}

// Arrivals is [Table.Moments] for times that come roughly in order, so that clock
// times alone will do, and a step backwards may mean that midnight has passed.
func (t *Table) Arrivals(c TimeColumn) ([]time.Time, error) {
	if c.Form == Clock {
		return t.undatedClocks(c.Column)
	}
	times, err := t.Moments(c)
	switch {
	case err != nil:
		return nil, err
	case c.Date >= 0:
		// A night shift is often booked on the day that it began.
		if i := shiftPastMidnight(times); i > 0 {
			return nil, t.BadCell(t.Rows[i], c.Column, "follows %s on the same date; if it is past midnight "+
				"give it the next date, and if not, sort the rows by time",
				cell.Quote(t.Rows[i-1].At(c.Column)))
		}
	case t.HoldsDays(c.Column):
		t.Notef("the releases have no time of day: each day's trucks arrive together at midnight%s",
			t.OtherTimes(c.Column, joinRemedy))
	}
	return times, nil
}

// parseEpoch reads a time from 2000 to 2100, as seconds since 1970 or as their
// thousandths, millionths or billionths. The four ranges do not overlap.
func parseEpoch(text string) (time.Time, bool) {
	const year2000, year2100 = 946_684_800, 4_102_444_800
	x, ok := cell.Point.Parse(text)
	if !ok {
		x, ok = cell.Comma.Parse(text)
	}
	for scale := 1.0; ok && scale <= 1e9; scale *= 1000 {
		if seconds := x / scale; year2000 <= seconds && seconds < year2100 {
			return time.UnixMilli(int64(math.Round(seconds * 1000))).UTC(), true
		}
	}
	return time.Time{}, false
}

func isEpoch(text string) bool {
	_, ok := parseEpoch(text)
	return ok
}

func (t *Table) epochs(column int) ([]time.Time, error) {
	times := readColumn(t.Rows, column, parseEpoch)
	if good := len(times); good < len(t.Rows) {
		return nil, t.BadCell(t.Rows[good], column,
			"is not a time since 1970, as the other rows are; %s", t.Remedy(column))
	}
	t.Notef("read the numbers in column %s as times since 1970, in UTC", t.Title(column))
	return times, nil
}

// Lengths reads a column of the form Number, Span or Clock as multiples of a unit.
// Numbers stay as they are unless both the header and the caller name a unit.
func (t *Table) Lengths(c TimeColumn, unit time.Duration) ([]float64, error) {
	if c.Form == Number {
		values, err := t.Numbers(c.Column, t.Remedy(c.Column))
		if err == nil && c.Unit != 0 && unit != 0 && c.Unit != unit {
			for i, x := range values {
				values[i] = x * float64(c.Unit) / float64(unit)
			}
		}
		return values, err
	}
	values := readColumn(t.Rows, c.Column, func(text string) (float64, bool) {
		if clock, ok := cell.ParseClock(text); ok {
			return float64(clock) / float64(unit), true
		}
		seconds, ok := cell.ParseSpan(text)
		return seconds / unit.Seconds(), ok || text == "0"
	})
	if good := len(values); good < len(t.Rows) {
		return nil, t.BadCell(t.Rows[good], c.Column,
			"is not a duration like 0:10 or 10 min, as the other rows are; %s", t.Remedy(c.Column))
	}
	if c.Form == Clock {
		t.Notef("read the durations in column %s as hours and minutes", t.Title(c.Column))
	}
	return values, nil
}

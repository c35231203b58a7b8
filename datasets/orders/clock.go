package orders

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
	"dtalab/internal/fault"
)

// This file starts the shop's clock, and reads moments by it.

// clockAt returns the clock whose time 0 is a moment that was read from a cell.
func clockAt(origin time.Time, unit time.Duration) Clock {
	// Clock times alone, and day numbers, count from the zero Time.
	c := Clock{Unit: unit, Origin: origin, Wall: true, Dated: origin.Year() > 1000}
	if c.Zoned = c.Dated && origin.Location() != cell.NoZone; !c.Zoned {
		c.Origin = origin.UTC()
	}
	return c
}

// clockAt is the function of that name for the shop's unit and zone.
func (r *reader) clockAt(origin time.Time) Clock {
	c := clockAt(origin, r.shop.Clock.Unit)
	if c.Dated && r.shop.Zone != "" {
		zone, _ := calendar.LoadZone(r.shop.Zone) // as it was when it was chosen
		c.Origin, c.Zoned = localise(origin, zone).In(zone), true
	}
	return c
}

// setOrigin starts the clock at Options.Start, or else at the earliest of some releases. There
// are none unless they are on a wall clock.
func (r *reader) setOrigin(releases []time.Time) error {
	c := &r.shop.Clock
	if releases != nil {
		*c = r.clockAt(slices.MinFunc(releases, time.Time.Compare))
	}
	if r.Start != "" {
		if err := r.moveToStart(releases); err != nil {
			return err
		}
		r.list.Notef("time 0 is %s (--start) and the unit of time is %s (--unit); what is released earlier "+
			"waits for it", c.Format(0), cell.SpellUnit(c.Unit))
	}
	if r.shop.Zone != "" && c.Dated {
		r.list.Notef("the shop's clocks are those of %s (--zone)", r.shop.Zone)
	} else if r.shop.Zone != "" {
		r.list.Notef("the times have no dates, so the zone %s has no effect", r.shop.Zone)
		r.shop.Zone = ""
	}
	return nil
}

// moveToStart makes Options.Start the origin. It moves releases without dates to the next day
// if that is nearer to it.
func (r *reader) moveToStart(releases []time.Time) error {
	c := &r.shop.Clock
	start, ok := parseMoment(r.Start, r.DateOrder)
	switch given := r.clockAt(start); {
	case !ok:
		return fault.Inputf("%s is %s; give a clock time such as 06:00, or a timestamp such as "+
			"2025-03-14 06:00", cell.Option("start"), cell.Quote(r.Start))
	case releases == nil:
		*c = given
	case !given.Dated:
		first, last := c.Origin, slices.MaxFunc(releases, time.Time.Compare)
		clock := start.Sub(time.Time{})
		c.Origin = calendar.OnDay(first, clock, first.Location())
		switch late := c.Origin.Sub(first); {
		case c.Dated && late > cell.Day/2: // Of the days round the first release, the one before is nearer.
			c.Origin = calendar.OnDay(first, clock-cell.Day, first.Location())
		case !c.Dated && clock < cell.Day && cell.Day-late < c.Origin.Sub(last): // 22:00, and then 00:10
			for i := range releases {
				releases[i] = releases[i].Add(cell.Day)
			}
			r.list.Notef("took the releases to be on the day after the start; give them dates if they are not")
		}
	case !c.Dated || given.Zoned && !c.Zoned:
		return fault.Inputf("%s is %s, but the releases have no date or no time zone; write it "+
			"as they are written", cell.Option("start"), cell.Quote(r.Start))
	case r.shop.Zone != "":
		*c = given
	default:
		c.Origin = localise(start, c.Origin.Location())
	}
	return nil
}

// parseMoment reads a clock time or a timestamp that a user typed.
func parseMoment(typed, dateOrder string) (at time.Time, ok bool) {
	text, zone := cell.CutZone(cell.Tidy(typed))
	offset, settled := cell.ZoneOffset(zone, nil)
	if clock, ok := cell.ParseClock(text); ok {
		return time.Time{}.Add(clock), true
	}
	dmy, isDMY := cell.ParseStamp(text+offset, dateOrder != "mdy")
	mdy, isMDY := cell.ParseStamp(text+offset, dateOrder == "dmy")
	if zone != "" && !settled || isDMY && isMDY && !dmy.Equal(mdy) {
		return at, false
	}
	if isDMY {
		return dmy, true
	}
	return mdy, isMDY
}

// Parse is the reverse of [Clock.Format]. It also takes a duration since the start, and as a time
// of the shop a plain number that does not look like a clock time. A time of day alone is taken
// as the one that is nearest to the span from one time to another. If the span has it twice, it
// is the first, and guessed is true.
func (c Clock) Parse(text string, from, to float64) (t float64, guessed bool, err error) {
	tidy := cell.Tidy(text)
	if x, ok := cell.Point.Parse(tidy); ok && !strings.Contains(text, ",") {
		if c.Wall && looksLikeClocks(tidy) >= surelyClocks {
			return 0, false, fault.Inputf("%s could be a clock time or a time since the start; write a clock time "+
				"with a colon, as in 12:00, or a time since the start with its unit, as in 90min", cell.Quote(text))
		}
		return x, false, nil
	}
	if d, ok := ParseDuration(tidy); ok && c.Unit != 0 && !cell.IsClock(tidy) {
		return calendar.Clock(c).Units(d), false, nil
	}
	at, ok := parseMoment(text, "")
	clock := at.Sub(time.Time{})
	switch kind := clockAt(at, c.Unit); {
	case !ok || !c.Wall || kind.Dated && !c.Dated || kind.Zoned && !c.Zoned:
		return 0, false, fault.Inputf("%s is not a time as this shop has them; write it like %s",
			cell.Quote(text), c.Format(30))
	case !kind.Dated && clock < cell.Day && !strings.Contains(cell.Simple(text), "day"):
		t = c.nearest(c.onFirstDay(clock), from, to)
		return t, calendar.Clock(c).AddDays(t, 1) <= to, nil
	case c.Dated && !kind.Dated:
		return c.onFirstDay(clock), false, nil
	}
	return c.since(at), false, nil
}

// nearest moves a time by whole days, to the first that is in or nearest to a span. The
// hour before the span counts as part of it.
func (c Clock) nearest(t, from, to float64) float64 {
	day := c.day()
	from -= max((day-(to-from))/2, day/24)
	return calendar.Clock(c).AddDays(t, int(math.Ceil((from-t)/day)))
}

// localise takes a moment that names no zone to be in a zone.
func localise(at time.Time, zone *time.Location) time.Time {
	if at.Location() != cell.NoZone {
		return at
	}
	return calendar.OnDay(at, calendar.TimeOfDay(at), zone)
}

// since returns the time of the shop for a moment.
func (c Clock) since(at time.Time) float64 {
	return calendar.Clock(c).Since(localise(at, c.Origin.Location()))
}

// day returns the length of a day in the clock's unit.
func (c Clock) day() float64 { return calendar.Clock(c).Units(cell.Day) }

// onFirstDay returns the time of the shop for a clock time on the day of its origin.
func (c Clock) onFirstDay(clock time.Duration) float64 { return calendar.Clock(c).OnDay(0, clock) }

// couldBeDates reports whether numbers are all dates within a year of the origin, as a
// spreadsheet counts days, or as YYMMDD.
func (c Clock) couldBeDates(numbers []float64) bool {
	spreadsheetEpoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	isNear := func(at time.Time) bool { return at.Sub(c.Origin).Abs() < 366*cell.Day }
	return c.Dated && !slices.ContainsFunc(numbers, func(x float64) bool {
		packed, err := time.Parse("060102", strconv.FormatFloat(x, 'f', -1, 64))
		counted := x > 0 && x < 1e5 && isNear(spreadsheetEpoch.AddDate(0, 0, int(x)))
		return !counted && (err != nil || !isNear(packed))
	})
}

// read returns the times of a column in which every row has a value. It puts clock
// times without a date on the day of the origin.
func (c Clock) read(t *table.Table, column table.TimeColumn) ([]float64, error) {
	switch {
	case len(t.Rows) == 0:
		return nil, nil
	case column.Form != table.Number && c.Unit == 0, column.IsWall() && !c.Wall:
		return nil, t.BadCell(t.Rows[0], column.Column, "is a time on the clock, but nothing says when work "+
			"begins; give %s, or releases of the same kind", cell.Option("start"))
	case !column.IsWall():
		times, err := t.Lengths(column, c.Unit)
		if err == nil && column.Form == table.Number && column.Unit == 0 && c.couldBeDates(times) {
			return nil, t.BadCell(t.Rows[0], column.Column,
				"looks like a number for a date; format the column as dates or times and save "+
					"again, or name the numbers' unit in the header, as in \"(min)\"")
		}
		if err == nil && c.Wall {
			err = checkNotClocks(t, column)
		}
		return times, err
	}
	times := make([]float64, 0, len(t.Rows))
	if column.Form == table.Clock {
		clocks, err := t.Clocks(column.Column)
		for _, clock := range clocks {
			times = append(times, c.onFirstDay(clock))
		}
		return times, err
	}
	moments, err := t.Moments(column)
	if err != nil {
		return nil, err
	}
	isZoned := func(at time.Time) bool { return at.Location() != cell.NoZone }
	firstZoned := max(slices.IndexFunc(moments, isZoned), 0)
	switch kind := clockAt(moments[firstZoned], c.Unit); {
	case kind.Dated != c.Dated:
		return nil, t.BadCell(t.Rows[0], column.Column, "cannot be compared with the start of work, %s, as "+
			"only one has a date; give dates in both or in neither", c.Format(0))
	case kind.Zoned && !c.Zoned:
		return nil, t.BadCell(t.Rows[0], column.Column,
			"cannot be compared with the start of work, %s, as only one has a time zone; "+
				"give a zone in both or in neither, or name the shop's with %s", c.Format(0), cell.Option("zone"))
	case c.Zoned && !kind.Zoned && c.Origin.Location().String() == "": // a bare offset
		t.Notef("took the times in column %s to be in the zone of the start, %s",
			t.Title(column.Column), c.Format(0))
	}
	for _, at := range moments {
		times = append(times, c.since(at))
	}
	return times, nil
}

// ParseDuration reads a length of time with its units, such as "15m", "90 min" or "1h 30m".
func ParseDuration(text string) (time.Duration, bool) {
	if d, err := time.ParseDuration(text); err == nil {
		return d, d >= 0
	}
	seconds, ok := cell.ParseSpan(cell.Tidy(text))
	return time.Duration(math.Round(seconds * 1e9)), ok && seconds < math.MaxInt64/1e9
}

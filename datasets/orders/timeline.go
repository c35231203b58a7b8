package orders

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
	"dtalab/internal/fault"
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
	for _, spec := range shopSpecs {
		for _, t := range r.others[spec] {
			keys = append(keys, timeKey{t.Table, role.Length}, timeKey{t.Table, role.Start},
				timeKey{t.Table, role.End}, timeKey{t.Table, role.PaintTime})
		}
	}
	var named time.Duration
	spelt := false
	for _, key := range keys {
		c, err := key.table.UseTimes(key.role)
		if err != nil {
			return err
		}
		if !r.Details {
			c.Unit = 0 // In a bare order list, numbers are steps whatever the header says.
		}
		if c.Column >= 0 {
			r.times[key], named, spelt = c, cmp.Or(named, c.Unit), spelt || c.Form != table.Number
		}
	}
	r.shareDateOrder(keys)
	release := r.timeColumn(r.list, role.Release)
	switch {
	case spelt:
		r.shop.Clock.Unit = cmp.Or(r.Step, time.Minute)
	case r.Start != "":
		r.shop.Clock.Unit = cmp.Or(r.Step, named, time.Minute)
	case named != 0 || r.unitOfRates() != 0:
		r.shop.Clock.Unit = cmp.Or(r.Step, named, r.unitOfRates())
	case r.Step != 0 && release.Column >= 0:
		return r.list.Errorf(r.list.Header.Line,
			"column %s has numbers, which count as steps; leave out %s and give the shop's "+
				"times in their unit, or write them as clock times", r.list.Title(release.Column),
			cell.Option("step"))
	}
	if unit := r.shop.Clock.Unit; unit != 0 && (len(r.times) > 1 || !release.IsWall()) {
		r.list.Notef("times count in steps of %s (--step), and so does a plain number whose "+
			"header names no unit", cell.SpellUnit(unit))
	}
	return nil
}

// shareDateOrder has all columns of dates read in one order of day and month. A column
// that leaves the order open takes it from one that does not.
func (r *reader) shareDateOrder(keys []timeKey) {
	keys = slices.DeleteFunc(slices.Clone(keys), func(key timeKey) bool {
		return r.times[key].Form < table.Stamp
	})
	if len(keys) < 2 && r.Start == "" {
		return
	}
	order := r.DateOrder
	for _, key := range keys {
		if order == "" {
			order = key.table.DateOrderOf(r.times[key])
		}
	}
	for _, key := range keys {
		key.table.DateOrder, key.table.Compared = order, true
	}
	if order != r.DateOrder {
		r.list.Notef("read all dates in the order %s, which some of them need (--date-order)",
			order)
	}
}

// clockAt returns the clock whose time 0 is a moment that was read from a cell.
func clockAt(origin time.Time, unit time.Duration) Clock {
	// Clock times alone, and day numbers, count from the zero Time.
	c := Clock{Unit: unit, Origin: origin, Wall: true, Dated: origin.Year() > 1000}
	if c.Zoned = c.Dated && origin.Location() != cell.NoZone; !c.Zoned {
		c.Origin = origin.UTC()
	}
	return c
}

// setOrigin starts the clock at Options.Start, or else at the earliest release, which
// is nil if the releases are not on a wall clock.
func (r *reader) setOrigin(earliest *time.Time) error {
	c := &r.shop.Clock
	if earliest != nil {
		*c = clockAt(*earliest, c.Unit)
	}
	if r.Start == "" {
		return nil
	}
	start, ok := parseMoment(r.Start, r.DateOrder)
	switch given := clockAt(start, c.Unit); {
	case !ok:
		return fault.Inputf("%s is %s; give a clock time such as 06:00, or a timestamp such as "+
			"2025-03-14 06:00", cell.Option("start"), cell.Quote(r.Start))
	case earliest == nil:
		*c = given
	case !given.Dated:
		// Of the days round the first release, take the one that puts the start nearest to it.
		origin := calendar.Midnight(c.Origin, c.Origin.Location()).Add(start.Sub(time.Time{}))
		if origin.Sub(c.Origin) > cell.Day/2 && c.Dated {
			origin = origin.Add(-cell.Day)
		}
		c.Origin = origin
	case !c.Dated || given.Zoned && !c.Zoned:
		return fault.Inputf("%s is %s, but the releases have no date or no time zone; write it "+
			"as they are written", cell.Option("start"), cell.Quote(r.Start))
	default:
		c.Origin = c.localise(start)
	}
	r.list.Notef("step 0 is %s (--start) and a step lasts %s (--step); what is released earlier "+
		"waits for it", c.Format(0), cell.SpellUnit(c.Unit))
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

// Parse is the reverse of [Clock.Format]. It also takes a plain number as a time of
// the shop. A time of day alone is taken as the one that is nearest to the span from one
// time to another. If the span has it twice, it is the first, and guessed is true.
func (c Clock) Parse(text string, from, to float64) (t float64, guessed bool, err error) {
	if x, ok := cell.Point.Parse(cell.Tidy(text)); ok && !strings.Contains(text, ",") {
		return x, false, nil
	}
	at, ok := parseMoment(text, "")
	clock := at.Sub(time.Time{})
	switch kind := clockAt(at, c.Unit); {
	case !ok || !c.Wall || kind.Dated && !c.Dated || kind.Zoned && !c.Zoned:
		return 0, false, fault.Inputf("%s is not a time as this shop has them; write it like %s",
			cell.Quote(text), c.Format(30))
	case !kind.Dated && clock < cell.Day && !strings.Contains(cell.Simple(text), "day"):
		t = c.nearest(c.onFirstDay(clock), from, to)
		return t, t+c.day() <= to, nil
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
	return t + float64(math.Ceil((from-t)/day)*day)
}

// localise takes a moment that names no zone to be in the clock's.
func (c Clock) localise(at time.Time) time.Time {
	if at.Location() != cell.NoZone {
		return at
	}
	return calendar.Midnight(at, c.Origin.Location()).Add(at.Sub(calendar.Midnight(at, cell.NoZone)))
}

// since returns the time of the shop for a moment.
func (c Clock) since(at time.Time) float64 { return calendar.Clock(c).Since(c.localise(at)) }

// day returns the length of a day in the clock's unit.
func (c Clock) day() float64 { return calendar.Clock(c).Units(cell.Day) }

// onFirstDay returns the time of the shop for a clock time on the day of its origin.
func (c Clock) onFirstDay(clock time.Duration) float64 {
	return c.since(calendar.Midnight(c.Origin, c.Origin.Location()).Add(clock))
}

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
		return nil, t.BadCell(t.Rows[0], column.Column,
			"is a time on the clock, but nothing says when work begins; give %s, "+
				"or releases of the same kind", cell.Option("start"))
	case !column.IsWall():
		times, err := t.Lengths(column, c.Unit)
		if err == nil && column.Form == table.Number && column.Unit == 0 && c.couldBeDates(times) {
			return nil, t.BadCell(t.Rows[0], column.Column,
				"looks like a number for a date; format the column as dates or times and save "+
					"again, or name the numbers' unit in the header, as in \"(min)\"")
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
	switch kind := clockAt(moments[0], c.Unit); {
	case kind.Dated != c.Dated:
		return nil, t.BadCell(t.Rows[0], column.Column,
			"cannot be compared with the start of work, %s, as only one has a date; "+
				"give dates in both or in neither", c.Format(0))
	case kind.Zoned && !c.Zoned:
		return nil, t.BadCell(t.Rows[0], column.Column,
			"cannot be compared with the start of work, %s, as only one has a time zone; "+
				"give a zone in both or in neither", c.Format(0))
	case c.Zoned && !kind.Zoned:
		t.Notef("took the times in column %s to be in the zone of the start, %s",
			t.Title(column.Column), c.Format(0))
	}
	for _, at := range moments {
		times = append(times, c.since(at))
	}
	return times, nil
}

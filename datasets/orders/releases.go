package orders

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
)

// readReleases returns each row's exact release, or nil if the list has none. A
// release before Options.Start is negative.
func (r *reader) readReleases() ([]float64, error) {
	t, c := r.list, r.timeColumn(r.list, role.Release)
	fromStart := r.FromStart || r.timeColumn(t, role.Due).Column >= 0
	filled, index := t, []int(nil)
	if fromStart && c.Column >= 0 {
		filled, index = t.Filled(c.Column)
	}
	if c.Column < 0 || len(filled.Rows) == 0 {
		r.noteNoReleases(fromStart)
		return nil, r.setOrigin(nil)
	}
	r.shop.HasRelease = true
	read := r.countedReleases
	if c.IsWall() {
		read = r.wallReleases
	}
	releases, err := read(filled, c)
	if err != nil {
		return nil, err
	}
	if len(filled.Rows) < len(t.Rows) {
		t.NoteLines("took an empty release as the start in %s", linesOf(blankRows(t, c.Column)))
	}
	return spread(releases, index, len(t.Rows), 0), nil
}

func (r *reader) noteNoReleases(fromStart bool) {
	arrival := "trucks arrive in file order"
	if fromStart {
		arrival = "every order is there from the start"
	}
	if r.isOff(role.Release.Name) {
		r.list.Notef("ignored release times, as asked: %s", arrival)
		return
	}
	r.list.Notef("no release column: %s%s", arrival,
		r.list.OtherTimes(-1, "to use one, name it with --release-column"))
}

// wallReleases reads clock times or timestamps, and starts the shop's clock.
func (r *reader) wallReleases(t *table.Table, c table.TimeColumn) ([]float64, error) {
	times, err := t.Arrivals(c)
	if err != nil {
		return nil, err
	}
	earliest := slices.MinFunc(times, time.Time.Compare)
	first := t.Rows[slices.IndexFunc(times, earliest.Equal)]
	if err := r.setOrigin(times); err != nil {
		return nil, err
	}
	origin := fmt.Sprintf("%s on line %d", cell.Quote(first.At(c.Column)), first.Line)
	if r.Start != "" {
		origin = cell.Option("start")
	}
	clock, releases := r.shop.Clock, make([]float64, len(times))
	for i, at := range times {
		if releases[i] = clock.since(at); releases[i] > maxRelease || at.Sub(clock.Origin) == math.MaxInt64 {
			return nil, t.BadCell(t.Rows[i], c.Column, "is more than %d units of time, the limit, after %s; "+
				"correct one of them, or lengthen %s", maxRelease, origin, cell.Option("unit"))
		}
	}
	if r.Start == "" {
		rounding := "; fractions of it round up"
		if r.isDetailed() {
			rounding = ""
		}
		t.Notef("time 0 is %s (line %d) and the unit of time is %s (--unit)%s",
			cell.Quote(first.At(c.Column)), first.Line, cell.SpellUnit(clock.Unit), rounding)
	}
	return releases, nil
}

// isDetailed reports whether more is read than a bare order list. Such a shop keeps
// its exact times, so fractions are usual in it.
func (r *reader) isDetailed() bool { return r.Details && len(r.shop.Details) > 0 }

// countedReleases reads numbers or durations, which count from 0.
func (r *reader) countedReleases(t *table.Table, c table.TimeColumn) ([]float64, error) {
	if c.Form == table.Number && !t.Holds(c.Column, cell.IsNumber) {
		return nil, t.BadCell(t.Rows[0], c.Column, "is not a number (12), a clock time (06:30) or a "+
			"timestamp (2025-03-14 06:30); %s", t.Remedy(c.Column))
	}
	values, err := t.Lengths(c, r.shop.Clock.Unit)
	if err == nil && c.Form == table.Number && c.Unit == 0 {
		err = checkNotTimes(t, c.Column, values, r.isDetailed())
	}
	if err == nil && r.Start != "" {
		err = checkNotClocks(t, c)
	}
	if err != nil {
		return nil, err
	}
	// "time" is a release in a list of arrivals, but may be the work where nothing else is.
	hasWork := r.LongestTime > 0 || t.Has(role.Size) || r.hasOwnTimes() || r.only(timesSpec) != nil
	isVague := t.Rank(role.Release) > role.Plain && t.Rank(role.Release) < role.ByWord && slices.Min(values) > 0
	if r.Details && !hasWork && isVague {
		t.Doubtf("took column %s as the release, though it may be the painting time (--column size=%[1]s reads "+
			"it so; --release-column %[1]s confirms it)", t.Title(c.Column))
	}
	var rounded []int
	for i, x := range values {
		if x < 0 || x > maxRelease {
			return nil, t.BadCell(t.Rows[i], c.Column, "is not a time from 0 to %d; if it is a time, write "+
				"it like 2025-03-14 06:30", maxRelease)
		}
		if math.Ceil(x-slack)-x > slack && !r.isDetailed() {
			rounded = append(rounded, t.Rows[i].Line)
		}
	}
	if r.shop.Clock.Unit == 0 {
		t.Notef("the releases are numbers, and count in the shop's unit of time whatever their header says")
	}
	t.NoteLines("rounded the release up to a whole number in %s", rounded)
	return values, r.setOrigin(nil)
}

// bareClock is a clock time without its colon: 0630, 06.30 or 630.
var bareClock = regexp.MustCompile(`^(?:[01]?\d|2[0-3])[.,]?[0-5]\d$`)

// checkNotTimes refuses times that lost their format and would pass for numbers.
// With fractional, a fraction alone raises no suspicion.
func checkNotTimes(t *table.Table, column int, values []float64, fractional bool) error {
	const year2000, year2100 = 36_526, 73_051 // as a spreadsheet counts days
	least, most := slices.Min(values), slices.Max(values)
	fractions := slices.ContainsFunc(values, func(x float64) bool { return x != math.Floor(x) })
	dated := slices.ContainsFunc(cell.Words(t.Header.At(column)), role.Date.Fits) ||
		role.Date.Fits(t.Header.At(column))
	serial := least >= year2000 && most < year2100 && most-least < 366 && (fractions || dated)
	if serial || least > 0 && most < 1 && !fractional {
		return t.BadCell(t.Rows[0], column, "looks like a spreadsheet's number for a date or time; format "+
			"the column as times and save again, or write whole numbers")
	}
	first := t.Rows[slices.Index(values, least)]
	if least < 1 || slices.ContainsFunc(t.Rows, func(r sheet.Row) bool {
		return !bareClock.MatchString(r.At(column))
	}) {
		return nil
	}
	if text := first.At(column); fractions && !fractional ||
		text[0] == '0' && (least >= 100 || strings.ContainsAny(text, ".,")) {
		return t.BadCell(first, column, "could be a clock time or a plain number; write times with a colon, "+
			"or whole numbers without a leading zero")
	}
	t.Notef("every time in column %s could be a clock time without its colon, as %s on line %d; if they "+
		"are, write the colon", t.Title(column), cell.Quote(first.At(column)), first.Line)
	return nil
}

// moveDaysToTheirEnd adds a day to each time whose cell has a date alone. Programs
// write such dates as 00:00:00, so that counts too if most of the column has it.
func (r *reader) moveDaysToTheirEnd(t *table.Table, column int, times []float64) {
	clock := r.shop.Clock
	endOfDay := func(start float64) float64 {
		if r.shop.Zone == "" {
			return start + clock.day()
		}
		// The date may carry another offset than the shop's, and its day have 23 or 25 hours.
		return calendar.Clock(clock).OnDay(start+float64(clock.day()/2), cell.Day)
	}
	padded := func(text string) bool { return paddedDay.MatchString(text) }
	mostArePadded := t.Holds(column, func(text string) bool { return padded(text) || cell.IsDay(text) })
	var lines []int
	for i, row := range t.Rows {
		if text := row.At(column); mostArePadded && padded(text) || cell.IsDay(text) {
			times[i], lines = endOfDay(times[i]), append(lines, row.Line)
		}
	}
	t.NoteLines("took a date without a time of day in column "+escape(t.Title(column))+
		" as the end of that day in %s", lines)
}

var paddedDay = regexp.MustCompile(`(?i)[ t](?:0?0:00:00|12:00:00 ?am)`)

// readDues returns each row's due date, or nil if the list has none.
func (r *reader) readDues(releases []float64) ([]float64, error) {
	c, clock := r.timeColumn(r.list, role.Due), r.shop.Clock
	if c.Column < 0 {
		return nil, nil
	}
	t, index := r.list.Filled(c.Column)
	dues, err := clock.read(t, c)
	if err != nil || len(dues) == 0 {
		return nil, err
	}
	switch {
	case c.Form == table.Number && c.Unit == 0:
		err = checkNotTimes(t, c.Column, dues, true)
	case c.Form == table.Stamp && c.Date < 0:
		r.moveDaysToTheirEnd(t, c.Column, dues)
	case c.Form == table.Clock:
		// An order may be overdue when it arrives, but hardly by more than half a day.
		var later []int
		for i, at := range index {
			if days := math.Ceil((valueAt(releases, at, 0)-dues[i])/clock.day() - 0.5); days > 0 {
				dues[i], later = calendar.Clock(clock).AddDays(dues[i], int(days)), append(later, t.Rows[i].Line)
			}
		}
		t.NoteLines("took the due time to be on a later day than the start, as the release is, in %s", later)
	}
	if i := slices.IndexFunc(dues, func(x float64) bool { return math.Abs(x) > maxAmount }); i >= 0 {
		return nil, t.BadCell(t.Rows[i], c.Column, "is more than %d units of time from the start, the "+
			"limit; %s", int(maxAmount), t.Remedy(c.Column))
	}
	if i := slices.IndexFunc(dues, func(x float64) bool { return x < 0 }); i >= 0 && !c.IsWall() {
		return nil, t.BadCell(t.Rows[i], c.Column, "is negative; write 0 for an order that is due already")
	}
	t.NoteLines("read %s with no due date, which cannot be late", linesOf(blankRows(r.list, c.Column)))
	return spread(dues, index, len(r.list.Rows), math.Inf(1)), err
}

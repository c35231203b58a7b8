package orders

import (
	"cmp"
	"slices"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file recognises the tables of hours and of downtime, and tells the two apart.

var (
	calendarRoles = []*role.Role{
		role.SpanStart, role.SpanEnd, role.SpanDate, role.SpanDays, role.SpanLength, role.Booth, role.Zone,
	}
	// A table may lack the start and the end, if it has days. See [calendarKind].
	hoursSpec    = newSpec("hours", 2, calendarRoles...)
	downtimeSpec = newSpec("downtime", 2, calendarRoles...)
)

// calendars returns the tables of hours and of downtime.
func (r *reader) calendars() []*shopTable {
	return slices.Concat(r.others[hoursSpec], r.others[downtimeSpec])
}

// announcesCalendar reports whether a title is one for hours or for downtime.
func announcesCalendar(title string) bool {
	return role.HoursTitle.Fits(title) || role.DowntimeTitle.Fits(title) || role.CalendarTitle.Fits(title)
}

// calendarKind returns hoursSpec or downtimeSpec if the top of a sheet is such a table, and else
// nil. As has the sheet read as each other kind of table, or nil where that fails.
func calendarKind(title string, top *sheet.Sheet, as map[*table.Spec]*table.Table, o table.Options) *table.Spec {
	orders := as[ordersSpec]
	hasColours := orders != nil && orders.Rank(role.Colour) < role.Weak // A "type" may be a row's kind.
	if hasColours || listsOrders(orders) && !announcesCalendar(title) {
		return nil
	}
	// The options that name columns count for the first kind of table whose columns they find.
	var t *table.Table
	var err error
	for _, spec := range []*table.Spec{hoursSpec, downtimeSpec} {
		isNamed := func(of *role.Role) bool { return o.Columns[spec.Prefix+of.Name] != "" }
		if t == nil && slices.ContainsFunc(spec.Roles, isNamed) {
			if named, err := table.NewCalendar(top, spec, o); err == nil {
				t = named
			}
		}
	}
	if o.Columns = nil; t == nil {
		t, err = table.NewCalendar(top, downtimeSpec, o)
	}
	if err != nil {
		return nil
	}
	layout := t.Layout()
	sense := senseOfTable(title, t, layout)
	var (
		hasSpans = slices.ContainsFunc(layout.Spans, func(s table.SpanColumns) bool {
			return s.Ends != nil || s.Length >= 0 || s.Ranges >= 0
		})
		hasDays    = slices.ContainsFunc(layout.Days, func(c int) bool { return t.Holds(c, table.NamesTime) })
		hasTimes   = slices.ContainsFunc(t.TimeColumns(), table.TimeColumn.IsWall)
		hasFigures = hasDays ||
			slices.ContainsFunc(t.Rows, func(row sheet.Row) bool { return cell.HasDigit(row.Text()) })
		// "from, to, time" may be setups, and "booth, speed, start, end" are booths.
		isOther = as[announced(title)] != nil || announced(title) == setupsSpec ||
			as[setupsSpec] != nil && !hasTimes ||
			as[boothsSpec] != nil && as[boothsSpec].Has(role.Speed)
	)
	switch {
	case announced(title) == setupsSpec && !hasTimes && sense != role.Down: // "changeover_hours"
		return nil
	case announcesCalendar(title) && (hasSpans && (hasTimes || as[setupsSpec] == nil) || hasDays):
	case isOther, !hasFigures, !hasSpans && (!hasDays || sense != role.Down):
		return nil
	}
	if sense == role.Working || sense == role.Unsaid && looksLikeShifts(t, layout) {
		return hoursSpec
	}
	return downtimeSpec
}

// senseOfTable returns what the title or else the headers say of the spans whose own headers say nothing.
func senseOfTable(title string, t *table.Table, layout table.Layout) role.Sense {
	sense := role.SenseOf(title)
	if sense == role.Unsaid && role.HoursTitle.Fits(title) && !role.DowntimeTitle.Fits(title) {
		sense = role.Working
	}
	has := func(sense role.Sense) bool {
		return slices.ContainsFunc(layout.Spans, func(s table.SpanColumns) bool { return s.Sense == sense })
	}
	saysDown := func(header string) bool { return role.Reason.Fits(header) || role.SenseOf(header) == role.Down }
	switch {
	case sense != role.Unsaid:
		return sense
	case has(role.Working), has(role.Down) && has(role.Unsaid): // as in "start, end, break start, break end"
		return role.Working
	case has(role.Down):
		return role.Down
	case slices.ContainsFunc(t.Header.Cells, role.Shift.Fits):
		return role.Working
	case slices.ContainsFunc(t.Header.Cells, saysDown):
		return role.Down
	}
	return role.Unsaid
}

// looksLikeShifts guesses that a table is one of hours if a row spans the morning. Nights and
// lunch breaks do not.
func looksLikeShifts(t *table.Table, layout table.Layout) bool {
	for _, span := range layout.Spans {
		for _, row := range t.Rows {
			clocks := clockRanges(row.At(span.Ranges))
			if span.Starts != nil && span.Ends != nil {
				clocks = clockRanges(row.At(span.Starts[len(span.Starts)-1]) + "-" + row.At(span.Ends[len(span.Ends)-1]))
			}
			if len(clocks) > 0 && clocks[0][0] <= 9*time.Hour && clocks[0][1] >= 13*time.Hour {
				return true
			}
		}
	}
	return false
}

// openCalendar reads a sheet as a table of hours or of downtime.
func (r *reader) openCalendar(t *shopTable, s *sheet.Sheet, spec *table.Spec) (err error) {
	if t.Table, err = table.NewCalendar(s, spec, r.forTables()); err != nil {
		return err
	}
	if slices.ContainsFunc(t.Header.Cells, cell.IsStamp) || slices.ContainsFunc(t.Header.Cells, cell.IsClock) {
		return t.Errorf(t.Header.Line, "the header has a date or a time in it; give the table a row for each "+
			"span, below a header such as date,start,end")
	}
	if err := t.KeepRecords(); err != nil {
		return err
	}
	if t.spans = t.Layout(); t.spans.Spans == nil && t.spans.Days == nil && len(t.Rows) > 0 {
		return t.Require()
	}
	return nil
}

// openHoursOfBooths reads columns of the booths such as "shift start" and "shift end" as a table of
// hours, in a shop on the clock that has no other.
func (r *reader) openHoursOfBooths() error {
	t := r.only(boothsSpec)
	isOnClock := r.Start != "" || r.list.Holds(r.list.Column(role.Release), table.NamesTime)
	if t == nil || !isOnClock || r.others[hoursSpec] != nil || r.isOff(hoursSpec.Name) {
		return nil
	}
	columns, clocks, saysWork := []int{t.Column(role.BoothName)}, 0, false
	for _, c := range t.Free() {
		header, texts := t.Header.At(c), filledCells(t.Rows, c)
		isRange, isEnd := all(texts, table.IsRange), role.SpanStart.Fits(header) || role.SpanEnd.Fits(header)
		switch {
		case len(texts) < len(t.Rows) || r.isUnwanted(header):
			continue
		case isRange:
			clocks += 2
		case isEnd && all(texts, cell.IsClock):
			clocks++
		case !role.SpanDays.Fits(header) || !all(texts, cell.IsWeekdays):
			continue
		}
		columns, saysWork = append(columns, c), saysWork || role.SenseOf(header) == role.Working
	}
	if !saysWork || clocks == 0 || clocks%2 != 0 {
		return nil
	}
	s := &sheet.Sheet{Name: t.Name, Subject: t.Subject}
	for _, row := range append([]sheet.Row{t.Header}, t.Rows...) {
		s.Rows = append(s.Rows, sheet.Row{Line: row.Line})
		for _, c := range columns {
			s.Rows[len(s.Rows)-1].Cells = append(s.Rows[len(s.Rows)-1].Cells, row.At(c))
		}
	}
	s.Header, s.Rows = s.Rows[0], s.Rows[1:]
	s.Header.Cells[0] = role.Booth.Name
	for _, c := range columns[1:] {
		t.Assign(role.Shift.Called(hoursSpec.Name), c)
	}
	hours := &shopTable{title: r.others[boothsSpec][0].title, label: hoursSpec.Name}
	r.others[hoursSpec], r.shop.Details = []*shopTable{hours}, append(r.shop.Details, hoursSpec.Name)
	return r.openCalendar(hours, s, hoursSpec)
}

// A senseFinder tells whether the spans of a table are hours or downtime.
type senseFinder struct {
	*shopTable
	usual   role.Sense // where neither a header nor a row says more
	certain bool       // the title, the headers or an option gave it
	labels  []int      // the columns whose cells may say what a row is
	guessed bool       // some row rests on a guess
}

func (r *reader) newSenseFinder(t *shopTable) *senseFinder {
	f := &senseFinder{shopTable: t, usual: role.Down}
	if t.Spec.Name == hoursSpec.Name {
		f.usual = role.Working
	}
	f.certain = r.Columns[t.Spec.Name] != "" || senseOfTable(t.label, t.Table, t.spans) == f.usual
	f.labels = slices.DeleteFunc(t.Unused(), func(c int) bool {
		return f.certain && !role.Kind.Fits(t.Header.At(c)) // A remark such as "ask maintenance" is no label.
	})
	isNoShift := func(s table.SpanColumns) bool { return s.Sense != role.Working }
	onlyShifts := !slices.ContainsFunc(t.spans.Spans, isNoShift)
	if f.usual == role.Down && onlyShifts && t.spans.Spans != nil {
		t.spans.Spans = slices.Clone(t.spans.Spans)
		for i := range t.spans.Spans {
			t.spans.Spans[i].Sense = role.Down // as in "work start" for a repair
		}
		f.certain = r.Columns[t.Spec.Name] != ""
	}
	return f
}

// of returns the sense of one span in one row. A row called "lunch break" among the shifts is
// downtime, but one called "night shift" in a table of downtime is no hours.
func (f *senseFinder) of(row sheet.Row, ofHeaders role.Sense) role.Sense {
	label := role.Unsaid
	for _, c := range f.labels {
		label = cmp.Or(label, role.SenseOf(row.At(c)))
	}
	switch {
	case ofHeaders == role.Down && (f.certain || f.usual == role.Working), label == role.Down:
		return role.Down
	case f.certain:
		return cmp.Or(ofHeaders, f.usual)
	case label == role.Working && ofHeaders == role.Unsaid:
		return role.Working
	}
	f.guessed = true
	return f.usual
}

// doubtGuess names the guess, if a row rests on it.
func (f *senseFinder) doubtGuess() {
	if f.guessed {
		meaning := map[role.Sense]string{role.Working: "work", role.Down: "do not work"}[f.usual]
		f.Doubtf("took the rows of %s as times when the booths %s, though neither its title nor its columns say "+
			"so (--column hours=%[3]s or --column downtime=%[3]s says which)",
			cell.Quote(f.title), meaning, cell.Quote(f.label))
	}
}

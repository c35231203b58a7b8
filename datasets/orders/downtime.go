package orders

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
)

const (
	maxDowntimes = 1_000_000
	// A daily pause is repeated for at least minDays, and at most maxDays.
	minDays, maxDays = 31, 3660
)

// A pause is a row of a downtime table.
type pause struct {
	Downtime
	table *table.Table
	line  int
}

func (r *reader) readDowntime() error {
	var once, daily []pause
	for _, t := range r.others[downtimeSpec] {
		if err := r.checkMeansPauses(t); err != nil {
			return err
		}
		pauses, repeats, err := r.readPauses(t.Table)
		if err != nil {
			return err
		}
		if repeats {
			daily = append(daily, pauses...)
		} else {
			once = append(once, pauses...)
		}
	}
	all, err := r.repeatDaily(daily)
	if err != nil {
		return err
	}
	for _, p := range append(all, once...) {
		if p.End > 0 && p.End > p.Start {
			r.shop.Downtime = append(r.shop.Downtime, Downtime{p.Booth, max(p.Start, 0), p.End})
		}
	}
	slices.SortStableFunc(r.shop.Downtime, func(a, b Downtime) int {
		return cmp.Compare(a.Start, b.Start)
	})
	return nil
}

// checkMeansPauses guards against starts and ends that say when the booths work.
func (r *reader) checkMeansPauses(t *shopTable) error {
	if t.continued || r.Columns[downtimeSpec.Name] != "" || role.PausesTitle.Fits(t.label) {
		return nil
	}
	if role.WorkTitle.Fits(t.label) || slices.ContainsFunc(t.Header.Cells, role.Shift.Fits) {
		return t.Errorf(t.Header.Line, "these look like working hours, but dtalab needs the times "+
			"when the booths are down; list those in a %s called Downtime, or leave them out "+
			"with --column downtime=none", tabNoun(r.book))
	}
	t.Doubtf("took the rows of %s as times when the booths do not work "+
		"(--column downtime=none leaves them out)", cell.Quote(t.title))
	return nil
}

// splitPauses returns a table, or two if it has daily pauses beside dated ones.
func splitPauses(t *shopTable) []*shopTable {
	daily, dated := *t.Table, *t.Table
	daily.Rows, dated.Rows = nil, nil
	for _, row := range t.Rows {
		if cell.IsClock(row.At(t.Column(role.Start))) {
			daily.Rows = append(daily.Rows, row)
		} else {
			dated.Rows = append(dated.Rows, row)
		}
	}
	if daily.Rows == nil || !dated.Holds(t.Column(role.Start), cell.IsStamp) {
		return []*shopTable{t}
	}
	t.Table = &daily
	return []*shopTable{t, {Table: &dated, continued: true}}
}

// readPauses reads one table. Its pauses repeat daily if they are clock times below 24:00.
func (r *reader) readPauses(t *table.Table) (pauses []pause, daily bool, err error) {
	clock := r.shop.Clock
	from, to := r.timeColumn(t, role.Start), r.timeColumn(t, role.End)
	boothColumn, err := t.Use(role.Booth)
	if err != nil {
		return nil, false, err
	}
	if open := blankRows(t, to.Column); len(open) > 0 {
		return nil, false, t.BadCell(open[0], to.Column,
			"gives the downtime no end, so the booth is never up again; "+
				"fill it in, or remove the booth from the shop")
	}
	starts, startErr := clock.read(t, from)
	ends, endErr := clock.read(t, to)
	if err := cmp.Or(startErr, endErr); err != nil {
		return nil, false, err
	}
	daily = from.Form == table.Clock && to.Form == table.Clock
	for _, c := range t.Free() {
		if daily && (role.Weekday.Fits(t.Header.At(c)) || t.Holds(c, role.Weekday.Fits)) {
			return nil, false, t.Errorf(t.Header.Line, "column %s has days of the week, but clock "+
				"times repeat on every day; give each such pause its dates, as in 2025-03-14 "+
				"06:00, and remove the column", t.Title(c))
		}
	}
	allDays := from.Date < 0 && to.Date < 0 && t.HoldsDays(from.Column) && t.HoldsDays(to.Column)
	var wholeDays []int
	for i, row := range t.Rows {
		k, err := r.boothOf(t, row, boothColumn)
		if err != nil {
			return nil, false, err
		}
		start, end := starts[i], ends[i]
		switch {
		case allDays, to.Form == table.Stamp && cell.IsDay(row.At(from.Column)) &&
			cell.IsDay(row.At(to.Column)):
			end, wholeDays = end+clock.day(), append(wholeDays, row.Line)
		// It ends on the first such time after its start.
		case to.Form == table.Clock && end < start:
			end += float64(math.Ceil((start-end)/clock.day()) * clock.day())
		case to.Date >= 0 && to.Date == from.Date && end < start:
			end += clock.day()
		}
		switch {
		case start < 0 && !from.IsWall():
			return nil, false, t.BadCell(row, from.Column, "is negative; times count from 0")
		case end < start:
			return nil, false, t.BadCell(row, to.Column,
				"is before the start, %s; correct one of them", cell.Quote(row.At(from.Column)))
		case end > maxRelease && start <= 0:
			return nil, false, t.Errorf(row.Line,
				"%s is never up, as this downtime lasts from the start to beyond step %d, the "+
					"limit; "+
					"shorten it, or remove the booth from the shop", r.boothTitle(k), maxRelease)
		case end > maxRelease:
			return nil, false, t.BadCell(row, to.Column,
				"is after step %d, the limit; correct it, or lengthen %s", maxRelease,
				cell.Option("step"))
		}
		daily = daily && starts[i] < clock.onFirstDay(cell.Day) &&
			ends[i] <= clock.onFirstDay(cell.Day)
		pauses = append(pauses, pause{Downtime{k, start, end}, t, row.Line})
	}
	t.NoteLines("took dates without a time of day as whole days, the last included, in %s", wholeDays)
	return pauses, daily, nil
}

func (r *reader) boothTitle(k int) string {
	if k < 0 {
		return "the whole shop"
	}
	return "booth " + cell.Quote(r.shop.Booths[k].Name)
}

// repeatDaily repeats pauses from the day before the start, whose night may reach into
// it, until any schedule of the orders must be over.
func (r *reader) repeatDaily(pauses []pause) ([]pause, error) {
	if len(pauses) == 0 {
		return nil, nil
	}
	day, leastUp := r.shop.Clock.day(), math.Inf(1)
	byBooth := map[int][]pause{}
	for _, p := range pauses {
		byBooth[p.Booth] = append(byBooth[p.Booth], p)
	}
	for _, k := range slices.Sorted(maps.Keys(byBooth)) {
		up := dailyUptime(slices.Concat(byBooth[-1], byBooth[k]), day)
		if last := byBooth[k][len(byBooth[k])-1]; up < slack {
			return nil, last.table.Errorf(last.line,
				"%s is never up, as its daily downtime covers all 24 hours; "+
					"list the pauses and not the shifts, or remove the booth from the shop",
				r.boothTitle(k))
		}
		leastUp = min(leastUp, up)
	}
	lastRelease := r.shop.Orders[len(r.shop.Orders)-1].Arrival
	days := int(min(minDays+math.Ceil(lastRelease/day+r.serialWork()/leastUp), maxDays,
		math.Ceil(maxRelease/day)))
	if days*len(pauses) > maxDowntimes {
		return nil, pauses[0].table.Errorf(0,
			"%d daily pauses for %d days make more than %d, the limit; split the list", len(pauses),
			days, maxDowntimes)
	}
	var all []pause
	for d := -1; d < days; d++ {
		for _, p := range pauses {
			shift := float64(float64(d) * day)
			p.Start, p.End = p.Start+shift, p.End+shift
			all = append(all, p)
		}
	}
	pauses[0].table.Notef("the clock times have no date, so they repeat daily, for %d days", days)
	return all, nil
}

// dailyUptime returns how much of a day some daily pauses leave for work.
func dailyUptime(pauses []pause, day float64) float64 {
	// Three days in a row are laid out, and the middle one is measured.
	var spans []calendar.Interval
	for _, p := range pauses {
		for _, shift := range []float64{-day, 0, day} {
			spans = append(spans, calendar.Interval{Start: p.Start + shift, End: p.End + shift})
		}
	}
	return calendar.Union(spans).Uptime(0, day)
}

// serialWork returns how long the orders take one after the other, each on its slowest
// booth and after the longest setup.
func (r *reader) serialWork() float64 {
	s := r.shop
	setup := *cmp.Or(r.Setup, new(0.0))
	booths, slowest := s.Booths, make([]float64, len(s.Colours))
	if booths == nil {
		booths = []Booth{{Speed: 1}}
	}
	for _, b := range append([]Booth{{Setups: s.Setups}}, booths...) {
		for _, times := range b.Setups {
			setup = max(setup, slices.Max(times))
		}
		speed := min(b.Speed, cmp.Or(r.LowestSpeed, b.Speed))
		for colour := range slowest {
			if speed > 0 && b.canPaint(colour) {
				time := max(valueAt(b.Times, colour, 1), r.LongestTime)
				slowest[colour] = max(slowest[colour], time/speed)
			}
		}
	}
	work := 0.0
	for _, order := range s.Orders {
		work += setup + float64(order.Size*slowest[order.Colour])
	}
	return work
}

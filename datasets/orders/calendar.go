package orders

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/calendar"
)

// This file makes the shop's calendar from its tables of hours and of downtime.

type (
	// A Calendar has the rules of a shop's working time: its hours and its downtime.
	Calendar = calendar.Calendar
	// A Rule is a span of hours or of downtime, which comes once or in every week.
	Rule = calendar.Rule
)

// A placedRule is a rule with the row that gave it.
type placedRule struct {
	Rule
	table *shopTable
	line  int
}

// A ruleBook has all rules of a shop.
type ruleBook struct {
	hours, downtime []placedRule
	closed          []placedRule // the days for which a table of hours has no times
}

func (r *reader) readCalendar() error {
	var book ruleBook
	for _, t := range r.calendars() {
		if err := r.readRules(t, &book); err != nil {
			return err
		}
	}
	r.settleClosedDays(&book)
	if len(book.hours)+len(book.downtime) == 0 {
		return nil
	}
	c := &Calendar{Hours: rulesOf(book.hours), Downtime: rulesOf(book.downtime)}
	r.shop.Calendar = c
	r.continueHours(book.hours)
	if slices.ContainsFunc(slices.Concat(c.Hours, c.Downtime), repeats) {
		c.Origin, c.Unit, c.Zone = r.shop.Clock.Origin, r.shop.Clock.Unit, r.shop.Zone
		r.doubtZone()
	}
	leastShare, err := r.checkWeek(book)
	if err != nil {
		return err
	}
	r.doubtHours(book.hours)
	r.findLapses(book.downtime)
	r.listDowntime(leastShare)
	return nil
}

func repeats(rule Rule) bool { return rule.Days != 0 }

func rulesOf(placed []placedRule) (rules []Rule) {
	for _, p := range placed {
		rules = append(rules, p.Rule)
	}
	return rules
}

// readRules adds the rules of one table to a book.
func (r *reader) readRules(t *shopTable, book *ruleBook) error {
	boothColumn, err := t.Use(role.Booth)
	if err != nil {
		return err
	}
	s, err := r.newSpanReader(t)
	if err != nil {
		return err
	}
	senses, owner := r.newSenseFinder(t), r.ownerOf(t)
	var wholeDays, breaks, daily []int
	oddities := map[string][]int{} // the lines of each
	for i, row := range t.Rows {
		spans, err := s.spansOf(i)
		if err != nil {
			return err
		}
		for _, span := range spans {
			booths, boothErr := r.boothsOfSpan(t, span, boothColumn, owner)
			rule, err := s.rule(span)
			if err := cmp.Or(boothErr, err); err != nil {
				return err
			}
			sense, list := senses.of(row, span.columns.Sense), &book.downtime
			switch {
			case sense == role.Working && span.isEmpty:
				list = &book.closed
			case sense == role.Working:
				list = &book.hours
			case r.isOff(downtimeSpec.Name):
				continue
			case senses.usual == role.Working:
				breaks = append(breaks, row.Line)
			}
			if odd := s.oddity(i, span, rule, sense); odd != "" {
				oddities[odd] = append(oddities[odd], row.Line)
			}
			if span.end.isDay {
				wholeDays = append(wholeDays, row.Line)
			} else if repeats(rule) && span.start.days == 0 {
				daily = append(daily, row.Line)
			}
			for _, rule.Booth = range booths {
				*list = append(*list, placedRule{rule, t, row.Line})
				if err := r.checkLimit(rule, sense, t, row); err != nil {
					return err
				}
			}
		}
	}
	t.NoteLines("took dates without a time of day as whole days, the last included, in %s", wholeDays)
	t.NoteLines("the clock times have no date and no days, so they repeat daily, weekends too, in %s",
		slices.Compact(daily))
	t.NoteLines("read downtime in %s", slices.Compact(breaks))
	for _, odd := range slices.Sorted(maps.Keys(oddities)) {
		doubtUnless(t.Table, "spans", odd, sheet.Lines(slices.Compact(oddities[odd])))
	}
	if len(t.Rows) == 0 && senses.usual == role.Working {
		doubtUnless(t.Table, t.label, "it has no rows, as after a failed export, so it limits nothing")
	}
	senses.doubtGuess()
	doubtUnreadDays(t)
	return nil
}

// boothsOfSpan returns the booths that a span's header or its row names, or else the table's
// owner, which may be [calendar.AllBooths].
func (r *reader) boothsOfSpan(t *shopTable, span spanCells, column, owner int) ([]int, error) {
	if k, isNamed := r.booths[cell.Key(t.Header.At(span.columns.Ranges))]; isNamed {
		return []int{k}, nil
	}
	k, err := r.boothOf(t.Table, span.row, column)
	if err == nil {
		return []int{max(k, owner)}, nil // A table with an owner has no column of booths.
	}
	names := splitList(span.row.At(column), r.isBooth)
	if names == nil || !all(names, r.isBooth) {
		return nil, err
	}
	var booths []int
	for _, name := range names {
		booths = append(booths, r.booths[cell.Key(name)])
	}
	return booths, nil
}

func (r *reader) checkLimit(rule Rule, sense role.Sense, t *shopTable, row sheet.Row) error {
	switch {
	case rule.End <= maxRelease:
		return nil
	case rule.Start <= 0 && sense == role.Down:
		return t.Errorf(row.Line, "%s is never up, as this downtime lasts from the start to beyond time %d, "+
			"the limit; shorten it, or remove the booth from the shop", r.boothTitle(rule.Booth), maxRelease)
	}
	return t.Errorf(row.Line, "%s ends after time %d, the limit; correct it, or lengthen %s",
		quoteRow(row), maxRelease, cell.Option("unit"))
}

func (r *reader) boothTitle(k int) string {
	if k < 0 {
		return "the whole shop"
	}
	return "booth " + cell.Quote(r.shop.Booths[k].Name)
}

// settleClosedDays makes downtime of the days without hours, where other rows would open them.
// The others are closed anyway, and a night shift of the day before may still reach into them.
func (r *reader) settleClosedDays(book *ruleBook) {
	for _, closed := range book.closed {
		days := closed.Days
		if !repeats(closed.Rule) {
			days = 1 << r.shop.Clock.Time(closed.Start).Weekday()
		}
		hasHours, opened := false, calendar.Weekdays(0)
		for _, open := range book.hours {
			if open.Booth == closed.Booth || min(open.Booth, closed.Booth) == calendar.AllBooths {
				hasHours, opened = true, opened|open.Days&days
			}
		}
		if hasHours && repeats(closed.Rule) {
			closed.Days = opened
		}
		if opened != 0 || !hasHours {
			book.downtime = append(book.downtime, closed)
		}
	}
}

// checkWeek refuses a booth that the weekly rules leave no time for work. It returns the least
// share of a week that any booth works.
func (r *reader) checkWeek(book ruleBook) (least float64, err error) {
	c, clock := *r.shop.Calendar, calendar.Clock(r.shop.Clock)
	if c.Unit == 0 {
		return 1, nil
	}
	weekly := func(rules []Rule) (kept []Rule) {
		for _, rule := range rules {
			if rule.AssumedFrom = 0; repeats(rule) {
				kept = append(kept, rule)
			} else if rule.End == forEver {
				kept = append(kept, Rule{Booth: rule.Booth, End: forEver})
			}
		}
		return kept
	}
	c.Hours, c.Downtime, c.Zone = weekly(c.Hours), weekly(c.Downtime), ""
	week := clock.Units(calendar.Week)
	shared, own := calendar.List[calendar.Interval](&c, len(r.shop.Booths)+1, week)
	least = 1
	for k := range max(len(r.shop.Booths), 1) {
		share := shared.With(own[k]).Uptime(0, week) / week
		if least = min(least, share); share > slack {
			continue
		}
		blamed := slices.Concat(book.hours, book.downtime)[0]
		for _, p := range book.downtime {
			if repeats(p.Rule) && (p.Booth == k || p.Booth == calendar.AllBooths) {
				blamed = p
			}
		}
		return 0, blamed.table.Errorf(blamed.line, "%s is never up, as its downtime covers all its hours; "+
			"list shifts in a table of hours and only pauses as downtime, or remove the booth from the shop",
			r.boothTitle(blamed.Booth))
	}
	return least, nil
}

// listDowntime fills in [Shop.Downtime]. LeastShare is the share of a week that every booth works.
func (r *reader) listDowntime(leastShare float64) {
	const spareDays, maxDays, maxIntervals = 31, 3660, 1_000_000
	s, until := r.shop, float64(maxRelease)
	if s.Calendar.Rate() > 0 {
		day := s.Clock.day()
		needed := s.Orders[len(s.Orders)-1].Arrival + r.serialWork()/leastShare
		rate := s.Calendar.Rate() * float64(max(len(s.Booths), 1))
		until = min(day*(math.Ceil(needed/day)+spareDays), day*maxDays, maxIntervals/rate, until)
	}
	shared, own := calendar.List[calendar.Interval](s.Calendar, len(s.Booths), until)
	for k, intervals := range append([][]calendar.Interval{shared}, own...) {
		for _, down := range intervals {
			s.Downtime = append(s.Downtime, Downtime{Booth: k - 1, Start: down.Start, End: down.End})
		}
	}
	slices.SortStableFunc(s.Downtime, func(a, b Downtime) int { return cmp.Compare(a.Start, b.Start) })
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

package orders

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/calendar"
)

// This file has the doubts about a calendar. Most concern rows with dates, which run out.

// A lapse is a doubt that stands only if work goes on after some time.
type lapse struct {
	after float64
	doubt string
}

// DoubtsUntil returns the doubts, beyond [Shop.Doubts], that stand if the work lasts until a
// time. An example is a table whose dated weekends have run out by then.
func (l *Shop) DoubtsUntil(end float64) (doubts []string) {
	for _, lapse := range l.lapses {
		if end > lapse.after+calendar.Slack(end) {
			doubts = append(doubts, lapse.doubt)
		}
	}
	return doubts
}

func (r *reader) addLapsef(after float64, format string, args ...any) {
	r.shop.lapses = append(r.shop.lapses, lapse{after, fmt.Sprintf(format, args...)})
}

// forEver is the end of a rule that has none.
const forEver = math.MaxFloat64

// spell writes a time for a doubt.
func (r *reader) spell(t float64) string {
	if clock := r.shop.Clock; clock.Dated {
		return clock.Time(t).Format("Monday 2 January 2006 at 15:04")
	}
	return r.shop.Clock.Format(t)
}

// continueHours gives further hours to the booths whose own all come once. Such a booth stays
// closed for as long as the table speaks of any booth. Then its last week is taken to repeat or,
// without dates, it always works, so that every order has an end. Work that needs this is a doubt.
func (r *reader) continueHours(hours []placedRule) {
	const year = 366 // the days for which a weekly rule is taken to speak
	clock, known := calendar.Clock(r.shop.Clock), 1.0
	last, weekly := map[int]float64{}, map[int]bool{} // by booth
	for _, p := range hours {
		if repeats(p.Rule) {
			weekly[p.Booth] = true
		} else if start, seen := last[p.Booth]; !seen || p.Start > start {
			last[p.Booth] = p.Start
		}
		known = max(known, p.End)
	}
	if maps.DeleteFunc(last, func(k int, _ float64) bool { return weekly[k] }); len(last) == 0 {
		return
	}
	assumed := "work was taken to go on without a pause"
	if len(weekly) > 0 {
		known = clock.AddDays(known, year)
	}
	c := r.shop.Calendar
	for _, p := range hours {
		switch start, runsOut := last[p.Booth]; {
		case !runsOut:
		case !clock.Dated && p.Start == start:
			c.Hours = append(c.Hours, Rule{Booth: p.Booth, End: forEver, AssumedFrom: known})
		case clock.Dated && p.Start >= clock.AddDays(clock.OnDay(start, 0), -6):
			from, to := clock.Time(p.Start), clock.Time(p.End)
			assumed = "the last week was taken to repeat"
			c.Hours = append(c.Hours, Rule{
				Booth: p.Booth, Days: 1 << from.Weekday(), AssumedFrom: known, From: calendar.TimeOfDay(from),
				To: time.Duration(calendar.DaysBetween(from, to))*cell.Day + calendar.TimeOfDay(to),
			})
		}
	}
	booths := cell.Some(slices.Sorted(maps.Keys(last)), r.boothTitle)
	r.addLapsef(known, "the hours of %s have run out by %s, and after that %s (add later rows to the hours "+
		"table, or give days such as Mon-Fri in place of dates)", booths, r.spell(known), assumed)
}

// doubtHours looks for hours that may not mean what they say.
func (r *reader) doubtHours(hours []placedRule) {
	listed, weekly := map[int]bool{}, *r.shop.Calendar
	weekly.Hours, weekly.Downtime = nil, nil
	for _, p := range hours {
		if listed[p.Booth] = true; repeats(p.Rule) {
			weekly.Hours = append(weekly.Hours, p.Rule)
		}
	}
	var unlisted []int
	for k := range r.shop.Booths {
		if !listed[k] && !listed[calendar.AllBooths] && hours != nil {
			unlisted = append(unlisted, k)
		}
	}
	if unlisted != nil {
		hours[0].table.Doubtf("no row holds for %s, which was taken to work at all times; give it rows, or add "+
			"rows without a booth", cell.Some(unlisted, r.boothTitle))
	}
	isBare := func(p placedRule) bool { return p.table.spans.Spans == nil }
	if i := slices.IndexFunc(hours, isBare); i >= 0 && !all(hours, isBare) {
		doubtUnless(hours[i].table.Table, "days", "took its days to have 24 hours, whatever the other table of "+
			"hours says; give that table a column of days in place of this one")
	}
	// Hours with a date add to the weekly ones. If they add nothing, they were meant as a short day.
	for _, p := range hours {
		own, isOthers := weekly, func(rule Rule) bool { return rule.Booth != p.Booth }
		own.Hours = slices.DeleteFunc(slices.Clone(weekly.Hours), isOthers)
		if repeats(p.Rule) || len(own.Hours) == 0 || p.Start < 0 || p.End == p.Start {
			continue
		}
		shared, closed := calendar.List[calendar.Interval](&own, p.Booth+1, p.End+1)
		if shared.With(slices.Concat(closed...)).Uptime(p.Start, p.End) > p.End-p.Start-slack {
			p.table.Doubtf("line %d adds nothing to the weekly hours, and takes nothing from them; for a short "+
				"day, list the rest of it as downtime", p.line)
			return
		}
	}
}

// dayWord matches what may name days. Three letters do so only in English: "mit" is no Wednesday.
var dayWord = regexp.MustCompile(`(?i)\pL+-\pL+|\pL{4,}|\b(?:mon|tue|wed|thu|fri|sat|sun)\b`)

// doubtUnreadDays finds days of the week in a table that has no column of them: in its title, in a
// header such as "sat_start", or in the name of a shift.
func doubtUnreadDays(t *shopTable) {
	isDated := func(c table.TimeColumn) bool { return c.Form == table.Stamp }
	inHeaders := slices.ContainsFunc(t.spans.Spans, func(c table.SpanColumns) bool { return c.Days != 0 })
	if t.spans.Days != nil || slices.ContainsFunc(t.TimeColumns(), isDated) || inHeaders {
		return
	}
	texts := append(textsOf(t.Sheet.Rows), t.label, t.Header.Text())
	for _, word := range dayWord.FindAllString(strings.ReplaceAll(strings.Join(texts, " "), "_", " "), -1) {
		if days, _ := cell.ParseWeekdays(word); days[0] != 0 && days[0] != calendar.EveryDay {
			doubtUnless(t.Table, word, "read the rows without regard to %s; add a column of days",
				cell.Quote(word))
			return
		}
	}
}

// doubtZone doubts a weekly rule if the timestamps do not tell which clock it follows.
func (r *reader) doubtZone() {
	clock := r.shop.Clock
	if r.shop.Zone != "" || !clock.Zoned {
		return
	}
	_, offset := clock.Origin.Zone()
	offsets := r.list.Offsets
	for _, t := range r.calendars() {
		offsets = slices.Concat(offsets, t.Offsets)
	}
	const remedy = "name the shop's time zone, such as Europe/Berlin (--zone)"
	if slices.ContainsFunc(offsets, func(other int) bool { return other != offset }) {
		r.list.Doubtf("the timestamps differ in their offsets from UTC, and the daily and weekly times were taken "+
			"to keep that of the start, %s, even if the clocks change; %s", clock.Origin.Format("-07:00"), remedy)
	} else if offset == 0 {
		r.list.Doubtf("the timestamps are in UTC, and the daily and weekly times were taken to be so too; %s", remedy)
	}
}

// findLapses looks for dated downtime that stands for a pattern: weekends, or the same pause on
// three days or in three weeks in a row. A shop with a table of hours has said when it works.
func (r *reader) findLapses(downtime []placedRule) {
	clock := calendar.Clock(r.shop.Clock)
	if !clock.Dated || len(r.shop.Calendar.Hours) > 0 {
		return
	}
	// A series is the rows of a booth that are weekends, or that have the same clock times.
	type series struct {
		booth    int
		weekend  bool
		from, to time.Duration
	}
	var order []series
	rows := map[series][]placedRule{}
	for _, p := range slices.SortedStableFunc(slices.Values(downtime), func(a, b placedRule) int {
		return cmp.Compare(a.Start, b.Start)
	}) {
		if repeats(p.Rule) {
			continue
		}
		from, to := clock.Time(p.Start), clock.Time(p.End)
		sundayNoon := clock.OnDay(p.Start, time.Duration((7-from.Weekday())%7)*cell.Day+cell.Day/2)
		key := series{booth: p.Booth, from: calendar.TimeOfDay(from), to: calendar.TimeOfDay(to)}
		if p.Start < sundayNoon && sundayNoon < p.End && within(to.Sub(from), 23*time.Hour, 4*cell.Day) {
			key = series{booth: p.Booth, weekend: true}
		}
		if rows[key] == nil {
			order = append(order, key)
		}
		rows[key] = append(rows[key], p)
	}
	for _, key := range order {
		members := rows[key]
		last := members[len(members)-1]
		// isEvery reports whether the last rows of the series are some days apart.
		isEvery := func(days int) bool {
			earlier := func(n int) bool {
				start := clock.AddDays(last.Start, -n*days)
				return slices.ContainsFunc(members, func(p placedRule) bool { return p.Start == start })
			}
			return earlier(1) && earlier(2)
		}
		switch wholeDays := key.from == 0 && key.to == 0; {
		case key.weekend:
			r.doubtNext(last, 7, "weekend", "Sat, Sun")
		case !wholeDays && isEvery(1): // Whole days in a row are a holiday.
			r.doubtNext(last, 1, "daily pause", "Mon-Fri")
		case isEvery(7):
			r.doubtNext(last, 7, "weekly pause", clock.Time(last.Start).Format("Mon"))
		}
	}
}

func within(d, least, most time.Duration) bool { return least <= d && d <= most }

// doubtNext doubts the work at the first time at which a rule would have come again, some days
// later, unless other rules have the booth down then.
func (r *reader) doubtNext(last placedRule, days int, noun, example string) {
	clock := calendar.Clock(r.shop.Clock)
	passed := max(int(-last.End/clock.Units(cell.Day))/days, 0) // before the work starts
	for n := passed + 1; n <= passed+3; n++ {
		from, to := max(clock.AddDays(last.Start, n*days), 0), clock.AddDays(last.End, n*days)
		shared, own := calendar.List[calendar.Interval](r.shop.Calendar, last.Booth+1, to)
		if last.Booth != calendar.AllBooths {
			shared = shared.With(own[last.Booth])
		}
		for start := range shared.Gaps(from, to) {
			r.addLapsef(start, "the last %s in the downtime table ends on %s, so %s was taken to be up on %s "+
				"(give a row with days such as %q in place of the dates, or add a table of hours)",
				noun, r.spell(last.End), r.boothTitle(last.Booth), r.spell(start), example)
			return
		}
	}
}

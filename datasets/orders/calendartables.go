package orders

import (
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/calendar"
	"dtalab/internal/humanize"
)

// CalendarTables returns the shop's tables of hours and of downtime in tidy form, each with its
// header first, or nil if it has no rows. Read under those titles, they give the same calendar
// and the same time zone.
func (l *Shop) CalendarTables() (hours, downtime [][]string) {
	var c Calendar
	if l.Calendar != nil {
		c = *l.Calendar
	}
	if l.Zone != "" && len(c.Hours)+len(c.Downtime) == 0 { // Only these tables can name a zone.
		c.Hours = []Rule{{Booth: calendar.AllBooths, Days: calendar.EveryDay, To: cell.Day}}
	}
	// A booth without hours always works, which a table must say to be beyond doubt.
	for k := range l.Booths {
		holds := func(r Rule) bool { return r.Booth == k || r.Booth == calendar.AllBooths }
		if len(c.Hours) > 0 && !slices.ContainsFunc(c.Hours, holds) {
			always := Rule{Booth: k, End: maxRelease}
			if l.Clock.Wall {
				always = Rule{Booth: k, Days: calendar.EveryDay, To: cell.Day}
			}
			c.Hours = append(slices.Clone(c.Hours), always)
		}
	}
	return l.tableOf(c.Hours), l.tableOf(c.Downtime)
}

func (l *Shop) tableOf(rules []Rule) [][]string {
	rows := [][]string{{"booth", "days", "start", "end", "duration", "time zone"}}
	for _, rule := range rules {
		var booth, days, start, end, duration string
		if rule.Booth != calendar.AllBooths {
			booth = l.Booths[rule.Booth].Name
		}
		switch {
		case rule.AssumedFrom != 0:
			continue
		case !repeats(rule):
			start, end = l.spellOnce(rule.Start), l.spellOnce(rule.End)
		case rule.To == rule.From:
			duration = humanize.Exact(rule.Length.Seconds()) + " s"
		default:
			end = cell.SpellClock(rule.To) // past 24:00 if it is on a later day
		}
		if repeats(rule) {
			days, start = spellDays(rule.Days), cell.SpellClock(rule.From)
			if rule.To > cell.Day && rule.To-rule.From <= cell.Day && end != "" {
				end = cell.SpellClock(rule.To % cell.Day)
			}
		}
		if rule.End >= 0 {
			rows = append(rows, []string{booth, days, start, end, duration, l.Zone})
		}
	}
	if len(rows) == 1 {
		return nil
	}
	for c := len(rows[0]) - 1; c >= 0; c-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[c] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], c, c+1)
			}
		}
	}
	return rows
}

// spellOnce writes a time that does not repeat. Without dates it counts from the start, since
// a clock time would stand for every day.
func (l *Shop) spellOnce(t float64) string {
	switch {
	case l.Clock.Dated:
		return l.Clock.Format(t)
	case l.Clock.Unit == 0:
		return humanize.Exact(t)
	}
	return humanize.Exact(max(t, 0)*l.Clock.Unit.Seconds()) + " s"
}

func spellDays(days calendar.Weekdays) string {
	if days == calendar.EveryDay {
		return "Mon-Sun"
	}
	var names []string
	for n := range 7 {
		if day := time.Weekday((n + 1) % 7); days.Has(day) {
			names = append(names, day.String()[:3])
		}
	}
	return strings.Join(names, ", ")
}

package orders

import (
	"cmp"
	"math/bits"
	"regexp"
	"slices"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/internal/calendar"
)

// This file turns one span of hours or downtime into a rule. Only the cells of its own row decide
// what it means.

// rule returns the rule of a span, without its booth.
func (s *spanReader) rule(span spanCells) (calendar.Rule, error) {
	start, end := span.start, span.end
	const maxLength = 366 * cell.Day // of a span that repeats
	var (
		wholeDays = start.clock == nil && (start.at == nil || start.isDay)
		hasEnd    = end != when{} || span.length >= 0
		// Hours past 24 and without a day count on from the first day, as those of releases do.
		countsOn = start.days == 0 && start.clock != nil && (*start.clock > cell.Day ||
			end.clock != nil && *end.clock > cell.Day && (*start.clock == cell.Day || !s.clock.Dated))
		problem string
	)
	switch {
	case start == when{}:
		problem = "has no start; fill it in, or remove the row"
	case !hasEnd && !wholeDays:
		problem = "has no end, so it would last for ever; fill in its end or its duration"
	case !s.clock.Wall && (start.at == nil || start.clock != nil || end.clock != nil):
		problem = "is a time on the clock, but nothing says when work begins; give " + cell.Option("start") +
			", or releases of the same kind"
	case !s.clock.Dated && (start.days != 0 && start.days != calendar.EveryDay || end.days != 0):
		problem = "has days of the week, but the shop's times have no dates; give the releases dates, or " +
			cell.Option("start") + " a date if there are none"
	case start.clock == nil && end.clock != nil && wholeDays && end.at == nil && end.days == 0,
		wholeDays && end == when{} && span.length > 0 && span.length < s.clock.Units(cell.Day):
		problem = "does not say at what time of day it starts; fill that in"
	case start.at == nil && end.at == nil && !countsOn && span.length > s.clock.Units(maxLength):
		problem = "repeats, and lasts for over a year; correct its duration"
	case start.at == nil && end.at == nil && !countsOn:
		return s.weeklyRule(span)
	case start.at == nil && start.days != 0, end.at == nil && end.days != 0:
		problem = "has a date at one end and days of the week at the other; give dates or days at both"
	default:
		return s.datedRule(span)
	}
	return calendar.Rule{}, s.Errorf(span.row.Line, "%s %s", quoteRow(span.row), problem)
}

// weeklyRule returns the rule of a span that has no date.
func (s *spanReader) weeklyRule(span spanCells) (calendar.Rule, error) {
	start, end := span.start, span.end
	rule := calendar.Rule{Days: cmp.Or(start.days, calendar.EveryDay)}
	rule.From, rule.To = *cmp.Or(start.clock, new(time.Duration)), *cmp.Or(end.clock, new(cell.Day))
	switch {
	case end.days != 0: // as from "Fri 22:00" to "Mon 06:00"
		if bits.OnesCount8(uint8(rule.Days)) != 1 || bits.OnesCount8(uint8(end.days)) != 1 {
			return rule, s.Errorf(span.row.Line, "%s ends on a day of the week, so it must begin on one day "+
				"and end on one; give each span a row", quoteRow(span.row))
		}
		days := (bits.Len8(uint8(end.days)) - bits.Len8(uint8(rule.Days)) + 7) % 7
		if rule.To += time.Duration(days) * cell.Day; rule.To <= rule.From {
			rule.To += calendar.Week
		}
	case end.clock == nil && span.length >= 0:
		rule.To, rule.Length = rule.From, time.Duration(span.length*float64(s.clock.Unit)).Round(time.Millisecond)
	default:
		for rule.To <= rule.From {
			rule.To += cell.Day
		}
	}
	return rule, nil
}

// datedRule returns the rule of a span that comes once.
func (s *spanReader) datedRule(span spanCells) (rule calendar.Rule, err error) {
	start, end, line := span.start, span.end, span.row.Line
	day := *cmp.Or(start.at, new(0.0))
	if rule.Start = day; start.clock != nil {
		rule.Start = s.clock.OnDay(day, *start.clock)
	}
	switch {
	case end.at != nil && end.clock != nil:
		rule.End = s.clock.OnDay(*end.at, *end.clock)
	case end.at != nil && end.isDay:
		rule.End = s.clock.AddDays(*end.at, 1)
		if start.clock != nil || !start.isDay {
			s.Doubtf("line %d starts at a time of day and ends on a date, which was taken to include that "+
				"whole day; write the time of its end", line)
		}
	case end.at != nil:
		// Two dates that a program has written with 00:00:00 would be no span at all.
		if rule.End = *end.at; rule.End == rule.Start && s.clock.Dated && rule.End == s.clock.OnDay(day, 0) {
			rule.End = s.clock.AddDays(day, 1)
		}
	case end.clock != nil:
		// The clock's times are compared, since both may fall in an hour that is skipped.
		from, to := *cmp.Or(start.clock, new(calendar.TimeOfDay(s.clock.Time(day)))), *end.clock
		for to <= from {
			to += cell.Day
		}
		rule.End = s.clock.OnDay(day, to)
	case span.length >= 0:
		rule.End = rule.Start + span.length
	default:
		rule.End = s.clock.AddDays(day, 1)
	}
	problem := ""
	switch weekday := s.clock.Time(day).Weekday(); {
	case rule.Start < 0 && !s.clock.Wall:
		problem = "has a negative start; times count from 0"
	case rule.End < rule.Start:
		problem = "ends before its start; correct one of them"
	case start.days != 0 && !start.days.Has(weekday):
		problem = "has a date that is a " + weekday.String() + ", and other days of the week; correct one of them"
	case bits.OnesCount8(uint8(start.days)) > 1 && rule.End > s.clock.AddDays(rule.Start, 1):
		problem = "has both a period and days of the week; give days alone for every week, or a row for each date"
	default:
		return rule, nil
	}
	return rule, s.Errorf(line, "%s %s", quoteRow(span.row), problem)
}

// saysHalfOfDay matches a time that cannot be meant for the other half of the day: "4:00 pm",
// "04:00", or "12:15:00" as programs write it.
var saysHalfOfDay = regexp.MustCompile(`(?i)\d ?[ap]\.?m\b|\b0\d[:h]\d|:\d\d:`)

// oddity returns a doubt, with a %s for the lines, if a span of row i is hardly meant as it is read.
func (s *spanReader) oddity(i int, span spanCells, rule calendar.Rule, sense role.Sense) string {
	if span.start.clock == nil || span.end.clock == nil {
		return ""
	}
	from, to, c := *span.start.clock, *span.end.clock, span.columns
	var (
		inHours      = s.Spec.Name == hoursSpec.Name
		isLong       = rule.To-rule.From > cell.Day || rule.End-rule.Start > s.clock.Units(cell.Day)
		daysFirst    = len(c.Starts) == 2 && slices.Equal(c.Ends, []int{c.Starts[0] + 1, c.Starts[1] + 1})
		above        = max(i-1, 0)
		lacksDays    = repeats(rule) && span.start.days == 0 && s.whenOf(s.spans.Days, above).days != 0
		followsOn    = *cmp.Or(s.whenOf(c.Ends, above).clock, new(time.Duration(-1))) == from
		isTwelveHour = time.Hour <= to && to < from && from < 13*time.Hour && (from-to)%(15*time.Minute) == 0
	)
	switch {
	case daysFirst && isLong && from < to: // "first day, last day, start, end"
		return "took the span in %s to last from its first day to its last without a break; if its times " +
			"hold for each day, give days such as Mon-Fri, or a row for each date"
	case inHours && sense == role.Working && lacksDays && followsOn: // a cell left empty for "as above"
		return "took the empty days in %s as every day of the week; fill them in"
	case inHours && sense == role.Down && from == to: // "00:00, 00:00" for no break
		return "took the break in %s to last 24 hours; leave its cells empty if there is none"
	case isTwelveHour && !saysHalfOfDay.MatchString(span.row.Text()): // "8:00, 4:00"
		return "took the span in %s to end on the next day; write 4:00 as 16:00, or as 04:00"
	}
	return ""
}

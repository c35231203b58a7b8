package dispatch

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets"
)

// A sheetRow is a job, or else a line of text across the sheet.
type sheetRow struct {
	job  *Job
	text string
	band band
}

// A band is a kind of row without a job.
type band int

const (
	dayBand band = iota + 1
	downBand
	nowBand
)

// sheetRows returns a booth's jobs, with a heading for each day on which one begins, the downtime up to
// the end of the last, and a mark at the present.
func (l List) sheetRows(booth Booth) (rows []sheetRow) {
	down, lastDay, now := booth.Downtime, "", l.Now
	addDowntime := func(before float64, unlessOn string) {
		for ; len(down) > 0 && down[0].Start < before && l.dayOf(down[0].Start) != unlessOn; down = down[1:] {
			text := fmt.Sprintf("Down from %s until %s", l.brief(down[0].Start), l.brief(down[0].End))
			rows = append(rows, sheetRow{text: text, band: downBand})
		}
	}
	const noDay = "-"
	hasDays := l.Clock.Dated ||
		slices.ContainsFunc(booth.Jobs, func(j Job) bool { return l.daySuffix(j.SetupStart) != "" })
	for i, job := range booth.Jobs {
		if day := l.dayOf(job.SetupStart); hasDays && day != lastDay {
			addDowntime(job.SetupStart, day)
			rows, lastDay = append(rows, sheetRow{text: day, band: dayBand}), day
		}
		addDowntime(job.SetupStart, noDay)
		if now != nil && job.Held != datasets.BegunHold {
			rows, now = append(rows, sheetRow{text: "Planned anew at " + l.brief(*now), band: nowBand}), nil
		}
		rows = append(rows, sheetRow{job: &booth.Jobs[i]})
		if i == len(booth.Jobs)-1 {
			addDowntime(job.End, noDay)
		}
	}
	return rows
}

// dayOf names the day of a time, as its heading does. It is empty in a shop without clock times.
func (l List) dayOf(t float64) string {
	switch c := l.Clock; {
	case c.Dated:
		return c.Time(t).Format("Monday 2 January 2006")
	case c.Wall && l.daySuffix(t) == "":
		return "Day 1"
	}
	return strings.Replace(l.daySuffix(t), ", day", "Day", 1)
}

// brief spells a time to the minute, for a line of text.
func (l List) brief(t float64) string {
	switch c := l.Clock; {
	case c.Dated:
		return c.Time(t).Format("Mon 2 Jan 15:04")
	case c.Wall:
		return c.Time(t).Format("15:04") + l.daySuffix(t)
	}
	return strings.TrimSuffix(fmt.Sprintf("%.2f", t), ".00")
}

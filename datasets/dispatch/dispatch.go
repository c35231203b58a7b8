// Package dispatch writes a dispatch list, which tells each booth of a shop what to
// paint and when, in the names and the clock times of the shop's own files. Fill a
// [List], and call [List.WriteCSV] or [List.WriteWorkbook].
//
// Package orders reads both files back.
package dispatch

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"dtalab/datasets/export"
	"dtalab/datasets/orders"
	"dtalab/internal/humanize"
)

// A List is the work of all booths.
type List struct {
	Booths []Booth
	Clock  orders.Clock
	HasDue bool // some order has a due date

	// These are columns of the order list, in which a job is found by its line. Each may be absent.
	Quantities, Sizes orders.Column
	Kept              []orders.Column

	// If the list takes the place of an earlier plan, Now is the present.
	Now     *float64
	Changes []Change

	// Doubts are the assumptions about the shop that could change the list. They head its workbook.
	Doubts []string
}

// A Booth is the work of one booth, in sequence.
type Booth struct {
	Name     string
	Jobs     []Job
	Downtime []Pause // in order
}

// A Pause is a time in which a booth is down.
type Pause struct{ Start, End float64 }

// A Job is the painting of one order.
type Job struct {
	Order, Colour string
	Line          int // of the order in the shop's list; 0 if it has left the list

	SetupStart float64
	Start, End float64 // of the painting
	Setup      float64 // how long the setup or the cleaning takes, without pauses

	Due    float64 // +Inf if there is none
	Late   float64 // max(0, End − Due)
	Weight float64
	Size   float64
	Pieces float64 // of a lot; 0 if the job is one truck

	Held     string // such as [datasets.BegunHold], if it was not planned anew
	Change   string // such as [datasets.MovedChange], if it differs from an earlier plan
	OldBooth string // in the earlier plan
}

// A field is a column of the CSV file.
type field struct {
	head  string
	value func(Booth, Job) string
}

func (l List) fields() (fields []field) {
	add := func(wanted bool, head string, value func(Job) string) {
		if wanted {
			fields = append(fields, field{head, func(_ Booth, j Job) string { return value(j) }})
		}
	}
	add(true, "order", func(j Job) string { return export.Text(j.Order) })
	fields = append(fields, field{"booth", func(b Booth, _ Job) string { return export.Text(b.Name) }})
	add(true, "colour", func(j Job) string { return export.Text(j.Colour) })
	add(true, "setup_start", func(j Job) string { return l.Moment(j.SetupStart) })
	add(true, "start", func(j Job) string { return l.Moment(j.Start) })
	add(true, "end", func(j Job) string { return l.Moment(j.End) })
	add(l.HasDue, "due", func(j Job) string { return l.Moment(j.Due) })
	add(l.HasDue, "late", func(j Job) string { return number(j.Late) })
	add(true, "setup", func(j Job) string { return number(j.Setup) })
	add(true, "line", func(j Job) string { return strconv.Itoa(j.Line) })

	ofList := func(x func(Job) float64) func(Job) string {
		return func(j Job) string {
			if j.Line == 0 {
				return ""
			}
			return number(x(j))
		}
	}
	hasLots, needsTelling := l.hasJob(func(j Job) bool { return j.Pieces > 0 }), l.needsTelling()
	add(hasLots, "quantity", ofList(func(j Job) float64 { return j.Pieces }))
	add(l.Sizes.Header != "" && (hasLots || needsTelling), "size", ofList(func(j Job) float64 { return j.Size }))
	add(needsTelling && l.hasWeights(), "weight", ofList(func(j Job) float64 { return j.Weight }))
	for _, column := range l.Kept {
		add(true, export.Text(keptHead(column)), func(j Job) string { return export.Text(j.cell(column)) })
	}
	return fields
}

// WriteCSV writes the list as UTF-8 text, with a row for each order.
func (l List) WriteCSV(w io.Writer) error {
	fields, rows := l.fields(), [][]string{nil}
	for _, f := range fields {
		rows[0] = append(rows[0], f.head)
	}
	for _, booth := range l.Booths {
		for _, job := range booth.Jobs {
			row := make([]string, len(fields))
			for i, f := range fields {
				row[i] = f.value(booth, job)
			}
			rows = append(rows, row)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Unit names the unit of the list's durations, such as "minutes". It is empty if the
// shop's files do not say.
func (l List) Unit() string {
	if l.Clock.Unit == 0 {
		return ""
	}
	return humanize.Unit(l.Clock.Unit.Seconds())
}

// Moment spells a time as the shop's files do. A time that never comes, or is not known, is empty.
func (l List) Moment(t float64) string {
	switch {
	case math.IsInf(t, 0) || math.IsNaN(t):
		return ""
	case l.Clock.Wall:
		return l.Clock.Format(t)
	}
	return number(t)
}

// OnTheWall is [List.Moment] for people: a clock time without a date is "04:30:00, day 2"
// and not "28:30:00".
func (l List) OnTheWall(t float64) string {
	if c := l.Clock; c.Wall && !c.Dated && l.Moment(t) != "" {
		return c.Time(t).Format("15:04:05.999") + l.daySuffix(t)
	}
	return l.Moment(t)
}

// daySuffix names the day of a clock time that has no date, unless it is the first.
func (l List) daySuffix(t float64) string {
	day := math.Floor(l.Clock.Time(t).Sub(time.Time{}).Hours()/24) + 1
	if !l.Clock.Wall || l.Clock.Dated || day == 1 {
		return ""
	}
	return ", day " + number(day)
}

// number leaves out the last digits of x, which only the rounding of sums has put there.
func number(x float64) string {
	short := strconv.FormatFloat(x, 'f', -1, 64)
	whole, fraction, _ := strings.Cut(short, ".")
	if digits := min(max(15-len(whole), 1), 9); len(fraction) > digits {
		return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', digits, 64), "0"), ".")
	}
	return short
}

package dispatch

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"

	"dtalab/internal/calendar"
)

// A column is one column of a booth's sheet.
type column struct {
	head   string
	format string               // the number format of its cells
	width  int                  // in characters, if its cells are numbers
	value  func(Booth, Job) any // nil for an empty cell

	unprinted bool // it tells orders apart when the workbook is read back
}

// A formatted is a value with another number format than its column's.
type formatted struct {
	value  any
	format string
}

// textFormat keeps a cell text even after it has been edited.
const textFormat = "@"

// columns returns the columns of every sheet. Those that are not printed come last.
func (l List) columns() []column {
	text := func(head string, value func(Job) string) column {
		return column{head: head, format: textFormat, value: func(_ Booth, j Job) any {
			if value(j) == "" {
				return nil
			}
			return value(j)
		}}
	}
	moment := l.momentColumn()
	columns := []column{
		text("Order", func(j Job) string { return j.Order }),
		{head: "Booth", format: textFormat, value: func(b Booth, _ Job) any { return b.Name }},
		text("Colour", func(j Job) string { return j.Colour }),
		moment("Setup start", func(j Job) float64 {
			if j.Setup == 0 && j.SetupStart == j.Start {
				return math.Inf(1)
			}
			return j.SetupStart
		}),
		moment("Start", func(j Job) float64 { return j.Start }),
		moment("End", func(j Job) float64 { return j.End }),
	}
	if l.HasDue {
		columns = append(columns, l.dueColumn(moment("Due", func(j Job) float64 { return j.Due })),
			l.numberColumn("Late", func(j Job) float64 { return j.Late }))
	}
	columns = append(columns, l.numberColumn("Setup", func(j Job) float64 { return j.Setup }))
	if l.hasJob(func(j Job) bool { return j.Pieces > 0 }) {
		columns = append(columns, l.numberColumn("Quantity", func(j Job) float64 { return j.Pieces }))
	} else if l.Quantities.Header != "" {
		columns = append(columns, text("Quantity", func(j Job) string {
			if all := j.cell(l.Quantities); all != "" && all != "1" {
				return "1 of " + all // as each truck has a row
			}
			return j.cell(l.Quantities)
		}))
	}
	if l.Sizes.Header != "" {
		columns = append(columns, l.numberColumn("Size", func(j Job) float64 { return j.Size }))
	}
	for _, kept := range l.Kept {
		columns = append(columns, text(keptHead(kept), func(j Job) string { return j.cell(kept) }))
	}
	if l.Now != nil {
		columns = append(columns, text("Status", Job.status))
	}
	columns = append(columns, text("Done", func(Job) string { return "" }),
		column{head: "Line", format: "0", unprinted: true, value: func(_ Booth, j Job) any { return j.Line }})
	if l.needsTelling() && l.hasWeights() {
		weights := l.numberColumn("Weight", func(j Job) float64 { return j.Weight })
		weights.unprinted = true
		columns = append(columns, weights)
	}
	return columns
}

// dueColumn shows the due dates of a column of moments with their dates, and one that is the end of a day
// as that day.
func (l List) dueColumn(c column) column {
	clock, moment := l.Clock, c.value
	if !clock.Dated {
		return c
	}
	const dayFormat = "ddd dd mmm"
	endsDay := func(j Job) bool { _, ok := clock.DueDay(j.Due); return ok }
	if c.format != textFormat {
		c.format = strings.Replace(c.format, "ddd", dayFormat, 1)
	}
	if c.width = len(dayFormat); l.hasJob(func(j Job) bool { return !math.IsInf(j.Due, 1) && !endsDay(j) }) {
		c.width = len(c.format) - 4
	}
	c.value = func(b Booth, j Job) any {
		if math.IsInf(j.Due, 1) || !endsDay(j) {
			return moment(b, j)
		}
		day, _ := clock.DueDay(j.Due)
		return formatted{math.Floor(serial(day, spreadsheetEpoch)), dayFormat}
	}
	return c
}

// A spreadsheet counts in days: since midnight, or since the end of 1899.
var spreadsheetEpoch = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)

// serial returns the days from zero to what the wall clock shows at a moment. LibreOffice rounds down, so
// a hair is added lest 12:13 be shown as 12:12.
func serial(at, zero time.Time) float64 {
	_, offset := at.Zone()
	return (float64(at.UnixMilli()+1000*int64(offset)-zero.UnixMilli()) + 0.01) / 86_400_000
}

// needsOffsets reports whether some times would not read back the same without their offset from UTC,
// which a spreadsheet's dates cannot have: the shop has no named zone, or its clocks show one of them twice.
func (l List) needsOffsets(times []float64) bool {
	c := calendar.Clock(l.Clock)
	isRepeated := func(t float64) bool {
		return math.Abs(c.OnDay(t, calendar.TimeOfDay(c.Time(t)))-t) > c.Units(time.Minute)
	}
	isNamed := strings.Contains(c.Origin.Location().String(), "/")
	return c.Zoned && (!isNamed || slices.ContainsFunc(times, isRepeated))
}

// all returns some numbers of every job, but for those that are infinite.
func (l List) all(of func(Job) []float64) (numbers []float64) {
	for _, booth := range l.Booths {
		for _, job := range booth.Jobs {
			numbers = append(numbers, of(job)...)
		}
	}
	return slices.DeleteFunc(numbers, func(x float64) bool { return math.IsInf(x, 0) })
}

// numberFormat shows two decimals, unless all the numbers are whole.
func numberFormat(numbers []float64) (format string, width int) {
	format, largest := "0", 0.0
	for _, x := range numbers {
		if largest = max(largest, math.Abs(x)); math.Abs(x-math.Round(x)) > 1e-6 {
			format = "0.00"
		}
	}
	return format, len(fmt.Sprintf("%.0f", largest)) + len(format) - 1
}

func (l List) numberColumn(head string, of func(Job) float64) column {
	format, width := numberFormat(l.all(func(j Job) []float64 { return []float64{of(j)} }))
	return column{head: head, format: format, width: width, value: func(_ Booth, j Job) any {
		if of(j) == 0 {
			return nil
		}
		return of(j)
	}}
}

// momentColumn returns the maker of columns of times, which all get one format.
func (l List) momentColumn() func(head string, of func(Job) float64) column {
	times := l.all(func(j Job) []float64 { return []float64{j.SetupStart, j.Start, j.End, j.Due} })
	format, width := numberFormat(times)
	cell := func(t float64) any { return t }
	switch c := l.Clock; {
	case l.needsOffsets(times):
		format, cell = textFormat, func(t float64) any { return c.Format(t) }
	case c.Wall:
		var zero time.Time
		if format = "hh:mm"; c.Dated {
			format, zero = "ddd hh:mm", spreadsheetEpoch
		}
		// Seconds matter only where the usual order takes a few minutes.
		lengths := slices.Sorted(slices.Values(l.all(func(j Job) []float64 { return []float64{j.End - j.Start} })))
		if slices.ContainsFunc(times, func(t float64) bool { return c.Time(t).Second() != 0 }) &&
			lengths[len(lengths)/2]*c.Unit.Minutes() < 10 {
			format += ":ss"
		}
		for _, t := range times {
			width = max(width, len(format+l.daySuffix(t)))
		}
		cell = func(t float64) any {
			days := serial(c.Time(t), zero)
			if days < 0 { // which Excel shows as ####
				return l.OnTheWall(t)
			} else if day := l.daySuffix(t); day != "" {
				return formatted{days, format + `"` + day + `"`}
			}
			return days
		}
	}
	return func(head string, of func(Job) float64) column {
		return column{head: head, format: format, width: width, value: func(_ Booth, j Job) any {
			if math.IsInf(of(j), 0) {
				return nil
			}
			return cell(of(j))
		}}
	}
}

// sheetNames returns the booths' names as far as Excel allows them: short, distinct
// whatever their case, and without some characters.
func sheetNames(booths []Booth) []string {
	const longest = 31
	var names []string
	taken := map[string]bool{"": true, "history": true, folded(doubtsSheet): true} // Excel reserves History
	for k, booth := range booths {
		base := strings.Map(func(r rune) rune {
			if strings.ContainsRune(`:\/?*[]`, r) || !unicode.IsGraphic(r) {
				return '_'
			}
			return r
		}, booth.Name)
		name := strings.Trim(shorten(base, longest), "' ")
		for n := k + 1; taken[folded(name)]; n++ {
			suffix := fmt.Sprintf(" (%d)", n)
			name = strings.TrimLeft(shorten(base, longest-len(suffix))+suffix, "' ")
		}
		names, taken[folded(name)] = append(names, name), true
	}
	return names
}

func folded(name string) string { return strings.ToLower(strings.ToUpper(name)) }

// shorten cuts a text to a number of UTF-16 units, in which Excel counts.
func shorten(text string, units int) string {
	for i, r := range text {
		if units -= utf16.RuneLen(r); units < 0 {
			return text[:i]
		}
	}
	return text
}

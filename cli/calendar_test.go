package cli

import (
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"dtalab/datasets/orders"
	"dtalab/stages"
)

// This file makes up calendars, writes them as people do, and counts their working minutes one by
// one. It counts in minutes on the face of the wall clock, from midnight of the plant's first day.

var calendars = flag.Int("calendars", 26, "the number of random calendars")

const (
	dayMinutes       = 24 * 60
	daysBefore, span = 9, 150 // the days that are counted, before the first and from it on
	everyBooth       = -1
)

// A period is a span of hours or downtime.
type period struct {
	booth    int
	days     []time.Weekday // nil if it has a date
	date     int            // in days from the first
	from, to int            // minutes after that day's midnight
	elapsed  bool           // it lasts to-from minutes, whatever the clocks do
}

// A plant is a shop with a calendar.
type plant struct {
	*rand.Rand
	zone            *time.Location
	firstDay, start time.Time
	hours, downtime []period
}

var plantBooths = []string{"L1", "L2", "L3"}

func newPlant(seed int) *plant {
	p := &plant{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	// The clocks of each zone change some days after the start.
	zone, change, _ := strings.Cut(pick(p, "UTC 2027-12-28", "Europe/Berlin 2027-03-28", "Europe/Berlin 2027-10-31",
		"America/New_York 2027-03-14", "America/New_York 2027-11-07", "Australia/Lord_Howe 2027-04-04"), " ")
	p.zone, _ = time.LoadLocation(zone)
	p.firstDay, _ = time.Parse(time.DateOnly, change)
	p.firstDay = p.firstDay.AddDate(0, 0, -1-p.IntN(3))
	p.start = p.moment(0, p.clock())

	workdays := func() []time.Weekday { return p.someDays(1+p.IntN(2), 4+p.IntN(4)) }
	for _, booth := range pick(p, nil, []int{everyBooth}, []int{everyBooth, everyBooth, 1}, []int{0, 1, 2}) {
		from := p.clock()
		p.hours = append(p.hours, period{booth: booth, days: workdays(), from: from, to: p.clockAfter(from+7*60, 9*60)})
	}
	if p.hours != nil && p.IntN(3) == 0 { // overtime, up to a time at which no shift ends
		p.hours = append(p.hours, period{booth: p.hours[0].booth, date: p.IntN(4), from: 4 * 60, to: 2*dayMinutes + 4*60 + 7})
	}
	for range 1 + p.IntN(6) {
		from, date := p.clock(), p.IntN(8)-1
		down := pick(p,
			period{days: p.someDays(0, 7), from: from, to: p.clockAfter(from+10, 20)},
			period{days: p.someDays(p.IntN(7), 1), from: from, to: p.clockAfter(from+60, 10*60)},
			period{days: p.someDays(6, 1), from: 22 * 60, to: 22*60 + 300 + p.IntN(200), elapsed: true},
			period{days: p.someDays(6, 2), to: dayMinutes},
			period{days: p.someDays(5, 1), from: 22 * 60, to: 3*dayMinutes + 6*60},
			period{date: date, from: from, to: p.clockAfter(from+10, 60)},
			period{date: date, from: from, to: p.clockAfter(from+60, 3*dayMinutes)},
			period{date: date, from: from, to: from + 1 + p.IntN(2000), elapsed: true},
			period{date: date, to: (1 + p.IntN(3)) * dayMinutes},
		)
		down.booth = max(p.IntN(5)-2, everyBooth)
		p.downtime = append(p.downtime, down)
	}
	return p
}

func pick[T any](p *plant, choices ...T) T { return choices[p.IntN(len(choices))] }

func (p *plant) someDays(first, n int) (days []time.Weekday) {
	for i := range n {
		days = append(days, time.Weekday((first+i)%7))
	}
	return days
}

func (p *plant) clock() int {
	return p.clockAfter(pick(p, 0, 6*60, 22*60), pick(p, 1, 1, 600)) % dayMinutes
}

// clockAfter avoids the hours in which clocks change, where a time has no one meaning.
func (p *plant) clockAfter(least, spread int) int {
	minute := least + p.IntN(spread)
	if hour := minute % dayMinutes / 60; hour == 1 || hour == 2 {
		minute += 120
	}
	return minute
}

func (p *plant) moment(date, minute int) time.Time {
	year, month, day := p.firstDay.Date()
	return time.Date(year, month, day+date, 0, minute, 0, 0, p.zone)
}

// workingMinutes tells for each booth and each minute from the start whether the booth works.
func (p *plant) workingMinutes() (works [][]bool) {
	faces := make([]int, (daysBefore+span)*dayMinutes) // what the clock shows in each minute
	for i := range faces {
		at := p.start.Add(time.Duration(i-daysBefore*dayMinutes) * time.Minute)
		_, offset := at.Zone()
		faces[i] = int(at.Unix()+int64(offset)-p.firstDay.Unix()) / 60
	}
	mark := func(minutes []bool, q period, value bool) {
		for date := -daysBefore + 1; date < span; date++ {
			if q.days == nil && date != q.date || q.days != nil && !slices.Contains(q.days, p.firstDay.AddDate(0, 0, date).Weekday()) {
				continue
			}
			from, to, taken := date*dayMinutes+q.from, date*dayMinutes+q.to, 0
			for i := max(from-faces[0]-120, 0); i < min(to-faces[0]+120, len(faces)); i++ {
				if faces[i] >= from && (q.elapsed && taken < to-from || !q.elapsed && faces[i] < to) {
					minutes[i], taken = value, taken+1
				}
			}
		}
	}
	for k := range plantBooths {
		minutes, owner := slices.Repeat([]bool{p.hours == nil}, len(faces)), everyBooth
		if slices.ContainsFunc(p.hours, func(q period) bool { return q.booth == k }) {
			owner = k
		}
		for _, q := range p.hours {
			if q.booth == owner {
				mark(minutes, q, true)
			}
		}
		for _, q := range p.downtime {
			if q.booth == k || q.booth == everyBooth {
				mark(minutes, q, false)
			}
		}
		works = append(works, minutes[daysBefore*dayMinutes:])
	}
	return works
}

// A typed is a cell that a workbook holds as a number of days, and a text file as text.
type typed struct {
	text   string
	days   float64
	format int
}

func (c typed) String() string { return c.text }

func (p *plant) clockCell(minute int) typed {
	if minute != dayMinutes || p.IntN(2) == 0 {
		minute %= dayMinutes
	}
	text := fmt.Sprintf(pick(p, "%d:%02d", "%02d:%02d", "%02d:%02d:00"), minute/60, minute%60)
	return typed{text, float64(minute) / dayMinutes, 20}
}

func (p *plant) dateCell(date int) typed {
	day := p.firstDay.AddDate(0, 0, date)
	return typed{day.Format(pick(p, time.DateOnly, "02.01.2006", "2 Jan 2006")), float64(day.Unix()/86400 + 25569), 14}
}

func (p *plant) stampCell(date, minute int) typed {
	return typed{p.moment(date, minute).Format("2006-01-02 15:04"), p.dateCell(date).days + float64(minute)/dayMinutes, 22}
}

var dayNames = []string{
	"Sun Mon Tue Wed Thu Fri Sat", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday",
	"Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag", "dim. lun. mar. mer. jeu. ven. sam.",
	"domingo lunes martes miércoles jueves viernes sábado", "zondag maandag dinsdag woensdag donderdag vrijdag zaterdag",
}

func (p *plant) daysCell(days []time.Weekday, names []string) string {
	if len(days) > 1 && p.IntN(2) == 0 {
		return names[days[0]] + pick(p, "-", " – ") + names[days[len(days)-1]]
	}
	var list []string
	for _, day := range days {
		list = append(list, names[day])
	}
	return strings.Join(list, pick(p, ", ", "/"))
}

func boothCell(booth int) string { return append([]string{""}, plantBooths...)[booth+1] }

// tidyTable writes each period in any form that fits it.
func (p *plant) tidyTable(periods []period) [][]any {
	names := strings.Fields(pick(p, dayNames...))
	rows := [][]any{pick(p, []any{"booth", "days", "date", "start", "end", "duration (min)"},
		[]any{"Maschine", "Wochentage", "Datum", "Von", "Bis", "Dauer (min)"})}
	for _, q := range periods {
		var days, date, start, end, duration any = "", "", p.clockCell(q.from), p.clockCell(q.to), ""
		wholeDays, long := q.from == 0 && q.to%dayMinutes == 0 && !q.elapsed, q.to-q.from > dayMinutes
		switch {
		case len(q.days) == 7 && p.IntN(2) == 0:
		case q.days != nil && long:
			start, end = fmt.Sprint(names[q.days[0]], " ", start), fmt.Sprint(names[(int(q.days[0])+q.to/dayMinutes)%7], " ", end)
		case q.days != nil && wholeDays && p.IntN(2) == 0:
			days, start, end = p.daysCell(q.days, names), "", ""
		case q.days != nil:
			days = p.daysCell(q.days, names)
		case wholeDays && !long && p.IntN(2) == 0:
			date, start, end = p.dateCell(q.date), "", ""
		case wholeDays && p.IntN(2) == 0:
			start, end = p.dateCell(q.date), p.dateCell(q.date+q.to/dayMinutes-1)
		case long || p.IntN(3) == 0:
			start, end = p.stampCell(q.date, q.from), p.stampCell(q.date, q.to)
		case p.IntN(2) == 0:
			start = p.stampCell(q.date, q.from)
		default:
			date = p.dateCell(q.date)
		}
		if q.elapsed {
			end, duration = "", q.to-q.from
		}
		rows = append(rows, []any{boothCell(q.booth), days, date, start, end, duration})
	}
	return rows
}

// hoursTable writes weekly hours in one of the other layouts, if it can.
func (p *plant) hoursTable() [][]any {
	layout := p.IntN(6)
	if layout > 3 || slices.ContainsFunc(p.hours, func(q period) bool { return q.days == nil }) {
		return p.tidyTable(p.hours)
	}
	week := []any{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"}
	rows := [][]any{[][]any{
		{"line", "days", "hours"}, append([]any{"line"}, week...), append([]any{"line", "opens", "closes"}, week...),
		{"line", "start date", "start time", "end date", "end time"},
	}[layout]}
	for _, q := range p.hours {
		booth, from, to := boothCell(q.booth), p.clockCell(q.from), p.clockCell(q.to)
		byDay := func(text string) []any {
			cells := slices.Repeat([]any{pick(p, "", "closed")}, 7)
			for _, day := range q.days {
				cells[day] = text
			}
			return cells
		}
		switch layout {
		case 0:
			rows = append(rows, []any{booth, p.daysCell(q.days, strings.Fields(dayNames[0])), from.text + "-" + to.text})
		case 1:
			rows = append(rows, append([]any{booth}, byDay(from.text+" - "+to.text)...))
		case 2:
			rows = append(rows, append([]any{booth, from, to}, byDay("x")...))
		default:
			for date := -2; date < span; date++ {
				if slices.Contains(q.days, p.firstDay.AddDate(0, 0, date).Weekday()) {
					rows = append(rows, []any{booth, p.dateCell(date), from, p.dateCell(date + q.to/dayMinutes), p.clockCell(q.to % dayMinutes)})
				}
			}
		}
	}
	return rows
}

// writeTables returns the path of a folder or a workbook with some tables.
func writeTables(t *testing.T, tables map[string][][]any, asWorkbook bool) string {
	dir, book := t.TempDir(), excelize.NewFile()
	var errs []error
	for title, rows := range tables {
		_, err := book.NewSheet(title)
		var text strings.Builder
		w := csv.NewWriter(&text)
		for i, row := range rows {
			var texts []string
			for c, value := range row {
				texts = append(texts, fmt.Sprint(value))
				place, _ := excelize.CoordinatesToCellName(c+1, i+1)
				if cell, ok := value.(typed); ok && asWorkbook {
					style, err := book.NewStyle(&excelize.Style{NumFmt: cell.format})
					errs, value = append(errs, err, book.SetCellStyle(title, place, place, style)), cell.days
				}
				errs = append(errs, book.SetCellValue(title, place, value))
			}
			errs = append(errs, w.Write(texts))
		}
		w.Flush()
		errs = append(errs, err, os.WriteFile(filepath.Join(dir, title+".csv"), []byte(text.String()), 0o666))
	}
	if asWorkbook {
		dir = filepath.Join(t.TempDir(), "shop.xlsx")
		errs = append(errs, book.DeleteSheet("Sheet1"), book.SaveAs(dir))
	}
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestRandomCalendarsAgreeWithACountOfMinutes(t *testing.T) {
	for seed := range *calendars {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := newPlant(seed)
			const setup = 45
			sizes, dues := map[string]int{}, map[string]float64{}
			tables := map[string][][]any{
				"Orders": {{"order", "colour", "duration (min)", "due"}}, "Booths": {{"booth"}, {"L1"}, {"L2"}, {"L3"}},
			}
			for j := range 9 {
				name, date := fmt.Sprint("A-", j), p.IntN(7)
				sizes[name], dues[name] = 60+p.IntN(900), p.moment(date+1, 0).Sub(p.start).Minutes()
				tables["Orders"] = append(tables["Orders"], []any{name, pick(p, "Red", "Blue"), sizes[name], p.dateCell(date)})
			}
			tables[pick(p, "Downtime", "Maintenance", "Pausen")] = p.tidyTable(p.downtime)
			if p.hours != nil {
				tables[pick(p, "Hours", "Shifts", "Arbeitszeiten", "Opening hours")] = p.hoursTable()
			}
			s := stages.Scheduling{Effort: 200, Workers: 1}
			s.Inputs, s.Setup = []string{writeTables(t, tables, seed%2 == 1)}, []float64{setup}
			s.Reading.Start, s.Reading.Zone = p.start.Format("2006-01-02 15:04"), p.zone.String()
			now := p.moment(pick(p, 0, 0, 50), 23*60+59)
			if p.IntN(2) == 0 {
				now = p.start
			}
			s.Now = now.Format("2006-01-02 15:04")
			answers, err := s.Run(t.Context())
			if err != nil {
				t.Fatalf("%v\n%v", err, tables)
			}
			for _, doubt := range answers[0].List.Doubts {
				if !strings.Contains(doubt, "the last weekend") { // Random downtime may look like one.
					t.Errorf("doubt: %s\n%v", doubt, tables)
				}
			}

			works, painted := p.workingMinutes(), 0
			for k, booth := range answers[0].List.Booths {
				minute := int(now.Sub(p.start).Minutes())
				work := func(length int) (start, end float64) {
					for !works[k][minute] {
						minute++
					}
					for start = float64(minute); length > 0; minute++ {
						if works[k][minute] {
							length--
						}
					}
					return start, float64(minute)
				}
				for _, job := range booth.Jobs {
					setupStart, _ := work(int(job.Setup))
					start, end := work(sizes[job.Order])
					got := []float64{job.SetupStart, job.Start, job.End, job.Due}
					if want := []float64{setupStart, start, end, dues[job.Order]}; !slices.Equal(got, want) {
						t.Fatalf("%s on %s has the times %v, want %v\n%s %v", job.Order, booth.Name, got, want, p.start, tables)
					}
					painted++
				}
			}
			if painted != len(sizes) {
				t.Errorf("%d orders are painted, of %d", painted, len(sizes))
			}
			checkTidyTables(t, s, tables)
		})
	}
}

// checkTidyTables reads a shop again with the calendar that it writes, and without its zone.
func checkTidyTables(t *testing.T, s stages.Scheduling, tables map[string][][]any) {
	shop, err := orders.Read(s.Inputs[0], orders.Options{Details: true, Start: s.Reading.Start, Zone: s.Reading.Zone})
	if err != nil {
		t.Fatal(err)
	}
	tidy := map[string][][]any{"Orders": tables["Orders"], "Booths": tables["Booths"]}
	hours, downtime := shop.CalendarTables()
	for title, rows := range map[string][][]string{"Hours": hours, "Downtime": downtime} {
		for _, row := range rows {
			var cells []any
			for _, text := range row {
				cells = append(cells, text)
			}
			tidy[title] = append(tidy[title], cells)
		}
	}
	again, err := orders.Read(writeTables(t, tidy, false), orders.Options{Start: s.Reading.Start})
	if err != nil {
		t.Fatalf("%v\n%v", err, tidy)
	}
	if again.Zone != shop.Zone || again.Doubts != nil || !slices.Equal(again.Downtime, shop.Downtime) {
		t.Errorf("the tidy tables give another calendar, or the doubts %q\n%v", again.Doubts, tidy)
	}
}

package orders

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

var scheduleSpec = newSpec("schedule", 1, role.Order, role.Line, role.Booth, role.SetupStart,
	role.Start, role.End, role.Colour)

// A ScheduleRow is one truck of a schedule that a user brings.
type ScheduleRow struct {
	Order int // index into Shop.Orders
	Booth int // index into Shop.Booths; if those are nil, the booth's number less 1
	// These are when the setup begins, and when the painting begins and ends, as
	// times of the shop. Each is NaN if the file does not say.
	SetupStart, Start, End float64
	Source                 string // the file and sheet, for messages
	Line                   int
}

// Label returns what schedules call an order: its name, or else "line 7".
func (o Order) Label() string {
	if o.Name != "" {
		return o.Name
	}
	return "line " + strconv.Itoa(o.Line)
}

// ReadSchedule reads a schedule of a shop's orders, and returns its rows in the
// file's order, with notes on what was understood.
//
// The file has the columns order and booth, and may have setup_start, start and end. A workbook
// may have a sheet for each booth, named after it, in place of the booth column.
// An order goes by its [Order.Label], and has a row for each of its trucks. Where
// orders share a name, a line or colour column tells them apart. Trucks may be
// missing, but none may come twice. Of the options, those for encodings, dates and numbers
// apply, and Booths, and the Columns "schedule" and "schedule.ROLE".
func ReadSchedule(path string, shop *Shop, o Options) (rows []ScheduleRow, notes []string, err error) {
	r := newScheduleReader(shop, &o)
	if notes, err = r.readFile(path); err != nil {
		return nil, nil, err
	}
	return r.rows, notes, nil
}

func (r *scheduleReader) readFile(path string) (notes []string, err error) {
	if err := r.settle(); err != nil {
		return nil, err
	}
	book, err := sheet.Open(path, r.forSheets(scheduleSpec))
	if err != nil {
		return nil, err
	}
	tables, err := r.tables(book)
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if err := r.read(t); err != nil {
			return nil, err
		}
		t.NoteUnused()
		notes = append(notes, fmt.Sprintf("schedule from %s: %s", filepath.Base(t.Name),
			t.Sources()))
		for _, note := range t.Notes {
			notes = append(notes, "schedule: "+note)
		}
		for _, doubt := range t.Doubts {
			notes = append(notes, "schedule: doubt: "+doubt)
		}
	}
	if r.undated {
		r.settleDays()
	}
	return notes, nil
}

type scheduleReader struct {
	*Options
	shop    *Shop
	waiting map[string][]int  // the trucks that have no row yet, by label
	labels  map[string]string // by key
	booths  map[string]int    // by key
	rows    []ScheduleRow

	gone    map[int]goneOrder // by index into rows; nil if every order must be in the list
	clock   Clock
	undated bool // the file has clock times without a date
}

func newScheduleReader(shop *Shop, o *Options) *scheduleReader {
	r := &scheduleReader{
		Options: o, shop: shop, clock: shop.Clock,
		waiting: map[string][]int{}, booths: map[string]int{},
	}
	for j, order := range shop.Orders {
		r.waiting[order.Label()] = append(r.waiting[order.Label()], j)
	}
	for k, b := range shop.Booths {
		r.booths[cell.Key(b.Name)] = k
	}
	return r
}

func (r *scheduleReader) read(t scheduleTable) error {
	if err := t.KeepRecords(); err != nil {
		return err
	}
	_, orderErr := t.Use(role.Order)
	boothColumn, boothErr := t.Use(role.Booth)
	_, lineErr := t.Use(role.Line)
	_, colourErr := t.Use(role.Colour)
	setups, setupErr := r.times(t.Table, role.SetupStart)
	starts, startErr := r.times(t.Table, role.Start)
	ends, endErr := r.times(t.Table, role.End)
	if err := cmp.Or(orderErr, boothErr, lineErr, colourErr, setupErr, startErr,
		endErr); err != nil {
		return err
	}
	booths := map[string]int{"": t.booth}
	for i, row := range t.Rows {
		k, known := booths[row.At(boothColumn)]
		if !known {
			k = r.boothNamed(row.At(boothColumn))
			booths[row.At(boothColumn)] = k
		}
		if k < 0 && r.shop.Booths == nil {
			return t.BadCell(row, boothColumn,
				"is an unknown booth; the shop's booths have no names, so call them 1 to %d",
				cmp.Or(r.Booths, maxBooths))
		} else if k < 0 {
			return t.BadCell(row, boothColumn, "is an unknown booth; %s",
				fault.Suggest(row.At(boothColumn), boothNames(r.shop.Booths)))
		}
		j, err := r.takeTruck(t.Table, row)
		if err != nil {
			return err
		}
		r.rows = append(r.rows, ScheduleRow{
			Order: j, Booth: k, Source: t.Name, Line: row.Line,
			SetupStart: valueAt(setups, i, math.NaN()),
			Start:      valueAt(starts, i, math.NaN()), End: valueAt(ends, i, math.NaN()),
		})
	}
	return nil
}

// times reads a column of moments, with NaN for an empty cell.
func (r *scheduleReader) times(t *table.Table, of *role.Role) ([]float64, error) {
	c, err := t.UseTimes(of)
	if c.Column < 0 || err != nil {
		return nil, err
	}
	filled, index := t.Filled(c.Column)
	clock := r.shop.Clock
	filled.Compared = true
	if filled.DateOrder == "" && len(filled.Rows) > 0 {
		filled.DateOrder = cmp.Or(filled.DateOrderOf(c),
			clock.likelyDateOrder(filled.Rows[0].At(c.Column)))
	}
	times, err := clock.read(filled, c)
	if err != nil {
		return nil, err
	}
	r.undated = r.undated || c.Form == table.Clock
	return spread(times, index, len(t.Rows), math.NaN()), nil
}

// likelyDateOrder returns the order of day and month that puts a timestamp within
// 13 days of the origin, or "". Two readings that differ are at least 27 days apart.
func (c Clock) likelyDateOrder(text string) string {
	for _, order := range []string{"dmy", "mdy"} {
		if at, ok := parseMoment(text, order); ok && c.Dated && math.Abs(c.since(at)) < 13*c.day() {
			return order
		}
	}
	return ""
}

// takeTruck returns the first truck of a row's order that has no row yet, or -1 if the
// order has left the list.
func (r *scheduleReader) takeTruck(t *table.Table, row sheet.Row) (int, error) {
	column := t.Column(role.Order)
	label, known := r.labelOf(row.At(column))
	name := strings.TrimPrefix(row.At(column), "'")
	line, colour := row.At(t.Column(role.Line)),
		strings.TrimPrefix(row.At(t.Column(role.Colour)), "'")
	// Orders that go by their lines all change their labels when one leaves.
	if !known && r.gone != nil && name != "" && !strings.HasPrefix(name, "line ") {
		r.gone[len(r.rows)] = goneOrder{name: name, colour: colour}
		return -1, nil
	} else if !known {
		return 0, t.BadCell(row, column, "is no order of the list; %s",
			fault.Suggest(row.At(column), slices.Sorted(maps.Keys(r.waiting))))
	}
	trucks := r.waiting[label]
	if len(trucks) == 0 {
		remedy := "remove one"
		if r.gone != nil {
			remedy = "remove the rows of cancelled trucks, and give those of finished ones another name"
		}
		return 0, t.BadCell(row, column, "has more rows than the order has trucks; %s", remedy)
	}
	i := slices.IndexFunc(trucks, func(j int) bool {
		return strconv.Itoa(r.shop.Orders[j].Line) == line
	})
	if i < 0 && colour != "" && len(trucks) > 1 {
		i = slices.IndexFunc(trucks, func(j int) bool {
			return strings.EqualFold(r.shop.Colours[r.shop.Orders[j].Colour], colour)
		})
	}
	i = max(i, 0)
	j := trucks[i]
	copy(trucks[1:], trucks[:i])
	r.waiting[label] = trucks[1:]
	return j, nil
}

// labelOf finds a label as it was written, or as a spreadsheet may have changed it. A
// writer of CSV puts an apostrophe before a name that would pass for a formula.
func (r *scheduleReader) labelOf(text string) (string, bool) {
	for _, label := range []string{text, strings.TrimPrefix(text, "'")} {
		if _, known := r.waiting[label]; known {
			return label, true
		}
	}
	if r.labels == nil {
		r.labels = map[string]string{}
		for _, order := range slices.Backward(r.shop.Orders) {
			r.labels[cell.Key(order.Label())] = order.Label()
		}
	}
	label, known := r.labels[cell.Key(text)]
	return label, known
}

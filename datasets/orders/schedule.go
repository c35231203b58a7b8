package orders

import (
	"cmp"
	"fmt"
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
	role.Start, role.End, role.Colour, role.Due, role.Sequence)

var timeRoles = []*role.Role{role.SetupStart, role.Start, role.End}

// A ScheduleRow is one truck of a schedule that a user brings.
type ScheduleRow struct {
	Order int // index into Shop.Orders
	Booth int // index into Shop.Booths; if those are nil, the booth's number less 1
	// These are when the setup begins, and when the painting begins and ends, as
	// times of the shop. Each is NaN if the file does not say.
	SetupStart, Start, End float64
	Source                 string // the file and sheet, for messages
	Line                   int
	// Ambiguity is nil, or says why the row may be that of another order than Order. Whether that
	// matters is for the caller to judge.
	Ambiguity error
	Says      RowSays
}

// RowSays is what a row says about its order, which may have left the list.
type RowSays struct {
	Name, Colour string
	Late         float64 // NaN if it does not say
	HadLeft      bool    // the order had left the list when the schedule was made

	like string // if it has left the list, an order without a row that has a similar name
}

// timeOf returns the field for one of the timeRoles.
func (row *ScheduleRow) timeOf(of *role.Role) *float64 {
	return []*float64{&row.SetupStart, &row.Start, &row.End}[slices.Index(timeRoles, of)]
}

// Label returns what schedules call an order: its name, or else "line 7".
func (o Order) Label() string {
	if o.Name != "" {
		return o.Name
	}
	return "line " + strconv.Itoa(o.Line)
}

// ReadSchedule reads a schedule of a shop's orders, and returns its rows in the file's order, or in
// that of its sequence column, with notes on what was understood. Doubts are added to the shop's.
//
// The file has the columns order and booth, and may have setup_start, start and end. A workbook
// may have a sheet for each booth, named after it, in place of the booth column.
// An order goes by its [Order.Label], and has a row for each of its trucks. Where orders share a name
// or have none, the columns colour, due, size, weight and line tell them apart. Trucks may be
// missing, but none may come twice. Of the options, Booths and Takes apply, and the Columns
// "schedule" and "schedule.ROLE". Those for encodings, dates and numbers apply unless dtalab wrote the file.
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
	book, err := r.open(path)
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
		r.doubtUnused(t)
		r.shop.Doubts = append(r.shop.Doubts, t.Doubts...)
		if !t.own {
			t.NoteUnused()
			notes = append(notes, fmt.Sprintf("schedule from %s: %s", filepath.Base(t.Name), t.Sources()))
		}
		for _, note := range t.Notes {
			notes = append(notes, "schedule: "+note)
		}
	}
	if tables[0].own {
		notes = slices.Insert(notes, 0, "schedule from "+filepath.Base(path)+", which is a dispatch list")
	}
	if err := r.match(); err != nil {
		return nil, err
	}
	for i := range r.rows {
		r.rows[i].Says = r.says[i].RowSays
	}
	if r.undated {
		r.settleDays()
	}
	return notes, nil
}

type scheduleReader struct {
	*Options
	shop   *Shop
	labels map[string]bool   // of the list's orders
	byKey  map[string]string // the same
	booths map[string]int    // by key

	rows   []ScheduleRow
	says   []description // for each row
	struck []string      // the labels of the list's orders that have a row struck out

	mayHaveLeft bool // rows may be those of orders that have left the list
	clock       Clock
	undated     bool // the file has clock times without a date
}

func newScheduleReader(shop *Shop, o *Options) *scheduleReader {
	r := &scheduleReader{
		Options: o, shop: shop, clock: shop.Clock, labels: map[string]bool{}, booths: map[string]int{},
	}
	for _, order := range shop.Orders {
		r.labels[order.Label()] = true
	}
	for k, b := range shop.Booths {
		r.booths[cell.Key(b.Name)] = k
	}
	return r
}

// read adds the rows of a table, which are not yet matched to orders.
func (r *scheduleReader) read(t scheduleTable) error {
	for _, row := range t.Rows {
		if label, known := r.labelOf(row.At(t.Column(role.Order))); known && row.Mark == sheet.Struck {
			r.struck = append(r.struck, label)
		}
	}
	keepRecords := r.keepForeignRecords
	if t.own {
		keepRecords = r.keepOwnRecords
	}
	if err := keepRecords(t); err != nil {
		return err
	}
	for _, of := range []*role.Role{role.Order, role.Booth, role.Line, role.Colour} {
		if _, err := t.Use(of); err != nil {
			return err
		}
	}
	if err := sortBySequence(t.Table); err != nil {
		return err
	}
	rows := make([]ScheduleRow, len(t.Rows))
	booths, column := map[string]int{"": t.booth}, t.Column(role.Booth)
	for i, row := range t.Rows {
		k, known := booths[row.At(column)]
		if !known {
			k = r.boothNamed(row.At(column))
			booths[row.At(column)] = k
		}
		if k < 0 && r.shop.Booths == nil {
			return t.BadCell(row, column, "is an unknown booth; the shop's booths have no names, so call them 1 to %d",
				cmp.Or(r.Booths, maxBooths))
		} else if k < 0 && t.own && r.mayHaveLeft {
			return t.BadCell(row, column, "is an unknown booth; keep one that is out of use in the shop, "+
				"and give it downtime (the shop has %s)", cell.Some(boothNames(r.shop.Booths), cell.Quote))
		} else if k < 0 {
			return t.BadCell(row, column, "is an unknown booth; %s",
				fault.Suggest(row.At(column), boothNames(r.shop.Booths)))
		}
		rows[i] = ScheduleRow{Order: -1, Booth: k, Source: t.Name, Line: row.Line}
	}
	if err := r.readTimes(t, rows); err != nil {
		return err
	}
	r.rows, r.says = append(r.rows, rows...), append(r.says, r.describe(t)...)
	return nil
}

func (r *scheduleReader) readTimes(t scheduleTable, rows []ScheduleRow) error {
	var typed []typedTime
	if t.own {
		typed = r.cutTypedTimes(t.Table)
	}
	for _, of := range timeRoles {
		times, err := r.times(t, of)
		if err != nil {
			return err
		}
		for i := range rows {
			*rows[i].timeOf(of) = valueAt(times, i, math.NaN())
		}
	}
	return r.dateTypedTimes(rows, typed)
}

// times reads a column of moments, with NaN for an empty cell.
func (r *scheduleReader) times(t scheduleTable, of *role.Role) ([]float64, error) {
	c, err := t.UseTimes(of)
	if c.Column < 0 || err != nil {
		return nil, err
	}
	filled, index := t.Filled(c.Column)
	clock := r.shop.Clock
	filled.Compared = true
	if filled.DateOrder == "" && len(filled.Rows) > 0 {
		filled.DateOrder = cmp.Or(filled.DateOrderOf(c),
			clock.likelyDateOrder(filled.Rows[0].At(c.Column)), r.DateOrder)
	}
	times, err := clock.read(filled, c)
	if err != nil {
		return nil, err
	}
	r.undated = r.undated || c.Form == table.Clock && of != role.Due && len(times) > 0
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

// labelOf finds a label as it was written, or as a spreadsheet may have changed it. A
// writer of CSV puts an apostrophe before a name that would pass for a formula.
func (r *scheduleReader) labelOf(text string) (string, bool) {
	for _, label := range []string{text, strings.TrimPrefix(text, "'")} {
		if r.labels[label] {
			return label, true
		}
	}
	if r.byKey == nil {
		r.byKey = map[string]string{}
		for _, order := range slices.Backward(r.shop.Orders) {
			r.byKey[cell.Key(order.Label())] = order.Label()
		}
	}
	label, known := r.byKey[cell.Key(text)]
	return label, known
}

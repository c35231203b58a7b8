package orders

import (
	"math"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file reads the dispatch lists that dtalab wrote. Nothing about them needs a guess, and the
// options that describe the user's own files do not describe them. They may have been through a
// spreadsheet, though, and people type into them.

// ownColumns are those that every dispatch list has, in every release.
var ownColumns = []*role.Role{role.Order, role.Booth, role.Colour, role.SetupStart, role.Start, role.End}

// columnCalled returns the first column with a name, whatever its case and punctuation, or -1.
func columnCalled(header sheet.Row, name string) int {
	name = cell.Letters(name)
	return slices.IndexFunc(header.Cells, func(text string) bool {
		return name != "" && cell.Letters(text) == name
	})
}

// ownHeader returns the index of the row that is the header of a dispatch list, or -1.
func ownHeader(s *sheet.Sheet) int {
	return slices.IndexFunc(s.Rows[:min(len(s.Rows), sheet.HeaderDepth)], func(row sheet.Row) bool {
		return !slices.ContainsFunc(ownColumns, func(r *role.Role) bool { return columnCalled(row, r.Name) < 0 })
	})
}

// open opens a schedule. A dispatch list is in UTF-8, unless a spreadsheet has saved it again in the
// user's encoding or in another.
func (r *scheduleReader) open(path string) (*sheet.Book, error) {
	for _, encoding := range []string{"utf-8", r.Encoding, ""} {
		book, err := sheet.Open(path, (&Options{Encoding: encoding}).forSheets(scheduleSpec))
		if err != nil || book.Titled {
			break
		}
		if s, err := book.Tabs[0].Read(); err == nil && ownHeader(s) >= 0 {
			return book, nil
		}
	}
	return sheet.Open(path, r.forSheets(scheduleSpec))
}

// ownTable returns the table of a dispatch list, whose header is one of the sheet's rows.
func (r *scheduleReader) ownTable(s *sheet.Sheet, header int) (*table.Table, error) {
	written, columns := s.Rows[header], map[string]string{}
	// Only the columns with a role keep their names, lest one from the order list pass for their date.
	s.Header, s.Rows = written, s.Rows[header+1:]
	s.Header.Cells = make([]string, len(written.Cells))
	for _, of := range scheduleSpec.Roles {
		key, c := scheduleSpec.Prefix+of.Name, columnCalled(written, of.Name)
		if of == role.Sequence {
			c = -1
		}
		// The user may have added a column, such as one of actual ends, and named it in an option.
		if added := columnCalled(written, r.Columns[key]); added > columnCalled(written, role.End.Name) &&
			(of == role.Sequence || slices.Contains(timeRoles, of)) {
			fillGaps(s.Rows, added, c)
			c = added
		}
		if columns[key] = "none"; c >= 0 {
			s.Header.Cells[c], columns[key] = written.At(c), written.At(c)
		}
	}
	return table.New(s, scheduleSpec, table.Options{Columns: columns, Decimal: "point"})
}

// fillGaps gives the empty cells of one column the text of another.
func fillGaps(rows []sheet.Row, column, from int) {
	for i, row := range rows {
		if row.At(column) == "" && row.At(from) != "" {
			rows[i].Cells = append(row.Cells, make([]string, max(column+1-len(row.Cells), 0))...)
			rows[i].Cells[column] = row.At(from)
		}
	}
}

// keepOwnRecords sets aside the headings of days and the rows of downtime. Any other row is an order's,
// even if that is called "Total" or "# 12".
func (r *scheduleReader) keepOwnRecords(t scheduleTable) error {
	var records, skipped []sheet.Row
	for _, row := range t.Rows {
		_, known := r.labelOf(row.At(t.Column(role.Order)))
		switch isOrder := known || row.At(t.Column(role.Booth)) != ""; {
		case !isOrder && t.Typed && len(row.Cells) == 1:
		case !isOrder || row.Mark == sheet.Struck || slices.Equal(row.Cells, t.header.Cells):
			skipped = append(skipped, row)
		case !t.Typed && len(row.Cells) > len(t.Header.Cells):
			return t.Errorf(row.Line, "%d cells, but the header has %d; put quotation marks round a cell "+
				"that holds the separator, and name every column", len(row.Cells), len(t.Header.Cells))
		default:
			records = append(records, row)
		}
	}
	t.Rows = records
	t.NoteRows("skipped %s struck out or without an order", skipped)

	// A dispatch list never groups thousands, so a comma in a number is a decimal sign.
	numeric := []int{t.Column(role.SetupStart), t.Column(role.Start), t.Column(role.End)}
	for _, name := range []string{"due", "late", "size", "weight"} {
		numeric = append(numeric, columnCalled(t.header, name))
	}
	for _, c := range numeric {
		for _, row := range t.Rows {
			if text := row.At(c); cell.IsNumber(text) && !strings.Contains(text, ".") {
				row.Cells[c] = strings.Replace(text, ",", ".", 1)
			}
		}
	}
	return nil
}

// A typedTime is a time of day that was typed among timestamps.
type typedTime struct {
	row  int // index among the table's
	of   *role.Role
	text string
}

// cutTypedTimes takes the bare times of day out of a dispatch list that has dates.
func (r *scheduleReader) cutTypedTimes(t *table.Table) (typed []typedTime) {
	for i, row := range t.Rows {
		for _, of := range timeRoles {
			if c := t.Column(of); r.clock.Dated && cell.IsClock(row.At(c)) {
				typed, row.Cells[c] = append(typed, typedTime{i, of, row.At(c)}), ""
			}
		}
	}
	return typed
}

// dateTypedTimes gives each such time the day that puts it nearest to the other times of its row, or else
// to those of the row above. An end is never put before its start.
func (r *scheduleReader) dateTypedTimes(rows []ScheduleRow, typed []typedTime) error {
	for _, entry := range typed {
		row, near := &rows[entry.row], math.Inf(1)
		for i := entry.row; i >= 0 && math.IsInf(near, 1); i-- {
			near, _ = Span(rows[i])
		}
		if math.IsInf(near, 1) {
			near = 0
		}
		if entry.of == role.End && !math.IsNaN(row.Start) {
			near = row.Start + float64(r.clock.day()/2)
		}
		t, _, err := r.clock.Parse(entry.text, near, near)
		if err != nil {
			return err
		}
		*row.timeOf(entry.of) = t
	}
	return nil
}

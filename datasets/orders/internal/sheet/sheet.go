// Package sheet turns the files that users bring into rows of text cells, so that
// one set of rules serves every format. Start at [Open].
package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

const (
	// MaxTrucks is the longest order list.
	MaxTrucks = 1_000_000
	// HeaderDepth is the number of rows in which a header is looked for.
	HeaderDepth = 100

	maxRows     = MaxTrucks + 50_000 // with room for titles, totals and repeated headers
	maxBytes    = 64 << 20
	maxUnpacked = 512 << 20 // of xlsx and Parquet, which are compressed
	maxCells    = 30_000_000
	maxColumns  = 16_384 // as in a spreadsheet
)

// A Sheet is the cells of a text file, a Parquet file or one sheet of a workbook.
type Sheet struct {
	Name   string // its place, for messages: "shop.xlsx[Orders]"
	Header Row    // set only by a format that names its columns
	Rows   []Row  // none is blank
	Blanks []int  // the lines that are
	Merges []Merge
	Notes  []string
	Doubts []string
	// Zones names the time zone of each column that has one of its own, as Parquet's may.
	Zones map[int]string
	// Offsets has the offsets from UTC, in seconds, of the timestamps that have been read.
	Offsets []int
	// Typed says that the format has numbers of its own, and that a cell cannot
	// slip into the next column.
	Typed bool
	// Subject, such as "the booths table", goes into errors if it is set.
	Subject string

	calculate func(line, column int) string // the result of a [Pending] cell
	cells     int
	spare     []string // Rows share large arrays, which saves an allocation for each.
}

// A Row is one row of cells.
type Row struct {
	Line  int
	Cells []string // tidy, without the empty ones at the end
	Width int32    // with them
	Mark  Mark
}

// A Mark is what a workbook says about a row, beside its values.
type Mark uint8

// The marks of a row.
const (
	Unmarked     Mark = iota
	Total             // the totals row of a table, or a formula adds up its own column
	Struck            // every cell is struck out
	PartlyStruck      // some cells are
)

// A Merge is a block of cells that show as one. Its value is in the first column
// of each of its rows. The bounds are inclusive.
type Merge struct{ Top, Bottom, Left, Right int }

// Pending stands in a cell whose formula was never calculated.
const Pending = "#UNCALCULATED"

// At returns a cell, which is empty if the row ends before it or if column is -1.
func (r Row) At(column int) string {
	if 0 <= column && column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Text returns all the cells as one line.
func (r Row) Text() string {
	return strings.Join(strings.Fields(strings.Join(r.Cells, " ")), " ")
}

// add appends a row with a copy of the cells.
func (t *Sheet) add(line int, cells []string) error {
	if len(t.spare) < len(cells) {
		t.spare = make([]string, max(len(cells), min(t.cells, 1<<14)))
	}
	n := copy(t.spare, cells)
	cells, t.spare = t.spare[:n:n], t.spare[n:]
	return t.keep(line, cells)
}

// keep appends a row, and takes cells for its own.
func (t *Sheet) keep(line int, cells []string) error {
	if t.cells += len(cells); t.cells > maxCells {
		return t.tooManyCells(line)
	}
	used := 0
	for i := range cells {
		if cells[i] = cell.Tidy(cells[i]); cells[i] != "" {
			used = i + 1
		}
	}
	switch {
	case used == 0:
		t.Blanks = append(t.Blanks, line)
	case len(t.Rows) == maxRows:
		return t.TooManyRows(line)
	default:
		t.Rows = append(t.Rows, Row{Line: line, Cells: cells[:used], Width: int32(len(cells))})
	}
	return nil
}

func (t *Sheet) tooManyCells(line int) error {
	return t.Errorf(line, "more than %d cells, the limit; remove the columns that are not needed", maxCells)
}

// TooManyRows reports a table that passes the limit at a line.
func (t *Sheet) TooManyRows(line int) error {
	return t.Errorf(line, "more than %d trucks or rows, the limit; split the list", MaxTrucks)
}

func (t *Sheet) tooLargeUnpacked() error {
	return t.Errorf(0, "the file unpacks to more than %d MB, the limit; keep only the columns "+
		"and rows that are needed", maxUnpacked>>20)
}

// Errorf reports bad input at a line, or in the whole sheet if line is 0.
func (t *Sheet) Errorf(line int, format string, args ...any) error {
	place := t.Name
	if line > 0 {
		place += ":" + strconv.Itoa(line)
	}
	if t.Subject != "" {
		format = "in " + t.Subject + ", " + format
	}
	return fault.Inputf("%s: %s", place, fmt.Sprintf(format, args...))
}

// Notef records something that was understood, assumed or skipped.
func (t *Sheet) Notef(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

// Doubtf records an assumption that could change the answer. The sentence ends with
// what settles it, in brackets.
func (t *Sheet) Doubtf(format string, args ...any) {
	doubt := fmt.Sprintf(format, args...)
	if t.Subject != "" {
		doubt = "in " + t.Subject + ", " + doubt
	}
	if !slices.Contains(t.Doubts, doubt) {
		t.Doubts = append(t.Doubts, doubt)
	}
}

// Lines lists the first few of some lines for a message.
func Lines(lines []int) string {
	return cell.Some(lines, func(n int) string { return "line " + strconv.Itoa(n) })
}

// NoteLines notes what was done to some lines, if there are any. The format has
// one %s, for "3 rows".
func (t *Sheet) NoteLines(format string, lines []int) {
	if len(lines) > 0 {
		t.Notef(format+": %s", humanize.Count(len(lines), "row"), Lines(lines))
	}
}

// NoteRows is [Sheet.NoteLines] for rows whose text is worth showing.
func (t *Sheet) NoteRows(format string, rows []Row) {
	if len(rows) > 0 {
		t.Notef(format+": %s", humanize.Count(len(rows), "row"), cell.Some(rows, func(r Row) string {
			return fmt.Sprintf("line %d %s", r.Line, cell.Quote(r.Text()))
		}))
	}
}

// Between returns the rows from one line to another.
func Between(rows []Row, first, last int) []Row {
	search := func(line int) int {
		i, _ := slices.BinarySearchFunc(rows, line, func(r Row, line int) int { return r.Line - line })
		return i
	}
	return rows[search(first):max(search(first), search(last+1))]
}

// fillMerges repeats the value of a merged cell in each of its rows that is not blank.
func (t *Sheet) fillMerges() error {
	var lines []int
	for _, m := range t.Merges {
		rows := Between(t.Rows, m.Top, m.Bottom)
		if len(rows) < 2 || rows[0].Line != m.Top || rows[0].At(m.Left) == "" {
			continue
		}
		for i := range rows[1:] {
			r := &rows[i+1]
			missing := max(0, m.Left+1-len(r.Cells))
			if t.cells += missing + 1; t.cells > maxCells {
				return t.tooManyCells(r.Line)
			}
			r.Cells = append(r.Cells, make([]string, missing)...)
			r.Cells[m.Left], lines = rows[0].Cells[m.Left], append(lines, r.Line)
		}
	}
	slices.Sort(lines)
	t.NoteLines("repeated the value of a merged cell in %s", slices.Compact(lines))
	return nil
}

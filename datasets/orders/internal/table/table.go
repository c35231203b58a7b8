// Package table reads a sheet as a table whose columns have roles.
//
// [New] finds the header and gives the columns their roles, [Table.KeepRecords]
// sets aside the rows that are no records, and methods such as [Table.Numbers]
// read a column. Whatever is skipped or assumed goes into the sheet's notes, and
// what cannot be decided is an error.
package table

import (
	"fmt"
	"slices"
	"strconv"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// A Spec describes a kind of table.
type Spec struct {
	Name string // such as "booths"
	// Roles lists the columns that it may have. The first is the key, which every
	// record fills and by which the header is found. Where a name fits two roles
	// equally well, the earlier one has it.
	Roles []*role.Role
	// Required is how many of the first roles it must have.
	Required int
	// Prefix precedes a role's name in --column, as in "booths.".
	Prefix string
}

// Options settle what a table leaves open.
type Options struct {
	// Columns names the column of a role, by prefix and name, or has "none".
	Columns   map[string]string
	DateOrder string // "", "dmy" or "mdy"
	Decimal   string // "", "point" or "comma"
	// Compared says that dates are compared with those of other columns, so that the
	// order of day and month matters even within one day.
	Compared bool
}

// A Table is a sheet with a header, whose columns have roles.
type Table struct {
	*sheet.Sheet
	Options
	Spec   *Spec
	Header sheet.Row
	Rows   []sheet.Row // those below the header

	parts   []sheet.Row          // the rows that a header of two rows was made of
	columns map[*role.Role][]int // the columns that fit each role, best first
	ranks   map[int]role.Rank
	used    map[int]*role.Role
	units   map[int]role.Unit // those that do not come from the header
}

// New finds the header of a sheet and the roles of its columns. It does not
// change the sheet's rows, so a sheet can be tried as several kinds of table.
func New(s *sheet.Sheet, spec *Spec, o Options) (*Table, error) {
	t := &Table{Sheet: s, Options: o, Spec: spec, Header: s.Header, Rows: s.Rows,
		used: map[int]*role.Role{}, units: map[int]role.Unit{}}
	if err := t.takeHeader(); err != nil {
		return nil, err
	}
	return t, t.assignRoles()
}

// Title returns a column's name for a message.
func (t *Table) Title(column int) string {
	if t.Header.At(column) == "" {
		return "number " + strconv.Itoa(column+1)
	}
	return cell.Quote(t.Header.At(column))
}

// BadCell reports a cell together with its column. The format continues a
// sentence of which the cell is the subject.
func (t *Table) BadCell(r sheet.Row, column int, format string, args ...any) error {
	value := cell.Quote(r.At(column))
	switch r.At(column) {
	case "":
		value = "an empty cell"
	case sheet.Pending:
		return t.Errorf(r.Line, "the formula in column %s was never calculated, and cannot be calculated "+
			"here; open the workbook in a spreadsheet, recalculate it and save it", t.Title(column))
	}
	return t.Errorf(r.Line, "%s in column %s %s", value, t.Title(column), fmt.Sprintf(format, args...))
}

// Flag names the setting that chooses the column of a role.
func (t *Table) Flag(r *role.Role) string {
	if r.Flag != "" && t.Spec.Prefix == "" {
		return cell.Option(r.Flag)
	}
	return "--column " + t.Spec.Prefix + r.Name + "=HEADER"
}

// Remedy says what to do about a bad cell in a column that is in use.
func (t *Table) Remedy(column int) string {
	r := t.used[column]
	switch {
	case !slices.Contains(t.Spec.Roles[t.Spec.Required:], r):
		return "correct it, or remove the row"
	case r.Flag != "" && t.Spec.Prefix == "":
		return "correct it, or set " + t.Flag(r) + " to another column or to none"
	}
	return "correct it, or leave the column unused with --column " + t.Spec.Prefix + r.Name + "=none"
}

// Holds judges a column by most of its first filled cells, so that one bad cell
// is reported as such and does not change how the rest are read.
func (t *Table) Holds(column int, is func(string) bool) bool {
	const sample = 25
	votes, seen, first := 0, 0, false
	for _, r := range t.Rows {
		text := r.At(column)
		if text == "" || text == sheet.Pending {
			continue
		}
		if is(text) {
			votes, first = votes+1, first || seen == 0
		} else {
			votes--
		}
		if seen++; seen == sample {
			break
		}
	}
	return votes > 0 || votes == 0 && first
}

// Varies reports whether a column has two different cells.
func (t *Table) Varies(column int) bool {
	return slices.ContainsFunc(t.Rows, func(r sheet.Row) bool { return r.At(column) != t.Rows[0].At(column) })
}

// IsBlank reports whether a cell is empty, or has a dash or NA in place of a value.
func IsBlank(text string) bool {
	switch text {
	case "", "-", "–", "—", "NA", "N/A", "n/a", "NaN", "nan", "NaT", "NULL", "null", "None", "none":
		return true
	}
	return false
}

// Filled returns a view of the rows that have a value in a column, and the index
// of each among all the rows.
func (t *Table) Filled(column int) (view *Table, index []int) {
	view = new(*t)
	index = make([]int, 0, len(t.Rows))
	for i, r := range t.Rows {
		if !IsBlank(r.At(column)) {
			index = append(index, i)
		}
	}
	if len(index) < len(t.Rows) {
		view.Rows = make([]sheet.Row, len(index))
		for i, at := range index {
			view.Rows[i] = t.Rows[at]
		}
	}
	return view, index
}

// Repeats reports whether a column has some value twice.
func (t *Table) Repeats(column int) bool {
	seen := map[string]bool{}
	for _, r := range t.Rows {
		if seen[r.At(column)] {
			return true
		}
		seen[r.At(column)] = r.At(column) != ""
	}
	return false
}

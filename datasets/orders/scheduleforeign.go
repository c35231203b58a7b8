package orders

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file reads plans as other people and programs write them.

// foreignTable returns the table of a plan. Two headers have several meanings, which their cells settle:
// "Order" may be the sequence, as in "Job, Machine, Order", and "Line" may be a booth with a number.
func (r *scheduleReader) foreignTable(s *sheet.Sheet, ofOneBooth bool) (*table.Table, error) {
	options, notes := r.forTables(), s.Notes
	t, err := table.New(s, scheduleSpec, options)
	if err != nil {
		return nil, err
	}
	options.Columns = maps.Collect(maps.All(options.Columns))
	choose := func(of *role.Role, column int) {
		key := scheduleSpec.Prefix + of.Name
		options.Columns[key] = cmp.Or(options.Columns[key], t.Header.At(column))
	}
	namesOrders := func(column int) bool {
		return t.Holds(column, func(text string) bool { _, known := r.labelOf(text); return known })
	}
	rivals := t.Rivals(role.Order)
	if i := slices.IndexFunc(rivals, namesOrders); i >= 0 && len(rivals) > 1 {
		choose(role.Order, rivals[i])
	}
	if t.Has(role.Line) && !t.Has(role.Booth) && !ofOneBooth &&
		t.Holds(t.Column(role.Line), func(text string) bool { return r.boothNamed(text) >= 0 }) {
		choose(role.Booth, t.Column(role.Line))
	}
	s.Notes = notes
	if t, err = table.New(s, scheduleSpec, options); err != nil {
		return nil, err
	}
	c := columnCalled(t.Header, "order")
	if c >= 0 && c != t.Column(role.Order) && t.Holds(c, cell.IsNumber) && !t.Has(role.Sequence) &&
		!r.isOff(scheduleSpec.Prefix+role.Sequence.Name) {
		t.Prefer(role.Sequence, c)
	}
	return t, t.Require()
}

// keepForeignRecords sets aside the rows that are no orders, which include those of setups and pauses.
func (r *scheduleReader) keepForeignRecords(t scheduleTable) error {
	var records, others []sheet.Row
	column := t.Column(role.Order)
	for _, row := range t.Rows {
		name := row.At(column)
		_, known := r.labelOf(name)
		if known && strings.HasPrefix(name, "#") {
			row.Cells[column] = "'" + name // so that it does not pass for a comment
		}
		if !known && !cell.HasDigit(name) && (role.SetupsTitle.Fits(name) || role.DowntimeTitle.Fits(name)) {
			others = append(others, row)
		} else {
			records = append(records, row)
		}
	}
	t.Rows = records
	t.NoteRows("skipped %s of setups and pauses", others)
	return t.KeepRecords()
}

// doubtUnused points out the unused columns that could change a plan. Those are any times in a plan that
// has no others, further starts or ends, such as actual ones, and the sequence of a plan without times.
func (r *scheduleReader) doubtUnused(t scheduleTable) {
	hasTimes := slices.ContainsFunc(timeRoles, func(of *role.Role) bool { return t.Has(of) })
	needsSequence := !hasTimes && !t.Has(role.Sequence) && !r.isOff(scheduleSpec.Prefix+role.Sequence.Name)
	for _, c := range t.Unused() {
		name := t.header.At(c)
		isKept := slices.ContainsFunc(r.shop.Kept, func(kept Column) bool { return kept.Header == name })
		isMoments := t.Holds(c, func(text string) bool { return cell.IsClock(text) || cell.IsStamp(text) })
		namesTimes := role.Start.Fits(name) || role.End.Fits(name) || role.Actual.Fits(name)
		// A dispatch list's own times give way to the added ones that an option names.
		isReplaced := t.own && c <= columnCalled(t.header, role.End.Name)
		switch {
		case isKept || isReplaced || isListed(name, r.Columns[unusedKey]):
		case isMoments && (!hasTimes || namesTimes):
			t.Doubtf("left the times of column %s unused (%s or %s takes them, and %s)",
				cell.Quote(name), t.Flag(role.Start), t.Flag(role.End), dismissal(name))
		case needsSequence && couldBeSequence(t.Table, c):
			t.Doubtf("took the rows in the file's order, but column %s could be their sequence (%s says so, "+
				"and none in place of the header says that it is not)", t.Title(c), t.Flag(role.Sequence))
		}
	}
}

// couldBeSequence reports whether a column counts the rows, in ones or in tens, with no number twice on a
// booth, and in another order than theirs.
func couldBeSequence(t *table.Table, column int) (reorders bool) {
	seen, last := map[[2]string]bool{}, map[string]int{}
	for _, row := range t.Rows {
		booth := row.At(t.Column(role.Booth))
		n, err := strconv.Atoi(row.At(column))
		place := [2]string{booth, row.At(column)}
		counts := n >= 0 && (n <= len(t.Rows) || n%10 == 0 && n/10 <= len(t.Rows))
		if err != nil || !counts || seen[place] {
			return false
		}
		reorders, seen[place], last[booth] = reorders || n < last[booth], true, n
	}
	return reorders
}

// sortBySequence puts the rows in the order of their sequence column, if there is one. Where the rows
// have times, those decide, and the column may have gaps.
func sortBySequence(t *table.Table) error {
	column := t.Column(role.Sequence)
	if filled, _ := t.Filled(t.Column(role.Start)); column < 0 || len(filled.Rows) == len(t.Rows) {
		return nil
	}
	if _, err := t.Use(role.Sequence); err != nil {
		return err
	}
	numbers, err := t.Numbers(column, t.Remedy(column))
	if err != nil {
		return err
	}
	type place struct {
		booth  string
		number float64
	}
	byLine, taken := map[int]float64{}, map[place]sheet.Row{}
	for i, row := range t.Rows {
		at, name := place{cell.Key(row.At(t.Column(role.Booth))), numbers[i]}, t.Column(role.Order)
		if other, twice := taken[at]; twice && other.At(name) != row.At(name) {
			return t.BadCell(row, column, "is also the place of line %d on that booth; %s", other.Line, t.Remedy(column))
		}
		byLine[row.Line], taken[at] = numbers[i], row
	}
	slices.SortStableFunc(t.Rows, func(a, b sheet.Row) int { return cmp.Compare(byLine[a.Line], byLine[b.Line]) })
	return nil
}

package orders

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// A scheduleTable is a whole schedule, or the sheet of one booth.
type scheduleTable struct {
	*table.Table
	booth int  // the one that the sheet is named after, or -1
	own   bool // it is part of a dispatch list that dtalab wrote

	header sheet.Row // as the file has it
}

// tables returns the sheet that has the whole schedule, or else those of the booths.
func (r *scheduleReader) tables(book *sheet.Book) ([]scheduleTable, error) {
	// A booth has done its work even if someone has hidden its sheet of a dispatch list.
	tabs := slices.DeleteFunc(slices.Clone(book.Tabs), func(t sheet.Tab) bool {
		if !t.Hidden || r.boothTitled(stem(book, t)) < 0 {
			return t.Hidden
		}
		s, err := t.Read()
		return err != nil || ownHeader(s) < 0
	})
	var noSuchTab error // which is no fault in a dispatch list, as the option is for the user's own plans
	if name := r.Columns[scheduleSpec.Name]; name != "" {
		var i int
		if i, noSuchTab = findTab(book, name, tabFlag(scheduleSpec)); noSuchTab == nil {
			tabs = book.Tabs[i : i+1]
		}
	}
	var whole, parts []scheduleTable
	var firstErr error
	for _, from := range tabs {
		s, err := from.Read()
		if err != nil {
			return nil, err
		}
		s.Subject = "the schedule"
		t := scheduleTable{booth: r.boothTitled(stem(book, from))}
		if header := ownHeader(s); header >= 0 {
			t.own, t.header, noSuchTab = true, s.Rows[header], nil
			t.Table, err = r.ownTable(s, header)
		} else if t.Table, err = r.foreignTable(s, t.booth >= 0 && book.Titled); err == nil {
			t.header = t.Header
		}
		switch {
		case err != nil:
			firstErr = cmp.Or(firstErr, err)
		case t.Has(role.Booth) && (t.booth < 0 || hasSeveralBooths(t.Table)):
			whole = append(whole, t)
		case t.Has(role.Booth) || t.booth >= 0 && book.Titled:
			parts = append(parts, t)
		case cmp.Or(r.Booths, len(r.shop.Booths)) == 1 && len(tabs) == 1:
			t.booth = 0
			whole = append(whole, t)
		default:
			firstErr = cmp.Or(firstErr,
				t.Errorf(t.Header.Line,
					"no booth column among %s; name it with %s, or give each booth a sheet with its name",
					cell.Some(t.Header.Cells, cell.Quote), t.Flag(role.Booth)))
		}
	}
	// A sheet that has a row for every truck is the schedule, and the others repeat it. In a dispatch list
	// that would be the sheet of one booth, with its headings and the orders that have left the list.
	isAll := func(t scheduleTable) bool {
		return len(t.Rows) >= len(r.shop.Orders) && (!t.own || hasSeveralBooths(t.Table))
	}
	switch i, all := slices.IndexFunc(whole, isAll), append(whole, parts...); {
	case noSuchTab != nil:
		return nil, noSuchTab
	case i >= 0:
		return whole[i : i+1], nil
	case len(all) > 0:
		return all, nil
	}
	return nil, cmp.Or(firstErr, fault.Inputf("%s: every sheet is hidden; choose one with %s",
		book.Name, tabFlag(scheduleSpec)))
}

func hasSeveralBooths(t *table.Table) bool {
	filled, _ := t.Filled(t.Column(role.Booth))
	return filled.Varies(t.Column(role.Booth))
}

// boothNamed returns the booth that a text names, also as "Booth 2", or -1.
func (r *scheduleReader) boothNamed(text string) int {
	names := []string{text, strings.TrimPrefix(text, "'")}
	if first, rest, ok := strings.Cut(text, " "); ok && role.Booth.Fits(first) {
		names = append(names, rest)
	}
	for _, name := range names {
		if k, known := r.booths[cell.Key(name)]; known {
			return k
		}
		if n, err := strconv.Atoi(cell.Key(name)); err == nil && r.shop.Booths == nil && n >= 1 &&
			n <= cmp.Or(r.Booths, maxBooths) {
			return n - 1
		}
	}
	return -1
}

// boothTitled is boothNamed for a sheet's title, which cannot have some marks.
func (r *scheduleReader) boothTitled(title string) int {
	if k := r.boothNamed(title); k >= 0 {
		return k
	}
	return slices.IndexFunc(r.shop.Booths, func(b Booth) bool {
		return cell.Letters(b.Name) == cell.Letters(title)
	})
}

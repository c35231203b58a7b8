package orders

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

// A reader builds a shop from the tables of one file or folder.
type reader struct {
	*Options
	book *sheet.Book
	shop *Shop

	list    *table.Table                 // the orders
	others  map[*table.Spec][]*shopTable // empty unless the details are read
	times   map[timeKey]table.TimeColumn // every column of times that is in use
	colours map[string]int               // indices into shop.Colours, by key
	ordered int                          // how many of those colours have orders
	booths  map[string]int               // indices into shop.Booths, by key
}

// A shopTable is a table other than the orders.
type shopTable struct {
	*table.Table
	title  string
	label  string // where a table of one booth names it: the title, and a matrix's corner
	matrix bool   // the rows were made from a matrix of setups

	continued bool // it has further rows of the table before it, and shares its notes
}

type timeKey struct {
	table *table.Table
	role  *role.Role
}

func readShop(book *sheet.Book, o *Options) (*Shop, error) {
	o.Details = o.Details || book.Folder || o.Lots
	tabs, err := sortTabs(book, o)
	if err != nil {
		return nil, err
	}
	r := &reader{Options: o, book: book, shop: &Shop{}, others: map[*table.Spec][]*shopTable{},
		times: map[timeKey]table.TimeColumn{}}
	for _, step := range []func() error{
		func() error { return r.openOrders(tabs) },
		func() error { return r.openOthers(tabs) },
		r.readOrders, r.keepColumns, r.reinstate, r.readBooths, r.readTimes, r.readSetups, r.readDowntime,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.gatherNotes(tabs)
	return r.shop, nil
}

func (r *reader) openOrders(tabs []*tab) error {
	s, err := ofKind(tabs, ordersSpec)[0].Read()
	if err != nil {
		return err
	}
	if r.list, err = table.New(s, ordersSpec, r.forTables()); err != nil {
		return err
	}
	if err := r.settleColourColumn(); err != nil {
		return err
	}
	for _, detail := range detailRoles {
		if r.list.Has(detail) {
			r.shop.Details = append(r.shop.Details, detail.Name)
		}
	}
	if err := r.list.KeepRecords(); err != nil {
		return err
	}
	if len(r.list.Rows) == 0 {
		return r.list.Errorf(r.list.Header.Line,
			"no orders below the header; add a row for each truck")
	}
	return nil
}

func (r *reader) openOthers(tabs []*tab) error {
	for _, spec := range shopSpecs[1:] {
		found := ofKind(tabs, spec)
		if len(found) > 0 {
			r.shop.Details = append(r.shop.Details, spec.Name)
		}
		if !r.Details {
			continue
		}
		// Setups may come in a sheet for each booth, and downtime as shifts and as repairs.
		if len(found) > 1 && (spec == boothsSpec || spec == timesSpec) {
			return fault.Inputf("%s: the %s table could be any of the %ss %s; choose one with %s",
				r.book.Name, spec.Name, tabNoun(r.book), quoteTabs(found), tabFlag(spec))
		}
		for _, t := range found {
			opened, err := r.open(t, spec)
			if err != nil {
				return err
			}
			parts := []*shopTable{opened}
			if spec == downtimeSpec {
				parts = splitPauses(opened)
			}
			r.others[spec] = append(r.others[spec], parts...)
		}
	}
	return nil
}

func (r *reader) open(from *tab, spec *table.Spec) (*shopTable, error) {
	s, err := from.Read()
	if err != nil {
		return nil, err
	}
	s.Subject = "the " + spec.Name + " table"
	t := &shopTable{title: from.Title, label: stem(r.book, from.Tab)}
	notes := s.Notes
	t.Table, err = table.New(s, spec, r.forTables())
	if spec == setupsSpec && err == nil && t.Require() != nil {
		if m := findMatrix(s, true); m != nil {
			s.Notes, t.matrix, t.label = notes, true, t.label+" "+m.header.At(m.labels)
			t.Table, err = m.asRows(s, r.forTables())
			return t, err
		}
	}
	if err == nil {
		err = t.Require()
	}
	if err == nil {
		err = t.KeepRecords()
	}
	return t, err
}

// gatherNotes accounts for every tab and every column.
func (r *reader) gatherNotes(tabs []*tab) {
	r.list.NoteUnused()
	notes, doubts := r.list.Notes, r.list.Doubts
	for _, spec := range shopSpecs[1:] {
		for _, t := range r.others[spec] {
			if t.continued {
				continue
			}
			doubts = append(doubts, t.Doubts...)
			source := t.Sources()
			if t.matrix {
				source = "a matrix, from the colour of a row to that of a column"
			} else {
				t.NoteUnused()
			}
			notes = append(notes, fmt.Sprintf("%s from %s %s: %s", spec.Name, tabNoun(r.book),
				cell.Quote(t.title), source))
			for _, note := range t.Notes {
				notes = append(notes, spec.Name+": "+note)
			}
		}
	}
	unread := filter(tabs, func(t *tab) bool {
		return t.kind == nil || t.kind != ordersSpec && !r.Details
	})
	if title := cell.Quote(ofKind(tabs, ordersSpec)[0].Title); len(tabs) > 1 && len(r.others) == 0 {
		notes = slices.Insert(notes, 0,
			fmt.Sprintf("read %s %s and not %s (--sheet chooses)", tabNoun(r.book), title,
				quoteTabs(unread)))
	} else if len(tabs) > 1 {
		notes = slices.Insert(notes, 0, fmt.Sprintf("orders from %s %s", tabNoun(r.book), title))
		if len(unread) > 0 {
			notes = append(notes, fmt.Sprintf("left %s unused: %s (--column TABLE=NAME reads "+
				"one as booths, setups, times or downtime)",
				humanize.Count(len(unread), tabNoun(r.book)), quoteTabs(unread)))
		}
	}
	for _, t := range unread {
		if t.err != nil {
			doubts = append(doubts, "could not read "+t.err.Error())
		}
	}
	if !r.Details && len(r.shop.Details) > 0 {
		notes = append(notes, "left the shop's details unused: "+strings.Join(r.shop.Details,
			", ")+" (--details reads them)")
	}
	for _, doubt := range doubts {
		notes = append(notes, "doubt: "+doubt)
	}
	r.shop.Notes, r.shop.Doubts = notes, doubts
}

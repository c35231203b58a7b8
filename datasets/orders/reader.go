package orders

import (
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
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

	boothsByLetters map[string]int // for finding them among a header's words
	boothColumns    []boothColumn
	quantities      []float64 // by row of the orders
	doubts          []string  // those that belong to no table
}

// A shopTable is a table other than the orders.
type shopTable struct {
	*table.Table
	title  string
	label  string       // where a table of one booth names it: the title, and a matrix's corner
	layout string       // describes the matrix that the rows were made from, if they were
	spans  table.Layout // of a table of hours or of downtime
}

// tables returns the orders, and then the other tables that were read.
func (r *reader) tables() []*shopTable {
	tables := []*shopTable{{Table: r.list}}
	for _, spec := range shopSpecs[1:] {
		tables = append(tables, r.others[spec]...)
	}
	return tables
}

type timeKey struct {
	table *table.Table
	role  *role.Role
}

func readShop(book *sheet.Book, o *Options) (*Shop, error) {
	o.Details = o.Details || book.Folder || o.Lots
	settings, notes, err := takeSettings(book, o)
	if err != nil {
		return nil, err
	}
	tabs, err := sortTabs(book, o)
	if err != nil {
		return nil, err
	}
	shop := &Shop{Settings: settings, Notes: notes}
	r := &reader{Options: o, book: book, shop: shop, others: map[*table.Spec][]*shopTable{},
		times: map[timeKey]table.TimeColumn{}, booths: map[string]int{}, boothsByLetters: map[string]int{}}
	for _, step := range []func() error{
		func() error { return r.openOrders(tabs) },
		func() error { return r.openOthers(tabs) },
		r.openHoursOfBooths, r.inferBooths, r.findBoothColumns, r.readOrders, r.keepColumns, r.reinstate,
		r.readBooths, r.readTimes, r.readFactors, r.readSetups, r.readCalendar,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.raiseDoubts(tabs)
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
		return r.list.Errorf(r.list.Header.Line, "no orders below the header; add a row for each truck")
	}
	return nil
}

// openOthers opens the booths first, since a matrix of times is known by their names.
func (r *reader) openOthers(tabs []*tab) error {
	if r.Details && len(tabs) > 1 {
		r.previewColours()
		r.sortOutTimes(tabs)
	}
	for _, spec := range shopSpecs[1:] {
		found := ofKind(tabs, spec)
		if r.Details && spec == timesSpec && len(found) == 0 {
			found = r.findTimes(tabs)
		}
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
			r.others[spec], t.kind = append(r.others[spec], opened), spec
		}
		if spec == boothsSpec && len(found) > 0 {
			if err := r.listBooths(r.only(spec)); err != nil {
				return err
			}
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
	switch spec {
	case setupsSpec:
		return t, r.openSetups(t, s)
	case hoursSpec, downtimeSpec:
		return t, r.openCalendar(t, s, spec)
	case timesSpec:
		return t, r.openTimes(t, s, from)
	}
	if err := r.openRows(t, s, spec); err != nil {
		return nil, err
	}
	return t, t.KeepRecords()
}

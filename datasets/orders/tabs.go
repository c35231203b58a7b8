package orders

import (
	"path/filepath"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// titles has the words by which a sheet or a file announces each table.
var titles = map[*table.Spec]*role.Role{
	ordersSpec: role.OrdersTitle, boothsSpec: role.BoothsTitle, setupsSpec: role.SetupsTitle,
	timesSpec: role.TimesTitle, hoursSpec: role.HoursTitle, downtimeSpec: role.DowntimeTitle,
}

// A tab is a sheet or a file, with what its first rows say about it.
type tab struct {
	sheet.Tab
	kind        *table.Spec // nil if it is none of the tables
	meant       *table.Spec // the table that its title announces
	filled      bool
	hasColour   bool
	listsOrders bool  // it has a column that only an order list has
	isCatalogue bool  // its colours are only items or the like
	dismissed   bool  // the user has switched its table off
	err         error // why it cannot be read
}

// stem returns a tab's title without a file's extension.
func stem(book *sheet.Book, t sheet.Tab) string {
	if !book.Folder {
		return t.Title
	}
	if _, inner, ok := strings.Cut(t.Title, "["); ok && strings.HasSuffix(inner, "]") {
		return strings.TrimSuffix(inner, "]")
	}
	return strings.TrimSuffix(t.Title, filepath.Ext(t.Title))
}

// tabNoun is what messages call a tab.
func tabNoun(book *sheet.Book) string {
	if book.Folder {
		return "file"
	}
	return "sheet"
}

func quoteTabs(tabs []*tab) string {
	return cell.Some(tabs, func(t *tab) string { return cell.Quote(t.Title) })
}

// findTab returns the index of the tab that an option names.
func findTab(book *sheet.Book, name, flag string) (int, error) {
	if !book.Titled {
		return 0, fault.Inputf("%s: this is not a workbook, so it has no sheets; leave out %s",
			book.Name, flag)
	}
	var names []string
	for i, t := range book.Tabs {
		if want := cell.Simple(cell.Tidy(name)); want == cell.Simple(t.Title) ||
			want == cell.Simple(stem(book, t)) {
			return i, nil
		}
		names = append(names, t.Title)
	}
	return 0, fault.Inputf("%s: no %s %s; %s", book.Name, tabNoun(book), cell.Quote(name),
		fault.Suggest(name, names))
}

// sortTabs says which table each tab holds. Exactly one holds the orders.
func sortTabs(book *sheet.Book, o *Options) ([]*tab, error) {
	tabs := make([]*tab, len(book.Tabs))
	for i, t := range book.Tabs {
		tabs[i] = &tab{Tab: t}
		switch {
		case t.Hidden:
			tabs[i].meant = announced(stem(book, t))
		case len(tabs) == 1:
			tabs[i].kind = ordersSpec
		default:
			// A folder may hold other files, but a workbook with a broken sheet is broken.
			if tabs[i].classify(stem(book, t), o); tabs[i].err != nil && !book.Folder &&
				o.Columns[ordersSpec.Name] == "" {
				return nil, tabs[i].err
			}
		}
	}
	for _, spec := range shopSpecs {
		name := o.Columns[spec.Name]
		if name == "" {
			continue
		}
		for _, t := range ofKind(tabs, spec) {
			t.kind, t.meant, t.dismissed = nil, nil, o.isOff(spec.Name)
		}
		if spec != ordersSpec && o.isOff(spec.Name) {
			continue
		}
		i, err := findTab(book, name, tabFlag(spec))
		if err != nil {
			return nil, err
		}
		if spec != timesSpec || tabs[i].meant != boothsSpec { // The booths may have their times beside them.
			tabs[i].kind = spec
		}
	}
	return tabs, chooseOrders(book, tabs)
}

func tabFlag(spec *table.Spec) string {
	if spec == ordersSpec {
		return cell.Option("sheet")
	}
	return "--column " + spec.Name + "=NAME"
}

func filter(tabs []*tab, keep func(*tab) bool) []*tab {
	return slices.DeleteFunc(slices.Clone(tabs), func(t *tab) bool { return !keep(t) })
}

func ofKind(tabs []*tab, spec *table.Spec) []*tab {
	return filter(tabs, func(t *tab) bool { return t.kind == spec })
}

// chooseOrders settles on one tab for the orders. If none looks like an order list,
// it takes the likeliest, so that the error will be about that one.
func chooseOrders(book *sheet.Book, tabs []*tab) error {
	var found []*tab
	for _, likely := range []func(*tab) bool{
		func(t *tab) bool {
			return t.kind == ordersSpec && cell.Letters(stem(book, t.Tab)) == ordersSpec.Name
		},
		func(t *tab) bool { return t.kind == ordersSpec && t.meant == ordersSpec && !t.hasRival(tabs) },
		// A catalogue of products must not stand in for orders whose colours were not found.
		func(t *tab) bool { return t.filled && !t.hasColour && t.isCalledOrders(book) && !t.hasRival(tabs) },
		func(t *tab) bool {
			return t.kind == ordersSpec && (t.listsOrders || t.meant == nil && !t.isCatalogue)
		},
		func(t *tab) bool { return t.kind == ordersSpec },
		func(t *tab) bool { return t.kind == nil && t.meant == ordersSpec && !t.Hidden },
		func(t *tab) bool { return t.hasColour && t.meant != t.kind },
		func(t *tab) bool { return t.kind == nil && (t.filled || t.err != nil) },
	} {
		if found = filter(tabs, likely); len(found) > 0 {
			break
		}
	}
	switch {
	case len(found) > 1:
		return fault.Inputf("%s: the orders could be on any of the %ss %s; choose one with %s",
			book.Name, tabNoun(book), quoteTabs(found), tabFlag(ordersSpec))
	case len(found) == 0 && slices.ContainsFunc(tabs, func(t *tab) bool { return t.filled }):
		return fault.Inputf("%s: no %s has the orders; add one with a colour column, or choose "+
			"it with %s", book.Name, tabNoun(book), tabFlag(ordersSpec))
	case len(found) == 0:
		return fault.Inputf("%s: every visible %s is empty; export the orders again", book.Name,
			tabNoun(book))
	}
	for _, t := range ofKind(tabs, ordersSpec) {
		t.kind = nil
	}
	found[0].kind = ordersSpec
	return nil
}

// isCalledOrders reports whether a tab's whole title is a word for orders.
func (t *tab) isCalledOrders(book *sheet.Book) bool {
	return t.meant == ordersSpec && len(cell.Words(stem(book, t.Tab))) == 1
}

// hasRival reports whether another tab is plainly an order list.
func (t *tab) hasRival(tabs []*tab) bool {
	return slices.ContainsFunc(tabs, func(other *tab) bool {
		return other != t && other.kind == ordersSpec && other.listsOrders
	})
}

// announced returns the table that a title announces, or nil.
func announced(title string) *table.Spec {
	for _, spec := range shopSpecs {
		if titles[spec].Fits(title) {
			return spec
		}
	}
	return nil
}

// try reads the top of a sheet as one kind of table, or returns nil. An option that names a
// column which the sheet lacks does not count here: if it is the table, reading it will say so.
func try(top *sheet.Sheet, spec *table.Spec, o table.Options) *table.Table {
	trial, err := table.New(top, spec, o)
	if err != nil {
		o.Columns = map[string]string{role.Colour.Name: o.Columns[role.Colour.Name]}
		trial, err = table.New(top, spec, o)
	}
	if err != nil || trial.Require() != nil {
		return nil
	}
	return trial
}

// classify knows a table by its columns. Its title decides only where they fit several.
func (t *tab) classify(title string, o *Options) {
	t.meant = announced(title)
	top, err := t.Peek()
	if t.err = err; err != nil {
		if t.meant != ordersSpec {
			t.kind = t.meant
		}
		return
	}
	t.filled = len(top.Rows) > 0
	as := map[*table.Spec]*table.Table{}
	for _, spec := range []*table.Spec{ordersSpec, boothsSpec, setupsSpec, timesSpec} {
		as[spec] = try(top, spec, o.forTables())
	}
	t.hasColour, t.listsOrders = as[ordersSpec] != nil, listsOrders(as[ordersSpec])
	t.isCatalogue = t.hasColour && as[ordersSpec].Rank(role.Colour) == role.Weak
	switch calendar := calendarKind(title, top, as, o.forTables()); {
	case calendar != nil:
		t.kind, t.meant = calendar, calendar
	case as[t.meant] != nil && (t.meant == ordersSpec || !t.listsOrders):
		t.kind = t.meant
	case findMatrix(top, t.meant == setupsSpec) != nil:
		t.kind = setupsSpec
	default:
		t.kind = byColumns(as)
	}
	// A table that is announced and has wrong columns is an error, and no sheet to pass over.
	if t.kind == nil && t.meant != nil && t.meant != ordersSpec && t.filled &&
		cell.Letters(title) == t.meant.Name {
		t.kind = t.meant
	}
}

// listsOrders reports whether a table has a column that only an order list has.
func listsOrders(t *table.Table) bool {
	return t != nil && (t.Rank(role.Order) == 0 || t.Rank(role.Release) == 0 ||
		t.Has(role.Quantity) || t.Has(role.Due))
}

// byColumns chooses among the tables whose required columns a sheet has.
func byColumns(as map[*table.Spec]*table.Table) *table.Spec {
	holdsTimes := func(t *table.Table, r *role.Role) bool {
		return t.Holds(t.Column(r), cell.IsClock) || t.Holds(t.Column(r), cell.IsStamp)
	}
	orders, booths, setups, times := as[ordersSpec], as[boothsSpec], as[setupsSpec], as[timesSpec]
	switch {
	case listsOrders(orders):
		return ordersSpec
	case setups != nil && !holdsTimes(setups, role.From):
		return setupsSpec
	// A booth with one colour and a speed starts with that colour.
	case times != nil && times.Has(role.Booth) && (times.Repeats(times.Column(role.Booth)) || booths == nil ||
		booths.Column(role.Speed) != times.Column(role.PaintTime)):
		return timesSpec
	case booths != nil && (booths.Has(role.Speed) || booths.Has(role.Queue) || booths.Has(role.MaxRun)):
		return boothsSpec
	case booths != nil && booths.Rank(role.BoothName) < role.ByWord &&
		!booths.Repeats(booths.Column(role.BoothName)):
		return boothsSpec
	case orders != nil:
		return ordersSpec
	}
	return nil
}

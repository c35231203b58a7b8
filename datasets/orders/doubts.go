package orders

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
)

// A doubt is an assumption that could change the answer. No reader knows every header,
// so the rules here look at the structure of what was read and of what was left over.
// A guess that the reader makes on its way is doubted where it is made.

// raiseDoubts applies every rule to a shop that has been read.
func (r *reader) raiseDoubts(tabs []*tab) {
	r.doubtUnreadDetails()
	r.doubtLeftoverWords()
	r.doubtPlainNumbers()
	r.doubtLongUnits()
	r.doubtPace()
	r.doubtBoothsWithoutColumn()
	for _, t := range r.tables() {
		r.doubtUnusedColumns(t.Table)
		r.doubtClocks(t.Table)
	}
	for _, t := range r.unread(tabs) {
		r.doubtUnusedTable(t)
	}
}

// doubtf records a doubt that belongs to no single table.
func (r *reader) doubtf(format string, args ...any) {
	r.doubts = append(r.doubts, fmt.Sprintf(format, args...))
}

// unusedKey, in Options.Columns, lists the columns and tables that the user knows to be unused.
const unusedKey = "unused"

// isUnwanted reports whether the user has said that a column or a table does not matter.
func (r *reader) isUnwanted(name string) bool { return isListed(name, r.Columns[unusedKey]) }

func (r *reader) isDismissed(t *tab) bool {
	return t.dismissed || r.isUnwanted(t.Title) || r.isUnwanted(stem(r.book, t.Tab))
}

func isListed(name, list string) bool {
	return list != "" && strings.Contains(","+strings.ReplaceAll(cell.Simple(list), ", ", ",")+",",
		","+strings.ReplaceAll(cell.Simple(name), ", ", ",")+",")
}

// dismissal is the end of a doubt about something unused.
func dismissal(names ...string) string {
	return fmt.Sprintf("--column %s=%q says that it does not matter", unusedKey, strings.Join(names, ","))
}

// doubtUnless raises a doubt that no other flag can settle, unless the user has dismissed it by its name.
func doubtUnless(t *table.Table, name, format string, args ...any) {
	if !isListed(name, t.Columns[unusedKey]) {
		t.Doubtf("%s (%s)", fmt.Sprintf(format, args...), dismissal(name))
	}
}

func (r *reader) doubtUnreadDetails() {
	if !r.Details && !r.Bare && len(r.shop.Details) > 0 {
		r.doubtf("left the shop's details unused: %s (--details reads them; --details=false says that they "+
			"do not matter)", strings.Join(r.shop.Details, ", "))
	}
}

func (r *reader) doubtBoothsWithoutColumn() {
	for k, b := range r.shop.Booths {
		hasColumn := slices.ContainsFunc(r.boothColumns, func(c boothColumn) bool { return c.booth == k })
		if r.boothColumns != nil && !hasColumn {
			doubtUnless(r.list, b.Name, "booth %s has no column among the orders, so it paints nothing",
				cell.Quote(b.Name))
		}
	}
}

// A columnRule finds a reason why an unused column may matter.
type columnRule struct {
	applies func(c unusedColumn) bool
	reason  string
	// The remedy is empty if the model has no place for the column. In it TABLE. stands for the
	// table's prefix, HEADER for the column, and READING for the flag that gives it a likely role.
	remedy string
}

// columnRules are tried in turn, and the first that applies to a column speaks for it.
var columnRules = []columnRule{
	{unusedColumn.isAboutSetups, "it speaks of setups, which depend only on the two colours and the booth, " +
		"and never begin before the release", "a setups table or --setup gives their times"},
	{unusedColumn.speaksOfHours, "it may say when a booth works", "a table of hours can say that"},
	{unusedColumn.saysHowOften, "it may say how often, or how long, a row holds",
		"give days such as Mon, or a row for each date"},
	{unusedColumn.isBreakWithoutStart, "nothing says when that pause begins", `add a column "break start"`},
	{unusedColumn.isRival, "its header fits a role as well as that of the column in use", "READING"},
	{unusedColumn.isUnreadable, "its header names a role, for which its cells are no numbers or times",
		"put a unit in the header, and only numbers or times below it"},
	{unusedColumn.namesBooths, "it names booths, so it may say where the work must go",
		"--column TABLE.booth=HEADER reads it as the only booths for its row"},
	{unusedColumn.isCalledAfterName, "its header names a booth or a colour",
		"a column for each booth gives the orders' times"},
	{unusedColumn.namesBoothsColours, "it names colours",
		"--column booths.paints=HEADER, booths.barred=HEADER or booths.colour=HEADER reads it"},
	{unusedColumn.namesOtherColours, "it names colours, and a row has only one",
		"--column TABLE.colour=HEADER reads it in place of the other"},
	{unusedColumn.limitsOrders, "it may say which orders a booth can take", "list each order's allowed booths"},
	{unusedColumn.namesUnits, "it may give the unit of another column",
		"name one unit in that column's header, or write each duration with its own, as in 2 h"},
	{unusedColumn.namesOrders, "it names other orders, and no order can be made to wait for another", ""},
	{unusedColumn.switchesRows, "it may say that some rows do not count", "remove or strike out such rows"},
	{unusedColumn.mayBeColours, "no header says which column has the colours", "--colour-column chooses"},
	{unusedColumn.mayBeMoments, "it has dates or times", "READING"},
	{unusedColumn.mayBeAmounts, "it has numbers", "READING"},
}

// doubtUnusedColumns raises one doubt for each rule, with all the columns that it applies to.
func (r *reader) doubtUnusedColumns(t *table.Table) {
	byRule := make([][]unusedColumn, len(columnRules))
	for _, column := range t.Unused() {
		c := r.newUnusedColumn(t, column)
		if c.isSettled() {
			continue
		}
		if i := slices.IndexFunc(columnRules, func(rule columnRule) bool { return rule.applies(c) }); i >= 0 {
			byRule[i] = append(byRule[i], c)
		}
	}
	for i, columns := range byRule {
		if columns == nil {
			continue
		}
		var names []string
		for _, c := range columns {
			names = append(names, c.name())
		}
		rule, first := columnRules[i], columns[0]
		remedy := strings.NewReplacer("TABLE.", t.Spec.Prefix, "HEADER", t.Title(first.column),
			"READING", first.reading()).Replace(rule.remedy)
		titles := cell.Some(columns, func(c unusedColumn) string { return t.Title(c.column) })
		t.Doubtf("left column %s unused, but %s (%s)", titles, rule.reason,
			strings.TrimPrefix(remedy+"; "+dismissal(names...), "; "))
	}
}

// doubtUnusedTable looks in a sheet that was not read for what a shop's tables have.
func (r *reader) doubtUnusedTable(t *tab) {
	if t.kind != nil || r.isDismissed(t) {
		return
	}
	var reason, remedy string
	likely := t.meant
	switch {
	case t.err != nil:
		reason, remedy = "it cannot be read: "+t.err.Error(), "mend it"
	case t.Hidden && t.meant != nil && t.meant != ordersSpec && r.Details && r.others[t.meant] == nil:
		reason = "it is hidden, and its title announces the " + t.meant.Name
	case !t.filled && !t.Hidden && t.meant != nil && r.Details && r.book.Folder:
		reason, remedy = "it is empty, as after a failed export", "export it again"
	case !t.filled:
	case t.listsOrders || t.meant == ordersSpec && t.isCalledOrders(r.book):
		if r.Columns[ordersSpec.Name] == "" {
			reason, remedy = "it may have orders", "--sheet chooses the orders"
		}
	case r.Details:
		reason, likely = r.contentOf(t)
	}
	if t.meant != nil && t.meant != ordersSpec {
		likely = t.meant
	}
	if remedy == "" && likely != nil {
		remedy = fmt.Sprintf("if it is the %s table, --column %[1]s=%s reads it",
			likely.Name, cell.Quote(t.Title))
	}
	if reason != "" {
		r.doubtf("left %s %s unused, but %s (%s; %s)", tabNoun(r.book), cell.Quote(t.Title), reason, remedy,
			dismissal(t.Title))
	}
}

// contentOf says what an unused sheet has that could belong to the shop, or "", and which
// table that suggests.
func (r *reader) contentOf(t *tab) (reason string, likely *table.Spec) {
	top, err := t.Peek()
	if err != nil {
		return "", nil
	}
	headers := top.Header // or else the first text in each column
	headers.Cells = slices.Clone(headers.Cells)
	for _, row := range top.Rows {
		for c, text := range row.Cells {
			switch {
			case text == "":
			case cell.IsStamp(text) || cell.IsClock(text):
				return "it has dates or times", downtimeSpec
			case cell.HasDigit(text) && announcesCalendar(stem(r.book, t.Tab)): // a holiday on "12 Jan"
				return "its title speaks of working time, for which it needs dates like 2025-03-14", downtimeSpec
			case lists(r.isBooth)(text):
				return "it names booths", timesSpec
			case lists(r.isColour)(text):
				return "it names colours", timesSpec
			case isAmount(text) && !role.IsInert(headers.At(c)):
				reason = "it has numbers"
			case headers.At(c) == "":
				headers.Cells = append(headers.Cells, make([]string, max(0, c+1-len(headers.Cells)))...)
				headers.Cells[c] = text
			}
		}
	}
	return reason, boothsSpec
}

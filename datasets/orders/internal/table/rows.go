package table

import (
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// TotalsKey is the key of [Options.Columns] by which "none" has the rows that may be
// totals or notes read as records.
const TotalsKey = "totals"

const doubtRemedy = "remove the row if so, and otherwise give --column " + TotalsKey + "=none"

// KeepRecords sets aside, and notes, the rows that are no records: those that the
// workbook marks, the furniture of a printed list, totals, and notes.
func (t *Table) KeepRecords() error {
	var struck, totals, furniture, merged []sheet.Row
	var partly []int
	key, labels := t.Column(t.Spec.Roles[0]), map[string]bool{}
	continues, err := t.continuations()
	if err != nil {
		return err
	}
	records := t.Rows[:0]
	for _, r := range t.Rows {
		switch {
		case !slices.ContainsFunc(r.Cells, func(text string) bool {
			return text != "" && text != sheet.Pending
		}) && r.At(key) == "":
			t.Blanks = append(t.Blanks, r.Line) // Its formulas give nothing.
		case r.Mark == sheet.Struck:
			struck = append(struck, r)
		case r.Mark == sheet.Total:
			totals = append(totals, r)
		case continues(r.Line):
			merged = append(merged, r)
		case t.isFurniture(r, key, labels):
			furniture = append(furniture, r)
		default:
			if records = append(records, r); r.Mark == sheet.PartlyStruck {
				partly = append(partly, r.Line)
			}
		}
	}
	t.Rows = records
	slices.Sort(t.Blanks)
	t.NoteLines("skipped %s left blank", t.Blanks)
	t.NoteRows("skipped %s struck out", struck)
	if partly != nil && !t.takesDoubts() {
		t.Doubtf("read the rows in which only some cells are struck out: %s (strike a row out whole "+
			"to skip it; --column totals=none says that they count)", sheet.Lines(partly))
	}
	t.NoteRows("skipped %s that the workbook marks as totals", totals)
	t.NoteRows("skipped %s merged with the row above", merged)
	t.NoteRows("skipped %s of comments, totals or repeated headers", furniture)
	for _, step := range []func() error{t.dropTotals, t.dropNotes, t.checkRecords} {
		if len(t.Rows) == 0 {
			break
		}
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// isOrders reports whether the table is an order list, whose key is a colour.
func (t *Table) isOrders() bool { return t.Spec.Prefix == "" }

// takesDoubts reports whether the user has said that the doubtful rows are records.
func (t *Table) takesDoubts() bool { return t.Columns[TotalsKey] != "" }

// drop removes the rows with the given indices, and notes them.
func (t *Table) drop(indices map[int]bool, note string) {
	if len(indices) == 0 {
		return
	}
	var dropped []sheet.Row
	kept := t.Rows[:0]
	for i, r := range t.Rows {
		if indices[i] {
			dropped = append(dropped, r)
		} else {
			kept = append(kept, r)
		}
	}
	t.Rows = kept
	t.NoteRows(note, dropped)
}

// continuations returns a test for the lines whose name and other values are all merged
// with the row above. It refuses a quantity that is merged across several orders.
func (t *Table) continuations() (func(line int) bool, error) {
	roles, merges := 0, map[int]int{} // for each line, how many of its roles are merged
	for _, r := range t.Spec.Roles {
		if t.Has(r) {
			roles++
		}
	}
	for _, m := range t.Merges {
		if !slices.ContainsFunc(t.Spec.Roles, func(r *role.Role) bool { return t.Column(r) == m.Left }) {
			continue
		}
		for _, r := range sheet.Between(t.Rows, m.Top+1, m.Bottom) {
			merges[r.Line]++
		}
	}
	continues := func(line int) bool { return merges[line] == roles && t.Has(role.Order) }
	for _, m := range t.Merges {
		for _, r := range sheet.Between(t.Rows, m.Top+1, m.Bottom) {
			if m.Left == t.Column(role.Quantity) && r.At(m.Left) != "" && !continues(r.Line) {
				return nil, t.BadCell(r, m.Left, "is merged with line %d, so it could count for each row or "+
					"for all; unmerge it, and give each row its own number", m.Top)
			}
		}
	}
	return continues, nil
}

const totalWord = `(?:(?:grand |sub[ -]?)?totals?|sum|summe|gesamt|gesamtergebnis|totale|totaal|` +
	`total général|average|mean|count)`

var (
	// A colour may be called "Total Black", so only a figure may follow the word.
	totalLabel = regexp.MustCompile(`^(?:` + totalWord +
		`(?: trucks| orders| rows)?:?(?: \(?\d.*)?|.* total)$`)
	looseTotal = regexp.MustCompile(`^` + totalWord + `\b`)
	footerText = regexp.MustCompile(`^(?:(?:\W*end|printed|generated|exported|created|page|` +
		`source|notes?)\b.*[ :]|\W*end\W*$|` +
		`\(?\d+ (?:rows?|records?|orders?|trucks?)\b)`)
	ruleText = regexp.MustCompile("^(?:[-=_+:* ]{3,}$|```)")
)

// isFurniture recognises comments, rules, repeated headers, and the totals and footers
// that say what they are. The map remembers which labels are those of totals.
func (t *Table) isFurniture(r sheet.Row, key int, totals map[string]bool) bool {
	column := slices.IndexFunc(r.Cells, func(text string) bool { return text != "" })
	label, last := r.Cells[column], column == len(r.Cells)-1
	if shapeOf(label) == figure && label[0] != '#' && label[0] != '`' && r.At(key) != "" && !last {
		return t.repeatsHeader(r) // Most rows end here, which keeps long lists fast.
	}
	isTotal, known := totals[label]
	if !known {
		if isTotal = totalLabel.MatchString(strings.ToLower(label)); len(totals) < maxLabels {
			totals[label] = isTotal
		}
	}
	switch {
	case strings.HasPrefix(label, "# ") && column == 0, label == "#" && len(r.Cells) == 1:
		return true
	case last && len(t.Header.Cells) > 1 && column != key && label[0] == '#':
		return true
	case last && footerText.MatchString(strings.ToLower(label)):
		return true
	case label[0] <= '`' && ruleText.MatchString(label) && ruleText.MatchString(r.Text()):
		return true
	case r.At(key) == "":
		return isTotal || looseTotal.MatchString(strings.ToLower(label)) ||
			footerText.MatchString(strings.ToLower(label))
	case isTotal:
		// With a colour's name further on, this may be an order for a customer called Total.
		return column == key || strings.ContainsAny(r.At(key)[:1], "-0123456789") && t.isOrders()
	}
	return t.repeatsHeader(r)
}

func (t *Table) repeatsHeader(r sheet.Row) bool {
	same := func(header sheet.Row) bool { return slices.EqualFunc(r.Cells, header.Cells, strings.EqualFold) }
	return same(t.Header) || slices.ContainsFunc(t.parts, same)
}

// checkRecords refuses a row whose cells may not be under their own headers.
func (t *Table) checkRecords() error {
	var hashed, short []int
	for _, r := range t.Rows {
		if !t.Typed && len(r.Cells) > len(t.Header.Cells) && r.Width != t.Header.Width {
			return t.Errorf(r.Line, "%d cells, but the header on line %d has %d; put quotation "+
				"marks round a cell that holds the separator, "+
				"and name every column", len(r.Cells), t.Header.Line, len(t.Header.Cells))
		}
		if err := t.checkNoHeader(r); err != nil {
			return err
		}
		if strings.HasPrefix(r.At(0), "#") {
			hashed = append(hashed, r.Line)
		}
		if !t.Typed && int(r.Width) < len(t.Header.Cells) {
			short = append(short, r.Line)
		}
	}
	t.NoteLines(`read %s with a leading "#" as entries (a comment starts with "# ")`, hashed)
	t.NoteLines("read %s with fewer cells than the header, taking the last cells as empty", short)
	return nil
}

// checkNoHeader refuses a row that is the header of another table with the same key.
func (t *Table) checkNoHeader(r sheet.Row) error {
	key := t.Column(t.Spec.Roles[0])
	i := slices.IndexFunc(r.Cells, func(text string) bool {
		return strings.EqualFold(text, t.Header.At(key))
	})
	if i < 0 {
		return nil
	}
	names := 0
	for _, text := range r.Cells {
		if slices.ContainsFunc(t.Header.Cells, func(name string) bool {
			return name != "" && strings.EqualFold(name, text)
		}) {
			names++
		}
	}
	if i == key || 2*names > len(r.Cells) {
		return t.Errorf(r.Line, "a second table starts here, with other columns than on line "+
			"%d; keep one table in a file or sheet", t.Header.Line)
	}
	return nil
}

package orders

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file finds the names of booths, colours and orders in cells and in headers.

func (r *reader) isColour(name string) bool {
	index, known := r.colours[cell.Key(name)]
	return known && index >= 0
}

func (r *reader) isBooth(name string) bool {
	_, known := r.booths[cell.Key(name)]
	return known
}

// isAnyColour reports whether a cell stands for every colour.
func (r *reader) isAnyColour(text string) bool { return role.IsWildcard(text) && !r.isColour(text) }

var listMark = regexp.MustCompile(`[,;/|+&]| (?:and|or|und|oder) `)

// splitList returns the names in a cell such as "Red|Blue", "M1 M2" or "['M1', 'M2']".
// A known name stays whole, whichever marks it has.
func splitList(text string, known func(string) bool) (names []string) {
	if known(text) {
		return []string{text}
	}
	for _, item := range listMark.Split(text, -1) {
		item = strings.Trim(item, ` []{}'"`)
		switch words := strings.Fields(strings.ReplaceAll(item, "' '", " ")); {
		case item == "":
		case !known(item) && all(words, known):
			names = append(names, words...)
		default:
			names = append(names, item)
		}
	}
	return names
}

func all[T any](items []T, is func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !is(item) })
}

// distinct yields each different text of a column, with the first row that has it.
func distinct(rows []sheet.Row, column int) iter.Seq2[sheet.Row, string] {
	return func(yield func(sheet.Row, string) bool) {
		seen := map[string]bool{}
		for _, row := range rows {
			if text := row.At(column); !seen[text] {
				if seen[text] = true; !yield(row, text) {
					return
				}
			}
		}
	}
}

// lists returns a test for the cells that have a known name. A small number does not
// count, since a priority or a quantity would pass for booth 1 or colour 2.
func lists(known func(string) bool) func(string) bool {
	return func(text string) bool {
		return slices.ContainsFunc(splitList(text, known), func(name string) bool {
			return known(name) && (len(name) > 3 || !cell.IsNumber(name))
		})
	}
}

// boothIn returns the booth that a header such as "Time M1 (min)" names, and the header
// without it. The booth is -1 if there is none.
func (r *reader) boothIn(header string) (booth int, rest string) {
	if k, known := r.booths[cell.Key(header)]; known && !strings.Contains(header, "²") {
		return k, ""
	}
	name, unit, _ := strings.Cut(strings.NewReplacer("[", "(", "]", ")").Replace(header), "(")
	if strings.Contains(name, "²") { // As words, m² is the booth M2.
		return -1, header
	}
	words := cell.Words(name)
	const longest = 5 // words in a booth's name
	for n := min(len(words), longest); n > 0; n-- {
		for i := 0; i+n <= len(words); i++ {
			if k, known := r.boothsByLetters[strings.Join(words[i:i+n], "")]; known {
				return k, strings.Join(slices.Concat(words[:i], words[i+n:]), " ") + " (" +
					strings.TrimSuffix(unit, ")") + ")"
			}
		}
	}
	return -1, header
}

// withoutUnit returns a header such as "Red (min)" without its brackets.
func withoutUnit(header string) string {
	if i := strings.IndexAny(header, "(["); i > 0 {
		return strings.TrimSpace(header[:i])
	}
	return header
}

// columnWith returns a column of the orders that has most of some names, or -1.
func (r *reader) columnWith(names []string, among ...int) int {
	const depth = 10_000 // rows
	names = slices.DeleteFunc(slices.Clone(names), r.isAnyColour)
	for _, c := range among {
		missing := map[string]bool{}
		for _, name := range names {
			missing[name] = true
		}
		wanted := len(missing)
		for _, row := range r.list.Rows[:min(depth, len(r.list.Rows))] {
			delete(missing, row.At(c))
		}
		if len(names) > 0 && 2*len(missing) <= wanted {
			return c
		}
	}
	return -1
}

// checkKeys refuses a table of times or setups that has none of the orders' colours, but
// the names in another of their columns: families, say, or the orders themselves.
func (r *reader) checkKeys(t *table.Table, column int) error {
	for _, text := range distinct(t.Rows, column) {
		if r.isColour(text) || text == "*" {
			return nil
		}
	}
	name := r.list.Column(role.Order)
	other := r.columnWith(t.Sample(column), append([]int{name}, r.list.Unused()...)...)
	if other < 0 {
		// Plain colours are only not ordered today. Other names may be those of groups.
		names := slices.DeleteFunc(t.Sample(column), r.isAnyColour)
		if t.Spec == setupsSpec && !all(names, role.IsColour) && r.ordered > 1 {
			t.Doubtf("the table has none of the orders' colours, so it changes nothing " +
				"(--colour-column names the column with its names; --column setups=none leaves it out)")
		}
		return nil
	}
	meaning := "read that column as the colour"
	if other == name && t.Spec == timesSpec {
		meaning = "give the orders a column for each booth or, if every two need a setup, make each a colour"
	} else if other == name {
		meaning = t.Spec.Name + " depend on the colour alone, so make each order a colour of its own"
	}
	return t.Errorf(t.Header.Line, "the names are those in column %s of the orders, but the colours come "+
		"from %s; %s with --colour-column %s", r.list.Title(other), r.list.Title(r.list.Column(role.Colour)),
		meaning, r.list.Title(other))
}

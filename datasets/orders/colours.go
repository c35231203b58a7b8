package orders

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"

	"golang.org/x/text/unicode/norm"
)

const maxName = 200 // bytes

var digitRun = regexp.MustCompile(`\d+`)

// readColours returns the names in their canonical order, and each row's index into them.
func readColours(t *table.Table, column int) (names []string, ofRow []int, err error) {
	uses := map[string]int{}
	spellings := map[string][]string{} // by identity
	for _, r := range t.Rows {
		text := r.At(column)
		if uses[text]++; uses[text] > 1 {
			continue
		}
		id := cell.Key(text)
		spellings[id] = append(spellings[id], text)
		switch {
		case cell.IsMissing(id) || text == sheet.Pending:
			return nil, nil, t.BadCell(r, column, "is not a colour; fill it in, or remove the row")
		case len(text) > maxName:
			return nil, nil, t.BadCell(r, column, "is longer than %d bytes; shorten it, or name another "+
				"column with %s", maxName, cell.Option("colour-column"))
		case len(spellings) > maxColours:
			return nil, nil, t.Errorf(r.Line, "more than %d colours in column %s, the limit; name another "+
				"column with %s", maxColours, t.Title(column), cell.Option("colour-column"))
		}
	}
	names, index := nameColours(t, spellings, uses)
	ofRow = make([]int, 0, len(t.Rows))
	for _, r := range t.Rows {
		ofRow = append(ofRow, index[r.At(column)])
	}
	return names, ofRow, nil
}

// nameColours names each colour by its commonest spelling, and maps every spelling to its colour.
func nameColours(t *table.Table, spellings map[string][]string, uses map[string]int) (names []string, index map[string]int) {
	index = map[string]int{}
	var merged [][]string
	for i, id := range naturalOrder(slices.Collect(maps.Keys(spellings))) {
		forms := spellings[id]
		slices.SortFunc(forms, func(a, b string) int {
			return cmp.Or(uses[b]-uses[a], len(a)-len(b), cmp.Compare(a, b))
		})
		names = append(names, cell.Display(forms[0]))
		for _, form := range forms {
			index[form] = i
		}
		if len(forms) > 1 {
			merged = append(merged, forms)
		}
	}
	if merged != nil {
		t.Notef("merged the spellings %s", spellGroups(merged))
	}
	if similar := lookAlikes(names); similar != nil && t.Columns[role.Colour.Name] == "" {
		t.Doubtf("kept apart the similar names %s (spell them alike if they are one colour; --colour-column "+
			"%s confirms that they differ)", spellGroups(similar), t.Title(t.Column(role.Colour)))
	}
	return names, index
}

func spellGroups(groups [][]string) string {
	return cell.Some(groups, func(group []string) string { return "(" + cell.Some(group, cell.Quote) + ")" })
}

// lookAlikes groups the names that differ only in accents, punctuation and spaces.
func lookAlikes(names []string) (groups [][]string) {
	alike := map[string][]string{}
	for _, name := range names {
		alike[cell.Letters(name)] = append(alike[cell.Letters(name)], name)
	}
	for _, name := range names {
		if group := alike[cell.Letters(name)]; len(group) > 1 && group[0] == name {
			groups = append(groups, group)
		}
	}
	return groups
}

// naturalOrder sorts "ral 9" before "ral 10" and "écru" before "fawn". A
// collation table would do it too, but may change between versions, and the
// order decides which colour a simulation calls 0.
func naturalOrder(ids []string) []string {
	keys := make(map[string]string, len(ids))
	for _, id := range ids {
		keys[id] = digitRun.ReplaceAllStringFunc(norm.NFD.String(id), func(digits string) string {
			digits = strings.TrimLeft(digits, "0")
			return fmt.Sprintf("%04d%s", len(digits), digits)
		})
	}
	slices.SortFunc(ids, func(a, b string) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b))
	})
	return ids
}

// ColourKey is the same for all spellings of a colour that a list would merge.
func ColourKey(name string) string { return cell.Key(cell.Tidy(name)) }

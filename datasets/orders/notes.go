package orders

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/humanize"
)

// gatherNotes accounts for every tab and every column: a heading for each table, and
// below it a row for each role, one for the unused columns, and one for each remark.
func (r *reader) gatherNotes(tabs []*tab) {
	s := r.shop
	tables := r.tables()
	tables[0].title = ofKind(tabs, ordersSpec)[0].Title
	for _, t := range tables {
		heading := t.Spec.Name
		if r.book.Titled {
			heading += fmt.Sprintf(" from %s %s", tabNoun(r.book), cell.Quote(t.title))
		}
		s.Notes = append(s.Notes, heading)
		for _, row := range rowsAbout(t) {
			s.Notes = append(s.Notes, fmt.Sprintf("  %-8s  %s", row[0], row[1]))
		}
		s.Doubts = append(s.Doubts, t.Doubts...)
	}
	if unread := r.unread(tabs); len(unread) > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("left %s unused: %s",
			humanize.Count(len(unread), tabNoun(r.book)), quoteTabs(unread)))
	}
	s.Doubts = append(s.Doubts, r.doubts...)
}

func (r *reader) unread(tabs []*tab) []*tab {
	return filter(tabs, func(t *tab) bool { return t.kind == nil || t.kind != ordersSpec && !r.Details })
}

// rowsAbout returns what was understood of a table, as pairs of a label and a text.
func rowsAbout(t *shopTable) (rows [][2]string) {
	var roles []*role.Role
	for c := range t.Header.Cells {
		if of := t.RoleOf(c); of != nil && !slices.Contains(roles, of) {
			roles = append(roles, of)
		}
	}
	for _, of := range roles {
		switch unit := unitOf(t.Table, of).String(); {
		case t.layout != "" && of.Content == role.Amount:
			rows = append(rows, [2]string{"layout", strings.TrimSuffix(t.layout+", "+unit, ", ")})
		case t.layout != "":
		case unit != "" && isNumeric(t.Table, of):
			rows = append(rows, [2]string{of.Name, t.Source(of) + ", " + unit})
		default:
			rows = append(rows, [2]string{of.Name, t.Source(of)})
		}
	}
	var unused []string
	for _, c := range t.Unused() {
		unused = append(unused, t.Title(c))
	}
	if unused != nil {
		rows = append(rows, [2]string{"unused", humanize.List(unused, 200)})
	}
	for _, note := range t.Notes {
		rows = append(rows, [2]string{"note", note})
	}
	return rows
}

// isNumeric reports whether a role's column has plain numbers, to which a header's unit applies.
func isNumeric(t *table.Table, of *role.Role) bool {
	sample := t.Sample(t.Column(of))
	return of.Content != role.Text && sample != nil && cell.IsNumber(cell.WithoutCurrency(sample[0]))
}

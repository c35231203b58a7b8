package table

import (
	"regexp"
	"slices"

	"dtalab/datasets/orders/internal/role"
)

// withUnit matches a column's name to which an option adds a unit: "rate_cpm (per min)".
var withUnit = regexp.MustCompile(`^(.*?) ?(\([^()]*\))$`)

// UnitOf returns the unit of a column that has a role: the one that was set, or else the
// one that its header names.
func (t *Table) UnitOf(r *role.Role, column int) role.Unit {
	if u, set := t.units[column]; set {
		return u
	}
	return r.UnitOf(t.Header.At(column))
}

// SetUnit gives a column a unit in place of that of its header.
func (t *Table) SetUnit(column int, u role.Unit) { t.units[column] = u }

// Assign gives a column a role that no header can claim, and takes its other role away.
func (t *Table) Assign(r *role.Role, column int) {
	for other, columns := range t.columns {
		t.columns[other] = slices.DeleteFunc(columns, func(c int) bool { return c == column })
	}
	t.columns[r], t.ranks[column], t.used[column] = []int{column}, 0, r
}

// Drop leaves a role without a column.
func (t *Table) Drop(r *role.Role) {
	for _, c := range t.columns[r] {
		delete(t.ranks, c)
	}
	delete(t.columns, r)
}

// RoleOf returns the role in which a column is used, or nil.
func (t *Table) RoleOf(column int) *role.Role { return t.used[column] }

// Candidate returns the role that a column fits, whether or not it was chosen for it, and how well.
func (t *Table) Candidate(column int) (*role.Role, role.Rank) {
	for _, r := range t.Spec.Roles {
		if slices.Contains(t.columns[r], column) {
			return r, t.ranks[column]
		}
	}
	return nil, role.None
}

// Sample returns the first few different values of a column.
func (t *Table) Sample(column int) (values []string) {
	const most, depth = 30, 2000 // values, and filled rows
	seen := 0
	for _, r := range t.Rows {
		text := r.At(column)
		if IsBlank(text) {
			continue
		}
		if !slices.Contains(values, text) {
			values = append(values, text)
		}
		if seen++; len(values) == most || seen == depth {
			break
		}
	}
	return values
}

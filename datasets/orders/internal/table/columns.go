package table

import (
	"maps"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

// Named returns the columns that have a name, also in one row of a header of two.
func (t *Table) Named(name string) []int {
	found := named(t.Header, name)
	for _, part := range t.parts {
		if found == nil {
			found = named(part, name)
		}
	}
	return found
}

// assignRoles gives each column the role that its name fits best, if its cells agree.
func (t *Table) assignRoles() error {
	t.columns, t.ranks = map[*role.Role][]int{}, map[int]role.Rank{}
	var open []*role.Role
	units := map[*role.Role]string{}
	for _, r := range t.Spec.Roles {
		name := t.Columns[t.Spec.Prefix+r.Name]
		if m := withUnit.FindStringSubmatch(name); m != nil && (m[1] == "" || t.Named(name) == nil) {
			name, units[r] = m[1], m[2]
		}
		if name == "" {
			open = append(open, r)
			continue
		}
		found, err := t.chosen(r, name)
		if err != nil {
			return err
		}
		t.columns[r] = found
		for _, c := range found {
			t.ranks[c] = 0
		}
		t.Calculate(t.Rows, found)
	}
	views := [][]role.Header{prepare(t.Header)}
	for _, part := range t.parts {
		views = append(views, prepare(part))
	}
	for c := range t.Header.Cells {
		if _, taken := t.ranks[c]; taken {
			continue
		}
		if r, rank := t.bestRole(c, open, views); r != nil {
			t.columns[r], t.ranks[c] = append(t.columns[r], c), rank
		}
	}
	for _, r := range open {
		slices.SortStableFunc(t.columns[r], func(a, b int) int { return int(t.ranks[a] - t.ranks[b]) })
	}
	for r, unit := range units {
		t.SetUnit(t.Column(r), r.UnitOf(t.Header.At(t.Column(r))).With(unit))
	}
	return nil
}

// bestRole returns the role of a column, or nil. The views are its whole header,
// and then the rows that the header was joined from, which count if it says nothing.
func (t *Table) bestRole(column int, roles []*role.Role, views [][]role.Header) (best *role.Role, bestRank role.Rank) {
	bestRank = role.None
	for _, headers := range views {
		if column >= len(headers) || best != nil && (bestRank < role.ByWord || best.Content != role.Text) {
			continue
		}
		for _, r := range roles {
			rank := r.Rank(headers[column])
			if rank == role.None {
				continue
			}
			t.Calculate(t.Rows, []int{column})
			// "Colour qty" over numbers counts trucks: cells that agree break a tie.
			isNumeric := r.Content != role.Text && r.Content != role.Names
			better := rank < bestRank || rank == bestRank && best.Content == role.Text && isNumeric
			if better && (rank < role.ByWord && !r.Checked || t.agrees(column, r.Content)) {
				best, bestRank = r, rank
			}
		}
	}
	return best, bestRank
}

// agrees reports whether most cells of a column are of a kind.
func (t *Table) agrees(column int, content role.Content) bool {
	if content == role.Text || slices.ContainsFunc(t.Rows, func(r sheet.Row) bool {
		return r.At(column) == sheet.Pending && r.Mark != sheet.Total
	}) {
		return true
	}
	return t.Holds(column, func(text string) bool {
		switch {
		case IsBlank(text):
			return true
		case content == role.Names:
			return !role.IsYes(text) && !role.IsNo(text)
		case content == role.Count:
			return cell.IsNumber(text)
		}
		return cell.IsNumber(text) || cell.IsClock(text) || cell.IsSpan(text) ||
			content == role.Money && cell.IsNumber(cell.WithoutCurrency(text)) ||
			content == role.Moment && cell.IsStamp(text)
	}) && slices.ContainsFunc(t.Rows, func(r sheet.Row) bool { return !IsBlank(r.At(column)) })
}

// chosen returns the columns that an option names for a role. For a moment that
// may be two: "DATE+TIME" gives the clock times and then the dates.
func (t *Table) chosen(r *role.Role, name string) ([]int, error) {
	if strings.EqualFold(name, "none") && r != t.Spec.Roles[0] {
		return nil, nil
	}
	if a, b, ok := strings.Cut(name, "+"); ok && r.Content == role.Moment {
		if date, clock := t.Named(a), t.Named(b); date != nil && clock != nil {
			return []int{clock[0], date[0]}, nil
		}
	}
	if found := t.Named(name); found != nil {
		return found[:1], nil
	}
	return nil, t.Errorf(t.Header.Line, "no column %s for %s; %s", cell.Quote(name), t.Flag(r),
		fault.Suggest(name, t.Header.Cells))
}

// Column returns the column that fits a role best, or -1.
func (t *Table) Column(r *role.Role) int {
	if found := t.columns[r]; len(found) > 0 {
		return found[0]
	}
	return -1
}

// Has reports whether each of the roles has a column.
func (t *Table) Has(roles ...*role.Role) bool {
	return !slices.ContainsFunc(roles, func(r *role.Role) bool { return t.Column(r) < 0 })
}

// Rank says how well the name of a role's column fits it.
func (t *Table) Rank(r *role.Role) role.Rank {
	if !t.Has(r) {
		return role.None
	}
	return t.ranks[t.Column(r)]
}

// Rivals returns the columns that fit a role as well as the best one, with it.
func (t *Table) Rivals(r *role.Role) []int {
	return slices.DeleteFunc(slices.Clone(t.columns[r]), func(c int) bool { return t.ranks[c] != t.Rank(r) })
}

// Prefer makes a column the best one for a role.
func (t *Table) Prefer(r *role.Role, column int) {
	t.columns[r], t.ranks[column] = slices.Insert(t.columns[r], 0, column), role.ByWord
}

// Free returns the columns that fit no role.
func (t *Table) Free() (free []int) {
	for c := range t.Header.Cells {
		if _, taken := t.ranks[c]; !taken && t.used[c] == nil {
			free = append(free, c)
		}
	}
	return free
}

// Require refuses a table that lacks a column that it must have.
func (t *Table) Require() error {
	for _, r := range t.Spec.Roles[:t.Spec.Required] {
		if !t.Has(r) {
			return t.Errorf(t.Header.Line, "no %s column among %s; name it with %s, or add a header row "+
				"that calls it %s", r.Name, cell.Some(t.Header.Cells, cell.Quote), t.Flag(r), r.Name)
		}
	}
	return nil
}

// Use returns the column of a role, or -1, and records that it is used.
func (t *Table) Use(r *role.Role) (int, error) {
	column := t.Column(r)
	if column < 0 {
		return column, nil
	}
	return column, t.use(r, column)
}

// use refuses a column that no option could tell from another.
func (t *Table) use(r *role.Role, column int) error {
	t.used[column] = r
	// An order's name changes no result, so the first of two twins will do.
	if same := named(t.Header, t.Header.At(column)); len(same) > 1 && r != role.Order {
		return t.Errorf(t.Header.Line, "columns %d and %d are both called %s; rename one",
			same[0]+1, same[1]+1, t.Title(column))
	}
	return nil
}

// Source names the column that a role was read from, and the others that could have
// served: `"colour", not "type" (--colour-column chooses)`.
func (t *Table) Source(r *role.Role) string {
	var used []string
	for c := range t.Header.Cells {
		if t.used[c] == r {
			used = append(used, t.Title(c))
		}
	}
	source := strings.Join(used, " and ")
	if others := slices.DeleteFunc(slices.Clone(t.columns[r]), func(c int) bool {
		return t.used[c] != nil
	}); len(others) > 0 {
		flag, _, _ := strings.Cut(t.Flag(r), " (")
		source += ", not " + cell.Some(others, t.Title) + " (" + flag + " chooses)"
	}
	return source
}

// Sources lists the roles that are in use, each with its column.
func (t *Table) Sources() string {
	var sources []string
	used := slices.Collect(maps.Values(t.used))
	for _, r := range t.Spec.Roles {
		if slices.Contains(used, r) {
			sources = append(sources, t.Source(r)+" as "+r.Name)
		}
	}
	return strings.Join(sources, ", ")
}

// Unused returns every column that has a name or a value and is not in use.
func (t *Table) Unused() (unused []int) {
	filled := make([]bool, len(t.Header.Cells))
	for _, r := range t.Rows {
		for c := range r.Cells {
			if c == len(filled) {
				filled = append(filled, false)
			}
			filled[c] = filled[c] || r.Cells[c] != ""
		}
	}
	for c := range filled {
		if t.used[c] == nil && (filled[c] || t.Header.At(c) != "") {
			unused = append(unused, c)
		}
	}
	return unused
}

// NoteUnused names the unused columns.
func (t *Table) NoteUnused() {
	if unused := t.Unused(); unused != nil {
		t.Notef("left %s unused: %s", humanize.Count(len(unused), "column"), cell.Some(unused, t.Title))
	}
}

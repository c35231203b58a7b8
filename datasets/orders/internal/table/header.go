package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// named returns the columns called name: to the letter if there are any, else loosely.
func named(header sheet.Row, name string) (found []int) {
	for _, form := range []func(string) string{cell.Tidy, cell.Letters} {
		want := form(name)
		for i, text := range header.Cells {
			if want != "" && form(text) == want {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// bestRank says how well the best cell of a row would name the column of a role.
func (s *Spec) bestRank(r *role.Role, row sheet.Row, headers []role.Header, o Options) role.Rank {
	best := role.None
	if name := o.Columns[s.Prefix+r.Name]; name != "" {
		if named(row, name) != nil {
			best = 0
		}
		return best
	}
	for _, h := range headers {
		best = min(best, r.Rank(h))
	}
	return best
}

// prepare prepares the cells of a row for matching. A number names no role.
func prepare(row sheet.Row) []role.Header {
	headers := make([]role.Header, len(row.Cells))
	for i, name := range row.Cells {
		if strings.ContainsFunc(name, unicode.IsLetter) {
			headers[i] = role.NewHeader(name)
		}
	}
	return headers
}

// FindHeader returns the index of the header among the first rows, or -1, and how
// well it names the key. A title, a comment or an export's "Type: daily" may name
// the key too, so the rows compete.
func (s *Spec) FindHeader(rows []sheet.Row, o Options) (index int, rank role.Rank) {
	top := rows[:min(len(rows), sheet.HeaderDepth)]
	width := usualWidth(top)
	index, rank = -1, role.None
	bestScore, figures := 0, 0
	for i, r := range top {
		headers := prepare(r)
		key := s.bestRank(s.Roles[0], r, headers, o)
		if len(r.Cells) >= width && slices.ContainsFunc(r.Cells, cell.IsNumber) {
			figures++
		}
		// Among the records, a remark such as "special colour" is no header.
		if key == role.None || key == role.ByWord &&
			(figures > 2 || slices.ContainsFunc(r.Cells, cell.IsNumber)) {
			continue
		}
		fits := func(other *role.Role) bool { return s.bestRank(other, r, headers, o) != role.None }
		score := 1
		for _, merit := range []bool{
			len(r.Cells) >= min(width, 2),
			!slices.ContainsFunc(s.Roles[:s.Required], func(other *role.Role) bool { return !fits(other) }),
			key <= role.Plain,
			len(r.Cells) >= width,
			slices.ContainsFunc(s.Roles[1:], fits),
			!strings.HasPrefix(r.At(0), "#"),
		} {
			if score *= 2; merit {
				score++
			}
		}
		if score > bestScore {
			index, rank, bestScore = i, key, score
		}
	}
	return index, rank
}

// usualWidth is the median number of cells in a row.
func usualWidth(rows []sheet.Row) int {
	widths := []int{0}
	for _, r := range rows {
		widths = append(widths, len(r.Cells))
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// takeHeader leaves only the rows below the header.
func (t *Table) takeHeader() error {
	if t.Header.Cells != nil {
		return nil
	}
	if len(t.Rows) == 0 {
		return t.Errorf(0, "the file is empty; a table has a header, such as colour,release, "+
			"and a row for each entry")
	}
	i, _ := t.Spec.FindHeader(t.Rows, t.Options)
	if i < 0 { // The first full row is the one to complain about.
		width := usualWidth(t.Rows[:min(len(t.Rows), sheet.HeaderDepth)])
		i = slices.IndexFunc(t.Rows, func(r sheet.Row) bool { return len(r.Cells) >= width })
	}
	first, last := i, i
	switch {
	case i+1 < len(t.Rows) && t.isLowerHalf(t.Rows[i], t.Rows[i+1]):
		last++
	case i > 0 && t.isUpperHalf(t.Rows[i-1], t.Rows[i]):
		first--
	}
	t.NoteRows("skipped %s above the header", t.Rows[:first])
	t.Header = t.Rows[i]
	if first < last {
		t.parts = slices.Clone(t.Rows[first : last+1])
		t.Header = t.joinHeader(t.Rows[first], t.Rows[last])
		t.NoteRows("read %s as one header", t.parts)
	}
	t.Rows = t.Rows[last+1:]
	return nil
}

// unitText is what a row of units has below the name of a column of text.
var unitText = regexp.MustCompile(`^(?i:|-|\(.*\)|\[.*\]|units?|text)$`)

// isLowerHalf recognises a row of units, or of names such as Date and Time, that
// completes the header above it. It has no figures, and nothing new under the key.
func (t *Table) isLowerHalf(header, below sheet.Row) bool {
	figure := func(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }
	if len(below.Cells) < 2 || slices.ContainsFunc(below.Cells, figure) ||
		slices.Equal(header.Cells, below.Cells) || t.IsCalendar() && slices.ContainsFunc(below.Cells, NamesTime) {
		return false
	}
	for c, h := range prepare(header) {
		if t.Spec.Roles[0].Rank(h) == role.None &&
			!slices.Contains(named(header, t.Columns[t.Spec.Prefix+t.Spec.Roles[0].Name]), c) {
			continue
		}
		if below.At(c) == header.At(c) {
			return true
		}
		// An order that lacks its colour has a name such as A17, and units have none.
		return unitText.MatchString(below.At(c)) &&
			!cell.HasDigit(strings.NewReplacer("m2", "", "m^2", "").Replace(below.Text()))
	}
	return false
}

// isUpperHalf recognises a row that groups the columns of the header below it.
func (t *Table) isUpperHalf(above, header sheet.Row) bool {
	if above.Line+1 != header.Line || len(above.Cells) < 2 {
		return false
	}
	for _, m := range t.Merges {
		if m.Top == above.Line && (m.Bottom == header.Line || m.Right > m.Left && m.Left > 0) {
			return true
		}
	}
	// Without merged cells, only twins such as two columns called Date show the need.
	return slices.ContainsFunc(header.Cells, func(name string) bool {
		return role.Date.Fits(name) && len(named(header, name)) > 1
	})
}

// joinHeader names each column by both rows. A name in the upper row reaches as far
// as its merged cell, or without one as far as the next name.
func (t *Table) joinHeader(upper, lower sheet.Row) sheet.Row {
	joined := sheet.Row{Line: upper.Line, Width: max(upper.Width, lower.Width)}
	group, reach := "", 0
	for c := range max(len(upper.Cells), len(lower.Cells)) {
		if upper.At(c) != "" {
			group, reach = upper.At(c), len(lower.Cells)
			if i := slices.IndexFunc(t.Merges, func(m sheet.Merge) bool {
				return m.Top == upper.Line && m.Left == c
			}); i >= 0 {
				reach = t.Merges[i].Right
			}
		}
		name := lower.At(c)
		switch {
		case upper.At(c) != "" && (name == group || name == "" || name == "-"):
			name = group
		case name != "" && c <= reach:
			name = strings.TrimSpace(group + " " + name)
		}
		joined.Cells = append(joined.Cells, name)
	}
	return joined
}

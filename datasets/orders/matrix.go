package orders

import (
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// A matrix is a table of setups or times with names along two edges.
type matrix struct {
	header sheet.Row
	above  []sheet.Row
	body   []sheet.Row

	labels  int      // the column of the rows' names
	columns []int    // the columns of times
	names   []string // of those columns
	booth   int      // the column of booths in a matrix of setups, or -1

	down, across *role.Role // what the rows' names are, and the columns'
	units        []string   // what the columns' headers say beside their names
	ticks        bool       // it says which booths paint a colour, and not for how long
}

// matrixDepth limits the rows of titles above a matrix, and the columns to its left.
const matrixDepth = 10

// searchMatrix tries each of a sheet's first rows as the header, and each of its first
// columns as the rows' names, until one fits. The sample is the top of the body.
func searchMatrix(s *sheet.Sheet, fits func(m *matrix, sample []sheet.Row) bool) *matrix {
	rows := s.Rows
	if s.Header.Cells != nil {
		rows = append([]sheet.Row{s.Header}, rows...)
	}
	for i, header := range rows[:min(len(rows), matrixDepth)] {
		for labels := range header.Cells {
			if labels >= matrixDepth && labels != len(header.Cells)-1 { // pandas writes its index last
				continue
			}
			m := &matrix{header: header, above: rows[:i], body: rows[i+1:], labels: labels, booth: -1}
			if fits(m, m.body[:min(len(m.body), sheet.HeaderDepth)]) {
				return m
			}
		}
	}
	return nil
}

// unnamedIndex matches the headers that pandas gives to the names of its rows.
var unnamedIndex = regexp.MustCompile(`^(?:__index_level_0__|Unnamed: 0)$`)

func (m *matrix) corner() string { return unnamedIndex.ReplaceAllString(m.header.At(m.labels), "") }

// isBelowHeader reports whether a full row stands above the header, which is then one of data.
func (m *matrix) isBelowHeader() bool {
	return slices.ContainsFunc(m.above, func(row sheet.Row) bool {
		return len(row.Cells) >= len(m.header.Cells) && !slices.Contains(row.Cells, "")
	})
}

// findMatrix looks for setups: a row whose names come again in a column. If
// the sheet is known to hold setups, one such name will do; otherwise most must.
func findMatrix(s *sheet.Sheet, known bool) *matrix {
	return searchMatrix(s, func(m *matrix, sample []sheet.Row) bool {
		below := map[string]bool{}
		for _, r := range sample {
			below[cell.Key(r.At(m.labels))] = r.At(m.labels) != ""
		}
		again, hasFigures := 0, false
		for c, name := range m.header.Cells {
			hasRow, cells := c != m.labels && below[cell.Key(name)], filledCells(sample, c)
			isRemark := cells != nil && !slices.ContainsFunc(cells, isEntry)
			if hasRow || name != "" && c > m.labels && !isRemark {
				m.columns, m.names = append(m.columns, c), append(m.names, name)
			}
			if !hasRow {
				continue
			}
			again++
			for _, r := range sample {
				if !isEntry(r.At(c)) && below[cell.Key(r.At(c))] {
					return false // The table has a row for each pair, and this is one of them.
				}
				hasFigures = hasFigures || cell.HasDigit(r.At(c))
			}
		}
		m.down, m.across = role.From, role.To
		m.booth = slices.IndexFunc(m.header.Cells[:m.labels], role.Booth.Fits)
		isData := m.isBelowHeader() && all(m.names, cell.IsNumber)
		most := again >= 2 && 2*again > min(len(m.names), len(sample)) && !isData
		// Where colours are numbers, a row of data can look like a header, but not its corner.
		return len(m.names) > 1 && hasFigures && !cell.IsNumber(m.corner()) && (most || known)
	})
}

// cornerMark divides a corner such as "From \ To" into the names of the rows and the columns.
var cornerMark = regexp.MustCompile(`[\\/|]`)

// sideOf returns role.From or role.To for a text that has a word for just one of them, or nil.
func sideOf(text string) *role.Role {
	has := func(side *role.Role) bool {
		return slices.ContainsFunc(cell.Words(text), func(word string) bool {
			return len(word) > 1 && side.Fits(word)
		})
	}
	switch from, to := has(role.From), has(role.To); {
	case from && !to:
		return role.From
	case to && !from:
		return role.To
	}
	return nil
}

// fromThenTo matches a corner that names a direction, and not the two edges: "From → To".
var fromThenTo = regexp.MustCompile(`(?i)\b(?:from|von|van)\b[^↓]*\b(?:to|nach|naar)\b[^↓]*$`)

// orient decides whether the rows of a matrix of setups have the colour before, as is usual,
// or the colour after. It returns false if the matrix has words that leave this open.
func (m *matrix) orient(given string) (isSure bool) {
	corner := strings.ReplaceAll(withoutUnit(m.corner()), "_", " ")
	parts := cornerMark.Split(corner, -1)
	rows, columns := sideOf(parts[0]), sideOf(parts[len(parts)-1])
	if len(parts) == 1 && len(m.above) > 0 { // The columns may have a heading of their own.
		columns = sideOf(m.above[len(m.above)-1].Text())
	} else if len(parts) == 1 {
		columns = nil
	}
	if given == "columns" || given == "" && rows == role.To && columns == role.From {
		m.down, m.across = role.To, role.From
	}
	words := cell.Words(m.corner())
	switch {
	case given != "":
		return true
	case slices.Contains(words, "column") || slices.Contains(words, "columns"),
		len(parts) > 1 && (strings.Contains(parts[0], "→") || strings.Contains(parts[1], "↓")):
		return false // It may say that the first name is that of the columns.
	case rows == role.To || columns == role.From:
		return m.down == role.To
	}
	namesSide := slices.ContainsFunc(words, func(word string) bool { return sideOf(word) != nil })
	isSilent := len(parts) == 1 && !namesSide
	return rows == role.From || columns == role.To || fromThenTo.MatchString(corner) || isSilent
}

// checkEdges refuses a row that has no column, if a column without a row has nearly its name.
func (m *matrix) checkEdges(s *sheet.Sheet) error {
	rowless := map[string]string{}
	for _, name := range m.names {
		rowless[cell.Key(name)] = name
	}
	var odd []sheet.Row
	for _, r := range m.body {
		if _, found := rowless[cell.Key(r.At(m.labels))]; found {
			rowless[cell.Key(r.At(m.labels))] = ""
		} else if len(odd) < maxSuspects {
			odd = append(odd, r)
		}
	}
	hasRow := func(name string) bool { return rowless[cell.Key(name)] == "" }
	names := slices.DeleteFunc(slices.Clone(m.names), hasRow)
	for _, r := range odd {
		name := r.At(m.labels)
		if nearest, near := fault.Nearest(name, names); near && len(name) > 2 && !cell.HasDigit(name) &&
			(!role.IsColour(name) || !role.IsColour(nearest)) {
			return s.Errorf(r.Line, "the row %s has no column, and the column %s has no row; spell them "+
				"alike", cell.Quote(name), cell.Quote(nearest))
		}
	}
	return nil
}

// unit returns the unit that the columns' headers, the corner or a title names: "Setups (min)".
func (m *matrix) unit(s *sheet.Sheet, of *role.Role, corner, title string) (role.Unit, error) {
	read := func(text string) role.Unit { return of.UnitOf("time " + text) }
	var unit role.Unit
	var left []string
	for i, text := range m.units {
		u := read(text)
		if i > 0 && (u.Time != unit.Time || u.Rate != unit.Rate || u.Area != unit.Area) {
			return u, s.Errorf(m.header.Line, "the columns %s and %s have different units; give all in one",
				cell.Quote(m.header.At(m.columns[0])), cell.Quote(m.header.At(m.columns[i])))
		}
		unit, left = u, append(left, u.Left...)
	}
	// Outside its brackets a title may say anything, and so may a corner that names the edges.
	for i, text := range slices.Concat([]string{corner}, textsOf(m.above), []string{title}) {
		parts := cornerMark.Split(withoutUnit(text), -1)
		namesEdges := len(cell.Words(text)) == 1 ||
			len(parts) > 1 && (of == role.Length || slices.ContainsFunc(parts, role.Booth.Fits))
		if i == 0 && !namesEdges {
			left = append(left, read(text).Left...)
		} else {
			left = append(left, read(strings.TrimPrefix(text, withoutUnit(text))).Left...)
		}
		text = strings.NewReplacer("/to", " to", "/To", " to", " / ", " ").Replace(text)
		if u := read(text); unit.Time == 0 && !unit.Steps && !unit.Factor {
			u.Rate = u.Rate || unit.Rate
			unit = u
		}
	}
	unit.Left = left
	return unit, nil
}

// asRows returns the matrix as a table with a row for each cell, on the line of that cell.
func (m *matrix) asRows(s *sheet.Sheet, spec *table.Spec, o table.Options) (*table.Table, error) {
	s.NoteRows("skipped %s above the header", m.above)
	s.Calculate(m.body, append([]int{m.labels}, m.columns...))
	s.Header = sheet.Row{Line: m.header.Line, Cells: []string{m.down.Name, m.across.Name, "time"}}
	if m.booth >= 0 {
		s.Header.Cells = append(s.Header.Cells, "booth")
	}
	s.Rows = nil
	var skipped []sheet.Row
	for _, r := range m.body {
		isTotal := r.Mark == sheet.Total || spec == timesSpec && role.HasTotal(r.At(m.labels))
		isTitle := spec == setupsSpec && len(r.Cells) <= min(m.labels, m.columns[0])+1
		switch {
		case isTotal || r.Mark == sheet.Struck || isTitle || slices.Equal(r.Cells, m.header.Cells):
			skipped = append(skipped, r)
			continue
		case len(r.Cells) > len(m.header.Cells) && !s.Typed:
			return nil, s.Errorf(r.Line, "the row has %d cells, but the header on line %d has %d; name each "+
				"column", len(r.Cells), m.header.Line, len(m.header.Cells))
		case len(s.Rows)+len(m.columns) > maxSetupColours*maxSetupColours:
			return nil, s.Errorf(r.Line, "the matrix has more than %d by %d times, the limit; keep only the "+
				"colours that are ordered", maxSetupColours, maxSetupColours)
		}
		for i, c := range m.columns {
			time := r.At(c)
			switch {
			case m.ticks && role.IsYes(time):
				time = "1"
			case m.ticks && role.IsNo(time),
				r.At(m.labels) == m.names[i] && !cell.HasDigit(time): // The diagonal is often crossed out.
				time = ""
			}
			s.Rows = append(s.Rows,
				sheet.Row{Line: r.Line, Cells: []string{r.At(m.labels), m.names[i], time, r.At(m.booth)}})
		}
	}
	s.NoteRows("skipped %s of titles, totals or struck-out times", skipped)
	o.Columns = map[string]string{unusedKey: o.Columns[unusedKey]} // The others name no column of these rows.
	return table.New(s, spec, o)
}

func textsOf(rows []sheet.Row) (texts []string) {
	for _, r := range rows {
		texts = append(texts, r.Text())
	}
	return texts
}

package orders

import (
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file recognises a times table that is a matrix. Unlike the other tables it has no
// header to be known by, so it is known by the orders' colours along one of its edges.

// findTimesMatrix returns a matrix with a row for each booth or for each colour, or nil. If
// the sheet is known to hold times, any other name along the second edge is a booth's.
func (r *reader) findTimesMatrix(s *sheet.Sheet, known bool) *matrix {
	return searchMatrix(s, func(m *matrix, sample []sheet.Row) bool {
		labels := filledCells(sample, m.labels)
		isData := r.isColour(m.corner()) || r.isBooth(m.corner()) || cell.IsNumber(m.corner())
		if m.isBelowHeader() || isData || labels == nil {
			return false
		}
		if !slices.ContainsFunc(labels, r.isColour) {
			m.down, m.across = role.Booth, role.Colour
			hasBooths := role.Booth.Fits(m.corner()) || slices.ContainsFunc(labels, r.isBooth) ||
				r.shop.Booths == nil && (known || role.BoothName.Fits(m.corner()))
			return r.takeColumns(m, sample, true) > 0 && (hasBooths || known && m.labels == 0)
		}
		m.down, m.across = role.Colour, role.Booth
		certain := r.takeColumns(m, sample, known)
		// A table with a row for each pair has a column of booths, and its times under no name.
		hasPairs := slices.ContainsFunc(m.header.Cells, role.Booth.Fits) && !role.Booth.Fits(m.corner())
		return certain > 0 && certain >= min(2, len(r.shop.Booths)) || len(m.names) > 1 && known && !hasPairs
	})
}

// takeColumns finds the columns of a matrix of times, and returns how many have a header that
// is certainly a colour or a booth. With strangers, it also takes other columns of numbers.
func (r *reader) takeColumns(m *matrix, sample []sheet.Row, strangers bool) (certain int) {
	m.ticks = true
	for c, header := range m.header.Cells {
		name, unit, isCertain := r.edgeName(header, m.across)
		cells := filledCells(sample, c)
		entries := slices.DeleteFunc(slices.Clone(cells), func(text string) bool {
			return !isEntry(text) && text != sheet.Pending
		})
		switch {
		case c == m.labels || name == "":
			continue
		case isCertain && (cells == nil || len(entries) > 0): // A bad cell will be reported.
			certain++
		case !strangers || len(entries) < len(cells):
			continue
		}
		m.columns, m.names, m.units = append(m.columns, c), append(m.names, name), append(m.units, unit)
		m.ticks = m.ticks && all(cells, func(text string) bool { return isTick(text) || table.IsBlank(text) })
	}
	return certain
}

func filledCells(rows []sheet.Row, column int) (texts []string) {
	for _, row := range rows {
		if row.At(column) != "" {
			texts = append(texts, row.At(column))
		}
	}
	return texts
}

// edgeName splits the header of a matrix's column into the name of a colour or a booth, and
// what it says about the unit. The name is empty if the column is plainly something else.
func (r *reader) edgeName(header string, of *role.Role) (name, unit string, isCertain bool) {
	name = withoutUnit(header)
	unit = strings.TrimPrefix(header, name)
	k, rest := r.boothIn(header)
	numbered, _ := role.NumberedBooth(header)
	isOther := func(other *role.Role) bool { return other.Fits(header) }
	switch {
	case of == role.Colour && r.isColour(header):
		return header, "", true
	case of == role.Colour && r.isColour(name):
		return name, unit, true
	case role.IsSetup(header) || role.IsMoney(header):
	case of == role.Booth && k >= 0:
		return r.shop.Booths[k].Name, rest, true
	case of == role.Booth && numbered != "" && r.shop.Booths == nil:
		return numbered, strings.Replace(header, numbered, "", 1), true
	case !role.IsInert(header) && !role.HasTotal(header) && !role.PaintTime.Fits(header) &&
		!slices.ContainsFunc(boothsSpec.Roles[1:], isOther):
		return name, unit, false
	}
	return "", "", false
}

// timesMatrixOn is [reader.findTimesMatrix] for the top of a tab.
func (r *reader) timesMatrixOn(t *tab) *matrix {
	top, err := t.Peek()
	if err != nil {
		return nil
	}
	return r.findTimesMatrix(top, t.meant == timesSpec)
}

// sortOutTimes looks among the tabs that were taken for booths for one that only has their times.
func (r *reader) sortOutTimes(tabs []*tab) {
	for _, t := range ofKind(tabs, boothsSpec) {
		if t.meant == boothsSpec || r.Columns[boothsSpec.Name] != "" {
			continue
		}
		if m := r.timesMatrixOn(t); m != nil && len(m.columns)+1 == len(m.header.Cells) {
			t.kind = nil
		}
	}
}

// linksOrdersToBooths reports whether a tab names booths, and orders in its first column.
func (r *reader) linksOrdersToBooths(t *tab) bool {
	top, err := t.Peek()
	if err != nil {
		return false
	}
	var firsts []string
	hasBooth := slices.ContainsFunc(top.Header.Cells, r.isBooth)
	for _, row := range top.Rows {
		firsts = append(firsts, row.At(0))
		hasBooth = hasBooth || slices.ContainsFunc(row.Cells, lists(r.isBooth))
	}
	return hasBooth && r.columnWith(firsts, r.list.Column(role.Order), r.list.Column(role.Colour)) >= 0
}

// findTimes returns the one tab that has times which no header gave away, or none.
// That may be the booths' own.
func (r *reader) findTimes(tabs []*tab) []*tab {
	if r.isOff(timesSpec.Name) {
		return nil
	} else if r.Columns[timesSpec.Name] != "" {
		return ofKind(tabs, boothsSpec) // The user has named it, or it would be among the times.
	}
	for _, likely := range []func(*tab) bool{
		func(t *tab) bool { return t.kind == nil && t.meant == timesSpec },
		func(t *tab) bool { return t.kind == nil && t.meant != setupsSpec && t.meant != ordersSpec },
		func(t *tab) bool { return t.kind == boothsSpec },
	} {
		for _, t := range filter(tabs, likely) {
			if t.filled && !r.isDismissed(t) &&
				(r.timesMatrixOn(t) != nil || t.meant == timesSpec && r.linksOrdersToBooths(t)) {
				return []*tab{t}
			}
		}
	}
	return nil
}

package orders

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file opens the tables of setups and times, which come in several layouts.

// openSetups takes a row for each pair, or else a matrix.
func (r *reader) openSetups(t *shopTable, s *sheet.Sheet) error {
	side := strings.ToLower(r.Columns[setupsSpec.Prefix+role.From.Name])
	if side != "rows" && side != "columns" {
		side = ""
	}
	notes := s.Notes
	err := r.openRows(t, s, setupsSpec)
	if err == nil && side == "" {
		return r.keepRecords(t.Table, role.Length, role.From, role.To)
	}
	m := findMatrix(s, true)
	if m == nil {
		return err
	}
	s.Notes, t.label = notes, t.label+" "+m.corner()
	t.layout = "a matrix, from the colour of a row to that of a column"
	isSure := m.orient(side)
	if m.down == role.To {
		t.layout = "a matrix, from the colour of a column to that of a row"
	}
	if !isSure {
		s.Doubtf("read %s, though the corner says %s (--column setups.from=rows or setups.from=columns "+
			"says which)", t.layout, cell.Quote(m.corner()))
	}
	if err := m.checkEdges(s); err != nil {
		return err
	}
	if err := r.openMatrix(t, s, m, setupsSpec, role.Length); err != nil {
		return err
	}
	r.noteSpareColumns(t, m)
	// Costs, and the changes that are allowed, come in the same shape.
	words := t.label + " " + strings.Join(textsOf(m.above), " ")
	isTime := unitOf(t.Table, role.Length).Time != 0
	isOther := role.IsMoney(words) || role.Barred.Fits(t.label) || role.Paints.Fits(t.label)
	isAnnounced := role.IsSetup(words) || role.Length.Fits(t.label) ||
		r.Columns[setupsSpec.Prefix+role.Length.Name] != ""
	if !isTime && (isOther || !isAnnounced) && r.Columns[setupsSpec.Name] == "" {
		t.Doubtf("took the matrix in %s as times, though it may have costs or forbidden changes (--column "+
			"setups=%[1]s confirms it; --column setups=none leaves it out)", cell.Quote(t.title))
	}
	return nil
}

// openTimes takes a matrix, or else a row for each booth and colour.
func (r *reader) openTimes(t *shopTable, s *sheet.Sheet, from *tab) error {
	isKnown := from.meant == timesSpec || r.Columns[timesSpec.Name] != ""
	m := r.findTimesMatrix(s, isKnown)
	if m == nil {
		if err := r.openRows(t, s, timesSpec); err != nil {
			return err
		}
		return r.keepRecords(t.Table, role.PaintTime, role.Colour)
	}
	t.layout = fmt.Sprintf("a matrix, with a row for each %s and a column for each %s",
		m.down.Name, m.across.Name)
	if err := r.openMatrix(t, s, m, timesSpec, role.PaintTime); err != nil {
		return err
	}
	u := unitOf(t.Table, role.PaintTime)
	switch {
	case m.ticks && u.Time == 0:
		t.SetUnit(t.Column(role.PaintTime), role.Unit{Factor: true})
		if !isKnown && from.kind != boothsSpec && !role.Paints.Fits(t.label) {
			t.Doubtf("took the ticks in %s to say which colours a booth can paint (--column times=%[1]s "+
				"confirms it; --column times=none leaves them out)", cell.Quote(from.Title))
		}
	case !isKnown && u.Time == 0 && !u.Rate && !role.PaintTime.Fits(m.corner()):
		t.Doubtf("took the numbers in %s as painting times (--column times=%[1]s confirms it; --column "+
			"times=none leaves them out)", cell.Quote(from.Title))
	}
	if booths := r.only(boothsSpec); booths != nil && booths.Name == s.Name {
		for i, c := range m.columns {
			booths.Assign(role.PaintTime.Called("time for "+m.names[i]), c)
		}
		return nil
	}
	r.noteSpareColumns(t, m)
	return nil
}

// noteSpareColumns names the columns beside a matrix, and doubts those with numbers.
func (r *reader) noteSpareColumns(t *shopTable, m *matrix) {
	for c, header := range m.header.Cells {
		if c != m.labels && c != m.booth && header != "" && !slices.Contains(m.columns, c) {
			t.Notef("left column %s unused", cell.Quote(header))
			isSpare := slices.ContainsFunc(m.body, func(row sheet.Row) bool { return isAmount(row.At(c)) })
			if isSpare && !role.IsInert(header) && !role.HasTotal(header) && !r.isUnwanted(header) {
				t.Doubtf("left the numbers in column %s unused, as it is no %s (%s)", cell.Quote(header),
					m.across.Name, dismissal(header))
			}
		}
	}
}

func (r *reader) openRows(t *shopTable, s *sheet.Sheet, spec *table.Spec) (err error) {
	if t.Table, err = table.New(s, spec, r.forTables()); err != nil {
		return err
	}
	if spec == timesSpec && !t.Has(role.Colour) {
		// Whatever the orders call their colours, so may the times: "job", for one.
		for _, c := range t.Free() {
			if t.Holds(c, lists(r.isColour)) {
				t.Prefer(role.Colour, c)
			} else if err := r.checkKeys(t.Table, c); err != nil && t.Header.At(c) != "" && c == 0 {
				return err
			}
		}
	}
	lacksBooth := !t.Has(role.Booth) && r.Columns[spec.Prefix+role.Booth.Name] == ""
	if lacksBooth && (spec == timesSpec || spec == setupsSpec) {
		if i := slices.IndexFunc(t.Free(), func(c int) bool { return t.Holds(c, lists(r.isBooth)) }); i >= 0 {
			t.Prefer(role.Booth, t.Free()[i])
		}
	}
	return t.Require()
}

func (r *reader) openMatrix(t *shopTable, s *sheet.Sheet, m *matrix, spec *table.Spec, of *role.Role) error {
	_, corner := r.boothIn(m.corner()) // as in "Setups M1"
	unit, err := m.unit(s, of, corner, t.label)
	if err != nil {
		return err
	}
	if t.Table, err = m.asRows(s, spec, r.forTables()); err == nil {
		t.SetUnit(t.Column(of), r.givenUnit(spec, unit))
	}
	return err
}

// givenUnit returns the unit in an option such as setups.time=(h), which serves for times
// that have no single header. Without that option it returns the unit that was found.
func (r *reader) givenUnit(spec *table.Spec, found role.Unit) role.Unit {
	if given := r.Columns[spec.Prefix+role.Length.Name]; strings.HasPrefix(given, "(") {
		return found.With(given)
	}
	return found
}

// keepRecords is [table.Table.KeepRecords] for a table in which a key may stand for any
// colour. Such a row looks like a note or a total, so it is kept out of that search.
func (r *reader) keepRecords(t *table.Table, time *role.Role, keys ...*role.Role) error {
	var wild []sheet.Row
	verdicts := map[string]bool{}
	t.Rows = slices.DeleteFunc(t.Rows, func(row sheet.Row) bool {
		isWild := slices.ContainsFunc(keys, func(key *role.Role) bool {
			text := row.At(t.Column(key))
			if _, seen := verdicts[text]; !seen {
				verdicts[text] = r.isAnyColour(text) && (text != "" || key != role.Colour)
			}
			return verdicts[text]
		}) && row.Mark == sheet.Unmarked && isAmount(row.At(t.Column(time))) && !role.HasTotal(row.Text())
		if isWild {
			wild = append(wild, row)
		}
		return isWild
	})
	err := t.KeepRecords()
	if wild != nil {
		t.Rows = append(t.Rows, wild...)
		slices.SortStableFunc(t.Rows, func(a, b sheet.Row) int { return a.Line - b.Line })
	}
	return err
}

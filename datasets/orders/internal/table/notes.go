package table

import (
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// dropNotes removes the rows that do not look like the table: a block of remarks or a
// summary after a blank row, a heading, a footnote. It refuses a row that could be either.
func (t *Table) dropNotes() error {
	if !t.Has(t.Spec.Roles[0]) { // as in a list of dates under "Holiday"
		return nil
	}
	var blocks [][2]int
	for i, r := range t.Rows {
		if i == 0 || t.blankBetween(t.Rows[i-1].Line, r.Line) {
			blocks = append(blocks, [2]int{i, i})
		}
		blocks[len(blocks)-1][1] = i + 1
	}
	p := t.newProfile(t.Rows[:blocks[0][1]])
	notes := map[int]bool{}
	for b, block := range blocks {
		rows := t.Rows[block[0]:block[1]]
		verdicts := p.judgeBlock(rows, b > 0, b == len(blocks)-1)
		for i, r := range rows {
			switch {
			case t.IsCalendar() && slices.ContainsFunc(r.Cells, NamesTime): // A holiday may fill one cell.
			case verdicts[i] == doubtful && !t.takesDoubts():
				if err := t.checkNoHeader(r); err != nil {
					return err
				}
				return t.Errorf(r.Line, "%s could be a note or a total, as it is unlike the rows above it; "+
					"%s", cell.Quote(r.Text()), doubtRemedy)
			case verdicts[i] == noRecord:
				notes[block[0]+i] = true
			case len(blocks) > 1:
				p.learn(r)
				p.count(r)
			}
		}
	}
	t.drop(notes, "skipped %s of notes, which do not look like the table")
	return nil
}

// judgeRow judges a row by itself. Apart says that a blank row sets its block apart, and
// closing that no record follows it.
func (p *profile) judgeRow(r sheet.Row, l look, apart, closing bool) verdict {
	key := r.At(p.key)
	bare := l.lone && !p.lone
	switch {
	case key == "":
		// An order that lacks its colour has cells like the others, and is reported later.
		for c, text := range r.Cells {
			if text != "" && !l.fits && (l.lone || apart) &&
				(c >= len(p.shapes) || shapeOf(text)&p.shapes[c] == 0) {
				return noRecord
			}
		}
		return record
	case l.known && (!l.odd || !p.hasTotalName(r)), p.hasOwnName(r) && l.fits && !p.isTotalOfColour(key):
		return record
	case p.isOrders() && (l.known || p.isTotalOfColour(key)):
		return doubtful // It says that it is a total, and does not add up.
	case !l.fits && l.oddKey && shapeOf(key) == sentence &&
		(apart || bare || len(p.shapes) == 1 && closing && !role.HasColour(key)):
		return noRecord
	case !l.fits && apart && (l.odd || bare):
		if p.isOrders() && role.HasColour(key) && shapeOf(key) == label ||
			slices.ContainsFunc(r.Cells, p.isKey) {
			return doubtful
		}
		return noRecord
	case !p.isOrders(), !apart && (isText(r.At(p.Column(role.Release))) ||
		isText(r.At(p.Column(role.Quantity)))):
		return record // A bad cell is reported as such when its column is read.
	case !l.fits && (l.odd && closing || bare && (len(p.shapes) > 2 || l.odd && p.Has(role.Order))),
		l.odd && apart && closing:
		return doubtful
	}
	return record
}

func isText(text string) bool { return shapeOf(text)&(label|sentence) != 0 }

func (p *profile) isKey(text string) bool { return p.keys[text] && shapeOf(text) != figure }

func (p *profile) hasTotalName(r sheet.Row) bool {
	name := p.Column(role.Order)
	return p.isOrders() && role.HasTotal(r.At(name))
}

// isTotalOfColour recognises "Summe" and "Subtotal Red", but not a paint called "Total Black".
func (p *profile) isTotalOfColour(text string) bool {
	if !p.isOrders() || p.keys[text] || !role.HasTotal(text) {
		return false
	}
	rest := strings.Join(slices.DeleteFunc(strings.Fields(text), role.HasTotal), " ")
	return rest == "" || p.keys[rest]
}

// judgeBlock judges the rows between two blank rows.
func (p *profile) judgeBlock(rows []sheet.Row, apart, last bool) []verdict {
	verdicts := make([]verdict, len(rows))
	if v := p.judgeSummary(rows); apart && v != record {
		return slices.Repeat([]verdict{v}, len(rows))
	}
	closing, notes, sure, records := last, 0, 0, 0
	for i, r := range slices.Backward(rows) {
		if !apart && p.keys[r.At(p.key)] && shapeOf(r.At(p.Column(role.Order)))&(figure|empty) != 0 {
			closing = false // Most rows end here, which keeps long lists fast.
			continue
		}
		l := p.look(r)
		switch verdicts[i] = p.judgeRow(r, l, apart, closing); {
		case verdicts[i] == noRecord && p.checkNoHeader(r) != nil:
			verdicts[i] = doubtful
		case verdicts[i] == noRecord:
			notes++
		case verdicts[i] == record:
			records, closing = records+1, false
			if apart && sure == 0 && p.isSure(r, l, i > 0 && rows[i-1].At(p.key) == r.At(p.key)) {
				sure++
			}
		}
	}
	// Rows that might pass for records are in doubt if nothing else in their block is one.
	if apart && p.isOrders() && records > 0 {
		first := slices.Index(verdicts, record)
		if sure == 0 && (notes > 0 || last && !p.rare) {
			verdicts[first] = doubtful
		}
		p.rare = p.rare || !p.look(rows[first]).known
	}
	return verdicts
}

// isSure reports whether a row could hardly be anything but an order. Again says that
// the row above has the same colour.
func (p *profile) isSure(r sheet.Row, l look, again bool) bool {
	colour := r.At(p.key)
	switch {
	case colour == "" || p.hasOwnName(r):
		return true
	case l.known:
		return !l.odd || l.fits
	}
	return !l.odd && (again || role.HasColour(colour)) || l.fits && !p.allPlain()
}

// allPlain reports whether every colour so far has been a common word.
func (p *profile) allPlain() bool {
	for key := range p.keys {
		if !p.isPlain(key) {
			return false
		}
	}
	return true
}

// judgeSummary recognises a block that gives each colour with the number of its trucks.
// It is no record if something else sets it apart, such as a heading.
func (p *profile) judgeSummary(rows []sheet.Row) verdict {
	const room = 5 // for headings and totals
	if !p.isOrders() || len(p.sums) == 0 || len(rows) < len(p.sums) || len(rows) > len(p.sums)+room {
		return record
	}
	summed, unlike := map[string]bool{}, false
	for _, r := range rows {
		at := slices.IndexFunc(r.Cells, func(text string) bool { return p.sums[text] > 0 })
		l := p.look(r)
		if at < 0 {
			if l.known || p.hasOwnName(r) {
				return record
			}
			unlike = unlike || !l.fits
			continue
		}
		states := func(text string) bool {
			x, ok := p.numberIn(text)
			return ok && x == p.sums[r.Cells[at]]
		}
		if p.hasOwnName(r) || !slices.ContainsFunc(r.Cells[at+1:], states) {
			return record
		}
		summed[r.Cells[at]], unlike = true, unlike || l.odd || at != p.key
	}
	above := len(sheet.Between(p.Rows, 0, rows[0].Line-1))
	switch {
	case len(summed) < len(p.sums) || above == 1:
		return record
	case above == len(p.sums) && !unlike: // A second day may order the same as the first.
		return record
	case unlike && above > len(p.sums):
		return noRecord
	}
	return doubtful
}

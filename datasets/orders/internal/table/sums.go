package table

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// A trait is something that a row has and others may lack: a shape in a column, a text
// in a column, or a word in the colour.
type trait struct {
	column int
	shape  shape // 0 for a text or a word
	text   string
}

// A hypothesis is that the rows with some trait are totals. One row that has the trait
// and adds up nothing refutes it, for then an order has that trait.
type hypothesis struct {
	trait
	refuted    bool
	sums       []sum
	last       tally   // of all rows, up to its latest
	belowTotal bool    // it holds only if the first row is a grand total with other traits
	opening    *sum    // its first row, if that is the first of all and so has nothing before it
	stated     float64 // the value of that row
	own        tally   // of its rows
}

// A sum is a row that equals the rows before it.
type sum struct {
	row       int
	beside    sheet.Row // the nearest of the rows that it adds up
	parts     int       // how many rows it adds up
	colour    string    // the one that they share, if they do
	skips     bool      // it adds up only because other totals are left out
	atTheEdge bool      // no row comes after it
}

// A tally counts rows and adds up their values.
type tally struct {
	rows  int
	value float64
}

func (a tally) minus(b tally) tally { return tally{a.rows - b.rows, a.value - b.value} }

// counting stands for a column in which every row has 1, so that a total is a count.
const counting = -1

// A sumSearch goes through the rows once, and tests the hypothesis of every trait.
type sumSearch struct {
	*Table
	column int          // the one to add up, or counting
	known  map[int]bool // the rows that are totals already

	all        tally // of the rows so far
	first      tally // of the first row
	group, run tally // all, as it was at the last total or blank row, and change of colour
	colour     string
	previous   sheet.Row
	pastTotal  bool

	byShape  [][shapeCount]hypothesis
	byText   map[trait]*hypothesis
	byColour map[string][]*hypothesis
	started  []*hypothesis
}

// findSums returns the hypotheses that no row refutes. Backwards, it finds the totals
// that stand above their rows.
func (t *Table) findSums(column int, known map[int]bool, backwards bool) []*hypothesis {
	s := &sumSearch{
		Table: t, column: column, known: known,
		byShape: make([][shapeCount]hypothesis, len(t.Header.Cells)),
		byText:  map[trait]*hypothesis{}, byColour: map[string][]*hypothesis{},
	}
	rows, edge := slices.All(t.Rows), -1
	if backwards {
		rows = slices.Backward(t.Rows)
	}
	key := t.Column(role.Colour)
	for i, r := range rows {
		value, ok := t.numberIn(r.At(column))
		if column == counting {
			value, ok = 1, true
		}
		if known[i] {
			s.group, s.pastTotal, edge = s.all, true, i
		} else if ok {
			s.visit(i, r, key, value)
			edge = i
		}
	}
	var held []*hypothesis
	for _, h := range s.started {
		last := &h.sums[len(h.sums)-1]
		last.atTheEdge = last.row == edge
		if others := s.all.minus(h.own); h.opening != nil {
			// A grand total may stand at the top, while its subtotals stand below their rows.
			h.refuted = h.refuted || !equal(h.stated, others.value)
			h.sums = slices.Insert(h.sums, 0,
				sum{row: h.opening.row, parts: others.rows, skips: true, atTheEdge: true})
		}
		if !h.refuted && (!h.belowTotal ||
			len(h.sums) > 1 && equal(s.first.value, s.all.minus(h.own).minus(s.first).value)) {
			held = append(held, h)
		}
	}
	return held
}

func (s *sumSearch) visit(i int, r sheet.Row, key int, value float64) {
	after := tally{s.all.rows + 1, s.all.value + value}
	test := func(h *hypothesis) {
		if h == nil || h.refuted {
			return
		}
		if s.all.rows == 0 && s.column != counting {
			h.opening, h.stated, h.last, h.own = &sum{row: i}, value, after, after
			return
		}
		found, ok := s.addsUp(h, r, value)
		if !ok && h.last.rows == 0 && s.column != counting {
			h.last, h.belowTotal = s.first, true
			found, ok = s.addsUp(h, r, value)
		}
		if h.refuted = !ok; ok {
			if found.row, found.beside = i, s.previous; h.sums == nil {
				s.started = append(s.started, h)
			}
			h.sums, h.last, h.own = append(h.sums, found), after, tally{h.own.rows + 1, h.own.value + value}
		}
	}
	for c := range s.byShape {
		text := r.At(c)
		look := shapeOf(text)
		h := &s.byShape[c][bits.TrailingZeros8(uint8(look))]
		h.column, h.shape = c, look
		test(h)
		if look == label && c != key {
			test(s.hypothesisOf(trait{column: c, text: text}))
		}
	}
	for _, h := range s.ofColour(r.At(key), key) {
		test(h)
	}
	if s.blankBetween(s.previous.Line, r.Line) && s.all.rows > 0 {
		s.group = s.all
	}
	if r.At(key) != s.colour {
		s.colour, s.run = r.At(key), s.all
	}
	if s.all, s.previous = after, r; after.rows == 1 {
		s.first = after
	}
}

func (s *sumSearch) hypothesisOf(of trait) *hypothesis {
	h := s.byText[of]
	if h == nil && len(s.byText) < 4*maxLabels {
		h = &hypothesis{trait: of}
		s.byText[of] = h
	}
	return h
}

// ofColour returns the hypotheses for a colour cell: its text, and each of its words.
func (s *sumSearch) ofColour(text string, key int) []*hypothesis {
	found, known := s.byColour[text]
	if known || len(s.byColour) >= maxLabels {
		return found
	}
	found = append(found, s.hypothesisOf(trait{column: key, text: "=" + text}))
	for _, word := range slices.Compact(slices.Sorted(slices.Values(cell.Words(text)))) {
		found = append(found, s.hypothesisOf(trait{column: key, text: word}))
	}
	s.byColour[text] = found
	return found
}

// addsUp looks for the rows that a row is the total of: those since the last row with
// the same trait, since the last total or blank row, of the last colour, or all.
func (s *sumSearch) addsUp(h *hypothesis, r sheet.Row, value float64) (sum, bool) {
	run := s.all.minus(s.run)
	for n, parts := range []tally{s.all.minus(h.last), s.all.minus(s.group), run, s.all.minus(h.own)} {
		recent := parts.rows <= s.all.rows-h.last.rows
		if parts.rows == 0 || n < 3 && !recent || !s.states(r, value, parts.value) {
			continue
		}
		// The rows of a colour have one total, and one row alone has none that does not name it.
		if n == 2 && (run.rows > s.all.rows-s.group.rows ||
			run.rows == 1 && !strings.Contains(r.At(s.Column(role.Colour)), s.colour)) {
			continue
		}
		found := sum{parts: parts.rows, skips: !recent || s.pastTotal && parts.rows > s.all.rows-s.group.rows}
		if recent && parts.rows <= run.rows {
			found.colour = s.colour
		}
		return found, true
	}
	return sum{}, false
}

// states reports whether a row gives a total. A count may be in any cell, but must be out
// of place there: a column that numbers the rows or the minutes counts them too.
func (s *sumSearch) states(r sheet.Row, value, total float64) bool {
	if s.column != counting {
		return equal(value, total)
	}
	for c, text := range r.Cells {
		if x, ok := s.numberIn(text); ok && x == total && total > 1 {
			if before, ok := s.numberIn(s.previous.At(c)); !ok || before > x {
				return true
			}
		}
	}
	return false
}

func equal(value, total float64) bool { return total > 0 && math.Abs(value-total) <= 1e-9*total }

// blankBetween reports whether a blank row lies between two lines.
func (t *Table) blankBetween(a, b int) bool {
	if a, b = min(a, b), max(a, b); b-a < 2 {
		return false
	}
	i, _ := slices.BinarySearch(t.Blanks, a)
	return i < len(t.Blanks) && t.Blanks[i] < b
}

// series describes the sums of a hypothesis, apart from a grand total. Subtotals recur,
// and show by adding up several rows or by going on to the end of the list.
func (h *hypothesis) series() (recurs, several, complete bool) {
	n := 0
	for _, found := range h.sums {
		if !found.skips {
			n, several = n+1, several || found.parts > 1
		}
	}
	complete = h.sums[len(h.sums)-1].atTheEdge
	return n > 1 && (several || complete), n > 1 && several, complete
}

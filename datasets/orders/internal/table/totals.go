package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
)

// A suspect is a row that equals a sum of others, with the traits that no order has.
type suspect struct {
	sum
	traits []*hypothesis
}

// recurs reports whether other rows with one of its traits are subtotals too.
func (s *suspect) recurs() bool {
	return slices.ContainsFunc(s.traits, func(h *hypothesis) bool {
		again, _, _ := h.series()
		return again
	})
}

// A verdict says what a row is taken for.
type verdict int

const (
	record   verdict = iota
	unlikely         // a record, though it is worth a note
	subtotal         // doubtful, unless a grand total bears it out
	doubtful         // it could be either, so the table is refused
	noRecord
)

// dropTotals removes the totals of an order list, in whatever language. A total equals
// the sum of the rows next to it, and has a label or a shape that no order has.
// Arithmetic alone proves nothing, as small quantities often add up by chance.
func (t *Table) dropTotals() error {
	if !t.isOrders() || t.takesDoubts() {
		return nil
	}
	const levels = 4 // of subtotals within subtotals
	totals, grand, verdicts := map[int]bool{}, map[int]bool{}, map[int]verdict{}
	series := false // Some subtotals share a trait.
	for _, column := range t.summedColumns() {
		for _, backwards := range []bool{false, true} {
			for range levels {
				before := len(totals)
				suspects := suspectsOf(t.findSums(column, totals, backwards))
				for _, s := range suspects {
					v := t.judge(s, column)
					if verdicts[s.row] = max(verdicts[s.row], v); v >= subtotal {
						totals[s.row] = true
						// A grand total that leaves out a series of subtotals is no chance, nor
						// are they.
						if s.skips && s.atTheEdge && s.parts > 1 {
							grand[s.row] = true
						} else if v != doubtful && s.recurs() {
							series = true
						}
					}
				}
				if len(totals) == before {
					break
				}
			}
		}
	}
	var noted []int
	for _, i := range slices.Sorted(maps.Keys(verdicts)) {
		switch r := t.Rows[i]; {
		case series && len(grand) == 1 && (grand[i] || verdicts[i] == subtotal):
		case verdicts[i] == doubtful || verdicts[i] == subtotal:
			for _, other := range t.Rows {
				if err := t.checkNoHeader(other); err != nil {
					return err
				}
			}
			return t.Errorf(r.Line, "%s could be a total, as it equals the sum of the rows next "+
				"to it and is unlike them; %s", cell.Quote(r.Text()), doubtRemedy)
		case verdicts[i] == unlikely:
			noted = append(noted, r.Line)
		}
	}
	if noted != nil {
		t.Doubtf("read as an order what equals the sum of the two rows next to it: %s (remove it if "+
			"it is a total; --column totals=none says that it is not)", sheet.Lines(noted))
	}
	t.drop(totals, "skipped %s of totals, which add up other rows")
	return nil
}

// summedColumns returns the columns in which a total would show.
func (t *Table) summedColumns() []int {
	if t.Has(role.Quantity) {
		return []int{t.Column(role.Quantity)}
	}
	const most = 3
	var columns []int
	for _, c := range append([]int{t.Column(role.Size), t.Column(role.Weight)}, t.Free()...) {
		if c >= 0 && len(columns) < most && t.Holds(c, cell.IsNumber) {
			columns = append(columns, c)
		}
	}
	return append(columns, counting)
}

func suspectsOf(held []*hypothesis) []*suspect {
	byRow := map[int]*suspect{}
	var suspects []*suspect
	for _, h := range held {
		for _, found := range h.sums {
			s := byRow[found.row]
			if s == nil {
				s = &suspect{sum: found}
				byRow[found.row], suspects = s, append(suspects, s)
			}
			s.traits = append(s.traits, h)
			s.skips, s.atTheEdge = s.skips || found.skips, s.atTheEdge || found.atTheEdge
			s.colour = cmp.Or(s.colour, found.colour)
		}
	}
	return suspects
}

// judge weighs the signs that a row which adds up is a total. Two signs settle it, and
// one leaves a doubt.
func (t *Table) judge(s *suspect, summed int) verdict {
	r, key := t.Rows[s.row], t.Column(role.Colour)
	colour := r.At(key)
	if t.hasOwnName(r) && !t.repeatsName(s.row) {
		return record
	}
	// A label such as "Red in all" has the colour of its rows in it.
	related := s.colour != "" && strings.Contains(" "+strings.Join(cell.Words(colour), " ")+" ",
		" "+strings.Join(cell.Words(s.colour), " ")+" ")
	strange := t.isStrangeColour(s, related)
	// Under an ordinary colour, only the rows of that colour can be meant.
	if !strange && !strings.EqualFold(colour, s.colour) {
		return record
	}
	const remarks = -1      // They come and go, so all columns without a role make one sign.
	signs := map[int]bool{} // by column
	var worded, recurs, inSeries, inPattern bool
	for _, h := range s.traits {
		saysTotal := role.HasTotal(r.At(h.column))
		_, hasRole := t.ranks[h.column]
		switch {
		case h.column == key && !strange, h.shape == 0 && h.column != key && len(h.sums) == 1 && !saysTotal:
			continue
		case h.column == key || hasRole:
			signs[h.column] = true
		default:
			signs[remarks] = true
		}
		worded = worded || saysTotal
		again, several, complete := h.series()
		recurs, inSeries = recurs || again, inSeries || several
		inPattern = inPattern || several && complete && h.shape != 0 && hasRole
	}
	var (
		inRemarks, ofQuantity = signs[remarks], summed == t.Column(role.Quantity)
		severalSigns          = len(signs) > 1
		oneSignButRemarks     = len(signs) == 1 || len(signs) == 2 && inRemarks
	)
	switch {
	case len(signs) == 0:
		return record
	case colour == "" || worded || inPattern: // ",15" or "Total,15"
		return noRecord
	case oneSignButRemarks && !related && t.hasOwnValue(s, summed): // a rare colour with its own release
		return record
	case !severalSigns && inRemarks && !ofQuantity: // only a remark, and sizes that happen to add up
		return record
	case s.parts == 1 && !recurs && (!related || !strange):
		// Two equal quantities in a row are too common to mean anything, unless they are all.
		if s.atTheEdge && len(t.Rows) == 2 && strange && (severalSigns || role.IsColour(s.colour)) {
			return doubtful
		}
		return record
	case severalSigns && recurs, !oneSignButRemarks && s.parts > 1: // an unknown word, and no order's name
		return noRecord
	case inSeries: // the same label after each group
		return subtotal
	case s.atTheEdge || recurs: // "Fjord,15" in the last row
		return doubtful
	case !ofQuantity || summed == counting: // Amid the rows, only a sum of quantities is suspect.
		return record
	case s.parts == 2 && !severalSigns && signs[key] && !related && t.hasOtherRareColour(s.row):
		return unlikely // "Fjord,15" among other such words
	}
	return doubtful
}

// isStrangeColour reports whether a suspect's colour cell is one that no order has, and
// that is neither the name of a colour nor a code like the others.
func (t *Table) isStrangeColour(s *suspect, related bool) bool {
	key := t.Column(role.Colour)
	colour := t.Rows[s.row].At(key)
	own := func(h *hypothesis) bool { return h.column == key }
	switch {
	case colour == "":
		return true
	case !slices.ContainsFunc(s.traits, own), role.IsColour(colour), strings.EqualFold(colour, s.colour):
		return false
	case related || role.HasTotal(colour):
		return true
	}
	return !role.HasColour(colour) && (shapeOf(colour)&figures == 0 || shapeOf(s.beside.At(key))&figures == 0)
}

// hasOwnValue reports whether a suspect has a release, a name or a customer like those of
// the orders, and another than its neighbour. A total leaves such a cell empty, or repeats
// its group's. Other numbers prove nothing, as they may be totals too.
func (t *Table) hasOwnValue(s *suspect, summed int) bool {
	for c, text := range t.Rows[s.row].Cells {
		other := s.beside.At(c)
		odd := slices.ContainsFunc(s.traits, func(h *hypothesis) bool {
			return h.column == c && (h.shape != 0 || len(h.sums) > 1)
		})
		if c == summed || c == t.Column(role.Colour) || odd || text == "" || other == "" {
			continue
		}
		if text != other && (c == t.Column(role.Release) || !cell.IsNumber(text)) {
			return true
		}
	}
	return false
}

// repeatsName reports whether a row has the name of a neighbour, as the total of one
// order's lines may.
func (t *Table) repeatsName(i int) bool {
	name := t.Column(role.Order)
	return i > 0 && t.Rows[i-1].At(name) == t.Rows[i].At(name) ||
		i+1 < len(t.Rows) && t.Rows[i+1].At(name) == t.Rows[i].At(name)
}

// hasOtherRareColour reports whether a row near row i also has a colour that is no common
// word and that only it has. In such a list an unknown word is nothing special.
func (t *Table) hasOtherRareColour(i int) bool {
	const near = 200
	key, uses := t.Column(role.Colour), map[string]int{}
	for _, r := range t.Rows[max(0, i-near):min(len(t.Rows), i+near)] {
		uses[r.At(key)]++
	}
	rare := 0
	for colour, n := range uses {
		if n == 1 && !role.HasColour(colour) {
			rare++
		}
	}
	return rare > 2
}

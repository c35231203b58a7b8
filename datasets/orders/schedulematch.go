package orders

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/role"
	"dtalab/internal/fault"
)

// This file finds the truck that each row of a schedule stands for. The list may have changed since the
// schedule was made, so an order is known by what it is: its name, colour, size and due date. Its line
// counts only if no row shows that the lines have shifted.

// A queue holds trucks that no row could tell apart, in the order of their release.
type queue struct {
	trucks []int
	next   int // those before it have a row
	first  int // the earliest row that got one of them
}

type matcher struct {
	*scheduleReader
	byLine  map[int]*queue
	byGroup map[string][]*queue // a queue for each kind of order in a group
	kindOf  []*queue            // by truck
	taken   []bool              // by truck
}

func (r *scheduleReader) newMatcher() *matcher {
	type kind struct {
		group, rest       string
		colour            int
		size, due, weight float64
	}
	m := &matcher{r, map[int]*queue{}, map[string][]*queue{}, nil, make([]bool, len(r.shop.Orders))}
	kinds := map[kind]*queue{}
	for j, o := range r.shop.Orders {
		k := kind{group: o.Name, colour: o.Colour, size: o.Size, due: o.Due, weight: o.Weight}
		if r.shop.Factors != nil {
			k.rest = fmt.Sprint(r.shop.Factors[j])
		}
		for _, column := range r.shop.Kept {
			k.rest += "\n" + column.Cell(o)
		}
		if kinds[k] == nil {
			kinds[k] = &queue{first: -1}
			m.byGroup[o.Name] = append(m.byGroup[o.Name], kinds[k])
		}
		m.byLine[o.Line] = cmp.Or(m.byLine[o.Line], &queue{})
		for _, q := range []*queue{kinds[k], m.byLine[o.Line]} {
			q.trucks = append(q.trucks, j)
		}
		m.kindOf = append(m.kindOf, kinds[k])
	}
	for i := range r.says {
		d := &r.says[i]
		number, byLine := strings.CutPrefix(d.group, "line ")
		if line, err := strconv.Atoi(number); byLine && err == nil && m.byGroup[d.group] == nil {
			d.group, d.line = unnamed, line
		}
	}
	return m
}

// head returns the first truck of a queue that has no row, or -1.
func (m *matcher) head(q *queue) int {
	for ; q != nil && q.next < len(q.trucks); q.next++ {
		if !m.taken[q.trucks[q.next]] {
			return q.trucks[q.next]
		}
	}
	return -1
}

func (m *matcher) take(i, j int) {
	m.rows[i].Order, m.taken[j] = j, true
	if m.kindOf[j].first < 0 {
		m.kindOf[j].first = i
	}
}

// linesHold reports whether no row contradicts the order that is now on its line. The length of a row
// does not count, as the order may have been slow.
func (m *matcher) linesHold() bool {
	takes := m.Takes
	m.Takes = nil
	defer func() { m.Takes = takes }()
	for i, d := range m.says {
		if q := m.byLine[d.line]; q != nil {
			if j := q.trucks[0]; m.shop.Orders[j].Name != d.group || m.mismatch(i, j) != inNothing {
				return false
			}
		}
	}
	return true
}

// match gives the rows their orders, the closest matches first. A row that gets none keeps the Order -1.
func (r *scheduleReader) match() error {
	m := r.newMatcher()
	// The rows that have begun choose first, and those of orders that had left the list last.
	var open, hadLeft []int
	for i, d := range r.says {
		switch {
		case d.Name == "":
			return r.notInList(i)
		case d.HadLeft:
			hadLeft = append(hadLeft, i)
		default:
			open = append(open, i)
		}
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(r.rows[a].Start, r.rows[b].Start) })

	linesHold := m.linesHold()
	for allowed := inNothing; allowed <= inColour; allowed++ {
		open = slices.DeleteFunc(open, func(i int) bool { return linesHold && m.matchByLine(i, allowed) })
		open = slices.DeleteFunc(open, func(i int) bool { return m.matchByKind(i, allowed) })
	}
	for _, i := range hadLeft {
		// An order like it is on the list again. It may have been taken off by mistake, or be a new one.
		if kinds, _ := m.kindsLike(i, inNothing); len(kinds) > 0 {
			m.take(i, m.head(kinds[0]))
			r.rows[i].Ambiguity = r.faultf(i, "had left the list, which has such an order again; give the row "+
				"another name if that is a new order, and otherwise empty its cell under line")
		}
	}
	for i, row := range r.rows {
		if row.Order < 0 && !r.mayHaveLeft {
			return cmp.Or(row.Ambiguity, r.notInList(i))
		}
	}
	return nil
}

// matchByLine reports whether it has settled a row by its line.
func (m *matcher) matchByLine(i int, allowed mismatch) bool {
	d := &m.says[i]
	if j := m.head(m.byLine[d.line]); j >= 0 && m.mismatch(i, j) <= allowed {
		m.take(i, j)
		return true
	}
	// Someone who writes "line 7" by hand means that line, and no other order of its kind.
	return d.group == unnamed && !d.table.own && m.byLine[d.line] == nil
}

// kindsLike returns the kinds that a row describes closely enough: those with a truck that has no row,
// and one whose trucks have all gone to rows like this one, if there is any.
func (m *matcher) kindsLike(i int, allowed mismatch) (free []*queue, spent *queue) {
	for _, q := range m.byGroup[m.says[i].group] {
		if j := m.head(q); j >= 0 && m.mismatch(i, j) <= allowed {
			free = append(free, q)
		} else if j < 0 && m.mismatch(i, q.trucks[0]) <= min(allowed, m.mismatch(q.first, q.trucks[0])) {
			spent = q
		}
		if len(free) > 1 {
			break
		}
	}
	return free, spent
}

// matchByKind reports whether it has settled a row by what it says.
func (m *matcher) matchByKind(i int, allowed mismatch) bool {
	d := &m.says[i]
	if d.group == unnamed && allowed > inOne { // nothing suggests that it is the same order
		return false
	}
	kinds, spent := m.kindsLike(i, allowed)
	switch {
	case kinds == nil && spent == nil:
		return false
	case kinds == nil: // of several like trucks some have left the list, and nothing tells which
		remedy := "remove one"
		if m.mayHaveLeft {
			remedy = "remove the rows of cancelled trucks, and give those of finished ones another name"
		}
		surplus := m.faultf(i, "has more rows than the order has trucks; %s", remedy)
		m.rows[i].Ambiguity, m.rows[spent.first].Ambiguity = surplus, surplus
		return true
	}
	j := m.head(kinds[0])
	m.take(i, j)

	// A name vouches for one change: an order may be slow, or get a new due date. In other people's plans
	// the sizes and due dates may mean something else, so there it vouches for both.
	vouched := inOne
	if d.group == unnamed {
		vouched = inNothing
	} else if !d.table.own {
		vouched = inBoth
	}
	if line := m.shop.Orders[j].Line; len(kinds) > 1 {
		m.rows[i].Ambiguity = m.faultf(i, "could be the order on line %d of the list or the one on line %d; give "+
			"them different names in both files, or give the row its order's colour, size, weight and due",
			line, m.shop.Orders[kinds[1].trucks[0]].Line)
	} else if allowed > vouched {
		m.rows[i].Ambiguity = m.faultf(i, "differs from the order on line %d of the list, which may have changed "+
			"or be another; give the row that order's colour, size and due if it is the same, and otherwise "+
			"another name", line)
	}
	return true
}

// faultf returns an error about the order of row i.
func (r *scheduleReader) faultf(i int, format string, args ...any) error {
	d := r.says[i]
	return d.table.BadCell(d.row, d.table.Column(role.Order), format, args...)
}

func (r *scheduleReader) notInList(i int) error {
	if r.labels[r.says[i].group] {
		return r.faultf(i, "has more rows than the order has trucks; remove one")
	}
	labels := slices.Sorted(maps.Keys(r.labels))
	return r.faultf(i, "is no order of the list; %s", fault.Suggest(r.says[i].Name, labels))
}

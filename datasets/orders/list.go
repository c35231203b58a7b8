package orders

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/internal/humanize"
)

// settleColourColumn makes sure of the one column that an order list must have.
func (r *reader) settleColourColumn() error {
	t := r.list
	// A column called "type" stands in for colours only if no other has colours in it.
	if t.Rank(role.Colour) == role.Weak && !t.Holds(t.Column(role.Colour), role.IsColour) {
		free := t.Free()
		if i := slices.IndexFunc(free, func(c int) bool { return t.Holds(c, role.IsColour) }); i >= 0 {
			t.Prefer(role.Colour, free[i])
		}
	}
	// "Item no" names the orders only if nothing else does.
	for c, header := range t.Header.Cells {
		fits, _ := t.Candidate(c)
		if !t.Has(role.Colour) && fits == role.Order && c != t.Column(role.Order) &&
			role.Colour.Fits(header) {
			t.Prefer(role.Colour, c)
		}
	}
	if err := t.Require(); err != nil {
		return err
	}
	if rivals := t.Rivals(role.Colour); len(rivals) > 1 && t.Rank(role.Colour) == role.ByWord {
		return t.Errorf(t.Header.Line, "the columns %s could each be the colour; name one with %s",
			cell.Some(rivals, t.Title), t.Flag(role.Colour))
	}
	_, err := t.Use(role.Colour)
	return err
}

// readOrders turns the rows, which are all orders by now, into trucks.
func (r *reader) readOrders() error {
	t, s := r.list, r.shop
	if err := r.dropIdleRows(); err != nil {
		return err
	}
	err := r.readQuantities()
	if err != nil {
		return err
	}
	var colours []int
	if s.Colours, colours, err = readColours(t, t.Column(role.Colour)); err != nil {
		return err
	}
	name, err := t.Use(role.Order)
	if err != nil {
		return err
	}
	if colour := t.Column(role.Colour); name < 0 && role.Order.Fits(t.Header.At(colour)) {
		name = colour // Each order is a colour of its own.
	}
	if err := r.chooseUnit(); err != nil {
		return err
	}
	releases, err := r.readReleases()
	if err != nil {
		return err
	}
	details, err := r.readOrderDetails(releases)
	if err != nil {
		return err
	}
	rows, trucks := make([]int, len(t.Rows)), 0
	for i := range rows {
		rows[i], trucks = i, trucks+r.trucksOf(i)
	}
	if !slices.IsSorted(releases) {
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(releases[a], releases[b]) })
		t.Notef("sorted the rows by release")
	}
	s.Orders = make([]Order, 0, trucks)
	for _, i := range rows {
		arrival := max(0, valueAt(releases, i, 0))
		order := Order{
			Name: t.Rows[i].At(name), Line: t.Rows[i].Line, Colour: colours[i],
			Release: int(math.Ceil(arrival - slack)), Arrival: arrival,
			Size: valueAt(details.sizes, i, 1), Due: valueAt(details.dues, i, math.Inf(1)),
			Weight: valueAt(details.weights, i, 1),
		}
		if r.Lots && t.Has(role.Quantity) {
			order.Pieces = r.quantities[i]
		}
		for range r.trucksOf(i) {
			s.Orders = append(s.Orders, order)
		}
	}
	r.indexColours()
	r.noteTrucks()
	return nil
}

// valueAt returns a row's value in a column that may be absent.
func valueAt(column []float64, row int, absent float64) float64 {
	if column == nil {
		return absent
	}
	return column[row]
}

// orderDetails has a value for each row, or nil for a column that is not read.
type orderDetails struct{ sizes, dues, weights []float64 }

func (r *reader) readOrderDetails(releases []float64) (d orderDetails, err error) {
	t, s := r.list, r.shop
	if !r.Details {
		return d, nil
	}
	if d.dues, err = r.readDues(releases); err != nil {
		return d, err
	}
	if d.sizes, err = r.readSizes(); err != nil {
		return d, err
	}
	if d.weights, err = amounts(t, role.Weight, bounds{blank: 1}); err != nil {
		return d, err
	}
	s.HasSize, s.HasDue, s.HasWeight = d.sizes != nil, d.dues != nil, d.weights != nil
	r.convertWeights(d.weights)
	return d, nil
}

// noteTrucks shows what was understood, in the user's terms.
func (r *reader) noteTrucks() {
	t, s := r.list, r.shop
	counts := make([]int, len(s.Colours))
	for _, order := range s.Orders {
		counts[order.Colour]++
	}
	byCount := make([]int, len(counts))
	for i := range byCount {
		byCount[i] = i
	}
	slices.SortStableFunc(byCount, func(a, b int) int { return counts[b] - counts[a] })
	var shares []string
	for _, c := range byCount {
		shares = append(shares, fmt.Sprintf("%s %d", cell.Quote(s.Colours[c]), counts[c]))
	}
	t.Notef("%ss by colour: %s", s.noun(), humanize.List(shares, 30))
	if !s.HasRelease {
		return
	}
	first, last := s.Orders[0], s.Orders[len(s.Orders)-1]
	t.Notef("the first release is %s (line %d) and the last is %s (line %d)",
		s.Clock.Format(first.Arrival), first.Line, s.Clock.Format(last.Arrival), last.Line)
	// A mistyped year makes a pause that dwarfs the rest of the list.
	const longPause = 1000 // steps; less than a day of minutes
	span := last.Release - first.Release
	for i, after := range s.Orders[1:] {
		if pause := after.Release - s.Orders[i].Release; pause > longPause && pause > 4*(span-pause) {
			t.Notef("no truck arrives for %d units of time between lines %d and %d, which will decide the "+
				"makespan; check both releases", pause, s.Orders[i].Line, after.Line)
		}
	}
}

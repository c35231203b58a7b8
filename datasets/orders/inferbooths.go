package orders

import (
	"slices"
	"strconv"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
)

// inferBooths finds the booths of a shop without a booths table. They are numbered if
// Options.Booths says how many there are and the tables call them by number. Otherwise
// they are those that the times name, or else the setups, or else the orders.
func (r *reader) inferBooths() error {
	if r.shop.Booths != nil || !r.Details {
		return nil
	}
	ofOrders := r.boothsOfOrders()
	numbered := r.Booths > 0 && r.Booths <= maxBooths && all(ofOrders, cell.IsNumber)
	named := ofOrders != nil || r.others[timesSpec] != nil
	for _, t := range slices.Concat(r.others[timesSpec], r.others[setupsSpec], r.calendars()) {
		for _, row := range t.Rows {
			if text := row.At(t.Column(role.Booth)); !isForAll(text) {
				named, numbered = true, numbered && (cell.IsNumber(text) || t.IsCalendar())
			}
		}
	}
	if named && numbered {
		for k := range r.Booths {
			r.nameBooth(strconv.Itoa(k + 1))
		}
		return nil
	}
	for _, spec := range []*table.Spec{timesSpec, setupsSpec} {
		for _, t := range r.others[spec] {
			column := t.Column(role.Booth)
			for row, text := range distinct(t.Rows, column) {
				if r.isBooth(text) || isForAll(text) {
					continue
				}
				if err := r.addBooth(t.Table, row, column); err != nil {
					return err
				}
			}
		}
		if r.shop.Booths != nil {
			r.others[spec][0].Notef("the booths are those that this table names: %s",
				cell.Some(boothNames(r.shop.Booths), cell.Quote))
			return nil
		}
	}
	return r.takeBoothsOfOrders(ofOrders)
}

func (r *reader) takeBoothsOfOrders(names []string) error {
	t := r.list
	if len(names) > maxBooths {
		return t.Errorf(0, "the orders name more than %d booths, the limit; check their column", maxBooths)
	}
	for _, name := range names {
		r.nameBooth(name)
	}
	booths := r.shop.Booths
	if booths == nil {
		return nil
	}
	t.Notef("the booths are those that the orders name: %s", cell.Some(boothNames(booths), cell.Quote))
	if t.Has(role.AllowedBooths) && r.Booths != len(booths) {
		t.Doubtf("took the booths that column %s names to be all there are (add a table of booths, or "+
			"give --booths %d)", t.Title(t.Column(role.AllowedBooths)), len(booths))
	}
	return nil
}

// boothsOfOrders returns the booths of a shop in which only the orders name any: by
// headers such as "M1" and "M2", or else in the column of the allowed booths.
func (r *reader) boothsOfOrders() (names []string) {
	t, counted := r.list, false
	for c, header := range t.Header.Cells {
		if name, number := role.NumberedBooth(header); name != "" && r.mayBelongToBooth(c) {
			// Without a first booth, "m2" and "m3" are an area and a volume.
			names, counted = append(names, name), counted || cell.Key(number) == "1"
		}
	}
	if counted && len(names) > 1 && !r.isOff(timesSpec.Name) {
		return names
	}
	names = nil
	for _, text := range distinct(t.Rows, t.Column(role.AllowedBooths)) {
		if !isForAll(text) {
			names = append(names, splitList(text, func(string) bool { return false })...)
		}
	}
	return naturalOrder(names)
}

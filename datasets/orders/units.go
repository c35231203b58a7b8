package orders

import (
	"cmp"
	"time"

	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/table"
)

// This file converts amounts by what their headers say about their units.

// unitOf returns the unit of a role's column, or the zero Unit if a table or the column is absent.
func unitOf(t *table.Table, of *role.Role) role.Unit {
	if t == nil || !t.Has(of) {
		return role.Unit{}
	}
	return t.UnitOf(of, t.Column(of))
}

// only returns the table of a kind of which a shop has at most one, or nil.
func (r *reader) only(spec *table.Spec) *table.Table {
	if found := r.others[spec]; found != nil {
		return found[0].Table
	}
	return nil
}

// unitOfRates returns the first unit of time in a speed or another rate, or 0.
func (r *reader) unitOfRates() time.Duration {
	unit := cmp.Or(unitOf(r.only(boothsSpec), role.Speed).Time,
		unitOf(r.only(timesSpec), role.PaintTime).Time)
	for _, of := range r.orderLengths() {
		unit = cmp.Or(unit, unitOf(r.list, of).Time)
	}
	return unit
}

// steps returns how many of the shop's units of time a unit has, or 1 if either is unknown.
func (r *reader) steps(unit time.Duration) float64 {
	if unit == 0 || r.shop.Clock.Unit == 0 {
		return 1
	}
	return float64(unit) / float64(r.shop.Clock.Unit)
}

// convert changes the values of a column's filled cells.
func convert(t *table.Table, of *role.Role, values []float64, to func(x float64) float64) {
	for i := range values {
		if !table.IsBlank(t.Rows[i].At(t.Column(of))) {
			values[i] = to(values[i])
		}
	}
}

// areaRatio returns how many of a pace's units of area make one of the orders' sizes, as
// when these are in ft² and a speed is in m²/h. It is 1 unless both name an area.
func (r *reader) areaRatio(pace role.Unit) float64 {
	if size := unitOf(r.list, role.Size); size.Area != 0 && pace.Area != 0 {
		return size.Area / pace.Area
	}
	return 1
}

// convertSpeeds turns speeds into sizes for each of the shop's units of time. It also takes
// the time for a size of 1, as in "min/m²".
func (r *reader) convertSpeeds(t *table.Table, speeds []float64) {
	u := unitOf(t, role.Speed)
	isTime := !u.Rate && (u.Time != 0 || u.Each || role.Length.Fits(t.Header.At(t.Column(role.Speed))))
	convert(t, role.Speed, speeds, func(x float64) float64 {
		if isTime {
			x = 1 / x
		}
		return x / r.steps(u.Time) / r.areaRatio(u)
	})
}

// convertWeights turns weights into costs for each of the shop's units of time, and each of its orders.
func (r *reader) convertWeights(weights []float64) {
	u := unitOf(r.list, role.Weight)
	if steps := r.steps(u.Time); steps != 1 {
		convert(r.list, role.Weight, weights, func(x float64) float64 { return x / steps })
	}
	for i := range weights {
		switch {
		case r.Lots && u.Each && u.Measure == role.Pieces: // "Penalty per piece"
			weights[i] *= r.quantities[i]
		case !r.Lots && u.Total: // "Penalty per order"
			weights[i] /= r.quantities[i]
		}
	}
}

package shop

import (
	"maps"

	"slices"
	"strings"

	"dtalab/internal/fault"
	"dtalab/sim"
)

// A Purpose says what a shop is read for.
type Purpose struct {
	// Details is set if something was asked that has a meaning only in a real shop, such as
	// an objective, an algorithm that needs due dates, or a what-if question.
	Details bool
	// Schedule is set if all orders are known in advance. Those without a release are then
	// there from the start.
	Schedule bool
	// Rate, unless it is 0, stands in for the shop's capacity as the rate at which orders
	// without a release arrive, so that other booths can get the same arrivals.
	Rate float64
}

// readsDetails decides whether a list's sizes, due dates, weights and further tables are
// read. They are left out only for a shop of the paper's kind, which its keys or flags
// describe in whole: in such a list, a column "weight" may well hold kilograms.
func (c *Class) readsDetails(r listReading) bool {
	if c.Orders.Details != nil {
		return *c.Orders.Details
	}
	named := maps.Clone(c.Orders.Columns)
	delete(named, "unused") // It settles a doubt, and must not change the shop.
	asked := r.Details || r.Schedule || len(named) > 0 || c.Orders.Lots || c.Orders.Start != ""
	whole := c.missingKey(r.hasSetup) == nil
	return asked || !whole || c.NeedsDetails()
}

// HasDetails reports whether the class has a list whose details were read.
func (c *Class) HasDetails() bool {
	return c.Orders != nil && c.Orders.Details != nil && *c.Orders.Details
}

// CheckObjective refuses an objective that has no meaning in a shop with some features.
func CheckObjective(objective sim.Objective, features sim.Features, shopName string) error {
	if !objective.NeedsDueDates() || features.Has(sim.DueDates) {
		return nil
	}
	var others []string
	for _, o := range slices.DeleteFunc(sim.Objectives(), sim.Objective.NeedsDueDates) {
		others = append(others, string(o))
	}
	last := len(others) - 1
	return fault.Inputf("the objective %s needs due dates, and %s has none; give it due dates, or choose %s or %s",
		objective, shopName, strings.Join(others[:last], ", "), others[last])
}

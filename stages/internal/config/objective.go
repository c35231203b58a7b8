package config

import (
	"cmp"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// objective returns what an experiment minimises on a class. The default goes by
// the class as it stands, so that all its variants are judged alike.
func (c *Config) objective(e Experiment, class string) string {
	byDefault := sim.DefaultObjective(c.shop(class, Variant{}).Features())
	return cmp.Or(e.Objective, c.Objective, string(byDefault))
}

// namesObjective reports whether the study chooses an objective for a class.
func (c *Config) namesObjective(class string) bool {
	for _, e := range c.Experiments {
		if e.Objective != "" && e.Algorithms[class] != nil {
			return true
		}
	}
	return c.Objective != ""
}

// checkCells refuses an objective or an algorithm that does not suit its shop.
func (c *Config) checkCells(root *yamltree.Node, o Overrides) error {
	for _, cell := range c.Cells() {
		at, features := root.At("experiments", cell.Experiment), cell.Shop.Features()
		a, _ := algorithms.Lookup(cell.Algorithm)
		if err := a.CheckFeatures(features); err != nil {
			return at.At("algorithms", cell.Class).Errorf("%w", err)
		}
		if !sim.Objective(cell.Objective).NeedsDueDates() || features.Has(sim.DueDates) {
			continue
		}
		const format = "the objective %s needs due dates, and %s has none; " +
			"give it due dates, or choose makespan, flow_time, setups or setup_time"
		if o.Objective != "" {
			return fault.Inputf("--objective: "+format, cell.Objective, cell.shopName())
		}
		at = cmp.Or(at.Get("objective"), root.Get("objective"), at)
		return at.Errorf(format, cell.Objective, cell.shopName())
	}
	return nil
}

// shopName names the cell's shop in a message.
func (c Cell) shopName() string {
	switch {
	case c.Class == shop.SoleCase && c.Shop.List != nil:
		return "the order list"
	case c.Variant == DefaultVariant:
		return "class " + c.Class
	}
	return "class " + c.Class + " in variant " + c.Variant
}

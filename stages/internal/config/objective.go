package config

import (
	"cmp"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// An Objective is the name of one of [sim.Objectives], or empty.
type Objective string

// Choices returns the names that a study may give.
func (Objective) Choices() (names []string) {
	for _, o := range sim.Objectives() {
		names = append(names, string(o))
	}
	return names
}

// objective returns what an experiment minimises on a class. The default goes by
// the class as it stands, so that all its variants are judged alike.
func (c *Config) objective(e Experiment, class string) string {
	byDefault := sim.DefaultObjective(c.shop(class, Variant{}).Features())
	return string(cmp.Or(e.Objective, c.Objective, Objective(byDefault)))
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
		a, _ := c.Lookup(cell.Algorithm)
		if err := cmp.Or(a.CheckFeatures(features), c.checkCommandValues(cell)); err != nil {
			return at.At("algorithms", cell.Class).Errorf("%w", err)
		}
		err := shop.CheckObjective(sim.Objective(cell.Objective), features, cell.shopName())
		if err != nil && o.Objective != "" {
			return fault.Inputf("--objective: %w", err)
		} else if err != nil {
			return cmp.Or(at.Get("objective"), root.Get("objective"), at).Errorf("%w", err)
		}
	}
	return nil
}

// shopName names the cell's shop in a message.
func (c Cell) shopName() string {
	switch {
	case c.Class == shop.SoleCase && c.Shop.List != nil:
		return "the order list"
	case c.Variant == datasets.DefaultVariant:
		return "class " + c.Class
	}
	return "class " + c.Class + " in variant " + c.Variant
}

package config

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"dtalab/stages/internal/yamltree"
)

// Load reads and validates the study at path, with its order lists. An empty
// path stands for builtin, as does "extends: builtin".
func Load(path string, builtin []byte, o Overrides) (*Config, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	r := reader{builtin: builtin}
	root, err := r.study(path)
	if err != nil {
		return nil, err
	}
	c := &Config{Notes: r.notes}
	if err := yamltree.Decode(root, c); err != nil {
		return nil, err
	}
	c.Extends = "" // how a study is spread over files is no part of it
	if err := c.settleClasses(root, o); err != nil {
		return nil, err
	}
	for _, step := range []func(*yamltree.Node) error{
		c.settleAlgorithms, c.checkTuning, c.checkColony, c.checkFigures, c.settleExperiments,
	} {
		if err := step(root); err != nil {
			return nil, err
		}
	}
	if err := c.keepOnly(o.Experiments); err != nil {
		return nil, err
	}
	c.override(o)
	if err := cmp.Or(c.checkCells(root, o), c.Figures.readFont(root, o), c.checkSize(root)); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Config) checkTuning(root *yamltree.Node) error {
	if t := c.Tuning; t.Elites >= t.Individuals {
		at := root.At("tuning").Either("elites", "individuals")
		return at.Errorf("tuning has %d elites among %d individuals, which leaves no room for offspring; make elites the smaller", t.Elites, t.Individuals)
	}
	return nil
}

func (c *Config) checkColony(root *yamltree.Node) error {
	n, colony := root.At("colony"), c.Colony
	if colony == nil {
		return nil
	}
	if err := checkThresholds(n, colony.ThetaMin, colony.ThetaMax); err != nil {
		return err
	}
	if bounds := (Range{colony.ThetaMin, colony.ThetaMax}); !bounds.Holds(colony.ThetaInit) {
		return n.At("theta_init").Errorf("colony.theta_init is %v, outside theta_min and theta_max; set it to a number %s", colony.ThetaInit, bounds.Span())
	}
	return n.AtMost(maxColonyRows, float64(colony.Steps*colony.Workers*colony.Tasks), "steps × workers × tasks")
}

func namesOf[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// sorted ranges over a map in the order of its keys.
func sorted[V any](m map[string]V) iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, name := range namesOf(m) {
			if !yield(name, m[name]) {
				return
			}
		}
	}
}

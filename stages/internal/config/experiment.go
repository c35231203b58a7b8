package config

import (
	"maps"
	"slices"
	"strconv"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/yamltree"
)

func (c *Config) settleExperiments(root *yamltree.Node) error {
	cells := 0
	for _, n := range root.At("experiments").Entries() {
		e := c.Experiments[n.Key]
		if e.Repeats > 1 && !c.tunesAny(e) {
			return n.At("repeats").Errorf("%s repeats the tuning, but its parameters are given; set parameters: tuned, or remove repeats", n.Path())
		}
		for _, class := range n.At("algorithms").Entries() {
			if _, ok := c.Classes[class.Key]; !ok {
				return class.Unknown("class", namesOf(c.Classes))
			}
			if err := c.checkLineUp(class, e.Algorithms[class.Key]); err != nil {
				return err
			}
		}
		axes, err := c.axes(e, n.At("sweep"))
		if err != nil {
			return err
		}
		cells += e.cells(len(points(axes)))
		const what = "combinations of class, variant, repeat and algorithm"
		if err := n.AtMost(maxCells, float64(cells), what); err != nil {
			return err
		}
		for _, variant := range n.At("variants").Entries() {
			if err := c.settleVariant(variant, e, root.At("classes")); err != nil {
				return err
			}
		}
		if err := c.settleSweep(n.At("sweep"), axes, &e, root.At("classes")); err != nil {
			return err
		}
		c.Experiments[n.Key] = e
	}
	return nil
}

// cells counts the experiment's cells without making them. points is the number of
// variants that its sweep has yet to add.
func (e Experiment) cells(points int) int {
	algorithms := 0
	for _, lineUp := range e.Algorithms {
		algorithms += len(lineUp)
	}
	return algorithms * e.Repeats * (1 + len(e.Variants) + points)
}

// lineUp returns the algorithms that run on any class of the experiment, by name.
func (c *Config) lineUp(e Experiment) []algorithms.Algorithm {
	names := slices.Concat(slices.Collect(maps.Values(e.Algorithms))...)
	slices.Sort(names)
	var all []algorithms.Algorithm
	for _, name := range slices.Compact(names) {
		a, _ := c.Lookup(name)
		all = append(all, a)
	}
	return all
}

// checkLineUp checks the list of algorithms that run on one class.
func (c *Config) checkLineUp(n *yamltree.Node, names []string) error {
	for i, name := range names {
		at := n.At(strconv.Itoa(i + 1))
		if _, ok := c.Lookup(name); !ok {
			return at.Errorf("unknown algorithm %s in %s; %s", humanize.Quote(name), n.Path(), fault.Suggest(name, c.algorithmNames()))
		}
		if slices.Contains(names[:i], name) {
			return at.Errorf("%s has %s twice; remove one", n.Path(), name)
		}
	}
	return nil
}

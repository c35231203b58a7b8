package config

import (
	"slices"
	"strings"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/grid"
	"dtalab/stages/internal/yamltree"
)

// A SweepValue is the value of one swept key at one point of the grid.
type SweepValue struct {
	Key    string   `json:"key"`
	Text   string   `json:"text"`             // as in the variant's name: "5", "true", "even"
	Number *float64 `json:"number,omitempty"` // nil for a word; 1 and 0 for true and false
}

// An axis is one key of a sweep, with its values.
type axis struct {
	key    string // as the user wrote it, with a dot between nested keys
	at     *yamltree.Node
	values []*yamltree.Node

	// The key names either a part of the class, or a parameter of some algorithms.
	classPath  []string
	parameter  string
	algorithms []algorithms.Algorithm
}

// settleSweep adds a variant to e for each point of the grid that n describes.
func (c *Config) settleSweep(n *yamltree.Node, axes []axis, e *Experiment, classes *yamltree.Node) error {
	if e.Variants == nil && axes != nil {
		e.Variants = map[string]Variant{}
	}
	for _, values := range points(axes) {
		v := Variant{}
		for i, a := range axes {
			v.Point = append(v.Point, sweepValue(a.key, values[i]))
		}
		// The name has keys and values alone, as in "setup=5,tasks=800", so that it survives
		// any change to the other points.
		name := joinPoint(v.Point, "=", ",")
		if _, taken := e.Variants[name]; taken {
			return n.Errorf("the sweep makes a variant %s, and %s has one already; rename that one",
				humanize.Quote(name), n.Parent.Path())
		} else if len(name) > yamltree.MaxName {
			return n.Errorf("the name of the point %s has more than %d bytes; "+
				"sweep fewer keys, or write variants", humanize.Quote(name), yamltree.MaxName)
		}
		if err := c.settlePoint(name, &v, *e, axes, values, classes); err != nil {
			return err
		}
		v.Description = joinPoint(v.Point, " = ", ", ")
		e.Variants[name] = v
	}
	return nil
}

// settlePoint gives v the parameters and the shops of one point of the grid.
func (c *Config) settlePoint(name string, v *Variant, e Experiment, axes []axis, values []*yamltree.Node, classes *yamltree.Node) error {
	changesClass := false
	for i, a := range axes {
		changesClass = changesClass || a.classPath != nil
		for _, algorithm := range a.algorithms {
			if err := v.setParameter(algorithm, a.parameter, a.place(values[i])); err != nil {
				return err
			}
		}
	}
	for name, options := range sorted(v.Options) {
		a, _ := c.Lookup(name)
		if err := checkThresholdOptions(axes[0].at.Parent, a, c.Algorithms[name].Options, options); err != nil {
			return err
		}
	}
	if !changesClass {
		return nil
	}
	return c.changeShops(name, v, e, classes, func(class *yamltree.Node) (changed *yamltree.Node, err error) {
		for i, a := range axes {
			if a.classPath == nil {
				continue
			}
			if class, err = setClassKey(class, a.classPath, a.place(values[i])); err != nil {
				return nil, err
			}
		}
		return class, nil
	})
}

// place returns a value that messages call by the axis's key, not by its position.
func (a axis) place(value *yamltree.Node) *yamltree.Node {
	placed := *value
	placed.Parent, placed.Key = a.at.Parent, a.at.Key
	return &placed
}

// axes checks the keys and lists of the sweep at n, and returns them sorted by key.
func (c *Config) axes(e Experiment, n *yamltree.Node) ([]axis, error) {
	axes, combinations := flatten(n, ""), 1.0
	slices.SortStableFunc(axes, func(a, b axis) int { return strings.Compare(a.key, b.key) })
	swept := map[string]string{} // the key that sweeps each thing
	for i := range axes {
		a := &axes[i]
		if err := a.resolve(c, e); err != nil {
			return nil, err
		}
		for _, target := range a.targets() {
			if other, twice := swept[target]; twice {
				return nil, a.at.Errorf("%s and %s both sweep %s; remove one", other, a.key, target)
			}
			swept[target] = a.key
		}
		combinations *= float64(len(a.values))
		if err := n.AtMost(maxPoints, combinations, "points or more in a sweep"); err != nil {
			return nil, err
		}
		if err := a.checkValues(); err != nil {
			return nil, err
		}
	}
	return axes, nil
}

// flatten returns an axis for each list in n, however deep its key is nested.
func flatten(n *yamltree.Node, prefix string) (axes []axis) {
	for _, child := range n.Entries() {
		a := axis{key: prefix + child.Key, at: child, values: child.Children}
		switch {
		case child.Kind == yamltree.Mapping && len(child.Children) > 0:
			axes = append(axes, flatten(child, a.key+".")...)
			continue
		case child.Kind == yamltree.Scalar:
			a.values = []*yamltree.Node{child}
		}
		axes = append(axes, a)
	}
	return axes
}

// resolve finds out what the axis's key names.
func (a *axis) resolve(c *Config, e Experiment) error {
	if path, ok := classPath(a.key); ok {
		a.classPath = path
		return nil
	}
	valid := sweptClassKeys()
	for _, algorithm := range c.lineUp(e) {
		for _, p := range algorithm.Parameters {
			qualified := algorithm.Name + "." + p.Name
			if a.key == p.Name || strings.TrimPrefix(a.key, "algorithms.") == qualified {
				a.parameter, a.algorithms = p.Name, append(a.algorithms, algorithm)
			}
			valid = append(valid, qualified)
		}
	}
	if a.algorithms != nil {
		return nil
	}
	owner, _, _ := strings.Cut(a.key, ".")
	runs := func(a algorithms.Algorithm) bool { return a.Name == owner }
	if _, exists := c.Lookup(owner); exists && !slices.ContainsFunc(c.lineUp(e), runs) {
		return a.at.Errorf("the sweep has %s, but the experiment does not run %s; add it under algorithms",
			humanize.Quote(a.key), owner)
	}
	if a.key == "instances" {
		return a.at.Errorf("every point runs on as many instances as its experiment; move instances there")
	}
	if nearest, near := fault.Nearest(a.key, valid); near {
		return a.at.Errorf("unknown key %s in the sweep; did you mean %s?", humanize.Quote(a.key), humanize.Quote(nearest))
	}
	return a.at.Errorf("unknown key %s in the sweep; give a key of the class, such as setup or mix.ratio, "+
		"or a parameter that `dtalab algorithms` lists, such as ATA.xi", humanize.Quote(a.key))
}

// targets names what the axis sets, in one spelling.
func (a axis) targets() (names []string) {
	if a.classPath != nil {
		return []string{strings.Join(a.classPath, ".")}
	}
	for _, algorithm := range a.algorithms {
		names = append(names, algorithm.Name+"."+a.parameter)
	}
	return names
}

func (a axis) checkValues() error {
	if len(a.values) == 0 {
		return a.at.Errorf("%s has no values; list them, as in [2, 5, 10]", a.at.Path())
	}
	seen := map[string]bool{}
	for _, value := range a.values {
		text := value.Flow()
		if value.Kind == yamltree.Blank || value.Kind == yamltree.Null {
			return value.Wrong("a value")
		} else if seen[text] {
			return value.Errorf("%s has %s twice; remove one", a.at.Path(), humanize.Quote(text))
		}
		seen[text] = true
	}
	return nil
}

// points returns the grid of a sweep, which is empty if there are no axes.
func points(axes []axis) [][]*yamltree.Node {
	if len(axes) == 0 {
		return nil
	}
	var values [][]*yamltree.Node
	for _, a := range axes {
		values = append(values, a.values)
	}
	return grid.Points(values)
}

func sweepValue(key string, n *yamltree.Node) SweepValue {
	v := SweepValue{Key: key, Text: n.Flow()}
	if x, ok := n.NumberOrTruth(); ok {
		v.Number = &x
	}
	return v
}

func joinPoint(point []SweepValue, equals, comma string) string {
	var parts []string
	for _, v := range point {
		parts = append(parts, v.Key+equals+v.Text)
	}
	return strings.Join(parts, comma)
}

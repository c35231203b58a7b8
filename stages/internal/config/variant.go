package config

import (
	"reflect"
	"slices"

	"dtalab/algorithms"
	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/sim/generator"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// settleVariant checks a variant that the user wrote, and works out the shops that it makes.
func (c *Config) settleVariant(n *yamltree.Node, e Experiment, classes *yamltree.Node) error {
	if n.Key == datasets.DefaultVariant {
		return n.Errorf("%q names the experiment without changes; give this variant another name",
			datasets.DefaultVariant)
	}
	v := e.Variants[n.Key]
	for _, options := range n.At("options").Entries() {
		a, err := c.algorithmAt(options)
		if err != nil {
			return err
		}
		if err := readOptions(options, a, c.Algorithms[a.Name].Options, v.Options[a.Name]); err != nil {
			return err
		}
	}
	for _, parameters := range n.At("parameters").Entries() {
		a, err := c.algorithmAt(parameters)
		if err != nil {
			return err
		}
		if err := readValues(parameters, a, false, v.Parameters[a.Name]); err != nil {
			return err
		}
	}
	changes := n.Get("class")
	if changes == nil {
		return nil
	}
	if at := changes.Get("instances"); at != nil {
		return at.Errorf("a variant runs on as many instances as its experiment; move instances there")
	}
	err := c.changeShops(n.Key, &v, e, classes, func(class *yamltree.Node) (*yamltree.Node, error) {
		return yamltree.Merge(class, changes), nil
	})
	e.Variants[n.Key] = v
	return err
}

// setParameter gives a parameter or option of an algorithm the value written at n.
func (v *Variant) setParameter(a algorithms.Algorithm, name string, n *yamltree.Node) error {
	p := a.Parameters[slices.IndexFunc(a.Parameters, func(p algorithms.Parameter) bool { return p.Name == name })]
	x, err := readValue(n, p)
	byAlgorithm := &v.Parameters
	if p.Option {
		byAlgorithm = &v.Options
	}
	values := overlay((*byAlgorithm)[a.Name], Values{name: x})
	*byAlgorithm = overlay(*byAlgorithm, map[string]Values{a.Name: values})
	return err
}

// A change returns a copy of what is written for a class, with some keys altered.
type change func(class *yamltree.Node) (*yamltree.Node, error)

// changeShops gives a variant the shop that a change makes of each class of its experiment.
func (c *Config) changeShops(variant string, v *Variant, e Experiment, classes *yamltree.Node, apply change) error {
	v.Shops = map[string]generator.Class{}
	for name := range sorted(e.Algorithms) {
		changed, err := changedShop(c.Classes[name], classes.At(name), apply)
		if err != nil {
			return fault.Inputf("%w (class %s in variant %s)", err, name, variant)
		}
		v.Shops[name] = changed
	}
	return nil
}

// changedShop returns the shop that a change makes of the class written at n.
func changedShop(c Class, n *yamltree.Node, apply change) (generator.Class, error) {
	changed, err := apply(n)
	if err != nil {
		return generator.Class{}, err
	}
	var after Class
	if err := yamltree.Decode(changed, &after); err != nil {
		return generator.Class{}, err
	}
	if (after.Orders == nil) != (c.Orders == nil) {
		return generator.Class{}, changed.At("orders").Errorf(
			"a variant cannot add or remove an order list; declare another class")
	}
	// Other booths get the same trucks at the same times, even where the rate came
	// from the capacity. The list is read again only if its tables complete the shop.
	sameList := c.Orders != nil && changed.Get("orders") == n.Get("orders")
	switch {
	case sameList && !c.HasDetails():
		err = after.ShareList(changed, c.List)
	case sameList:
		_, err = after.ReadList(changed, shop.Purpose{Details: true, Rate: c.AssumedRate})
	default:
		_, err = settleClass(&after, changed, shop.Purpose{Details: c.HasDetails()})
	}
	if after.List == c.List || reflect.DeepEqual(after.List, c.List) {
		after.List = nil
	}
	return after.Class, err
}

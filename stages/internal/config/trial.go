package config

import (
	"cmp"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// ClassCell returns a cell without an algorithm, for runs on a class outside any experiment. An empty
// name stands for the study's only class.
func (c *Config) ClassCell(class string) (Cell, error) {
	names := namesOf(c.Classes)
	if len(names) == 1 {
		class = cmp.Or(class, names[0])
	}
	if _, ok := c.Classes[class]; class == "" {
		return Cell{}, fault.Inputf("the study has several classes; name one of %s", humanize.List(names, 12))
	} else if !ok {
		return Cell{}, fault.Inputf("the study has no class %s; %s", humanize.Quote(class), fault.Suggest(class, names))
	}
	cell := Cell{Shop: c.shop(class, Variant{}), Objective: c.objective(Experiment{}, class)}
	cell.Class, cell.Variant = class, datasets.DefaultVariant
	if err := shop.CheckObjective(sim.Objective(cell.Objective), cell.Shop.Features(), cell.shopName()); err != nil {
		return Cell{}, fault.Inputf("%w", err)
	}
	return cell, nil
}

// WithAlgorithm gives such a cell an algorithm, with the study's values for the class. The texts in
// changes take the place of those, for parameters and options alike.
func (c *Config) WithAlgorithm(cell Cell, name string, changes map[string]string) (_ Cell, err error) {
	a, ok := c.Lookup(name)
	if !ok {
		return cell, fault.Inputf("unknown algorithm %s; %s",
			humanize.Quote(name), fault.Suggest(name, c.algorithmNames()))
	}
	settings, values := c.Algorithms[name], Values{}
	root := &yamltree.Node{File: "--set"}
	parent := &yamltree.Node{File: root.File, Parent: root, Key: name}
	var names []string
	for _, p := range a.Parameters {
		names = append(names, p.Name)
		if text, changed := changes[p.Name]; changed {
			n := &yamltree.Node{File: root.File, Parent: parent, Key: p.Name, Kind: yamltree.Scalar, Text: text}
			if values[p.Name], err = readValue(n, p); err != nil {
				return cell, err
			}
		}
	}
	for _, key := range namesOf(changes) {
		if _, known := values[key]; !known {
			return cell, root.Errorf("%s has no parameter %s; %s", name, humanize.Quote(key), fault.Suggest(key, names))
		}
	}
	changed := map[string]Values{name: values}
	cell.Algorithm, cell.Like, cell.Command = name, settings.Like, settings.Process.Command()
	cell.Parameters = c.parameters(name, cell.Class, false, Variant{Options: changed, Parameters: changed})
	if err := cmp.Or(a.CheckFeatures(cell.Shop.Features()), c.checkCommandValues(cell)); err != nil {
		return cell, fault.Inputf("%w", err)
	}
	return cell, checkThresholdOptions(parent, a, settings.Options, values)
}

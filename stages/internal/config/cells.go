package config

import (
	"cmp"
	"slices"

	"dtalab/algorithms"
	"dtalab/datasets"
	"dtalab/sim/generator"
	"dtalab/stages/internal/external"
)

// A Cell is one algorithm on one class in one experiment, with nothing left to look up.
type Cell struct {
	datasets.Cell
	Like    string            // the registered algorithm, if Algorithm is a named configuration
	Command *external.Command // nil unless the policy is another program

	Shop              *generator.Class // with the variant's changes
	Objective         string           // such as "makespan"; the same for all cells of a class in an experiment
	Sweep             []SweepValue     // sorted by key; nil unless the variant is a point of a sweep
	Instances, Traces int
	Tuned             bool        // whether the tuner sets the parameters that are not options
	Parameters        []Parameter // in the algorithm's order
}

// A Parameter is one of an algorithm's parameters, as a cell has it.
type Parameter struct {
	Name   string
	Range  Range
	Value  float64 // unless tuned
	Source string  // "given", "default", "tuned" or "option"

	// Start is the given value, or else the default, moved into Range. The race
	// starts from it and has to beat it.
	Start float64
	// Declared is the algorithm's declaration, which has the parameter's kind.
	Declared algorithms.Parameter
}

// Cells returns every combination of experiment, class, variant, repeat and
// algorithm, nested in that order. Names are sorted, except that the default
// variant comes first and algorithms stand as they are listed.
func (c *Config) Cells() []Cell {
	var cells []Cell
	for experiment, e := range sorted(c.Experiments) {
		for class, lineUp := range sorted(e.Algorithms) {
			for _, variant := range append([]string{datasets.DefaultVariant}, namesOf(e.Variants)...) {
				shop := c.shop(class, e.Variants[variant])
				for repeat := 1; repeat <= e.Repeats; repeat++ {
					for _, algorithm := range lineUp {
						group := datasets.Group{Experiment: experiment, Class: class, Variant: variant, Repeat: repeat}
						cells = append(cells, c.cell(group.Cell(algorithm), shop))
					}
				}
			}
		}
	}
	return cells
}

// cell looks up what the study says of a cell, which shares its shop with the others of its variant.
func (c *Config) cell(name datasets.Cell, shop *generator.Class) Cell {
	e, a := c.Experiments[name.Experiment], c.Algorithms[name.Algorithm]
	variant, instances := e.Variants[name.Variant], cmp.Or(e.Instances, c.Classes[name.Class].Instances, c.Instances)
	parameters := c.parameters(name.Algorithm, name.Class, c.tunes(e, name.Algorithm), variant)
	return Cell{
		Cell: name, Like: a.Like, Command: a.Process.Command(), Shop: shop, Objective: c.objective(e, name.Class),
		Sweep: variant.Point, Instances: instances, Traces: min(e.Traces, instances), Parameters: parameters,
		Tuned: slices.ContainsFunc(parameters, func(p Parameter) bool { return p.Source == "tuned" }),
	}
}

func (c *Config) shop(class string, v Variant) *generator.Class {
	shop, changed := v.Shops[class]
	if !changed {
		shop = c.Classes[class].Class
	}
	shop.List = cmp.Or(shop.List, c.Classes[class].List)
	return &shop
}

// parameters settles where each parameter of an algorithm gets its value.
func (c *Config) parameters(algorithm, class string, tuned bool, v Variant) []Parameter {
	a, _ := c.Lookup(algorithm)
	settings := c.Algorithms[algorithm]
	var parameters []Parameter
	for _, d := range a.Parameters {
		p := Parameter{Name: d.Name, Range: declared(d), Value: d.Default, Source: "default", Declared: d}
		r, hasRange := settings.Ranges[p.Name]
		if hasRange {
			p.Range = r
		}
		// A command declares no limits, so without a range there is nothing to search.
		rangeless := settings.Process != nil && !hasRange
		tuned := tuned && !rangeless
		given, isGiven := settings.Parameters[class][p.Name]
		fixed, isFixed := v.Parameters[algorithm][p.Name]
		if !isGiven {
			given = d.Default
		}
		p.Start = min(max(given, p.Range[0]), p.Range[1])
		switch {
		case d.Option:
			p.Source = "option"
			for _, options := range []Values{settings.Options, v.Options[algorithm]} {
				if x, ok := options[p.Name]; ok {
					p.Value = x
				}
			}
		case isFixed:
			p.Value, p.Source = fixed, "given"
		case tuned && p.Range[0] == p.Range[1]:
			p.Value, p.Source = p.Range[0], "given"
		case tuned:
			p.Value, p.Source = 0, "tuned"
		case isGiven:
			p.Value, p.Source = given, "given"
		}
		if rangeless {
			p.Range = Range{p.Value, p.Value}
		}
		parameters = append(parameters, p)
	}
	return parameters
}

package stages

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/config"
)

// sortedCells returns a study's cells in the order of the tables.
func sortedCells(cfg *config.Config) []config.Cell {
	return slices.SortedFunc(slices.Values(cfg.Cells()), func(a, b config.Cell) int {
		return a.Compare(b.Cell)
	})
}

// nameOf returns a cell's name for people, such as "comparison/hom/ATA".
func nameOf(c datasets.Cell) string {
	parts := []string{c.Experiment, c.Class, c.Algorithm}
	if c.Variant != datasets.DefaultVariant {
		parts = append(parts, "variant "+c.Variant)
	}
	if c.Repeat > 1 {
		parts = append(parts, fmt.Sprint("repeat ", c.Repeat))
	}
	for i, part := range parts {
		if strings.Contains(part, "/") {
			parts[i] = strconv.Quote(part)
		}
	}
	return strings.Join(parts, "/")
}

// treatmentOf returns a cell's treatment, which lacks the parameters that are tuned.
func treatmentOf(masterSeed int64, c config.Cell) compute.Treatment {
	values := map[string]float64{}
	for _, parameter := range c.Parameters {
		if parameter.Source != "tuned" {
			values[parameter.Name] = parameter.Value
		}
	}
	return compute.Treatment{
		Instances: compute.Instances{Seed: masterSeed, Class: c.Class, Shop: withoutLabels(c.Shop)},
		Algorithm: canonical(c.Algorithm), Like: c.Like, Command: c.Command,
		Parameters: values, Objective: sim.Objective(c.Objective),
	}
}

// withoutLabels returns a shop whose order list lacks what only people read, so
// that a renamed order, or a list moved to another day, is not simulated again.
func withoutLabels(shop *generator.Class) *generator.Class {
	if shop.List == nil {
		return shop
	}
	plain, list := *shop, *shop.List
	list.Orders, list.Lines, list.Clock = nil, nil, nil
	plain.List = &list
	return &plain
}

// canonical returns the name under which an algorithm runs. Two configurations of
// ATA's rules have a name of their own. Under either name they get the same seeds,
// so Figure 12 repeats the comparison's runs, as in the paper, and they are tuned once.
func canonical(algorithm string) string {
	return cmp.Or(synonyms[algorithm], algorithm)
}

var synonyms = map[string]string{"ATA-0000": "R-WASP", "ATA-1111": "ATA"}

// runCost is the rough cost of one run, in seconds.
func runCost(c config.Cell) float64 {
	perTruck := 1.2e-7
	if c.Command != nil {
		perTruck = 1e-4
	}
	return 1e-5 + float64(perTruck*float64(c.Shop.Tasks))
}

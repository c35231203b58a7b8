package config

import (
	"cmp"

	"dtalab/stages/internal/yamltree"
)

// These limits lie far above real use. They turn a slip or a hostile file into
// a message, in place of a machine out of memory. Single keys have theirs in
// their tags.
const (
	maxFontBytes  = 100 << 20
	maxListed     = 20_000_000 // trucks in the order lists of all classes
	maxColonyRows = 100_000_000

	maxPoints    = 1000 // of one sweep
	maxCells     = 100_000
	maxRuns      = 200_000_000    // each is a row of a table
	maxTuning    = 10_000_000_000 // runs
	maxTrucks    = 20_000_000_000 // in the instances of one class; each is a row of a table
	maxSimulated = 1e14           // trucks
)

// checkSize refuses a study whose work is out of all proportion. It names the
// experiment that takes the total past a limit.
func (c *Config) checkSize(root *yamltree.Node) error {
	var runs, tuning, simulated float64
	budget := float64(c.Tuning.runs())
	var at *yamltree.Node
	for _, cell := range c.Cells() {
		if at == nil || at.Key != cell.Experiment {
			at = root.At("experiments", cell.Experiment)
		}
		instances, trucks := float64(cell.Instances), float64(cell.Shop.Tasks)
		runs += instances
		simulated += float64(instances * trucks)
		if cell.Tuned {
			tuning += budget
			simulated += float64(budget * trucks)
		}
		if err := cmp.Or(
			at.AtMost(maxTrucks, instances*trucks, "instances × trucks in class "+cell.Class),
			at.AtMost(maxRuns, runs, "runs or more"),
			at.AtMost(maxTuning, tuning, "tuning runs or more"),
			at.AtMost(maxSimulated, simulated, "trucks or more to simulate"),
		); err != nil {
			return err
		}
	}
	return nil
}

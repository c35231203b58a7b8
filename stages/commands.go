package stages

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/external"
)

// ClosePolicies ends the processes of algorithms with a command, and closes the policies that are an
// io.Closer and were left behind by an interrupt. It returns the first error that any policy's Close
// has had. A program calls it before it exits, as cli.Main does.
func ClosePolicies() error { return compute.CloseAll() }

// admitCommands readies the commands among some cells for a replay, or refuses them. They come from
// a manifest, which someone else may have written.
func (o *Outputs) admitCommands(r *replayer, cells ...datasets.Cell) error {
	shown := map[string]bool{}
	for _, cell := range cells {
		if t := r.treatments[cell]; t.Command != nil {
			if o.AllowCommands { // until then, no file that the manifest names is read
				o.locate(t.Command, r.config.Algorithms[cell.Algorithm].Process.Folder)
			}
			shown[fmt.Sprintf("  %q runs %v", cell.Algorithm, t.Command)] = true
		}
	}
	if len(shown) == 0 || o.AllowCommands {
		return nil
	}
	return fault.Inputf("the study in %s starts programs:\n%s\nIf you trust them, add --allow-commands",
		o.dir, strings.Join(slices.Sorted(maps.Keys(shown)), "\n"))
}

// locate finds the folder of a command, which the manifest gives from where the study was run. That may
// not be here, and then is most often the folder around the outputs.
func (o *Outputs) locate(c *external.Command, folder string) {
	around, _ := filepath.Abs(filepath.Join(o.dir, ".."))
	for _, candidate := range []string{c.Folder, filepath.Join(around, folder), around} {
		there := *c
		if there.Folder = candidate; there.CheckFiles() == nil {
			*c = there
			return
		}
	}
}

package stages

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"dtalab/datasets"
	"dtalab/pipeline/outdir"
	"dtalab/stages/internal/folder"
)

const tracesFolder = "traces" // below the study's folder

// traceFolder returns a name like "comparison-hom-ATA-17" for the trace of a run. If
// that is too long, or if a file system could confuse it with the name for another
// of the study's cells, it gets a digest of the cell's exact names.
func traceFolder(cell datasets.Cell, instance int, all []datasets.Cell) string {
	name := readableName(cell)
	confusable := slices.ContainsFunc(all, func(other datasets.Cell) bool {
		return other != cell && folded(readableName(other)) == folded(name)
	})
	if confusable || folder.Short(name) != name {
		digest := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %d",
			cell.Experiment, cell.Class, cell.Algorithm, cell.Variant, cell.Repeat))
		name = fmt.Sprintf("%s~%x", folder.Short(name), digest[:4])
	}
	return fmt.Sprint(name, "-", instance)
}

func readableName(c datasets.Cell) string {
	parts := []string{c.Experiment, c.Class, c.Algorithm}
	if c.Variant != datasets.DefaultVariant {
		parts = append(parts, c.Variant)
	}
	if c.Repeat > 1 {
		parts = append(parts, fmt.Sprint("repeat", c.Repeat))
	}
	return folder.Safe(strings.Join(parts, "-"))
}

// folded removes the differences that macOS or Windows ignore in a file's name.
func folded(name string) string { return cases.Fold().String(strings.ToUpper(norm.NFKD.String(name))) }

// retireTraces removes the traces of runs that the study no longer has.
func (o *Outputs) retireTraces(ctx context.Context, warn func(string)) error {
	folders, _ := os.ReadDir(o.show(tracesFolder)) // most studies have none
	runs, current := map[string]tracedRun{}, map[tracedRun]bool{}
	for _, entry := range folders {
		dir := filepath.Join(o.dir, tracesFolder, entry.Name())
		if trace, err := Open(dir); err == nil && trace.about.Run != nil && entry.IsDir() {
			runs[dir] = *trace.about.Run
		}
	}
	if len(runs) > 0 && o.has(datasets.Runs.File()) {
		wanted := slices.Collect(maps.Values(runs))
		err := datasets.Runs.Scan(o.Tables(), func(r datasets.Run) error {
			if run := tracedRunOf(r); slices.Contains(wanted, run) {
				current[run] = true
			}
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(runs)) {
		if current[runs[dir]] {
			continue
		}
		if _, err := outdir.PublishDerived(ctx, outdir.Publication{Dir: dir, Command: "trace", Warn: warn}); err != nil {
			return err
		}
		warn("removed the trace in " + dir + ", as the runs table no longer has that run; `dtalab trace` makes a new one")
	}
	return nil
}

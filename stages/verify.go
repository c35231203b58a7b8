package stages

import (
	"context"
	"fmt"
	"io"

	"github.com/alitto/pond/v2"

	"dtalab/datasets"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/external"
)

// Verify checks the files against the manifest. Then it recomputes so many runs
// of each cell, or all if perCell is 0, and passes them through the checker.
func (o *Outputs) Verify(ctx context.Context, w io.Writer, perCell, workers int) error {
	missing, changed, err := o.manifest.Verify()
	if err != nil {
		return err
	}
	for _, name := range missing {
		fmt.Fprintln(w, "missing:", o.show(name))
	}
	for _, name := range changed {
		fmt.Fprintln(w, "changed:", o.show(name))
	}
	if bad := len(missing) + len(changed); bad > 0 {
		return fmt.Errorf("%s: the manifest disagrees with %d of %s; the command that wrote them restores them",
			o.dir, bad, humanize.Count(len(o.manifest.Files), "file"))
	}
	fmt.Fprintf(w, "files: all %d match the manifest\n", len(o.manifest.Files))
	if !o.hasAllRuns() {
		_, err := fmt.Fprintln(w, "runs:  none to recompute, as the folder has no runs table of a study")
		return err
	}

	s, err := o.Study()
	if err != nil {
		return err
	}
	replayer, err := newReplayer(s.config, o.Tables())
	if err != nil {
		return err
	}
	if err := o.admitCommands(replayer, s.Cells()...); err != nil {
		return err
	}
	defer external.CloseIdle()
	checked, total, err := replayer.verify(ctx, perCell, workers)
	if err == nil {
		_, err = fmt.Fprintf(w, "runs:  %d of %d recomputed; all pass the schedule checker and match the runs table\n", checked, total)
	}
	return err
}

// verify recomputes so many runs of each cell, evenly spread over its instances,
// or all if perCell is 0. Each must pass the schedule checker and give its row
// of the runs table. It returns how many it recomputed, of how many.
func (r *replayer) verify(ctx context.Context, perCell, workers int) (checked, total int, err error) {
	pool := pond.NewPool(workers, pond.WithQueueSize(4*workers))
	defer pool.StopAndWait()
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)

	instances, expected := map[datasets.Cell]int{}, 0
	for _, c := range r.cells {
		instances[c.Cell] = c.Instances
		expected += c.Instances
	}
	err = datasets.Runs.Scan(r.tables, func(stored datasets.Run) error {
		n := instances[stored.Cell]
		if total++; stored.Instance > n {
			return fmt.Errorf("the runs table has instance %d of %s, and the study has none",
				stored.Instance, nameOf(stored.Cell))
		}
		if perCell == 0 || stored.Instance*perCell/n > (stored.Instance-1)*perCell/n {
			checked++
			pool.Submit(func() {
				again, err := r.replay(stored.Cell, stored.Instance, nil)
				if err == nil {
					err = sameRun(stored, again)
				}
				if err != nil {
					fail(err)
				}
			})
		}
		return context.Cause(ctx)
	})
	if pool.StopAndWait(); err == nil {
		err = context.Cause(ctx)
	}
	if err == nil && total != expected {
		err = fmt.Errorf("the runs table has %d rows, and the study has %d runs", total, expected)
	}
	return checked, total, err
}

package slurm

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"dtalab/internal/humanize"
	"dtalab/pipeline/internal/batch"
)

// An execution is the work of one call of Execute. It goes in rounds: take over
// or submit what is missing, and watch it to its end.
type execution struct {
	*Executor
	batch.Batch // its Jobs are those still missing
	observer    Observer

	arrays []*array        // of this round
	states map[slot]string // the last seen
	told   map[string]bool // warnings that the user has heard
}

// A slot is the place of a task.
type slot struct {
	array string
	shard int
}

// Execute returns when the results of all the jobs are in the cache, or the
// retries are used up. If ctx ends, it cancels the arrays.
func (e *Executor) Execute(ctx context.Context, b batch.Batch, o Observer) error {
	if err := cmp.Or(e.Check(), CheckTools()); err != nil {
		return err
	}
	b.Jobs = slices.Clone(b.Jobs)
	x := &execution{Executor: e, Batch: b, observer: o, states: map[slot]string{}, told: map[string]bool{}}
	err := x.rounds(ctx)
	if err == nil || ctx.Err() == nil {
		return err
	}
	for _, a := range x.arrays {
		if err := a.cancel(ctx); err != nil {
			o.Warn(fmt.Sprintf("%v; cancel the jobs yourself with: scancel --name=%s", err, a.name))
		} else {
			o.Note(fmt.Sprintf("%s: cancelled Slurm job %s", b.Stage, cmp.Or(a.id, a.name)))
		}
	}
	return context.Cause(ctx)
}

func (x *execution) rounds(ctx context.Context) error {
	retries := x.Retries
	for round := 0; ; round++ {
		tasks, err := x.look(ctx)
		if err != nil || len(x.Jobs) == 0 {
			return err
		}
		rest := x.adopt(tasks)
		if round == 0 && len(x.arrays) > 0 {
			retries++ // another run's attempt does not count as one of this run's
		}
		if err := x.submit(ctx, rest); err != nil {
			return err
		}
		if err := x.watch(ctx); err != nil || len(x.Jobs) == 0 {
			return err
		}
		if round >= retries {
			return x.failure(round + 1)
		}
		x.observer.Note(fmt.Sprintf("%s: trying again for %s (retry %d of %d)",
			x.Stage, humanize.Count(len(x.Jobs), "unit"), round+1, retries))
	}
}

// adopt begins a round with the arrays that are at work on missing jobs
// already, and returns the jobs that none of them has in hand.
func (x *execution) adopt(tasks []task) (rest []*batch.Job) {
	x.arrays = nil
	open, known := x.missingKeys(), map[string]*array{}
	for _, t := range tasks {
		if !t.active() || t.shard < 0 {
			continue
		}
		a, ok := known[t.array]
		if !ok {
			a = arrayOf(t, x.Cache)
			known[t.array] = a
		}
		if a == nil || t.shard >= len(a.shards) {
			continue
		}
		for _, job := range a.shards[t.shard] {
			if open[job.Key] && !slices.Contains(x.arrays, a) {
				x.arrays = append(x.arrays, a)
				x.observer.Note(fmt.Sprintf("%s: taking over Slurm job %s, which an earlier run submitted",
					x.Stage, a.id))
			}
			delete(open, job.Key)
		}
	}
	return slices.DeleteFunc(slices.Clone(x.Jobs), func(job *batch.Job) bool { return !open[job.Key] })
}

func (x *execution) missingKeys() map[string]bool {
	keys := make(map[string]bool, len(x.Jobs))
	for _, job := range x.Jobs {
		keys[job.Key] = true
	}
	return keys
}

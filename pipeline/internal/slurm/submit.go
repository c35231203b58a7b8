package slurm

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/pipeline/internal/batch"
	"dtalab/pipeline/internal/problem"
)

// What sbatch says when it refuses. For a limit of the accounting system it
// prints the limit's code, if it is recent enough, and then a general sentence.
var (
	tooManyJobs  = regexp.MustCompile(`SubmitJob`) // as in AssocMaxSubmitJobLimit
	limitCode    = regexp.MustCompile(`\b(Assoc|QOS|Max)[A-Z]\w+`)
	unnamedLimit = regexp.MustCompile(`job submit limit`)
)

// badSettings matches the refusals that trying again cannot change. The phrases are from
// slurm_strerror and from sbatch's own checks of its options.
var badSettings = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`invalid|unrecognized|ambiguous|requires an argument|mutually exclusive|duplicate generic`, // a bad option
	`no partition specified|needs to be provided|too long|dependency problem|circular`,
	`permitted|permission denied|access denied|violates|breached`,           // the user may not
	`not available|be satisfied|not in this partition|more (tasks|threads)`, // the cluster has no such thing
	`not supported|unsupported`,
}, "|"))

// submit adds an array for the jobs to the round. It halves an array that has
// more tasks than the user may queue, and tries again after other failures that
// are not the fault of the settings.
func (x *execution) submit(ctx context.Context, jobs []*batch.Job) error {
	if len(jobs) == 0 {
		return nil
	}
	limit, err := arrayLimit(ctx)
	if err != nil {
		return err
	}
	program, binary, err := x.program()
	if err == nil {
		err = x.Cache.PutBatchFile(program, binary, 0o777)
	}
	if err != nil {
		return err
	}
	waits := backoff{next: 2 * time.Second}
	for failures := 0; ; {
		a, plan := x.newArray(batch.Batch{Stage: x.Stage, Cache: x.Cache, Jobs: jobs}, limit)
		if err := cmp.Or(x.Cache.PutBatchFile(a.planName(), plan, 0o666), ctx.Err()); err != nil {
			return err
		}
		x.arrays = append(x.arrays, a) // first, so that it is cancelled whatever becomes of sbatch
		a.id, err = x.submission(a, program).submit(ctx)
		switch {
		case err == nil:
		case ctx.Err() != nil:
			return ctx.Err()
		case mayBeTooLarge(err) && len(a.shards) > 1:
			limit = len(a.shards) / 2
			x.tell(x.Stage + ": the cluster limits the jobs that you may queue, so the array " +
				"gets fewer and longer tasks; slurm.shards sets their number")
		case badSettings.MatchString(err.Error()) && !tooManyJobs.MatchString(err.Error()):
			return problem.Mark(problem.ErrSlurmSettings, fault.Inputf("%w", err))
		default:
			// A busy controller may accept a job and answer too late.
			sleep(ctx, waits.step())
			if a.id = a.queuedID(ctx); a.id != "" {
				break
			}
			if failures++; failures > x.Retries || ctx.Err() != nil {
				return cmp.Or(ctx.Err(), err)
			}
			x.observer.Warn(fmt.Sprintf("%v; submitting again (retry %d of %d)", err, failures, x.Retries))
		}
		if a.id != "" {
			x.observer.Note(fmt.Sprintf("%s: submitted %s in %s as Slurm job %s%s", x.Stage,
				humanize.Count(len(jobs), "unit"), humanize.Count(len(a.shards), "shard"), a.id, onCluster()))
			return nil
		}
		x.arrays = x.arrays[:len(x.arrays)-1]
	}
}

func mayBeTooLarge(refusal error) bool {
	text := refusal.Error()
	return tooManyJobs.MatchString(text) || unnamedLimit.MatchString(text) && !limitCode.MatchString(text)
}

// queuedID returns the id under which the array is in the queue, or "".
func (a *array) queuedID(ctx context.Context) string {
	tasks, _ := queue(ctx) // at worst, the array is submitted twice
	i := slices.IndexFunc(tasks, func(t task) bool { return t.name == a.name && t.active() })
	if i < 0 {
		return ""
	}
	return tasks[i].array
}

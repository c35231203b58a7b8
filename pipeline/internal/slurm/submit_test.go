package slurm

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"dtalab/internal/fault"
	"dtalab/pipeline/internal/problem"
)

var errTimedOut = errors.New("sbatch: error: Socket timed out on send/recv operation")

// limitError is how sbatch refuses for a limit of the accounting system.
func limitError(code string) error {
	return fmt.Errorf("sbatch: error: %s\nsbatch: error: Batch job submission failed: Job violates "+
		"accounting/QOS policy (job submit limit, user's size and/or time limits)", code)
}

func TestAFailedSubmissionIsRetried(t *testing.T) {
	for failures := 1; failures <= 3; failures++ {
		withCluster(t, func(t *testing.T, c *cluster) {
			calls := 0
			c.refuse = func([]string) error {
				if calls++; calls <= failures {
					return errTimedOut
				}
				return nil
			}
			err := c.execute(t.Context(), Settings{Retries: 2}, 4)
			c.wantHeard("submitting again (retry 1 of 2)")
			if failures <= 2 {
				must(t, err)
				c.wantUnits(4)
			} else if wantError(t, err, "Socket timed out"); fault.IsInput(err) {
				t.Errorf("%v is marked as bad input", err)
			}
		})
	}
}

func TestALimitOnQueuedJobsShrinksTheArray(t *testing.T) {
	for _, code := range []string{
		"AssocMaxSubmitJobLimit", "QOSMaxSubmitJobPerUserLimit", "AssocGrpSubmitJobsLimit",
		"MaxSubmitJobsPerAccount", "", // an old Slurm names no limit
	} {
		withCluster(t, func(t *testing.T, c *cluster) {
			c.refuse = func(args []string) error {
				var last int
				if _, err := fmt.Sscanf(option(args, "array"), "0-%d", &last); err != nil || last >= 7 {
					return limitError(code)
				}
				return nil
			}
			must(t, c.execute(t.Context(), Settings{Shards: 40}, 40))
			c.wantUnits(40)
			c.wantHeard("fewer and longer tasks")
			c.wantHeard("40 units in 5 shards")
		})
	}
}

func TestBadSettingsAreNotRetried(t *testing.T) {
	for _, refusal := range []error{
		errors.New("invalid partition specified: x"), limitError("QOSMaxWallDurationPerJobLimit"),
		errors.New("Batch job submission failed: User's group not permitted to use this partition"),
		errors.New("Batch job submission failed: Access/permission denied"),
		errors.New("Batch job submission failed: Access denied to requested reservation"),
		errors.New("Batch job submission failed: No partition specified or system default partition"),
		errors.New("Batch job submission failed: More processors requested than permitted"),
		errors.New("Batch job submission failed: Requested nodes not in this partition"),
		errors.New("Batch job submission failed: Job dependency problem"),
	} {
		withCluster(t, func(t *testing.T, c *cluster) {
			calls := 0
			c.refuse = func([]string) error { calls++; return refusal }
			err := c.execute(t.Context(), Settings{Shards: 4, Retries: 2}, 4)
			if !errors.Is(err, problem.ErrSlurmSettings) || !fault.IsInput(err) || calls != 1 {
				t.Errorf("after %d calls: %v", calls, err)
			}
		})
	}
}

func TestPassingTroubleIsNotBlamedOnTheSettings(t *testing.T) {
	for _, message := range []string{
		"Socket timed out on send/recv operation", "Unable to contact slurm controller (connect failure)",
		"Unable to create job record, try again", "Resource temporarily unavailable",
		"Slurm backup controller in standby mode", "I/O error writing script/environment to file",
	} {
		if badSettings.MatchString(message) {
			t.Errorf("%q is not retried", message)
		}
	}
}

func TestTheQueueIsAskedSeldom(t *testing.T) {
	withCluster(t, func(t *testing.T, c *cluster) {
		start := time.Now()
		var early, all int
		c.fail = func(tool string) error {
			if tool == "squeue" {
				if all++; time.Since(start) < 25*time.Second {
					early++
				}
			}
			return nil
		}
		c.end = func(t *fakeTask) string {
			if time.Since(start) < time.Hour {
				return "PENDING"
			}
			c.finish(t.jobs)
			return "COMPLETED"
		}
		must(t, c.execute(t.Context(), Settings{}, 4))
		if early > 4 || all > 66 {
			t.Errorf("squeue was called %d times in 25 s, and %d times in an hour", early, all)
		}
	})
}

func TestResultsAreNoticedBetweenCallsOfSqueue(t *testing.T) {
	withCluster(t, func(t *testing.T, c *cluster) {
		start := time.Now()
		time.AfterFunc(15*time.Second, func() { c.finish(batchOf(c.cache, 4).Jobs) })
		must(t, c.execute(t.Context(), Settings{}, 4))
		if took := time.Since(start); took > 16*time.Second {
			t.Errorf("results that came after 15 s were noticed after %v", took)
		}
	})
}

func TestAllCommandsGoToTheChosenCluster(t *testing.T) {
	stubTools(t, `echo "$SLURM_CLUSTERS"`)
	t.Setenv("SBATCH_CLUSTERS", "second")
	for _, tool := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if out, err := command(t.Context(), "", tool); out != "second\n" {
			t.Errorf("%s went to %q (%v)", tool, out, err)
		}
	}
	t.Setenv("SBATCH_CLUSTERS", "first,second")
	wantError(t, executor(t, Settings{}).Check(), "SBATCH_CLUSTERS", "one cluster only")
}

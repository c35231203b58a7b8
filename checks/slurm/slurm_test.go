//go:build slurm

// Package slurm runs the real program on a real cluster:
//
//	checks/slurm/cluster.sh go test -tags slurm -count=1 ./checks/slurm
package slurm

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dtalab/checks/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

// slow makes each tuning last about a second, long enough to be caught at work.
var slow = strings.Replace(harness.Study, "generations: 10, instances: 10", "generations: 100, instances: 40", 1)

func localOutputs(t *testing.T, study string) harness.Files {
	p := harness.NewProject(t, study)
	p.Run("run")
	return p.Outputs()
}

// A project has jobs on the test cluster.
type project struct {
	*harness.Project
	cache string
}

func newProject(t *testing.T, study, settings string) project {
	if conf := os.Getenv("SLURM_CONF"); conf == "" || conf != os.Getenv("DTALAB_TEST_CLUSTER") {
		t.Fatal("this check needs its own cluster; run it through checks/slurm/cluster.sh")
	}
	p := harness.NewProject(t, study+"slurm: "+settings+"\n")
	return project{p, p.Path(".dtalab-cache")}
}

func (p project) start() *harness.Process {
	return p.Start("run", "--executor", "slurm", "--cache", p.cache)
}

func (p project) slurm(tool string, args ...string) string {
	p.T.Helper()
	out, err := exec.Command(tool, args...).CombinedOutput()
	if err != nil {
		p.T.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return string(out)
}

// queue returns the distinct values of a field of squeue for a stage's tasks in some states.
func (p project) queue(stage, states, field string) (values []string) {
	for line := range strings.Lines(p.slurm("squeue", "--noheader", "--array", "--states="+states, "--format=%j %Z\t"+field)) {
		job, value, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if strings.HasPrefix(job, "dtalab-"+stage) && strings.Contains(job, p.Dir) && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}

// startTuning returns when a task has saved a generation.
func (p project) startTuning() *harness.Process {
	run := p.start()
	run.Await("a checkpoint", func() bool { return p.Stored("checkpoints/*") != nil })
	return run
}

const awkward = `it's "a" $(touch x) ` + "`touch y`" + `; * & %j é`

func TestSameBytesAsALocalRun(t *testing.T) {
	t.Parallel()
	comment := "'--comment=" + strings.ReplaceAll(awkward, "'", "''") + "'"
	p := newProject(t, harness.Study, `{partition: p, time: "5:00", cpus: 2, concurrency: 4, shards: 100, options: [`+comment+`]}`)
	p.cache = p.Path(awkward)
	// The cluster allows arrays of 8.
	harness.Contains(t, p.start().Exit(0), "submitted 3 units in 3 shards", "submitted 10 units in 8 shards")
	harness.Same(t, p.Outputs(), localOutputs(t, harness.Study))
	if comments := p.queue("", "all", "%k"); !slices.Equal(comments, []string{awkward}) {
		t.Errorf("the jobs' comments are %q", comments)
	}
	if printed := p.start().Exit(0); strings.Contains(printed, "submitted") {
		t.Errorf("a cached run printed:\n%s", printed)
	}
}

func TestATaskKilledMidway(t *testing.T) {
	t.Parallel()
	p := newProject(t, slow, "{shards: 1}")
	run := p.start()
	// The shard has three tunings. It dies with one done and one under way.
	run.Await("the submission", func() bool { return strings.Contains(run.Printed(), "submitted") })
	run.Await("the first tuning", func() bool { return p.Stored("checkpoints/*") != nil })
	first := p.Stored("checkpoints/*")
	run.Await("the second tuning", func() bool { now := p.Stored("checkpoints/*"); return now != nil && !slices.Equal(now, first) })
	p.slurm("scancel", append([]string{"--batch", "--signal=KILL"}, p.queue("tune", "RUNNING", "%i")...)...)
	printed := run.Exit(0)
	if !regexp.MustCompile(`trying again for (1 unit|2 units) \(retry 1 of 2\)`).MatchString(printed) {
		t.Errorf("want a retry of the unfinished units only:\n%s", printed)
	}
	harness.Same(t, p.Outputs(), localOutputs(t, slow))
}

func TestCtrlCCancelsTheJobs(t *testing.T) {
	t.Parallel()
	p := newProject(t, harness.Replace(t, slow, "generations: 100", "generations: 10000"), "{shards: 3, concurrency: 1}")
	run := p.startTuning()
	harness.Must(t, run.Signal(os.Interrupt))
	harness.Contains(t, run.Exit(1), "cancelled Slurm job", "interrupted")
	if left := p.queue("", "PENDING,RUNNING", "%i"); left != nil || p.queue("", "CANCELLED,COMPLETING", "%i") == nil {
		t.Errorf("not cancelled: %q", left)
	}
}

func TestTheJobsOfADeadSubmitterAreTakenOver(t *testing.T) {
	t.Parallel()
	p := newProject(t, slow, "{shards: 3, concurrency: 1}")
	p.startTuning().Crash()
	harness.Contains(t, p.start().Exit(0), "taking over Slurm job")
	if arrays := p.queue("tune", "all", "%F"); len(arrays) != 1 {
		t.Errorf("tuning was submitted as the arrays %q", arrays)
	}
	harness.Same(t, p.Outputs(), localOutputs(t, slow))
}

func TestAFinalFailureNamesTheShardAndItsLog(t *testing.T) {
	t.Parallel()
	for _, cache := range []string{awkward, `back\slash %j`} {
		// No Go program starts with this in its environment.
		p := newProject(t, harness.Study, `{retries: 1, options: ["--export=ALL,GOMEMLIMIT=nonsense"]}`)
		p.cache = p.Path(cache)
		printed := p.start().Exit(1)
		harness.Contains(t, printed, "still missing after 2 attempts", "shard 0 of Slurm job", "malformed GOMEMLIMIT")
		log := regexp.MustCompile(`(?m)^its log is (.*\.log)`).FindStringSubmatch(printed)
		if log == nil || len(p.queue("tune", "all", "%F")) != 2 {
			t.Fatalf("want two arrays and a log:\n%s", printed)
		}
		harness.Contains(t, harness.Read(t, log[1]), "malformed GOMEMLIMIT")
	}
}

func TestASettingThatTheClusterRefuses(t *testing.T) {
	t.Parallel()
	harness.Contains(t, newProject(t, harness.Study, "{partition: none}").start().Exit(2), "invalid partition", "pipeline.yaml")
}

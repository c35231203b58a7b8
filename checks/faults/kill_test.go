//go:build faults

package faults

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"dtalab/checks/harness"
)

// A timing waits for the moment to strike, in a run whose whole takes about span.
type timing func(p *harness.Project, run *harness.Process, span time.Duration)

// Counting from a random stage spreads the kills over all of them, however busy the machine.
func anyMoment(_ *harness.Project, run *harness.Process, span time.Duration) {
	stages := rand.N(7)
	run.Await("a stage", func() bool { return len(harness.Ran(run.Printed())) >= stages })
	time.Sleep(rand.N(span / 4))
}

// Writing the outputs takes a few milliseconds, which chance would seldom hit.
func whilePublishing(p *harness.Project, run *harness.Process, _ time.Duration) {
	start := time.Now()
	run.Await("the outputs", func() bool {
		staged, _ := filepath.Glob(p.Path("out/.dtalab/*.tmp"))
		return staged != nil || run.Ended()
	})
	time.Sleep(rand.N(min(time.Since(start), 8*time.Millisecond)))
}

func TestKillsAtRandomMoments(t *testing.T) {
	t.Parallel()
	before, start := finished(t, earlier), time.Now()
	done := finished(t, harness.Study)
	span, want, old := time.Since(start), done.Outputs(), before.Outputs()

	strike := func(kills int, cached bool, wait timing) {
		moments := map[string]int{}
		for try := 0; kills > 0; try++ {
			if try == 500 {
				t.Fatalf("the runs end before they can be killed: %v", moments)
			}
			p := harness.NewProject(t, harness.Study)
			if try%2 == 0 {
				p = copyOf(t, before, "out")
			}
			if cached {
				harness.Must(t, os.CopyFS(p.Path(".dtalab-cache"), os.DirFS(done.Path(".dtalab-cache"))))
			}
			run := p.Start("run")
			if wait(p, run, span); !run.Crash() {
				continue // too late to count
			}
			kills--
			moments[fmt.Sprint(len(harness.Ran(run.Printed())), " stages done")]++
			wantWhole(t, p, want, old)
			printed := p.Run("run")
			wantNoWarning(t, printed)
			harness.Same(t, p.Outputs(), want)
			for stage := range harness.Ran(run.Printed()) {
				if harness.Ran(printed)[stage] > 0 {
					t.Fatalf("stage %s was finished, but ran again", stage)
				}
			}
		}
		t.Log(moments)
	}
	strike(50, false, anyMoment)
	strike(20, true, whilePublishing)
}

func TestCtrlC(t *testing.T) {
	t.Parallel()
	// Tuning would take hours, so to end at all is to end early.
	p := harness.NewProject(t, harness.Replace(t, harness.Study, "generations: 10, instances: 10", "generations: 10000, instances: 1000"))
	run := p.Start("run")
	run.Await("tuning", func() bool { return strings.Contains(run.Printed(), "generate:") })
	time.Sleep(100 * time.Millisecond)
	interrupt(t, run)
	if left := append(p.Stored("tmp/*"), p.Stored("../../out/*")...); left != nil {
		t.Errorf("left %q", left)
	}
	harness.Write(t, p.Path("pipeline.yaml"), harness.Study)
	p.Run("run")
	harness.Same(t, p.Outputs(), finished(t, harness.Study).Outputs())
}

func interrupt(t *testing.T, run *harness.Process) {
	t.Helper()
	start := time.Now()
	harness.Must(t, run.Signal(os.Interrupt))
	harness.Contains(t, run.Exit(1), "interrupted")
	t.Logf("stopped in %v", time.Since(start).Round(time.Millisecond))
}

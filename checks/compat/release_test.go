//go:build compat

// Package compat checks that what worked in each release still does. It builds the
// releases from the history of the repository:
//
//	make test-compat
package compat

import (
	"os/exec"
	"path/filepath"
	"testing"

	"dtalab/checks/harness"
)

// releases holds the commit of each release, oldest first.
var releases = []string{
	"3951d56794c16defd73f2fc31712da677e5346f3",
	"46acb1c8a9670b06b8bffe9caad494002a344c5b",
}

func TestMain(m *testing.M) { harness.Main(m) }

// A release is the source and the program of one release.
type release struct{ dir, program string }

func buildRelease(t *testing.T, commit string) release {
	harness.Need(t, "git", "git")
	if exec.Command("git", "cat-file", "-e", commit+"^{commit}").Run() != nil {
		t.Fatalf("this check builds the release %s, which is not here. "+
			"In a shallow clone, run `git fetch --unshallow`. A copy without history cannot "+
			"run it: clone the repository instead", commit)
	}
	r, archive := release{dir: t.TempDir()}, filepath.Join(t.TempDir(), "release.tar")
	r.program = filepath.Join(t.TempDir(), "dtalab")
	harness.Tool(t, harness.Root("."), "git", "archive", "-o", archive, commit)
	harness.Tool(t, r.dir, "tar", "-xf", archive)
	harness.Tool(t, r.dir, "go", "build", "-buildvcs=false", "-ldflags=-w", "-o", r.program)
	return r
}

func (r release) path(name string) string { return filepath.Join(r.dir, name) }

// projects returns two folders with the release's pipeline.yaml, in which the release and
// today's program run.
func (r release) projects(t *testing.T) (then, now *harness.Project) {
	study := harness.Read(t, r.path("pipeline.yaml"))
	then, now = harness.NewProject(t, study), harness.NewProject(t, study)
	then.Command = []string{r.program}
	return then, now
}

func TestEachReleaseKeepsWorking(t *testing.T) {
	for i, commit := range releases {
		t.Run(commit[:7], func(t *testing.T) {
			r := buildRelease(t, commit)
			checks := map[string]func(*testing.T){
				"exported names": r.checkAPI,
				"flags":          r.checkFlags,
				"example module": r.checkExample,
				"study":          r.checkStudy,
				"comparison":     r.checkComparison,
			}
			if i > 0 { // the first release made no schedules
				checks["schedule"] = r.checkSchedule
			}
			for name, check := range checks {
				t.Run(name, func(t *testing.T) {
					t.Parallel()
					check(t)
				})
			}
		})
	}
}

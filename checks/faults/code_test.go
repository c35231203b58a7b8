//go:build faults

package faults

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtalab/checks/harness"
)

// wantNothingRan checks that every stage was found in the cache.
func wantNothingRan(t *testing.T, printed string) {
	t.Helper()
	ran := slices.Collect(maps.Values(harness.Ran(printed)))
	if len(ran) != 7 || slices.Max(ran) > 0 {
		t.Fatalf("want nothing to run, but:\n%s", printed)
	}
}

// editAll applies an edit to each source file that matches the patterns.
func editAll(t *testing.T, edit func(text string) string, patterns ...string) map[string]string {
	edits := map[string]string{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(harness.Root(pattern))
		if err != nil || paths == nil {
			t.Fatalf("no file matches %s (%v)", pattern, err)
		}
		for _, path := range paths {
			name, err := filepath.Rel(harness.Root("."), path)
			harness.Must(t, err)
			edits[name] = edit(harness.Read(t, path))
		}
	}
	return edits
}

// inFunctions returns an edit that starts each function with a line.
func inFunctions(t *testing.T, line string) func(string) string {
	return func(text string) string {
		file, err := parser.ParseFile(token.NewFileSet(), "", text, 0)
		harness.Must(t, err)
		for i := len(file.Decls) - 1; i >= 0; i-- {
			if f, ok := file.Decls[i].(*ast.FuncDecl); ok && f.Body != nil && f.Name.Name != "init" {
				at := f.Body.Lbrace - file.FileStart + 1
				text = text[:at] + "\n" + line + "\n" + text[at:]
			}
		}
		return text
	}
}

// The edits change no result, so whatever runs does so for its code alone.
func TestEditsToTheCode(t *testing.T) {
	t.Parallel()
	done := finished(t, harness.Study)
	comment, statement := inFunctions(t, "// A new comment."), inFunctions(t, "_ = 1")
	plotting := editAll(t, statement, "reports/*.go", "stages/plot.go")
	plotting["library.go"] = "package main\n\nimport _ \"pgregory.net/rapid\"\n"
	// The study has 3 tunings and 10 blocks of runs. MBA and ABA are tuned, and with
	// LOCUST they have 6 of the blocks.
	for _, c := range []struct {
		name            string
		edits           map[string]string
		reason          string
		tunings, blocks int
	}{
		{"comments", editAll(t, comment, "sim/*.go", "algorithms/*.go", "algorithms/internal/*/*.go",
			"stages/*.go", "stages/internal/*/*.go", "reports/*.go"), "", 0, 0},
		{"a figure, with a new library", plotting, "code: program", 0, 0},
		{"BATCH", editAll(t, statement, "algorithms/internal/batch/*.go"), "code: program", 0, 0},
		{"MBA", editAll(t, statement, "algorithms/internal/auction/mba.go"), "code: algorithm MBA", 2, 6},
		{"the simulator", editAll(t, statement, "sim/storage.go"), "code: simulate", 3, 10},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := copyOf(t, done, ".dtalab-cache")
			p.Command = []string{harness.Build(t, c.edits)}
			harness.Contains(t, p.Run("status", "--all"), c.reason)
			units := map[string]int{"tune": c.tunings, "simulate": c.blocks}
			for _, stage := range []string{"tune", "simulate"} { // the second needs the first
				planned := p.Run("plan", stage, "--file", "plan.json")
				harness.Contains(t, planned, fmt.Sprintf(": %d units,", units[stage]))
				p.Run("shard", "plan.json", "--index", "0", "--of", "1")
			}
			if printed := p.Run("run"); c.reason == "" {
				wantNothingRan(t, printed)
			}
			harness.Same(t, harness.ReadAll(t, p.Path("out/datasets")), harness.ReadAll(t, done.Path("out/datasets")))
		})
	}
}

const wrappedLocust = `
type wrapper struct{ sim.Policy }

func locustAlgorithm() family.Algorithm { return wrap(plainLocust()) }

//go:noinline
func wrap(a family.Algorithm) family.Algorithm {
	inner := a.New
	a.New = func(v family.Values) sim.Policy { return wrapper{inner(v)} }
	return a
}
`

// No function of the wrapper names the code of the bid.
func TestAnEditBehindAWrapperIsNoticed(t *testing.T) {
	t.Parallel()
	const file = "algorithms/internal/auction/locust.go"
	wrapped := harness.Replace(t, harness.Read(t, harness.Root(file)), "func locustAlgorithm", "func plainLocust")
	wrapped += wrappedLocust
	edited := harness.Replace(t, wrapped, "s.ProcessTime(k, colour)", "9*s.ProcessTime(k, colour)")

	p := harness.NewProject(t, harness.Study)
	p.Command = []string{harness.Build(t, map[string]string{file: wrapped})}
	printed := wantColdResults(t, p, func() {
		p.Command = []string{harness.Build(t, map[string]string{file: edited})}
	})
	harness.Lacks(t, printed, "warning") // so it is the key that noticed
}

func TestANewAlgorithm(t *testing.T) {
	t.Parallel()
	const greedy = "algorithms/internal/greedy/"
	program := harness.Build(t, map[string]string{
		greedy + "probe.go": harness.Read(t, "testdata/probe.go"),
		greedy + "greedy.go": harness.Replace(t, harness.Read(t, harness.Root(greedy+"greedy.go")),
			"func Algorithms", "func ownAlgorithms"),
	})
	done, study := finished(t, harness.Study), harness.Replace(t, harness.Study, "[ATA, MBA, ABA]", "[ATA, MBA, ABA, PROBE]")
	project := func(t *testing.T, env ...string) *harness.Project {
		p := copyOf(t, done, ".dtalab-cache")
		p.Command, p.Env = []string{program}, env
		harness.Write(t, p.Path("pipeline.yaml"), study)
		harness.Write(t, p.Path("probe.log"), "")
		return p
	}
	log := func(p *harness.Project) string { return harness.Read(p.T, p.Path("probe.log")) }

	// The others' three tunings and ten blocks stand.
	undisturbed := project(t)
	harness.Contains(t, undisturbed.Run("run"), "tune: 2 run, 3 cached", " run, 10 cached")

	// A generation has 80 runs, so run 500 is the 20th of the seventh.
	for _, fault := range []string{"die", "hang"} {
		t.Run("tuning resumes after it is made to "+fault, func(t *testing.T) {
			p := project(t, "PROBE_AT=500", "PROBE_DOES="+fault)
			if run := p.Start("run", "--workers", "1"); fault == "die" {
				run.Exit(-1)
			} else {
				run.Await("the hang", func() bool { return strings.Contains(log(p), "!") })
				interrupt(t, run)
			}
			p.Env = nil
			p.Run("run")
			if again := strings.Count(log(p), ".") - len(log(undisturbed)); again != 20 {
				t.Errorf("%d runs were made again, want 20", again)
			}
			harness.Same(t, p.Outputs(), undisturbed.Outputs())
		})
	}
	t.Run("a panic names the run", func(t *testing.T) {
		printed := project(t, "PROBE_AT=7", "PROBE_DOES=panic").Start("run", "--workers", "1").Exit(1)
		harness.Contains(t, printed, "algorithm PROBE failed on tuning instance 7 of class small, with seed ", "the probe's own panic")
	})
}

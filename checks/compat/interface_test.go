//go:build compat

package compat

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dtalab/checks/harness"
)

func (r release) checkAPI(t *testing.T) {
	apidiff := os.Getenv("APIDIFF")
	if apidiff == "" {
		t.Fatal("APIDIFF must name the program apidiff; `make test-compat` builds it")
	}
	then := filepath.Join(t.TempDir(), "api")
	harness.Tool(t, r.dir, apidiff, "-m", "-w", then, "dtalab")
	// apidiff passes over internal packages, and succeeds whatever it finds.
	changes := harness.Tool(t, harness.Root("."), apidiff, "-m", "-incompatible", then, "dtalab")
	for change := range strings.Lines(changes) {
		if !strings.HasPrefix(change, "Ignoring internal package") &&
			!strings.Contains(change, "checks/harness") && !onlyMoved(change) {
			t.Error(change)
		}
	}

	// It does not look into an internal type that is exported through an alias.
	if _, err := os.Stat(r.path("stages")); err != nil {
		return // the first release lacks the package that has such types
	}
	now := members(t, harness.Root("."))
	for _, member := range members(t, r.dir) {
		if !slices.Contains(now, member) {
			t.Errorf("%s is gone or has changed", member)
		}
	}
}

var (
	changedType     = regexp.MustCompile(`: changed from (.*) to (.*)\n`)
	internalPackage = regexp.MustCompile(`dtalab/\w+/internal/\w+\.`)
)

// onlyMoved reports whether a change is only that of a type's home, which an alias hides from users.
func onlyMoved(change string) bool {
	pair := changedType.FindStringSubmatch(internalPackage.ReplaceAllString(change, ""))
	return pair != nil && pair[1] == pair[2]
}

// members lists the exported fields and methods of the types that the package stages exports.
// Their types are named without packages.
func members(t *testing.T, dir string) (all []string) {
	lookup := func(path string) (io.ReadCloser, error) {
		return os.Open(strings.TrimSpace(harness.Tool(t, dir, "go", "list", "-export", "-f", "{{.Export}}", path)))
	}
	stages, err := importer.ForCompiler(token.NewFileSet(), "gc", lookup).Import("dtalab/stages")
	if err != nil {
		t.Fatal(err)
	}
	add := func(owner types.Object, member types.Object) {
		if owner.Exported() && member.Exported() {
			name := types.TypeString(member.Type(), func(*types.Package) string { return "" })
			all = append(all, "stages."+owner.Name()+"."+member.Name()+" "+name)
		}
	}
	for _, name := range stages.Scope().Names() {
		owner, isType := stages.Scope().Lookup(name).(*types.TypeName)
		if !isType {
			continue
		}
		if fields, isStruct := owner.Type().Underlying().(*types.Struct); isStruct {
			for field := range fields.Fields() {
				add(owner, field)
			}
		}
		for method := range types.NewMethodSet(types.NewPointer(owner.Type())).Methods() {
			add(owner, method.Obj())
		}
	}
	if len(all) == 0 {
		t.Fatalf("no members were found in %s", dir)
	}
	return all
}

var (
	flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)`)
	// A list of commands has a heading of its own, and none is called Usage or Examples.
	helpSection = regexp.MustCompile(`(?m)^(\w[\w ]*):\n((?:  .*\n)+)`)
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+) +[A-Z]`)
)

// readHelp returns the subcommands and the flags, short and long, of a command.
func readHelp(p *harness.Project, command []string) (subcommands, flags []string) {
	help := p.Run(append(slices.Clone(command), "--help")...)
	for _, section := range helpSection.FindAllStringSubmatch(help, -1) {
		if heading := section[1]; strings.HasSuffix(heading, "Flags") {
			for _, flag := range flagLine.FindAllStringSubmatch(section[2], -1) {
				flags = append(flags, flag[2], strings.TrimSpace(flag[1]+" "+flag[2]))
			}
		} else if heading != "Usage" && heading != "Examples" {
			for _, line := range commandLine.FindAllStringSubmatch(section[2], -1) {
				subcommands = append(subcommands, line[1])
			}
		}
	}
	return subcommands, slices.Compact(flags)
}

func (r release) checkFlags(t *testing.T) {
	then, now := r.projects(t)
	commands, flags := 0, 0
	for queue := [][]string{nil}; len(queue) > 0; queue = queue[1:] {
		oldCommands, oldFlags := readHelp(then, queue[0])
		newCommands, newFlags := readHelp(now, queue[0])
		for _, name := range slices.Concat(oldCommands, oldFlags) {
			if !slices.Contains(newCommands, name) && !slices.Contains(newFlags, name) {
				t.Errorf("dtalab %s has lost %s", strings.Join(queue[0], " "), name)
			}
		}
		for _, name := range oldCommands {
			queue = append(queue, append(slices.Clone(queue[0]), name))
		}
		commands, flags = commands+len(oldCommands), flags+len(oldFlags)
	}
	t.Logf("compared %d commands and %d flags", commands, flags)
	if commands < 15 || flags < 80 {
		t.Error("the release has more, so its help was misread")
	}
}

// checkExample upgrades the release's example as its user would.
func (r release) checkExample(t *testing.T) {
	m := &harness.Module{T: t, Dir: t.TempDir()}
	m.Write(harness.ReadAll(t, r.path("examples/own-algorithm")))
	m.Go("mod", "edit", "-replace=dtalab="+harness.Root("."))
	p := harness.NewProject(t, harness.Read(t, r.path("examples/own-algorithm/pipeline.yaml")))
	p.Command = []string{m.Build("-mod=mod")}
	harness.Contains(t, p.Run("run", "--quick"), "PATIENT")
	p.Run("verify")
}

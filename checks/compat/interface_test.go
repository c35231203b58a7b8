//go:build compat

package compat

import (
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
	for change := range strings.Lines(harness.Tool(t, harness.Root("."), apidiff, "-m", "-incompatible", then, "dtalab")) {
		if !strings.HasPrefix(change, "Ignoring internal package") && !strings.Contains(change, "checks/harness") {
			t.Error(change)
		}
	}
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

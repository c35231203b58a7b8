package cli

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "rewrite the outputs that the walk-throughs show")

var (
	// A step is an sh block, and the text block with its output, if one follows at once.
	step = regexp.MustCompile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?")
	// The docs leave out progress, which has times in it.
	progressLine = regexp.MustCompile(`(?m)^\w+: \d+(/\d+ units| run),.*\n`)
)

// TestWalkThroughs runs each page's commands in one shell, as a reader would: in
// the repository's root, with a new home folder.
func TestWalkThroughs(t *testing.T) {
	for _, page := range []string{"own-orders.md", "own-algorithm.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join("..", "docs", page)
			text := read(t, path)
			steps := step.FindAllStringSubmatch(text, -1)
			if len(steps) < 3 {
				t.Fatalf("found only %d blocks of commands", len(steps))
			}
			script := ""
			for _, s := range steps {
				script += s[1] + "echo '<end of step>'\n"
			}
			outputs := strings.Split(progressLine.ReplaceAllString(shell(t, script), ""), "<end of step>\n")
			for i, s := range steps {
				if s[2] == "" || s[2] == outputs[i] {
					continue
				}
				text = strings.Replace(text, s[0], "```sh\n"+s[1]+"```\n\n```text\n"+outputs[i]+"```\n", 1)
				if !*update {
					t.Errorf("%sprints:\n%s\nbut the page shows:\n%s\nIf that is right: go test ./cli -run WalkThroughs -update", s[1], outputs[i], s[2])
				} else if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func shell(t *testing.T, script string) string {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir = root
	cmd.Env = append(cmd.Environ(), "HOME="+t.TempDir(), builtinVariable+"="+filepath.Join(root, "pipeline.yaml"), "GOPROXY=off")
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOENV"} { // which lie in the real home
		value, err := exec.Command("go", "env", name).Output()
		if err != nil {
			t.Fatal(err)
		}
		cmd.Env = append(cmd.Env, name+"="+strings.TrimSpace(string(value)))
	}
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v, after:\n%s\nIf a module's version is at fault: go -C examples/own-algorithm mod tidy", err, output)
	}
	return string(output)
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestWalkThroughShowsTheExample(t *testing.T) {
	if code := "```go\n" + read(t, "../examples/own-algorithm/main.go") + "```"; !strings.Contains(read(t, "../docs/own-algorithm.md"), code) {
		t.Error("docs/own-algorithm.md does not show examples/own-algorithm/main.go as it is")
	}
}

func TestEveryCommandIsDocumented(t *testing.T) {
	manual := read(t, "../docs/commands.md") + read(t, "../docs/orders.md")
	for _, top := range new(app).rootCommand().Commands() {
		if top.Example == "" {
			t.Errorf("%s has no example in its help", top.Name())
		}
		if !strings.Contains(manual, "`dtalab "+top.Name()) {
			t.Errorf("docs/commands.md lacks the command %s", top.Name())
		}
		walk(top, func(cmd *cobra.Command) {
			cmd.Flags().VisitAll(func(f *pflag.Flag) {
				if top.Name() != "completion" && !regexp.MustCompile("--"+f.Name+"[ `]").MatchString(manual) {
					t.Errorf("docs/commands.md lacks --%s of %s", f.Name, cmd.Name())
				}
			})
		})
	}
}

// TestExamplesParse makes sure that the help shows no flag or argument that a command refuses.
func TestExamplesParse(t *testing.T) {
	walk(new(app).rootCommand(), func(documented *cobra.Command) {
		for line := range strings.Lines(documented.Example) {
			args, ok := strings.CutPrefix(line, "  dtalab ")
			if !ok || strings.ContainsAny(args, ">$") { // needs a shell
				continue
			}
			cmd, rest, err := new(app).rootCommand().Find(strings.Fields(args))
			if err == nil {
				err = errors.Join(cmd.ParseFlags(rest), cmd.ValidateArgs(cmd.Flags().Args()), cmd.ValidateRequiredFlags())
			}
			if err != nil {
				t.Errorf("dtalab %s: %v", args, err)
			}
		}
	})
}

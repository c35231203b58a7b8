package harness

import (
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// Study is a small pipeline.yaml with every stage.
//
//go:embed study.yaml
var Study string

// A Project is a user's working folder, with the default cache and out folders.
type Project struct {
	T       *testing.T
	Dir     string
	Command []string // the program, and any words before its own arguments
	Env     []string
}

// NewProject returns a new folder in which the real program runs a study.
func NewProject(t *testing.T, study string) *Project {
	t.Helper()
	p := &Project{T: t, Dir: t.TempDir(), Command: []string{Program(t)}}
	Write(t, p.Path("pipeline.yaml"), study)
	return p
}

// Path returns the place of a file in the project.
func (p *Project) Path(name string) string { return filepath.Join(p.Dir, name) }

// Outputs returns all that the out folder holds, its bookkeeping included.
func (p *Project) Outputs() Files { return ReadAll(p.T, p.Path("out")) }

// Stored returns the paths that match a pattern in the cache's store.
func (p *Project) Stored(pattern string) []string {
	paths, _ := filepath.Glob(p.Path(".dtalab-cache/store-v1/" + pattern)) // the patterns are valid
	return paths
}

// Run runs a command that must succeed, and returns all that it printed.
func (p *Project) Run(args ...string) string {
	p.T.Helper()
	return p.Start(args...).Exit(0)
}

// A Process is a command under way. It does not outlive its test.
type Process struct {
	*os.Process
	t     *testing.T
	cmd   *exec.Cmd
	ended chan struct{}

	mu      sync.Mutex
	printed strings.Builder
}

// Start starts a command.
func (p *Project) Start(args ...string) *Process {
	p.T.Helper()
	cmd := exec.Command(p.Command[0], append(p.Command[1:len(p.Command):len(p.Command)], args...)...)
	r := &Process{t: p.T, cmd: cmd, ended: make(chan struct{})}
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = p.Dir, append(os.Environ(), p.Env...), r, r
	Must(p.T, cmd.Start())
	r.Process = cmd.Process
	go func() {
		_ = cmd.Wait() // Exit and Crash look at the state
		close(r.ended)
	}()
	p.T.Cleanup(func() { r.Crash() })
	return r
}

func (r *Process) Write(text []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.printed.Write(text)
}

// Printed returns the standard output and error so far.
func (r *Process) Printed() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.printed.String()
}

// Ended reports whether the process is gone.
func (r *Process) Ended() bool {
	select {
	case <-r.ended:
		return true
	default:
		return false
	}
}

// Await waits for a condition, which must come to hold before the process ends.
func (r *Process) Await(what string, holds func() bool) {
	r.t.Helper()
	const patience = 5 * time.Minute // only a hang gets here
	for start := time.Now(); ; time.Sleep(200*time.Microsecond + time.Since(start)/200) {
		ended := r.Ended()
		if holds() {
			return
		}
		if ended || time.Since(start) > patience {
			r.t.Fatalf("waited in vain for %s; %v printed:\n%s", what, r.cmd.Args, r.Printed())
		}
	}
}

// Exit waits for the end, checks the exit code (-1 for a signal), and returns what was printed.
func (r *Process) Exit(code int) string {
	r.t.Helper()
	r.Await("the end", r.Ended)
	if r.cmd.ProcessState.ExitCode() != code {
		r.t.Fatalf("%v ended with %v, want %d; it printed:\n%s", r.cmd.Args, r.cmd.ProcessState, code, r.Printed())
	}
	return r.Printed()
}

// Crash is kill -9. It reports whether the process was still there to die of it.
func (r *Process) Crash() bool {
	_ = r.Kill()
	<-r.ended
	return !r.cmd.ProcessState.Exited()
}

var stageLine = regexp.MustCompile(`(?m)^(\w+): (\d+) run, \d+ cached`)

// Ran returns, by stage, how many units a run says that it computed.
func Ran(printed string) map[string]int {
	ran := map[string]int{}
	for _, match := range stageLine.FindAllStringSubmatch(printed, -1) {
		ran[match[1]], _ = strconv.Atoi(match[2])
	}
	return ran
}

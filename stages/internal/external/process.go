package external

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync/atomic"
	"time"

	"dtalab/internal/fault"
)

// A policy's first line is the greeting and the version of the protocol.
const (
	greeting = "dtalab-policy "
	version  = 1
)

const (
	startFactor = 4           // a process gets so many timeouts to start in, as it may load a model
	grace       = time.Second // for it to exit in, once its input has ended
)

// A process is a running command.
type process struct {
	*Pipes
	command  *Command
	identity string
	lastUsed time.Time

	cmd           *exec.Cmd
	group         *group // the process, with all that it starts
	stdin, stdout *os.File
	output        output
	exited        chan struct{}

	// turns is odd while an answer is awaited. It is 1 until the greeting has come.
	turns atomic.Int64
	hung  atomic.Bool
}

// start returns a process that has greeted.
func start(c *Command, identity string) (Peer, error) {
	if err := c.CheckFiles(); err != nil {
		return nil, err
	}
	p := &process{command: c, identity: identity, exited: make(chan struct{})}
	if err := p.launch(); err != nil {
		return nil, fault.Inputf("the command %v cannot start in %s: %w; name a program that is on the PATH, "+
			"or give its path. For Python, activate the virtual environment first", c, c.Folder, err)
	}
	processes.Lock()
	processes.idle[p] = false
	processes.Unlock()
	p.turns.Add(1)
	go p.watch()
	if err := p.awaitGreeting(); err != nil {
		p.giveBack(false)
		return nil, err
	}
	p.turns.Add(1)
	p.output.show()
	return p, nil
}

func (p *process) launch() error {
	program := p.command.Args[0]
	if filepath.Base(program) != program {
		program = p.command.path(program)
	}
	childIn, stdin, errIn := os.Pipe()
	stdout, childOut, errOut := os.Pipe()
	defer childIn.Close()
	defer childOut.Close()
	p.stdin, p.stdout, p.Pipes = stdin, stdout, NewPipes(stdout, stdin)

	p.cmd = exec.Command(program, p.command.Args[1:]...)
	p.cmd.Dir, p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr = p.command.Folder, childIn, childOut, &p.output
	// There is a process for each processor already. The user's own setting comes later, and wins.
	p.cmd.Env = append([]string{"OMP_NUM_THREADS=1"}, p.cmd.Environ()...)
	p.cmd.WaitDelay = grace / 10 // for a child of the process that keeps its standard error open
	err := cmp.Or(errIn, errOut)
	if err == nil {
		p.group, err = startInGroup(p.cmd)
	}
	if err != nil {
		stdin.Close()
		stdout.Close()
		return err
	}
	go func() {
		_ = p.cmd.Wait() // ProcessState tells how it ended
		p.group.kill()
		close(p.exited)
	}()
	return nil
}

// awaitGreeting passes over whatever a script prints before it begins to serve.
func (p *process) awaitGreeting() error {
	for {
		line, err := p.answers.ReadSlice('\n')
		printed, spoken, greeted := bytes.Cut(line, []byte(greeting))
		_, _ = p.output.Write(printed)
		if spoken = bytes.TrimSpace(spoken); greeted && string(spoken) != strconv.Itoa(version) {
			return fault.Inputf("the command %v speaks version %.20q of the protocol, and this program version %d; "+
				"use a package and a program of one release", p.command, spoken, version)
		} else if greeted {
			return nil
		} else if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return p.explain()
		}
	}
}

func (p *process) exchange(request []byte) ([]byte, error) {
	p.turns.Add(1)
	answer, err := p.Pipes.exchange(request)
	if err != nil && !errors.Is(err, errLongLine) {
		return nil, p.explain()
	}
	p.turns.Add(1)
	return answer, err
}

// looks is how often watch looks within a timeout. It counts looks and not time, so that a study that
// was suspended accuses nobody.
const looks = 10

// watch ends a process that takes too long over one answer.
func (p *process) watch() {
	ticker := time.NewTicker(time.Duration(p.command.Timeout * float64(time.Second) / looks))
	defer ticker.Stop()
	for turn, unchanged := int64(0), 0; ; unchanged++ {
		select {
		case <-p.exited:
			return
		case <-ticker.C:
		}
		if now := p.turns.Load(); now != turn || now%2 == 0 {
			turn, unchanged = now, 0
		}
		if unchanged >= looks && (turn > 1 || unchanged >= startFactor*looks) {
			p.hung.Store(true)
			p.kill()
			return
		}
	}
}

// explain says why a pipe has closed.
func (p *process) explain() error {
	p.close()
	starting := p.turns.Load() == 1
	what := fmt.Sprintf("ended in the middle of a run (%v)", p.cmd.ProcessState)
	switch hung := p.hung.Load(); {
	case hung && starting:
		what = fmt.Sprintf("did not begin to serve within %g s, and was stopped; if it needs longer, "+
			"raise the algorithm's timeout", startFactor*p.command.Timeout)
	case hung:
		what = fmt.Sprintf("gave no answer within %g s, and was stopped; if it needs longer, "+
			"raise the algorithm's timeout", p.command.Timeout)
	case starting:
		what = fmt.Sprintf("ended before it began to serve (%v); a Python script must call dtalab.serve, "+
			"and %s must have the package", p.cmd.ProcessState, p.cmd.Path)
	}
	return fmt.Errorf("the command %v %s%s", p.command, what, p.output.last())
}

func (p *process) giveBack(inStep bool) {
	processes.Lock()
	_, running := processes.idle[p]
	if running && inStep {
		processes.idle[p], p.lastUsed = true, time.Now()
	}
	processes.Unlock()
	if !inStep {
		p.close()
		processes.Lock()
		delete(processes.idle, p)
		processes.Unlock()
	}
}

// close asks the process to exit by ending its input, and returns once it is gone.
func (p *process) close() {
	p.stdin.Close()
	select {
	case <-p.exited:
	case <-time.After(grace):
	}
	p.kill()
	<-p.exited
}

// kill also wakes whoever waits on a pipe that a process outside the group keeps open.
func (p *process) kill() {
	p.group.kill()
	_ = p.cmd.Process.Kill() // in case it has left the group
	p.stdin.Close()
	p.stdout.Close()
}

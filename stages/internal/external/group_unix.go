//go:build unix

package external

import (
	"os/exec"
	"sync"
	"syscall"
)

// A group is a process group, which Ctrl-C at the terminal does not reach. Its leader is a shell that
// waits for the end of a pipe from this program, and then kills the group. The system closes that pipe
// however this program ends, so not even SIGKILL leaves a policy behind, or anything that it started.
type group struct{ kill func() }

func startInGroup(cmd *exec.Cmd) (*group, error) {
	leader := exec.Command("/bin/sh", "-c", "read -r line; kill -s KILL 0")
	leader.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := leader.StdinPipe()
	if err == nil {
		err = leader.Start()
	}
	if err != nil {
		return nil, err
	}
	g := &group{kill: sync.OnceFunc(func() {
		// The leader has not been waited for, so its number cannot belong to another group yet.
		_ = syscall.Kill(-leader.Process.Pid, syscall.SIGKILL)
		lifeline.Close()
		_ = leader.Wait()
	})}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: leader.Process.Pid}
	if err := cmd.Start(); err != nil {
		g.kill()
		return nil, err
	}
	return g, nil
}

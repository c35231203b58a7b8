package environment

import (
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// awaitRequest watches a pipe for some dozens of microseconds before the caller's read goes to sleep
// on it. Waking a processor takes longer than a step, above all in a virtual machine.
func awaitRequest(requests io.Reader) {
	pipe, isFile := requests.(*os.File)
	if !isFile {
		return
	}
	watched := []unix.PollFd{{Fd: int32(pipe.Fd()), Events: unix.POLLIN}}
	for range 200 {
		if ready, err := unix.Poll(watched, 0); ready > 0 || err != nil {
			return
		}
		_, _, _ = unix.RawSyscall(unix.SYS_SCHED_YIELD, 0, 0, 0) // the learner may need this processor
	}
}

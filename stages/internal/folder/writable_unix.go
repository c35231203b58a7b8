//go:build unix

package folder

import "syscall"

// writable asks the system, as a trial file would outlive a kill.
func writable(dir string) error {
	const write, search = 2, 1
	return syscall.Access(dir, write|search)
}

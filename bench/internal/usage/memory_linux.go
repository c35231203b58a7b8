package usage

import (
	"os"
	"syscall"
)

// PeakMegabytes returns the largest resident size of a process that has ended.
func PeakMegabytes(p *os.ProcessState) float64 {
	return float64(p.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}

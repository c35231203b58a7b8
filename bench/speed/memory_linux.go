package main

import (
	"os"
	"syscall"
)

// peakMegabytes returns the largest resident size of a process that has ended.
func peakMegabytes(p *os.ProcessState) float64 {
	return float64(p.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}

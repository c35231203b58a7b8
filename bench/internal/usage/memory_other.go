//go:build !linux

package usage

import (
	"math"
	"os"
)

// PeakMegabytes is measured on Linux only.
func PeakMegabytes(*os.ProcessState) float64 { return math.NaN() }

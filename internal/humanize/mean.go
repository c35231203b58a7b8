package humanize

import "fmt"

// Mean writes a mean cost with one decimal, or with two if it is small, as in a shop that counts in hours.
func Mean(cost float64) string {
	if cost > 0 && cost < 10 {
		return fmt.Sprintf("%.2f", cost)
	}
	return fmt.Sprintf("%.1f", cost)
}

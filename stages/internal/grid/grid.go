// Package grid lays out the combinations of a sweep or of a what-if question.
package grid

import "slices"

// Points returns every combination of one value from each axis. The last axis varies
// fastest. Without axes there is one point, which is empty.
func Points[T any](axes [][]T) [][]T {
	points := [][]T{nil}
	for _, values := range axes {
		var longer [][]T
		for _, point := range points {
			for _, value := range values {
				longer = append(longer, append(slices.Clip(point), value))
			}
		}
		points = longer
	}
	return points
}

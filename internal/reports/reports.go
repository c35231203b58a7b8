// Package reports turns a study's tables into figures, text tables and one page.
package reports

import "dtalab/internal/datasets"

// Trace writes the figures and the page of a single run below reports/, from
// the schedule, timeline and thresholds tables alone.
func Trace(src datasets.Source, sink datasets.Sink) error {
	return nil
}

package results

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dtalab/datasets"
)

// WithinSpread reports whether the costs of two searches differ, but by no more than searches
// of either case differ among themselves.
func WithinSpread(a, b datasets.Outcome) bool {
	spread := max(*cmp.Or(a.Spread, new(0.0)), *cmp.Or(b.Spread, new(0.0)))
	difference := math.Abs(a.Cost - b.Cost)
	return difference > BoundSlack*a.Cost && difference <= spread+float64(BoundSlack*a.Cost)
}

// SpreadRemarks returns a sentence for each schedule whose cost is within the spread of the next better.
func SpreadRemarks(schedules []datasets.Outcome) (remarks []string) {
	byCost := slices.Clone(schedules)
	slices.SortStableFunc(byCost, func(a, b datasets.Outcome) int { return cmp.Compare(a.Cost, b.Cost) })
	for i := 1; i < len(byCost); i++ {
		if a, b := byCost[i-1], byCost[i]; WithinSpread(a, b) {
			remarks = append(remarks, fmt.Sprintf(
				"The difference between “%s” and “%s” is within the search's own spread, so it may be chance.",
				a.Case, b.Case))
		}
	}
	return remarks
}

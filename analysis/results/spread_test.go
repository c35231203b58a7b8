package results

import (
	"strings"
	"testing"

	"dtalab/datasets"
)

func TestOnlyADifferenceWithinTheSpreadIsCalledThat(t *testing.T) {
	remarks := SpreadRemarks([]datasets.Outcome{
		{Case: "far", Cost: 200, Spread: new(20.0)},
		{Case: "near", Cost: 104, Spread: new(1.0)},
		{Case: "best", Cost: 100, Spread: new(5.0)},
		{Case: "equal", Cost: 200, Spread: new(20.0)},
		{Case: "unmeasured", Cost: 221},
	})
	if len(remarks) != 1 || !strings.Contains(remarks[0], "“best” and “near”") {
		t.Errorf("got %q", remarks)
	}
}

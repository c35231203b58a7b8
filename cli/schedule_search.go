package cli

import (
	"fmt"
	"strconv"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/stages"
)

// spreadRemarks tells which differences between the cases may be the search's luck.
func spreadRemarks(answers []stages.Scheduled) string {
	var schedules []datasets.Outcome
	for _, a := range answers {
		schedules = append(schedules, a.Outcomes[0])
	}
	return lines("", results.SpreadRemarks(schedules))
}

// effortRemark tells how to repeat a result whose effort --time has chosen.
func effortRemark(answers []stages.Scheduled, s stages.Scheduling) string {
	if s.Time == 0 || answers[len(answers)-1].Interrupted {
		return ""
	}
	effort := strconv.FormatFloat(float64(answers[0].Effort), 'g', -1, 64)
	effort = strings.NewReplacer("e+0", "e", "e+", "e").Replace(effort)
	return fmt.Sprintf("To repeat this result on any machine, give --effort %s in place of --time.\n", effort)
}

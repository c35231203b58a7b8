package cli

import (
	"cmp"
	"fmt"
	"math"

	"dtalab/datasets/dispatch"
	"dtalab/internal/columns"
)

// lines returns a line for each text, after a prefix.
func lines(prefix string, texts []string) (all string) {
	for _, text := range texts {
		all += prefix + text + "\n"
	}
	return all
}

// changeTable lists the first of the changes to an earlier plan.
func changeTable(list dispatch.List) string {
	const most = 20
	if len(list.Changes) == 0 {
		return ""
	}
	end := func(p dispatch.Placing) string {
		if p.Booth == "" || math.IsNaN(p.End) || math.IsInf(p.End, 0) {
			return "-"
		}
		return shortMoment(list, p.End)
	}
	rows := [][]string{{"order", "change", "old booth", "booth", "old end", "end"}}
	for _, c := range list.Changes[:min(len(list.Changes), most)] {
		rows = append(rows, []string{
			c.Order, c.Kind, cmp.Or(c.Old.Booth, "-"), cmp.Or(c.Now.Booth, "-"), end(c.Old), end(c.Now),
		})
	}
	text := columns.Text(rows, columns.First(4))
	if more := len(list.Changes) - most; more > 0 {
		text += fmt.Sprintf("and %d more\n", more)
	}
	return text
}

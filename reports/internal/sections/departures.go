package sections

import (
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// departures lists where dtalab does not do what the paper's text says: the place, what the
// paper has, and what dtalab has. docs/model.md has the same table.
var departures = [][]string{
	{"Eq. 3, in ABA", "ΔT is a booth’s wait", "the wait and the setup that the truck would need"},
	{"Eq. 22", "a sum without booth k, so that the shares do not add up to 1", "the sum over all bidders"},
	{"§5.2", "446 trucks on average", "465, as its rates give; 446 is the count in the one run of Table 1(b)"},
	{"Table 2", "each frequent colour is 3 times as likely as each rare one",
		"the frequent colours together are 3 times as likely as the rare ones"},
	{"§6.2.1", "log(420 − x)", "ln(x − 420), which fits the sums of squares of Table 7"},
	{"Tables 6 and 9", "a “paired rank sum test”", "Wilcoxon’s signed-rank test"},
}

// addDepartures folds its table away unless the study repeats the paper.
func (r *report) addDepartures(s *page.Section) {
	t := tables.Table{}.Prose("Place", "The paper has", "dtalab has")
	for _, row := range departures {
		t.Rows = append(t.Rows, tables.Cells(row...))
	}
	e := exhibit("departures", "Where we depart from the paper’s letter",
		"This is the built-in study. ABA’s option own_setup and a class’s key mix.ratio_of restore "+
			"the letter of Eq. 3 and Table 2.")
	e.Folded = len(r.Scores) == 0
	s.Table(e, t)
}

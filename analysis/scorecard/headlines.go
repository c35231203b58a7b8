package scorecard

import (
	"maps"
	"slices"
	"strings"

	"dtalab/datasets"
)

// A Headline is the overall verdict on one claim. A claim about both classes is
// reproduced, or not, if it is so on both, and otherwise partly.
type Headline struct {
	ID, Source, Role, Statement, Rule string

	Experiment        string // that repeats the paper's; failing that, the first that can judge the claim
	Verdict, Evidence string

	Retuned  string            // the verdict with our own tuning, if there is one
	Readings map[string]string // the verdict under each other reading, by variant
	Repeats  []string          // the verdict in each repeat, if an experiment repeats the tuning
}

// Headlines sums the scorecard up by claim, in the order of the paper's argument. Each of the
// paper's claims occurs once.
func Headlines(rows []datasets.Score) []Headline {
	return slices.DeleteFunc(WithRemarks(rows), Headline.IsRemark)
}

// IsRemark reports whether the headline judges a claim in a second form, and so is not to be counted.
func (h Headline) IsRemark() bool { return h.ID == remarkID }

// WithRemarks is [Headlines] with each remark after its claim, for a table.
func WithRemarks(rows []datasets.Score) []Headline {
	var headlines []Headline
	for _, c := range claims() {
		trials := map[datasets.Group][]datasets.Score{} // by group, with its class left out
		for _, row := range rows {
			if trial := row.Group; row.ID == c.id {
				trial.Class = ""
				trials[trial] = append(trials[trial], row)
			}
		}
		if h, ok := headline(c, trials); ok {
			// Beside verdicts from the paper's experiments, one from another must say so.
			elsewhere := func(row datasets.Score) bool { return row.Experiment != h.Experiment }
			if !repeatsPaper(h.Experiment) && slices.ContainsFunc(rows, elsewhere) {
				h.Statement += " (in " + h.Experiment + ")"
			}
			headlines = append(headlines, h)
		}
	}
	return headlines
}

func repeatsPaper(experiment string) bool {
	return slices.Contains([]string{comparison, rules, examples}, experiment)
}

func headline(c claim, trials map[datasets.Group][]datasets.Score) (Headline, bool) {
	h := Headline{ID: c.id, Source: c.source, Role: c.role, Readings: map[string]string{}}
	if h.IsRemark() {
		h.Role = datasets.Remark
	}
	for _, trial := range slices.SortedFunc(maps.Keys(trials), datasets.Group.Compare) {
		rows := trials[trial]
		verdict, evidence := combine(rows, len(c.classes))
		second := trial
		second.Repeat = 2
		if trial.Variant == datasets.DefaultVariant && trials[second] != nil {
			h.Repeats = append(h.Repeats, verdict)
		}
		switch {
		case trial.Repeat > 1:
		case trial.Variant != datasets.DefaultVariant:
			h.Readings[trial.Variant] = verdict
		case h.Experiment == "" || repeatsPaper(trial.Experiment):
			h.Experiment, h.Verdict, h.Evidence = trial.Experiment, verdict, evidence
			h.Statement, h.Rule = c.statement, rows[0].Rule
			if len(rows) < len(c.classes) {
				h.Statement += " (" + rows[0].Class + " only)"
			}
		}
		if trial == (datasets.Group{Experiment: retuned, Variant: datasets.DefaultVariant, Repeat: 1}) {
			h.Retuned = verdict
		}
	}
	return h, h.Experiment != ""
}

// combine joins a claim's rows on the classes of one trial.
func combine(rows []datasets.Score, classes int) (verdict, evidence string) {
	verdict = rows[0].Verdict
	var parts []string
	for _, row := range rows {
		if row.Verdict != verdict {
			verdict = datasets.Partly
		}
		if classes == 1 {
			return verdict, row.Evidence
		}
		parts = append(parts, "On "+row.Class+", "+row.Verdict+": "+row.Evidence+".")
	}
	return verdict, strings.Join(parts, " ")
}

// Figures returns the scores of the published numbers with a role, each number once: it
// leaves out our own tuning of the comparison, which would count them again.
func Figures(rows []datasets.Score, role string) []datasets.Score {
	return slices.DeleteFunc(slices.Clone(rows), func(s datasets.Score) bool {
		return s.Kind != datasets.Figure || s.Role != role || s.Experiment == retuned
	})
}

// A Tally counts verdicts.
type Tally map[string]int

// TallyOf counts some verdicts, or those of the rows that have them.
func TallyOf[T string | datasets.Score | Headline](rows []T) Tally {
	t := Tally{}
	for _, row := range rows {
		switch row := any(row).(type) {
		case string:
			t[row]++
		case datasets.Score:
			t[row.Verdict]++
		case Headline:
			t[row.Verdict]++
		}
	}
	return t
}

// Total returns the number of verdicts.
func (t Tally) Total() int {
	return t[datasets.Reproduced] + t[datasets.Partly] + t[datasets.NotReproduced]
}

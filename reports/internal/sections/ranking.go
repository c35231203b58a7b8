package sections

import (
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// finding is the answer that a view's experiment gives on its class.
func (v view) finding() string {
	if v.sweep != nil {
		return v.sweepFinding()
	}
	return v.winner()
}

// winner says who is first. How surely is the verdict, in the words of the terminal.
func (v view) winner() string {
	standings, m := v.ranking.Standings, v.objective
	best := standings[0]
	if best.Means[datasets.Makespan] == 0 {
		return "There are no trucks to paint, so every makespan is 0."
	}
	result := m.meanAmount(best.Cost.Estimate)
	if gap, known := best.Means[datasets.Gap]; known && v.hasBound() {
		result += ", " + format.Percent(gap) + " above the lower bound"
	}
	tied := where(standings, func(s results.Standing) bool {
		return analysis.Tied(s.Cost.Estimate, best.Cost.Estimate)
	})
	text := fmt.Sprintf("%s has the lowest %s: %s.", best.Algorithm, m.ofMean(), result)
	if len(standings) == 1 {
		text = fmt.Sprintf("%s, the only algorithm, has a %s of %s.", best.Algorithm, m.ofMean(), result)
	} else if len(tied) > 1 {
		text = fmt.Sprintf("%s share the lowest %s: %s.",
			format.List(mapped(tied, algorithmOf)), m.ofMean(), result)
	}
	if v.ranking.Repeats > 1 {
		text += fmt.Sprintf(" That is the mean of %d tunings, which give %s.",
			v.ranking.Repeats, rangeOfRepeats(best))
	}
	return format.Join(text, format.Join(v.ranking.Verdict.Sentences...))
}

func algorithmOf(s results.Standing) string { return s.Algorithm }

func isWithheld(s results.Standing) bool { return s.Cost.Withheld() }

func rangeOfRepeats(s results.Standing) string {
	return format.Range(slices.Min(s.ByRepeat), slices.Max(s.ByRepeat), writeMean)
}

// costCell writes a mean cost, with half its confidence interval unless that is withheld.
func costCell(s results.Standing) tables.Cell {
	c := tables.Cell{Text: writeMean(s.Cost.Estimate), Strong: s.Place == 1}
	if !s.Cost.Withheld() {
		c.Text += " ± " + format.Number(s.Cost.High-s.Cost.Estimate, decimalsOf(s.Cost.Estimate))
	}
	return c
}

// costsExplained is the caption of some cells of [costCell].
func (v view) costsExplained(standings []results.Standing) string {
	text := "Means over " + v.instancesInWords()
	withheld := where(standings, isWithheld)
	if v.ranking.Repeats > 1 {
		return fmt.Sprintf("%s and %d tunings.", text, v.ranking.Repeats)
	} else if len(withheld) < len(standings) {
		text += ", ± half the " + v.report.confidence() + " confidence interval"
	}
	if len(withheld) > 0 && v.instances() > 1 {
		return text + ". " + withheldExplained
	}
	return text + "."
}

// addRanking adds the table of each algorithm's means.
func (r *report) addRanking(s *page.Section, v view) {
	t, standings := tables.Table{}.Names("Algorithm").Numbers("Place", v.objective.heading()), v.ranking.Standings
	for _, s := range standings {
		t.Add(r.algorithmCell(s.Algorithm), cell(format.Int(s.Place)), costCell(s))
	}
	if v.ranking.Repeats > 1 {
		addColumn(&t, "Range of the tunings", mapped(standings, rangeOfRepeats))
	}
	means := mapped(standings, func(s results.Standing) map[string]float64 { return s.Means })
	var bound, hindsight string
	if search, ok := v.compared.Hindsight(); ok {
		t.Add(cell(withHindsight), cell(format.None), costCell(search))
		means, hindsight = append(means, search.Means), hindsightExplained
	}
	if v.hasBound() {
		addMeasure(&t, "Above the bound", datasets.Gap, means, format.Percent)
	}
	for _, name := range []string{
		datasets.WeightedTardiness, datasets.LateOrders, datasets.Makespan,
		datasets.SetupsPerBooth, datasets.StoragePeak, datasets.FlowTimeMean,
	} {
		if name != v.objective.Name {
			addMeasure(&t, v.measure(name).heading(), name, means, format.Tenths)
		}
	}
	if v.bound() > 0 {
		bound = "The lower bound is " + v.objective.meanAmount(v.bound()) + "."
	}
	s.Table(exhibit("ranking-"+v.fileStem(), "Ranking on "+v.Class, v.costsExplained(standings), bound,
		"Flow time runs from a truck’s release until it is painted.", hindsight), t)
}

const (
	withHindsight      = "With hindsight"
	hindsightExplained = "The schedule with hindsight is no algorithm: a search made it with " +
		"all orders known beforehand."
)

// hindsightFinding says what it is worth to know the orders beforehand, if that was tried.
func (v view) hindsightFinding() string {
	o, best := v.search(), v.ranking.Standings[0]
	if o == nil {
		return ""
	}
	return fmt.Sprintf("With hindsight, a short search finds a schedule with a %s of %s. That is %s. "+
		"The difference is what it is worth to know the orders beforehand; the command "+
		"dtalab schedule searches for longer, and writes the schedule out.", v.objective.Label,
		v.objective.amount(o.Cost), against(o.Cost, best.Cost.Estimate, best.Algorithm))
}

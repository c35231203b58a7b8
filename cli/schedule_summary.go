package cli

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/datasets/dispatch"
	"dtalab/internal/columns"
	"dtalab/internal/humanize"
	"dtalab/stages"
)

// summarise returns what `dtalab schedule` prints.
func summarise(answers []stages.Scheduled, s stages.Scheduling) string {
	var parts []string
	if len(answers) == 1 {
		parts = []string{headline(answers[0]), outcomeTable(answers[0]), lateTable(answers[0].List)}
		parts = append(parts, lines("", answers[0].Remarks), changeTable(answers[0].List))
	} else {
		parts = []string{caseTable(answers), spreadRemarks(answers)}
		for _, a := range answers {
			parts = append(parts, lines(a.Outcomes[0].Case+": ", a.Remarks))
		}
	}
	parts = append(parts, effortRemark(answers, s))
	if unit := answers[0].List.Unit(); unit != "" {
		parts = append(parts, "Durations are in "+unit+".\n")
	}
	place := func(what, name string) string {
		return fmt.Sprintf("%-9s %s\n", what+":", filepath.Join(s.Out, filepath.FromSlash(name)))
	}
	switch page := place("report", "reports/index.html"); {
	case s.Out != "" && len(answers) == 1:
		files := page + place("schedule", "schedule.csv") + place("to print", "schedule.xlsx")
		if s.Fixed != "" {
			files += place("changes", "changes.csv")
		}
		parts = append(parts, files)
	case s.Out != "":
		parts = append(parts, page+place("cases", "cases"))
	case s.Check == "":
		parts = append(parts, "Add --out DIR to write the dispatch list and a page with its chart.\n")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n") +
		doubtsText(stages.DoubtsOf(answers))
}

// An orderKey is the same for the trucks of one row of the order list.
type orderKey struct {
	name string
	line int
}

// endsByOrder returns when the trucks of each order end, in increasing order.
func endsByOrder(list dispatch.List) map[orderKey][]float64 {
	ends := map[orderKey][]float64{}
	for _, booth := range list.Booths {
		for _, job := range booth.Jobs {
			key := orderKey{job.Order, job.Line}
			ends[key] = append(ends[key], job.End)
		}
	}
	for _, times := range ends {
		slices.Sort(times)
	}
	return ends
}

func countTrucks(list dispatch.List) (n int) {
	for _, booth := range list.Booths {
		n += len(booth.Jobs)
	}
	return n
}

// hasQuantities reports whether some order has several trucks.
func hasQuantities(list dispatch.List) bool { return countTrucks(list) > len(endsByOrder(list)) }

// measureName returns what a measure is called in a list. All measures count trucks.
func measureName(measure string, list dispatch.List) string {
	if measure == datasets.LateOrders && hasQuantities(list) {
		return "late trucks"
	}
	return strings.ReplaceAll(measure, "_", " ")
}

func headline(a stages.Scheduled) string {
	own, orders := a.Outcomes[0], endsByOrder(a.List)
	work := humanize.Count(len(orders), "order")
	if n := countTrucks(a.List); n > len(orders) {
		work = humanize.Count(n, "truck") + " of " + work
	}
	text := fmt.Sprintf("%s on %s: %s %s", work,
		humanize.Count(len(a.List.Booths), "booth"), measureName(own.Objective, a.List), rounded(own.Cost))
	if own.Kind == datasets.GivenOutcome {
		text = "The schedule obeys every rule of the shop.\n" + text
	}
	if caseOf(a).IsOptimal() {
		text += ", which no schedule can beat"
	}
	if a.List.Clock.Wall {
		text += ".\nThe last order ends at " + shortMoment(a.List, *own.Makespan)
	}
	return text + ".\n"
}

func caseOf(a stages.Scheduled) results.Case {
	return results.Case{Name: a.Outcomes[0].Case, Outcomes: a.Outcomes, InDoubt: len(a.List.Doubts) > 0}
}

// measureCells returns an outcome's cost and its other measures, and their names.
func measureCells(o datasets.Outcome, list dispatch.List) (cells, names []string) {
	cells, names = []string{rounded(o.Cost)}, []string{measureName(o.Objective, list)}
	known := results.MeasuresOf(o)
	for _, measure := range []string{datasets.LateOrders, datasets.Setups, datasets.Makespan} {
		if measure == o.Objective || measure == datasets.LateOrders && !list.HasDue {
			continue
		}
		cell := ""
		if value, ok := known[measure]; ok {
			cell = rounded(value)
		}
		cells, names = append(cells, cell), append(names, measureName(measure, list))
	}
	return cells, names
}

var otherWays = map[string]string{
	datasets.RuleOutcome: "best rule, ", datasets.ListOutcome: "the list's own order",
	datasets.BoundOutcome: "lower bound",
}

// outcomeTable sets a schedule beside the other ways to run its shop.
func outcomeTable(a stages.Scheduled) string {
	own := a.Outcomes[0]
	_, names := measureCells(own, a.List)
	rows := [][]string{slices.Concat([]string{""}, names, []string{"this schedule is"})}
	for _, o := range a.Outcomes {
		label, relation := "this schedule", ""
		if name, isOther := otherWays[o.Kind]; isOther {
			label, relation = name+o.Method, relative(own.Cost, o.Cost)
		}
		cells, _ := measureCells(o, a.List)
		rows = append(rows, slices.Concat([]string{label}, cells, []string{relation}))
	}
	return columns.Text(rows, columns.First(1))
}

// relative says how a cost compares with another, such as "12.5% lower".
func relative(cost, other float64) string {
	switch {
	case math.Abs(cost-other) <= results.BoundSlack*other:
		return "equal"
	case other == 0:
		return "higher"
	case cost == 0:
		return "100% lower"
	case cost < other:
		return fmt.Sprintf("%.1f%% lower", min(100*(1-cost/other), 99.9))
	}
	return fmt.Sprintf("%.1f%% higher", 100*(cost/other-1))
}

// caseTable sets the cases of a what-if question side by side.
func caseTable(answers []stages.Scheduled) string {
	var all dispatch.List // stands for every case, so that their columns agree
	for _, a := range answers {
		if all.HasDue = all.HasDue || a.List.HasDue; hasQuantities(a.List) {
			all.Booths = a.List.Booths
		}
	}
	_, names := measureCells(answers[0].Outcomes[0], all)
	rows := [][]string{
		slices.Concat([]string{"case"}, names, []string{"best rule", "list's order", "lower bound"}),
	}
	for _, a := range answers {
		cells, _ := measureCells(a.Outcomes[0], all)
		for _, kind := range []string{datasets.RuleOutcome, datasets.ListOutcome, datasets.BoundOutcome} {
			cell := "-"
			if o := caseOf(a).Best(kind); o != nil {
				cell = rounded(o.Cost)
			}
			cells = append(cells, cell)
		}
		rows = append(rows, append([]string{a.Outcomes[0].Case}, cells...))
	}
	return columns.Text(rows, columns.First(1)) + "\nThe last three columns give the " + names[0] + ".\n"
}

// lateTable lists the late trucks, the costliest first. Those of one order are numbered
// as they end.
func lateTable(list dispatch.List) string {
	const most = 20
	type lateJob struct {
		dispatch.Job
		booth string
	}
	var late []lateJob
	for _, booth := range list.Booths {
		for _, job := range booth.Jobs {
			if job.Late > 0 {
				late = append(late, lateJob{job, booth.Name})
			}
		}
	}
	if !list.HasDue {
		return ""
	} else if late == nil {
		return "No order is late.\n"
	}
	slices.SortStableFunc(late,
		func(a, b lateJob) int { return cmp.Compare(b.Late*b.Weight, a.Late*a.Weight) })
	rows := [][]string{{"late order", "booth", "due", "end", "late", "weight"}}
	if hasQuantities(list) {
		rows[0][0] = "late truck"
	}
	ends := endsByOrder(list)
	for _, job := range late[:min(len(late), most)] {
		trucks := ends[orderKey{job.Order, job.Line}]
		if i := slices.Index(trucks, job.End); len(trucks) > 1 {
			job.Order += fmt.Sprintf(", truck %d of %d", i+1, len(trucks))
			trucks[i] = math.NaN() // Another may end at the same time.
		}
		rows = append(rows, []string{
			job.Order, job.booth, shortDue(list, job.Due), shortMoment(list, job.End),
			rounded(job.Late), rounded(job.Weight),
		})
	}
	text := columns.Text(rows, columns.First(2))
	if len(late) > most {
		text += fmt.Sprintf("and %d more, which cost less\n", len(late)-most)
	}
	return text
}

// shortDue spells a due date that is the end of a day as that day.
func shortDue(list dispatch.List, due float64) string {
	if day, ok := list.Clock.DueDay(due); ok {
		return day.Format(time.DateOnly)
	}
	return shortMoment(list, due)
}

// shortMoment spells a time to the second, or to two decimals.
func shortMoment(list dispatch.List, t float64) string {
	if !list.Clock.Wall {
		return rounded(t)
	}
	moment := list.Clock.Time(t)
	return list.OnTheWall(t + float64(moment.Round(time.Second).Sub(moment))/float64(list.Clock.Unit))
}

// rounded gives a whole number as it is, and any other with two decimals or, if it is
// small, two digits.
func rounded(x float64) string {
	switch {
	case math.Abs(x-math.Round(x)) < 1e-9:
		return strconv.FormatFloat(math.Round(x), 'f', 0, 64)
	case math.Abs(x) < 0.1:
		return strconv.FormatFloat(x, 'g', 2, 64)
	}
	return strconv.FormatFloat(x, 'f', 2, 64)
}

// Package ranking prints the outcome of `dtalab compare`: the algorithms, best first.
package ranking

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/columns"
	"dtalab/internal/humanize"
)

// hindsight labels the schedule that was made with all orders known.
const hindsight = "(hindsight)"

// Print reads the tables of a comparison. With several cases it sets them side by side.
func Print(w io.Writer, src datasets.Source, confidence float64) error {
	statistics, err1 := results.ReadStatistics(src, confidence)
	outcomes, err2 := datasets.Outcomes.Read(src)
	parameters, err3 := datasets.Parameters.Read(src)
	notes, err4 := datasets.Notes.Read(src)
	clocks, err5 := datasets.Clocks.Read(src)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return err
	}
	var cases []comparedCase
	for _, c := range results.Cases(outcomes) {
		c.InDoubt = slices.ContainsFunc(notes, func(n datasets.Note) bool { return n.Topic == datasets.DoubtNote })
		i := slices.IndexFunc(statistics.Rankings, func(r *results.Ranking) bool { return r.Class == c.Name })
		cases = append(cases, comparedCase{statistics.Rankings[i], c})
	}
	var text strings.Builder
	if len(cases) == 1 {
		unit := "the shop's own unit"
		if len(clocks) == 1 {
			unit = humanize.Unit(clocks[0].Seconds)
		}
		_, hasDueDates := cases[0].Standings[0].Means[datasets.LateOrders]
		cases[0].write(&text, unit, hasDueDates && mayHaveQuantities(src))
	} else {
		writeSideBySide(&text, cases, statistics.Overall)
	}
	for _, note := range notes {
		if note.Topic == datasets.ObjectiveNote || note.Topic == datasets.TuningNote {
			fmt.Fprintln(&text, note.Text)
		}
	}
	writeTuned(&text, cases, parameters)
	_, err := io.WriteString(w, text.String())
	return err
}

// mayHaveQuantities reports whether some order has several trucks, which then follow each other with
// the same line in the schedule table. Without that table, as for a very long list, it cannot be ruled out.
func mayHaveQuantities(src datasets.Source) bool {
	var last datasets.Painting
	return datasets.Schedule.Scan(src, func(p datasets.Painting) error {
		if p.Task > last.Task && p.Line != nil && last.Line != nil && *p.Line == *last.Line {
			return errors.New("an order has several trucks")
		}
		last = p
		return nil
	}) != nil
}

// A comparedCase is the ranking of one shop, with its search and its bound.
type comparedCase struct {
	*results.Ranking
	results.Case
}

// A column shows the mean of one measure beside the objective.
type column struct{ measure, heading string }

var measures = []column{
	{datasets.LateOrders, "late orders"}, {datasets.Makespan, "makespan"}, {datasets.Gap, "gap"},
	{datasets.SetupsPerBooth, "setups/booth"}, {datasets.StoragePeak, "peak storage"},
	{datasets.FlowTimeMean, "flow time"},
}

// write writes the ranking of a single case. Every measure counts trucks, so where an order may have
// several, the headings say so, as those of `dtalab schedule` do.
func (c comparedCase) write(w io.Writer, unit string, hasQuantities bool) {
	objective := c.Objective.Name
	shown := slices.DeleteFunc(slices.Clone(measures), func(col column) bool {
		_, applies := c.Standings[0].Means[col.measure]
		isGapOfAnother := col.measure == datasets.Gap && objective != datasets.Makespan
		return !applies || col.measure == objective || isGapOfAnother
	})
	rows := [][]string{{"rank", "algorithm", strings.ReplaceAll(c.Objective.Objective, "_", " "), "range"}}
	for _, col := range shown {
		rows[0] = append(rows[0], col.heading)
	}
	if j := slices.Index(rows[0], "late orders"); j >= 0 && hasQuantities {
		rows[0][j] = "late trucks"
	}
	for _, s := range c.Standings {
		row := []string{fmt.Sprint(s.Place), s.Algorithm, humanize.Mean(s.Cost.Estimate), span(s.Min, s.Max)}
		rows = append(rows, append(row, cells(shown, s.Means)...))
	}
	search, searched := c.Hindsight()
	if searched {
		row := []string{"", hindsight, humanize.Mean(search.Cost.Estimate), ""}
		rows = append(rows, append(row, cells(shown, search.Means)...))
	}
	fmt.Fprint(w, columns.Text(rows, func(j int) bool { return rows[0][j] == "algorithm" }))

	fmt.Fprintf(w, "\nMeans of %s, with times in %s.", humanize.Count(c.Instances, "seed"), unit)
	if c.Best(datasets.BoundOutcome) != nil && objective == datasets.Makespan && !c.InDoubt {
		fmt.Fprintf(w, " The gap is to the lower bound, %s, which no schedule can beat.",
			humanize.Rounded(c.Bound(), 6))
	}
	fmt.Fprintln(w)
	for _, sentence := range c.Verdict.Sentences {
		fmt.Fprintln(w, sentence)
	}
	if searched {
		fmt.Fprintf(w, "%s %s\n", hindsightMeaning, c.worthOfHindsight())
	}
}

const hindsightMeaning = "The row " + hindsight + " is no rule, but a schedule made with all orders known."

func (c comparedCase) worthOfHindsight() string {
	best := c.Standings[0]
	saving := 1 - c.Best(datasets.SearchOutcome).Cost/best.Cost.Estimate
	if !(saving >= 0.0005) {
		return "Knowing them earlier gains nothing here."
	}
	return fmt.Sprintf("It saves %.1f%% on %s.", 100*saving, best.Algorithm)
}

// writeSideBySide writes a row for each algorithm and a column for each case. The verdicts are
// on each case or, if there are several lists, on all of them: of many tests, one would succeed by chance.
func writeSideBySide(w io.Writer, cases []comparedCase, overall []results.Overall) {
	var rankings []*results.Ranking
	for _, c := range cases {
		rankings = append(rankings, c.Ranking)
	}
	const casesInATable = 4
	for part := range slices.Chunk(cases, casesInATable) {
		row := func(name string, text func(comparedCase) string) []string {
			cells := []string{name}
			for _, c := range part {
				cells = append(cells, text(c))
			}
			return cells
		}
		rows := [][]string{row("algorithm", func(c comparedCase) string { return c.Class })}
		for _, name := range results.Algorithms(rankings) {
			rows = append(rows, row(name, func(c comparedCase) string { return costOf(c.Standing(name)) }))
		}
		rows = append(rows, row(hindsight, func(c comparedCase) string { return costOf(c.Hindsight()) }),
			row("best", func(c comparedCase) string { return c.Standings[0].Algorithm }))
		isEmpty := func(row []string) bool { return strings.Join(row[1:], "") == "" }
		fmt.Fprintln(w, columns.Text(slices.DeleteFunc(rows, isEmpty), columns.First(1)))
	}
	for i, c := range cases {
		if i == 0 || c.Objective.Name != cases[i-1].Objective.Name {
			fmt.Fprintf(w, "The %s, as a mean of %s.\n", c.Objective.Label, humanize.Count(c.Instances, "seed"))
		}
		verdict := strings.TrimSuffix(strings.Join(c.Verdict.Sentences, " "), " "+results.OneListCaveat)
		if verdict != "" && overall == nil {
			fmt.Fprintf(w, "%s: %s\n", c.Class, verdict)
		}
	}
	if overall == nil {
		fmt.Fprintln(w, results.OneListCaveat)
	}
	if _, searched := cases[0].Hindsight(); searched {
		fmt.Fprintln(w, hindsightMeaning)
	}
	for _, o := range overall {
		fmt.Fprintln(w, "\n"+strings.Join(o.Lines(), "\n"))
	}
}

func writeTuned(w io.Writer, cases []comparedCase, parameters []datasets.Parameter) {
	for _, c := range cases {
		heading := "\nTuned on resampled lists:\n"
		if len(cases) > 1 {
			heading = "\nTuned for " + c.Class + ":\n"
		}
		for _, s := range c.Standings {
			var values []string
			for _, p := range parameters {
				if p.Class != c.Class || p.Algorithm != s.Algorithm || p.Source != "tuned" {
					continue
				} else if p.Choice != nil {
					values = append(values, p.Parameter+": "+*p.Choice)
				} else {
					values = append(values, p.Parameter+": "+humanize.Rounded(p.Value, 4))
				}
			}
			if values != nil {
				fmt.Fprintf(w, "%s  %s: {%s}\n", heading, s.Algorithm, strings.Join(values, ", "))
				heading = ""
			}
		}
	}
}

// cells returns the text of each column, which is empty if its mean is not known.
func cells(shown []column, means map[string]float64) []string {
	texts := make([]string, len(shown))
	for j, col := range shown {
		if value, known := means[col.measure]; known && col.measure == datasets.Gap {
			texts[j] = fmt.Sprintf("%.1f%%", 100*max(value, 0))
		} else if known {
			texts[j] = fmt.Sprintf("%.1f", value)
		}
	}
	return texts
}

func costOf(s results.Standing, ran bool) string {
	if !ran {
		return ""
	}
	return humanize.Mean(s.Cost.Estimate)
}

func span(low, high float64) string {
	if high > 0 && high < 10 {
		return fmt.Sprintf("%.3g-%.3g", low, high)
	}
	return fmt.Sprintf("%.0f-%.0f", low, high)
}

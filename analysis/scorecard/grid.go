package scorecard

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/columns"
	"dtalab/internal/humanize"
)

// This file prints the experiments that do not fit a table of mean makespans: those
// with another objective, with variants or a sweep, or with repeated tunings.

func isPlain(r *results.Ranking) bool {
	return r.Objective.Name == datasets.Makespan && r.Variant == datasets.DefaultVariant && r.Repeats == 1
}

// gridLines returns a table for each experiment, or for each of its classes.
func gridLines(rankings []*results.Ranking, sweepTable []datasets.SweepValue) (lines []string) {
	sweeps := results.Sweeps(rankings, sweepTable)
	for len(rankings) > 0 {
		first, end := rankings[0], 1
		for end < len(rankings) && rankings[end].Experiment == first.Experiment {
			end++
		}
		byClass := fitOneTable(rankings[:end])
		where := "Experiment " + first.Experiment
		if !byClass {
			where += ", class " + first.Class
			for rankings[end-1].Class != first.Class {
				end--
			}
		}
		spread := "± half its confidence interval"
		if first.Repeats > 1 {
			spread = fmt.Sprintf("over %d tunings (lowest to highest)", first.Repeats)
		}
		lines = append(lines, "", fmt.Sprintf("%s: mean %s, %s",
			where, strings.TrimPrefix(first.Objective.Label, "mean "), spread))

		i := slices.IndexFunc(sweeps, func(s results.Sweep) bool {
			return s.Experiment == first.Experiment && s.Class == first.Class
		})
		switch {
		case byClass:
			var labels [][]string
			for _, r := range rankings[:end] {
				labels = append(labels, []string{shorten(r.Class, 24)})
			}
			lines = append(lines, gridOf([]string{"class"}, labels, rankings[:end])...)
		case i >= 0:
			lines = append(lines, sweepLines(sweeps[i], rankings[:end])...)
		case end > 1:
			lines = append(lines, variantLines(rankings[:end])...)
		default:
			lines = append(lines, rankingLines(first)...)
		}
		rankings = rankings[end:]
	}
	return lines
}

// fitOneTable reports whether an experiment has more than two classes, no variants, and
// the same objective and algorithms on each class.
func fitOneTable(rankings []*results.Ranking) bool {
	first := rankings[0]
	return len(rankings) > 2 && !slices.ContainsFunc(rankings, func(r *results.Ranking) bool {
		missing := func(s results.Standing) bool {
			_, ran := first.Standing(s.Algorithm)
			return !ran
		}
		return r.Variant != datasets.DefaultVariant || r.Objective.Name != first.Objective.Name ||
			len(r.Standings) != len(first.Standings) || slices.ContainsFunc(r.Standings, missing)
	})
}

func rankingLines(r *results.Ranking) []string {
	rows := [][]string{{"algorithm", "mean", ""}}
	for _, s := range r.Standings {
		rows = append(rows, append([]string{shorten(s.Algorithm, 20)}, costCells(s)...))
	}
	return append(columns.Lines(rows, columns.First(1)), r.Verdict.Sentences...)
}

// sweepLines has a row for each point, and then for each variant that is none.
func sweepLines(sweep results.Sweep, all []*results.Ranking) []string {
	var labels [][]string
	var rankings []*results.Ranking
	for _, point := range sweep.Points {
		var texts []string
		for _, value := range point.Values {
			texts = append(texts, shorten(value.Text, 20))
		}
		labels, rankings = append(labels, texts), append(rankings, point.Ranking)
	}
	for _, r := range all {
		if r.Variant != datasets.DefaultVariant && !slices.Contains(rankings, r) {
			label := append([]string{shorten(r.Variant, 24)}, make([]string, len(sweep.Keys)-1)...)
			labels, rankings = append(labels, label), append(rankings, r)
		}
	}
	lines := gridOf(sweep.Keys, labels, rankings)
	const most = 6
	crossings := sweep.Crossings()
	if len(crossings) > most {
		crossings = slices.DeleteFunc(crossings, func(c results.Crossing) bool { return !c.Lead })
	}
	for _, c := range crossings {
		lines = append(lines, c.String())
	}
	return lines
}

func variantLines(rankings []*results.Ranking) []string {
	rankings = slices.Clone(rankings)
	name := func(r *results.Ranking) string {
		if r.Variant == datasets.DefaultVariant {
			return ""
		}
		return r.Variant
	}
	slices.SortFunc(rankings, func(a, b *results.Ranking) int {
		return humanize.CompareNaturally(name(a), name(b))
	})
	var labels [][]string
	for _, r := range rankings {
		labels = append(labels, []string{shorten(r.Variant, 24)})
	}
	return gridOf([]string{"variant"}, labels, rankings)
}

// gridOf returns a table with a row for each ranking and a column for each algorithm,
// in as many parts as it takes to fit the width.
func gridOf(header []string, labels [][]string, rankings []*results.Ranking) (lines []string) {
	var footnote []string
	start := func() (rows [][]string) {
		for _, label := range append([][]string{header}, labels...) {
			rows = append(rows, slices.Clone(label))
		}
		rows[0] = append(rows[0], "best")
		for i, r := range rankings {
			best := shorten(r.Standings[0].Algorithm, 20)
			if len(r.Verdict.Beaten) < len(r.Standings)-1 {
				best, footnote = best+"?", []string{"A ? marks a lead that the tests do not confirm."}
			}
			rows[i+1] = append(rows[i+1], best)
		}
		return rows
	}
	rows, left := start(), len(header)+1
	for _, column := range rankings[0].Standings {
		if len(rows[0]) > left && widthOf(columns.Lines(rows, columns.First(left))) > mostColumns-26 {
			lines, rows = append(append(lines, columns.Lines(rows, columns.First(left))...), ""), start()
		}
		rows[0] = append(rows[0], shorten(column.Algorithm, 20), "")
		for i, r := range rankings {
			s, _ := r.Standing(column.Algorithm)
			rows[i+1] = append(rows[i+1], costCells(s)...)
		}
	}
	if first := rankings[0]; first.List != "" && first.List == rankings[len(rankings)-1].List {
		footnote = append(footnote, results.OneListCaveat)
	}
	return slices.Concat(lines, columns.Lines(rows, columns.First(left)), footnote)
}

// costCells returns a standing's mean and its spread.
func costCells(s results.Standing) []string {
	decimals, spread := 1, ""
	if s.Cost.Estimate < 50 {
		decimals = 2
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
	if len(s.ByRepeat) > 1 {
		spread = "(" + number(slices.Min(s.ByRepeat)) + " to " + number(slices.Max(s.ByRepeat)) + ")"
	} else if !s.Cost.Withheld() {
		spread = "±" + number(s.Cost.High-s.Cost.Estimate)
	}
	return []string{number(s.Cost.Estimate), spread}
}

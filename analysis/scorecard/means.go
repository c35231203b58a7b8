package scorecard

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"dtalab/datasets"
	"dtalab/internal/columns"
)

// A block is a table of mean makespans, with a column for each experiment.
type block struct {
	experiments []string
	rows        map[entry][]datasets.Summary
}

type entry struct{ class, algorithm string }

// meanLines lists the mean makespans of some experiments.
func meanLines(summaries []datasets.Summary, scores []datasets.Score, experiments map[string]bool) []string {
	paper := map[datasets.Cell]datasets.Score{}
	for _, s := range scores {
		if s.ID == meanID {
			paper[s.Cell(*s.Algorithm)] = s
		}
	}
	byExperiment := map[string][]datasets.Summary{}
	for _, s := range summaries {
		if s.Measure == datasets.Makespan && experiments[s.Experiment] {
			byExperiment[s.Experiment] = append(byExperiment[s.Experiment], s)
		}
	}
	var lines []string
	for _, b := range blocks(byExperiment, paper) {
		if len(lines) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, fold(b.lines(paper))...)
	}
	return lines
}

// blocks sets an experiment beside earlier ones with which it shares an entry, if
// it fits there. Those with published means come first.
func blocks(byExperiment map[string][]datasets.Summary, paper map[datasets.Cell]datasets.Score) []block {
	var first, second []string
	isPublished := func(s datasets.Summary) bool { return paper[s.Cell].Published != nil }
	for _, experiment := range slices.Sorted(maps.Keys(byExperiment)) {
		if slices.ContainsFunc(byExperiment[experiment], isPublished) {
			first = append(first, experiment)
		} else {
			second = append(second, experiment)
		}
	}
	var all []block
	for _, experiment := range append(first, second...) {
		means := byExperiment[experiment]
		i := slices.IndexFunc(all, func(b block) bool {
			isShared := func(s datasets.Summary) bool { return b.rows[entry{s.Class, s.Algorithm}] != nil }
			return slices.ContainsFunc(means, isShared) && widthOf(b.with(experiment, means).lines(paper)) <= mostColumns
		})
		if i < 0 {
			i, all = len(all), append(all, block{})
		}
		all[i] = all[i].with(experiment, means)
	}
	return all
}

// with returns a block with one more column.
func (b block) with(experiment string, means []datasets.Summary) block {
	wider := block{append(slices.Clip(b.experiments), experiment), map[entry][]datasets.Summary{}}
	maps.Copy(wider.rows, b.rows)
	for _, s := range means {
		e := entry{s.Class, s.Algorithm}
		wider.rows[e] = append(slices.Clip(b.rows[e]), s)
	}
	return wider
}

// lines lays a block out, the best algorithm of each class first.
func (b block) lines(paper map[datasets.Cell]datasets.Score) []string {
	table := [][]string{{"class", "algorithm", "paper"}}
	for _, experiment := range b.experiments {
		table[0] = append(table[0], shorten(experiment, 16), "", "")
	}
	for _, e := range slices.SortedFunc(maps.Keys(b.rows), func(p, q entry) int {
		return cmp.Or(cmp.Compare(p.class, q.class), cmp.Compare(b.rows[p][0].Mean, b.rows[q][0].Mean),
			cmp.Compare(p.algorithm, q.algorithm))
	}) {
		row := make([]string, len(table[0]))
		row[0], row[1] = shorten(e.class, 16), shorten(e.algorithm, 20)
		for _, s := range b.rows[e] {
			cells := row[3+3*slices.Index(b.experiments, s.Experiment):]
			if cells[0] = fmt.Sprintf("%.1f", s.Mean); s.MeanHigh != nil {
				cells[1] = fmt.Sprintf("±%.1f", *s.MeanHigh-s.Mean)
			}
			if score, ok := paper[s.Cell]; ok {
				row[2] = fmt.Sprintf("%.1f", *score.Published)
				cells[2] = fmt.Sprintf("%+.1f%%", 100**score.Relative)
			}
		}
		table = append(table, row)
	}
	return columns.Lines(table, columns.First(2))
}

func widthOf(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, columns.Width(line))
	}
	return width
}

// fold sets the halves of a long, narrow table side by side.
func fold(lines []string) []string {
	const gap, fewRows = 6, 14
	header, rows, width := lines[0], lines[1:], widthOf(lines)
	if len(rows) <= fewRows || 2*width+gap > mostColumns {
		return lines
	}
	half := (len(rows) + 1) / 2
	folded := append([]string{header}, rows[:half]...)
	for i, right := range append([]string{header}, rows[half:]...) {
		folded[i] = fmt.Sprintf("%-*s%s", width+gap, folded[i], right)
	}
	return folded
}

// shorten cuts the middle out of a long name, as names tend to differ at their ends.
func shorten(name string, most int) string {
	runes := []rune(name)
	if len(runes) <= most {
		return name
	}
	return string(runes[:most/2]) + "…" + string(runes[len(runes)-(most-1)/2:])
}

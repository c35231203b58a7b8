package sections

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addCases writes the page of a `dtalab compare` with several cases, each of which is a class.
func (r *report) addCases(s *page.Section, cases []view) {
	usersOrder := func(v view) int {
		return slices.IndexFunc(r.Cases, func(c results.Case) bool { return c.Name == v.Class })
	}
	slices.SortStableFunc(cases, func(a, b view) int { return usersOrder(a) - usersOrder(b) })
	s.Title = "The cases side by side"
	for _, objective := range objectivesOf(cases) { // shop files may differ in theirs
		r.addSideBySide(s, where(cases, func(v view) bool { return v.objective.Name == objective.Name }))
	}
	s.Text(cases[0].parameterSource(), r.assumedArrivals(cases[0].Class))

	const mostWithFigures = 12
	for _, v := range cases {
		s := r.doc.Section("case-"+v.Class, format.Capital(v.Class))
		s.Text(v.winner())
		r.addRanking(s, v)
		if len(cases) > mostWithFigures {
			continue
		}
		from := len(s.Blocks)
		if runs := v.recordedRuns(); len(runs) > 0 {
			addGantt(s, v, runs[0], 0)
		}
		r.addEvidence(s, v)
		s.Fold(from)
	}
}

// addOverall ranks the algorithms over several order lists, if the study has any.
func (r *report) addOverall() {
	for _, o := range r.Overall {
		s, headings := r.doc.Section("overall", o.Title), mapped(o.Rows[0], format.Capital)
		objective := measureOf(o.Objective.Name, "")
		s.Add(page.Block{Lead: format.Join(fmt.Sprintf("%s has the lowest %s: %s.", o.Standings[0].Algorithm,
			objective.ofMean(), writeMean(o.Standings[0].Cost.Estimate)), format.Join(o.Verdict.Sentences...))})
		t := tables.Table{}.Names("Algorithm").Numbers("Place", headings[2], headings[3], headings[4])
		for _, row := range o.Rows[1:] {
			t.Add(r.algorithmCell(row[1]), tables.Cells(row[0], row[2], row[3], row[4])...)
		}
		pValues := mapped(o.Rows[1:], func(row []string) string { return cmp.Or(row[5], format.None) })
		addColumn(&t, o.Rows[0][5], pValues)
		s.Table(exhibit("ranking-overall", "Ranking over the lists of experiment "+o.Experiment,
			"Each list is one observation: an algorithm’s mean over its seeds there. An algorithm is "+
				"cheapest on a list if no other costs less. One that missed a list is left out."), t)
	}
}

// addSideBySide compares some cases that have one objective.
func (r *report) addSideBySide(s *page.Section, cases []view) {
	objective := cases[0].objective
	best := mapped(cases, func(v view) datasets.Outcome {
		winner := v.ranking.Standings[0]
		return datasets.Outcome{Case: v.Class, Method: winner.Algorithm, Cost: winner.Cost.Estimate}
	})
	s.Add(page.Block{Lead: whatIfSummary(best, objective) + " Each case counts with its best algorithm."})

	legend, panel := r.casesPanel(cases)
	s.Figure(exhibit("headline", format.Capital(objective.ofMean())+" in each case",
		"Less is better. A bar is the best algorithm, which is named on the right, and the dots are "+
			"the others. Those that cost over three times the longest bar are left out."), legend, panel)

	t := tables.Table{}.Prose("Case").Names("Best algorithm").Numbers(objective.heading())
	for _, o := range best {
		t.Add(cell(o.Case), r.algorithmCell(o.Method), cell(writeMean(o.Cost)))
	}
	addColumn(&t, "Against the first", changesFromFirst(best))
	var hindsight string
	addColumn(&t, withHindsight, mapped(cases, func(v view) string {
		if o := v.search(); o != nil {
			hindsight = hindsightExplained
			return writeMean(o.Cost)
		}
		return format.None
	}))
	addColumn(&t, "Lower bound", mapped(cases, func(v view) string {
		if v.bound() > 0 {
			return writeMean(v.bound())
		}
		return format.None
	}))
	s.Table(exhibit("cases", "The best algorithm in each case",
		"Means over "+cases[0].instancesInWords()+".", hindsight), t)

	labels := mapped(cases, func(v view) []string { return []string{v.Class} })
	rankings := mapped(cases, func(v view) *results.Ranking { return v.ranking })
	s.Table(folded(exhibit("cases-by-algorithm", "Every algorithm in each case",
		"The "+objective.ofMean()+", with the best in bold.", objective.inUnit())),
		costTable([]string{"Case"}, labels, rankings))
}

// casesPanel has a row for each case: a bar for its best algorithm, and a dot for each other.
func (r *report) casesPanel(cases []view) (charts.Legend, charts.Panel) {
	searchKey := hindsightKey
	searchKey.Colour, searchKey.Symbol = charts.Ink, charts.Diamond
	longest := slices.Max(mapped(cases, func(v view) float64 { return v.ranking.Standings[0].Cost.Estimate }))
	names := slices.Concat(mapped(cases, func(v view) []string { return v.names })...)
	keys := r.algorithmKeys(slices.Compact(slices.Sorted(slices.Values(names))), charts.Disc)
	var algorithms charts.Legend // those of the keys that are drawn
	chart := casesChart{Panel: charts.Panel{X: cases[0].objective.meanAxis(), RowHeight: 32}}
	for i, v := range cases {
		for place, s := range v.ranking.Standings {
			cost, colour := s.Cost.Estimate, keys.Key(s.Algorithm).Colour
			switch {
			case place == 0:
				chart.addBar(v.Class, s.Algorithm+": "+format.Rounded(cost), cost, colour)
			case cost <= 3*longest:
				chart.Marks = append(chart.Marks, charts.Point(cost, float64(i), colour, charts.Disc))
			default:
				continue
			}
			algorithms = algorithms.With(keys.Key(s.Algorithm))
		}
		if o := v.search(); o != nil {
			chart.mark(o.Cost, searchKey)
		}
		chart.markBound(v.bound())
	}
	return append(algorithms, chart.keys...), chart.Panel
}

// costTable has a row for each ranking, with its labels and then each algorithm's mean cost.
func costTable(headings []string, labels [][]string, rankings []*results.Ranking) tables.Table {
	names := results.Algorithms(rankings)
	t := tables.Table{}.Names(headings...).Numbers(names...)
	for i, ranking := range rankings {
		costs := mapped(names, func(a string) tables.Cell {
			if s, ran := ranking.Standing(a); ran {
				return costCell(s)
			}
			return cell(format.None)
		})
		t.Rows = append(t.Rows, append(tables.Cells(labels[i]...), costs...))
	}
	return t
}

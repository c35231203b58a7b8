package sections

import (
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// wilcoxonTable returns the triangle of Tables 6 and 9, and what it shows.
func (r *report) wilcoxonTable(v view) (tables.Table, string) {
	t := tables.Table{}.Names("").Numbers(v.names[:len(v.names)-1]...)
	var pairs int
	var alike []string
	for i, a := range v.names[1:] {
		cells := make([]tables.Cell, len(v.names)-1)
		for j, b := range v.names[:i+1] {
			test := v.signedRank(a, b)
			cells[j] = v.pValueCell(a, b, test.PValue)
			cells[j].Aside = paperP(published.SmallestP)
			pairs++
			if p, _ := r.AdjustedP(v.Group, a, b); !r.isSignificant(p) {
				alike = append(alike, a+" with "+b)
			}
		}
		t.Add(r.algorithmCell(a), cells...)
	}
	caption := fmt.Sprintf("The p-values of Wilcoxon’s signed-rank test on the makespans, with the "+
		"paper’s in brackets. After Holm’s correction, %d of %s differ at %s confidence",
		pairs-len(alike), format.Count(pairs, "pair"), r.confidence())
	if len(alike) > 0 {
		caption += "; not so " + format.List(alike)
	}
	return t, format.Join(caption+".", v.explainOpposed())
}

func paperP(p float64) string {
	if p == published.SmallestP {
		return fmt.Sprint("< ", p)
	}
	return format.Probability(p)
}

// pValueCell writes a p-value of the signed-rank test of two algorithms.
func (v view) pValueCell(a, b string, p float64) tables.Cell {
	if v.signedRank(a, b).OpposesMean {
		return cell(format.Probability(p) + ", opposed")
	}
	return cell(format.Probability(p))
}

// explainOpposed is a sentence for the caption of a table of the view's p-values, if one is opposed.
func (v view) explainOpposed() string {
	for _, a := range v.names {
		if slices.ContainsFunc(v.names, func(b string) bool { return v.signedRank(a, b).OpposesMean }) {
			return "“Opposed” marks a test that favours the algorithm with the higher mean: it " +
				"is better on many instances, and far worse on a few."
		}
	}
	return ""
}

// addTests adds the effect sizes and the Friedman test of a ranked view.
func (r *report) addTests(s *page.Section, v view) {
	if len(v.names) < 2 || v.instances() < 2 {
		return
	}
	r.addEffects(s, v)
	r.addCriticalDifference(s, v)
	r.addPairs(s, v)
}

func (r *report) addEffects(s *page.Section, v view) {
	best, others := v.names[0], v
	others.names = v.names[1:]
	behind := charts.Panel{
		Title: "How far behind " + best, Rows: others.rows(), Marks: []charts.Mark{charts.Guide{}},
		X: charts.Axis{Label: format.WithUnit("Difference in "+v.objective.ofMean(), v.objective.unit)},
	}
	beaten := charts.Panel{
		Title: "How often " + best + " is better", Rows: others.rows(),
		X:     charts.Axis{Label: "Share of the paired runs (%)", Include: []float64{0, 100}},
		Marks: []charts.Mark{charts.Guide{At: 50}},
	}
	var withheld string
	for i, a := range others.names {
		e, _ := v.effect(a, best)
		wins := e.Superiority.Map(func(share float64) float64 { return 100 * (1 - share) })
		behind.Rows[i].Note = format.Signed(writeMean(e.Difference.Estimate))
		beaten.Rows[i].Note = format.Tenths(wins.Estimate) + "%"
		behind.Marks = append(behind.Marks, estimateMark(e.Difference, i, r.colourOf(a)))
		beaten.Marks = append(beaten.Marks, estimateMark(wins, i, r.colourOf(a)))
		if e.Difference.Withheld() {
			withheld = withheldExplained
		}
	}
	s.Figure(exhibit("effects-"+v.fileStem(), "Effect sizes on "+v.Class,
		"Over "+v.sample()+".", r.margin(v),
		"Lines are "+r.confidence()+" intervals, and a narrow one hides behind its dot.", withheld,
		"A tie counts half."), nil, lettered(behind, beaten)...)
}

// margin tells how far apart the first two algorithms of a ranked view are.
func (r *report) margin(v view) string {
	best, next, m := v.names[0], v.names[1], v.objective
	if analysis.Tied(v.cost(next), v.cost(best)) {
		return fmt.Sprintf("%s and %s have the same %s.", best, next, m.ofMean())
	}
	text := fmt.Sprintf("%s is %s behind %s", next, m.meanAmount(v.cost(next)-v.cost(best)), best)
	if e, _ := v.effect(next, best); !e.Difference.Withheld() {
		text += fmt.Sprintf(" (%s interval %s)", r.confidence(), interval(e.Difference, writeMean))
	}
	return text + "."
}

// addCriticalDifference draws Demšar's diagram, with a row for each name so that any number fit.
func (r *report) addCriticalDifference(s *page.Section, v view) {
	if !v.isWhole() || len(r.RankTests[v.Group]) == 0 {
		return
	}
	test := r.RankTests[v.Group][0]
	v.names = v.sortedBy("rank")
	ranks := mapped(v.names, func(a string) float64 { return v.mean(a, "rank") })
	cliques := analysis.Cliques(ranks, test.CriticalDifference)
	bars, barRows := cliqueBars(cliques, ranks)
	p := charts.Panel{
		RowHeight: 20,
		Rows:      append(v.rows(), slices.Repeat([]charts.Row{{Label: "Not told apart"}}, barRows)...),
		X: charts.Axis{
			Label: "Mean rank (1 is best)", Include: []float64{1, float64(len(ranks))}, Whole: true,
		},
	}
	last := float64(len(p.Rows))
	for i, a := range v.names {
		row, colour := float64(i), r.colourOf(a)
		p.Rows[i].Note = format.Hundredths(ranks[i])
		p.Marks = append(p.Marks, charts.Across(row, 1, ranks[i], colour.Tint(), 1),
			charts.Upright(ranks[i], row, last-0.5, colour, 1),
			charts.Point(ranks[i], row, colour, charts.Disc))
	}
	critical := format.Hundredths(test.CriticalDifference)
	p.Rows = append(p.Rows, charts.Row{Label: "Critical difference", Note: critical})
	p.Marks = append(append(p.Marks, bars...), charts.Bar{
		Row: last, From: 1, To: 1 + test.CriticalDifference, Thickness: 0.25, Colour: charts.Muted,
	})

	found, joined := "no difference", "A bar joins each group that is closer than that."
	if r.isSignificant(test.PValue) {
		found = "differences"
	}
	if len(cliques) == 0 {
		joined = "Here every two do."
	}
	s.Figure(exhibit("critical-difference-"+v.fileStem(), "Critical-difference diagram on "+v.Class,
		fmt.Sprintf("Friedman’s test finds %s among the ranks (χ² = %s, %s).",
			found, format.Rounded(test.Statistic), format.PEquals(test.PValue)),
		fmt.Sprintf("Mean ranks that are more than %s apart differ by Nemenyi’s test at %s "+
			"confidence.", critical, r.confidence()), joined), nil, p)
}

// cliqueBars returns a bar for each clique of mean ranks, and the number of rows that they
// take below those of the algorithms. Bars share a row where they are clear of each other.
func cliqueBars(cliques [][]int, ranks []float64) (bars []charts.Mark, rows int) {
	overhang := float64(len(ranks)) / 200
	var ends []float64 // of the last bar in each row
	for _, clique := range cliques {
		from, to := ranks[clique[0]]-overhang, ranks[clique[len(clique)-1]]+overhang
		row := slices.IndexFunc(ends, func(end float64) bool { return end+4*overhang < from })
		if row < 0 {
			row, ends = len(ends), append(ends, 0)
		}
		ends[row] = to
		bars = append(bars, charts.Bar{
			Row: float64(len(ranks) + row), From: from, To: to, Thickness: 0.25, Colour: charts.Ink,
		})
	}
	return bars, len(ends)
}

// addPairs lists every pair, or for many algorithms each against the best.
func (r *report) addPairs(s *page.Section, v view) {
	const mostInFull = 10
	leaders, title := v.names, "Every pair"
	if len(v.names) > mostInFull {
		leaders, title = v.names[:1], "Each against the best"
	}
	t := tables.Table{}.Names("A", "B").Numbers(format.WithUnit("B − A", v.objective.unit),
		r.confidence()+" interval", "Relative", "A is better on", "p (Holm)")
	var withheld, untested string
	for i, a := range leaders {
		for _, b := range v.names[i+1:] {
			e, _ := v.effect(b, a)
			if e.Difference.Withheld() {
				withheld = withheldExplained
			}
			p, tested := r.AdjustedP(v.Group, a, b)
			test := v.pValueCell(a, b, p)
			if !tested {
				test, untested = cell(format.None), "There is no test where neither cost varies."
			}
			t.Add(r.algorithmCell(a), r.algorithmCell(b), cell(writeMean(e.Difference.Estimate)),
				cell(interval(e.Difference, writeMean)), cell(relativeChange(v.cost(a), v.cost(b))),
				cell(format.Percent(1-e.Superiority.Estimate)), test)
		}
	}
	s.Table(folded(exhibit("pairs-"+v.fileStem(), title+" on "+v.Class+": effect sizes and tests",
		"Differences of the "+v.objective.ofMean()+" over "+v.sample()+", with paired intervals.",
		"The p-values are of Wilcoxon’s signed-rank test, corrected for the number of pairs.",
		v.explainOpposed(), withheld, untested,
		results.SignedRankLimit(v.instances(), r.TestedPairs(v.Group), r.level()))), t)
}

// relativeChange writes the change from one cost to another, unless the first is 0.
func relativeChange(from, to float64) string {
	if from == 0 {
		return format.None
	}
	return format.Change(to/from - 1)
}

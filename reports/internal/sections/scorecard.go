package sections

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// ruleList gives each distinct rule of judgement a letter, so that its wording stands once.
type ruleList []string

func (l *ruleList) letter(rule string) string {
	if !slices.Contains(*l, rule) {
		*l = append(*l, rule)
	}
	return string(rune('A' + slices.Index(*l, rule)))
}

func (r *report) addScorecard() {
	s := r.doc.Section("scorecard", "The scorecard")
	var rules ruleList
	if claims := scorecard.WithRemarks(r.Scores); len(claims) > 0 {
		t := tables.Table{}.Prose("Claim").Names("Verdict").Prose("Evidence").Names("Rule")
		for _, h := range claims {
			if h.IsRemark() {
				h.Statement = "Remark, not counted: " + h.Statement
			}
			t.Add(cell(h.Statement), verdictCell(h.Verdict), cell(h.Evidence), cell(rules.letter(h.Rule)))
		}
		s.Table(exhibit("claims-evidence", "The evidence on each claim",
			"Square brackets hold "+r.confidence()+" intervals.",
			"The rules are at the end of this section."), t)
	}
	r.addDifferences(s)

	addNumbers := func(role, title string) {
		if scores := scorecard.Figures(r.Scores, role); len(scores) > 0 {
			s.Table(folded(exhibit("numbers-"+role, title,
				fmt.Sprintf("Of these %d, %v.", len(scores), tallied(scorecard.TallyOf(scores))),
				"Intervals are ours, at "+r.confidence()+" confidence.")), scoreTable(scores, &rules))
		}
	}
	addNumbers(datasets.Independent, "Every published number that is an independent check")
	addNumbers(datasets.Calibration, "Every published number of the calibration")

	t := tables.Table{}.Names("Rule").Prose("Wording")
	for _, rule := range rules {
		t.Add(cell(rules.letter(rule)), cell(rule))
	}
	if len(rules) > 0 {
		s.Table(exhibit("rules-of-judgement", "How we judge",
			"A verdict follows from its rule and the data alone."), t)
	}
}

// summaryOrder is the order in which the paper prints the statistics of an algorithm.
var summaryOrder = []string{
	"makespan_min", "makespan_q1", "makespan_median", "makespan_mean", "makespan_q3", "makespan_max",
}

func scoreTable(scores []datasets.Score, rules *ruleList) tables.Table {
	t := tables.Table{}.Prose("Number").Numbers("Paper", "Ours", "Interval", "Difference").
		Names("Verdict", "Rule")
	algorithm := func(s datasets.Score) string { return *cmp.Or(s.Algorithm, new("")) }
	slices.SortStableFunc(scores, func(a, b datasets.Score) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(algorithm(a), algorithm(b)),
			slices.Index(summaryOrder, a.ID)-slices.Index(summaryOrder, b.ID))
	})
	for _, s := range scores {
		what := tables.Cell{Text: s.Statement, Aside: s.Source}
		if s.Algorithm != nil {
			what.Text = *s.Algorithm + ": " + s.Statement
		}
		t.Add(what, cell(format.Optional(s.Published, format.Precise)),
			cell(format.Optional(s.Ours, format.Precise)),
			cell(interval(analysis.Stored(0, s.OursLow, s.OursHigh), format.Precise)),
			cell(format.Optional(s.Relative, format.Change)),
			verdictCell(s.Verdict), cell(rules.letter(s.Rule)))
	}
	return t
}

// addDifferences shows how far each of our means lies from the published one.
func (r *report) addDifferences(s *page.Section) {
	var panels []charts.Panel
	var findings []string
	add := func(title, inSentence string, scores []datasets.Score) {
		if len(scores) == 0 {
			return
		}
		panels = append(panels, r.differencePanel(title, scores))
		far := slices.MaxFunc(scores, func(a, b datasets.Score) int {
			return cmp.Compare(math.Abs(*a.Relative), math.Abs(*b.Relative))
		})
		findings = append(findings, fmt.Sprintf("In %s the farthest is %s on %s, at %s.",
			inSentence, *far.Algorithm, far.Class, format.Change(*far.Relative)))
	}
	add("Calibration: Tables 5 and 8", "the calibration", r.meanScores("comparison"))
	add("Independent: Figure 12", "the independent checks", where(r.meanScores("rules"), isIndependent))
	if len(panels) > 0 {
		s.Figure(exhibit("differences", "How far our mean makespans lie from the published ones",
			"On the dashed line the two agree.", format.Join(findings...),
			"Lines are our "+r.confidence()+" intervals; the paper’s means have a sampling error "+
				"of their own."), nil, charts.ShareScales(panels)...)
	}
}

func (r *report) differencePanel(title string, scores []datasets.Score) charts.Panel {
	p := charts.Panel{
		Title:     title,
		RowHeight: 280 / max(float64(len(scores)), 10),
		Marks:     []charts.Mark{charts.Guide{}},
		X:         charts.Axis{Label: "Our mean against the paper’s (%)", Include: []float64{-5, 5}},
	}
	for i, score := range scores {
		row := charts.Row{Label: *score.Algorithm, Note: format.Change(*score.Relative)}
		if score.Experiment != "rules" {
			row.Label += ", " + score.Class
		}
		percent := analysis.Stored(*score.Ours, score.OursLow, score.OursHigh).
			Map(func(mean float64) float64 { return 100 * (mean / *score.Published - 1) })
		p.Rows = append(p.Rows, row)
		p.Marks = append(p.Marks, estimateMark(percent, i, r.colourOf(*score.Algorithm)))
	}
	return p
}

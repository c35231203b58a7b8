package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// A factorial is a view of a group that has all 16 configurations of ATA's rules.
type factorial struct {
	view
	inPaper bool // it is the paper's own experiment
}

// label gives an exhibit the paper's number if it has one, and else the view's name.
func (f factorial) label(kind string, number int, e page.Exhibit) page.Exhibit {
	if f.inPaper {
		return numbered(kind, number, e)
	}
	e.Name += "-" + f.fileStem()
	return e
}

func (f factorial) model(name string) inputs.Model { return inputs.Model{Group: f.Group, Name: name} }

func (f factorial) terms(model string) []datasets.Term { return f.report.Terms[f.model(model)] }

// horizon returns what is taken from the cost before its logarithm.
func (f factorial) horizon() int {
	if f.objective.Name != datasets.Makespan {
		return 0
	}
	return int(f.report.NumericSetting("classes." + f.Class + ".horizon"))
}

func (f factorial) fit(model string) (analysis.ANOVA, error) {
	return results.Fit(model, results.Configurations(f.GroupRuns), f.horizon())
}

// logResponse names what the models log and blocked explain.
func (f factorial) logResponse() string {
	if f.horizon() > 0 {
		return fmt.Sprintf("ln(makespan − %d)", f.horizon())
	} else if f.objective.Name != datasets.Makespan {
		return "ln(" + f.objective.Label + ")"
	}
	return "ln(makespan − horizon)"
}

func (f factorial) add(s *page.Section) {
	f.addContributions(s)
	s.Heading("Analysis of variance")
	f.addLogModel(s)
	f.addBlockedModel(s)
	if terms := f.terms("raw"); terms != nil {
		s.Table(folded(exhibit("anova-raw-"+f.fileStem(), "ANOVA on the "+f.objective.Label+" itself",
			f.report.anovaFinding(terms), "Effects are differences of means.", f.objective.inUnit())),
			anovaTable(terms))
	}
	f.addResiduals(s, 15, "raw", "the "+f.objective.Label, f.objective.unit)
	f.addResiduals(s, 16, "log", f.logResponse(), f.objective.logUnit())
	f.addDiagnostics(s)
}

// addLogModel is Table 7.
func (f factorial) addLogModel(s *page.Section) {
	terms := f.terms("log")
	if terms == nil {
		if _, err := f.fit("log"); err != nil {
			s.Text(fmt.Sprintf("There is no ANOVA on %s: %v.", f.logResponse(), err))
		}
		return
	}
	t, caption := anovaTable(terms), f.report.anovaFinding(terms)
	caption += " A negative effect is a lower " + f.objective.Label + "."
	if f.inPaper {
		addTable7(t, terms)
		if verdicts := f.report.tallyTable7(); verdicts.Total() > 0 {
			caption += fmt.Sprintf(" The paper’s values are in brackets; of its %d sums of "+
				"squares, %v.", verdicts.Total(), tallied(verdicts))
		}
		if f.instances() != published.Instances {
			caption += fmt.Sprintf(" Sums of squares and F grow with the instances, and the paper "+
				"has %d to our %d.", published.Instances, f.instances())
		}
	}
	s.Table(f.label("Table", 7, exhibit("anova-log", "ANOVA on "+f.logResponse(), caption)), t)
}

func (f factorial) addBlockedModel(s *page.Section) {
	r, blocked, plain := f.report, f.terms("blocked"), f.terms("log")
	if blocked == nil || plain == nil {
		return
	}
	gained := where(r.significantTerms(blocked), func(term string) bool {
		return !slices.Contains(r.significantTerms(plain), term)
	})
	s.Text("All configurations run on the same instances, which that model ignores.",
		fmt.Sprintf("With the instance as a block, the residual mean square goes from %s to %s.",
			format.Rounded(plain[len(plain)-1].MeanSq), format.Rounded(blocked[len(blocked)-1].MeanSq)),
		"Terms that become significant: "+cmp.Or(format.List(gained), "none")+".")
	s.Table(exhibit("anova-blocked-"+f.fileStem(),
		"ANOVA on "+f.logResponse()+", with the instance as a block", r.anovaFinding(blocked)),
		anovaTable(blocked))
}

// significantTerms names the significant terms of the rules.
func (r *report) significantTerms(terms []datasets.Term) (names []string) {
	for _, t := range terms {
		if t.Effect != nil && t.PValue != nil && r.isSignificant(*t.PValue) {
			names = append(names, t.Term)
		}
	}
	return names
}

// anovaFinding says what an ANOVA table shows.
func (r *report) anovaFinding(terms []datasets.Term) string {
	rules, total := where(terms, func(t datasets.Term) bool { return t.Effect != nil }), 0.0
	for _, t := range rules {
		total += t.SumSq
	}
	if total == 0 {
		return "The rules make no difference."
	}
	top := slices.MaxFunc(rules, func(a, b datasets.Term) int { return cmp.Compare(a.SumSq, b.SumSq) })
	mainEffects := where(r.significantTerms(terms), func(name string) bool {
		return !strings.Contains(name, ":")
	})
	return fmt.Sprintf("%s has %s of the sum of squares that the rules explain. "+
		"Significant main effects: %s.",
		top.Term, format.Percent(top.SumSq/total), cmp.Or(format.List(mainEffects), "none"))
}

func anovaTable(terms []datasets.Term) tables.Table {
	t := tables.Table{}.Names("Term").Numbers("Df", "Sum of squares", "Mean square", "F", "p", "Effect")
	for _, term := range terms {
		decimals := 3
		if term.Model == "raw" {
			decimals = 1
		}
		effect := format.Optional(term.Effect, func(e float64) string {
			return format.Signed(format.Number(e, decimals))
		})
		t.Add(cell(term.Term), tables.Cells(
			format.Int(term.Df), format.Precise(term.SumSq), format.Precise(term.MeanSq),
			format.Optional(term.F, format.Precise), format.Optional(term.PValue, format.Probability),
			effect)...)
	}
	return t
}

// addTable7 puts the paper's values beside those of an [anovaTable]. Both are in R's order.
func addTable7(t tables.Table, terms []datasets.Term) {
	const df, sumSq, f, p = 1, 2, 4, 5 // columns
	for i, paper := range published.Table7() {
		row := t.Rows[i]
		if paper.Df != terms[i].Df {
			row[df].Aside = format.Int(paper.Df)
		}
		row[sumSq].Aside = format.Tenths(paper.SumSq)
		if paper.SumSq < 0.1 {
			row[sumSq].Aside = format.Rounded(paper.SumSq)
		}
		if paper.F != 0 {
			row[f].Aside, row[p].Aside = format.Precise(paper.F), paperP(paper.P)
		}
	}
}

// addResiduals is Figure 15 or 16.
func (f factorial) addResiduals(s *page.Section, number int, model, response, unit string) {
	fit, err := f.fit(model)
	if err != nil || f.terms(model) == nil {
		return
	}
	residual := charts.Axis{Label: format.WithUnit("Residual", unit)}
	spread := charts.Panel{
		Title: "Residuals against fitted values",
		X:     charts.Axis{Label: format.WithUnit("Fitted value", unit)}, Y: residual,
	}
	for code, residuals := range fit.Residuals {
		spread.Marks = append(spread.Marks, charts.Points{
			X: fit.Fitted[code], Y: residuals,
			Colour: palette.BuiltIn(results.Configuration(code)), Symbol: charts.Speck,
		})
	}
	spread.Marks = append(spread.Marks, charts.Guide{Level: true})
	e := exhibit("residuals-"+model, "Residuals of "+response,
		"The model assumes columns of equal height in (a), and points on the line in (b).",
		"Points on the same spot are drawn once.", f.assumptionsFinding(model))
	s.Figure(f.label("Figure", number, e), turKeys,
		lettered(spread, quantilePanel(slices.Concat(fit.Residuals...), residual))...)
}

// quantilePanel is R's qqnorm, with qqline through the quartiles.
func quantilePanel(residuals []float64, axis charts.Axis) charts.Panel {
	const normalQuartile = 0.6744897501960817
	normal, sample := analysis.NormalQQ(residuals)
	q1, q3 := analysis.Quantile(sample, 0.25), analysis.Quantile(sample, 0.75)
	ends := []float64{normal[0], normal[len(normal)-1]}
	line := mapped(ends, func(z float64) float64 { return (q1+q3)/2 + z*(q3-q1)/(2*normalQuartile) })
	return charts.Panel{
		Title: "Normal Q–Q plot",
		X:     charts.Axis{Label: "Normal quantile (standard deviations)"}, Y: axis,
		Marks: []charts.Mark{
			charts.Points{X: normal, Y: sample, Colour: charts.Ink, Symbol: charts.Speck},
			charts.Curve{X: ends, Y: line, Colour: charts.Faint, Thin: true},
		},
	}
}

// assumptionsFinding reports the tests on a model's residuals.
func (f factorial) assumptionsFinding(model string) string {
	return format.Join(
		mapped(f.report.Diagnostics[f.model(model)], func(d datasets.Diagnostic) string {
			verdict := "is not rejected"
			if f.report.isSignificant(d.PValue) {
				verdict = "is rejected"
			}
			if d.Skewness == nil {
				return fmt.Sprintf("Equal variance %s (Brown–Forsythe F = %s).",
					verdict, format.Rounded(d.Statistic))
			}
			return fmt.Sprintf("Normality %s (Jarque–Bera; skewness %s, excess kurtosis %s).",
				verdict, format.Hundredths(*d.Skewness), format.Hundredths(*d.ExcessKurtosis))
		})...)
}

func (f factorial) addDiagnostics(s *page.Section) {
	t := tables.Table{}.Names("Model").Prose("Test").Numbers("Statistic", "p", "Skewness", "Excess kurtosis")
	for _, model := range []string{"raw", "log", "blocked"} {
		for _, d := range f.report.Diagnostics[f.model(model)] {
			test := "Normality (Jarque–Bera)"
			if d.Skewness == nil {
				test = "Equal variance (Brown–Forsythe)"
			}
			t.Add(cell(model), tables.Cells(test, format.Tenths(d.Statistic),
				format.Probability(d.PValue), format.Optional(d.Skewness, format.Hundredths),
				format.Optional(d.ExcessKurtosis, format.Hundredths))...)
		}
	}
	if len(t.Rows) > 0 {
		s.Table(exhibit("diagnostics-"+f.fileStem(), "Tests of the residuals",
			"With thousands of runs these tests detect departures too small to matter, so compare "+
				"the statistics between the models.",
			"A normal distribution has skewness and excess kurtosis 0."), t)
	}
}

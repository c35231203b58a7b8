package scorecard

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
)

// paperHorizon is the 420 of ln(makespan − 420). Every group here has the paper's class.
const paperHorizon = 420

// hasANOVA reports whether the log model could be fitted and tested.
func (g *group) hasANOVA() bool { return len(g.terms) > 0 && g.terms[0].PValue != nil }

func (g *group) term(name string) datasets.Term {
	return g.terms[slices.IndexFunc(g.terms, func(t datasets.Term) bool { return t.Term == name })]
}

// explained is the sum of squares of the 15 terms together.
func (g *group) explained() (sum float64) {
	for _, t := range g.terms[:len(g.terms)-1] {
		sum += t.SumSq
	}
	return sum
}

// helps reports whether a rule shortens the makespan significantly.
func (g *group) helps(rule string) bool {
	t := g.term(rule)
	return *t.Effect < 0 && g.isSignificant(*t.PValue)
}

func (g *group) describe(name string) string {
	t, p := g.term(name), fmt.Sprintf("p < %g", published.SmallestP)
	if *t.PValue >= published.SmallestP {
		p = fmt.Sprintf("p = %.2g", *t.PValue)
	}
	share := 0.0
	if t.SumSq > 0 {
		share = t.SumSq / g.explained()
	}
	return fmt.Sprintf("%s has effect %.3f, %s, %.2f%% of the explained sum of squares",
		name, *t.Effect, p, 100*share)
}

const turRule = "In the ANOVA on ln(makespan − 420): reproduced if TUR shortens the makespan " +
	"significantly and its sum of squares exceeds those of the other 14 terms together; " +
	"partly if it is only the largest."

func turLarge(g *group, _ []string) (string, string) {
	if !g.hasANOVA() {
		return "", ""
	}
	tur := g.term("TUR").SumSq
	isLarger := func(t datasets.Term) bool { return t.SumSq > tur }
	largest := !slices.ContainsFunc(g.terms[:len(g.terms)-1], isLarger)
	return verdict(g.helps("TUR") && 2*tur > g.explained(), g.helps("TUR") && largest), g.describe("TUR")
}

const imbDOCRule = "In the ANOVA on ln(makespan − 420): reproduced if IMB and DOC each shorten the " +
	"makespan significantly; partly if one does."

func imbDOCSignificant(g *group, _ []string) (string, string) {
	if !g.hasANOVA() {
		return "", ""
	}
	return verdict(g.helps("IMB") && g.helps("DOC"), g.helps("IMB") || g.helps("DOC")),
		g.describe("IMB") + "; " + g.describe("DOC")
}

const cfvRule = "In the ANOVA on ln(makespan − 420): reproduced if CFV is not significant; " +
	"partly if it is, but has the smallest sum of squares of the four rules."

func cfvNotSignificant(g *group, _ []string) (string, string) {
	if !g.hasANOVA() {
		return "", ""
	}
	cfv := g.term("CFV")
	smallest := cfv.SumSq < min(g.term("TUR").SumSq, g.term("DOC").SumSq, g.term("IMB").SumSq)
	return verdict(!g.isSignificant(*cfv.PValue), smallest), g.describe("CFV")
}

const termRule = "Ours is scaled to 1000 instances. Reproduced if the term is significant in neither " +
	"study, or in both with the same sign (the paper's follows from Figure 12's medians) and an effect " +
	"within 25% of the paper's; partly if only the size differs more."

// sumsOfSquares compares the log ANOVA with Table 7.
func (g *group) sumsOfSquares() []datasets.Score {
	if !g.hasANOVA() || !g.has(configurations()...) {
		return nil
	}
	var logs, paperLogs [][]float64
	for code, makespans := range results.Configurations(g.GroupRuns) {
		ours, _ := analysis.LogExcess(makespans, paperHorizon) // the ANOVA exists, so this cannot fail
		theirs, _ := analysis.LogExcess([]float64{published.Figure12()[code].Median}, paperHorizon)
		logs, paperLogs = append(logs, ours), append(paperLogs, theirs)
	}
	var rows []datasets.Score
	for _, paper := range published.Table7() {
		t := g.term(paper.Name)
		row := g.figure("sum_sq_"+paper.Name, "Table 7", datasets.Independent,
			"Sum of squares of "+paper.Name, paper.SumSq)
		if t.Effect == nil {
			row.Statement = "Residual sum of squares"
			basis := fmt.Sprintf("scaled from %d degrees of freedom to the paper's %d", t.Df, paper.Df)
			rows = append(rows, judgeNumber(row, t.MeanSq*float64(paper.Df), nil, basis))
			continue
		}
		effect, _ := analysis.MeanInterval(termEffects(logs, paper.Name), g.confidence) // nor can this
		row = withOurs(row, sumOfSquares(*t.Effect), sumOfSquaresInterval(effect))
		paperSign := termEffects(paperLogs, paper.Name)[0]
		paperEffect := math.Copysign(math.Sqrt(paper.SumSq/sumOfSquares(1)), paperSign)
		ours, theirs, ratio := g.isSignificant(*t.PValue), g.isSignificant(paper.P), *t.Effect/paperEffect
		neither, sameSign := !ours && !theirs, ours && theirs && ratio > 0
		sameSize := math.Abs(ratio-1) <= 0.25
		row.Rule, row.Verdict = termRule, verdict(neither || sameSign && sameSize, sameSign)
		inPaper := "it is not significant"
		if theirs {
			inPaper = fmt.Sprintf("its effect is %.3f", paperEffect)
		}
		row.Evidence = g.describe(paper.Name) + "; in the paper " + inPaper
		rows = append(rows, row)
	}
	return rows
}

// termEffects returns a term's effect on each instance, from the responses of the 16 configurations.
func termEffects(responses [][]float64, term string) []float64 {
	effects := make([]float64, len(responses[0]))
	for code, column := range responses {
		weight := 1.0 / 8
		for digit, rule := range results.Rules() {
			if strings.Contains(term, rule) && code&(8>>digit) == 0 {
				weight = -weight
			}
		}
		for i, y := range column {
			effects[i] += float64(weight * y)
		}
	}
	return effects
}

// sumOfSquares is that of an effect in the paper's 16 × 1000 runs: N·effect²/4.
func sumOfSquares(effect float64) float64 { return 4 * published.Instances * effect * effect }

func sumOfSquaresInterval(effect analysis.Interval) *analysis.Interval {
	nearest, farthest := max(effect.Low, -effect.High, 0), max(effect.High, -effect.Low)
	return &analysis.Interval{Low: sumOfSquares(nearest), High: sumOfSquares(farthest)}
}

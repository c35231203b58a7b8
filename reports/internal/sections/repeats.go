package sections

import (
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addTuningNoise asks whether the effects of the rules are the tuner's luck.
func (r *report) addTuningNoise(s *page.Section) {
	s.Heading("Is it the tuner’s luck?")
	s.Text("The paper tuned each configuration once. A lucky or unlucky tuning shifts all of a " +
		"configuration’s runs together, so the ANOVA takes it for an effect of the rules, and no " +
		"number of instances can tell the two apart.")
	if len(r.Noise) == 0 {
		s.Text("This study also tunes each configuration once. To repeat the tuning with several " +
			"seeds, and see here which effects survive, run:")
		s.Add(page.Block{Command: "make study    # or: dtalab run -c study.yaml"})
	}
	// With more than the 16 configurations, the experiment gets a section of its own.
	g := inputs.Base("noise", "hom")
	if r.Noise[g] == nil || len(r.RunsOf(g).Algorithms) != 16 {
		return
	}
	r.shown[g] = true
	r.addOptionalParts(s, r.ranked(r.RunsOf(g)))
	t := tables.Table{}.Prose("Claim").Numbers("Reproduced", "Partly", "Not")
	for _, h := range r.claimsOf(g.Experiment) {
		counts := scorecard.TallyOf(h.Repeats)
		t.Add(cell(h.Statement), mapped(verdicts, func(verdict string) tables.Cell {
			return cell(format.Int(counts[verdict]))
		})...)
	}
	if len(t.Rows) > 0 {
		s.Table(exhibit("claims-by-tuning", "The claims, judged anew after each tuning",
			"The number of tunings with each verdict."), t)
	}
}

// addRepeats shows how the results move from one tuning to the next.
func (r *report) addRepeats(s *page.Section, v view) {
	tunings := v.ranking.Repeats
	if tunings < 2 {
		return
	}
	v.names = v.Algorithms
	p := charts.Panel{Rows: v.rows(), RowHeight: 20, X: v.objective.meanAxis()}
	ranges := make([]float64, len(v.names))
	for i, a := range v.names {
		means, row, colour := v.standing(a).ByRepeat, float64(i), r.colourOf(a)
		low, high := slices.Min(means), slices.Max(means)
		ranges[i], p.Rows[i].Note = high-low, writeMean(high-low)
		p.Marks = append(p.Marks,
			charts.Bar{Row: row, From: low, To: high, Thickness: 0.4, Colour: colour.Tint()},
			charts.Points{
				X: means, Y: slices.Repeat([]float64{row}, tunings), Colour: colour, Symbol: charts.Tick,
			})
	}
	widest := slices.Index(ranges, slices.Max(ranges))
	title := format.Capital(v.objective.ofMean()) + " after each of " + format.Count(tunings, "tuning")
	s.Figure(exhibit("repeats-"+v.fileStem(), title,
		"Each tick is one tuning, judged on the same instances, and the numbers are the ranges.",
		fmt.Sprintf("The widest is %s, for %s.", v.objective.meanAmount(ranges[widest]), v.names[widest])), nil, p)
	if effects := r.Noise[v.Group]; effects != nil {
		r.addRepeatedEffects(s, v, effects)
	}
}

// addRepeatedEffects shows which terms of the ANOVA hold over several tunings.
func (r *report) addRepeatedEffects(s *page.Section, v view, effects []datasets.RepeatedEffect) {
	p := charts.Panel{
		RowHeight: 20, Marks: []charts.Mark{charts.Guide{}},
		X: charts.Axis{Label: format.WithUnit("Effect", v.objective.logUnit())},
	}
	t := tables.Table{}.Names("Term").Numbers("Effect", r.confidence()+" interval", "SD between tunings",
		"p (Holm)", "Survives")
	write := func(v float64) string { return format.Signed(format.Number(v, 3)) }
	var surviving []string
	for i, e := range effects {
		estimate := analysis.Stored(e.Effect, e.EffectLow, e.EffectHigh)
		mark, survives := estimateMark(estimate, i, charts.Ink), tables.Cell{Text: "yes", Strong: true}
		if e.Survives != nil && *e.Survives {
			surviving = append(surviving, e.Term)
		} else {
			mark.Symbol, survives = charts.Ring, cell("no")
		}
		p.Rows = append(p.Rows, charts.Row{Label: e.Term, Note: write(e.Effect)})
		p.Marks = append(p.Marks, mark)
		t.Add(cell(e.Term), cell(write(e.Effect)), cell(interval(estimate, write)),
			cell(format.Number(e.SD, 3)), cell(format.Optional(e.PHolm, format.Probability)), survives)
	}
	finding := fmt.Sprintf("Each of %s counts as one observation. After Holm’s correction, "+
		"%d of %d terms differ from 0",
		format.Count(effects[0].Repeats, "tuning"), len(surviving), len(effects))
	if len(surviving) > 0 {
		finding += " (" + format.List(surviving) + ")"
	}
	finding += fmt.Sprintf("; the ANOVA of the first tuning alone finds %d significant.",
		len(r.significantTerms(factorial{view: v}.terms("log"))))
	if effects[0].Repeats < 5 {
		finding += " With so few tunings, even a large effect can fail the test."
	}
	s.Figure(exhibit("survivors-"+v.fileStem(), "Which effects survive a new tuning", finding),
		charts.Legend{
			{Label: "Survives", Colour: charts.Ink, Symbol: charts.Disc},
			{Label: "Not told from luck", Colour: charts.Ink, Symbol: charts.Ring},
		}, p)
	s.Table(folded(exhibit("survivors-"+v.fileStem(), "The effects over repeated tunings",
		"Student’s t intervals and tests, over the tunings.")), t)
}

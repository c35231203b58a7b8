package results

import (
	"errors"

	"dtalab/analysis"
	"dtalab/datasets"
)

// RepeatedEffects returns the noise table from the anova table.
//
// One tuning of each configuration leaves the tuner's luck in every effect, and
// more instances do not average it out. So each repeat of the tuning counts as
// one observation of a term's effect. An effect is a signed mean over 16 separate
// tunings, so it is close to normal, and Student's test and interval suit it.
func RepeatedEffects(terms []datasets.Term, confidence float64) ([]datasets.RepeatedEffect, error) {
	var all []datasets.RepeatedEffect
	for len(terms) > 0 {
		first, end := terms[0], 1
		for end < len(terms) && terms[end].Experiment == first.Experiment &&
			terms[end].Class == first.Class && terms[end].Variant == first.Variant {
			end++
		}
		rows, err := testRepeats(terms[:end], confidence)
		if err != nil {
			return nil, err
		}
		all, terms = append(all, rows...), terms[end:]
	}
	return all, nil
}

// testRepeats tests the terms of groups that differ only in their repeat.
func testRepeats(terms []datasets.Term, confidence float64) ([]datasets.RepeatedEffect, error) {
	var names []string
	effects := map[string][]float64{}
	for _, t := range terms {
		if t.Model == logModel && t.Effect != nil {
			if effects[t.Term] == nil {
				names = append(names, t.Term)
			}
			effects[t.Term] = append(effects[t.Term], *t.Effect)
		}
	}
	var rows []datasets.RepeatedEffect
	var tested []int // the rows that have a p-value
	var p []float64
	for _, name := range names {
		s := analysis.Summarise(effects[name])
		row := datasets.RepeatedEffect{
			Experiment: terms[0].Experiment, Class: terms[0].Class, Variant: terms[0].Variant,
			Term: name, Repeats: s.N, Effect: s.Mean, SD: s.SD,
		}
		switch test, interval, err := analysis.Student(effects[name], confidence); {
		case errors.Is(err, analysis.ErrTooFew): // the tuning was not repeated
			return nil, nil
		case err == nil:
			row.EffectLow, row.EffectHigh = interval.Ends()
			row.PValue = &test.P
			tested, p = append(tested, len(rows)), append(p, test.P)
		case !errors.Is(err, analysis.ErrNoVariance):
			return nil, err
		}
		rows = append(rows, row)
	}
	for i, adjusted := range analysis.Holm(p) {
		rows[tested[i]].PHolm, rows[tested[i]].Survives = &adjusted, new(adjusted < 1-confidence)
	}
	return rows, nil
}

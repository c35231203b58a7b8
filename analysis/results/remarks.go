package results

import (
	"fmt"
	"maps"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
	"dtalab/internal/humanize"
)

// RemarkInputs returns the files that [Remarks] reads.
func RemarkInputs() []string { return []string{datasets.Runs.File(), datasets.Parameters.File()} }

// Remarks returns what a reader should know before trusting a study's rankings, as
// notes that are not yet numbered.
func Remarks(src datasets.Source) ([]datasets.Note, error) {
	var notes []datasets.Note
	err := datasets.ScanGroups(src, nil, func(groups []*datasets.GroupRuns) error {
		if i := slices.IndexFunc(groups, isSetByArrivals); i >= 0 {
			notes = append(notes, datasets.Note{Topic: datasets.ObjectiveNote, Text: arrivalsRemark(groups[i])})
		}
		if text := sameVariantsRemark(groups); text != "" {
			notes = append(notes, datasets.Note{Topic: datasets.ObjectiveNote, Text: text})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	parameters, err := datasets.Parameters.Read(src)
	for _, text := range edgeRemarks(parameters) {
		notes = append(notes, datasets.Note{Topic: datasets.TuningNote, Text: text})
	}
	return notes, err
}

// isSetByArrivals reports whether a group is judged by the makespan, while at least half
// of its algorithms end within 2% of the last release. They then differ in little else.
func isSetByArrivals(g *datasets.GroupRuns) bool {
	if g.Objective.Name != datasets.Makespan {
		return false
	}
	lastRelease, prompt := analysis.Mean(g.LastReleases), 0
	for _, makespans := range g.Costs() {
		if analysis.Mean(makespans) < 1.02*lastRelease {
			prompt++
		}
	}
	return 2*prompt >= len(g.Algorithms)
}

func arrivalsRemark(g *datasets.GroupRuns) string {
	return fmt.Sprintf("In %s, the last arrivals set the makespan: the shop keeps up with the "+
		"orders, so the makespan hardly tells the algorithms apart. A better objective is flow_time "+
		"or setups; choose it with --objective.", describe(g.Group))
}

// sameVariantsRemark names the first two variants of a class that cost the same in every
// run, or returns "". The default counts only beside a single variant, since one point
// of a sweep usually is the default.
func sameVariantsRemark(groups []*datasets.GroupRuns) string {
	groups = slices.DeleteFunc(slices.Clone(groups), func(g *datasets.GroupRuns) bool { return g.Repeat > 1 })
	for i, a := range groups {
		for _, b := range groups[i+1:] {
			isDefault := a.Variant == datasets.DefaultVariant || b.Variant == datasets.DefaultVariant
			if (!isDefault || len(groups) == 2) && sameCosts(a, b) {
				return fmt.Sprintf("In experiment %s, class %s, the variants %s and %s have the same %s "+
					"in every run. What differs between them may have no effect, or another key may override it.",
					a.Experiment, a.Class, a.Variant, b.Variant, a.Objective.Label)
			}
		}
	}
	return ""
}

func sameCosts(a, b *datasets.GroupRuns) bool {
	return slices.EqualFunc(slices.Concat(a.Costs()...), slices.Concat(b.Costs()...), analysis.Tied)
}

// edgeRemarks names the parameters that tunings left at an end of their range. An end
// of 0 is left out, as it only means that a rule is switched off.
func edgeRemarks(parameters []datasets.Parameter) (remarks []string) {
	algorithms, tunings := map[string][]string{}, map[string]int{}
	for _, p := range parameters {
		end, edge := "upper", p.Max
		if p.Value-p.Min < p.Max-p.Value {
			end, edge = "lower", p.Min
		}
		if !p.AtEdge || edge == 0 {
			continue
		}
		where := fmt.Sprintf("%s ended at the %s end of its range, %g,", p.Parameter, end, edge)
		if tunings[where]++; !slices.Contains(algorithms[where], p.Algorithm) {
			algorithms[where] = append(algorithms[where], p.Algorithm)
		}
	}
	for _, where := range slices.Sorted(maps.Keys(algorithms)) {
		names := algorithms[where]
		if len(names) > 4 {
			names = append(names[:3], humanize.Count(len(names)-3, "other algorithm"))
		}
		remarks = append(remarks, fmt.Sprintf("The parameter %s in %s of %s.",
			where, humanize.Count(tunings[where], "tuning"), list(names)))
	}
	return remarks
}

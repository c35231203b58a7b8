// Package sections writes the content of a report: its sentences, figures and tables.
// [Study], [Trace], [Schedule] and [WhatIf] each return one kind of page.
//
// Every number and verdict comes from the tables. A part of a study that is the
// paper's is shown as the paper shows it, with the paper's numbers beside ours.
// Any other part gets a general section, which assumes nothing about it.
package sections

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

// A report is the page of a study in the making.
type report struct {
	*inputs.Study
	doc     *page.Document
	colours palette.Algorithms

	shown map[datasets.Group]bool // in full, so that they need no general section
}

// Study returns the report of a study.
func Study(s *inputs.Study) *page.Document {
	var names []string
	for _, g := range s.Groups {
		names = append(names, g.Algorithms...)
	}
	r := &report{s, &page.Document{}, palette.OfAlgorithms(names), map[datasets.Group]bool{}}
	if s.Paper.IsQuick() {
		r.doc.Notices = []string{"This is a quick run, on a small budget. Its results are rough: " +
			"do not quote them. Run without --quick for the full study."}
	}
	if len(s.Scores) > 0 && s.Paper.IsRaced() {
		r.doc.Notices = append(r.doc.Notices, "Parameters were tuned by dtalab’s race, and not by the "+
			"paper’s evolution strategy, so the tuned results do not follow the paper’s method.")
	}
	if len(s.Scores) > 0 {
		r.addReplication()
	} else {
		r.addOwnStudy()
	}
	addNotes(r.doc, s.Notes)
	r.addSettings()
	return r.doc
}

// addReplication writes the page of a study that repeats some of the paper.
func (r *report) addReplication() {
	r.doc.Kicker = "A replication"
	r.doc.Title = "An Ant-Based Algorithm for the Dynamic Task Allocation Problem"
	r.doc.Subtitle = "The paper is by Ghizzioli, Nouyan, Birattari and Dorigo " +
		"(TR/IRIDIA/2004-16). It asks how to send trucks to painting booths as they arrive, when " +
		"each change of colour costs time. This page repeats its experiments with a new " +
		"implementation, dtalab, in " + r.size() + "."
	r.addVerdict()
	r.addScorecard()
	if len(r.Colony) > 0 { // a study that was cut down to some experiments has none
		r.addModel()
	}
	r.addExamples()
	r.addDesign()
	r.addComparison("hom")
	r.addRules()
	r.addComparison("het")
	secondary := []string{"beyond", "examples", "noise", readings, "retuned", "rules"}
	isMain := func(v view) bool { return !slices.Contains(secondary, v.Experiment) }
	r.addBreakdowns(where(r.experimentViews(), isMain))
	r.addTuning()
	r.addReadings()
	r.addExperiments()
	r.addOverall()
}

// size says how many runs the study has.
func (r *report) size() string {
	runs := 0
	for _, g := range r.Groups {
		runs += len(g.Algorithms) * len(g.Costs()[0])
	}
	return format.Count(runs, "simulated run")
}

// experimentViews returns a ranked view of each experiment on each of its classes. It is
// of the default variant, or else of the first.
func (r *report) experimentViews() []view {
	var views []view
	for _, g := range r.Groups {
		last := len(views) - 1
		if last >= 0 && views[last].Experiment == g.Experiment && views[last].Class == g.Class {
			continue
		}
		views = append(views, r.ranked(cmp.Or(r.RunsOf(inputs.Base(g.Experiment, g.Class)), g)))
	}
	slices.SortStableFunc(views, func(a, b view) int { return homFirst(a.Group, b.Group) })
	return views
}

// homFirst orders groups by experiment, and within one as the paper does.
func homFirst(a, b datasets.Group) int {
	place := func(g datasets.Group) int {
		if g.Class == "hom" {
			return 0
		}
		return 1
	}
	return cmp.Or(cmp.Compare(a.Experiment, b.Experiment), place(a)-place(b))
}

// level returns the level of intervals and tests, such as 0.95.
func (r *report) level() float64 { return r.NumericSetting("analysis.confidence") }

// confidence writes that level, such as "95%".
func (r *report) confidence() string { return fmt.Sprintf("%.4g%%", 100*r.level()) }

func (r *report) isSignificant(p float64) bool { return p < 1-r.level() }

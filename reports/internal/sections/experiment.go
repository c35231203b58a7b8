package sections

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
)

const (
	aboutBound = "No schedule can do better than the lower bound, even one that knows every " +
		"truck in advance. The bound may not be reachable, so the gap to it is the most that a " +
		"better algorithm could gain."
	aboutBatch = "BATCH is ours, and is not in the paper. It is central: one dispatcher sees the " +
		"whole storage and every booth, whereas the paper’s algorithms are decentralised, and " +
		"each booth bids for itself. Like them, it never sees a future truck."
)

// addExperiments gives a general section to each experiment that has not been shown.
func (r *report) addExperiments() {
	views := where(r.experimentViews(), func(v view) bool { return !r.shown[v.Group] })
	for len(views) > 0 {
		classes := where(views, func(v view) bool { return v.Experiment == views[0].Experiment })
		r.addExperiment(classes)
		views = views[len(classes):]
	}
}

// addExperiment takes a view of one experiment on each of its classes.
func (r *report) addExperiment(views []view) {
	name := views[0].Experiment
	s := r.doc.Section(name, "Experiment "+quoted(name))
	isBeyond := name == "beyond" && views[0].has("BATCH") && views[0].hasBound()
	if isBeyond {
		s.Title = "Beyond the paper: how close to the bound?"
		r.addGaps(s, views)
	}
	for _, v := range views {
		s.Heading("Class " + v.Class)
		s.Text(v.winner(), v.parameterSource())
		r.addRanking(s, v)
		from := len(s.Blocks)
		r.addEvidence(s, v)
		if isBeyond { // its figure of the gaps tells the story
			s.Fold(from)
		}
		r.addOptionalParts(s, v)
	}
}

func (v view) parameterSource() string {
	// An algorithm may say otherwise than its experiment.
	exceptions := where(v.names, func(a string) bool {
		return v.report.Setting("algorithms."+a+".tuned") == strconv.FormatBool(!v.isTuned())
	})
	switch {
	case v.isTuned() && len(exceptions) > 0:
		return "Parameters are given for " + format.List(exceptions) +
			", and otherwise tuned, on other instances than these."
	case v.isTuned():
		return "Parameters are tuned, on other instances than these."
	case len(exceptions) > 0:
		return "Parameters are tuned for " + format.List(exceptions) +
			", on other instances than these, and otherwise taken as given."
	}
	return "Parameters are taken as given; tuning them for this shop may change the order."
}

// addEvidence shows the spread of a ranked view's runs, and the tests on them.
func (r *report) addEvidence(s *page.Section, v view) {
	second, explained := v.measureBoxes("Makespan", datasets.Makespan), boxesExplained
	if v.hasBound() {
		second = v.gapBoxes("Gap to the lower bound")
	} else if v.objective.Name == datasets.Makespan {
		second, explained = v.rankPanel(), format.Join(boxesExplained, ranksExplained)
	}
	s.Figure(exhibit("boxes-"+v.fileStem(), "All runs on "+v.Class,
		v.costFinding(), v.setupsAndStorageFinding(), explained),
		nil, lettered(v.costBoxes(), second, v.setupBoxes(), v.storageBoxes())...)
	s.Table(folded(exhibit(v.objective.Name+"-"+v.fileStem(),
		"Quartiles of the "+v.objective.Label+" on "+v.Class,
		"Over "+v.sample()+".", v.objective.inUnit())), v.quartileTable())
	r.addTests(s, v)
	if results.Configurations(v.GroupRuns) != nil {
		factorial{view: v}.add(s)
	}
}

// addOptionalParts adds what any experiment may have: a sweep, variants, repeats, recorded runs.
func (r *report) addOptionalParts(s *page.Section, v view) {
	if v.sweep != nil {
		s.Heading("The sweep on " + v.Class)
		s.Text(v.finding())
		r.addSweep(s, v)
	}
	r.addVariants(s, v)
	r.addRepeats(s, v)
	if len(v.recordedRuns()) > 0 {
		s.Heading("Schedules on " + v.Class)
		r.addSchedules(s, v)
	}
}

// addGaps shows how far each algorithm ends above the lower bound, on each class.
func (r *report) addGaps(s *page.Section, views []view) {
	s.Text("The paper never asks how good its winner is.", aboutBound)
	s.Text(aboutBatch)
	if views[0].has("GREEDY") {
		s.Text("GREEDY is not in the paper either. It is", strings.ToLower(ideas["GREEDY"]))
	}
	mostRows := slices.Max(mapped(views, func(v view) int { return len(v.names) }))
	var findings []string
	panels := mapped(where(views, view.hasBound), func(v view) charts.Panel {
		p := v.gapBoxes("Class " + v.Class)
		p.RowHeight = 30 * float64(mostRows) / float64(len(v.names))
		for i, a := range v.names {
			p.Rows[i].Note = format.Percent(v.meanGap(a))
		}
		if closest := v.sortedBy("gap"); len(closest) > 1 {
			findings = append(findings, fmt.Sprintf("On %s, %s is closest to the bound and %s next.",
				v.Class, closest[0], closest[1]))
		}
		return p
	})
	s.Figure(exhibit("gap-to-bound", "Gap to the lower bound", format.Join(findings...),
		"The numbers are the mean gaps.", boxesExplained), nil, charts.ShareScales(panels)...)
}

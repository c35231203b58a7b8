package sections

import (
	"cmp"
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/humanize"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
)

// A view is some of a group's algorithms, in the order in which they are shown.
// Their cost is their value of the group's objective.
type view struct {
	*datasets.GroupRuns
	report    *report
	names     []string
	time      inputs.TimeScale
	objective measure
	compared  results.Case // empty but in the study of `dtalab compare`

	// These two take in all repeats of the tuning, where the rest is of one.
	ranking *results.Ranking
	sweep   *results.Sweep // nil unless the experiment has one
}

func (r *report) viewOf(g *datasets.GroupRuns, names []string) view {
	time := r.TimeScale(g)
	v := view{GroupRuns: g, report: r, names: names, time: time, ranking: r.Ranking(g.Group)}
	v.objective = v.measure(g.Objective.Name)
	if i := slices.IndexFunc(r.Cases, func(c results.Case) bool { return c.Name == g.Class }); i >= 0 {
		v.compared = r.Cases[i]
	}
	for i, s := range r.Sweeps {
		if s.Experiment == g.Experiment && s.Class == g.Class {
			v.sweep = &r.Sweeps[i]
		}
	}
	return v
}

// ranked returns a view of all of a group's algorithms, the best first.
func (r *report) ranked(g *datasets.GroupRuns) view { return r.viewOf(g, g.Algorithms).ranked() }

// ranked puts the best first. Setups, and then the flow time, break a tie.
func (v view) ranked() view {
	v.names = v.sortedBy(v.objective.Name, datasets.SetupsPerBooth, datasets.FlowTimeMean)
	return v
}

// paperView returns a view of the algorithms that the paper has results for: those among
// names that ran with the paper's settings. It reports whether there are any.
func (r *report) paperView(g datasets.Group, names []string) (view, bool) {
	runs := r.RunsOf(g)
	if runs == nil || runs.Objective.Name != datasets.Makespan {
		return view{}, false
	}
	names = where(names, func(a string) bool {
		return slices.Contains(runs.Algorithms, a) && r.Paper.HasCell(g.Cell(a))
	})
	return r.viewOf(runs, names), len(names) > 0
}

// paperComparison returns a view of the paper's comparison on a class.
func (r *report) paperComparison(class string) (view, bool) {
	return r.paperView(inputs.Base("comparison", class), published.Algorithms(class))
}

// isWhole reports whether the view has all of its group's algorithms.
func (v view) isWhole() bool { return len(v.names) == len(v.Algorithms) }

func (v view) has(names ...string) bool {
	return !slices.ContainsFunc(names, func(a string) bool { return !slices.Contains(v.names, a) })
}

// fileStem begins or ends the names of the view's files.
func (v view) fileStem() string {
	if v.Variant != datasets.DefaultVariant {
		return v.Experiment + "-" + v.Class + "-" + v.Variant
	}
	return v.Experiment + "-" + v.Class
}

func (v view) instances() int { return len(v.Costs()[0]) }

// sample says what the view's means are taken over, such as "100 instances".
func (v view) sample() string {
	if v.ranking.Repeats > 1 {
		return fmt.Sprintf("%s (with the first of %d tunings)", v.instancesInWords(), v.ranking.Repeats)
	}
	return v.instancesInWords()
}

func (v view) instancesInWords() string {
	if instances := v.report.Instances[v.Class]; len(instances) > 0 && instances[0].Mix == "list" {
		return format.Count(v.instances(), "run") + " of the order list"
	}
	return format.Count(v.instances(), "instance")
}

func (v view) isTuned() bool {
	return v.report.Setting("experiments."+v.Experiment+".parameters") == "tuned"
}

// measure returns a measure in the words of the view's shop. Every measure counts trucks, so where an
// order has several, those are what is late.
func (v view) measure(name string) measure {
	m := measureOf(name, v.time.Unit)
	hasQuantities := func(run *inputs.Run) bool { return run.HasQuantities }
	if m.Name == datasets.LateOrders && slices.ContainsFunc(v.recordedRuns(), hasQuantities) {
		m.Label = "number of late trucks"
	}
	return m
}

func (v view) summary(algorithm, measure string) datasets.Summary {
	return v.report.Summary(v.Cell(algorithm), measure)
}

func (v view) mean(algorithm, measure string) float64 { return v.summary(algorithm, measure).Mean }

// cost returns an algorithm's mean of the objective.
func (v view) cost(algorithm string) float64 { return v.mean(algorithm, v.objective.Name) }

func (v view) standing(algorithm string) results.Standing {
	s, _ := v.ranking.Standing(algorithm)
	return s
}

// search returns the outcome of the search with hindsight, or nil.
func (v view) search() *datasets.Outcome { return v.compared.Best(datasets.SearchOutcome) }

// sortedBy returns the names by their means of some measures, the lowest first.
func (v view) sortedBy(measures ...string) []string {
	return slices.SortedStableFunc(slices.Values(v.names), func(a, b string) int {
		order := func(measure string) int { return analysis.Order(v.mean(a, measure), v.mean(b, measure)) }
		return cmp.Or(mapped(measures, order)...)
	})
}

func (v view) effect(a, b string) (analysis.Effect, bool) { return v.report.Effect(v.Group, a, b) }

func (v view) signedRank(a, b string) datasets.SignedRank { return v.report.SignedRank(v.Group, a, b) }

// columns returns each algorithm's values of a measure, by instance.
func (v view) columns(measure string) [][]float64 {
	return mapped(v.names, func(a string) []float64 { return v.Column(measure, a) })
}

// ranks returns each algorithm's rank among those of the view, by instance.
func (v view) ranks() [][]float64 {
	ranks, _ := analysis.RanksWithin(v.columns(v.objective.Name)) // the columns have one length
	return ranks
}

// hasBound reports whether the objective is the makespan, with a lower bound on each instance.
func (v view) hasBound() bool {
	return v.objective.Name == datasets.Makespan && v.LowerBounds != nil
}

// bound returns a mean cost that no schedule can beat, which is 0 if no other is known.
func (v view) bound() float64 {
	if v.hasBound() {
		return analysis.Mean(v.LowerBounds)
	}
	return v.compared.Bound()
}

// gaps returns the fraction by which an algorithm's makespan exceeds the bound, by instance.
func (v view) gaps(algorithm string) []float64 {
	return results.Gaps(v.GroupRuns)[slices.Index(v.Algorithms, algorithm)]
}

func (v view) meanGap(algorithm string) float64 { return analysis.Mean(v.gaps(algorithm)) }

// recordedRuns returns the first run of each algorithm, if it was recorded and has trucks.
func (v view) recordedRuns() []*inputs.Run {
	runs := mapped(v.names, func(a string) *inputs.Run { return v.report.Runs[v.Cell(a)] })
	return where(runs, func(run *inputs.Run) bool { return run != nil })
}

// siblings returns the groups of the view's experiment and class, its own among them.
func (v view) siblings() []*datasets.GroupRuns {
	return where(v.report.Groups, func(g *datasets.GroupRuns) bool {
		return g.Experiment == v.Experiment && g.Class == v.Class
	})
}

// variants returns the first repeat of each variant that the user wrote, in the order
// of their names. That leaves out the default one and the points of a sweep.
func (v view) variants() []*datasets.GroupRuns {
	variants := where(v.siblings(), func(g *datasets.GroupRuns) bool {
		isPoint := func(p results.Point) bool { return p.Variant == g.Variant }
		return g.Variant != datasets.DefaultVariant && g.Repeat == 1 &&
			(v.sweep == nil || !slices.ContainsFunc(v.sweep.Points, isPoint))
	})
	slices.SortFunc(variants, func(a, b *datasets.GroupRuns) int {
		return humanize.CompareNaturally(a.Variant, b.Variant)
	})
	return variants
}

// rows returns a row of a panel for each algorithm.
func (v view) rows() []charts.Row {
	return mapped(v.names, func(a string) charts.Row { return charts.Row{Label: a} })
}

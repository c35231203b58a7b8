package sections

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"dtalab/analysis/published"
	"dtalab/datasets"
	"dtalab/internal/humanize"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// addOwnStudy writes the page of a study that repeats nothing of the paper.
func (r *report) addOwnStudy() {
	views := r.experimentViews()
	r.doc.Kicker, r.doc.Title = "dtalab", question(views)
	meanings := mapped(objectivesOf(views), func(m measure) string { return m.Meaning })
	r.doc.Subtitle = format.Join("Trucks are sent to painting booths as they arrive, and each "+
		"change of colour costs time.", format.Join(meanings...),
		"This page rests on "+r.size()+".")
	r.addOverall()
	s := r.doc.Section("ranking", "Ranking")
	switch {
	case len(views) == 1:
		r.addOnlyExperiment(s, views[0])
	case len(r.Cases) > 0:
		r.addCases(s, views)
	default:
		s.Add(page.Block{List: mapped(views, func(v view) page.Item {
			head := fmt.Sprintf("Experiment %s, class %s.", v.Experiment, v.Class)
			return page.Item{Head: head, Text: v.finding()}
		})})
		addOverview(s, views)
		r.addExperiments()
	}
	r.addBreakdowns(views)
	r.addTuning()
	if len(r.Colony) > 0 {
		r.addColony(r.doc.Section("model", "The threshold model"))
	}
	s = r.doc.Section("design", "Shops and algorithms")
	r.addShops(s)
	r.addGlossary(s, r.algorithmNames())
}

// objectivesOf returns the distinct objectives of some views.
func objectivesOf(views []view) (objectives []measure) {
	for _, v := range views {
		if !slices.ContainsFunc(objectives, func(m measure) bool { return m.Name == v.objective.Name }) {
			objectives = append(objectives, v.objective)
		}
	}
	return objectives
}

// question returns the title of a page with some views.
func question(views []view) string {
	switch objectives := objectivesOf(views); {
	case len(objectives) != 1:
		return "Which algorithm is best?"
	case objectives[0].Name == datasets.Makespan:
		return "Which algorithm finishes the painting first?"
	default:
		return "Which algorithm gives the lowest " + objectives[0].Label + "?"
	}
}

// addOnlyExperiment writes the page of `dtalab compare`.
func (r *report) addOnlyExperiment(s *page.Section, v view) {
	s.Add(page.Block{Lead: v.finding()})
	if v.sweep != nil {
		s.Title = "The sweep"
		r.addSweep(s, v)
		s = r.doc.Section("default", "The class as it is written")
		s.Text(v.winner())
	}
	r.addRanking(s, v)
	addOverview(s, []view{v})
	s.Text(v.hindsightFinding())
	s.Text(v.parameterSource(), r.assumedArrivals(v.Class))
	if len(v.recordedRuns()) > 0 {
		r.addSchedules(r.doc.Section("schedules", "Schedules"), v)
	}
	s = r.doc.Section("evidence", "Spread and significance")
	r.addEvidence(s, v)
	r.addVariants(s, v)
	r.addRepeats(s, v)
}

// addOverview draws the mean cost of each algorithm, with a panel for each view.
func addOverview(s *page.Section, views []view) {
	const mostPanels = 8
	var cut, bound string
	if len(views) > mostPanels {
		views, cut = views[:mostPanels], fmt.Sprintf("The first %d of the list.", mostPanels)
	}
	var legend charts.Legend
	panels := mapped(views, func(v view) charts.Panel {
		bars := mapped(v.names, v.meanBar)
		if o := v.search(); o != nil {
			bars = append(bars, meanBar{label: withHindsight, colour: hindsightKey.Colour, cost: o.Cost})
			legend = legend.With(hindsightKey)
		}
		p := v.barPanel("", bars, len(bars))
		if len(views) > 1 {
			p.Title = v.Experiment + ", " + v.Class
		}
		if v.bound() > 0 {
			if legend = legend.With(boundKey); len(v.report.Notes.About(datasets.DoubtNote)) == 0 {
				bound = aboutBound
			}
		}
		if v.ranking.Repeats > 1 {
			legend = legend.With(repeatKey)
		}
		return p
	})
	title := "Mean costs"
	if objectives := objectivesOf(views); len(objectives) == 1 {
		title = format.Capital(objectives[0].ofMean())
	}
	s.Figure(exhibit("headline", title, cut, "Less is better.", bound), legend, panels...)
}

// addShops describes each class by the instances that were drawn from it.
func (r *report) addShops(s *page.Section) {
	classes := slices.SortedFunc(maps.Keys(r.Instances), humanize.CompareNaturally)
	t := tables.Table{}.Names("Class").Numbers("Instances", "Trucks", "Colours", "Booths")
	caption := "What the algorithms were given."
	for _, class := range classes {
		rangeOf := func(count func(datasets.Instance) int) tables.Cell {
			counts := mapped(r.Instances[class], count)
			return cell(format.Range(float64(slices.Min(counts)), float64(slices.Max(counts)), format.Amount))
		}
		t.Add(cell(class), cell(format.Int(len(r.Instances[class]))),
			rangeOf(func(in datasets.Instance) int { return in.Tasks }),
			rangeOf(func(in datasets.Instance) int { return in.Colours }),
			rangeOf(func(in datasets.Instance) int { return in.Booths }))
		if file := r.Setting("classes." + class + ".orders.file"); file != "" {
			sentence := format.Join("Each instance of the order list "+file+" has the same orders, and "+
				"other random numbers.", r.assumedArrivals(class))
			if !strings.Contains(caption, sentence) { // the cases of a comparison share their list
				caption += " " + sentence
			}
		}
	}
	setting := func(key string) []string {
		return mapped(classes, func(class string) string {
			return cmp.Or(r.Setting("classes."+class+"."+key), format.None)
		})
	}
	addColumn(&t, "Queue", setting("queue"))
	addColumn(&t, "Setup time", setting("setup"))
	s.Table(exhibit("classes", "The shops", caption), t)
}

// assumedArrivals is a sentence for an order list whose own times were not used.
func (r *report) assumedArrivals(class string) string {
	rate, err := strconv.ParseFloat(r.Setting("classes."+class+".orders.rate"), 64)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("The arrivals are assumed: the trucks come in the order of the list, "+
		"%.4g in a step.", rate)
}

// algorithmNames returns all the algorithms that ran, sorted.
func (r *report) algorithmNames() []string { return slices.Sorted(maps.Keys(r.colours)) }

// algorithm returns a row of the table algorithms, and reports whether there is one.
func (r *report) algorithm(name string) (datasets.Algorithm, bool) {
	for _, a := range r.Algorithms {
		if a.Algorithm == name {
			return a, true
		}
	}
	return datasets.Algorithm{}, false
}

// isUsers reports whether a user's program registered an algorithm.
func (r *report) isUsers(name string) bool {
	a, known := r.algorithm(name)
	return known && !a.BuiltIn
}

// addGlossary describes some algorithms to a reader who has not met them.
func (r *report) addGlossary(s *page.Section, names []string) {
	t := tables.Table{}.Names("Algorithm", "From").Prose("Idea")
	for _, name := range names {
		a, _ := r.algorithm(name)
		from := "dtalab"
		if r.isUsers(name) {
			from = "this study"
		} else if slices.Contains(published.Algorithms("het"), name) || palette.Family(name) != name {
			from = "the paper"
		}
		if idea := cmp.Or(ideas[name], a.Description); idea != "" {
			t.Add(r.algorithmCell(name), cell(from), cell(idea))
		}
	}
	if len(t.Rows) > 0 {
		s.Table(exhibit("algorithms", "The algorithms of this study",
			"The paper is “An Ant-Based Algorithm for the Dynamic Task Allocation Problem” "+
				"(Ghizzioli, Nouyan, Birattari and Dorigo, 2004)."), t)
	}
	if slices.Contains(names, "BATCH") {
		s.Text(aboutBatch)
	}
}

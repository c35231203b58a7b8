package sections

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addDesign is §6.1: the classes and the algorithms.
func (r *report) addDesign() {
	s := r.doc.Section("design", "Shops and algorithms")
	classes := where(paperClassNames, func(class string) bool {
		return r.Paper.HasClass(class) && len(r.Instances[class]) > 0
	})
	if len(classes) == 0 {
		r.addShops(s)
		r.addGlossary(s, r.algorithmNames())
		return
	}
	s.Text("An instance is one working day of one shop, drawn at random from a class.",
		"A step is what the paper calls a minute.")
	s.Table(numbered("Table", 2, exhibit("classes", "The classes of instances",
		"Times are in steps. Our values for absence, the number of colours and the probability "+
			"of a switch are measured on the instances that we drew.")), r.table2(classes))
	for _, class := range classes {
		r.addColourCounts(s, class)
	}
	isComparison := func(g *datasets.GroupRuns) bool { return g.Experiment == "comparison" }
	if !slices.ContainsFunc(r.Groups, isComparison) {
		r.addGlossary(s, r.algorithmNames())
		return
	}
	s.Table(numbered("Table", 3,
		exhibit("algorithms", "The algorithms", "Each keeps its colour in every figure.")), r.table3())
	r.addGlossary(s, where(r.algorithmNames(), r.isUsers))
}

func (r *report) table2(classes []string) tables.Table {
	t := tables.Table{}.Prose("")
	for _, class := range classes {
		t = t.Numbers(class, "Paper")
	}
	ours := mapped(classes, r.table2Column)
	for _, fact := range published.Table2() {
		var cells []tables.Cell
		paper := map[string]string{"hom": fact.Hom, "het": fact.Het}
		for i, class := range classes {
			cells = append(cells, cell(ours[i][fact.Name]), cell(paper[class]))
		}
		t.Add(cell(fact.Name), cells...)
	}
	return t
}

// table2Column returns our side of Table 2, by the names of its lines.
func (r *report) table2Column(class string) map[string]string {
	setting := func(key string) string { return r.Setting("classes." + class + "." + key) }
	subsets, booths := 0, 0.0
	for ; setting(fmt.Sprint("booths.", subsets+1, ".count")) != ""; subsets++ {
		booths += r.NumericSetting(fmt.Sprint("classes.", class, ".booths.", subsets+1, ".count"))
	}
	var present, colours, switches float64
	for _, in := range r.Instances[class] {
		present, colours = present+float64(in.Booths), colours+float64(in.Colours)
		if in.Mix == "switch" {
			switches++
		}
	}
	n := float64(len(r.Instances[class]))
	return map[string]string{
		"Subsets of booths":      format.Int(subsets),
		"Booths, at most":        format.Rounded(booths),
		"Probability of absence": format.Number(1-present/n/booths, 3),
		"Queue length":           setting("queue"),
		"Process time":           strings.ReplaceAll(setting("booths.1.process_time"), ", ", " or "),
		"Setup time":             setting("setup"),
		"Horizon":                setting("horizon"),
		"Trucks":                 setting("tasks"),
		"Colours, on average":    format.Hundredths(colours / n),

		"Share of the colours that are frequent": setting("mix.frequent"),
		"Odds of frequent to rare":               setting("mix.ratio"),
		"Step of the switch":                     setting("mix.switch_at"),
		"Probability of a switch":                format.Number(switches/n, 3),
	}
}

// addColourCounts is Figure 7 or 8.
func (r *report) addColourCounts(s *page.Section, class string) {
	counts := mapped(r.Instances[class], func(in datasets.Instance) float64 { return float64(in.Colours) })
	shares := map[float64]float64{}
	for _, n := range counts {
		shares[n] += 100 / float64(len(counts))
	}
	x, summary := slices.Sorted(maps.Keys(shares)), analysis.Summarise(counts)
	e := exhibit("colours-"+class, "Number of colours on "+class,
		fmt.Sprintf("From %g to %g colours in %s, with a mean of %.2f.",
			summary.Min, summary.Max, format.Count(summary.N, "instance"), summary.Mean),
		"We know only the mean of the paper’s distribution; the shape is our reading.")
	s.Figure(numbered("Figure", paperClasses[class].colours, e), nil, charts.Panel{
		Height: 120,
		X:      charts.Axis{Label: "Colours in an instance", Include: []float64{2, 20}, Whole: true},
		Y:      charts.Axis{Label: "Instances (%)"},
		Marks: []charts.Mark{charts.Columns{
			X: x, Y: mapped(x, func(n float64) float64 { return shares[n] }), Colour: charts.Faint,
		}},
	})
}

// ideas describe the paper's algorithms and our two rivals, at more length than the
// table algorithms does.
var ideas = map[string]string{
	"MBA": "A market (Morley). Booths bid more for a truck of their last colour, and less the " +
		"longer it would wait.",
	"ABA": "Thresholds (Campos et al.). The booth with the best mix of a low threshold and a " +
		"short wait wins.",
	"R-WASP": "Thresholds (Cicirello and Smith). Each booth bids by chance, and a contest " +
		"favours short queues.",
	"ATA":     "The paper’s own: R-WASP with four new rules, TUR, CFV, DOC and IMB.",
	"LOCUST":  "The baseline, which learns nothing. The booth that would finish the truck first takes it.",
	"ATAc":    "ATA with DPS, a rule that makes a booth less willing to bid for colours at which it is slow.",
	"R-WASPc": "R-WASP with DPS.",
	"ABAc":    "ABA with DPS.",
	"GREEDY": "The rule that a practitioner would try first: the shortest open queue that ends " +
		"in the truck’s colour, or else the shortest open queue.",
	"BATCH": "A central dispatcher, which gives booths to colours by their load and speed.",
}

func (r *report) table3() tables.Table {
	t := tables.Table{}.Names("Algorithm").Prose("Idea").Names("Runs on", "Paper")
	list := func(classes []string) tables.Cell {
		return cell(cmp.Or(strings.Join(classes, ", "), format.None))
	}
	for _, a := range published.Algorithms("het") {
		ours := where(paperClassNames, func(class string) bool {
			return r.RunsOf(inputs.Base("comparison", class)).Column(datasets.Makespan, a) != nil
		})
		theirs := where(paperClassNames, func(class string) bool {
			return slices.Contains(published.Algorithms(class), a)
		})
		t.Add(r.algorithmCell(a), cell(ideas[a]), list(ours), list(theirs))
	}
	return t
}

package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
)

// A paperClass is how the paper presents one of its classes.
type paperClass struct {
	title                            string
	summary, tests                   int // the numbers of its tables
	colours, makespans, setupStorage int // and of its figures
}

var (
	paperClassNames = []string{"hom", "het"}
	paperClasses    = map[string]paperClass{
		"hom": {"Identical booths (hom)", 5, 6, 7, 9, 10},
		"het": {"Fast and slow booths (het)", 8, 9, 8, 17, 18},
	}
)

// addComparison is §6.2.1 or §6.2.2.
func (r *report) addComparison(class string) {
	v, ok := r.paperComparison(class)
	if !ok {
		return
	}
	r.shown[v.Group] = v.isWhole()
	paper, parameters := paperClasses[class], "the parameters that the paper found"
	if v.isTuned() {
		parameters = "parameters from our own tuning"
	}
	s := r.doc.Section(class, paper.title)
	s.Text(fmt.Sprintf("Each algorithm runs on the same %s, with %s.", v.sample(), parameters),
		v.orderBesidePaper())
	s.Table(numbered("Table", paper.summary, exhibit("makespan-"+class, "Makespan on "+class,
		paperInBrackets, r.agreement(v))), v.quartilesBesidePaper())

	legend, panels := v.makespansAndRanks(32)
	s.Figure(numbered("Figure", paper.makespans, exhibit("makespan-"+class,
		"Makespan and rank on "+class, v.costFinding(), boxesExplained, ranksExplained)),
		legend, panels...)
	if len(v.names) > 1 {
		t, caption := r.wilcoxonTable(v)
		s.Table(numbered("Table", paper.tests,
			exhibit("wilcoxon-"+class, "Paired tests on "+class, caption)), t)
	}

	caption := v.setupsAndStorageFinding()
	if class == "hom" && v.has("ATA") {
		caption += fmt.Sprintf(" For ATA the paper gives %g setups and %g trucks; we find %s and %s.",
			published.SetupsPerBooth, published.StoragePeak,
			format.Rounded(v.mean("ATA", datasets.SetupsPerBooth)),
			format.Rounded(v.mean("ATA", datasets.StoragePeak)))
	}
	s.Figure(numbered("Figure", paper.setupStorage,
		exhibit("setups-storage-"+class, "Setups and storage on "+class, caption)),
		nil, lettered(v.setupBoxes(), v.storageBoxes())...)
	r.addDPS(s, v)
	if !v.isWhole() {
		return
	}
	if len(v.names) > 1 && v.instances() > 1 {
		s.Heading("How large are the differences?")
		s.Text("With many instances even a small difference is significant.",
			"The paper stops at the tests; these figures add the sizes.")
	}
	r.addTests(s, v.ranked())
	r.addOptionalParts(s, v.ranked())
}

// orderBesidePaper sets our order of the algorithms beside the paper's.
func (v view) orderBesidePaper() string {
	if len(v.names) == 1 {
		return ""
	}
	theirs := slices.SortedFunc(slices.Values(v.names), func(a, b string) int {
		p, _ := published.Makespan(v.Class, a)
		q, _ := published.Makespan(v.Class, b)
		return cmp.Compare(p.Mean, q.Mean)
	})
	ours := v.ranked().names
	text := "From the shortest mean makespan to the longest, the order is " + strings.Join(ours, ", ")
	if slices.Equal(ours, theirs) {
		return text + ", as in the paper."
	}
	return text + ". In the paper it is " + strings.Join(theirs, ", ") + "."
}

// addDPS is Figure 19.
func (r *report) addDPS(s *page.Section, v view) {
	var panels []charts.Panel
	var findings []string
	means := charts.Panel{
		Title: "On average", RowHeight: 50, X: charts.Axis{Label: "Mean of the steps saved"},
		Marks: []charts.Mark{charts.Guide{}},
	}
	for _, without := range []string{"ABA", "R-WASP", "ATA"} {
		with := without + "c"
		if !v.has(without, with) {
			continue
		}
		saved := slices.Clone(v.Column(datasets.Makespan, without))
		for i, makespan := range v.Column(datasets.Makespan, with) {
			saved[i] -= makespan
		}
		slices.Sort(saved)
		x, colour := sequence(1, 1, len(saved)), r.colourOf(with)
		panels = append(panels, charts.Panel{
			Title: without + " − " + with, Height: 150,
			X: charts.Axis{Label: "Instances, sorted by the difference", Whole: true},
			Y: charts.Axis{Label: "Steps saved by DPS"},
			Marks: []charts.Mark{
				charts.Band{X: x, Low: make([]float64, len(x)), High: saved, Colour: colour},
				charts.Guide{Level: true}, charts.Curve{X: x, Y: saved, Colour: colour.Shade()},
			},
		})
		mean := analysis.Stored(analysis.Mean(saved), nil, nil)
		if e, ok := v.effect(without, with); ok {
			mean = e.Difference
		}
		means.Marks = append(means.Marks, estimateMark(mean, len(means.Rows), colour))
		means.Rows = append(means.Rows, charts.Row{Label: with, Note: format.Tenths(mean.Estimate)})
		helped := where(saved, func(steps float64) bool { return steps > 0 })
		findings = append(findings, without+" on "+format.Percent(float64(len(helped))/float64(len(saved))))
	}
	if len(panels) == 0 {
		return
	}
	s.Figure(numbered("Figure", 19, exhibit("dps", "What DPS saves",
		"The makespan without DPS minus that with it, instance by instance.",
		"Above zero, DPS helps: it helps "+format.List(findings)+" of the instances.")),
		nil, lettered(append(charts.ShareScales(panels), means)...)...)
}

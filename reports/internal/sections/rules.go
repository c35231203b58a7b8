package sections

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

var turKeys = charts.Legend{
	{Label: "With TUR", Colour: palette.BuiltIn("ATA"), Symbol: charts.Block},
	{Label: "Without TUR", Colour: palette.BuiltIn("R-WASP"), Symbol: charts.Block},
}

var rulesExplained = []page.Item{
	{Head: "TUR.", Text: "A booth learns the colour at the end of its queue, and not the colour in hand."},
	{Head: "CFV.", Text: "A booth’s force in the contest counts the setup that the truck would need."},
	{Head: "DOC.", Text: "The contest favours short queues more strongly."},
	{Head: "IMB.", Text: "An idle booth that refuses a truck lowers its threshold for that colour."},
}

// addRules is the second half of §6.2.1.
func (r *report) addRules() {
	all := mapped(published.Figure12(), func(s published.Summary) string { return s.Algorithm })
	v, _ := r.paperView(inputs.Base("rules", "hom"), all)
	if !v.has(all...) {
		return
	}
	r.shown[v.Group] = v.isWhole()
	s := r.doc.Section("rules", "What each of ATA’s rules is worth")
	s.Text("ATA is R-WASP with four rules.",
		"We tune each of their 16 combinations and run it on the same "+v.sample()+".",
		"As in the paper’s Figure 11, four digits tell which rules are on, so 0000 is R-WASP and "+
			"1111 is ATA:")
	s.Add(page.Block{List: rulesExplained})

	rangeOf := func(prefix string) string {
		means := mapped(where(all, func(a string) bool { return strings.HasPrefix(a, prefix) }), v.cost)
		return format.Range(slices.Min(means), slices.Max(means), format.Tenths)
	}
	legend, panels := v.makespansAndRanks(27)
	s.Figure(numbered("Figure", 12, exhibit("configurations",
		"Makespan and rank of the 16 configurations",
		fmt.Sprintf("With TUR the mean makespans run from %s steps, and without it from %s.",
			rangeOf("ATA-1"), rangeOf("ATA-0")), v.costFinding(), ranksExplained)),
		slices.Concat(turKeys, legend), panels...)
	table := numbered("Figure", 12, exhibit("configurations", "Makespan of the 16 configurations",
		paperInBrackets, r.agreement(v)))
	table.Number += ", its table"
	s.Table(table, v.quartilesBesidePaper())

	factorial{view: v, inPaper: true}.add(s)
	if v.isWhole() {
		if v.instances() > 1 {
			s.Heading("Which configurations differ?")
			r.addCriticalDifference(s, v.ranked())
			r.addPairs(s, v.ranked())
		}
		r.addOptionalParts(s, v.ranked())
	}
	r.addTuningNoise(s)
}

// meansByRule returns each instance's mean cost over the eight configurations without
// a rule, and over the eight with it, both sorted. The first rule is a code's highest bit.
func (f factorial) meansByRule(rule int) (off, on []float64) {
	off, on = make([]float64, f.instances()), make([]float64, f.instances())
	for code, column := range results.Configurations(f.GroupRuns) {
		means := off
		if code&(0b1000>>rule) != 0 {
			means = on
		}
		for instance, cost := range column {
			means[instance] += cost / 8
		}
	}
	slices.Sort(off)
	slices.Sort(on)
	return off, on
}

// addContributions is Figures 13 and 14.
func (f factorial) addContributions(s *page.Section) {
	onKey := charts.Key{Label: "Rule on", Colour: charts.Ink, Pattern: 1}
	offKey := charts.Key{Label: "Rule off", Colour: palette.Series(5), Pattern: 2}
	var panels []charts.Panel
	var findings []string
	for i, rule := range results.Rules() {
		off, on := f.meansByRule(i)
		x := sequence(1, 1, f.instances())
		panels = append(panels, charts.Panel{
			Title: rule,
			X:     charts.Axis{Label: "Instances, ranked by " + f.objective.Label, Whole: true},
			Y:     f.objective.meanAxis(),
			Marks: []charts.Mark{onKey.Curve(x, on), offKey.Curve(x, off)},
		})
		change := format.Signed(writeMean(analysis.Mean(on) - analysis.Mean(off)))
		findings = append(findings, format.Join(rule, "changes it by", change, f.objective.unit))
	}
	panels = charts.ShareScales(panels)
	for i := 0; i < len(panels); i += 2 {
		rules := results.Rules()[i : i+2]
		e := exhibit("rules-"+strings.Join(rules, "-"), "The contribution of "+format.List(rules),
			"Each instance’s "+f.objective.Label+", averaged over the eight configurations with a rule "+
				"and the eight without, and sorted.", "On average "+format.List(findings[i:i+2])+".")
		s.Figure(f.label("Figure", 13+i/2, e), charts.Legend{onKey, offKey}, lettered(panels[i:i+2]...)...)
	}
}

package sections

import (
	"cmp"
	"fmt"
	"math"

	"dtalab/analysis"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

func (r *report) describeVariant(experiment, variant string) string {
	return cmp.Or(r.Setting("experiments."+experiment+".variants."+variant+".description"), variant)
}

// addVariants shows how each variant of an experiment moves each algorithm's mean.
func (r *report) addVariants(s *page.Section, v view) {
	variants := v.variants()
	if len(variants) == 0 {
		return
	}
	p := charts.Panel{RowHeight: 46, X: charts.Axis{Label: "Change in the " + v.objective.ofMean() + " (%)"}}
	t := tables.Table{}.Prose("Variant").Numbers(v.names...)
	t.Add(cell("as it stands"), tables.Cells(mapped(mapped(v.names, v.cost), writeMean)...)...)
	legend := r.algorithmKeys(v.names, charts.Block)
	largest, finding := 0.0, "No variant changes any mean."
	for i, g := range variants {
		row, cells := charts.Row{Label: r.describeVariant(v.Experiment, g.Variant)}, []tables.Cell{}
		if i%2 == 0 {
			p.Marks = append(p.Marks, charts.Stripe{Row: float64(i)})
		}
		largestInRow, slots := 0.0, float64(len(v.names))
		for j, a := range v.names {
			mean, change := r.Summary(g.Cell(a), v.objective.Name).Mean, 0.0
			cells = append(cells, cell(writeMean(mean)))
			if base := v.cost(a); base > 0 && !analysis.Tied(mean, base) {
				change = mean/base - 1
				cells[j].Aside = format.Change(change)
			}
			if math.Abs(change) > largestInRow {
				largestInRow = math.Abs(change)
				row.Note = a + " " + format.Signed(format.Number(100*change, 0)) + "%"
			}
			if largestInRow > largest {
				largest = largestInRow
				finding = fmt.Sprintf("The largest change is %s, for %s with %s.",
					format.Change(change), a, quoted(row.Label))
			}
			p.Marks = append(p.Marks, charts.Bar{
				Row: float64(i) + 0.8*((float64(j)+0.5)/slots-0.5), To: 100 * change,
				Thickness: 0.72 / slots, Colour: legend[j].Colour,
			})
		}
		p.Rows = append(p.Rows, row)
		t.Add(cell(row.Label), cells...)
	}
	p.Marks = append(p.Marks, charts.Guide{})
	name, noun := "variants-"+v.fileStem(), "variant"
	if v.Experiment == readings {
		noun = "reading"
	}
	s.Figure(exhibit(name, "How each "+noun+" moves the results on "+v.Class,
		"A bar for each algorithm, in the order of the legend; the one that moves most is named "+
			"on the right.", finding), legend, p)
	s.Table(folded(exhibit(name, format.Capital(v.objective.ofMean())+" under each "+noun+" on "+v.Class,
		"Over "+v.sample()+", with the change in brackets.", v.objective.inUnit())), t)
}

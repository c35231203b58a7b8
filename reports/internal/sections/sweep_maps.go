package sections

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"dtalab/analysis/results"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
)

// A sweepMap draws a sweep as tiles on the grid of two of its keys.
type sweepMap struct {
	view
	across, down int // indices of the keys
}

func (m sweepMap) add(s *page.Section) {
	m.addValues(s)
	m.addGaps(s)
	m.addWinners(s)
}

// panel draws some points of the sweep, each as the tile that a function gives it.
func (m sweepMap) panel(g subgrid, tileAt func(results.Point) charts.Tile) charts.Panel {
	columns := mapped(valuesOf(m.sweep.Points, m.across), textOf)
	rows := mapped(valuesOf(m.sweep.Points, m.down), textOf)
	slices.Reverse(rows) // values rise upwards, as on any axis
	panel := charts.Panel{
		Title:     sentenceCase(g.title),
		X:         charts.Axis{Label: m.keyHeading(m.sweep.Keys[m.across]), Names: columns},
		Y:         charts.Axis{Label: m.keyHeading(m.sweep.Keys[m.down])},
		Rows:      mapped(rows, func(text string) charts.Row { return charts.Row{Label: text} }),
		RowHeight: max(120/float64(len(rows)), 16),
	}
	for _, p := range g.points {
		tile := tileAt(p)
		tile.X = slices.Index(columns, p.Values[m.across].Text)
		tile.Row = slices.Index(rows, p.Values[m.down].Text)
		panel.Marks = append(panel.Marks, tile)
	}
	return panel
}

// addWinners colours the grid by the best algorithm at each point.
func (m sweepMap) addWinners(s *page.Section) {
	winners := slices.Compact(slices.Sorted(slices.Values(mapped(m.sweep.Points, winnerAt))))
	if len(winners) == 1 && len(where(m.sweep.Points, isConfirmed)) == len(m.sweep.Points) {
		return // all tiles would be the same, and the text has said so
	}
	legend := m.report.algorithmKeys(winners, charts.Block)
	grids, note := m.subgrids(mostSweepPanels, m.across, m.down)
	panels := mapped(grids, func(g subgrid) charts.Panel {
		return m.panel(g, func(p results.Point) charts.Tile {
			key := legend.Key(winnerAt(p))
			if !isConfirmed(p) {
				return charts.Tile{Colour: key.Colour.Mix(charts.White, 0.55), Label: key.Label + "?"}
			}
			return charts.Tile{Colour: key.Colour, Label: key.Label}
		})
	})
	s.Figure(exhibit("winners-"+m.fileStem(), "The best algorithm at each point on "+m.Class,
		"By the "+m.objective.ofMean()+".", "A pale tile with a question mark is a lead that is not "+
			"confirmed.", confirmedExplained, note), legend, panels...)
}

// A quantity is a number that some algorithms have at each point of a sweep.
type quantity struct {
	name       string
	algorithms []string
	at         func(p results.Point, algorithm string) float64
	write      func(float64) string
	signed     bool // 0 is the middle of its colours
}

func costAt(p results.Point, algorithm string) float64 {
	s, _ := p.Standing(algorithm)
	return s.Cost.Estimate
}

func (m sweepMap) addValues(s *page.Section) {
	e := exhibit("values-"+m.fileStem(), format.Capital(m.objective.ofMean())+" over the sweep on "+m.Class,
		m.objective.inUnit(), "Less is better, and paler.")
	m.addQuantity(s, e, quantity{
		name:       format.WithUnit(m.objective.ofMean(), m.objective.unit),
		algorithms: m.names, at: costAt, write: format.Rounded,
	})
}

// addGaps maps how far the other algorithms lie from the baseline. A single algorithm is
// set against itself in the experiment as it stands.
func (m sweepMap) addGaps(s *page.Section) {
	gap := quantity{algorithms: m.names, write: format.Change, signed: true}
	baseline := "the experiment as it stands"
	baseAt := func(results.Point) float64 { return m.standing(m.names[0]).Cost.Estimate }
	if len(m.names) > 1 {
		baseline = m.baseline()
		baseAt = func(p results.Point) float64 { return costAt(p, baseline) }
		gap.algorithms = where(m.names, func(a string) bool { return a != baseline })
	}
	gap.name = "gap to " + baseline
	gap.at = func(p results.Point, a string) float64 { return costAt(p, a)/baseAt(p) - 1 }
	unit := "As a share of the baseline’s."
	if slices.Contains(mapped(m.sweep.Points, baseAt), 0) { // of which there is no share
		gap.at = func(p results.Point, a string) float64 { return costAt(p, a) - baseAt(p) }
		gap.write = func(x float64) string { return format.Signed(format.Rounded(x)) }
		unit = m.objective.inUnit()
	}
	m.addQuantity(s, exhibit("gaps-"+m.fileStem(), "Gap to "+baseline+" over the sweep on "+m.Class,
		"The "+m.objective.ofMean()+", less that of "+baseline+".", unit,
		"Blue is better, and orange worse. The gaps are not tested."), gap)
}

// baseline returns the algorithm that the experiment lists first.
func (v view) baseline() string {
	listed := v.report.Setting("experiments."+v.Experiment+".algorithms."+v.Class) + ", "
	first := slices.IndexFunc(v.names, func(a string) bool { return strings.HasPrefix(listed, a+", ") })
	return v.names[max(first, 0)]
}

// addQuantity draws a panel for each algorithm, all on one scale of colours.
func (m sweepMap) addQuantity(s *page.Section, e page.Exhibit, q quantity) {
	shown := q.algorithms[:min(len(q.algorithms), mostSweepPanels)]
	grids, note := m.subgrids(mostSweepPanels/len(shown), m.across, m.down)
	if len(shown) < len(q.algorithms) {
		note = format.Join(note, "Only the best "+format.Count(len(shown), "algorithm")+" are drawn.")
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, a := range shown {
		for _, p := range m.sweep.Points {
			low, high = min(low, q.at(p, a)), max(high, q.at(p, a))
		}
	}
	colourOf := func(x float64) charts.Colour {
		if q.signed {
			return palette.Diverging(x / cmp.Or(max(-low, high), 1))
		}
		return palette.Sequential((x - low) / cmp.Or(high-low, 1))
	}
	var legend charts.Legend
	for _, x := range sequence(low, (high-low)/3, 4) {
		if legend.Key(q.write(x)).Label == "" {
			legend = append(legend, charts.Key{Label: q.write(x), Colour: colourOf(x), Symbol: charts.Block})
		}
	}
	var panels []charts.Panel
	for _, a := range shown {
		for _, g := range grids {
			panel := m.panel(g, func(p results.Point) charts.Tile {
				return charts.Tile{Colour: colourOf(q.at(p, a)), Label: q.write(q.at(p, a))}
			})
			panel.Title = strings.TrimSuffix(a+": "+q.name+", "+g.title, ", ")
			panels = append(panels, panel)
		}
	}
	e.Caption = format.Join(e.Caption, note)
	s.Figure(e, legend, panels...)
}

package sections

import (
	"math"
	"slices"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
)

var crossingKey = charts.Key{Label: "Crossing", Colour: charts.Ink, Symbol: charts.Diamond}

// addSweepCurves draws each algorithm's mean cost against the key with an index.
func (r *report) addSweepCurves(s *page.Section, v view, key int) {
	grids, note := v.subgrids(mostSweepPanels, key)
	legend := r.algorithmKeys(v.names, charts.Solid)
	var findings []page.Item
	panels := mapped(grids, func(g subgrid) charts.Panel {
		// With the other keys fixed, the points are a sweep of one key.
		line := results.Sweep{Keys: v.sweep.Keys[key : key+1]}
		for _, p := range g.points {
			line.Points = append(line.Points, results.Point{Values: p.Values[key : key+1], Ranking: p.Ranking})
		}
		panel := v.curvePanel(line, legend)
		if panel.Title = sentenceCase(g.title); len(grids) == 1 {
			panel.Height = 280
		}
		for _, c := range line.Crossings() {
			mark := charts.Point(c.At, c.Cost, crossingKey.Colour, crossingKey.Symbol)
			panel.Marks = append(panel.Marks, mark)
			legend = legend.With(crossingKey)
			item := page.Item{Text: c.String()}
			if g.title != "" {
				item.Head = "With " + g.title + ":"
			}
			findings = append(findings, item)
		}
		return panel
	})
	bars := "Upright lines are " + r.confidence() + " intervals; a narrow one hides behind its marker."
	if v.ranking.Repeats > 1 {
		bars = "Upright lines span the means after each of the tunings."
	} else if slices.ContainsFunc(standingsOf(v.sweep.Points), isWithheld) {
		bars += " " + withheldExplained
	}
	var crossings string
	if len(findings) > 0 {
		crossings = "A crossing is marked unless the two overlap at both neighbouring points; its " +
			"place assumes a straight line between those."
	}
	s.Figure(exhibit("sweep-"+v.fileStem(),
		format.Capital(v.objective.ofMean())+" against "+v.keyName(v.sweep.Keys[key])+" on "+v.Class,
		"Less is better.", bars, crossings, note), legend, charts.ShareScales(panels)...)

	const mostListed = 20
	if more := len(findings) - mostListed; more > 0 {
		rest := page.Item{Text: "The figure marks " + format.Int(more) + " more."}
		findings = append(findings[:mostListed], rest)
	}
	s.Add(page.Block{List: findings})
}

// sweepAxis returns the axis of a key's values, and the place of each. Words stand side
// by side. Numbers are on a logarithmic scale if a linear one would crowd most of them.
func sweepAxis(values []datasets.SweepValue) (axis charts.Axis, places []float64) {
	axis = charts.Axis{Whole: true}
	for _, value := range values {
		if value.Value == nil || value.Text == "true" || value.Text == "false" {
			axis.Names = mapped(values, textOf)
			return axis, sequence(0, 1, len(values))
		}
		places = append(places, *value.Value)
		axis.Whole = axis.Whole && *value.Value == math.Floor(*value.Value)
	}
	first, middle, last := places[0], places[(len(places)-1)/2], places[len(places)-1]
	axis.Log = len(places) > 2 && first > 0 && middle-first < (last-first)/8
	return axis, places
}

// curvePanel draws a sweep of one key.
func (v view) curvePanel(line results.Sweep, legend charts.Legend) charts.Panel {
	axis, places := sweepAxis(valuesOf(line.Points, 0))
	axis.Label = v.keyHeading(line.Keys[0])
	p := charts.Panel{X: axis, Y: v.objective.meanAxis()}
	for j, a := range slices.Backward(v.names) { // so that the best lies on top
		key, x := legend[j], slices.Clone(places)
		var costs []float64
		for i, point := range line.Points {
			if axis.Names != nil { // the algorithms stand side by side around a word
				x[i] += 0.5 * ((float64(j)+0.5)/float64(len(v.names)) - 0.5)
			}
			s, _ := point.Standing(a)
			low, high := slices.Min(s.ByRepeat), slices.Max(s.ByRepeat)
			if !s.Cost.Withheld() {
				low, high = max(s.Cost.Low, 0), s.Cost.High
			}
			costs = append(costs, s.Cost.Estimate)
			p.Marks = append(p.Marks, charts.Upright(x[i], low, high, key.Colour, 1.5))
		}
		if axis.Names == nil {
			curve := key.Curve(x, costs)
			if curve.Unmarked = true; axis.Log {
				curve.X, curve.Y = interpolated(x, costs)
			}
			p.Marks = append(p.Marks, curve)
		}
		points := charts.Points{X: x, Y: costs, Colour: key.Colour, Symbol: key.Pattern.Marker()}
		p.Marks = append(p.Marks, points)
	}
	return p
}

// interpolated fills in the points of a logarithmic axis. They are joined as crossings are
// found, by lines that are straight in the values themselves, and so are bent there.
func interpolated(x, y []float64) (denseX, denseY []float64) {
	const pieces = 24
	denseX, denseY = []float64{x[0]}, []float64{y[0]}
	for i := 1; i < len(x); i++ {
		for piece := 1.0; piece <= pieces; piece++ {
			share := piece * piece / (pieces * pieces) // denser where the axis is stretched
			denseX = append(denseX, x[i-1]+share*(x[i]-x[i-1]))
			denseY = append(denseY, y[i-1]+share*(y[i]-y[i-1]))
		}
	}
	return denseX, denseY
}

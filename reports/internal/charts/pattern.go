package charts

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Pattern tells a line from the others without its colour, as on paper: by its dashes,
// and by the shape of the markers on it. Patterns count from 1, and 0 is a plain line.
type Pattern int

// There are six kinds of dashes and seven markers, so the first 42 patterns all differ.
var (
	dashes  = [][]vg.Length{nil, {6, 3}, {1.8, 2.2}, {7, 2.5, 1.8, 2.5}, {11, 3}, {5, 2, 1.8, 2, 1.8, 2}}
	markers = []Symbol{Dot, Square, Triangle, Cross, Wedge, Plus, Ring}
)

// Marker returns the symbol of the pattern's points.
func (p Pattern) Marker() Symbol { return markers[max(int(p)-1, 0)%len(markers)] }

func (p Pattern) line(colour Colour, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width, Dashes: dashes[max(int(p)-1, 0)%len(dashes)]}
}

// mark puts a few markers along a line that runs from left to right. Each pattern starts
// at another place, so that the markers of lines that coincide can all be seen.
func (p Pattern) mark(c draw.Canvas, colour Colour, line []vg.Point) {
	const spacing, stagger = 90, 37
	next := c.Min.X + vg.Length(int(p)*stagger%spacing)
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		for ; next < to.X; next += spacing {
			if next >= from.X {
				at := from.Add(to.Sub(from).Scale((next - from.X) / (to.X - from.X)))
				c.DrawGlyphNoClip(p.Marker().style(colour), at)
			}
		}
	}
}

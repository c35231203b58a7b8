package charts

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Curve joins points in the order of X, which never falls.
type Curve struct {
	X, Y     []float64
	Colour   Colour
	Pattern  Pattern
	Unmarked bool // has the pattern's dashes only, as its markers are drawn as [Points]
	Thin     bool
}

// DataRange implements [plot.DataRanger].
func (v Curve) DataRange() (xmin, xmax, ymin, ymax float64) { return dataRange(v.X, v.Y) }

// Plot implements [plot.Plotter].
func (v Curve) Plot(c draw.Canvas, plt *plot.Plot) {
	line := plotter.Line{XYs: thinned(c, plt, v.X, v.Y), LineStyle: v.Pattern.line(v.Colour, 1.8)}
	if v.Thin {
		line.Width = 1.1
	}
	line.Plot(c, plt)
	if len(v.X) == 1 { // a line would not show
		Point(v.X[0], v.Y[0], v.Colour, v.Pattern.Marker()).Plot(c, plt)
	} else if v.Pattern != 0 && !v.Unmarked {
		at, path := placer(c, plt), make([]vg.Point, len(line.XYs))
		for i, p := range line.XYs {
			path[i] = at(p.X, p.Y)
		}
		v.Pattern.mark(c, v.Colour, path)
	}
}

// thinned keeps the lowest and highest point of a series in each column of pixels.
// The curve looks the same, with every peak, and its size is bounded.
func thinned(c draw.Canvas, plt *plot.Plot, x, y []float64) plotter.XYs {
	var points plotter.XYs
	keep := func(i int) {
		p, n := plotter.XY{X: x[i], Y: y[i]}, len(points)
		if n > 1 && points[n-1].Y == p.Y && points[n-2].Y == p.Y {
			points[n-1] = p // the same level stretch
		} else if n == 0 || points[n-1] != p {
			points = append(points, p)
		}
	}
	place, _ := plt.Transforms(&c)
	column := func(i int) float64 { return math.Floor(float64(place(x[i]))) }
	for i := 0; i < len(x); {
		low, high, first := i, i, column(i)
		for i++; i < len(x) && column(i) <= first; i++ {
			if y[i] < y[low] {
				low = i
			} else if y[i] > y[high] {
				high = i
			}
		}
		keep(min(low, high))
		keep(max(low, high))
	}
	if len(x) > 0 {
		keep(len(x) - 1)
	}
	return points
}

// A Segment is a straight line.
type Segment struct{ line plotter.Line }

// Across returns a level segment at y, from one value of X to another.
func Across(y, from, to float64, colour Colour, width vg.Length) Segment {
	ends := plotter.XYs{{X: from, Y: y}, {X: to, Y: y}}
	return Segment{plotter.Line{XYs: ends, LineStyle: solid(colour, width)}}
}

// Upright returns an upright segment at x, from one value of Y to another.
func Upright(x, from, to float64, colour Colour, width vg.Length) Segment {
	ends := plotter.XYs{{X: x, Y: from}, {X: x, Y: to}}
	return Segment{plotter.Line{XYs: ends, LineStyle: solid(colour, width)}}
}

// DataRange implements [plot.DataRanger].
func (s Segment) DataRange() (xmin, xmax, ymin, ymax float64) { return s.line.DataRange() }

// Plot implements [plot.Plotter].
func (s Segment) Plot(c draw.Canvas, plt *plot.Plot) {
	if s.line.XYs[0] != s.line.XYs[1] {
		s.line.Plot(c, plt)
	}
}

// A Band shades the area between two curves, in a tint of its colour.
type Band struct {
	X, Low, High []float64
	Colour       Colour
}

// DataRange implements [plot.DataRanger].
func (b Band) DataRange() (xmin, xmax, ymin, ymax float64) {
	return dataRange(b.X, slices.Concat(b.Low, b.High))
}

// Plot implements [plot.Plotter].
func (b Band) Plot(c draw.Canvas, plt *plot.Plot) {
	back := thinned(c, plt, b.X, b.High)
	slices.Reverse(back)
	outline := append(thinned(c, plt, b.X, b.Low), back...)
	(&plotter.Polygon{XYs: []plotter.XYs{outline}, Color: b.Colour.Tint()}).Plot(c, plt)
}

// Points are a scatter plot. Of those that fall on the same spot only one is drawn,
// so a cloud keeps its outline and every outlier at a bounded size.
type Points struct {
	X, Y   []float64
	Colour Colour
	Symbol Symbol
}

// Point returns a single one of [Points].
func Point(x, y float64, colour Colour, symbol Symbol) Points {
	return Points{[]float64{x}, []float64{y}, colour, symbol}
}

// DataRange implements [plot.DataRanger].
func (p Points) DataRange() (xmin, xmax, ymin, ymax float64) { return dataRange(p.X, p.Y) }

// Plot implements [plot.Plotter].
func (p Points) Plot(c draw.Canvas, plt *plot.Plot) {
	const spot = 1.2 // less than a speck's radius
	scatter := plotter.Scatter{GlyphStyle: p.Symbol.style(p.Colour)}
	at, taken := placer(c, plt), map[[2]int32]bool{}
	for i := range p.X {
		place := at(p.X[i], p.Y[i])
		if cell := [2]int32{int32(place.X / spot), int32(place.Y / spot)}; !taken[cell] {
			taken[cell] = true
			scatter.XYs = append(scatter.XYs, plotter.XY{X: p.X[i], Y: p.Y[i]})
		}
	}
	scatter.Plot(c, plt)
}

// Columns are upright bars from zero, at whole numbers.
type Columns struct {
	X, Y   []float64
	Colour Colour
}

func (b Columns) histogram() *plotter.Histogram {
	h := &plotter.Histogram{FillColor: b.Colour}
	for i, x := range b.X {
		h.Bins = append(h.Bins, plotter.HistogramBin{Min: x - 0.42, Max: x + 0.42, Weight: b.Y[i]})
	}
	return h
}

// DataRange implements [plot.DataRanger].
func (b Columns) DataRange() (xmin, xmax, ymin, ymax float64) { return b.histogram().DataRange() }

// Plot implements [plot.Plotter].
func (b Columns) Plot(c draw.Canvas, plt *plot.Plot) {
	// The library stands its bars on the bottom of the axis, which here lies below zero.
	fromZero, zero := *plt, placer(c, plt)(0, 0).Y
	fromZero.Y.Min, c.Min.Y = 0, zero
	b.histogram().Plot(c, &fromZero)
}

// A Guide is a dashed line across the plot, at a value of X, or of Y if it is Level.
type Guide struct {
	At    float64
	Level bool
}

// DataRange implements [plot.DataRanger].
func (g Guide) DataRange() (xmin, xmax, ymin, ymax float64) {
	if g.Level {
		return dataRange(nil, []float64{g.At})
	}
	return dataRange([]float64{g.At}, nil)
}

// Plot implements [plot.Plotter].
func (g Guide) Plot(c draw.Canvas, plt *plot.Plot) {
	segment := Upright(g.At, plt.Y.Min, plt.Y.Max, Muted, 1)
	if g.Level {
		segment = Across(g.At, plt.X.Min, plt.X.Max, Muted, 1)
	}
	segment.line.LineStyle = dashed(Muted, 1)
	segment.Plot(c, plt)
}

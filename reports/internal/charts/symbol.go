package charts

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Symbol is the shape of a point, or of a key in the legend.
type Symbol int

// The symbols. Shape tells series apart where colour may not.
const (
	Disc Symbol = iota
	Ring
	Diamond // white, and large enough to show around a disc
	Dot     // a small disc, on a curve
	Speck   // one of very many
	Tick
	Block
	Strip   // a thin block
	Hatched // a block of diagonal lines
	Solid
	Dashed

	// The markers of a [Pattern], besides Dot and Ring.
	Square
	Triangle
	Wedge // a triangle on its tip
	Cross
	Plus
)

// style returns the symbol in a colour, for the library's plotters.
func (s Symbol) style(colour Colour) draw.GlyphStyle {
	switch s {
	case Disc:
		return draw.GlyphStyle{Color: colour, Radius: 4, Shape: draw.CircleGlyph{}}
	case Dot:
		return draw.GlyphStyle{Color: colour, Radius: 3.2, Shape: draw.CircleGlyph{}}
	case Speck:
		return draw.GlyphStyle{Color: colour, Radius: 1.3, Shape: draw.CircleGlyph{}}
	}
	return draw.GlyphStyle{Color: colour, Shape: s}
}

// DrawGlyph implements [draw.GlyphDrawer], for the symbols that the library lacks.
func (s Symbol) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, centre vg.Point) {
	colour := style.Color.(Colour)
	at := func(x, y vg.Length) vg.Point { return centre.Add(vg.Point{X: x, Y: y}) }
	diamond := func(r vg.Length) []vg.Point { return []vg.Point{at(0, -r), at(r, 0), at(0, r), at(-r, 0)} }
	switch s {
	case Ring:
		c.DrawGlyphNoClip(Disc.style(colour), centre)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: White, Radius: 2.5, Shape: draw.CircleGlyph{}}, centre)
	case Diamond:
		c.FillPolygon(colour, diamond(6.5))
		c.FillPolygon(White, diamond(4.7))
	case Tick:
		c.StrokeLines(solid(colour, 1.5), []vg.Point{at(0, -6), at(0, 6)})
	case Block:
		fill(*c, colour, rectangle(at(-7, -5), at(7, 5)))
	case Strip:
		fill(*c, colour, rectangle(at(-7, -1.5), at(7, 1.5)))
	case Hatched:
		hatch(*c, colour, rectangle(at(-7, -5), at(7, 5)))
	case Square:
		fill(*c, colour, rectangle(at(-3, -3), at(3, 3)))
	case Triangle:
		c.FillPolygon(colour, []vg.Point{at(-4, -3), at(4, -3), at(0, 4)})
	case Wedge:
		c.FillPolygon(colour, []vg.Point{at(-4, 3), at(4, 3), at(0, -4)})
	case Cross:
		c.StrokeLines(solid(colour, 1.6), []vg.Point{at(-3, -3), at(3, 3)}, []vg.Point{at(-3, 3), at(3, -3)})
	case Plus:
		c.StrokeLines(solid(colour, 1.6), []vg.Point{at(-4, 0), at(4, 0)}, []vg.Point{at(0, -4), at(0, 4)})
	case Solid:
		c.StrokeLines(solid(colour, 2), []vg.Point{at(-7, 0), at(7, 0)})
	case Dashed:
		c.StrokeLines(dashed(colour, 2), []vg.Point{at(-7, 0), at(7, 0)})
	}
}

func solid(colour Colour, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width}
}

func dashed(colour Colour, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour, Width: width, Dashes: []vg.Length{5, 3}}
}

// rectangle returns the area between two opposite corners.
func rectangle(a, b vg.Point) vg.Rectangle {
	return vg.Rectangle{
		Min: vg.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)},
		Max: vg.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)},
	}
}

// fill paints rectangles as one path, which keeps a file with thousands of them small.
func fill(c draw.Canvas, colour Colour, rectangles ...vg.Rectangle) {
	path := make(vg.Path, 0, 5*len(rectangles))
	for _, r := range rectangles {
		path = append(path, r.Path()...)
	}
	c.SetColor(colour)
	c.Fill(path)
}

// hatch covers rectangles with diagonal lines on white.
func hatch(c draw.Canvas, colour Colour, rectangles ...vg.Rectangle) {
	const pitch = 5
	fill(c, White.Mix(colour, 0.12), rectangles...)
	var path vg.Path
	for _, r := range rectangles {
		height := r.Size().Y
		for x := r.Min.X - height + 1; x < r.Max.X; x += pitch {
			from, to := max(x, r.Min.X), min(x+height, r.Max.X)
			path.Move(vg.Point{X: from, Y: r.Min.Y + from - x})
			path.Line(vg.Point{X: to, Y: r.Min.Y + to - x})
		}
	}
	c.SetLineStyle(solid(colour, 0.8))
	c.Stroke(path)
}

// Package charts lays data out as figures, with gonum/plot. It knows nothing of the study.
//
// A [Figure] is a legend and some panels, and a [Panel] is marks on a pair of axes.
// Each panel becomes a [plot.Plot] whose size follows from the measured size of its
// labels. So the same figure serves a file, a page and a phone, and no label is
// clipped or covers another.
package charts

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtalab/reports/internal/render"
	"dtalab/reports/internal/typeset"
)

// The width of a figure, and that of a panel that shares its row or fills a phone.
const (
	FullWidth vg.Length = 760
	HalfWidth           = FullWidth / 2
)

// NarrowestEms is the least width at which a panel can be read, in multiples of its type size.
const NarrowestEms = 25

const (
	titleSize vg.Length = 13.5
	labelSize vg.Length = 12
	smallSize vg.Length = 10 // of text inside a mark
	lineGap   vg.Length = 15 // the room for one line of a label
	margin    vg.Length = 8
)

// A Figure is panels in rows of two, unless they are wide or the figure is narrow.
type Figure struct {
	Title  string
	Legend Legend
	Panels []Panel
}

// Layout arranges the whole figure for a screen.
func (f Figure) Layout(fonts *typeset.Fonts) render.Picture { return f.layout(fonts, FullWidth) }

// Print arranges the whole figure for paper. The width and the type size of its labels
// are in points.
func (f Figure) Print(fonts *typeset.Fonts, width, typeSize float64) render.Picture {
	units := math.Floor(width * float64(labelSize) / typeSize)
	picture := f.layout(fonts, vg.Length(units))
	picture.PrintScale = width / units
	return picture
}

func (f Figure) layout(fonts *typeset.Fonts, width vg.Length) render.Picture {
	type part struct {
		render.Picture
		left, top vg.Length
	}
	parts := []part{{Picture: f.Legend.Layout(fonts, width)}}
	height := parts[0].Height
	left, top := vg.Length(0), height
	for i, panel := range f.Panels {
		picture := panel.Layout(fonts, f.WidthOf(i, width))
		if left+picture.Width > width {
			left, top = 0, height
		}
		parts = append(parts, part{picture, left, top})
		left, height = left+picture.Width, max(height, top+picture.Height)
	}
	return render.Picture{
		Width: width, Height: height, Title: f.Title, Fonts: fonts,
		Draw: func(c draw.Canvas) {
			for _, p := range parts {
				p.Draw(area(c, p.left, p.top, p.Width, p.Height))
			}
		},
	}
}

// area returns a part of a canvas, placed from its top left corner.
func area(c draw.Canvas, left, top, width, height vg.Length) draw.Canvas {
	corner := vg.Point{X: c.Min.X + left, Y: c.Max.Y - top - height}
	c.Rectangle = vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: width, Y: height})}
	return c
}

// WidthOf returns the width that a panel has in a figure of a width.
func (f Figure) WidthOf(panel int, width vg.Length) vg.Length {
	if f.Panels[panel].Wide || len(f.Panels) == 1 || width/2 < NarrowestEms*labelSize {
		return width
	}
	return width / 2
}

// Texts returns the figure's labels, uncut, but for the numbers on its axes.
func (f Figure) Texts() []string {
	var texts []string
	for _, key := range f.Legend {
		texts = append(texts, key.Label)
	}
	for _, p := range f.Panels {
		texts = append(texts, p.Title, p.X.Label, p.Y.Label)
		texts = append(texts, p.X.Names...)
		for _, row := range p.Rows {
			texts = append(texts, row.Label, row.Note)
		}
		for _, mark := range p.Marks {
			if labelled, ok := mark.(interface{ texts() []string }); ok {
				texts = append(texts, labelled.texts()...)
			}
		}
	}
	return texts
}

// ShareScales gives panels the same scales, so that the eye can compare them.
func ShareScales(panels []Panel) []Panel {
	x, y := emptySpan(), emptySpan()
	for _, p := range panels {
		px, py := p.extent()
		x.add(px.ends()...)
		y.add(py.ends()...)
	}
	for i := range panels {
		panels[i].X.Include, panels[i].Y.Include = x.ends(), y.ends()
	}
	return panels
}

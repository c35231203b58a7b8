package render

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"io"
	"math"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtalab/reports/internal/typeset"
)

// PDF writes the picture as one page of vectors. Text in the built-in font can be
// searched and copied; any other is drawn as outlines.
func (p Picture) PDF(w io.Writer) error {
	width, height := p.size()
	var page fpdf.SizeType
	page.Wd, page.Ht = p.Points()
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: page})
	// Without these three, the bytes differ from run to run.
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	// The library writes into the font that it is given.
	doc.AddUTF8FontFromBytes("LiberationSans", "", bytes.Clone(typeset.Builtin()))
	doc.SetFont("LiberationSans", "", 0)
	doc.AddPage()
	doc.SetLineJoinStyle("round")

	canvas := &pdfCanvas{doc: doc, fonts: p.Fonts, pageHeight: page.Ht}
	canvas.Push()
	canvas.Scale(p.pointsPerPixel(), p.pointsPerPixel())
	vg.Initialize(canvas)
	p.Draw(draw.NewCanvas(canvas, width, height))
	canvas.Pop()
	return doc.Output(w)
}

// pdfCanvas is a [vg.Canvas] on the same PDF library as gonum/plot's own, which it
// replaces because that one garbles every character beyond ASCII.
type pdfCanvas struct {
	doc        *fpdf.Fpdf
	fonts      *typeset.Fonts
	pageHeight float64

	pen   pen
	saved []pen
}

// A pen reaches the document only when something is drawn, which keeps the file small.
type pen struct {
	colour     color.RGBA
	width      float64
	dashes     []float64
	dashOffset float64
}

func (p pen) rgb() (r, g, b int) { return int(p.colour.R), int(p.colour.G), int(p.colour.B) }

func (c *pdfCanvas) SetLineWidth(width vg.Length) { c.pen.width = float64(width) }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.pen.dashes, c.pen.dashOffset = nil, float64(offset)
	for _, length := range pattern {
		c.pen.dashes = append(c.pen.dashes, float64(length))
	}
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	c.pen.colour = color.RGBAModel.Convert(colour).(color.RGBA)
}

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.doc.Transform(fpdf.TransformMatrix{A: cos, B: sin, C: -sin, D: cos})
}

func (c *pdfCanvas) Translate(by vg.Point) {
	c.doc.Transform(fpdf.TransformMatrix{A: 1, D: 1, E: float64(by.X), F: float64(by.Y)})
}

func (c *pdfCanvas) Scale(x, y float64) { c.doc.Transform(fpdf.TransformMatrix{A: x, D: y}) }

func (c *pdfCanvas) Push() {
	c.saved = append(c.saved, c.pen)
	c.doc.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	last := len(c.saved) - 1
	c.pen, c.saved = c.saved[last], c.saved[:last]
	c.doc.TransformEnd()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.pen.width <= 0 {
		return
	}
	c.doc.SetDrawColor(c.pen.rgb())
	c.doc.SetLineWidth(c.pen.width)
	c.doc.SetDashPattern(c.pen.dashes, c.pen.dashOffset)
	c.trace(path)
	c.doc.DrawPath("D")
}

func (c *pdfCanvas) Fill(path vg.Path) {
	c.doc.SetFillColor(c.pen.rgb())
	c.trace(path)
	c.doc.DrawPath("F")
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if line := c.fonts.Line(s); !line.Simple {
		c.Fill(line.Outline(at, face.Font.Size))
		return
	}
	c.doc.SetFillColor(c.pen.rgb())
	c.doc.SetTextColor(c.pen.rgb())
	c.doc.SetFontSize(float64(face.Font.Size))
	x, y := c.place(at)
	c.doc.Text(x, y, s)
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetError(errors.New("render: a PDF figure cannot hold a bitmap"))
}

// place converts a point for the library, which counts from the top of the page.
func (c *pdfCanvas) place(p vg.Point) (x, y float64) {
	return float64(p.X), c.pageHeight - float64(p.Y)
}

func (c *pdfCanvas) trace(path vg.Path) {
	const degrees = 180 / math.Pi
	var last vg.Point
	for _, part := range path {
		x, y := c.place(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.LineComp:
			c.doc.LineTo(x, y)
		case vg.ArcComp:
			radius := float64(part.Radius)
			c.doc.ArcTo(x, y, radius, radius, 0, part.Start*degrees, (part.Start+part.Angle)*degrees)
		case vg.CurveComp:
			first, second := part.Control[0], part.Control[len(part.Control)-1]
			if len(part.Control) == 1 { // PDF has no quadratic curves; this cubic is the same curve
				first = last.Add(first.Sub(last).Scale(2.0 / 3))
				second = part.Pos.Add(second.Sub(part.Pos).Scale(2.0 / 3))
			}
			x1, y1 := c.place(first)
			x2, y2 := c.place(second)
			c.doc.CurveBezierCubicTo(x1, y1, x2, y2, x, y)
		case vg.CloseComp:
			c.doc.ClosePath()
		}
		last = part.Pos
	}
}

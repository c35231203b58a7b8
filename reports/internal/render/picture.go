// Package render writes a picture as SVG, PNG or PDF, through the canvases of
// gonum/plot. The same picture always gives the same bytes.
package render

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"dtalab/reports/internal/typeset"
)

// A Picture has been laid out, and can be drawn on any canvas. Its lengths are CSS
// pixels, although the library calls them points, and its colours are opaque.
type Picture struct {
	Width, Height vg.Length
	Title         string // for a reader who cannot see it
	Fonts         *typeset.Fonts
	Draw          func(draw.Canvas) // fills a canvas of the picture's size

	// PrintScale is the points that a pixel takes on paper, or 0 in a picture for a screen.
	PrintScale float64
}

// size returns the picture's size in whole pixels. A canvas cannot be empty.
func (p Picture) size() (width, height vg.Length) {
	whole := func(l vg.Length) vg.Length { return vg.Length(max(math.Ceil(float64(l)), 1)) }
	return whole(p.Width), whole(p.Height)
}

// pointsPerPixel makes a picture for a screen as large in print as it is there.
func (p Picture) pointsPerPixel() float64 { return cmp.Or(p.PrintScale, 0.75) }

// Points returns the picture's size on paper.
func (p Picture) Points() (width, height float64) {
	w, h := p.size()
	return float64(w) * p.pointsPerPixel(), float64(h) * p.pointsPerPixel()
}

// The library opens a file with a prologue that HTML does not allow, and sizes it in
// points. It repeats the font in every text, with no other for a browser that lacks it.
var svgOpening = regexp.MustCompile(`(?s)^.*?<svg width="(\d+)pt" height="(\d+)pt"`)

const (
	svgFont = `style="font-family:Liberation Sans;font-variant:normal;` +
		`font-weight:normal;font-style:normal;`
	svgDefaults = ` font-family="'Liberation Sans',Arial,Helvetica,sans-serif" role="img"` +
		` style="font-kerning:none;font-variant-ligatures:none" stroke-linejoin="round"`
)

// SVG writes the picture as one element, which is both a whole file and valid in HTML.
func (p Picture) SVG(w io.Writer) error {
	canvas := &measuredText{Canvas: vgsvg.New(p.size()), fonts: p.Fonts}
	c := draw.New(canvas)
	c.SetColor(paper)
	c.Fill(c.Path())
	p.Draw(c)
	var out strings.Builder
	if _, err := canvas.WriteTo(&out); err != nil {
		return err
	}
	opening := svgOpening.FindStringSubmatch(out.String())
	body := canvas.withLengths(out.String()[len(opening[0]):])
	size := fmt.Sprintf(`width="%s" height="%s"`, opening[1], opening[2])
	if p.PrintScale != 0 {
		width, height := p.Points()
		size = fmt.Sprintf(`width="%.2fpt" height="%.2fpt"`, width, height)
	}
	_, err := fmt.Fprintf(w, `<svg %s%s aria-label="%s"%s`, size, svgDefaults,
		html.EscapeString(typeset.Printable(p.Title)), strings.ReplaceAll(body, svgFont, `style="`))
	return err
}

// measuredText is a canvas that notes the width of each text. A browser that lacks the
// font shows another, which may be much wider, unless it is told how long each text is.
type measuredText struct {
	*vgsvg.Canvas
	fonts      *typeset.Fonts
	attributes []string // of each text
}

func (c *measuredText) FillString(face font.Face, at vg.Point, s string) {
	s = spaces.ReplaceAllString(strings.Trim(s, " "), " ") // as a browser shows it
	length := ""
	if c.fonts.Line(s).Simple { // the width of a missing letter is only a guess
		length = fmt.Sprintf(`textLength="%.1f" lengthAdjust="spacingAndGlyphs" `,
			c.fonts.Width(s, face.Font.Size))
	}
	c.attributes = append(c.attributes, length)
	c.Canvas.FillString(face, at, s)
}

var spaces = regexp.MustCompile(`  +`)

// withLengths adds the widths to what the canvas has written. No text can pass for a
// tag, because the library escapes it.
func (c *measuredText) withLengths(svg string) string {
	parts := strings.SplitAfter(svg, "<text ")
	for i, attributes := range c.attributes {
		parts[i] += attributes
	}
	return strings.Join(parts, "")
}

package charts

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtalab/reports/internal/render"
	"dtalab/reports/internal/typeset"
)

// A Key explains one symbol.
type Key struct {
	Label   string
	Colour  Colour
	Symbol  Symbol
	Pattern Pattern // of a line, in place of the symbol
}

// Curve returns a curve that the key explains.
func (k Key) Curve(x, y []float64) Curve {
	return Curve{X: x, Y: y, Colour: k.Colour, Pattern: k.Pattern}
}

// Thumbnail implements [plot.Thumbnailer].
func (k Key) Thumbnail(c *draw.Canvas) {
	if k.Pattern != 0 {
		c.StrokeLine2(k.Pattern.line(k.Colour, 1.8), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
		k.Symbol = k.Pattern.Marker()
	}
	c.DrawGlyphNoClip(k.Symbol.style(k.Colour), c.Center())
}

func (k Key) thumbnailWidth() vg.Length {
	if k.Pattern != 0 {
		return 32 // shows the dashes on both sides of the marker
	}
	return 16
}

// A Legend is the keys that a figure's panels share.
type Legend []Key

// With returns the legend with a key at its end, unless it has that key already.
func (l Legend) With(key Key) Legend {
	if slices.Contains(l, key) {
		return l
	}
	return append(l, key)
}

// Key returns the key with a label, or the zero Key.
func (l Legend) Key(label string) Key {
	if i := slices.IndexFunc(l, func(k Key) bool { return k.Label == label }); i >= 0 {
		return l[i]
	}
	return Key{}
}

// Layout flows the keys into as many lines as a width needs. The library's legend
// is a column, so each key is a legend of its own.
func (l Legend) Layout(fonts *typeset.Fonts, width vg.Length) render.Picture {
	const gap, lineHeight vg.Length = 14, 18
	type entry struct {
		plot.Legend
		left, top vg.Length
	}
	var entries []entry
	picture := render.Picture{Width: width, Title: "Legend", Fonts: fonts}
	left, top := margin, vg.Length(5)
	for _, key := range l {
		beforeLabel := key.thumbnailWidth() + fonts.Width(" ", labelSize)
		label := fonts.Shorten(key.Label, labelSize, width-2*margin-beforeLabel)
		needs := beforeLabel + fonts.Width(label, labelSize)
		if left > margin && left+needs > width-margin {
			left, top = margin, top+lineHeight
		}
		legend := plot.NewLegend()
		legend.TextStyle = fonts.Style(labelSize, Ink)
		legend.TextStyle.YAlign = draw.YBottom
		legend.Top, legend.Left, legend.ThumbnailWidth = true, true, key.thumbnailWidth()
		legend.Add(label, key)
		entries = append(entries, entry{legend, left, top})
		left, picture.Height = left+needs+gap, top+lineHeight-1
	}
	picture.Draw = func(c draw.Canvas) {
		for _, e := range entries {
			e.Draw(area(c, e.left, e.top, width-e.left, lineHeight))
		}
	}
	return picture
}

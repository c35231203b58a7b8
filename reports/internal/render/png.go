package render

import (
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"io"
	"maps"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"dtalab/reports/internal/typeset"
)

var paper = color.White

// PNG writes the picture at twice its size, to be sharp on fine screens and slides,
// or one for paper at 300 dots an inch at least.
func (p Picture) PNG(w io.Writer) error {
	width, height := p.size()
	density := max(2, int(math.Ceil(p.PrintScale*300/72))) // dots to a pixel
	img := image.NewRGBA(image.Rect(0, 0, density*int(width), density*int(height)))
	// Left to make the context itself, the library would draw on a copy of the image.
	context := gg.NewContextForRGBA(img)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(img, context), vgimg.UseDPI(density*72))
	p.Draw(draw.NewCanvas(outlinedText{canvas, p.Fonts}, width, height))
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, paletted(img))
}

// outlinedText is a canvas that fills the outlines of its text. The library's own
// text has a single font, and resamples each glyph, which is slower and blurs it.
type outlinedText struct {
	vg.Canvas
	fonts *typeset.Fonts
}

func (c outlinedText) FillString(face font.Face, at vg.Point, s string) {
	c.Fill(c.fonts.Line(s).Outline(at, face.Font.Size))
}

// paletted keeps the 256 commonest colours; the rest, on the edges of shapes, take
// the nearest. Such an image is several times smaller and faster to encode.
func paletted(img *image.RGBA) *image.Paletted {
	runs := runsOf(img)
	counts := map[uint32]int32{}
	for _, run := range runs {
		counts[run.rgba] += run.length
	}
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	out, index := image.NewPaletted(img.Rect, nil), make(map[uint32]uint8, len(colours))
	for i, rgba := range colours {
		c := color.RGBA{R: uint8(rgba), G: uint8(rgba >> 8), B: uint8(rgba >> 16), A: 0xff}
		if i < 256 {
			out.Palette, index[rgba] = append(out.Palette, c), uint8(i)
		} else {
			index[rgba] = uint8(out.Palette.Index(c))
		}
	}
	rest := out.Pix
	for _, run := range runs {
		if i := index[run.rgba]; i != 0 { // most of a figure is paper, which is 0 already
			for p := range rest[:run.length] {
				rest[p] = i
			}
		}
		rest = rest[run.length:]
	}
	return out
}

// A run is a number of equal pixels, one after another.
type run struct {
	rgba   uint32
	length int32
}

func runsOf(img *image.RGBA) []run {
	var runs []run
	for pix := img.Pix; len(pix) > 0; {
		rgba, n := binary.LittleEndian.Uint32(pix), 4
		for n+4 <= len(pix) && binary.LittleEndian.Uint32(pix[n:n+4]) == rgba {
			n += 4
		}
		runs, pix = append(runs, run{rgba, int32(n / 4)}), pix[n:]
	}
	return runs
}

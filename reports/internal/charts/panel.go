package charts

import (
	"cmp"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"dtalab/reports/internal/render"
	"dtalab/reports/internal/typeset"
)

// A Panel is marks on a pair of axes.
type Panel struct {
	Title string
	Wide  bool // takes a whole row of its figure
	X, Y  Axis
	Marks []Mark

	// Rows, if any, take the place of the Y axis: y = 0 is the middle of the top one.
	// Names are thus always written across, and there is room for any number.
	Rows      []Row
	RowHeight float64 // 24 unless given
	Height    float64 // of the plot without Rows; 180 unless given
}

// A Row is named on its left, and may have a note on its right.
type Row struct{ Label, Note string }

// A Mark is something that a panel draws. In a direction in which it needs no room,
// its range is from +Inf to -Inf.
type Mark interface {
	plot.Plotter
	plot.DataRanger
}

func (p Panel) extent() (x, y span) {
	x, y = emptySpan(), emptySpan()
	x.add(p.X.Include...)
	y.add(p.Y.Include...)
	for _, m := range p.Marks {
		xmin, xmax, ymin, ymax := m.DataRange()
		x.add(span{xmin, xmax}.ends()...)
		y.add(span{ymin, ymax}.ends()...)
	}
	return x, y
}

// dataHeight returns the height of the area in which the marks are drawn.
func (p Panel) dataHeight() vg.Length {
	if len(p.Rows) > 0 {
		return vg.Length(cmp.Or(p.RowHeight, 24) * float64(len(p.Rows)))
	}
	return vg.Length(cmp.Or(p.Height, 180))
}

// Layout arranges the panel at a width. Its height follows from its content.
func (p Panel) Layout(fonts *typeset.Fonts, width vg.Length) render.Picture {
	p.Height = min(p.Height, 0.55*float64(width)) // a narrow plot stays wider than tall
	// The library can only centre a title, so the panel writes its own.
	title, titleStyle := fonts.Wrap(p.Title, titleSize, width-2*margin, 3), fonts.Style(titleSize, Ink)
	titleStyle.YAlign = text.YTop
	top := margin + 4
	if title != "" {
		top += titleStyle.Height(title) + 3
	}
	if len(p.Rows) == 0 {
		top += 4
	}
	plotWidth := width - 3*margin
	plt, plotHeight := p.plot(fonts, plotWidth)
	return render.Picture{
		Width: width, Height: top + plotHeight + margin,
		Title: cmp.Or(p.Title, p.X.Label), Fonts: fonts,
		Draw: func(c draw.Canvas) {
			c.FillText(titleStyle, vg.Point{X: c.Min.X + margin, Y: c.Max.Y - margin}, title)
			plt.Draw(area(c, margin, top, plotWidth, plotHeight))
		},
	}
}

// plot returns the panel without its title, and the height that it needs at a width.
func (p Panel) plot(fonts *typeset.Fonts, width vg.Length) (*plot.Plot, vg.Length) {
	plt := blankPlot(fonts)
	gridLine := draw.LineStyle{Color: Pale, Width: 1}
	switch {
	case len(p.Rows) == 0:
		plt.Add(&plotter.Grid{Horizontal: gridLine})
	case p.X.Names == nil:
		plt.Add(&plotter.Grid{Vertical: gridLine})
	}
	for _, mark := range p.Marks {
		plt.Add(mark)
	}
	x, y := p.extent()
	p.X.setRange(&plt.X, x, float64(9/width))
	plt.Y.Label.Text = fonts.Wrap(p.Y.Label, labelSize, p.dataHeight()+lineGap, 3)
	if len(p.Rows) > 0 {
		p.addRows(plt, fonts, width)
	} else {
		p.addYAxis(plt, fonts, y)
	}

	// What is left of a blank canvas tells how much room the labels take.
	blank := draw.NewCanvas(nil, width, p.dataHeight()+200)
	data := plt.DataCanvas(blank)
	plt.X.Tick.Marker = p.X.horizontalTicks(fonts, span{plt.X.Min, plt.X.Max}, data.Size().X-6)
	plt.X.Label.Text = fonts.Wrap(p.X.Label, labelSize, 2*(width-data.Center().X), 3)
	return plt, blank.Size().Y - plt.DataCanvas(blank).Size().Y + p.dataHeight()
}

// blankPlot returns a plot in the report's style, with no ticks yet.
func blankPlot(fonts *typeset.Fonts) *plot.Plot {
	plt := plot.New()
	plt.TextHandler, plt.BackgroundColor = fonts, nil
	plt.Legend.TextStyle = fonts.Style(labelSize, Ink)
	for _, axis := range []*plot.Axis{&plt.X, &plt.Y} {
		style := fonts.Style(labelSize, Muted)
		axis.Label.TextStyle, axis.Tick.Label = style, style
		axis.Label.TextStyle.XAlign, axis.Label.TextStyle.YAlign = text.XCenter, text.YBottom
		axis.Label.Padding, axis.Padding = 4, 0
		axis.LineStyle = draw.LineStyle{Color: Faint, Width: 1}
		axis.Tick.LineStyle, axis.Tick.Length = axis.LineStyle, 5
		axis.Tick.Marker = plot.ConstantTicks{}
	}
	plt.X.Tick.Label.XAlign, plt.X.Tick.Label.YAlign = text.XCenter, text.YTop
	plt.Y.Tick.Label.XAlign = text.XRight
	plt.Y.Width, plt.Y.Tick.Length, plt.Y.Padding = 0, 0, 4 // the grid does their work
	return plt
}

func (p Panel) addYAxis(plt *plot.Plot, fonts *typeset.Fonts, values span) {
	p.Y.setRange(&plt.Y, values, float64(5/p.dataHeight()))
	ticks := p.Y.verticalTicks(span{plt.Y.Min, plt.Y.Max}, p.dataHeight())
	plt.Y.Tick.Marker = ticks
	// Short numbers get the room of four digits, so that stacked panels line up.
	widest := vg.Length(0)
	for _, tick := range ticks {
		widest = max(widest, fonts.Width(tick.Label, labelSize))
	}
	plt.Y.Label.Padding += max(fonts.Width("0000", labelSize)-widest, 0)
}

// addRows makes the rows' names the ticks of the Y axis, and adds their notes.
func (p Panel) addRows(plt *plot.Plot, fonts *typeset.Fonts, width vg.Length) {
	notes := rowNotes{style: fonts.Style(labelSize, Muted)}
	notes.style.XAlign = text.XRight
	for _, row := range p.Rows {
		note := fonts.Shorten(row.Note, labelSize, 110)
		if notes.texts = append(notes.texts, note); note != "" {
			notes.width = max(notes.width, fonts.Width(note, labelSize)+margin)
		}
	}
	plt.Add(notes)

	lines := max(int(p.dataHeight()/vg.Length(len(p.Rows))/lineGap), 1)
	room := min(0.58*width-notes.width, 200)
	ticks := make(plot.ConstantTicks, len(p.Rows))
	for i, row := range p.Rows {
		ticks[i] = plot.Tick{Value: float64(i), Label: fonts.Wrap(row.Label, labelSize, room, lines)}
	}
	plt.Y.Min, plt.Y.Max = -0.5, float64(len(p.Rows))-0.5
	plt.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	plt.Y.Tick.Marker, plt.Y.Tick.Label.Color = ticks, Ink
}

// rowNotes writes a note to the right of each row.
type rowNotes struct {
	texts []string
	style text.Style
	width vg.Length // of the widest, with a gap before it
}

func (n rowNotes) Plot(c draw.Canvas, plt *plot.Plot) {
	_, y := plt.Transforms(&c)
	for row, note := range n.texts {
		c.FillText(n.style, vg.Point{X: c.Max.X + n.width, Y: y(float64(row))}, note)
	}
}

// GlyphBoxes implements [plot.GlyphBoxer], by which the library leaves room for the notes.
func (n rowNotes) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: n.width}}}}
}

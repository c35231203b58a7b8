package tables

import (
	"fmt"
	"slices"
	"strings"
)

// This file chooses the widths of a LaTeX table's columns. Lengths are in points.

// The page of the class article, and its size \footnotesize.
const (
	articleWidth = 345.0
	pageHeight   = 550.0
	fontSize     = 8.0
	lineHeight   = 9.5
	columnGap    = 6.0

	longestWord    = 80.0 // a longer one may be broken anywhere
	narrowestProse = 60.0
)

// A texColumn is a column that has been given its width.
type texColumn struct {
	kind       Kind
	width      float64
	share      float64 // of the width of the page
	wraps      bool
	asideBelow bool // what is in brackets starts a line
}

func (c texColumn) specification() string {
	switch {
	case c.wraps:
		return fmt.Sprintf(`p{%.3f\linewidth}`, c.share)
	case c.kind == Number:
		return "r"
	}
	return "l"
}

// alignment returns what begins each cell. The package array could say it once, but a
// document that has only booktabs would then fail.
func (c texColumn) alignment() string {
	switch {
	case !c.wraps:
		return ""
	case c.kind == Number:
		return `\raggedleft `
	}
	return `\raggedright `
}

// lines returns a cell as TeX will wrap it, or on more lines than that.
func (c texColumn) lines(cell Cell) []texLine {
	lines := wrap(clean(cell.Text), c.width, cell.Strong)
	if cell.Aside == "" {
		return lines
	}
	aside := wrap(cell.bracketed(), c.width, false)
	if c.asideBelow {
		aside[0].joint = `\par `
	} else if len(lines) == 1 && cell.texWidth() <= c.width {
		return []texLine{{source: lines[0].source + " " + joinLines(aside)}}
	}
	return append(lines, aside...)
}

func (c Cell) bracketed() string { return "(" + clean(c.Aside) + ")" }

// texWidth returns the width of a cell on one line.
func (c Cell) texWidth() float64 {
	width := texWidth(clean(c.Text), c.Strong)
	if c.Aside != "" {
		width += texWidth(" "+c.bracketed(), false)
	}
	return width
}

// columnWidths are the widths at which a column loses something.
type columnWidths struct {
	least float64 // below it, words or numbers are broken
	body  float64 // below it, cells wrap
	whole float64 // below it, the heading or the cells do
}

func (t Table) widthsOf(j int) (w columnWidths) {
	keep := func(strong bool, texts ...string) {
		for _, text := range texts {
			w.least = max(w.least, min(texWidth(text, strong), longestWord))
		}
	}
	heading := clean(t.Columns[j].Heading)
	keep(false, strings.Fields(heading)...)
	for _, row := range t.Rows {
		c := row[j]
		w.body = max(w.body, c.texWidth())
		if t.Columns[j].Kind == Prose {
			keep(c.Strong, strings.Fields(c.Text)...)
			w.least = max(w.least, min(c.texWidth(), narrowestProse))
		} else {
			keep(c.Strong, clean(c.Text))
		}
		if c.Aside != "" {
			keep(false, c.bracketed())
		}
	}
	w.body = max(w.body, w.least)
	w.whole = max(w.body, texWidth(heading, false))
	return w
}

// splitColumns returns the table in as few parts as fit the page, each with the columns
// that name the rows. A later part leaves out the rows that are empty in it.
func (t Table) splitColumns(pageWidth float64) []Table {
	stub, stubWidth := t.stub(pageWidth)
	var parts []Table
	for from := stub; from < len(t.Columns) || parts == nil; {
		to, width := from, stubWidth
		for ; to < len(t.Columns); to++ {
			if width += columnGap + t.widthsOf(to).least; width > pageWidth && to > from {
				break
			}
		}
		part := Table{Columns: slices.Concat(t.Columns[:stub], t.Columns[from:to])}
		for _, row := range t.Rows {
			if parts == nil || slices.ContainsFunc(row[from:to], func(c Cell) bool { return c != Cell{} }) {
				part.Rows = append(part.Rows, slices.Concat(row[:stub], row[from:to]))
			}
		}
		parts, from = append(parts, part), to
	}
	return parts
}

// stub returns how many columns name the rows, and their least width. They are the first,
// and those of names that follow it, such as a sweep's keys, while they leave room for another.
func (t Table) stub(pageWidth float64) (columns int, width float64) {
	columns, width = 1, t.widthsOf(0).least
	for ; columns < len(t.Columns) && t.Columns[columns].Kind == Name; columns++ {
		wider := width + columnGap + t.widthsOf(columns).least
		if wider+columnGap+longestWord > pageWidth {
			break
		}
		width = wider
	}
	return columns, width
}

// fitColumns starts each column at its least width. What is left of the page goes to
// the cells of names and numbers if that keeps them all on one line, then to prose, and
// then to the headings.
func (t Table) fitColumns(pageWidth float64) []texColumn {
	columns, wants := make([]texColumn, len(t.Columns)), make([]columnWidths, len(t.Columns))
	spare := pageWidth - columnGap*float64(len(columns)-1)
	for j := range columns {
		wants[j] = t.widthsOf(j)
		columns[j] = texColumn{kind: t.Columns[j].Kind, width: wants[j].least}
		spare -= wants[j].least
	}
	// widen moves the columns of some kinds to a width, or if partly is set, towards it.
	widen := func(width func(columnWidths) float64, partly bool, kinds ...Kind) {
		lacks, needed := make([]float64, len(columns)), 0.0
		for j, c := range columns {
			if slices.Contains(kinds, c.kind) {
				lacks[j] = width(wants[j]) - c.width
				needed += lacks[j]
			}
		}
		for j, lack := range lacks {
			if lack > 0 && needed <= spare {
				columns[j].width = width(wants[j])
			} else if lack > 0 && partly {
				columns[j].width += spare * lack / needed
			}
		}
		if needed <= spare || partly {
			spare = max(spare-needed, 0)
		}
	}
	body := func(w columnWidths) float64 { return w.body }
	widen(body, false, Name, Number)
	widen(body, true, Name, Prose)
	widen(func(w columnWidths) float64 { return w.whole }, true, Name, Number, Prose)
	for j, c := range columns {
		columns[j].share = c.width / pageWidth
		columns[j].wraps = c.width < wants[j].whole
		columns[j].asideBelow = c.kind == Number && c.width < wants[j].body
	}
	return columns
}

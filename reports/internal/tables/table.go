// Package tables writes a table as Markdown, LaTeX or plain text. Cells are
// plain text, and stay so in every format.
package tables

import (
	"slices"
	"strings"
	"unicode"
)

// A Table is a grid of text. Each row has a cell for each column.
type Table struct {
	Title   string
	Caption string
	Columns []Column
	Rows    [][]Cell
}

// A Column has a heading and one kind of content.
type Column struct {
	Heading string
	Kind    Kind
}

// A Kind tells how a column is aligned and whether its lines may break.
type Kind int

// The kinds of column.
const (
	Name Kind = iota
	Number
	Prose
)

// Names returns the table with further columns of names. A table is begun as in
//
//	tables.Table{}.Names("Order", "Booth").Numbers("End")
func (t Table) Names(headings ...string) Table { return t.with(Name, headings) }

// Numbers returns the table with further columns of numbers.
func (t Table) Numbers(headings ...string) Table { return t.with(Number, headings) }

// Prose returns the table with further columns of sentences.
func (t Table) Prose(headings ...string) Table { return t.with(Prose, headings) }

func (t Table) with(kind Kind, headings []string) Table {
	t.Columns = slices.Clip(t.Columns)
	for _, heading := range headings {
		t.Columns = append(t.Columns, Column{heading, kind})
	}
	return t
}

// A Cell is a text, and maybe a second one for comparison.
type Cell struct {
	Text   string
	Aside  string // written in brackets
	Strong bool
	Tone   Tone   // only on a page
	Swatch string // only on a page: a CSS colour
}

// A Tone colours a verdict.
type Tone string

// The tones.
const (
	Good  Tone = "good"
	Mixed Tone = "mixed"
	Bad   Tone = "bad"
)

// Cells returns plain cells.
func Cells(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Add appends a row, given in parts.
func (t *Table) Add(first Cell, rest ...Cell) {
	t.Rows = append(t.Rows, append([]Cell{first}, rest...))
}

// A markup turns plain text into that of a format.
type markup struct {
	escape      func(string) string
	open, close string // around strong text
}

func (m markup) text(s string) string { return m.escape(clean(s)) }

// clean puts a text on one line.
func clean(s string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s))
}

// grid returns the headings and then the rows, in a format.
func (t Table) grid(m markup) [][]string {
	grid := make([][]string, 1+len(t.Rows))
	for _, c := range t.Columns {
		grid[0] = append(grid[0], m.text(c.Heading))
	}
	for i, row := range t.Rows {
		for _, c := range row {
			text := m.text(c.Text)
			if c.Strong && text != "" {
				text = m.open + text + m.close
			}
			if c.Aside != "" {
				text += " (" + m.text(c.Aside) + ")"
			}
			grid[i+1] = append(grid[i+1], text)
		}
	}
	return grid
}

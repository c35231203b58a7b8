// Package columns aligns the cells of a table for a terminal or a text file.
package columns

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// Width measures text for a terminal, whatever the locale of this machine.
var Width = (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth

// First picks the first n columns.
func First(n int) func(column int) bool { return func(column int) bool { return column < n } }

// Pad widens each cell to its column, in place. The columns that isLeft picks are aligned
// to the left, and the others to the right. Control characters become spaces, so that a
// user's text can neither break a line nor command the terminal.
func Pad(rows [][]string, isLeft func(column int) bool) {
	for j := range rows[0] {
		width := 0
		for _, row := range rows {
			row[j] = strings.Join(strings.FieldsFunc(row[j], unicode.IsControl), " ")
			width = max(width, Width(row[j]))
		}
		for _, row := range rows {
			if pad := strings.Repeat(" ", width-Width(row[j])); isLeft(j) {
				row[j] += pad
			} else {
				row[j] = pad + row[j]
			}
		}
	}
}

// Line joins the padded cells of a row.
func Line(cells []string) string { return strings.TrimRight(strings.Join(cells, "  "), " ") }

// Lines lays rows out under their header, as [Pad] does. It leaves out a column that has
// nothing but its header.
func Lines(rows [][]string, isLeft func(column int) bool) []string {
	var kept []int
	cells, lines := make([][]string, len(rows)), make([]string, len(rows))
	for j := range rows[0] {
		if slices.ContainsFunc(rows[1:], func(row []string) bool { return row[j] != "" }) {
			kept = append(kept, j)
			for i, row := range rows {
				cells[i] = append(cells[i], row[j])
			}
		}
	}
	Pad(cells, func(j int) bool { return isLeft(kept[j]) })
	for i, row := range cells {
		lines[i] = Line(row)
	}
	return lines
}

// Text is [Lines] as one text.
func Text(rows [][]string, isLeft func(column int) bool) string {
	return strings.Join(Lines(rows, isLeft), "\n") + "\n"
}

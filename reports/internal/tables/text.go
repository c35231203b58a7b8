package tables

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/internal/columns"
)

func (t Table) align(grid [][]string) {
	columns.Pad(grid, func(j int) bool { return t.Columns[j].Kind != Number })
}

// ruled returns the padded cells of a table, with a row of dashes below the headings.
func (t Table) ruled(m markup) [][]string {
	grid := slices.Insert(t.grid(m), 1, slices.Repeat([]string{"---"}, len(t.Columns)))
	t.align(grid)
	for j, rule := range grid[1] {
		grid[1][j] = strings.ReplaceAll(rule, " ", "-")
	}
	return grid
}

// Text returns the table for a terminal or an editor.
func (t Table) Text() string {
	m := markup{escape: func(s string) string { return s }}
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\n", m.text(t.Title))
	for _, row := range t.ruled(m) {
		fmt.Fprintln(&b, columns.Line(row))
	}
	fmt.Fprintf(&b, "\n%s\n", m.text(t.Caption))
	return b.String()
}

var markdownEscapes = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "|", `\|`, "_", `\_`, "*", `\*`, "`", "\\`",
	"[", `\[`, "]", `\]`, "~", `\~`, "$", `\$`, "#", `\#`)

// Markdown returns the table in GitHub's dialect.
func (t Table) Markdown() string {
	m := markup{markdownEscapes.Replace, "**", "**"}
	grid := t.ruled(m)
	for j, c := range t.Columns {
		if c.Kind == Number {
			grid[1][j] = grid[1][j][1:] + ":"
		}
	}
	var b strings.Builder
	fmt.Fprintf(&b, "**%s**\n\n", m.text(t.Title))
	for _, row := range grid {
		fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
	}
	fmt.Fprintf(&b, "\n%s\n", m.text(t.Caption))
	return b.String()
}

package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// LaTeX returns the table as a float for \input, with the rules of booktabs and the label
// tab:NAME. It fits a width in points, or if that is 0, a page of the class article: lines
// wrap where they must, and rows or columns that are still too many go on in further
// floats with the same number.
func (t Table) LaTeX(name string, width float64) string {
	var b strings.Builder
	b.WriteString(t.requirements())
	width = cmp.Or(width, articleWidth)
	float := "table"
	if width > articleWidth {
		float = "table*" // spans both columns, on a page that has two
	}
	caption, label := clean(t.Title+". "+t.Caption), "\\label{tab:"+name+"}"
	for _, part := range t.splitColumns(width) {
		columns := part.fitColumns(width)
		header, rows := part.texRows(columns)
		for more := true; more; more = len(rows) > 0 {
			fmt.Fprintf(&b, "\\begin{%s}[!htbp]\n\\centering%s\n", float, texStyle)
			if isContinued := label == ""; isContinued {
				caption = clean(t.Title) + ", continued."
				b.WriteString("\\addtocounter{table}{-1}\n")
			}
			lines := wrap(caption, 0.75*width, false) // a caption has larger type than a cell
			fmt.Fprintf(&b, "\\caption{%s}%s\n\\smallskip\n", joinLines(lines), label)
			n := rowsThatFit(rows, header, len(lines))
			part.writeTabular(&b, columns, append([]texRow{header}, rows[:n]...))
			fmt.Fprintf(&b, "\\end{%s}\n", float)
			rows, label = rows[n:], ""
		}
	}
	return b.String()
}

// Tabular is [Table.LaTeX] without the float, the caption and the label, which a document
// then gives itself. Columns that are too many go on in a further tabular below.
func (t Table) Tabular(width float64) string {
	var b strings.Builder
	b.WriteString(t.requirements() + "\\begingroup" + texStyle + "%\n")
	width = cmp.Or(width, articleWidth)
	for i, part := range t.splitColumns(width) {
		if i > 0 {
			b.WriteString("\\par\\medskip\\noindent\n")
		}
		columns := part.fitColumns(width)
		header, rows := part.texRows(columns)
		part.writeTabular(&b, columns, append([]texRow{header}, rows...))
	}
	return strings.TrimSuffix(b.String(), "\n") + "%\n\\endgroup\n"
}

var texStyle = fmt.Sprintf(`\footnotesize\setlength{\tabcolsep}{%gpt}`, columnGap/2)

// A texRow is the source of each of a row's cells, and the lines that the tallest takes.
type texRow struct {
	cells []string
	lines int
}

// texRows returns the header and the rows. A row that would fill a page becomes several.
func (t Table) texRows(columns []texColumn) (header texRow, rows []texRow) {
	const mostLines = 30
	var headings []Cell
	for _, c := range t.Columns {
		headings = append(headings, Cell{Text: c.Heading})
	}
	for _, cells := range append([][]Cell{headings}, t.Rows...) {
		lines, tallest := make([][]texLine, len(cells)), 1
		for j, cell := range cells {
			lines[j] = columns[j].lines(cell)
			tallest = max(tallest, len(lines[j]))
		}
		for from := 0; from < tallest; from += mostLines {
			row := texRow{lines: min(tallest-from, mostLines)}
			for j, all := range lines {
				some := all[min(from, len(all)):min(from+mostLines, len(all))]
				row.cells = append(row.cells, columns[j].alignment()+joinLines(some))
			}
			rows = append(rows, row)
		}
	}
	return rows[0], rows[1:]
}

// rowsThatFit returns how many of the first rows one float holds.
func rowsThatFit(rows []texRow, header texRow, captionLines int) int {
	const rulesAndGaps, captionLineHeight = 40, 12
	room := pageHeight - rulesAndGaps - float64(header.lines)*lineHeight -
		captionLineHeight*float64(captionLines)
	for n, row := range rows {
		if room -= float64(row.lines) * lineHeight; room < 0 && n > 0 {
			return n
		}
	}
	return len(rows)
}

func (t Table) writeTabular(b *strings.Builder, columns []texColumn, rows []texRow) {
	b.WriteString("\\begin{tabular}{@{}")
	for _, c := range columns {
		b.WriteString(c.specification())
	}
	b.WriteString("@{}}\n\\toprule\n")
	var grid [][]string
	for _, row := range rows {
		grid = append(grid, slices.Clone(row.cells))
	}
	end := `\\`
	if slices.ContainsFunc(columns, func(c texColumn) bool { return c.wraps }) {
		end = `\tabularnewline` // \raggedright gives \\ another meaning
	} else {
		t.align(grid)
	}
	for i, cells := range grid {
		fmt.Fprintf(b, "%s %s\n", strings.Join(cells, " & "), end)
		if i == 0 {
			b.WriteString("\\midrule\n")
		}
	}
	b.WriteString("\\bottomrule\n\\end{tabular}\n")
}

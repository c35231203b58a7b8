package tables

import (
	"fmt"
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	table := Table{
		Title:   "Table 5. A_1",
		Caption: "Within 5%.",
		Columns: []Column{{"Name", Name}, {"ξ", Number}},
	}
	table.Add(Cell{Text: "[a]|b\n*c*"}, Cell{Text: "−1.5", Aside: "< 2", Strong: true})
	table.Add(Cell{Text: `赤{\x}^~$#`}, Cell{Text: "10"})
	for _, c := range []struct{ got, want string }{
		{table.Text(), `Table 5. A_1

Name                 ξ
----------  ----------
[a]|b *c*   −1.5 (< 2)
赤{\x}^~$#          10

Within 5%.
`},
		{table.Markdown(), `**Table 5. A\_1**

| Name           |                 ξ |
| -------------- | ----------------: |
| \[a\]\|b \*c\* | **−1.5** (&lt; 2) |
| 赤{\\x}^\~\$\# |                10 |

Within 5%.
`},
		{table.LaTeX("a-1", 0), `% Needs \usepackage{booktabs}.
% Needs xelatex or lualatex, as pdflatex lacks the letters of: 赤\{\textbackslash{}x\}\textasciicircum{}\textasciitilde{}\$\#
% Choose a font that has them, with \usepackage{fontspec} and \setmainfont{NAME}.
\begin{table}[!htbp]
\centering\footnotesize\setlength{\tabcolsep}{3pt}
\caption{Table 5. A\_1. Within 5\%.}\label{tab:a-1}
\smallskip
\begin{tabular}{@{}lr@{}}
\toprule
Name                                                           &                           $\xi$ \\
\midrule
{[}a{]}\textbar{}b {*}c{*}                                     & \textbf{$-$1.5} (\textless{} 2) \\
赤\{\textbackslash{}x\}\textasciicircum{}\textasciitilde{}\$\# &                              10 \\
\bottomrule
\end{tabular}
\end{table}
`},
	} {
		if c.got != c.want {
			t.Errorf("got:\n%s\nwant:\n%s", c.got, c.want)
		}
	}
}

func TestLaTeXSaysWhatANameNeeds(t *testing.T) {
	for name, want := range map[string]string{
		"Grün, ξ = 1": "booktabs}.\n\\begin",
		"Dąbrowa":     "[T1]{fontenc} for: Dąbrowa\n",
		"in Ελλάδα":   "lualatex, as pdflatex lacks the letters of: Ελλάδα\n",
	} {
		table := Table{Rows: [][]Cell{Cells(name)}}.Names("Name")
		if got := table.LaTeX("names", 0); !strings.Contains(got, want) {
			t.Errorf("%s: want %q in\n%s", name, want, got)
		}
	}
}

// Whether the floats fit the page is for checks/latex, which has TeX.
func TestLaTeXSplitsALargeTableAndLosesNoCell(t *testing.T) {
	const rows, columns = 120, 20
	table := Table{}.Numbers(strings.Split(strings.Repeat("h", columns), "")...)
	for i := range rows {
		table.Rows = append(table.Rows, make([]Cell, columns))
		for j := range columns {
			table.Rows[i][j].Text = fmt.Sprintf("r%dc%d.", i, j)
		}
	}
	source := table.LaTeX("large", 0)
	if floats := strings.Count(source, `\begin{table}`); floats != 9 {
		t.Errorf("there are %d floats, want three down by three across", floats)
	}
	bare := table.Tabular(0)
	if strings.Count(source, `\label`) != 1 || strings.Contains(bare, "{table}") {
		t.Error("the floats need one label, and the tabular no float")
	}
	for _, row := range table.Rows {
		for _, cell := range row[1:] {
			if n := strings.Count(source, cell.Text); n != 1 || !strings.Contains(bare, cell.Text) {
				t.Fatalf("%s is there %d times", cell.Text, n)
			}
		}
	}
}

func TestEveryPartOfASplitTableNamesItsRows(t *testing.T) {
	table := Table{}.Names("Queue", "Setup").Numbers("A", "B", "C", "D")
	table.Rows = [][]Cell{Cells("2", "5", "1175.3 ± 48.0", "1219.8 ± 49.2", "604.0 ± 21.7", "852.1 ± 21.5")}
	source := table.Tabular(227)
	if parts := strings.Count(source, `\toprule`); parts < 2 || strings.Count(source, "Setup") != parts {
		t.Errorf("want several parts, each with both keys:\n%s", source)
	}
}

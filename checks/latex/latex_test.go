//go:build latex

// Package latex compiles every LaTeX table of several reports in a default article, with
// the engine that the table asks for, and fails on any that overflows the page:
//
//	go test -tags latex -count=1 ./checks/latex
//
// With DTALAB_TABLES=$PWD/out/reports/tables it also checks the tables of that folder.
package latex

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dtalab/checks/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

// A setup is an engine, and what it loads besides booktabs.
type setup struct{ engine, preamble, debianPackage string }

var (
	plain   = setup{"pdflatex", "", "texlive-latex-recommended"}
	withT1  = setup{"pdflatex", `\usepackage[T1]{fontenc}`, "texlive-latex-recommended"}
	unicode = setup{
		"xelatex", `\usepackage{fontspec}\setmainfont{Liberation Serif}`,
		"texlive-xetex fonts-liberation",
	}
)

// setupOf does what the comment at the top of a table says.
func setupOf(source string) setup {
	switch comment, _, _ := strings.Cut(source, `\begin{table}`); {
	case strings.Contains(comment, "xelatex"):
		return unicode
	case strings.Contains(comment, "[T1]{fontenc}"):
		return withT1
	}
	return plain
}

// faultLine matches the lines of a log that tell of a fault, and those that name a table.
var faultLine = regexp.MustCompile(
	`(?m)^(TABLE |! |Overfull |Missing character|LaTeX Warning: Float too large).*`)

// compile returns the faults of the tables in a folder, and how many each setup took.
func compile(t *testing.T, folder string) (faults []string, counts map[setup]int) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.tex"))
	if len(paths) == 0 {
		t.Fatalf("%s has no tables", folder)
	}
	dir, bodies, counts := t.TempDir(), map[setup]string{}, map[setup]int{}
	for _, path := range paths {
		source, name := harness.Read(t, path), filepath.Base(path)
		harness.Write(t, filepath.Join(dir, name), source)
		bodies[setupOf(source)] += fmt.Sprintf("\\typeout{TABLE %s}\\input{%[1]s}\\clearpage\n", name)
		counts[setupOf(source)]++
	}
	for s, body := range bodies {
		harness.Need(t, s.engine, s.debianPackage)
		harness.Write(t, filepath.Join(dir, "document.tex"), `\documentclass{article}`+
			`\usepackage{booktabs}`+s.preamble+"\n\\begin{document}\n"+body+`\end{document}`)
		faults = append(faults, typeset(t, s.engine, dir)...)
	}
	return faults, counts
}

// typeset returns the faults of document.tex in a folder.
func typeset(t *testing.T, engine, dir string) (faults []string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), engine, "-interaction=nonstopmode", "document.tex")
	cmd.Dir = dir
	if err := cmd.Run(); err != nil {
		faults = append(faults, engine+": "+err.Error())
	}
	table := "the preamble"
	for _, line := range faultLine.FindAllString(harness.Read(t, filepath.Join(dir, "document.log")), -1) {
		if name, ok := strings.CutPrefix(line, "TABLE "); ok {
			table = name
		} else {
			faults = append(faults, table+": "+line)
		}
	}
	return faults
}

func check(t *testing.T, folder string) map[setup]int {
	t.Helper()
	faults, counts := compile(t, folder)
	for _, fault := range faults {
		t.Error(fault)
	}
	return counts
}

func newProject(t *testing.T) *harness.Project {
	t.Helper()
	return harness.NewProject(t, harness.Read(t, harness.Root("pipeline.yaml")))
}

func TestThePaperNeedsOnlyPdflatexAndBooktabs(t *testing.T) {
	p := newProject(t)
	p.Run("run", "--quick")
	if counts := check(t, p.Path("out/reports/tables")); len(counts) != 1 || counts[plain] < 30 {
		t.Errorf("the tables need %v", counts)
	}
	if folder := os.Getenv("DTALAB_TABLES"); folder != "" {
		check(t, folder)
	}
}

func TestSweepsAndCases(t *testing.T) {
	p := newProject(t)
	p.Run("run", "-c", harness.Root("examples/sweep.yaml"), "--instances", "8", "--out", "sweep")
	check(t, p.Path("sweep/reports/tables"))
	p.Run("compare", harness.Root("examples/orders.csv"), "--booths", "6,8", "--setup", "5,10",
		"--process", "3", "--queue", "3", "--seeds", "6", "--out", "cases")
	check(t, p.Path("cases/reports/tables"))
}

// Figures are included at their own size, so one that is too wide overflows.
func TestTwoColumns(t *testing.T) {
	harness.Need(t, plain.engine, plain.debianPackage)
	for width, star := range map[string]string{"one-column": "", "two-column": "*"} {
		p := harness.NewProject(t, "extends: "+harness.Root("examples/sweep.yaml")+
			"\nfigures: {width: "+width+"}\nexperiments: {setup_time: {sweep: {queue: [2, 10]}}}\n")
		p.Run("run", "--instances", "8")
		var body strings.Builder
		for pattern, format := range map[string]string{
			"figures/*.pdf":         `\begin{figure` + star + `}\includegraphics{%s}\end{figure` + star + `}`,
			"tables/*.tex":          `\input{%s}`,
			"tables/tabular/s*.tex": `\begin{table` + star + `}\centering\input{%s}\end{table` + star + `}`,
		} {
			paths, _ := filepath.Glob(p.Path("out/reports/" + pattern))
			if len(paths) == 0 {
				t.Fatalf("there is no %s", pattern)
			}
			for _, path := range paths {
				fmt.Fprintf(&body, "\\typeout{TABLE %s}"+format+"\\clearpage\n", path, path)
			}
		}
		harness.Write(t, p.Path("document.tex"), `\documentclass[twocolumn]{article}`+
			`\usepackage{booktabs,graphicx}\begin{document}`+body.String()+`\end{document}`)
		for _, fault := range typeset(t, plain.engine, p.Path(".")) {
			t.Errorf("%s: %s", width, fault)
		}
		harness.Contains(t, harness.Read(t, p.Path("document.aux")), `\newlabel{tab:sweep-setup-time-plant}`)
	}
}

func TestUsersNamesInALongList(t *testing.T) {
	for want, names := range map[setup][]string{
		plain:   {`R&D_5%#$`, `[a]{b}\c~^*`, "Grün", "Žluťoučký", strings.Repeat("WideName", 12)},
		withT1:  {"Dąbrowa", "Þór", "«bleu»"},
		unicode: {"Ελλάδα", "синий"},
	} {
		p, orders := newProject(t), "order,colour\n"
		for i := range 300 {
			orders += fmt.Sprintf("%s %d,%[1]s\n", names[i*i/7%len(names)], i)
		}
		harness.Write(t, p.Path("orders.csv"), orders)
		p.Run("compare", "orders.csv", "--booths", "4", "--queue", "3", "--process", "3",
			"--setup", "10", "--seeds", "2", "--algorithms", "GREEDY", "--out", "out")
		p.Run("trace", "--out", "out", "--instance", "1", "--algorithm", "GREEDY", "--to", "trace")
		if counts := check(t, p.Path("trace/reports/tables")); counts[want] == 0 {
			t.Errorf("no table with %q asks for %v", names, want)
		}
	}
}

func TestPlantedFaultsAreFound(t *testing.T) {
	dir := t.TempDir()
	for name, rows := range map[string]string{
		"wide": strings.Repeat("word ", 30), "long": strings.Repeat(`row \\ `, 60), "greek": "Ελλάδα",
	} {
		harness.Write(t, filepath.Join(dir, name+".tex"),
			`\begin{table}\begin{tabular}{l}`+rows+`\end{tabular}\end{table}`)
	}
	faults, _ := compile(t, dir)
	harness.Contains(t, strings.Join(faults, "\n"), "wide.tex: Overfull",
		"long.tex: LaTeX Warning: Float too large", "greek.tex: ! LaTeX Error: Unicode")
}

package reports_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"html"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"dtalab/algorithms"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/render"
	"dtalab/reports/internal/render/rendertest"
)

// oddName is a class, an experiment and an algorithm.
const oddName = `<b>R&D_5%|\é赤`

func init() {
	a, _ := algorithms.Lookup("GREEDY")
	a.Name, a.Description = oddName, "A user's own idea."
	algorithms.Register(a)
}

// shop is a study of one small class, with some of its lines to be chosen.
func shop(instances int, class, lineUp string) string {
	return fmt.Sprintf(`
instances: %d
analysis: {resamples: 100}
classes:
  mine: {queue: 2, setup: 10, %s}
experiments:
  trial: {traces: 1, algorithms: {mine: [%s]}}
`, instances, class, lineUp)
}

const (
	fewTrucks = "booths: [{count: 3, process_time: 3}], horizon: 50, tasks: 40, colours: {mean: 3}"
	sixteen   = "ATA-0000, ATA-0001, ATA-0010, ATA-0011, ATA-0100, ATA-0101, ATA-0110, ATA-0111, " +
		"ATA-1000, ATA-1001, ATA-1010, ATA-1011, ATA-1100, ATA-1101, ATA-1110, ATA-1111"
)

var (
	oddNames = strings.NewReplacer("mine", "'"+oddName+"'", "trial", "'"+oddName+"'").
			Replace(shop(5, fewTrucks, "ATA, '"+oddName+"'"))
	hugeShop = shop(
		1,
		"booths: [{count: 200, process_time: 3}], horizon: 2000, tasks: 100000, colours: {mean: 300}",
		"LOCUST",
	)
	studies = map[string]string{
		"the paper":       smallPaper,
		"more algorithms": withOwnAlgorithm,
		"the paper, once": strings.Replace(smallPaper, "instances: 8", "instances: 1", 1),
		"one instance":    shop(1, fewTrucks, "ATA, MBA"),
		"one algorithm":   shop(5, fewTrucks, "ATA"),
		"no trucks": shop(3,
			"booths: [{count: 3, process_time: 3}], horizon: 50, tasks: 0, colours: {mean: 3}", sixteen),
		"one truck": shop(3,
			"booths: [{count: 1, process_time: 3}], horizon: 50, tasks: 1, colours: {mean: 1}", sixteen),
		"odd names": oddNames,
		"long names": strings.NewReplacer("mine", strings.Repeat("Wm", 30), "trial", strings.Repeat("a trial ", 7)+"run").
			Replace(shop(5, fewTrucks, "ATA, MBA")),
		"a huge shop": hugeShop,
		"millions of steps": shop(
			2,
			"booths: [{count: 2, process_time: 50000}], horizon: 10, tasks: 50, colours: {mean: 2}",
			"LOCUST, MBA",
		),
	}
)

var slip = regexp.MustCompile(`.{0,60}(NaN|Inf\b|%!|ZgotmplZ|<nil>|&lt;nil).{0,60}`)

// checkPage fails on a botched number, and on a label that is clipped or covers another.
func checkPage(t *testing.T, doc *page.Document) {
	t.Helper()
	if found := slip.FindString(htmlOf(t, doc)); found != "" {
		t.Errorf("the page has: %s", found)
	}
	for _, f := range doc.Figures() {
		drawings := []render.Picture{
			f.Chart.Layout(fonts),
			f.Chart.Print(fonts, charts.NarrowestEms*8, 8),
			f.Chart.Legend.Layout(fonts, charts.HalfWidth),
		}
		for _, p := range f.Chart.Panels {
			drawings = append(drawings, p.Layout(fonts, charts.HalfWidth))
			if p.X.Label == "" || len(p.Rows) == 0 && p.Y.Label == "" || f.Caption == "" {
				t.Errorf("%s lacks a caption or an axis label", f.Name)
			}
		}
		checkKeys(t, f)
		for _, d := range drawings {
			checkLabels(t, f.Name, d)
		}
	}
	for _, table := range doc.Tables() {
		for _, row := range table.Grid.Rows {
			if len(row) != len(table.Grid.Columns) {
				t.Errorf("%s has a row of %d cells for %d columns",
					table.Name, len(row), len(table.Grid.Columns))
			}
		}
	}
}

// checkKeys fails if two series of a figure look alike, or two lines would without their colours.
func checkKeys(t *testing.T, f *page.Figure) {
	t.Helper()
	isLine := func(k charts.Key) bool { return k.Pattern != 0 || k.Symbol == charts.Solid }
	for i, a := range f.Chart.Legend {
		for _, b := range f.Chart.Legend[:i] {
			if isLine(a) && isLine(b) && a.Pattern == b.Pattern {
				t.Errorf("%s: only colour tells %q from %q", f.Name, a.Label, b.Label)
			} else if a.Colour == b.Colour && a.Symbol == b.Symbol && a.Pattern == b.Pattern {
				t.Errorf("%s: %q looks like %q", f.Name, a.Label, b.Label)
			}
		}
	}
}

func checkLabels(t *testing.T, name string, d render.Picture) {
	t.Helper()
	labels := rendertest.Labels(d)
	for i, a := range labels {
		if !(a.Min.X >= 0 && a.Min.Y >= 0 && a.Max.X <= d.Width && a.Max.Y <= d.Height) {
			t.Errorf("%s at width %g: %q is clipped", name, d.Width, a.Text)
		}
		for _, b := range labels[:i] {
			if a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
				t.Errorf("%s at width %g: %q covers %q", name, d.Width, a.Text, b.Text)
			}
		}
	}
}

func TestAnyStudyHasASoundPage(t *testing.T) {
	for name, yaml := range studies {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			doc := run(t, yaml).doc
			checkPage(t, doc)
			figure(t, doc, "headline")
			if isQuick := strings.Contains(yaml, "quick:"); (len(doc.Notices) > 0) != isQuick {
				t.Errorf("the notice is %q", doc.Notices)
			}
		})
	}
}

func TestAnotherStudyLeadsWithItsRanking(t *testing.T) {
	for name, want := range map[string]string{
		"one instance":  "too few for a test",
		"one algorithm": "ATA, the only algorithm",
		"no trucks":     "There are no trucks",
		"odd names":     "has the lowest mean makespan",
	} {
		doc := run(t, studies[name]).doc
		if blocks := doc.Sections[0].Blocks; !strings.Contains(blocks[0].Lead, want) ||
			blocks[1].Table == nil {
			t.Errorf("%s: the page opens with %+v", name, blocks[:2])
		}
		if strings.Contains(htmlOf(t, doc), "reproduced") {
			t.Errorf("%s: the page judges the paper", name)
		}
	}
	for _, algorithm := range []string{"ata", "mba"} {
		figure(t, run(t, studies["one instance"]).doc, "gantt-trial-mine-"+algorithm)
	}
}

func TestNamesStayText(t *testing.T) {
	escaped := map[string]string{
		".html": html.EscapeString(oddName), ".svg": html.EscapeString(oddName), ".txt": oddName,
		".md":  `&lt;b&gt;R&amp;D\_5%\|\\é赤`,
		".tex": `\textless{}b\textgreater{}R\&D\_5\%\textbar{}\textbackslash{}é赤`,
	}
	found := map[string]bool{}
	for name, content := range written(t, run(t, oddNames).tables) {
		kind, text := path.Ext(name), content.String()
		if !regexp.MustCompile(`^reports/(index|(figures|tables|tables/tabular)/[a-z0-9-]+)\.[a-z]+$`).MatchString(name) {
			t.Errorf("a file is called %s", name)
		}
		if kind == ".png" || kind == ".pdf" {
			continue
		}
		if found[kind] = found[kind] ||
			strings.Contains(text, escaped[kind]); kind != ".txt" &&
			strings.Contains(text, "R&D") {
			t.Errorf("%s has the name as markup", name)
		}
		for decoder := xml.NewDecoder(content); kind == ".svg"; {
			if _, err := decoder.Token(); errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
	}
	for kind, want := range escaped {
		if !found[kind] {
			t.Errorf("no %s file has %s", kind, want)
		}
	}
}

func TestAHugeShopHasASmallPage(t *testing.T) {
	doc := run(t, hugeShop).doc
	gantt := figure(t, doc, "gantt-trial-mine-locust")
	if size := len(htmlOf(t, doc)); size > 500_000 || gantt.Chart.Layout(fonts).Height > 2000 {
		t.Errorf("the page has %d bytes, and the Gantt chart a height of %g",
			size, gantt.Chart.Layout(fonts).Height)
	}
	for _, want := range []string{"Of 200 booths, 60 are drawn", "slots of time"} {
		if !strings.Contains(gantt.Caption, want) {
			t.Errorf("the caption does not say %q: %s", want, gantt.Caption)
		}
	}
	if key := gantt.Chart.Legend[20].Label; key != strconv.Itoa(300-20)+" rarer colours" {
		t.Errorf("the legend ends with %q", key)
	}
}

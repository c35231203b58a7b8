package reports_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/reports"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/render/rendertest"
	"dtalab/reports/internal/sections"
	"dtalab/stages"
)

// smallShop has named orders and booths, clock times, downtime, and too little time.
func smallShop(setups ...float64) stages.Shops {
	return stages.Shops{Inputs: []string{"testdata/shop"}, Setup: setups}
}

// pageOf writes the report of a folder, and returns its page.
func pageOf(t *testing.T, folder string) string {
	t.Helper()
	_, err := reports.Write(folder, reports.Options{})
	must(t, err)
	content, err := os.ReadFile(filepath.Join(folder, "reports", "index.html"))
	must(t, err)
	return string(content)
}

func compared(t *testing.T, shops stages.Shops) *inputs.Study {
	t.Helper()
	base := run(t, studies["one instance"]).config
	study, err := base.Compare(
		stages.Comparison{Shops: shops, Algorithms: []string{"EDD", "GREEDY"}, Seeds: 2},
	)
	must(t, err)
	study.Runner = base.Runner
	outputs, err := study.Run(t.Context(), "test", t.TempDir())
	must(t, err)
	s, err := inputs.ReadStudy(outputs.Tables())
	must(t, err)
	return s
}

func TestAComparisonShowsTheUsersShopAndHindsight(t *testing.T) {
	s := compared(t, smallShop(5))
	doc := sections.Study(s)
	checkPage(t, doc)
	contains(t, leadOf(doc), "mean weighted tardiness")
	rows := table(t, doc, "ranking-compare-orders").Grid.Rows
	for _, o := range s.Cases[0].Outcomes {
		if o.Kind == datasets.SearchOutcome {
			contains(t, fmt.Sprint(rows[2]), "With hindsight", format.Tenths(o.Cost))
		}
	}
	if len(rows) != 3 {
		t.Errorf("two algorithms and hindsight have %d rows", len(rows))
	}
	labels := rendertest.Labels(figure(t, doc, "gantt-compare-orders-edd").Chart.Layout(fonts))
	contains(t, fmt.Sprint(labels),
		"A-12", "Süd", "Ελλάδα", "07:00", "14 Mar", "Planned downtime", "Late")
}

func TestCasesStandInTheUsersOrder(t *testing.T) {
	s := compared(t, smallShop(20, 5))
	doc := sections.Study(s)
	checkPage(t, doc)
	panel := figure(t, doc, "headline").Chart.Panels[0]
	for i, name := range []string{"setup 20", "setup 5"} {
		want := s.Ranking(inputs.Base("compare", name)).Standings[0].Cost.Estimate
		if got := marksOf[charts.Bar](panel)[i].To; panel.Rows[i].Label != name || got != want {
			t.Errorf("row %d is %s with %g, want %s with %g", i, panel.Rows[i].Label, got, name, want)
		}
	}
	contains(t, table(t, doc, "cases").Grid.Text(), "With hindsight", "is no algorithm")
}

func TestWriteKnowsADispatchListFromAWhatIfQuestion(t *testing.T) {
	for want, shops := range map[string]stages.Shops{
		"The late orders": smallShop(5), "The cases side by side": smallShop(5, 20),
	} {
		out := t.TempDir()
		_, err := stages.Scheduling{Shops: shops, Effort: 1000, Out: out}.Run(t.Context())
		must(t, err)
		original, err := os.ReadFile(filepath.Join(out, "reports", "index.html"))
		must(t, err)
		must(t, os.RemoveAll(filepath.Join(out, "reports")))
		again := pageOf(t, out)
		if contains(t, again, want); again != string(original) {
			t.Errorf("the page with %q differs when it is written again", want)
		}
		if found := slip.FindString(again); found != "" {
			t.Errorf("the page has: %s", found)
		}
	}
	if _, err := reports.Write(t.TempDir(), reports.Options{}); err == nil {
		t.Error("an empty folder has a report")
	}
}

// scheduled returns the page of the dispatch list of a shop, given as CSV files.
func scheduled(t *testing.T, files map[string]string) *page.Document {
	t.Helper()
	shop, out := t.TempDir(), t.TempDir()
	for name, content := range files {
		must(t, os.WriteFile(filepath.Join(shop, name+".csv"), []byte(content), 0o600))
	}
	shops := stages.Shops{Inputs: []string{shop}, Setup: []float64{5}}
	_, err := stages.Scheduling{Shops: shops, Effort: 1000, Out: out}.Run(t.Context())
	must(t, err)
	plan, err := inputs.ReadPlan(datasets.Folder(out))
	must(t, err)
	doc := sections.Schedule(plan)
	checkPage(t, doc)
	return doc
}

func TestTheSetupsAtTheTopAreThoseOfTheTable(t *testing.T) {
	for booth, want := range map[string]string{
		"A,,":      "1 changes of colour in 1 booth",
		"A,,2":     "2 setups in 1 booth: 1 change of colour between orders and 1 cleaning",
		"A,Green,": "2 setups in 1 booth: 1 change of colour between orders and 1 other",
	} {
		doc := scheduled(t, map[string]string{
			"booths": "booth,colour,max_run\n" + booth,
			"orders": "colour,size,due\nRed,10,15\nRed,10,25\nRed,10,40\nBlue,10,99",
		})
		fact := doc.Sections[0].Blocks[1].Facts[2]
		inTable := table(t, doc, "savings").Grid.Rows[0][3].Text
		if got := fact.Value + " " + fact.Label; got != want || fact.Value != inTable {
			t.Errorf("%s: got %q and %s in the table, want %q", booth, got, inTable, want)
		}
	}
}

func TestABoothWithoutOrdersIsShownIfTheTablesTellOfIt(t *testing.T) {
	for name, files := range map[string]map[string]string{
		"Slow": {"booths": "booth,speed\nFast,1\nSlow,0.01", "downtime": "booth,from,to\nSlow,0,3"},
		"2":    {"booths": "booth,speed\n1,1\n2,0.01\n3,1"},
	} {
		files["orders"] = "colour,size\nRed,10\nBlue,10"
		doc := scheduled(t, files)
		row := table(t, doc, "booths").Grid.Rows[1]
		lane := figure(t, doc, "gantt").Chart.Panels[0].Rows[1]
		if row[0].Text != name || row[len(row)-1].Text != format.None || lane.Label != name {
			t.Errorf("booth %s has the row %v and the lane %v", name, row, lane)
		}
	}
}

func TestOnlyALongNameWraps(t *testing.T) {
	long := strings.Repeat("Order", 40)
	contains(t, htmlOf(t, scheduled(t, map[string]string{
		"booths": "booth,speed\nA,1", "orders": "order,colour,size\nA-1,Red,10\n" + long + ",Red,10",
	})), `"name">A-1<`, `"name long">`+long)
}

func TestLettersThatNoFontHasAreNamed(t *testing.T) {
	tables := run(t, oddNames).tables
	r, err := reports.OfStudy(tables, reports.Options{})
	must(t, err)
	contains(t, fmt.Sprint(r.Warnings()), "lacks Chinese characters", "赤", "--font")

	_, err = reports.OfStudy(tables, reports.Options{Font: []byte("\x00\x01\x00\x00 cut short")})
	contains(t, fmt.Sprint(err), "font of the figures cannot be read")
}

package orders

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Each list in testdata/cases is invented, and has a fault that readers of spreadsheets
// are known to make. The map has the start of its summary, and a part of its notes.
var troubleCases = map[string]struct{ summary, note string }{
	"dst-abbr.csv":              {sixTrucks, "2025-10-26 02:30:00+02:00"},
	"duration-ns.parquet":       {sixTrucks, "units of 1m"},
	"duration-s.parquet":        {sixTrucks, "units of 1m"},
	"epoch.csv":                 {sixTrucks, "the first release is 2025-03-14 06:00:00Z"},
	"formula-nocache.xlsx":      {sixTrucks, "calculated the formulas of 5 rows"},
	"formula-zero-qty.xlsx":     {sixTrucks, "calculated the formulas of 3 rows"},
	"formula-zero-release.xlsx": {sixTrucks, "calculated the formulas of 5 rows"},
	"html.xls":                  {"1 truck in 1 colour", "HTML page"},
	"ids.csv": {"4 trucks in 2 colours, released from time 0 to 20",
		`order     "order"`},
	"merged-colour.xlsx":       {sixTrucks, `"Red" 3, "Blue" 2, "White" 1`},
	"merged-header.xlsx":       {sixTrucks, `"Arrival Date" and "Arrival Time"`},
	"qty-open.csv":             {"75 trucks", `quantity  "Open quantity"`},
	"qty-planned.csv":          {"75 trucks", `quantity  "Planned Qty"`},
	"qty-stk.csv":              {"75 trucks", `quantity  "Stück"`},
	"status.csv":               {"3 trucks in 2 colours", `left column "status" unused`},
	"struck.xlsx":              {"4 trucks", "skipped 2 rows struck out: line 3"},
	"subtotals-de.csv":         {"15 trucks in 2 colours", `line 4 "Rot Ergebnis 10"`},
	"subtotals-en2.csv":        {"15 trucks in 2 colours", `line 4 "Subtotal Red 10"`},
	"subtotals-en3.csv":        {"15 trucks in 2 colours", `line 6 "Subtotal Blue 5"`},
	"summary-below.csv":        {"3 trucks in 2 colours", `line 7 "Shift Early"`},
	"table-total-de.xlsx":      {"20 trucks in 3 colours", "marks as totals: line 5"},
	"table-total-nolabel.xlsx": {"20 trucks in 3 colours", "marks as totals: line 5"},
	"total-second-col.csv":     {"15 trucks in 2 colours", `line 4 "L1 Total 15"`},
	"trailing-note.csv":        {"3 trucks in 2 colours", `line 6 "* rush orders go first"`},
	"type-vs-shade.csv":        {"3 trucks in 3 colours", `"Blue" 1, "Red" 1, "White" 1`},
	"week.csv":                 {"1203 trucks in 8 colours", "the last is 2025-03-14 06:01:12"},
}

const sixTrucks = "6 trucks in 3 colours, released from time 0 to 50"

func TestTroubleCases(t *testing.T) {
	files, err := os.ReadDir("testdata/cases")
	if err != nil || len(files) != len(troubleCases) {
		t.Fatalf("%d files for %d cases: %v", len(files), len(troubleCases), err)
	}
	for name, want := range troubleCases {
		t.Run(name, func(t *testing.T) {
			shop, err := Read(filepath.Join("testdata/cases", name), Options{})
			must(t, err)
			if !strings.HasPrefix(shop.Summary(), want.summary) {
				t.Errorf("got %q, want %q", shop.Summary(), want.summary)
			}
			checkNotes(t, remarks(shop), want.note)
		})
	}
}

// remarks returns a shop's notes, and then its doubts.
func remarks(s *Shop) []string { return slices.Concat(s.Notes, s.Doubts) }

func checkNotes(t *testing.T, notes []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(notes, "\n"), want) {
		t.Errorf("notes %q lack %q", notes, want)
	}
}

func TestOrdersKeepTheirIdentity(t *testing.T) {
	shop, err := Read("testdata/cases/ids.csv", Options{})
	must(t, err)
	var got []string
	for _, o := range shop.Orders {
		got = append(got, fmt.Sprint(o.Name, " ", o.Line, " ", shop.Clock.Format(o.Arrival)))
	}
	want := []string{"A-18 3 06:00:00", "A-19 4 06:10:00", "A-17 2 06:20:00", "A-17 2 06:20:00"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

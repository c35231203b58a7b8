package orders

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// A tallyExample is a list, with bars for line ends, and its trucks by colour or its error.
type tallyExample struct{ name, file, want string }

func checkTallies(t *testing.T, examples []tallyExample) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			shop, err := parse([]byte(strings.ReplaceAll(e.file, "|", "\n")), Options{})
			got := fmt.Sprint(err)
			if err == nil {
				got = strings.ReplaceAll(strings.Join(remarks(shop), "\n")+"\n", `"`, "")
			}
			want := e.want
			if !strings.ContainsAny(want, ":(") {
				want = "by colour: " + want + "\n"
			}
			if !strings.Contains(got, want) {
				t.Errorf("got %s\nwant %s", got, want)
			}
		})
	}
}

func TestTotals(t *testing.T) {
	checkTallies(t, []tallyExample{
		{"unknown word in the colour", "order,colour,qty|A1,Red,4|A2,Blue,6|,Kokku,10",
			"Blue 6, Red 4"},
		{"unknown word in the name", "order,colour,qty|A1,Red,4|A2,Blue,6|Kokku,,10",
			"Blue 6, Red 4"},
		{"no word", "colour,qty|Red,4|Blue,6|,10", "Blue 6, Red 4"},
		{"above", "order,colour,qty|,Kokku,10|A1,Red,4|A2,Blue,6", "Blue 6, Red 4"},
		{"subtotals above", "order,colour,qty|,Red,10|A1,Red,4|A2,Red,6|,Blue,5|A3,Blue,2|A4,Blue,3", "Red 10, Blue 5"},
		{"borne out by a grand total",
			"colour,qty|Red,4|Red,6|Red Kokku,10|Blue,5|Blue Kokku,5|Kõik,15", "Red 10, Blue 5"},
		{"by day", "date,colour,qty|2025-03-14,Red,4|2025-03-14,Blue,6|2025-03-14 Summe,,10|2025-03-15,Red,1|2025-03-15 Summe,,1", "Blue 6, Red 5"},
		{"numbered blindly", "no,colour,qty|1,Red,4|2,Blue,6|3,Razem,10", "Blue 6, Red 4"},
		{"of sizes", "order,colour,surface|A1,Red,4.5|A2,Blue,6|,Kokku,10.5", "Blue 1, Red 1"},
		{"a count", "order,colour|A1,Red|A2,Blue|A3,Red|Ridu,3", "Red 2, Blue 1"},
		{"thousands", "colour;qty|Red;600|Blue;400|Kokku;1.000", `f:4: "`},

		{"a colour that adds up", "colour,qty|Red,10|Blue,5|White,15", "White 15, Red 10, Blue 5"},
		{"a darker colour that adds up", "colour,qty|Red,4|Red,6|Dark Red,10",
			"Dark Red 10, Red 10"},
		{"a named order that adds up", "order,colour,qty|A1,Red,10|A2,Blue,5|A3,Fjord,15",
			"Fjord 15, Red 10, Blue 5"},
		{"a numbered order that adds up", "order,colour,qty|4711,Ice,4|4712,Sea,6|4713,Lava,10",
			"Lava 10, Sea 6, Ice 4"},
		{"a released order that adds up", "colour,qty,release|Ice,4,0|Sea,6,5|Lava,10,9",
			"Lava 10, Sea 6, Ice 4"},
		{"an unnamed order that adds up", "order,colour,qty|A1,Red,10|A2,Blue,5|,Red,15",
			"Red 25, Blue 5"},
		{"a code that adds up", "colour,qty|K1,10|K2,5|K3,15", "K3 15, K1 10, K2 5"},
		{"ones", "colour,qty|Van,1|Cab,1|Bus,1", "Bus 1, Cab 1, Van 1"},

		{"in doubt", "colour,qty|Red,10|Blue,5|Fjord,15", `f:4: "Fjord 15" could be a total`},
		{"stale", "colour,qty|Red,4|Red,6|Red Ergebnis,11", `f:4: "Red Ergebnis 11" could be`},
		{"stale in the name", "order,colour,qty|A1,Red,4|A2,Red,6|Subtotal,Red,11",
			`f:4: "Subtotal Red 11" could be`},
	})
	check(t, []example{{
		name: "doubt settled", file: "colour,qty\nRed,1\nBlue,1\nFjord,2\n",
		options: Options{Columns: map[string]string{"totals": "none"}},
		want:    "Red@0 Blue@0 Fjord@0 Fjord@0",
	}})
}

func TestNotes(t *testing.T) {
	checkTallies(t, []tallyExample{
		{"headings", "order,colour,qty|Early shift,,|A1,Red,4||Late shift,,|A2,Blue,6",
			"Blue 6, Red 4"},
		{"signature", "colour,qty|Red,4|Blue,6||Koostas,Mari Tamm", "Blue 6, Red 4"},
		{"footnote", "order,colour,qty|A1,Red,4|A2,Blue,6|* to be confirmed by sales",
			"Blue 6, Red 4"},
		{"one column", "colour|Red|Blue||Please ring before you start", "Blue 1, Red 1"},
		{"summary by colour", "colour,qty|Red,4|Blue,6|Red,1||Colour,Trucks|Red,5|Blue,6",
			"Blue 6, Red 5"},
		{"counts by colour", "order,colour|A1,Red|A2,Blue|A3,Red||Red,2|Blue,1", "Red 2, Blue 1"},

		{"orders after a blank row", "order,colour|A1,Red||A2,Fjord", "Fjord 1, Red 1"},
		{"a second day", "colour,qty|Red,4|Blue,6||Red,4|Blue,6", "Blue 12, Red 8"},
		{"groups", "colour|Van|Van||Cab|Cab||Bus", "Cab 2, Van 2, Bus 1"},
		{"two groups", "colour|Van|Van||Cab|Cab", "Cab 2, Van 2"},
		{"no remark", "colour,remark|Red,a|Blue,b|Fjord,", "Blue 1, Fjord 1, Red 1"},

		{"a figure in a note", "colour,qty|Red,4|Blue,6||Shifts,2",
			`f:5: "Shifts 2" could be a note`},
		{"a colour in a note", "order,colour|A1,Red|A2,Blue||Most wanted,Red",
			`f:5: "Most wanted Red" could be a note`},
		{"a note without a blank row", "order,colour|A1,Red|A2,Blue|Prepared by,Planning",
			`f:4: "Prepared by Planning" could be a note`},
		{"an order without a colour", "order,colour|A1,Red||A2,", "f:4: an empty cell"},
	})
}

func TestHeadersByTheirWords(t *testing.T) {
	checkTallies(t, []tallyExample{
		{"compounds", "Auftrag;Wagenfarbe;Bestellmenge|A1;Rot;4", "Rot 4"},
		{"French", "Teinte caisse;Qté prévue|Rouge;4", "Rouge 4"},
		{"Polish", "Kolor;Ilość|Czerwony;4", "Czerwony 4"},
		{"camel case", "bodyColourName,openQty|Red,4", "Red 4"},
		{"litres", "colour,Primer qty (l)|Red,4", "Red 1"},
		{"exact before loose", "colour,Planned qty,qty|Red,9,4", "Red 4"},
		{"text is no quantity", "colour,Qty remark|Red,many", "Red 1"},
		{"colours under an unknown name", "type,Kleurtje|Van,Red|Van,Blue", "Blue 1, Red 1"},
		{"a remark is no header", "id,look|1,red|2,special colour", "f:1: no colour column"},
		{"two rows", "Order,Colour,Arrival,|,,Date,Time|A1,Red,2025-03-14,06:00",
			"release is 2025-03-14 06:00:00"},
		{"small numbers", "colour,Kogus|Red,4|Blue,2",
			"left column Kogus unused, but it has numbers (--quantity-column Kogus reads it; --column unused=Kogus says that it does not matter)"},
		{"a column without a name", "colour,,x|Red,a,b", "unused    number 2, x\n  note      no release column:"},
		{"two quantities", "colour,Planned qty,Open qty|Red,9,4", "f:1: the columns"},
	})
}

func TestWebPages(t *testing.T) {
	check(t, []example{
		{name: "spans", want: "R&D@0 R&D@5",
			file: "\ufeff<!DOCTYPE html><table><tr><th colspan=2>Plan<tr><th>colour<th>release" +
				"<tr><td rowspan=2><b>R&amp;D</b><td>0<tr><td>5&nbsp;</table>"},
		{name: "within a layout", file: "<html><table><tr><td>Menu<td><table><tr><td>colour<tr><td>red</table></table>", want: "red@0"},

		{name: "cut short", file: "<table><tr><td>colour<tr><td>red", refuse: "cut short"},
		{name: "no table", file: "<html><body>Please log in", refuse: "HTML page"},
		{name: "Excel 2003", file: `<?xml version="1.0"?><Workbook>`, refuse: "XML spreadsheet"},
	})
}

func TestWorkbookMarks(t *testing.T) {
	edited := func(edit func(*excelize.File) error) string {
		return book(t, "0", []any{1, 2, 4},
			edit)
	}
	formula := func(text string) string {
		return rewrite(t, edited(nil), `(<c r="C5"[^>]*>)<v>4</v>`, "${1}<f>"+text+"</f>")
	}
	struck := func(from, to string) string {
		return edited(func(f *excelize.File) error {
			style, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
			return errors.Join(err, f.SetCellStyle("Sheet1", from, to, style))
		})
	}
	mergedQuantity := edited(func(f *excelize.File) error {
		return errors.Join(f.SetCellStr("Sheet1", "C2", "qty"), f.MergeCell("Sheet1", "C3", "C4"))
	})
	check(t, []example{
		{name: "sum of the column", file: formula("SUM(C3:C4)"), want: "a@1 b@2",
			note: "marks as totals: line 5"},
		{name: "another sum", file: formula("SUM(C3:C4)+2"), want: "a@1 b@2 c@5",
			note: "calculated"},
		{name: "struck out", file: struck("B4", "C4"), want: "a@1 c@4", note: "struck out: line 4"},
		{name: "partly struck out", file: struck("C4", "C4"), want: "a@1 b@2 c@4",
			note: "only some cells are struck out"},

		{name: "unknown function", file: formula("PLAN(1)"),
			refuse: "f[Sheet1]:5: the formula in column \"release\" was never calculated"},
		{name: "another result each day", file: formula("DAY(TODAY())"),
			refuse: "never calculated"},
		{name: "merged quantity", file: mergedQuantity,
			refuse: "f[Sheet1]:4: \"1\" in column \"qty\" is merged with line 3"},
	})
}

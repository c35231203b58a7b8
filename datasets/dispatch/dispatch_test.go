package dispatch

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"dtalab/datasets/orders"
)

func ExampleList_WriteCSV() {
	list := List{HasDue: true, Booths: []Booth{{Name: "North", Jobs: []Job{
		{Order: "A-1", Colour: "red", Line: 2, End: 0.30000000000000004, Due: math.Inf(1)},
		{
			Order:      "=1+1",
			Colour:     "blue",
			Line:       3,
			SetupStart: 0.3,
			Setup:      2,
			Start:      2.3,
			End:        9,
			Due:        8,
			Late:       1,
		},
	}}}}
	_ = list.WriteCSV(os.Stdout)
	// Output:
	// order,booth,colour,setup_start,start,end,due,late,setup,line
	// A-1,North,red,0,0,0.3,,0,0,2
	// '=1+1,North,blue,0.3,2.3,9,8,1,2,3
}

func open(t *testing.T, l List) *excelize.File {
	t.Helper()
	var first, second bytes.Buffer
	if err := l.WriteWorkbook(&first); err != nil {
		t.Fatal(err)
	}
	if _ = l.WriteWorkbook(&second); !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("the same list gives two different workbooks")
	}
	f, err := excelize.OpenReader(&first)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestNamesStayTextInTheWorkbook(t *testing.T) {
	for _, name := range []string{"=1+1", "007", "+49", "1/2", "<b>&amp;"} {
		f := open(
			t,
			List{Booths: []Booth{{Name: "1", Jobs: []Job{{Order: name, Colour: "red", End: 1}}}}},
		)
		value, _ := f.GetCellValue("1", "A2")
		formula, _ := f.GetCellFormula("1", "A2")
		kind, _ := f.GetCellType("1", "A2")
		if value != name || formula != "" || kind != excelize.CellTypeSharedString {
			t.Errorf("%q became %q, of type %v and with the formula %q", name, value, kind, formula)
		}
	}
}

func TestEveryBoothGetsASheetThatExcelAccepts(t *testing.T) {
	long := strings.Repeat("🚚", 200)
	var list List
	for _, name := range []string{"North", "NORTH", "a/b", "a:b", "'x'", "History", "Sheet1", long, long + "2", "'"} {
		list.Booths = append(list.Booths, Booth{Name: name})
	}
	want := []string{
		"North", "NORTH (2)", "a_b", "a_b (4)", "x", "History (6)", "Sheet1",
		long[:4*15], long[:4*13] + " (9)", "(10)",
	}
	if got := open(t, list).GetSheetList(); !slices.Equal(got, want) {
		t.Errorf("got the sheets %q, want %q", got, want)
	}
}

func TestTheWorkbookShowsTheShopsClock(t *testing.T) {
	day := time.Date(2025, 3, 14, 6, 0, 0, 0, time.UTC)
	zoned := day.In(time.FixedZone("", 3600))
	for _, c := range []struct {
		clock      orders.Clock
		start, end float64
		want       string
	}{
		{orders.Clock{}, 0, 90, "90"},
		{orders.Clock{}, 0, 2.0 / 3, "0.67"},
		{orders.Clock{Wall: true, Origin: time.Time{}.Add(22 * time.Hour)}, 0, 119, "23:59"},
		{orders.Clock{Wall: true, Origin: time.Time{}.Add(22 * time.Hour)}, 0, 150, "00:30, day 2"},
		{orders.Clock{Wall: true, Dated: true, Origin: day}, 0, 373, "Fri 12:13"},
		{orders.Clock{Wall: true, Dated: true, Origin: day}, 1, 2.5, "Fri 06:02:30"},
		{orders.Clock{Wall: true, Dated: true, Zoned: true, Origin: zoned}, 0, 30, "2025-03-14 07:30:00+01:00"},
	} {
		c.clock.Unit = time.Minute
		f := open(
			t,
			List{Clock: c.clock, Booths: []Booth{{Name: "1", Jobs: []Job{{Start: c.start, End: c.end}}}}},
		)
		rows, _ := f.GetRows("1")
		if got := rows[len(rows)-1][5]; got != c.want {
			t.Errorf("the end %v by the clock %+v is shown as %q, want %q", c.end, c.clock, got, c.want)
		}
	}
}

func TestASheetHasDaysDowntimeAndThePresent(t *testing.T) {
	const day = 24 * 60
	monday := time.Date(2027, 1, 11, 6, 0, 0, 0, time.UTC)
	f := open(t, List{
		Clock: orders.Clock{Unit: time.Minute, Origin: monday, Wall: true, Dated: true}, HasDue: true, Now: new(30.0),
		Booths: []Booth{{Name: "1", Downtime: []Pause{{16 * 60, day}}, Jobs: []Job{
			{Order: "A", Line: 2, End: 60, Due: 18 * 60, Held: "begun"},
			{Order: "B", Line: 3, SetupStart: 60, Start: 60, End: day + 30, Due: day + 60, Change: "moved", OldBooth: "2"},
			{Order: "C", Line: 4, SetupStart: day + 30, Start: day + 30, End: day + 90, Due: math.Inf(1)},
		}}},
	})
	rows, _ := f.GetRows("1")
	var got []string
	for _, row := range rows[1:] {
		got = append(got, strings.Join(slices.DeleteFunc(row, func(cell string) bool { return cell == "" }), "|"))
	}
	want := []string{
		"Monday 11 January 2027",
		"A|1|Mon 06:00|Mon 07:00|Mon 11 Jan|begun|2",
		"Planned anew at Mon 11 Jan 06:30",
		"B|1|Mon 07:00|Tue 06:30|Tue 12 Jan 07:00|from 2|3",
		"Down from Mon 11 Jan 22:00 until Tue 12 Jan 06:00",
		"Tuesday 12 January 2027",
		"C|1|Tue 06:30|Tue 07:30|4",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the rows\n%s", strings.Join(got, "\n"))
	}
}

package orders

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"dtalab/internal/fault"
)

// folder writes files into a new folder. A bar stands for the end of a line.
func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(strings.ReplaceAll(text, "|", "\n")),
			0o666))
	}
	return dir
}

// describe spells all that a shop has, a table on each line.
func describe(s *Shop) string {
	var text strings.Builder
	for _, o := range s.Orders {
		fmt.Fprintf(&text, "%s %s@%v size %v due %v weight %v; ", o.Name, s.Colours[o.Colour],
			o.Arrival, o.Size, o.Due, o.Weight)
	}
	fmt.Fprintf(&text, "\ncolours %v\nbooths %v\nsetups %v\n", s.Colours, s.Booths, s.Setups)
	fmt.Fprintf(&text, "downtime %v\nstart %s\n", s.Downtime[:min(3, len(s.Downtime))],
		s.Clock.Format(0))
	return text.String() + strings.Join(remarks(s), "\n")
}

// A shopExample is a folder with a part of its description, or else of its error. Unless it
// has orders of its own, they are twoOrders.
type shopExample struct {
	name                                    string
	orders, booths, setups, times, downtime string
	options                                 Options
	want, refuse                            string
}

const (
	twoOrders   = "order,colour|A,Blue|B,Red"
	timedOrders = "order,colour,release|A,Blue,2025-03-14 06:00|B,Red,2025-03-14 06:30"
	twoBooths   = "booth|M1|M2"
	twoSetups   = "from,to,time|Blue,Red,2|Red,Blue,3"
)

// checkShops reads each example twice: a table is known by its columns, whatever it is called.
func checkShops(t *testing.T, examples []shopExample) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			for _, names := range []string{"orders booths setups times downtime", "e d c b a"} {
				files := map[string]string{}
				for i, text := range []string{cmp.Or(e.orders, twoOrders), e.booths, e.setups,
					e.times, e.downtime} {
					if text != "" {
						files[strings.Fields(names)[i]+".csv"] = text
					}
				}
				shop, err := Read(folder(t, files), e.options)
				switch {
				case e.refuse != "":
					if !fault.IsInput(err) || !strings.Contains(err.Error(), e.refuse) {
						t.Errorf("as %s: got %v, want an input error with %q", names, err, e.refuse)
					}
				case err != nil:
					t.Errorf("as %s: %v", names, err)
				case !strings.Contains(describe(shop), e.want):
					t.Errorf("as %s: got\n%s\nwant %s", names, describe(shop), e.want)
				}
			}
		})
	}
}

func TestOrderDetails(t *testing.T) {
	checkShops(t, []shopExample{
		{name: "other names", orders: "Job,Colour,Surface,Deadline,Penalty|A,Red,150,18.5,0",
			want: "A Red@0 size 150 due 18.5 weight 0"},
		{name: "empty cells", orders: "colour,release,size,due,weight|Red,,,,|Red,2.5,2,9,3",
			want: "Red@0 size 1 due +Inf weight 1;  Red@2.5"},
		{name: "kilograms", orders: "colour,Weight (kg),size|Red,900,XL",
			want: `unused    "Weight (kg)", "size"`},
		{name: "switched off", orders: "colour,weight|Red,900",
			options: Options{Columns: map[string]string{"weight": "none"}}, want: "weight 1"},
		{name: "named", orders: "colour,bis|Red,9",
			options: Options{Columns: map[string]string{"due": "bis"}}, want: "due 9"},
		{name: "units", orders: "colour,release (min),due (h),Processing time (s)|Red,30,2,90",
			want: "Red@30 size 1.5 due 120"},
		{name: "durations", orders: "colour,duration|Red,1h 30m|Red,PT10M|Red,0 days 00:05:00",
			want: "size 90 due +Inf weight 1;  Red@0 size 10"},
		{name: "due after midnight", orders: "colour,release,due|Red,22:00,02:00|Red,22:30,22:00",
			want: "due 240 weight 1;  Red@30 size 1 due 0"},
		{name: "due on a day", orders: "colour,release,due|Red,2025-03-14 06:00,2025-03-14",
			want: "due 1080"},
		{name: "days beside times",
			orders: "colour,release,due|Red,2025-03-14 06:00,14.03.2025|Red,2025-03-14 06:00,14.03.2025 12:00",
			want:   "due 1080 weight 1;  Red@0 size 1 due 360"},
		{name: "due at midnight", orders: "colour,release,due|Red,2025-03-14 06:00,2025-03-15 00:00",
			want: "due 1080"},
		{name: "exported days", orders: "colour,release,due|Red,2025-03-14 06:00,2025-03-14 00:00:00",
			want: "due 1080"},
		{name: "money", orders: "colour;penalty|Red;12,50 €|Red;EUR 3", want: "weight 12.5;  Red@0 size 1 due +Inf weight 3"},
		{name: "penalty an hour", orders: "colour,due (min),Penalty (€/h)|Red,5,120", want: "due 5 weight 2"},
		{name: "total size", orders: "colour,qty,Total area (m2)|Red,2,30", want: "size 15 due"},
		{name: "due in two columns",
			orders: "colour,release,due date,due time|Red,2025-03-14 06:00,2025-03-15,07:00",
			want:   "due 1500"},
		{name: "start", orders: "colour,due|Red,2025-03-14 08:00",
			options: Options{Start: "2025-03-14 06:00"}, want: "due 120"},
		{name: "one date order", orders: "colour,release,due|Red,03/12/2025 06:00,03/13/2025 06:00",
			want: "due 1440"},
		{name: "late start", orders: timedOrders, options: Options{Start: "06:10"},
			want: "A Blue@0 size 1 due +Inf weight 1; B Red@20"},

		{name: "day or month", orders: "colour,release,due|Red,03/10/2025 06:00,2025-03-10 08:00",
			refuse: "set --date-order"},
		{name: "day number", orders: "colour,release,due|Red,2025-03-14 06:00,45750",
			refuse: "looks like a number for a date"},
		{name: "packed date", orders: "colour,release,due|Red,2025-03-14 06:00,250315",
			refuse: "looks like a number for a date"},
		{name: "no start", orders: "colour,due|Red,2025-03-14 08:00", refuse: "give --start"},
		{name: "bad start", options: Options{Start: "dawn"}, refuse: "give a clock time"},
		{name: "date against none", orders: "colour,release,due|Red,06:00,2025-03-14 08:00",
			refuse: "only one has a date"},
		{name: "negative size", orders: "colour,size|Red,1|Red,-2",
			refuse: `.csv:3: "-2" in column "size" is negative`},
		{name: "bad due", orders: "colour,due|Red,1|Red,2|Red,soon",
			refuse: `.csv:4: "soon" in column "due" is not a number`},
		{name: "unknown role", options: Options{Columns: map[string]string{"weigt": "x"}},
			refuse: `did you mean "weight"`},
	})
}

func TestBoothsAndTimes(t *testing.T) {
	checkShops(t, []shopExample{
		{name: "all columns", booths: "Machine;Speed;Queue;Start colour;Max run|M1;1,5;3;red;4|M2;;;;", want: "[{M1 1.5 3 1 4 [] []} {M2 1 0 -1 0 [] []}]"},
		{name: "yesterday's colour", booths: "booth,colour|M1,Green",
			want: "colours [Blue Red Green]"},
		{name: "speed an hour", orders: timedOrders, booths: "booth,speed (m2/h)|M1,120",
			want: "{M1 2 0"},
		{name: "time for a size", orders: timedOrders, booths: "booth,speed (s/m2)|M1,30|M2,",
			want: "{M1 2 0"},
		{name: "percent", booths: "booth,Speed (%)|M1,80", want: "{M1 0.8 0"},
		{name: "cost", booths: "booth,Rate (€/h)|M1,80", want: "{M1 1 0"},
		{name: "list of colours", booths: "booth,barred|M1,Red/Pink|M2,", want: "[1 +Inf] []} {M2 1 0 -1 0 [] []}"},
		{name: "barred", booths: twoBooths, times: "booth,colour,time|m1,Red,3|M2,Blue,4|M2,Pink,1",
			want: "[+Inf 3] []} {M2 1 0 -1 0 [4 +Inf]"},
		{name: "booths from times", times: "booth,colour,time|N,Red,3|N,Blue,4",
			want: "booths [{N 1 0 -1 0 [4 3] []}]"},
		{name: "numbered", times: "booth,colour,time|,Red,3|2,Blue,4", options: Options{Booths: 2},
			want: "{1 1 0 -1 0 [+Inf 3] []} {2 1 0 -1 0 [4 3] []}"},

		{name: "twice", booths: "booth,speed|M1,1|m1,2",
			refuse: `:3: in the booths table, "m1" in column "booth" is on line 2 already`},
		{name: "colours as columns", booths: "booth,Blue,Red|M1,,2|M2,3,3", want: "[+Inf 2] []} {M2 1 0 -1 0 [3 3]"},
		{name: "standing still", booths: "booth,speed|M1,0", refuse: "must be above 0"},
		{name: "half a place", booths: "booth,queue|M1,1.5", refuse: "is not a whole number"},
		{name: "misspelt start", booths: "booth,colour|M1,Bleue|M2,Blua",
			refuse: `"Blua" in column "colour" is an unknown colour`},
		{name: "unknown booth", booths: twoBooths, times: "booth,colour,time|M3,Red,3",
			refuse: `:2: in the times table, "M3" in column "booth" is an unknown booth`},
		{name: "misspelt colour", times: "booth,colour,time|N,Red,3|N,Blue,1|S,Bule,1",
			refuse: `:4: in the times table, "Bule"`},
		{name: "unpaintable", times: "booth,colour,time|N,Blue,3",
			refuse: ":3: no booth can paint this order"},
		{name: "two times", times: "booth,colour,time|N,Blue,3|N,Blue,4", refuse: "another time"},
	})
}

func TestSetups(t *testing.T) {
	const both = "setups [[0 2] [3 0]]"
	checkShops(t, []shopExample{
		{name: "long", setups: "From colour,To colour,Setup time|Blue,Red,2|Red,Blue,3|Red,Red,9",
			want: both},
		{name: "German", setups: "von;nach;Rüstzeit|Blue;Red;2,0|Red;Blue;3", want: both},
		{name: "matrix", setups: ",Red,Pink,Blue|Blue,2,1,-|Red,x,1,3|Pink,1,0,1", want: both},
		{name: "matrix with a title", setups: "Changeovers|from/to,Blue,Red|Blue,0,2|Red,3,0",
			want: both},
		{name: "colour numbers", orders: "colour|1|2", setups: ",1,2|1,0,2|2,3,0", want: both},
		{name: "seconds", orders: timedOrders, setups: "from,to,time (s)|Blue,Red,120|Red,Blue,180",
			want: both},
		{name: "the rest", setups: "from,to,time|Blue,Red,2", options: Options{Setup: new(3.0)},
			want: both},
		{name: "by booth", booths: twoBooths,
			setups: "from,to,time,booth|Blue,Red,2,|Red,Blue,3,|Red,Blue,7,M2",
			want:   "[] [[0 2] [7 0]]}]\n" + both},
		{name: "matrix by booth", setups: "booth,from,Blue,Red|N,Blue,0,2|N,Red,3,0|S,Blue,0,4|S,Red,5,0", want: "{S 1 0 -1 0 [] [[0 4] [5 0]]}"},
		{name: "for a cleaning", orders: "colour|Blue", booths: "booth,max_run|M1,2", setups: twoSetups,
			want: both},
		{name: "barred pairs", setups: "from,to,time|Blue,Red,2",
			times: "booth,colour,time|N,Red,1|S,Blue,1", want: "setups [[0 2] [2 0]]"},

		{name: "missing", setups: "from,to,time|Blue,Red,2",
			refuse: `no time is given for 1 pair: "Red" to "Blue"; add them, or give their time with --setup`},
		{name: "hole", setups: ",Blue,Red|Blue,0,|Red,3,0", refuse: `1 pair: "Blue" to "Red"`},
		{name: "negative", setups: "from,to,time|Blue,Red,2|Red,Blue,-3",
			refuse: `:3: in the setups table, "-3" in column "time" is negative`},
		{name: "unknown colour", setups: twoSetups + "|Rde,Blue,3",
			refuse: `:4: in the setups table, "Rde" in column "from" is an unknown colour`},
		{name: "unknown start", booths: "booth,colour|M1,Pink", setups: twoSetups,
			refuse: `"Pink" in column "colour" is an unknown colour`},
		{name: "two times", setups: twoSetups + "|Red,Blue,4", refuse: "was given as 3 before"},
	})
}

func TestDowntime(t *testing.T) {
	checkShops(t, []shopExample{
		{name: "numbers", booths: twoBooths, downtime: "booth,start,end|M2,8,9.5|,1,2",
			want: "downtime [{-1 1 2} {1 8 9.5}]"},
		{name: "timestamps", orders: timedOrders,
			downtime: "from,to|2025-03-14 05:00,2025-03-14 07:00|2025-03-13 05:00,2025-03-13 07:00",
			want:     "[{-1 0 60}]"},
		{name: "date and clocks", orders: timedOrders,
			downtime: "date,start,end|2025-03-14,22:00,06:00", want: "[{-1 960 1440}]"},
		{name: "whole days", orders: timedOrders, downtime: "start,end|2025-03-15,2025-03-16",
			want: "[{-1 1080 3960}]"},
		{name: "daily", orders: timedOrders, downtime: "start,end|22:00,06:30",
			want: "[{-1 0 30} {-1 960 1470} {-1 2400 2910}]"},
		{name: "daily and dated", orders: timedOrders,
			downtime: "start,end|12:00,12:30|14.03.2025 07:00,14.03.2025 08:00|18:00,18:30",
			want:     "[{-1 60 120} {-1 360 390} {-1 720 750}]"},
		{name: "a day beside times", orders: timedOrders,
			downtime: "start,end|2025-03-14 07:00,2025-03-14 08:00|2025-03-15,2025-03-15",
			want:     "[{-1 60 120} {-1 1080 2520}]"},
		{name: "numbered booths", downtime: "booth,start,end|2,1,2", options: Options{Booths: 2},
			want: "[{1 1 2}]"},

		{name: "backwards", downtime: "start,end|5,4",
			refuse: `:2: in the downtime table, "5, 4" ends before its start`},
		{name: "negative", downtime: "start,end|-5,4", refuse: "has a negative start"},
		{name: "unknown booth", booths: twoBooths, downtime: "booth,start,end|M3,1,2",
			refuse: "is an unknown booth"},
		{name: "no end", booths: twoBooths, downtime: "booth,start,end|M1,0,", refuse: "has no end"},
		{name: "for ever", booths: twoBooths, downtime: "booth,start,end|M1,0,99999999",
			refuse: `booth "M1" is never up`},
		{name: "all day", orders: timedOrders, booths: twoBooths,
			downtime: "booth,start,end|,10:00,18:00|M1,18:00,10:00",
			refuse:   `:3: in the downtime table, booth "M1" is never up`},
		{name: "on Fridays", orders: timedOrders, downtime: "on,start,end|Fri,06:00,12:00|Mon-Thu,12:00,13:00",
			want: "downtime [{-1 0 360} {-1 4680 4740} {-1 6120 6180}]"},
		{name: "no clock", downtime: "start,end|12:00,12:30", refuse: "give --start"},
	})
}

func TestACellsFormatTellsADayFromMidnight(t *testing.T) {
	path, f := filepath.Join(t.TempDir(), "due.xlsx"), excelize.NewFile()
	must(t, f.SetSheetRow("Sheet1", "A1", &[]any{"colour", "due"}))
	const march15 = 45731
	for i, c := range []struct {
		due    float64
		format int
	}{{march15, 14}, {march15, 22}, {march15 + 0.25, 14}, {march15 + 0.5, 22}, {march15 + 0.75, 22}} {
		style, err := f.NewStyle(&excelize.Style{NumFmt: c.format})
		place := fmt.Sprint("B", i+2)
		must(t, err, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &[]any{"Red", c.due}),
			f.SetCellStyle("Sheet1", place, place, style))
	}
	must(t, f.SaveAs(path))
	shop, err := Read(path, Options{Details: true, Start: "2025-03-15 00:00"})
	must(t, err)
	for j, want := range []float64{1440, 0, 360, 720, 1080} {
		if got := shop.Orders[j].Due; got != want {
			t.Errorf("row %d is due at %v, want %v", j+2, got, want)
		}
	}
}

func TestDetailsAreOnlyNamedUnlessAskedFor(t *testing.T) {
	shop, err := Read(exampleWorkbook, Options{})
	must(t, err)
	if shop.HasDue || shop.HasSize || shop.HasWeight || shop.Booths != nil || shop.Setups != nil ||
		shop.Downtime != nil {
		t.Errorf("details were read:\n%s", describe(shop))
	}
	checkNotes(t, remarks(shop), "size, due, weight, booths, setups, times, downtime (--details reads them")
}

func TestASheetOfSetupsForEachBooth(t *testing.T) {
	path := filepath.Join(t.TempDir(), "shop.xlsx")
	matrix := func(time int) [][]any {
		return [][]any{{nil, "Blue", "Red"}, {"Blue", 0, time},
			{"Red", 1, 0}}
	}
	writeWorkbook(t, path,
		sheetOfRows{"Read me", [][]any{{"Ask the planner."}}},
		sheetOfRows{"Week 11", [][]any{{"colour"}, {"Red"}, {"Blue"}}},
		sheetOfRows{"Booths", [][]any{{"Name"}, {"M1"}, {"M10"}}},
		sheetOfRows{"Setups M1", matrix(2)}, sheetOfRows{"Setups M10", matrix(3)})
	shop, err := Read(path, Options{Details: true})
	must(t, err)
	checkNotes(t, []string{describe(shop)},
		"[{M1 1 0 -1 0 [] [[0 2] [1 0]]} {M10 1 0 -1 0 [] [[0 3] [1 0]]}]")
	checkNotes(t, remarks(shop), `left 1 sheet unused: "Read me"`)
}

func TestTooManyColoursForSetups(t *testing.T) {
	orders := "colour"
	for i := range maxSetupColours + 1 {
		orders += fmt.Sprint("|", i)
	}
	checkShops(t, []shopExample{{name: "limit", orders: orders, setups: "from,to,time|1,2,3",
		refuse: "the limit is 2000"}})
}

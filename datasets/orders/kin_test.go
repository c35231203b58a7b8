package orders

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"dtalab/internal/fault"
)

// work spells what a schedule depends on: each order's time in each booth, and the setups.
func work(s *Shop) string {
	var text strings.Builder
	for j, o := range s.Orders {
		var times []string
		for k := range s.Booths {
			times = append(times, fmt.Sprintf("%.6g", paintingTime(s, j, k)))
		}
		fmt.Fprintf(&text, "%s %s %v; ", o.Name, s.Colours[o.Colour], times)
	}
	return fmt.Sprintf("%ssetups %v unit %v\n%s", &text, s.Setups, s.Clock.Unit, describe(s))
}

// A kinExample is a folder, with " // " between its files and "|" between their lines. Without
// orders of its own it has twoOrders, and without booths twoBooths.
type kinExample struct {
	name, files   string
	options       Options
	doubt, refuse string            // a part of the doubts or the error; without either there must be none
	remedy        map[string]string // the columns that settle them
	want          string            // a part of [work], after the remedy if there is one
}

func checkKin(t *testing.T, examples []kinExample) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			files := map[string]string{"orders.csv": twoOrders, "booths.csv": twoBooths}
			for file := range strings.SplitSeq(e.files, " // ") {
				name, text, _ := strings.Cut(file, ": ")
				if files[name+".csv"] = text; text == "none" {
					delete(files, name+".csv")
				}
			}
			dir := folder(t, files)
			shop, err := Read(dir, e.options)
			switch {
			case e.refuse != "":
				if !fault.IsInput(err) || !strings.Contains(err.Error(), e.refuse) {
					t.Fatalf("got %v, want an input error with %q", err, e.refuse)
				}
			case err != nil:
				t.Fatal(err)
			case e.doubt == "" && shop.Doubts != nil || !strings.Contains(strings.Join(shop.Doubts, "\n"), e.doubt):
				t.Fatalf("got the doubts %q, want %q", shop.Doubts, e.doubt)
			}
			if e.remedy != nil {
				e.options.Columns = maps.Clone(e.remedy)
				if shop, err = Read(dir, e.options); err != nil || shop.Doubts != nil {
					t.Fatalf("after the remedy: %v\n%v", err, shop)
				}
			}
			if e.want != "" && !strings.Contains(work(shop), e.want) {
				t.Errorf("got %s\nwant %s", work(shop), e.want)
			}
		})
	}
}

type named = map[string]string

var morning = Options{Start: "2026-03-02 06:00"}

func TestUnits(t *testing.T) {
	const sized = "orders: order,colour,size|A,Red,600 // "
	checkKin(t, []kinExample{
		{name: "per hour", files: sized + "booths: line,units/hr|L1,300", options: morning, want: "[120]"},
		{name: "capacity", files: sized + "booths: line,Capacity per hour|L1,300", options: morning, want: "[120]"},
		{name: "unknown rate", files: sized + "booths: line,rate_bpm|L1,300", options: morning, doubt: `"bpm", which may be a unit`,
			remedy: named{"booths.speed": "rate_bpm (per h)"}, want: "[120]"},
		{name: "per shift", files: sized + "booths: line,Speed per shift|L1,300", doubt: `"shift"`},
		{name: "per hundred", files: "orders: colour,qty,Time (min/100 pcs)|Red,2,5", doubt: `"100"`},
		{name: "large plain speed", files: sized + "booths: line,throughput|L1,300", options: morning, doubt: "names no unit",
			remedy: named{"booths.speed": "throughput (per h)"}, want: "[120]"},
		{name: "cycle time", files: sized + "booths: line,Cycle time (s)|L1,30", options: morning, doubt: "it has numbers",
			remedy: named{"booths.speed": "Cycle time (s)"}, want: "[300]"},
		{name: "weeks", files: "orders: colour,duration (h),due_week|Red,1,2", doubt: `"week"`},
		{name: "one unknown unit", files: "orders: colour,duration (ticks),due (ticks)|Red,1,2"},
		{name: "hours first", files: "orders: colour,Hours of processing|Red,2", options: Options{Step: 60e9}, want: "[120 120]"},
		{name: "plain beside hours", files: "orders: order,colour,duration (h)|A,Blue,1|B,Red,2 // setups: from,to,time|*,*,30",
			doubt: "names no unit", remedy: named{"setups.time": "(min)"}, want: "setups [[0 0.5] [0.5 0]]"},
		{name: "unit in a title", files: "setup_hours: from,to,time|*,*,1", options: morning, doubt: "names no unit"},
		{name: "unit above", files: "setups: All times in seconds|from,to,time|*,*,60", options: morning, doubt: "names no unit"},
		{name: "square feet", files: "orders: colour,sq ft|Red,1000 // booths: line,Speed (m²/min)|L1,1", want: "[92.903]"},
		{name: "quantity in m²", files: "orders: colour,Menge (m²)|Red,30 // booths: line,m²/h|L1,60", want: " Red [0.5]; setups [] unit 1h"},
		{name: "pieces against area", files: "orders: colour,qty,Area|Red,1,30 // booths: line,pcs/h|L1,60", doubt: "is for pieces",
			remedy: named{"size": "none"}},
		{name: "no area", files: "booths: line,Speed (m²/h)|L1,60", doubt: "is for area"},
		{name: "no speed", files: "orders: colour,m²|Red,600", options: morning, doubt: "nothing gives a speed"},
		{name: "two paces", files: "orders: colour,duration|Red,9 // booths: line,Speed (pcs/h)|L1,60", doubt: "multiplied"},
		{name: "rate of an order", files: "orders: colour,qty,pcs/h|Red,30,60", options: Options{Lots: true}, want: "[0.5 0.5]"},
		{name: "unit in the cells", files: "orders: colour,Area|Red,12 m²", doubt: "are no numbers"},
		{name: "unit in a speed", files: "booths: line,speed|L1,12 m²/h", refuse: "put its unit in the header"},
		{name: "percent as text", files: "booths: line;speed|L1;125 %|L2;62,5%", want: "[0.8 1.6]"},
		{name: "percent twice", files: "booths: line,Speed (%)|L1,125%|L2,50", want: "[0.8 2]"},
		{name: "percent or share", files: "booths: line,Speed (%)|L1,1.25", doubt: "may be a share",
			remedy: named{"booths.speed": "(factor)"}, want: "[0.8]"},
		{name: "minutes and seconds", files: "orders: colour,duration (mm:ss)|Red,1:30", doubt: "hours and minutes"},
		{name: "thousands", files: "orders: colour,Thousand units|Red,2", doubt: `"thousand"`},
		{name: "release day", files: "orders: colour,release_day,duration (h)|Red,1,1", doubt: "day 1"},
		{name: "empty size", files: "orders: colour,size|Red,600|Red,", doubt: "empty cell"},
	})
}

func TestLots(t *testing.T) {
	lots := Options{Lots: true}
	checkKin(t, []kinExample{
		{name: "pieces", files: "orders: order,colour,qty,m²/pc,Total m²|A,Red,300,0.5,150", options: lots, want: "A Red [150 150]; setups"},
		{name: "total", files: "orders: order,colour,qty,Total m²|A,Red,300,150", options: lots, want: "A Red [150 150]; setups"},
		{name: "per order", files: "orders: order,colour,qty,Duration per order (min)|A,Red,300,150", options: lots, want: "[150 150]"},
		{name: "no size", files: "orders: order,colour,qty|A,Red,2.5|B,Red,2000000", options: lots, want: "[2.5 2.5]; B Red [2e+06"},
		{name: "no quantity", files: "orders: order,colour,size|A,Red,7", options: lots, want: "[7 7]"},
		{name: "own times", files: "orders: order,colour,qty,M1,M2|A,Red,10,2,3", options: lots, want: "[20 30]"},
		{name: "penalty", files: "orders: colour,qty,due,Penalty per piece|Red,10,5,2", options: lots, want: "weight 20"},
		{name: "too many", files: "orders: colour,qty|Red,2000000", refuse: "--lots"},
		{name: "no work", files: "orders: order,colour,duration|A,Red,0:00|B,Red,0:10|C,Red,0 min", want: "B Red [10 10]; setups"},
		{name: "no work at all", files: "orders: colour,duration|Red,0", refuse: "no row has any work"},
	})
}

func TestOrdersAndTheirBooths(t *testing.T) {
	const pinned = "orders: order,colour,Line|A,Red,M2|B,Red,|C,Red,\"m1, M2\""
	checkKin(t, []kinExample{
		{name: "pinned", files: pinned, doubt: "names booths", remedy: named{"booth": "Line"},
			want: "A Red [+Inf 1]; B Red [1 1]; C Red [1 1]"},
		{name: "last week's", files: pinned, doubt: "names booths", remedy: named{"booth": "none"}, want: "A Red [1 1]"},
		{name: "beside times", files: pinned + " // times: machine,colour,time|M1,Red,2|M2,Red,3", doubt: "names booths",
			remedy: named{"booth": "Line"}, want: "A Red [+Inf 3]; B Red [2 3]"},
		{name: "numbered", files: "orders: order,colour,Booth|A,Red,2 // booths: none", options: Options{Booths: 2},
			doubt: "names booths", remedy: named{"booth": "Booth"}, want: "[+Inf 1]"},
		{name: "in a remark", files: "orders: colour,Remark|Red,only on M2|Red,", doubt: "names booths"},
		{name: "a Python list", files: "orders: colour,eligible_machines|Red,\"['M2']\"|Red,M1 M2", want: "[+Inf 1];  Red [1 1]"},
		{name: "only pins", files: "orders: colour,Allowed lines|Red,L2|Red, // booths: none", doubt: "all there are"},
		{name: "unknown booth", files: "orders: colour,Allowed lines|Red,M3", refuse: "has an unknown booth"},
		{name: "contradiction", files: "orders: colour,Allowed lines|Red,M2|Blue, // booths: booth,colours|M1,Red|M2,Blue",
			refuse: "orders.csv:2: no booth can paint"},
		{name: "times", files: "orders: job,colour,time_M2_h,Processing time M1 (min)|A,Red,2,|B,Red,1,30",
			want: "A Red [+Inf 120]; B Red [30 60]"},
		{name: "no table", files: "orders: job,colour,Machine 1,Machine 2|A,Red,2,3 // booths: none", want: "[2 3]"},
		{name: "ticks", files: "orders: colour,size,M1,M2|Red,5,x,|Red,6,1,1", want: "[5 +Inf];  Red [6 6]"},
		{name: "rates", files: "orders: colour,m²,M1 (m²/h),M2 (m²/h)|Red,30,60,0", want: "[0.5 +Inf]"},
		{name: "beside an area", files: "orders: colour,area,M1,M2|Red,30,2,3", doubt: `"area"`, remedy: named{"size": "none"}, want: "[2 3]"},
		{name: "beside speeds", files: "orders: colour,M1,M2|Red,2,3 // booths: booth,speed|M1,2|M2,1", doubt: "divided"},
		{name: "one booth short", files: "orders: colour,M1,M2|Red,2,3 // booths: booth|M1|M2|M3", doubt: `"M3" has no column`},
		{name: "zero", files: "orders: colour,M1,M2|Red,2,0", refuse: "an empty cell bars the booth"},
		{name: "nowhere", files: "orders: colour,M1,M2|Red,2,3|Red,,", refuse: ":3: no booth can paint"},
		{name: "sorted", files: "orders: order,colour,release,qty,M1,M2|A,Red,9,1,2,3|B,Red,1,2,4,5",
			want: "B Red [4 5]; B Red [4 5]; A Red [2 3]"},
	})
}

func TestTimesInAnyLayout(t *testing.T) {
	const both = "A Blue [2 3]; B Red [4 +Inf]"
	checkKin(t, []kinExample{
		{name: "booths down", files: "times: ,Red,Pink,Blue|M2,-,1,3|M1,4,1,2", want: both},
		{name: "colours down", files: "processing_times: sku,Description,M2,M1|Red,dull,,4|Blue,bright,3,2", want: both},
		{name: "a unit in the corner", files: "times: Output_pcs_per_shift,Red,Blue|M1,4,2|M2,,3", doubt: "shift",
			remedy: named{"times.time": "(pcs/h)"}, want: "B Red [0.25 +Inf]"},
		{name: "edges in the corner", files: "times: Machine / Colour code,Red,Blue|M1,4,2|M2,,3", want: both},
		{name: "names last", files: "times: Red,Blue,Time|4,2,M1|,3,M2", want: both},
		{name: "a failed export", files: "times: ", doubt: "it is empty"},
		{name: "no table of booths", files: "times: colour,N,S|Red,4,|Blue,2,3 // booths: none", want: both},
		{name: "untitled", files: "sheet3: colour,M1,M2|Red,4,|Blue,2,3", doubt: "as painting times",
			remedy: named{"times": "sheet3"}, want: both},
		{name: "units in the header", files: "sheet3: colour,M1 (min),M2 (min)|Red,4,|Blue,2,3", want: both},
		{name: "rates", files: "rates: pcs/h,Blue,Red|M1,0.5,0.25|M2,2,0", want: "A Blue [2 0.5]; B Red [4 +Inf]; setups [] unit 1h"},
		{name: "speeds", files: "times: booth,colour,speed|M1,*,0.5|M2,Blue,4", want: "A Blue [2 0.25]; B Red [2 +Inf]"},
		{name: "ticks", files: "eligibility: colour,M1,M2|Red,yes,no|Blue,yes,yes", want: "A Blue [1 1]; B Red [1 +Inf]"},
		{name: "ticks of any meaning", files: "forbidden: colour,M1,M2|Red,,x|Blue,x,", doubt: "ticks"},
		{name: "a catalogue", files: "products: sku,Minutes per piece|Red,4|Blue,2", doubt: "it names colours",
			remedy: named{"times": "products"}, want: "A Blue [2 2]; B Red [4 4]"},
		{name: "booths by their names", files: "times: Uuni,colour,time|M1,Red,4|M1,Blue,2|M2,Blue,3", want: both},
		{name: "among the booths", files: "booths: booth,queue,Red,Blue|M1,2,4,2|M2,2,,3", doubt: "as painting times",
			remedy: named{"times": "booths"}, want: "{M1 1 2 -1 0 [2 4] []}"},
		{name: "misspelt booth", files: "times: colour,M1,M22|Red,4,|Blue,2,3", refuse: "unknown booth"},
		{name: "by order", files: "times: job,M1,M2|A,2,3|B,4,", refuse: `--colour-column "order"`,
			remedy: named{"colour": "order"}, want: "A A [2 3]; B B [4 +Inf]"},
		{name: "by order in rows", files: "processing_times: job,machine,time|A,M1,2|A,M2,3|B,M1,4", refuse: `--colour-column "order"`,
			remedy: named{"colour": "order"}, want: "A A [2 3]; B B [4 +Inf]"},
		{name: "list", files: "booths: booth,colour|M1,Red; Blue; Pink|M2,Blue", want: "A Blue [1 1]; B Red [1 +Inf]"},
		{name: "list and times", files: "booths: booth,allowed colours|M1,all|M2,Blue // times: colour,time|Red,4|Blue,2",
			want: "A Blue [2 2]; B Red [4 +Inf]"},
		{name: "list of any meaning", files: "booths: booth,Keelatud|M1,Red/Blue|M2,", doubt: "to list the colours",
			remedy: named{"booths.barred": "Keelatud"}, want: "A Blue [+Inf 1]"},
		{name: "misspelt in a list", files: "booths: booth,paints|M1,Red/Blua|M2,Blue", refuse: `did you mean "Blue"`},
		{name: "all but", files: "booths: booth,paints|M1,|M2,all but Red", doubt: `"all but Red"`},
	})
}

func TestSetupsInAnyLayout(t *testing.T) {
	const both = "setups [[0 2] [3 0]]"
	const three = "orders: colour|Blue|Red|White // "
	checkKin(t, []kinExample{
		{name: "any to any", files: "setups: from,to,time|*,*,3|Blue,Red,2", want: both},
		{name: "empty cells", files: three + "setups: from,to,time|,,9|White,,1|Blue,Red,2", want: "[[0 2 9] [9 0 9] [1 1 0]]"},
		{name: "a tie", files: "setups: from,to,time|Blue,*,2|*,Red,1|*,*,3", doubt: "longer time holds", want: both},
		{name: "a row of a matrix", files: "setups: ,Blue,Red|*,3,9|Blue,0,2", want: both},
		{name: "a start colour", files: "booths: booth,colour|M1,Pink // setups: from,to,time|*,*,3", want: "[3 3 0]]"},
		{name: "transposed", files: "setups: nach/von,Red,Blue|Blue,3,0|Red,0,2", want: both},
		{name: "from above", files: "setups: ,From,|To,Blue,Red|Blue,0,3|Red,2,0", want: both},
		{name: "to above", files: "setups: ,To,|From,Blue,Red|Blue,0,2|Red,3,0", want: both},
		{name: "unknown corner", files: "setups: Mihin \\ Mistä,Blue,Red|Blue,0,3|Red,2,0", doubt: "the corner says",
			remedy: named{"setups.from": "columns"}, want: both},
		{name: "half a corner", files: "setups: Mihin \\ From,Blue,Red|Blue,0,3|Red,2,0", doubt: "the corner says"},
		{name: "arrows", files: "setups: From → / To ↓,Blue,Red|Blue,0,3|Red,2,0", doubt: "the corner says"},
		{name: "a direction", files: "setups: Time to change from → to,Blue,Red|Blue,0,2|Red,3,0", want: both},
		{name: "costs", files: "changeover_cost: ,Blue,Red|Blue,0,2|Red,3,0", doubt: "may have costs"},
		{name: "a matrix of anything", files: "ok: ,Blue,Red|Blue,0,1|Red,0,0", doubt: "forbidden changes", remedy: named{"setups": "none"}},
		{name: "a column too many", files: "setups: from,Pink,Red,Blue|Blue,1,2,0|Red,1,0,3", want: both},
		{name: "forbidden", files: "setups: ,Blue,Red|Blue,0,x|Red,3,0", refuse: "can be forbidden"},
		{name: "a dash", files: "setups: ,Blue,Red|Blue,0,-|Red,3,0", options: Options{Setup: new(1.0)}, doubt: "can be forbidden"},
		{name: "allowed", files: "setups: from,to,time,allowed|Blue,Red,2,no|Red,Blue,3,yes", doubt: `"allowed"`},
		{name: "a list of forbidden changes", files: "forbidden: from,to|Blue,Red", doubt: "it names colours"},
		{name: "before the release", files: "setups: from,to,time,anticipatory|*,*,2,yes", doubt: "before the release"},
		{name: "in the booths", files: "booths: booth,Changeover (min)|M1,20", doubt: "speaks of setups"},
		{name: "the same colour", files: "setups: ,Blue,Red|Blue,1,2|Red,3,1", doubt: "same colour twice",
			remedy: named{"unused": "diagonal"}, want: both},
		{name: "between orders", files: "setups: from_job,to_job,time|A,B,2|B,A,3", options: Options{Setup: new(0.0)},
			refuse: `--colour-column "order"`, remedy: named{"colour": "order"}, want: both},
		{name: "between families", files: "orders: sku,group|W1,F1|W2,F2 // setups: ,F1,F2|F1,0,2|F2,3,0",
			refuse: `--colour-column "group"`, remedy: named{"colour": "group"}, want: both},
		{name: "between families of a catalogue", files: "setups: from,to,time|F1,F2,2|F2,F1,3", options: Options{Setup: new(0.0)},
			doubt: "none of the orders' colours"},
	})
}

func TestWhatIsLeftOver(t *testing.T) {
	checkKin(t, []kinExample{
		{name: "an export", options: morning, files: "orders: ,Order no,Customer no,colour,duration (min),due,Priority,Price (€),Weight (kg),Created" +
			"|3,A,4711,Red,5,2026-03-03,2,9.5,120,2026-02-11|7,B,4712,Red,5,2026-03-04,1,3,80,2026-02-12"},
		{name: "dates", options: morning, files: "orders: colour,Versand|Red,2026-03-02 08:00", doubt: "dates or times",
			remedy: named{"due": "Versand"}, want: "due 120"},
		{name: "two due dates", files: "orders: colour,due,Promised date|Red,5,7", doubt: "as well as", remedy: named{"due": "due"}},
		{name: "area and duration", files: "orders: colour,area,duration|Red,5,7", doubt: "as well as", remedy: named{"size": "duration"}, want: "[7 7]"},
		{name: "kilograms beside speeds", files: "orders: colour,kg|Red,500 // booths: booth,speed|M1,2", doubt: `"kg"`},
		{name: "efficiency", files: "booths: booth,speed,OEE|M1,2,85%", doubt: `"OEE"`, remedy: named{"unused": "OEE"}},
		{name: "out of use", files: "booths: booth,Status|M1,up|M2,broken", doubt: "do not count"},
		{name: "predecessors", files: "orders: order,colour,after|A,Red,|B,Red,A", doubt: "other orders"},
		{name: "a second coat", files: "orders: colour,Decklack|Red,Blue|Blue,Blue", doubt: "names colours"},
		{name: "an item beside a shade", files: "orders: item,Sävy|Door,Usva|Lid,Usva|Door,Sumu", doubt: "which column has the colours"},
		{name: "item numbers", files: "orders: order_id,item_id|A,W1", want: "A W1"},
		{name: "a sheet of dates", files: "notes: Päivä|2026-03-03", doubt: "dates or times", remedy: named{"unused": "notes"}},
		{name: "settings", files: "settings: key,value|setup_time,15", doubt: "it has numbers"},
		{name: "a sheet of words", files: "readme: Ask the planner.|She knows."},
		{name: "more orders", files: "rush: order,colour|C,Red", doubt: "may have orders"},
		{name: "a catalogue for orders", files: "orders: order,Tuote,qty|A,W1,2 // products: sku,family|W1,still", refuse: "orders.csv:1: no colour column"},
		{name: "passed over", files: "orders: order,Tuote|A,W1 // week: order,colour|C,Red", doubt: "may have orders"},
		{name: "a named column", files: "orders: order,colour,bis|A,Red,9 // t: booth,colour,time|M1,Red,2|M2,Red,3", doubt: `"bis"`,
			remedy: named{"due": "bis"}, want: "[2 3]"},
	})
}

func TestHoursAmongTheBooths(t *testing.T) {
	for _, booths := range []string{
		"machine,speed,shift_start,shift_end,days|M1,1,06:00,14:00,Mon|M2,2,14:00,22:00,Tue",
		"days,working hours,id,speed|Mon,06:00-14:00,M1,1|Tue,14:00-22:00,M2,2",
	} {
		shop, err := Read(folder(t, named{"orders.csv": timedOrders, "booths.csv": booths}), Options{})
		must(t, err)
		if got, want := describeCalendar(shop), "|works M1 Mon 06h 14h|works M2 Tue 14h 22h"; got != want {
			t.Errorf("%s: got %s, want %s", booths, got, want)
		}
	}
}

func TestWordsThatChangeTheShop(t *testing.T) {
	const shifts = "shifts: shift,start,end|Early,06:00,14:00|Late,14:00,22:00 // "
	checkKin(t, []kinExample{
		{name: "a booth's shift", files: shifts + "booths: line,shift|L1,Early", options: morning, doubt: "when a booth works"},
		{name: "a booth's days", files: "booths: line,days|L1,Tue-Fri", options: morning, doubt: "when a booth works"},
		{name: "days apart", files: shifts + "working days: day|Mon|Tue", options: morning, doubt: "24 hours"},
		{name: "units", files: "orders: colour,duration,unit|Red,2,h|Red,30,min", doubt: "the unit of another"},
		{name: "the shop's unit", files: "orders: colour,duration,unit|Red,2,min", options: morning, want: "[2 2]"},
		{name: "pieces", files: "orders: colour,qty,UoM|Red,2,pcs|Red,1,EA"},
		{name: "cancelled", files: "orders: order,colour,stage|A,Red,open|B,Red,Cancelled", doubt: "do not count"},
		{name: "broken", files: "booths: line,comment|L1,|L2,out of order", doubt: "do not count"},
		{name: "a remark bars", files: "booths: line,comment|L1,|L2,no Red", doubt: "names colours"},
		{name: "dedicated", files: "booths: line,dedicated colour|L1,Red|L2,Blue", want: "Red [1 +Inf]"},
		{name: "paints none", files: "booths: line,colours|L1,all|L2,none", doubt: `"none"`},
		{name: "processes", files: "orders: colour,process|Red,wet // booths: line,process|L1,wet|L2,powder",
			doubt: "which orders a booth can take"},
		{name: "lengths", files: "orders: colour,length (mm)|Red,60 // booths: line,max length (mm)|L1,70|L2,30",
			doubt: "which orders a booth can take"},
		{name: "id and name", files: "booths: machine_id,machine_name|M1,Big one|M2,Small one"},
		{name: "UTC", files: "orders: colour,due_utc|Red,2026-03-02 07:00", doubt: "not in UTC",
			options: Options{Start: morning.Start, Zone: "Europe/Berlin"}},
	})
}

func TestTimesThatMayMeanOtherwise(t *testing.T) {
	lots := Options{Lots: true, Start: morning.Start}
	const pieces, long = "orders: order,colour,qty|A,Red,100", "orders: order,colour,qty,duration (min)|A,Red,100,120"
	checkKin(t, []kinExample{
		{name: "time", files: "orders: colour,time|Red,10", doubt: "may be the painting time",
			remedy: named{"size": "time"}, want: "[10 10]"},
		{name: "time from 0", files: "orders: colour,time|Red,0|Red,10"},
		{name: "hours", files: "orders: colour,hours|Red,2", doubt: `--column size="hours" reads it`},
		{name: "money for time", files: "orders: colour,duration (min),due (min),Malus (€/h)|Red,2,5,7", doubt: `weight="Malus`},
		{name: "few pieces", files: "orders: colour,qty,duration (h)|Red,9,3", options: lots, want: "[27 27]"},
		{name: "for the lot", files: long, options: lots, doubt: "over a day", remedy: named{"size": "(total)"}, want: "[120 120]"},
		{name: "for a piece", files: long, options: lots, doubt: "over a day", remedy: named{"size": "(per piece)"}, want: "[12000 "},
		{name: "untimed lots", files: pieces, options: lots, doubt: "nothing says how long"},
		{name: "timed by the caller", files: pieces, options: Options{Lots: true, Start: morning.Start, LongestTime: 2}},
		{name: "plain rate", files: pieces + " // rates: colour,M1,M2|Red,50,25", options: lots, doubt: "names no unit",
			remedy: named{"times.time": "(per h)"}, want: "[120 240]"},
	})
}

func TestSetupsUnderOtherNames(t *testing.T) {
	const codes, matrix = "orders: RAL|7016|9005 // ", "setups [[0 5] [9 0]]"
	exceptions := Options{Setup: new(1.0)}
	checkKin(t, []kinExample{
		{name: "with RAL", files: codes + "setups: from,to,time|RAL 7016,RAL 9005,5|RAL9005,7016,9", want: matrix},
		{name: "without RAL", files: "orders: colour|RAL 7016|RAL 9005 // setups: from,to,time|7016,9005,5|9005,7016,9", want: matrix},
		{name: "pattern", files: codes + "setups: from,to,time|9*,*,30", options: exceptions, doubt: `"9*"`},
		{name: "list", files: "setups: from,to,time|Red / Black,Blue,30", options: exceptions, doubt: `"Red / Black"`},
		{name: "first setup", files: "setups: from,Blue,Red|start,7,7|Blue,0,5|Red,9,0", doubt: `"start"`},
		{name: "index last", files: "setups: Blue,Red,__index_level_0__|0,5,Blue|9,0,Red", want: matrix},
		{name: "remarks", files: "setups: from,Blue,Red,note|Blue,0,5,checked|Red,9,0,", want: matrix},
		{name: "hours in the title", files: "changeover_hours: from,to,value|Red,Blue,9|Blue,Red,5", doubt: "--column setups=",
			remedy: named{"setups": "changeover_hours", "setups.time": "value (h)"}, want: matrix},
		{name: "equal times", files: "booths: line|M1|M2|M3 // times: time,M1,M2,M3|Red,30,2,3|Blue,,3,3|Green,3,2,2",
			want: "Red [30 2 3]"},
	})
}

package orders

import (
	"strings"
	"testing"
	"time"

	"dtalab/datasets/orders/internal/cell"
)

// released writes a list whose trucks a, b, c... have the given releases.
func released(cells ...string) string {
	lines := []string{"colour;release"}
	for i, cell := range cells {
		lines = append(lines, string(rune('a'+i))+";"+cell)
	}
	return strings.Join(lines, "\n")
}

var numbers = []example{
	{name: "as given", file: released("7", "5", "5"), want: "b@5 c@5 a@7", note: "sorted"},
	{name: "fractions", file: released("0.1", "3.0000000000000004"), want: "a@1 b@3",
		note: "in 1 row: line 2"},
	{name: "thousands", file: released("1.234,5", "2\u202f000", "3.000"),
		want: "a@1235 b@2000 c@3000"},
	{name: "exponent", file: released("1.200E+03"), want: "a@1200"},
	{name: "point", file: released("1.234"), options: Options{Decimal: "point"}, want: "a@2"},
	{name: "comma", file: released("1.234"), options: Options{Decimal: "comma"}, want: "a@1234"},

	{name: "either mark", file: released("5", "1.234"),
		refuse: `f:3: "1.234" in column "release" could be 1.234 or 1234; set --decimal`},
	{name: "both marks", file: released("1.5", "2,5"),
		refuse: "f:3: \"2,5\" in column \"release\" has another decimal mark"},
	{name: "gap", file: released("", "2"), refuse: "f:2: an empty cell"},
	{name: "NaN", file: released("1", "NaN"), refuse: "not a number"},
	{name: "words", file: released("soon"), refuse: "is not a number (12)"},
	{name: "negative", file: released("-1"), refuse: "not a time from 0"},
	{name: "too late", file: released("174193200"), refuse: "not a time from 0 to 10000000"},
	{name: "serial dates", file: released("45730.25", "45730.5"), refuse: "spreadsheet's number"},
	{name: "no colon", file: released("0655", "0705"), refuse: "clock time or a plain number"},
	{name: "point for a colon", file: released("9.30", "14.50"), refuse: "clock time or a plain number"},
	{name: "no colon and no zero", file: released("655", "1405"), want: "a@655 b@1405",
		note: "could be a clock time"},
	{name: "a step for numbers", file: released("0", "600"), options: Options{Step: time.Minute},
		refuse: "leave out --unit"},
	{name: "outlier", file: released("0", "90000", "60"), want: "a@0 c@60 b@90000",
		note: "89940 units of time between lines 4 and 3"},
}

var clocks = []example{
	{name: "forms", file: released("6:00", "06:00:01", "6h30", "12:00 PM", "1:00 p.m."),
		want: "a@0 b@1 c@30 d@360 e@420"},
	{name: "step", file: released("06:00", "06:01:00.5"), options: Options{Step: 30 * time.Second},
		want: "a@0 b@3", note: "is 30s"},
	{name: "unsorted", file: released("21:00", "06:00", "13:00", "07:00"),
		want: "b@0 d@60 c@420 a@900", note: "one day"},
	{name: "shifts swapped", file: released("14:00", "21:00", "06:00", "13:00"),
		want: "c@0 d@420 a@480 b@900"},
	{name: "midnight", file: released("22:00", "23:50", "12:10 am", "05:00"),
		want: "a@0 b@110 c@130 d@420", note: "line 4 and those below"},
	{name: "past 24:00", file: released("25:30", "23:00"), want: "b@0 a@150"},
	{name: "dated", file: "Date,Time,colour\n14/03/2025,06:00,a\n13/03/2025,07:00,b\n",
		want: "b@0 a@1380", note: `"Date" and "Time"`},
	{name: "release date and time", file: "release date,release time,colour\n2025-03-14,06:00,a\n2025-03-15,06:00,b\n", want: "a@0 b@1440"},
	{name: "day numbers", file: "day,arrival,colour\n1,06:00,a\n2,06:00,b\n", want: "a@0 b@1440"},
	{name: "named pair", file: "on,at,colour\n2025-03-14,06:00,a\n2025-03-15,06:00,b\n",
		options: Options{ReleaseColumn: "on+at"}, want: "a@0 b@1440"},
	{name: "unknown date column", file: "due,time,colour\n2025-03-14,06:00,a\n2025-03-15,06:01,b\n",
		want: "a@0 b@1", note: `unused    "due"`},

	{name: "unsorted night", file: released("23:00", "01:00", "23:30", "00:30"),
		refuse: `f:5: "00:30" in column "release" could be before "23:30"`},
	{name: "night sorted as text", file: released("00:10", "05:00", "22:00", "23:50"),
		refuse: "add a date column"},
	{name: "two midnights", file: released("23:00", "01:00", "12:00", "23:30", "01:00"),
		refuse: "add a date column"},
	{name: "shift's date", file: "date,time,colour\n2025-03-14,23:50,a\n2025-03-14,00:10,b\n2025-03-15,23:00,c\n", refuse: "f:3: \"00:10\" in column \"time\" follows"},
	{name: "unreadable dates", file: "day,time,colour\nMon,06:00,a\nTue,06:00,b\n",
		refuse: `"Mon" in column "day" is not a date`},
	{name: "bad clock", file: released("06:00", "06:61"), refuse: "f:3: \"06:61\""},
}

var stamps = []example{
	{name: "forms", want: "a@0 b@1 c@2 d@3 e@4 f@5 g@6",
		file: released("2025-03-14T06:00", "2025/03/14 6:01", "14.03.2025, 06:02",
			"14-Mar-25 06:03", "Fri, March 14th, 2025 6:04 AM", "20250314 06:05:00",
			"14 Mar 2025 06:05:00,5")},
	{name: "zones", file: released("2025-03-30T01:59+01:00", "2025-03-30 03:00 +0200",
		"2025-03-30T01:01Z", "2025-03-29T21:32-03:30"), want: "a@0 b@1 c@2 d@3"},
	{name: "zone names", file: released("2025-03-30 00:59 GMT", "2025-03-30 02:00 BST"),
		want: "a@0 b@1"},
	{name: "one unknown zone", file: released("2025-03-30 06:00 IST", "2025-03-30 06:01 IST"),
		want: "a@0 b@1", note: "as they stand"},
	{name: "milliseconds since 1970", file: released("1741932000000", "1741932060000"),
		want: "a@0 b@1"},
	{name: "month first", file: released("3/12/25 6:00", "3/13/25 6:00"), want: "a@0 b@1440",
		note: "month before the day"},
	{name: "one day", file: released("03/04/2025 06:00", "03/04/2025 06:30"), want: "a@0 b@30",
		note: "same releases"},
	{name: "dmy", file: released("03/04/2025", "04/04/2025"), options: Options{DateOrder: "dmy"},
		want: "a@0 b@1440", note: "no time of day"},
	{name: "mdy", file: released("03/04/2025", "04/04/2025"),
		options: Options{DateOrder: "mdy", Step: cell.Day}, want: "a@0 b@31", note: "is 24h "},
	{name: "date column with times", file: "date,colour\n2025-03-14 06:00,a\n2025-03-14 06:09,b\n",
		want: "a@0 b@9"},
	{name: "date column of days", file: "date,colour\n2025-03-14,a\n2025-03-15,b\n",
		want: "a@0 b@0", note: `"date" unused`},

	{name: "day or month", file: released("03/04/2025", "04/04/2025"),
		refuse: "f:2: \"03/04/2025\" in column \"release\" could be 3 April or 4 March; set --date-order"},
	{name: "both orders", file: released("13/03/2025", "03/14/2025"), refuse: "another order"},
	{name: "year or day", file: released("25-03-14 06:00"), refuse: "f:2:"},
	{name: "no such day", file: released("2025-02-28", "2025-02-30"),
		refuse: "f:3: \"2025-02-30\""},
	{name: "some zones", file: released("2025-03-14 06:00", "2025-03-14 06:00Z"),
		refuse: "time zone"},
	{name: "ambiguous zone", file: released("2025-03-14 06:00 CET", "2025-03-14 06:00 CST"),
		refuse: "f:3: \"2025-03-14 06:00 CST\" in column \"release\" names a time zone"},
	{name: "too long", file: released("2025-03-14 06:00", "2052-03-14 06:00"),
		refuse: "more than 10000000 units"},
	{name: "centuries", file: released("2025-03-14", "9999-12-31"),
		options: Options{Step: cell.Day}, refuse: "f:3:"},
}

func TestNumbers(t *testing.T) { check(t, numbers) }
func TestClocks(t *testing.T)  { check(t, clocks) }
func TestStamps(t *testing.T)  { check(t, stamps) }

func TestRowOrderDoesNotMatterWithinAStep(t *testing.T) {
	check(t, []example{
		{name: "clock", file: "colour,release\nc,06:00:40\na,06:00:00\nb,06:00:20\n",
			want: "a@0 b@1 c@1"},
		{name: "number", file: "colour,release\na,0\nc,1.7\nb,1.2\n", want: "a@0 b@2 c@2",
			note: "sorted"},
	})
}

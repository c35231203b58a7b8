package orders

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/xuri/excelize/v2"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// book writes a workbook whose trucks a, b, c... have releases in the given
// number format, and lets edit change it.
func book(t testing.TB, format string, releases []any, edit func(*excelize.File) error) string {
	f := excelize.NewFile()
	style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &format})
	must(t, err, f.SetSheetRow("Sheet1", "B2", &[]any{"colour", "release"}))
	for i, release := range releases {
		must(t, f.SetSheetRow("Sheet1", fmt.Sprint("B", i+3),
			&[]any{string(rune('a' + i)), release}))
	}
	must(t, f.SetCellStyle("Sheet1", "C2", "C9", style))
	if edit != nil {
		must(t, edit(f))
	}
	buffer, err := f.WriteToBuffer()
	must(t, err)
	return buffer.String()
}

// archive writes a zip file with one member, which may claim any size.
func archive(t testing.TB, name, content string, claimed uint64) string {
	var buffer bytes.Buffer
	z := zip.NewWriter(&buffer)
	w, err := z.CreateRaw(&zip.FileHeader{Name: name, CompressedSize64: uint64(len(content)),
		UncompressedSize64: claimed})
	must(t, err)
	_, err = w.Write([]byte(content))
	must(t, err, z.Close())
	return buffer.String()
}

// rewrite replaces a pattern in the XML of every part of a workbook.
func rewrite(t testing.TB, workbook, pattern, replacement string) string {
	in, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	must(t, err)
	var buffer bytes.Buffer
	out := zip.NewWriter(&buffer)
	for _, member := range in.File {
		content, readErr := fs.ReadFile(in, member.Name)
		w, err := out.Create(member.Name)
		must(t, readErr, err)
		_, err = w.Write(regexp.MustCompile(pattern).ReplaceAll(content, []byte(replacement)))
		must(t, err)
	}
	must(t, out.Close())
	return buffer.String()
}

func workbooks(t testing.TB) []example {
	second := func(cells ...string) func(*excelize.File) error {
		return func(f *excelize.File) error {
			_, err := f.NewSheet("Other")
			return errors.Join(err, f.SetSheetCol("Other", "A1", &cells))
		}
	}
	mac := func(f *excelize.File) error {
		return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
	}
	hide := func(f *excelize.File) error { return f.SetRowVisible("Sheet1", 4, false) }
	steps, days := []any{1.234, 7}, []any{45730.25, 45731.25 + 1.0/1440}
	two := book(t, "0", steps, second("colour", "z"))
	return []example{
		{name: "values, not their display", file: book(t, `[Red]0 "days"`, steps, nil),
			options: Options{Decimal: "comma"}, want: "a@2 b@7"},
		{name: "numbers as text", file: book(t, "@", []any{"1,5", 7}, nil), want: "a@2 b@7"},
		{name: "dates shown as times", file: book(t, "hh:mm", days, nil), want: "a@0 b@1441",
			note: `"2025-03-14 06:00:00" (line 3)`},
		{name: "1904", file: book(t, "d/m/yy", days, mac), want: "a@0 b@1441",
			note: "2029-03-15 06:00:00"},
		{name: "clock times", file: book(t, "[h]:mm", []any{23.0 / 24, 25.0 / 24}, nil),
			want: "a@0 b@120"},
		{name: "hidden row", file: book(t, "0", steps, hide), want: "a@2 b@7",
			note: "filters out: line 4"},
		{name: "sheet of remarks", file: book(t, "0", steps, second("read me")), want: "a@2 b@7",
			note: `unused: "Other"`},
		{name: "named sheet", file: two, options: Options{Sheet: "other"}, want: "z@0"},

		{name: "two lists", file: two, refuse: "choose one with --sheet"},
		{name: "misspelt sheet", file: two, options: Options{Sheet: "Otter"},
			refuse: `did you mean "Other"`},
		{name: "bad cell", file: book(t, "0", []any{1, "x"}, nil), refuse: `f[Sheet1]:4: "x"`},
		{name: "cut short", file: two[:len(two)/2], refuse: "not a readable xlsx"},
		{name: "broken sheet", file: rewrite(t, two, "</sheetData>.*", ""),
			refuse: "XML is broken"},
		{name: "zip bomb", file: archive(t, "xl/worksheets/sheet1.xml", "", 1<<40),
			refuse: "unpacks to more than 512 MB"},
		{name: "ods", file: archive(t, "content.xml", "", 0), refuse: "save it as .xlsx"},
	}
}

func parquetOf[T any](t testing.TB, rows ...T) string {
	var buffer bytes.Buffer
	must(t, parquet.Write(&buffer, rows, parquet.MaxRowsPerRowGroup(1)))
	return buffer.String()
}

func parquets(t testing.TB) []example {
	type stamped struct {
		Colour  string    `parquet:"colour,dict,zstd"`
		Options []int32   `parquet:"options,list"`
		Arrival time.Time `parquet:"arrival,timestamp(microsecond)"`
	}
	type dated struct {
		Colour float64 `parquet:"colour"`
		Date   int32   `parquet:"date,date"`
		Time   int32   `parquet:"time,time(millisecond)"`
	}
	type spark struct {
		Colour  int32            `parquet:"colour"`
		Arrival deprecated.Int96 `parquet:"arrival"`
	}
	type exact struct {
		Colour  *string `parquet:"colour"`
		Release [2]byte `parquet:"release,decimal(3:4)"`
	}
	six := time.Date(2025, 3, 14, 6, 0, 0, 0, time.UTC)
	stamps := parquetOf(t, stamped{"a", []int32{1, 2}, six},
		stamped{"b", nil, six.Add(61 * time.Second)})
	return []example{
		{name: "timestamps", file: stamps, want: "a@0 b@2", note: `unused    "options"`},
		{name: "date and time", file: parquetOf(t, dated{1, 20161, 60_000}, dated{2, 20162, 0}),
			want: "1@0 2@1439"},
		{name: "INT96", file: parquetOf(t, spark{1, deprecated.Int96{0, 1, 2460749}}), want: "1@0",
			note: "2025-03-14 00:00:04.294967296"},
		{name: "decimal", file: parquetOf(t, exact{new("a"), [2]byte{0x04, 0xd2}}), want: "a@2"},

		{name: "negative decimal", file: parquetOf(t, exact{new("a"), [2]byte{0xff, 0xff}}),
			refuse: `"-0.001"`},
		{name: "null", file: parquetOf(t, exact{Colour: new("a")}, exact{}),
			refuse: "f:2: an empty cell"},
		{name: "cut short", file: stamps[:len(stamps)/2], refuse: "not a readable Parquet"},
	}
}

func TestWorkbooks(t *testing.T) { check(t, workbooks(t)) }
func TestParquet(t *testing.T)   { check(t, parquets(t)) }

// The files in testdata/parquet were written by the libraries that they are named after.
func TestParquetOfOtherPrograms(t *testing.T) {
	for name, parts := range map[string][]string{
		// uint64, a category, seconds, float16, a null, uint8 and a list
		"pandas": {"9223372036854775813 Red [5 5]; 9223372036854775814 Blue [+Inf 10];", "due 7 weight 1.5"},
		// a wide decimal, an enum, milliseconds, a time, float32, a struct and an empty list
		"polars": {"100000000000000000000 Red [5]; 5 Blue [10]", "weight 0.1; 5 Blue@30", `nested column "s"`},
		// a UUID, an enum, an interval, hugeint, a decimal, a timestamp in seconds and a date
		"duckdb": {"f7fbae39-be05-43b2-bf26-da6da3f933f5 Red@0 size 5 due 2520 weight 1.5", "size 1445"},
	} {
		shop, err := Read("testdata/parquet/"+name+".parquet", Options{Details: true})
		must(t, err)
		for _, part := range parts {
			checkNotes(t, []string{work(shop)}, part)
		}
	}
}

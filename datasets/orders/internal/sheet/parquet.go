package sheet

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/calendar"

	"github.com/apache/arrow/go/v17/arrow/float16"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

func loadParquet(name string, raw []byte) (*Sheet, error) {
	f, err := parquet.OpenFile(bytes.NewReader(raw), int64(len(raw)), parquet.SkipPageIndex(true),
		parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, err
	}
	t := &Sheet{Name: name, Typed: true}
	var columns []*parquet.Column
	for _, c := range f.Root().Columns() {
		if values := valuesOf(c); values != nil {
			columns = append(columns, values)
			t.Header.Cells = append(t.Header.Cells, cell.Tidy(c.Name()))
		} else {
			t.Notef("ignored the nested column %s", cell.Quote(c.Name()))
		}
	}
	if err := t.checkParquetSize(f, len(columns)); err != nil {
		return nil, err
	}
	rows := make([][]string, f.NumRows())
	for i := range rows {
		rows[i] = make([]string, 0, len(columns))
	}
	fields, err := arrowFields(f)
	if err != nil {
		return nil, err
	}
	room := maxUnpacked
	for i, c := range columns {
		field := fields[c.Path()[0]]
		if room, err = t.appendColumn(rows, c, field.unit, room); err != nil {
			return nil, err
		}
		if err := t.spellInZone(rows, i, field.zone); err != nil {
			return nil, err
		}
	}
	t.Rows = make([]Row, 0, len(rows))
	for i, cells := range rows {
		if err := t.keep(i+1, cells); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// spellInZone rewrites the timestamps of a column, which Parquet has in UTC, in the column's own
// zone. UTC itself is what programs convert to, and says nothing about the shop's clocks.
func (t *Sheet) spellInZone(rows [][]string, column int, name string) error {
	const layout = cell.StampLayout + "Z07:00"
	if slices.Contains([]string{"", "UTC", "Etc/UTC", "+00:00"}, name) {
		return nil
	}
	zone, err := calendar.LoadZone(name)
	if err != nil {
		return err
	}
	if t.Zones == nil {
		t.Zones = map[int]string{}
	}
	t.Zones[column] = name
	for _, row := range rows {
		if at, err := time.Parse(layout, row[column]); err == nil {
			row[column] = at.In(zone).Format(layout)
		}
	}
	return nil
}

func (t *Sheet) checkParquetSize(f *parquet.File, columns int) error {
	var size uint64
	for _, group := range f.Metadata().RowGroups {
		size += min(uint64(group.TotalByteSize), maxUnpacked+1)
	}
	switch {
	case f.NumRows() > MaxTrucks:
		return t.TooManyRows(0)
	case f.NumRows()*int64(columns) > maxCells:
		return t.tooManyCells(0)
	case size > maxUnpacked:
		return t.tooLargeUnpacked()
	}
	return nil
}

// valuesOf returns the column that holds the values of a plain column or of a list,
// or nil if there are several, as in a struct or a map.
func valuesOf(c *parquet.Column) *parquet.Column {
	for len(c.Columns()) == 1 {
		c = c.Columns()[0]
	}
	if !c.Leaf() {
		return nil
	}
	return c
}

// appendColumn adds a cell to each row, and returns how many bytes of room are
// left: a dictionary lets a small file spell out a huge one.
func (t *Sheet) appendColumn(rows [][]string, c *parquet.Column, unit string, room int) (int, error) {
	pages := c.Pages()
	defer pages.Close()
	var items []string // of the row in hand: one, unless the column is a list
	row := -1
	endRow := func() {
		if row >= 0 {
			rows[row] = append(rows[row], strings.Join(items, "; "))
		}
		row, items = row+1, items[:0]
	}
	for {
		page, err := pages.ReadPage()
		if errors.Is(err, io.EOF) && row == len(rows)-1 {
			endRow()
			return room, nil
		} else if err != nil {
			return 0, err
		}
		if page.NumValues() > int64(len(rows)+c.MaxRepetitionLevel()*MaxTrucks) {
			return 0, errors.New("a column has more values than the file has rows")
		}
		values := make([]parquet.Value, page.NumValues())
		n, err := page.Values().ReadValues(values)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		for _, v := range values[:n] {
			if v.RepetitionLevel() == 0 {
				endRow()
			}
			if text := spellValue(v, c.Type()); text != "" {
				items, room = append(items, text+unit), room-len(text)-len(unit)
			}
			if room < 0 {
				return 0, t.tooLargeUnpacked()
			}
		}
		parquet.Release(page)
	}
}

// spellValue writes a value as a text file would have it.
func spellValue(v parquet.Value, of parquet.Type) string {
	if v.IsNull() {
		return ""
	}
	if logical := of.LogicalType(); logical != nil {
		switch l := logical.Value.(type) {
		case *format.DateType:
			return time.Unix(whole(v).Int64()*86_400, 0).UTC().Format(time.DateOnly)
		case *format.TimeType:
			return cell.SpellClock(time.Duration(whole(v).Int64()) * l.Unit.Value.Duration())
		case *format.TimestampType:
			unit := int64(l.Unit.Value.Duration())
			stamp := time.Unix(v.Int64()/(1e9/unit), v.Int64()%(1e9/unit)*unit).UTC().Format(cell.StampLayout)
			if l.IsAdjustedToUTC {
				stamp += "Z"
			}
			return stamp
		case *format.DecimalType:
			return spellDecimal(whole(v), l.Scale)
		case *format.IntType:
			if !l.IsSigned {
				return strconv.FormatUint(v.Uint64()&(math.MaxUint64>>(64-l.BitWidth)), 10)
			}
		case *format.UUIDType:
			b := v.ByteArray()
			return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	}
	switch v.Kind() {
	case parquet.Double: // Value.String keeps only a float32's digits
		return strconv.FormatFloat(v.Double(), 'f', -1, 64)
	case parquet.FixedLenByteArray:
		if old := of.ConvertedType(); old != nil && *old == deprecated.Interval {
			return spellInterval(v.ByteArray())
		} else if old == nil && of.Length() == 2 { // The library drops the mark of a half float.
			return float16.FromLEBytes(v.ByteArray()).String()
		}
	case parquet.Int96: // Spark's timestamps: nanoseconds, then a Julian day
		const julian1970 = 2_440_588
		i := v.Int96()
		return time.Unix((int64(i[2])-julian1970)*86_400,
			int64(i[1])<<32|int64(i[0])).UTC().Format(cell.StampLayout)
	}
	if text := v.String(); utf8.ValidString(text) {
		return text
	}
	return hex.EncodeToString(v.ByteArray()) // Different bytes must stay different names.
}

// whole reads an integer of any width; long ones are big-endian two's complement.
func whole(v parquet.Value) *big.Int {
	switch v.Kind() {
	case parquet.Int32:
		return big.NewInt(int64(v.Int32()))
	case parquet.Int64:
		return big.NewInt(v.Int64())
	}
	b := v.ByteArray()
	n := new(big.Int).SetBytes(b)
	if len(b) > 0 && b[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	return n
}

func spellDecimal(unscaled *big.Int, scale int32) string {
	x, _ := strconv.ParseFloat(unscaled.String()+"e"+strconv.Itoa(-int(scale)), 64) // ±Inf if out of range
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// spellInterval writes months, days and milliseconds, as DuckDB stores a duration.
// A month has no fixed length, so nothing will read a cell that has one.
func spellInterval(b []byte) string {
	number := func(i int) int64 { return int64(int32(binary.LittleEndian.Uint32(b[4*i:]))) }
	text := fmt.Sprintf("%d ms", number(1)*86_400_000+number(2))
	if number(0) != 0 {
		return fmt.Sprintf("%d months %s", number(0), text)
	}
	return text
}

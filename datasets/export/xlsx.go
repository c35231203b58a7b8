package export

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf16"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"

	"dtalab/internal/fault"
)

// XLSX writes a Parquet file as a workbook. Text is never taken for a formula, and a
// null is an empty cell. A table with more rows than a sheet holds goes on in further
// sheets, each with the header.
func XLSX(w io.Writer, r io.ReaderAt, size int64) error {
	t, err := openTable(r, size)
	if err != nil {
		return err
	}
	return writeWorkbook(w, t, excelize.TotalRows)
}

// A workbook streams a table's rows into its sheets.
type workbook struct {
	*excelize.File
	table     table
	sheet     *excelize.StreamWriter
	sheets    int
	row       int // the last that was written in the sheet, from 1
	sheetRows int // the most that a sheet takes, with its header
}

func writeWorkbook(w io.Writer, t table, sheetRows int) (err error) {
	b := &workbook{File: excelize.NewFile(), table: t, sheetRows: sheetRows}
	defer func() { err = errors.Join(err, b.Close()) }() // which removes its temporary files
	if err := b.startSheet(); err != nil {
		return err
	}
	cells := make([]any, len(t.columns))
	err = t.each(func(row parquet.Row) (err error) {
		for i, v := range row {
			if cells[i], err = workbookCell(v); err != nil {
				return fault.Inputf("column %s: %w; export the table as csv", t.columns[i].Name(), err)
			}
		}
		if b.row == b.sheetRows {
			if err := b.startSheet(); err != nil {
				return err
			}
		}
		return b.addRow(cells)
	})
	if err != nil {
		return err
	}
	if err := b.sheet.Flush(); err != nil {
		return err
	}
	return b.Write(w)
}

// startSheet ends the sheet in hand, if any, and begins one with a header that stays in view.
func (b *workbook) startSheet() (err error) {
	b.sheets++
	name := fmt.Sprint("part ", b.sheets)
	if b.sheet == nil {
		if b.table.NumRows() < int64(b.sheetRows) {
			name = "table"
		}
		err = b.SetSheetName(b.GetSheetName(0), name)
	} else if err = b.sheet.Flush(); err == nil {
		_, err = b.NewSheet(name)
	}
	if err != nil {
		return err
	}
	bold, err := b.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	if b.sheet, err = b.NewStreamWriter(name); err != nil {
		return err
	}
	err = b.sheet.SetPanes(&excelize.Panes{
		Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft",
	})
	header := make([]any, len(b.table.columns))
	for i, c := range b.table.columns {
		header[i] = excelize.Cell{StyleID: bold, Value: c.Name()}
		err = errors.Join(err, b.sheet.SetColWidth(i+1, i+1, float64(max(len(c.Name())+3, 12))))
	}
	b.row = 0
	return errors.Join(err, b.addRow(header))
}

func (b *workbook) addRow(cells []any) error {
	b.row++
	return b.sheet.SetRow("A"+strconv.Itoa(b.row), cells)
}

// workbookCell returns a value as the library takes it. What a spreadsheet's numbers
// cannot hold becomes text: an infinity, or more than 15 digits, as a seed has.
func workbookCell(v parquet.Value) (any, error) {
	if v.IsNull() {
		return nil, nil
	}
	switch v.Kind() {
	case parquet.Boolean:
		return v.Boolean(), nil
	case parquet.Int32:
		return v.Int32(), nil
	case parquet.Int64:
		if n := v.Int64(); -1e15 < n && n < 1e15 {
			return n, nil
		}
		return cell(v), nil
	case parquet.Double:
		if x := v.Double(); !math.IsInf(x, 0) && !math.IsNaN(x) {
			return x, nil
		}
		return cell(v), nil
	}
	text := string(v.ByteArray())
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		return nil, fmt.Errorf("a text has more than the %d characters that a cell holds",
			excelize.TotalCellChars)
	}
	return text, nil
}

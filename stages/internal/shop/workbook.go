package shop

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"
)

// A sheet is a table with its header first. A cell is a string, a number or nil.
type sheet struct {
	title string
	rows  [][]any
}

func asCells(texts [][]string) (rows [][]any) {
	for _, row := range texts {
		cells := make([]any, len(row))
		for i, text := range row {
			cells[i] = unless(text == "", text)
		}
		rows = append(rows, cells)
	}
	return rows
}

// writeWorkbook returns a workbook with those sheets that have rows. Text is never a formula.
func writeWorkbook(sheets []sheet) (data []byte, err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }() // which removes its temporary files
	bold, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err = errors.Join(err, f.SetSheetName(f.GetSheetName(0), sheets[0].title)); err != nil {
		return nil, err
	}
	for _, s := range sheets {
		if len(s.rows) > excelize.TotalRows {
			return nil, fmt.Errorf("the table %s has %d rows, which is more than a sheet holds", s.title, len(s.rows))
		} else if len(s.rows) == 0 {
			continue
		}
		if err := s.write(f, bold); err != nil {
			return nil, err
		}
	}
	buffer, err := f.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return sortParts(buffer.Bytes())
}

// sortParts repacks a workbook with its parts in order of their names. Package excelize packs
// streamed sheets in the order of a map, so that equal workbooks would differ in their bytes.
func sortParts(workbook []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return nil, err
	}
	slices.SortFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	var sorted bytes.Buffer
	w := zip.NewWriter(&sorted)
	for _, part := range archive.File {
		err = errors.Join(err, w.Copy(part))
	}
	err = errors.Join(err, w.Close())
	return sorted.Bytes(), err
}

func (s sheet) write(f *excelize.File, headerStyle int) error {
	if _, err := f.NewSheet(s.title); err != nil {
		return err
	}
	w, err := f.NewStreamWriter(s.title)
	if err != nil {
		return err
	}
	const sampled, widest = 200, 90 // rows, and characters
	errs := []error{w.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})}
	for column := range s.rows[0] {
		width := 0
		for _, row := range s.rows[:min(len(s.rows), sampled)] {
			width = max(width, runewidth.StringWidth(fmt.Sprint(row[column])))
		}
		errs = append(errs, w.SetColWidth(column+1, column+1, float64(min(width+3, widest))))
	}
	errs = append(errs, w.SetRow("A1", s.rows[0], excelize.RowOpts{StyleID: headerStyle}))
	for i, row := range s.rows[1:] {
		if err := w.SetRow(fmt.Sprint("A", i+2), row); err != nil {
			return err
		}
	}
	return errors.Join(append(errs, w.Flush())...)
}

package sheet

import (
	"errors"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"
)

// A workbook counts its dates in days, since the end of 1899 or since 1904.
var epoch1900 = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)

const (
	daysTo1904 = 1462
	firstDate  = 366 // a smaller number in a cell for dates is a clock time or a duration
)

// countingFrom1900 returns a copy of a workbook of the 1904 system whose dates count from 1900.
// Package excelize calculates DATE, YEAR, WORKDAY and their like in that system alone.
func (w *workbook) countingFrom1900(raw []byte) (*excelize.File, error) {
	f, err := openWorkbook(raw)
	if err != nil {
		return nil, err
	}
	for _, title := range w.GetSheetList() {
		if w.archive.sheets[title] == "" { // It is a chart.
			continue
		}
		m, err := w.scanMarks(w.archive.sheets[title])
		if err != nil {
			return nil, err
		}
		for _, c := range m.cells {
			if c.kind&date == 0 {
				continue
			}
			if err := moveTo1900(f, title, c); err != nil {
				return nil, err
			}
		}
	}
	return f, nil
}

// moveTo1900 recounts the date in a cell. A formula stays, as it is calculated anew.
func moveTo1900(f *excelize.File, title string, c specialCell) error {
	place, placeErr := excelize.CoordinatesToCellName(int(c.column)+1, int(c.line))
	formula, formulaErr := f.GetCellFormula(title, place)
	value, valueErr := f.GetCellValue(title, place, excelize.Options{RawCellValue: true})
	if days, _ := strconv.ParseFloat(value, 64); formula == "" && days >= firstDate {
		return f.SetCellFloat(title, place, days+daysTo1904, -1, 64)
	}
	return errors.Join(placeErr, formulaErr, valueErr)
}

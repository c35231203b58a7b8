package dispatch

import (
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"

	"dtalab/internal/humanize"
)

const doubtsSheet = "Doubts"

// writeDoubts gives a new workbook's first sheet to the doubts, if there are any.
func writeDoubts(f *excelize.File, doubts []string) error {
	if len(doubts) == 0 {
		return nil
	}
	const width = 80 // characters, which fit an upright page
	wrapped := &excelize.Alignment{WrapText: true, Vertical: "top"}
	plain, errPlain := f.NewStyle(&excelize.Style{Alignment: wrapped})
	bold, errBold := f.NewStyle(&excelize.Style{Alignment: wrapped, Font: &excelize.Font{Bold: true}})
	errs := []error{
		errPlain, errBold, f.SetSheetName(f.GetSheetName(0), doubtsSheet), f.SetColWidth(doubtsSheet, "A", "A", width),
		f.SetColStyle(doubtsSheet, "A", plain), f.SetCellStyle(doubtsSheet, "A1", "A1", bold),
	}
	for i, text := range append([]string{humanize.Doubts(len(doubts))}, doubts...) {
		errs = append(errs, f.SetCellStr(doubtsSheet, fmt.Sprint("A", i+1), text))
	}
	return errors.Join(errs...)
}

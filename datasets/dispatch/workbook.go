package dispatch

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode"

	"dtalab/datasets"
	"dtalab/internal/columns"

	"github.com/xuri/excelize/v2"
)

// WriteWorkbook writes the list as an Excel workbook with a sheet for each booth.
// A sheet prints on the width of one page, with the booth's name and the column
// heads on every page, and each day on a page of its own. In a shop of more than
// 1,000 booths, those without a job get no sheet.
func (l List) WriteWorkbook(w io.Writer) error {
	b := workbook{
		File:    excelize.NewFile(),
		columns: l.columns(),
		legend:  l.legend(),
		styles:  map[look]int{},
	}
	defer b.Close()
	if err := writeDoubts(b.File, l.Doubts); err != nil {
		return err
	}
	const manyBooths = 1000 // each sheet takes the longer, the more there are
	hasBlankSheet := len(l.Doubts) == 0
	for k, name := range sheetNames(l.Booths) {
		if len(l.Booths) > manyBooths && len(l.Booths[k].Jobs) == 0 {
			continue
		}
		var err error
		if hasBlankSheet {
			err, hasBlankSheet = b.SetSheetName(b.GetSheetName(0), name), false
		} else {
			_, err = b.NewSheet(name)
		}
		if err == nil {
			rows := l.sheetRows(l.Booths[k])
			err = errors.Join(b.fill(name, l.Booths[k], rows), b.addBands(name, rows),
				b.setUpPage(name, l.Booths[k], len(rows)))
		}
		if err != nil {
			return fmt.Errorf("the sheet of booth %s: %w", l.Booths[k].Name, err)
		}
	}
	return b.Write(w)
}

func (l List) legend() string {
	text := "A heavy line marks a change of colour or a cleaning."
	if unit := l.Unit(); unit != "" {
		text += " Durations are in " + unit + "."
	}
	if l.Sizes.Header != "" && !strings.EqualFold(l.Sizes.Header, "size") {
		text += " Size is " + inHeader(l.Sizes.Header, 40) + "."
	}
	return text
}

// inHeader prepares a user's text for a page's header or footer, in which & begins a code, and which is
// limited to 255 characters.
func inHeader(text string, most int) string {
	return strings.ReplaceAll(shorten(strings.Join(strings.Fields(text), " "), most), "&", "&&")
}

type workbook struct {
	*excelize.File
	columns []column
	legend  string
	styles  map[look]int
}

// A look is all that tells one cell's style from another's.
type look struct {
	format       string
	head, bold   bool
	beginsNewRun bool
	begun        bool
	band         band
}

// widest is the width, in characters, from which a name wraps onto more lines.
const widest = 22

func (b workbook) fill(sheet string, booth Booth, rows []sheetRow) error {
	var errs []error
	set := func(cell string, value any, l look) {
		style, err := b.style(l)
		errs = append(errs, err, b.SetCellValue(sheet, cell, value), b.SetCellStyle(sheet, cell, cell, style))
	}
	for i, c := range b.columns {
		letter, width := letterOf(i), max(c.width, min(columns.Width(c.head), widest))
		set(letter+"1", c.head, look{format: c.format, head: true})
		var before *Job
		for n, row := range rows {
			job := row.job
			if job == nil {
				continue
			}
			value, format := c.value(booth, *job), c.format
			if f, ok := value.(formatted); ok {
				value, format = f.value, f.format
			}
			if text, ok := value.(string); ok {
				width = max(width, min(columns.Width(text), widest))
			}
			newRun := job.Setup > 0 || before != nil && job.Colour != before.Colour
			bold := c.head == "Late" || c.head == "Colour" && (newRun || before == nil) ||
				c.head == "Status" && job.Change != ""
			l := look{format: format, bold: bold, beginsNewRun: newRun, begun: job.Held == datasets.BegunHold}
			set(fmt.Sprint(letter, n+2), value, l)
			before = job
		}
		errs = append(errs, b.SetColWidth(sheet, letter, letter, math.Ceil(1.05*float64(width))+2))
	}
	return errors.Join(errs...)
}

func letterOf(column int) string {
	letter, _ := excelize.ColumnNumberToName(column + 1) // a list has far fewer columns than the limit
	return letter
}

// lastPrinted returns the letter of the last column that is printed.
func (b workbook) lastPrinted() string {
	return letterOf(slices.IndexFunc(b.columns, func(c column) bool { return c.unprinted }) - 1)
}

// addBands writes the rows without a job. Their text runs on into the empty cells beside it.
func (b workbook) addBands(sheet string, rows []sheetRow) error {
	const mostPageBreaks = 1000 // Excel allows few more
	var errs []error
	days := 0
	for n, row := range rows {
		if row.job != nil {
			continue
		}
		first, last := fmt.Sprint("A", n+2), fmt.Sprint(b.lastPrinted(), n+2)
		style, err := b.style(look{format: textFormat, band: row.band, bold: row.band != downBand})
		errs = append(errs, err, b.SetCellValue(sheet, first, row.text), b.SetCellStyle(sheet, first, last, style))
		if row.band == dayBand {
			if days++; days > 1 && days <= mostPageBreaks {
				errs = append(errs, b.InsertPageBreak(sheet, first))
			}
		}
	}
	return errors.Join(errs...)
}

var bandFills = map[band]string{dayBand: "C9D7EA", downBand: "F0F0F0", nowBand: "FFE9A8"}

func (b workbook) style(l look) (id int, err error) {
	if id, ok := b.styles[l]; ok {
		return id, nil
	}
	const thin, medium = 1, 2
	s := &excelize.Style{
		CustomNumFmt: &l.format,
		Font:         &excelize.Font{Family: "Arial", Size: 11, Bold: l.head || l.bold},
		Alignment:    &excelize.Alignment{Horizontal: "center", Vertical: "center"},
	}
	if l.format == textFormat {
		s.Alignment.Horizontal, s.Alignment.Indent, s.Alignment.WrapText = "left", 1, true
	}
	if l.head {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E4E4E4"}}
	}
	if l.begun {
		s.Font.Color = "6A6A6A"
	}
	sides := []string{"bottom", "top", "left", "right"}
	if l.band != 0 {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{bandFills[l.band]}}
		s.Font.Italic, s.Alignment.WrapText, sides = l.band == downBand, false, sides[:2]
	}
	for _, side := range sides {
		border := excelize.Border{Type: side, Color: "A0A0A0", Style: thin}
		if side == "top" && l.beginsNewRun {
			border.Color, border.Style = "000000", medium
		}
		s.Border = append(s.Border, border)
	}
	b.styles[l], err = b.NewStyle(s)
	return b.styles[l], err
}

func (b workbook) setUpPage(sheet string, booth Booth, rows int) error {
	const a4 = 9
	title := booth.Name
	if !strings.ContainsFunc(title, unicode.IsSpace) && !strings.Contains(strings.ToLower(title), "booth") {
		title = "Booth " + title
	}
	title = inHeader(title, 80)
	inSheet := "'" + strings.ReplaceAll(sheet, "'", "''") + "'!"
	return errors.Join(
		b.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.SetPageLayout(sheet, &excelize.PageLayoutOptions{
			Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0),
		}),
		b.SetPageMargins(sheet, &excelize.PageLayoutMarginsOptions{
			Left: new(0.5), Right: new(0.5), Top: new(0.95), Bottom: new(0.75),
			Header: new(0.45), Footer: new(0.4),
		}),
		b.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{
			OddHeader: `&L&16&"Arial,Bold"` + title,
			OddFooter: "&L" + b.legend + "&RPage &P",
		}),
		b.SetPanes(sheet,
			&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		b.define(sheet, "_xlnm.Print_Titles", inSheet+"$1:$1"),
		b.define(sheet, "_xlnm.Print_Area", fmt.Sprintf("%s$A$1:$%s$%d", inSheet, b.lastPrinted(), rows+1)),
	)
}

// define gives a range of a sheet a name. The earlier names are hidden meanwhile, because
// excelize's search for a duplicate makes the time grow with the cube of the number of sheets.
func (b workbook) define(sheet, name, cells string) error {
	earlier := b.WorkBook.DefinedNames
	b.WorkBook.DefinedNames = nil
	err := b.SetDefinedName(&excelize.DefinedName{Name: name, Scope: sheet, RefersTo: cells})
	if now := b.WorkBook.DefinedNames; err == nil && earlier != nil {
		now.DefinedName = append(earlier.DefinedName, now.DefinedName...)
	}
	return err
}

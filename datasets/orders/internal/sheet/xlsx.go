package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/fault"
)

// A workbook is an xlsx file. Package excelize gives its values, styles and calculations,
// and [scanMarks] what its stream of rows leaves out.
type workbook struct {
	*excelize.File
	name    string
	archive *archive
	epoch   time.Time // the day that a date cell calls 0
	styles  map[int]style

	// calculable returns the file in which formulas are calculated. Its dates count from 1900.
	calculable func() (*excelize.File, error)
}

// A style is what the reader needs to know of a cell's format.
type style struct {
	kind   cellKind // plain, percent, or that of a date
	struck bool
}

func openWorkbook(raw []byte) (*excelize.File, error) {
	// With equal limits nothing is unpacked to disk, so there is nothing to close.
	return excelize.OpenReader(bytes.NewReader(raw),
		excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
}

func loadWorkbook(name string, raw []byte) ([]Tab, error) {
	a, err := openArchive(name, raw)
	if err != nil {
		return nil, err
	}
	f, err := openWorkbook(raw)
	if err != nil {
		return nil, err
	}
	props, err := f.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	w := &workbook{File: f, name: name, archive: a, epoch: epoch1900, styles: map[int]style{}}
	w.calculable = func() (*excelize.File, error) { return f, nil }
	if props.Date1904 != nil && *props.Date1904 {
		w.epoch = epoch1900.AddDate(0, 0, daysTo1904)
		w.calculable = sync.OnceValues(func() (*excelize.File, error) { return w.countingFrom1900(raw) })
	}
	var tabs []Tab
	for _, title := range w.GetSheetList() {
		if a.sheets[title] == "" { // It is a chart.
			continue
		}
		visible, _ := w.GetSheetVisible(title)
		marks := sync.OnceValues(func() (*marks, error) { return w.scanMarks(a.sheets[title]) })
		tabs = append(tabs, Tab{Title: cell.Tidy(title), Hidden: !visible,
			read: func(limit int) (*Sheet, error) {
				return guarded(name, "xlsx", func() (*Sheet, error) {
					m, err := marks()
					if err != nil {
						return nil, err
					}
					return w.read(title, m, limit)
				})
			}})
	}
	if len(tabs) > maxTabs {
		return nil, fault.Inputf("%s: more than %d sheets, the limit; copy the shop's sheets to "+
			"a workbook of their own", name, maxTabs)
	}
	return tabs, nil
}

// read returns at most limit rows of a sheet.
func (w *workbook) read(title string, m *marks, limit int) (*Sheet, error) {
	t := &Sheet{Name: fmt.Sprintf("%s[%s]", w.name, cell.Tidy(title)), Typed: true, Merges: m.merges}
	t.Rows = make([]Row, 0, min(m.rows, limit, maxRows))
	rows, err := w.Rows(title)
	if err != nil {
		return nil, err
	}
	var hidden []int
	special := m.cells
	for line := 1; len(t.Rows) < limit && rows.Next(); line++ {
		isHidden := rows.GetRowOpts().Hidden
		// What a sheet displays may lack the seconds, the day or the decimals.
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		if isHidden && len(cells) > 0 {
			hidden = append(hidden, line)
		}
		for ; len(special) > 0 && int(special[0].line) <= line; special = special[1:] {
			if c := special[0]; int(c.line) == line && int(c.column) < len(cells) {
				cells[c.column] = w.spell(cells[c.column], c.kind, m.stale)
			}
		}
		if err := t.add(line, cells); err != nil {
			return nil, err
		}
		if last := len(t.Rows) - 1; last >= 0 && t.Rows[last].Line == line {
			t.Rows[last].Mark = m.byLine[line]
		}
	}
	t.NoteLines("included %s that the sheet hides or filters out", hidden)
	if m.pending {
		t.calculate = w.calculator(title, m)
	}
	return t, errors.Join(rows.Error(), rows.Close(), t.fillMerges())
}

// spell writes a raw value as a text file would have it.
func (w *workbook) spell(raw string, kind cellKind, stale bool) string {
	if kind&noResult != 0 || kind&zeroResult != 0 && stale {
		return Pending
	}
	x, err := strconv.ParseFloat(raw, 64)
	switch {
	case err != nil:
		return raw
	case kind&boolean != 0:
		return strings.ToUpper(strconv.FormatBool(x != 0))
	case kind&date != 0 && x >= 0 && x <= 100_000:
		// Within a year of the epoch, it is a clock time or a duration.
		since := time.Duration(math.Round(x*86_400_000)) * time.Millisecond
		if x < firstDate {
			return cell.SpellClock(since)
		} else if kind&day != 0 && since%cell.Day == 0 {
			return w.epoch.Add(since).Format(time.DateOnly)
		}
		return w.epoch.Add(since).Format(cell.StampLayout)
	case kind&percent != 0:
		return spellNumber(100*x) + "%"
	case kind&(long|date) != 0:
		return spellNumber(x)
	}
	return raw
}

// spellNumber writes the 15 digits that a spreadsheet has. Those after them are the noise
// of binary fractions.
func spellNumber(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// maxCalculated limits the formulas without results that are calculated here, and the
// rows of their sheet, since a spreadsheet does that far faster.
const maxCalculated = 10_000

// volatile matches the formulas whose result would differ from one run to the next.
var volatile = regexp.MustCompile(`(?i)\b(?:NOW|TODAY|RAND|RANDBETWEEN|RANDARRAY)\(`)

// calculator returns a function that calculates a cell, or gives [Pending] if it cannot.
// After one failure it tries no more, as that one will be reported.
func (w *workbook) calculator(title string, m *marks) func(line, column int) string {
	failed := m.rows > maxCalculated || m.volatile
	return func(line, column int) string {
		if failed {
			return Pending
		}
		text, err := guarded(w.name, "xlsx", func() (string, error) {
			place, err := excelize.CoordinatesToCellName(column+1, line)
			if err != nil {
				return "", err
			}
			calculable, err := w.calculable()
			if err != nil {
				return "", err
			}
			raw, calcErr := calculable.CalcCellValue(title, place, excelize.Options{RawCellValue: true})
			id, styleErr := w.GetCellStyle(title, place)
			kind := plain
			days, numberErr := strconv.ParseFloat(raw, 64)
			switch {
			case numberErr != nil:
			case w.style(id).kind == percent:
				kind = percent
			// A spreadsheet would take the format from the operands.
			case w.style(id).kind != plain || id == 0 && m.dated[column]:
				// The result has only 15 digits, which leave the milliseconds in doubt.
				kind = date | w.style(id).kind
				if !w.epoch.Equal(epoch1900) && days >= daysTo1904+firstDate {
					days -= daysTo1904
				}
				raw = strconv.FormatFloat(math.Round(days*86_400)/86_400, 'f', -1, 64)
			case len(raw) > 15:
				kind = long
			}
			return w.spell(raw, kind, false), errors.Join(calcErr, styleErr)
		})
		if failed = err != nil || strings.HasPrefix(text, "#") && cell.IsMissing(cell.Key(text)); failed {
			return Pending
		}
		return text
	}
}

var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]`)

func (w *workbook) style(id int) style {
	found, known := w.styles[id]
	if known {
		return found
	}
	// A style that the workbook lacks is the plain one.
	if s, err := w.GetStyle(id); err == nil {
		w.preferOwnFormat(s)
		found = style{kind: kindOfFormat(s), struck: s.Font != nil && s.Font.Strike}
	}
	w.styles[id] = found
	return found
}

// preferOwnFormat gives a style the format that the file defines for its number. Package
// excelize takes the numbers up to 81 as built in even then.
func (w *workbook) preferOwnFormat(s *excelize.Style) {
	if s.CustomNumFmt != nil || w.Styles.NumFmts == nil {
		return
	}
	for _, own := range w.Styles.NumFmts.NumFmt {
		if own.NumFmtID == s.NumFmt && !strings.EqualFold(own.FormatCode, "General") {
			s.CustomNumFmt = &own.FormatCode
		}
	}
}

// kindOfFormat tells whether a number format shows a date, a time or a percentage.
func kindOfFormat(s *excelize.Style) cellKind {
	if s.CustomNumFmt != nil {
		switch code := formatLiteral.ReplaceAllString(strings.ToLower(*s.CustomNumFmt), ""); {
		case strings.ContainsAny(code, "hs"):
			return date
		case strings.ContainsAny(code, "ymd"):
			return date | day
		case strings.Contains(code, "%"):
			return percent
		}
		return plain
	}
	// The built-in formats of ECMA-376, part 1, 18.8.30.
	within := func(first, last int) bool { return first <= s.NumFmt && s.NumFmt <= last }
	switch {
	case within(9, 10):
		return percent
	case within(14, 17), within(27, 31):
		return date | day
	case within(18, 22), within(32, 36), within(45, 47), within(50, 58), within(71, 81):
		return date
	}
	return plain
}

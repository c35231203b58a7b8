package sheet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// marks is what a worksheet says beside its values.
type marks struct {
	rows   int
	cells  []specialCell // in the order of the sheet
	byLine map[int]Mark
	merges []Merge
	dated  map[int]bool // the columns that have a date

	stale    bool // a formula's result of 0 is only a placeholder
	pending  bool // some formula needs calculating
	volatile bool // some formula depends on the day or on chance
}

// A specialCell is one whose raw value is not what it means.
type specialCell struct {
	line   int32
	column int16
	kind   cellKind
}

// A cellKind is a set of reasons for that.
type cellKind uint8

const (
	plain cellKind = 0
	date  cellKind = 1 << iota
	day            // with date: the format shows no time of day
	boolean
	percent    // the format shows the number times 100
	long       // a number with an exponent, or with more digits than a spreadsheet shows
	noResult   // a formula without a saved result
	zeroResult // a formula whose saved result is 0
)

// A markScanner reads the XML of a worksheet (ECMA-376, part 1, 18.3).
type markScanner struct {
	marks
	book *workbook

	line, column   int
	filled, struck int // cells of this row
	sums           int // cells of this row that add up their column
	zeros, results int // formulas whose saved result is 0, and those with another

	// These describe the cell in hand.
	style                style
	kind                 string
	value, formula       []byte
	isFormula, hasInline bool
}

// scanMarks also finds a broken sheet, which excelize would end early without a word.
func (w *workbook) scanMarks(part string) (*marks, error) {
	s := &markScanner{marks: marks{byLine: map[int]Mark{}, dated: map[int]bool{}}, book: w}
	if err := w.archive.scan(part, s.scan); err != nil {
		return nil, err
	}
	totals, err := w.archive.totalsRows(part)
	for _, line := range totals {
		s.byLine[line] = Total
	}
	// Without a request to recalculate, nothing but zeros gives a placeholder away.
	s.stale = s.zeros > 0 && (w.archive.recalculate || s.results == 0 && s.zeros > 1 && !s.volatile)
	s.pending = s.pending || s.stale
	return &s.marks, err
}

func (s *markScanner) scan(d *xml.Decoder) error {
	var text *[]byte // where the characters go
	for depth := 0; ; {
		token, err := d.RawToken()
		if err != nil {
			return fmt.Errorf("a sheet's XML is broken: %w", err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			text = s.start(token)
		case xml.CharData:
			if text != nil {
				*text = append(*text, token...)
			}
		case xml.EndElement:
			if text, depth = nil, depth-1; depth == 0 {
				return nil
			}
			switch token.Name.Local {
			case "c":
				s.endCell()
			case "row":
				s.endRow()
			}
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// start returns where the characters of an element go, if they are wanted.
func (s *markScanner) start(e xml.StartElement) *[]byte {
	switch e.Name.Local {
	case "row":
		s.line, s.column, s.filled, s.struck, s.sums = s.line+1, -1, 0, 0, 0
		if line, err := strconv.Atoi(attribute(e, "r")); err == nil {
			s.line = line
		}
	case "c":
		s.column++
		if letters := strings.TrimRight(attribute(e, "r"), "0123456789"); letters != "" {
			// Reading the values reports a bad one.
			number, _ := excelize.ColumnNameToNumber(letters)
			s.column = max(number-1, 0)
		}
		id, _ := strconv.Atoi(cmp.Or(attribute(e, "s"), "0"))
		s.style, s.kind = s.book.style(id), attribute(e, "t")
		s.value, s.formula, s.isFormula, s.hasInline = s.value[:0], s.formula[:0], false, false
	case "v":
		s.hasInline = s.kind == "str" // A formula's text may be empty.
		return &s.value
	case "is":
		s.hasInline = true
	case "f":
		s.isFormula = true
		return &s.formula
	case "mergeCell":
		if m, ok := parseRange(attribute(e, "ref")); ok {
			s.merges = append(s.merges, m)
		}
	}
	return nil
}

func (s *markScanner) endCell() {
	kind := plain
	isNumber := s.kind == "" || s.kind == "n"
	switch {
	case len(s.value) == 0:
	case s.kind == "b":
		kind = boolean
	case isNumber && s.style.kind != plain:
		kind, s.dated[s.column] = s.style.kind, s.dated[s.column] || s.style.kind&date != 0
	case isNumber && (len(s.value) > 15 || bytes.ContainsAny(s.value, "eE")):
		kind = long
	}
	if s.isFormula {
		kind |= s.readFormula()
	}
	if kind != plain {
		s.cells = append(s.cells, specialCell{int32(s.line), int16(s.column), kind})
	}
	if len(s.value) > 0 || s.hasInline && !s.isFormula {
		if s.filled++; s.style.struck {
			s.struck++
		}
	}
}

func (s *markScanner) readFormula() cellKind {
	s.volatile = s.volatile || bytes.Contains(s.formula, []byte("(")) && volatile.Match(s.formula)
	if s.addsOwnColumn() {
		s.sums++
	}
	switch {
	case len(s.value) == 0 && !s.hasInline:
		s.pending = true
		return noResult
	case string(s.value) == "0":
		s.zeros++
		return zeroResult
	}
	s.results++
	return plain
}

// aggregate matches a formula that does nothing but add up or count a block of cells.
var aggregate = regexp.MustCompile(`^(?i)[=+]*(?:SUM|COUNTA?|(?:_xlfn\.)?(?:SUBTOTAL|` +
	`AGGREGATE))\((?:\d+, ?)*([$A-Z0-9]+:[$A-Z0-9]+)\)$`)

// addsOwnColumn recognises a total. A sum across the row, or a running sum of another
// column, belongs to an ordinary row.
func (s *markScanner) addsOwnColumn() bool {
	m := aggregate.FindSubmatch(s.formula)
	if m == nil {
		return false
	}
	block, ok := parseRange(string(m[1]))
	return ok && block.Left == s.column && block.Right == s.column &&
		(block.Bottom < s.line || block.Top > s.line)
}

func (s *markScanner) endRow() {
	s.rows++
	switch {
	case s.sums > 0:
		s.byLine[s.line] = Total
	case s.struck > 0 && s.struck == s.filled:
		s.byLine[s.line] = Struck
	case s.struck > 0:
		s.byLine[s.line] = PartlyStruck
	}
}

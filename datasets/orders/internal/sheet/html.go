package sheet

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"dtalab/internal/fault"
)

// Many systems export a web page, or Excel 2003's XML, under the name .xls.
var (
	markup = regexp.MustCompile(`^(?i)\s*(?:<(?:!doctype|html|head|body|meta|table|style|` +
		`div|\?xml|!--)|MIME-Version:)`)
	otherMarkup = regexp.MustCompile(`(?i)^\s*MIME-Version:|<(?:ss:)?Workbook\b`)
)

func isMarkup(raw []byte) bool {
	// Without its byte-order mark and zeros, the start of UTF-16 reads as ASCII does.
	start := bytes.ReplaceAll(raw[:min(len(raw), 1000)], []byte{0}, nil)
	for len(start) > 0 && start[0] >= 0x80 {
		start = start[1:]
	}
	return markup.Match(start)
}

// loadHTML returns a tab for each table of a web page.
func loadHTML(name string, raw []byte, o Options) ([]Tab, error) {
	text, notes, err := decode(name, raw, o)
	if err != nil {
		return nil, err
	}
	if otherMarkup.MatchString(text[:min(len(text), 2000)]) {
		return nil, fault.Inputf("%s: this is an XML spreadsheet or an archive of an HTML page, "+
			"whatever its name; open it in a spreadsheet, and save it as .xlsx or CSV", name)
	}
	tables, err := scanHTML(name, text)
	if err != nil {
		return nil, err
	}
	var tabs []Tab
	for i, t := range tables {
		title := "table " + strconv.Itoa(i+1)
		if len(tables) > 1 {
			t.Name += "[" + title + "]"
		}
		t.Notes = append(slices.Clone(notes),
			"read the file as an HTML page, in which a line is a row of the table")
		if err := t.fillMerges(); err != nil {
			return nil, err
		}
		tabs = append(tabs, Tab{Title: title, read: func(int) (*Sheet, error) {
			own := t.Sheet
			own.Rows, own.Notes = slices.Clone(own.Rows), slices.Clone(own.Notes)
			return &own, nil
		}})
	}
	if len(tabs) == 0 {
		return nil, fault.Inputf("%s: this is an HTML page or XML without a table, whatever its "+
			"name; export the orders again, as .xlsx or CSV", name)
	}
	return tabs, nil
}

// An htmlTable is a table whose end tag has not come yet.
type htmlTable struct {
	Sheet
	line      int
	row       []string
	text      strings.Builder // of the open cell
	column    int             // of the open cell, or -1
	takenTill map[int]int     // by column, the last line that a cell from above spans
}

// scanHTML follows the tags without building a tree, so end tags may be missing.
func scanHTML(name, text string) (tables []*htmlTable, err error) {
	var open []*htmlTable
	cells := 0
	for z := html.NewTokenizer(strings.NewReader(text)); err == nil && z.Next() != html.ErrorToken; {
		token := z.Token()
		starts := token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
		if starts && token.DataAtom == atom.Table {
			open = append(open, &htmlTable{Sheet: Sheet{Name: name}, column: -1, takenTill: map[int]int{}})
			if tables = append(tables, open[len(open)-1]); len(tables) > maxTabs {
				return nil, fault.Inputf("%s: this HTML page has more than %d tables, the "+
					"limit; export the orders as .xlsx or CSV", name, maxTabs)
			}
		}
		if len(open) == 0 {
			continue
		}
		t := open[len(open)-1]
		before := t.cells
		switch {
		case token.Type == html.TextToken && t.column >= 0:
			t.text.WriteString(token.Data)
		case token.DataAtom == atom.Br, token.DataAtom == atom.P, token.DataAtom == atom.Div:
			t.text.WriteByte(' ')
		case starts && (token.DataAtom == atom.Script || token.DataAtom == atom.Style):
			z.Next()
		case starts && (token.DataAtom == atom.Td || token.DataAtom == atom.Th):
			err = t.startCell(token)
		case token.DataAtom == atom.Tr:
			err = t.endRow()
		case !starts && token.DataAtom == atom.Table:
			err, open = t.endRow(), open[:len(open)-1]
		}
		if cells += t.cells - before; cells > maxCells {
			return nil, t.tooManyCells(t.line)
		}
	}
	if err == nil && len(open) > 0 {
		err = fault.Inputf("%s: this HTML page ends inside a table, so it may be cut short; "+
			"export it again", name)
	}
	return slices.DeleteFunc(tables, func(t *htmlTable) bool { return len(t.Rows) == 0 }), err
}

func (t *htmlTable) endCell() {
	if t.column >= 0 {
		t.row[t.column] = t.text.String()
	}
	t.column = -1
	t.text.Reset()
}

func (t *htmlTable) startCell(tag html.Token) error {
	t.endCell()
	span := func(name string) int {
		for _, a := range tag.Attr {
			if n, err := strconv.Atoi(a.Val); err == nil && a.Key == name {
				return min(max(n, 1), maxColumns)
			}
		}
		return 1
	}
	line, across, down := t.line+1, span("colspan"), span("rowspan")
	for t.takenTill[len(t.row)] >= line {
		t.row = append(t.row, "")
	}
	t.column, t.row = len(t.row), append(t.row, make([]string, across)...)
	if len(t.row) > maxColumns {
		return t.Errorf(line, "more than %d columns; check that this is an order list, with a "+
			"row for each order", maxColumns)
	}
	if across > 1 || down > 1 {
		t.Merges = append(t.Merges, Merge{line, line + down - 1, t.column, len(t.row) - 1})
		for c := t.column; c < len(t.row) && down > 1; c++ {
			t.takenTill[c] = line + down - 1
		}
	}
	return nil
}

func (t *htmlTable) endRow() error {
	if t.endCell(); len(t.row) == 0 {
		return nil
	}
	t.line++
	err := t.add(t.line, t.row)
	t.row = t.row[:0]
	return err
}

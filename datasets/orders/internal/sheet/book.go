package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/fault"
	"dtalab/internal/textfile"
)

// maxTabs limits the sheets of a workbook and the tables of a folder.
const maxTabs = 1000

// A Book is a file or a folder, with its sheets still unread.
type Book struct {
	Name   string
	Tabs   []Tab
	Folder bool // each tab is a file
	Titled bool // the tabs have titles to choose by, as in a workbook or a folder
}

// A Tab is a sheet that has not been read yet.
type Tab struct {
	Title  string // a sheet's name, or a file's in a folder
	Hidden bool
	read   func(limit int) (*Sheet, error)
}

// Read returns all the rows.
func (t Tab) Read() (*Sheet, error) { return t.read(maxCells) }

// Peek returns at least the rows in which a header is looked for.
func (t Tab) Peek() (*Sheet, error) { return t.read(HeaderDepth) }

// Options say how to read text files.
type Options struct {
	Encoding string // detected if empty
	// RateHeader says how good a header the rows have, for comparing by
	// [slices.Compare]. The separator with the best rating is chosen.
	RateHeader func([]Row) []int
}

// Open opens a file, whose format it detects by content, or a folder of files.
func Open(path string, o Options) (*Book, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return openFolder(path, o)
	}
	raw, err := textfile.Read(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, raw, o)
}

// Parse is [Open] for a file that is in memory.
func Parse(name string, raw []byte, o Options) (*Book, error) {
	starts := func(magic string) bool { return bytes.HasPrefix(raw, []byte(magic)) }
	read := func(limit int) (*Sheet, error) { return loadText(name, raw, o, limit) }
	switch {
	case starts("PK\x03\x04"):
		tabs, err := guarded(name, "xlsx", func() ([]Tab, error) { return loadWorkbook(name, raw) })
		return &Book{Name: name, Tabs: tabs, Titled: true}, err
	case starts("\xd0\xcf\x11\xe0"):
		return nil, fault.Inputf("%s: this is an old .xls workbook, or one with a password; "+
			"save it as .xlsx without a password, or as CSV", name)
	case starts("\x1f\x8b"):
		return nil, fault.Inputf("%s: this file is compressed with gzip; unpack it first", name)
	case isMarkup(raw):
		tabs, err := loadHTML(name, raw, o)
		return &Book{Name: name, Tabs: tabs, Titled: true}, err
	case starts("PAR1\x15"), starts("PAR1") && bytes.HasSuffix(raw, []byte("\x00PAR1")):
		read = func(int) (*Sheet, error) {
			return guarded(name, "Parquet", func() (*Sheet, error) { return loadParquet(name, raw) })
		}
	}
	return &Book{Name: name, Tabs: []Tab{{Title: filepath.Base(name), read: read}}}, nil
}

// tableFile matches the files of a folder that may hold a table. Hidden files and
// the lock files of spreadsheets do not.
var tableFile = regexp.MustCompile(`(?i)^[^.~].*\.(?:csv|tsv|txt|parquet|xlsx|xlsm|xls)$`)

func openFolder(path string, o Options) (*Book, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, fault.Inputf("%s: cannot list the folder: %w; check its permissions", path,
			errors.Unwrap(err))
	}
	book := &Book{Name: path, Folder: true, Titled: true}
	for _, entry := range entries {
		if entry.IsDir() || !tableFile.MatchString(entry.Name()) {
			continue
		}
		if len(book.Tabs) >= maxTabs {
			return nil, fault.Inputf("%s: more than %d tables, the limit; keep a shop's files "+
				"in a folder of their own", path, maxTabs)
		}
		book.Tabs = append(book.Tabs, fileTabs(filepath.Join(path, entry.Name()), o)...)
	}
	if len(book.Tabs) == 0 {
		return nil, fault.Inputf("%s: this folder has no CSV, xlsx or Parquet file; name a "+
			"file, or a folder with orders.csv in it", path)
	}
	return book, nil
}

// fileTabs returns the tabs of a file in a folder. They hold on to no bytes, and
// report a bad file only when they are read.
func fileTabs(path string, o Options) []Tab {
	titles := []Tab{{}}
	if strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".xls") {
		if file, err := Open(path, o); err == nil && len(file.Tabs) > 1 {
			titles = file.Tabs
		}
	}
	var tabs []Tab
	for i, tab := range titles {
		title := filepath.Base(path)
		if tab.Title != "" {
			title += "[" + tab.Title + "]"
		}
		tabs = append(tabs, Tab{Title: title, Hidden: tab.Hidden,
			read: func(limit int) (*Sheet, error) {
				file, err := Open(path, o)
				if err != nil {
					return nil, err
				}
				if i >= len(file.Tabs) {
					return nil, fault.Inputf("%s: the file has lost a sheet while it was read; "+
						"try again", path)
				}
				return file.Tabs[i].read(limit)
			}})
	}
	return tabs
}

// guarded blames the file for a decoder's errors and panics: with the bytes
// already in memory, nothing else can be at fault.
func guarded[T any](name, format string, decode func() (T, error)) (result T, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("%v", p)
		}
		if err != nil && !fault.IsInput(err) {
			err = fault.Inputf("%s: not a readable %s file (%.120q); export it again, or save "+
				"it as CSV", name, format, err.Error())
		}
	}()
	return decode()
}

// Calculate replaces the [Pending] cells of some columns by their results, where
// it can. Other columns are left alone, since their formulas may take long.
func (t *Sheet) Calculate(rows []Row, columns []int) {
	if t.calculate == nil {
		return
	}
	var lines []int
	for _, r := range rows {
		for _, c := range columns {
			if r.At(c) != Pending || r.Mark == Total {
				continue
			}
			r.Cells[c] = cell.Tidy(t.calculate(r.Line, c))
			if r.Cells[c] != Pending && (lines == nil || lines[len(lines)-1] != r.Line) {
				lines = append(lines, r.Line)
			}
		}
	}
	t.NoteLines("calculated the formulas of %s, which had no saved results", lines)
}

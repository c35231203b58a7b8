// Package page holds a report as a document, and writes it as one HTML file
// that needs no other file, no script and no network.
package page

import (
	"strconv"
	"strings"

	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/tables"
)

// A Document is a report. All its strings are plain text.
type Document struct {
	Kicker   string // a line above the title
	Title    string
	Subtitle string
	Notices  []string // warnings that no reader should miss
	Doubts   []string // assumptions about the input that could change the results
	Sections []*Section

	names map[string]bool
}

// A Section is an entry of the contents list.
type Section struct {
	ID, Title string
	Blocks    []Block

	document *Document
}

// A Block is one element of a section, so only one of its fields is set.
type Block struct {
	Heading string
	Lead    string // the finding with which a page opens, in large type
	Text    string
	Command string

	List   []Item
	Facts  []Fact
	Figure *Figure
	Table  *Table
}

// An Item is an entry of a list.
type Item struct {
	Head string // a few words in bold to begin it
	Link string // a slash path from the page's folder, to which the head leads
	Text string
}

// A Fact is a number that stands out.
type Fact struct {
	Value, Label string
	Tone         tables.Tone
}

// An Exhibit is what figures and tables have in common.
type Exhibit struct {
	Name    string // of its files; the section makes it safe and unique
	Number  string // such as "Figure 9", if the paper has it
	Title   string
	Caption string
	Folded  bool // shown when the reader asks
}

// Heading returns the number and the title.
func (e Exhibit) Heading() string { return strings.TrimPrefix(e.Number+". "+e.Title, ". ") }

// A Figure is a chart with its caption.
type Figure struct {
	Exhibit
	Chart charts.Figure
}

// A Table is a table with its caption.
type Table struct {
	Exhibit
	Grid tables.Table
}

// Section starts a section, whose address derives from a name.
func (d *Document) Section(name, title string) *Section {
	s := &Section{ID: d.unique("section", name), Title: title, document: d}
	d.Sections = append(d.Sections, s)
	return s
}

// Add appends blocks of text.
func (s *Section) Add(blocks ...Block) { s.Blocks = append(s.Blocks, blocks...) }

// Heading appends a heading within the section.
func (s *Section) Heading(text string) { s.Add(Block{Heading: text}) }

// Text appends a paragraph of those sentences that are not empty, if there are any.
func (s *Section) Text(sentences ...string) {
	if text := format.Join(sentences...); text != "" {
		s.Add(Block{Text: text})
	}
}

// Figure appends a figure.
func (s *Section) Figure(e Exhibit, legend charts.Legend, panels ...charts.Panel) {
	e.Name = s.document.unique("figure", e.Name)
	chart := charts.Figure{Title: e.Heading(), Legend: legend, Panels: panels}
	s.Add(Block{Figure: &Figure{e, chart}})
}

// Table appends a table.
func (s *Section) Table(e Exhibit, grid tables.Table) {
	e.Name = s.document.unique("table", e.Name)
	grid.Title, grid.Caption = e.Heading(), e.Caption
	s.Add(Block{Table: &Table{e, grid}})
}

// Fold hides the figures from the block with an index on, until the reader asks for them.
func (s *Section) Fold(from int) {
	for _, b := range s.Blocks[from:] {
		if b.Figure != nil {
			b.Figure.Folded = true
		}
	}
}

// NameProgram makes the page's commands start with a program other than dtalab.
func (d *Document) NameProgram(program string) {
	for _, section := range d.Sections {
		for i, block := range section.Blocks {
			section.Blocks[i].Command = strings.ReplaceAll(block.Command, "dtalab ", program+" ")
		}
	}
}

// Figures returns the figures, in the order of the page.
func (d *Document) Figures() []*Figure {
	return collect(d, func(b Block) *Figure { return b.Figure })
}

// Tables returns the tables, in the order of the page.
func (d *Document) Tables() []*Table {
	return collect(d, func(b Block) *Table { return b.Table })
}

func collect[T any](d *Document, part func(Block) *T) []*T {
	var parts []*T
	for _, section := range d.Sections {
		for _, block := range section.Blocks {
			if found := part(block); found != nil {
				parts = append(parts, found)
			}
		}
	}
	return parts
}

// unique turns a name, which may hold users' text, into one that every file
// system takes and that nothing else of its kind has.
func (d *Document) unique(kind, name string) string {
	const longest = 80
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	stem := strings.Join(words, "-")
	if stem = stem[:min(len(stem), longest)]; stem == "" {
		stem = kind
	}
	if d.names == nil {
		d.names = map[string]bool{}
	}
	name = stem
	for n := 2; d.names[kind+"/"+name]; n++ {
		name = stem + "-" + strconv.Itoa(n)
	}
	d.names[kind+"/"+name] = true
	return name
}

package sections

import (
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addNotes repeats what the terminal remarked, word for word. A note that puts the
// results in doubt stands at the top of the page, and the others get a section.
func addNotes(doc *page.Document, notes inputs.Notes) {
	grave := []string{datasets.FailureNote, datasets.RepeatabilityNote, datasets.ObjectiveNote}
	doc.Doubts = notes.About(datasets.DoubtNote)
	var lines []string
	for _, note := range notes {
		if slices.Contains(grave, note.Topic) {
			doc.Notices = append(doc.Notices, note.Text)
		} else if note.Topic != datasets.DoubtNote {
			lines = append(lines, note.Text)
		}
	}
	if len(lines) == 0 {
		return
	}
	s := doc.Section("notes", "Notes")
	s.Text("What dtalab understood, assumed or noticed, as it said in the terminal.")
	var items []page.Item
	sheets := tables.Table{}.Prose("table").Names("role").Prose("column or remark")
	heading := ""
	for i, line := range lines {
		// A sheet has a heading, and below it indented lines with a label and a text.
		row, isRow := strings.CutPrefix(line, "  ")
		switch label, text, _ := strings.Cut(row, "  "); {
		case isRow:
			first := tables.Cell{Text: heading, Strong: heading != ""}
			sheets.Add(first, tables.Cells(label, strings.TrimSpace(text))...)
			heading = ""
		case i+1 < len(lines) && strings.HasPrefix(lines[i+1], "  "):
			heading = line
		default:
			items = append(items, page.Item{Text: line})
		}
	}
	s.Add(page.Block{List: items})
	if sheets.Rows != nil {
		s.Table(page.Exhibit{Name: "reading", Title: "How each table was read"}, sheets)
	}
}

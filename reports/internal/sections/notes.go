package sections

import (
	"slices"

	"dtalab/datasets"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
)

// addNotes repeats what the terminal remarked, word for word. A note that puts the
// results in doubt stands at the top of the page, and the others get a section.
func addNotes(doc *page.Document, notes inputs.Notes) {
	grave := []string{datasets.FailureNote, datasets.RepeatabilityNote, datasets.ObjectiveNote}
	doc.Doubts = notes.About(datasets.DoubtNote)
	var items []page.Item
	for _, note := range notes {
		if slices.Contains(grave, note.Topic) {
			doc.Notices = append(doc.Notices, note.Text)
		} else if note.Topic != datasets.DoubtNote && note.Topic != datasets.RevisionNote {
			items = append(items, page.Item{Text: note.Text})
		}
	}
	if len(items) > 0 {
		s := doc.Section("notes", "Notes")
		s.Text("What dtalab understood, assumed or noticed, as it said in the terminal.")
		s.Add(page.Block{List: items})
	}
}

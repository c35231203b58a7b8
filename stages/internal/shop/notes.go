package shop

import (
	"slices"
	"strings"
)

// NewNotes returns those notes that are not among the earlier ones, each once. A note with
// indented lines below it, such as the table of a sheet, counts as one.
func NewNotes(earlier, notes []string) (fresh []string) {
	seen := paragraphs(earlier)
	for _, p := range paragraphs(notes) {
		if !slices.ContainsFunc(seen, func(other []string) bool { return slices.Equal(p, other) }) {
			seen, fresh = append(seen, p), append(fresh, p...)
		}
	}
	return fresh
}

func paragraphs(lines []string) (all [][]string) {
	for _, line := range lines {
		if last := len(all) - 1; last >= 0 && strings.HasPrefix(line, " ") {
			all[last] = append(all[last], line)
		} else {
			all = append(all, []string{line})
		}
	}
	return all
}

package dispatch

import (
	"slices"
	"strings"
	"unicode"

	"dtalab/datasets"
	"dtalab/datasets/orders"
)

// This file has the columns that only some lists need.

// hasJob reports whether some job that is still on the order list is of a kind.
func (l List) hasJob(is func(Job) bool) bool {
	return slices.ContainsFunc(l.Booths, func(b Booth) bool {
		return slices.ContainsFunc(b.Jobs, func(job Job) bool { return job.Line != 0 && is(job) })
	})
}

// needsTelling reports whether some orders share a name or have none, so that only their sizes and
// weights may tell them apart when the list is read back.
func (l List) needsTelling() bool {
	lines := map[string]int{}
	return l.hasJob(func(job Job) bool {
		line, seen := lines[job.Order]
		lines[job.Order] = job.Line
		return seen && line != job.Line || job.Order == orders.Order{Line: job.Line}.Label()
	})
}

func (l List) hasWeights() bool { return l.hasJob(func(job Job) bool { return job.Weight != 1 }) }

// keptHead returns the header of a kept column, which must not pass for one of the list's own.
func keptHead(column orders.Column) string {
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, column.Header)
	own := strings.Fields("order booth colour setupstart start end due late setup line " +
		"quantity size weight status done")
	if slices.Contains(own, letters) {
		return column.Header + " (list)"
	}
	return column.Header
}

func (j Job) cell(column orders.Column) string { return column.Cell(orders.Order{Line: j.Line}) }

// status says in a word or two what has become of a job since the earlier plan.
func (j Job) status() string {
	words := []string{j.Held, j.Change}
	if j.Change == datasets.MovedChange {
		words[1] = "from " + j.OldBooth
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", ")
}

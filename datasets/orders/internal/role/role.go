// Package role knows what columns are called, in the main European languages.
//
// A header matches a [Role] exactly ("Quantity") or by one of its words ("Planned
// Qty"). No list of names is complete, so the callers name every column that
// matches nothing, and check the cells of one that matches only by a word.
package role

import (
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
)

// A Role is a meaning that a column can have.
type Role struct {
	Name    string  // as users write it in --column
	Flag    string  // the flag that names the column, if it has one of its own
	Content Content // what its cells hold
	// Checked roles need fitting cells even under an exact name, because the
	// name is common for other things: a size may be S, M or L.
	Checked bool

	exact  []*regexp.Regexp // whole names, best first
	word   *regexp.Regexp   // a word that suggests the role
	unless *regexp.Regexp   // a word that takes the suggestion back
	weak   *regexp.Regexp   // whole names that serve if nothing else does

	byUnit func(Header) bool // a unit that suggests the role as a word does
}

// Called returns a role like r, for a table that has several such columns.
func (r *Role) Called(name string) *Role {
	twin := *r
	twin.Name = name
	return &twin
}

// A Content is a kind of cell.
type Content int

// The kinds of cell.
const (
	Text   Content = iota
	Count          // a whole number
	Amount         // a number or a duration
	Money          // an amount, which may name its currency
	Moment         // a number, a duration, a clock time or a timestamp
	Names          // a list of names, and not a yes or a no
)

// A Rank says how well a header fits a role. Lower is better, and exact names
// have the ranks below ByWord.
type Rank int

// The ranks after the exact ones.
const (
	Plain  Rank = 1 // the last rank of the names that can mean nothing else
	ByWord Rank = 10
	Weak   Rank = 20
	None   Rank = 30
)

// A Header is a column's name, prepared for matching.
type Header struct {
	letters string   // without the aside
	words   []string // with it
	main    int      // how many words are outside it
	unit    Unit
}

// aside is a unit or a remark in a column's name: "Arrival (min)".
var aside = regexp.MustCompile(`\(.*\)|\[.*\]`)

// NewHeader prepares a column's name. A whole sentence names no column.
func NewHeader(name string) Header {
	const maxBytes, maxWords = 200, 6
	if len(name) > maxBytes {
		return Header{}
	}
	name = cell.Currency.ReplaceAllString(name, " eur ")
	main := aside.ReplaceAllString(name, " ")
	h := Header{letters: cell.Letters(main), words: cell.Words(main)}
	if len(h.words) <= maxWords {
		h.main = len(h.words)
	}
	h.words = append(h.words, cell.Words(aside.FindString(name))...)
	if h.main > 0 && slices.ContainsFunc(h.words, mayBeUnit) {
		h.unit, _, _ = splitUnit(name)
	}
	if i := slices.Index(h.words[:h.main], "eur"); i > 0 { // "Late cost in €/h"
		name := slices.DeleteFunc(slices.Clone(h.words[:i]), func(w string) bool { return w == "in" })
		h.letters = strings.Join(name, "")
	}
	return h
}

// Rank says how well a header fits.
func (r *Role) Rank(h Header) Rank {
	vetoed := func() bool { return r.unless != nil && slices.ContainsFunc(h.words, r.unless.MatchString) }
	if r.Content == Count && (h.unit.Rate || h.unit.Area != 0) { // "units/h" and "Qty (m²)" count nothing.
		return None
	}
	for i, pattern := range r.exact {
		if pattern.MatchString(h.letters) && (!r.Checked || !vetoed()) {
			return Rank(i)
		}
	}
	switch {
	case r.weak != nil && r.weak.MatchString(h.letters):
		return Weak
	case r.word != nil && slices.ContainsFunc(h.words[:h.main], r.word.MatchString) && !vetoed():
		return ByWord
	case r.byUnit != nil && r.byUnit(h) && !vetoed():
		return ByWord
	}
	return None
}

// Fits reports whether a column's name fits the role in any way.
func (r *Role) Fits(name string) bool { return r.Rank(NewHeader(name)) != None }

// whole compiles alternatives that must match a whole text.
func whole(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile("^(?:" + strings.Join(alternatives, "|") + ")$")
}

// ranked compiles one pattern for each rank.
func ranked(patterns ...string) (compiled []*regexp.Regexp) {
	for _, p := range patterns {
		compiled = append(compiled, whole(p))
	}
	return compiled
}

// Package cell reads the text of one cell: as a name, a number, a clock time, a
// timestamp or a duration. It also writes a cell's text for a message.
package cell

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Tidy removes the differences that nobody sees: stray, repeated, non-breaking
// and zero-width spaces, and accents stored apart from their letters.
func Tidy(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return s
	}
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Join_Control, r):
			return -1
		}
		return r
	}, s)
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

// Simple also drops letter case and the width of East Asian digits and letters.
func Simple(s string) string {
	return strings.ToLower(norm.NFKC.String(s))
}

// Letters keeps a name's letters and digits, without accents: "Paint_Color" is "paintcolor".
func Letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(s))
}

// Quote makes a user's text safe and short enough for a message.
func Quote(s string) string {
	if short := fmt.Sprintf("%.40s", s); short != s {
		s = short + "..."
	}
	return strconv.Quote(s)
}

// Option names a setting in both of the places where it can be made.
func Option(flag string) string {
	return fmt.Sprintf("--%s (%s in pipeline.yaml)", flag, strings.ReplaceAll(flag, "-", "_"))
}

// Some lists the first few of many items.
func Some[T any](items []T, show func(T) string) string {
	const few = 8
	var shown []string
	for _, item := range items[:min(len(items), few)] {
		shown = append(shown, show(item))
	}
	if len(items) > few {
		shown = append(shown, fmt.Sprintf("and %d more", len(items)-few))
	}
	return strings.Join(shown, ", ")
}

// Words splits a name into its words, each as [Letters] spells it. A capital or a
// digit may begin a word: "PlannedQty2" is "planned", "qty" and "2".
func Words(s string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range norm.NFKD.String(s) {
		if unicode.IsMark(r) {
			continue
		}
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.Fields(spaced.String())
}

// HasDigit reports whether a text has one of the digits 0 to 9.
func HasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// Package fault marks the errors that are the input's fault and not the
// program's or the machine's. The command exits with 2 for those.
package fault

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// Inputf formats an error like [fmt.Errorf] and marks it as bad input or usage.
// The message should give the place, the cause and the remedy.
func Inputf(format string, args ...any) error {
	return inputError{fmt.Errorf(format, args...)}
}

// IsInput reports whether err, or an error that it wraps, came from [Inputf].
func IsInput(err error) bool {
	return errors.As(err, new(inputError))
}

// Suggest returns the remedy for an unknown name: the nearest valid one, and the
// whole list if it is short, or if no name is near.
func Suggest(name string, valid []string) string {
	nearest, near := Nearest(name, valid)
	switch {
	case len(valid) == 0:
		return "there is none to choose from"
	case !near && len(valid) > 40:
		return fmt.Sprintf("the nearest of %d valid names is %q", len(valid), nearest)
	case !near:
		return "valid: " + strings.Join(valid, ", ")
	case len(valid) == 1 || len(valid) > 12:
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return fmt.Sprintf("did you mean %q? (valid: %s)", nearest, strings.Join(valid, ", "))
}

// Nearest returns the valid name that is most like name, and whether it is near
// enough to have been meant: at most half of the longer one differs.
func Nearest(name string, valid []string) (nearest string, near bool) {
	least := 0
	for i, v := range valid {
		if d := distance(name, v); i == 0 || d < least {
			nearest, least = v, d
		}
	}
	length := func(s string) int { return utf8.RuneCountInString(strings.TrimLeft(s, "-")) }
	return nearest, len(valid) > 0 && 2*least <= min(max(length(name), length(nearest), 2), longest)
}

const longest = 64 // the runes of a name that count, which keeps an absurd one cheap

// distance is the edit distance, ignoring case; swapping two neighbours is one edit.
func distance(from, to string) int {
	a, b := []rune(strings.ToLower(from)), []rune(strings.ToLower(to))
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	var d [longest + 1][longest + 1]int
	for i := range len(a) + 1 {
		for j := range len(b) + 1 {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}

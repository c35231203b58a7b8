// Package humanize writes and orders amounts and names as people do.
package humanize

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Count returns "1 unit" or "2 units".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Rounded writes a number with so many significant digits, and with no exponent
// where it is large: "0.125", or "1250" where the verb %.3g gives "1.25e+03".
func Rounded(x float64, digits int) string {
	if math.Abs(x) >= math.Pow10(digits-1) {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.*g", digits, x)
}

// Bytes returns a size in the decimal unit that suits it.
func Bytes(n int64) string {
	if n < 1000 {
		return fmt.Sprintf("%d B", n)
	}
	size, units := float64(n)/1000, []string{"kB", "MB", "GB", "TB"}
	for size >= 999.95 && len(units) > 1 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.1f %s", size, units[0])
}

// List returns so many names, and the number of the others.
func List(names []string, most int) string {
	if len(names)-1 <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// CompareNaturally orders names by their numbers, so that "s5" comes before "s15".
func CompareNaturally(a, b string) int {
	pad := func(digits string) string { return strings.Repeat("0", max(20-len(digits), 0)) + digits }
	return cmp.Or(
		strings.Compare(number.ReplaceAllStringFunc(a, pad), number.ReplaceAllStringFunc(b, pad)),
		strings.Compare(a, b))
}

var number = regexp.MustCompile(`[0-9]+`)

// Unit names, in the plural, a unit of time that lasts so many seconds: "minutes", or
// "units of 30 seconds".
func Unit(seconds float64) string {
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"day", 86400}, {"hour", 3600}, {"minute", 60}, {"second", 1}} {
		if seconds == unit.seconds {
			return unit.name + "s"
		} else if seconds > unit.seconds && math.Mod(seconds, unit.seconds) == 0 {
			return "units of " + Count(int(seconds/unit.seconds), unit.name)
		}
	}
	return fmt.Sprintf("units of %g seconds", seconds)
}

// Exact writes a number in the fewest digits that give it back, without an exponent.
func Exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Grouped writes a whole number with commas between its thousands.
func Grouped(x float64) string {
	digits := strconv.FormatFloat(x, 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Quote shows a user's text, cut to a length that suits a message.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:60]) + "…"
	}
	return strconv.Quote(text)
}

// Doubts is the sentence that stands before so many doubts, wherever they are shown.
func Doubts(n int) string {
	return "This result has " + Count(n, "doubt") + ". It may be wrong if an assumption below does not hold."
}

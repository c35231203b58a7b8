package cell

import (
	"regexp"
	"strconv"
	"strings"
)

// A Notation is a way to write numbers: the decimal mark, with the other mark,
// a space or an apostrophe between thousands.
type Notation struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer
}

func newNotation(decimal, thousands string) Notation {
	grouped := `[1-9]\d{0,2}(?:[` + thousands + ` '’]\d{3})+`
	fraction := `(?:[` + decimal + `]\d*)?`
	return Notation{
		regexp.MustCompile(`^[+-]?(?:` + grouped + fraction + `|\d*` + fraction +
			`(?:e[+-]?\d+)?)$`),
		strings.NewReplacer(decimal, ".", thousands, "", " ", "", "'", "", "’", ""),
	}
}

// Point and Comma are the two notations, named by their decimal mark.
var Point, Comma = newNotation(".", ","), newNotation(",", ".")

// Parse reads a finite number. A percentage is its hundredth part: "120%" is 1.2.
func (n Notation) Parse(cell string) (float64, bool) {
	if i, err := strconv.Atoi(cell); err == nil {
		return float64(i), true
	}
	cell, percent := strings.CutSuffix(Simple(cell), "%")
	exponent := ""
	if percent {
		cell, exponent = strings.TrimSuffix(cell, " "), "e-2"
	}
	x, err := strconv.ParseFloat(n.plain.Replace(cell)+exponent, 64)
	return x, err == nil && n.pattern.MatchString(cell)
}

// Currency matches the sign or the code of a common currency.
var Currency = regexp.MustCompile(`\p{Sc}|\b(?:EUR|USD|GBP|CHF|PLN|SEK|NOK|DKK|CZK)\b`)

// WithoutCurrency returns the number in a sum of money, such as "12,50 €".
func WithoutCurrency(cell string) string {
	return strings.TrimSpace(Currency.ReplaceAllString(cell, ""))
}

// IsNumber reports whether a cell is a number in either notation.
func IsNumber(cell string) bool {
	_, point := Point.Parse(cell)
	_, comma := Comma.Parse(cell)
	return point || comma
}

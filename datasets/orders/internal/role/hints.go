//nolint:misspell // The words are in many languages.
package role

import (
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
)

// The words here describe columns that have no role. They choose the sentence of a doubt,
// or spare a common column one. A column that they do not know is doubted for its cells.
var (
	identity = whole(idWord, `index|unnamed|row|seq|sequence|pos|position|vin|zip|postcode|plz|phone`)
	inert    = whole(`priority|prio|prioritat|rank|customer|client|kunde|article|artikel|item|sku|`+
		`year|doors?|axles?`, shiftWord)
	physical = whole(`kg|lbs?|l|ml|litres?|liters?|mm|cm|μm|c|temp|temperature|thickness`)
	price    = whole(`prices?|preis|prix|precio|revenue`)
	worth    = whole(`value|wert`) // Alone, it may be the value of anything.
	cost     = whole(money)
	setup    = whole(setupWord, `(?:setup|changeover|rust|ruest|umrust|omstel).+|anticipatory`)
	status   = whole(`status|state|active|aktiv|enabled|available|cancell?ed|done|hold`)

	void = whole(`cancell?ed|storniert|annul[eé]e?|(?:cancel|anul)ad[oa]|annullato`)
	idle = whole(`on hold|done|completed|shipped|erledigt|broken|defekt|offline|.*out of (?:order|service).*`)
	rare = whole(`(?:bi-?week|fortnight|month|quarter|year|annual)ly|monatlich|jährlich|every (?:\d|other).*|` +
		`odd|even|half[ -]day`)
	often    = whole(`daily|weekly|every (?:day|week)|täglich|wöchentlich`)
	unitName = whole(`(?:time|duration|rate|qty)?(?:unit|uom)|unitofmeasure|.*einheit|unite|unidad`)

	yes = whole(`x|✓|✔|y|yes|ja|oui|si|sí|true|ok|1|1[.,]0`)
	no  = whole(`n|no|nein|nee|non|false|0|0[.,]0`)

	wildcard = whole(`|\*|all|any|others?|default|rest|else|(?:all|any)(?: other)? colou?rs?|alle|sonstige|` +
		`tous|toutes|todos|todas|tutti|tutte`)
	numberedBooth = regexp.MustCompile(`(?i)(?:^|[^\pL])((?:` + boothWord + `|` + lineWord +
		`|m)[ _-]?(\d+))`)
)

func hasWord(header string, of *regexp.Regexp) bool {
	return slices.ContainsFunc(NewHeader(header).words, of.MatchString)
}

// IsIdentity reports whether a header calls its numbers names: "Customer no", but not "No of coats".
func IsIdentity(header string) bool {
	words := slices.DeleteFunc(cell.Words(header), cell.HasDigit)
	return len(words) > 0 && (identity.MatchString(words[len(words)-1]) || words[0] == "index")
}

// IsInert reports whether a header names numbers that are common in exports and have no
// place in a shop: "Priority", "Price", "Weight (kg)".
func IsInert(header string) bool {
	h := NewHeader(header)
	isCommon := len(h.words) > 0 && len(slices.DeleteFunc(slices.Clone(h.words), inert.MatchString)) == 0
	isPrice := hasWord(header, price) || len(h.words) > 1 && hasWord(header, worth)
	isPhysical := len(h.letters) > 1 && hasWord(header, physical)
	return IsIdentity(header) || isCommon || h.unit.Time == 0 && (isPrice || isPhysical)
}

// IsMoney reports whether a header names a price or a cost.
func IsMoney(header string) bool { return hasWord(header, price) || hasWord(header, cost) }

// IsSetup reports whether a header speaks of setups.
func IsSetup(header string) bool {
	return hasWord(header, setup) || strings.HasPrefix(cell.Letters(header), "setup")
}

// IsStatus reports whether a header names a column that may take a row out of use.
func IsStatus(header string) bool { return hasWord(header, status) }

// IsVoid reports whether a cell takes its row back: "cancelled".
func IsVoid(text string) bool { return void.MatchString(strings.ToLower(text)) }

// IsIdle reports whether a cell says that an order needs no work, or that a booth does none.
func IsIdle(text string) bool { return idle.MatchString(strings.ToLower(text)) }

// Recurs reports whether a cell such as "monthly" says more about when a span comes than its row does.
func Recurs(text string, isDated bool) bool {
	return rare.MatchString(strings.ToLower(text)) || isDated && often.MatchString(strings.ToLower(text))
}

// HeadsUnits reports whether a header stands above the units of another column.
func HeadsUnits(header string) bool { return unitName.MatchString(cell.Letters(header)) }

// IsYes reports whether a cell is a tick.
func IsYes(text string) bool { return yes.MatchString(strings.ToLower(text)) }

// IsNo reports whether a cell is the opposite of a tick.
func IsNo(text string) bool { return no.MatchString(strings.ToLower(text)) }

// IsWildcard reports whether a cell is empty or stands for any colour.
func IsWildcard(text string) bool { return wildcard.MatchString(strings.ToLower(text)) }

// NumberedBooth returns the part of a header that is like "M1" or "Line 2", and its number.
func NumberedBooth(header string) (name, number string) {
	if m := numberedBooth.FindStringSubmatch(header); m != nil {
		return m[1], m[2]
	}
	return "", ""
}

//nolint:misspell // The words are in many languages.
package role

import (
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
)

// A Unit is what a header says about the numbers in its column.
type Unit struct {
	Time    time.Duration // 0 if it names no unit of time
	Rate    bool          // the numbers are so much for each Time: "m²/h"
	Measure string        // of work: [Area], [Pieces], "kg" and so on; "" if it names none
	Area    float64       // the square metres in a unit of Area; 0 if it names none
	Each    bool          // the numbers are so much for each Measure: "min/m²"
	Total   bool          // they are for a whole row, and not for each of its pieces
	Percent bool
	Steps   bool // they count in the shop's own unit of time, whichever that is
	Factor  bool // they only multiply

	// Left has the words that are neither the column's name nor a known unit. Any of
	// them may be a unit: "cpm", "(weeks)", "per shift".
	Left []string

	perPiece bool
}

// The measures of work that a reader must tell from the others.
const (
	Area   = "area"
	Pieces = "pieces"
)

const (
	pieceWord = `(?:pcs?|pieces?|units?|parts?|items?|trucks?|cars?|bod(?:y|ies)|vehicles?|cabs?|ea|` +
		`stk|stck|stuck|stueck|teile?|stuks?|piezas?|pezzi|pezzo|szt)`
	areaUnit = `(?:(?:[mcd]?m|ft|in)2|qm|(?:sq|square)(?:[mcd]?m|met(?:er|re)s?|ft|feet|in|inches))`
)

var (
	speedName  = whole(speedWord)
	output     = whole(`capacity|output|kapazitat|durchsatz|ausbringung`)
	perWord    = whole(`per|pro|par|por|je`)
	piece      = whole(pieceWord)
	areaName   = whole(`surface|area|.*flache|flaeche|superficie|oppervlakte?|powierzchnia`)
	area       = whole(areaUnit)
	bulk       = whole(`kg|lbs?|tons?|tonnes?|litres?|liters?`)
	multiple   = whole(`k|kilo|tsd|(?:thousand|hundred|dozen|tenth|hundredth)s?|tausend|industrial`)
	wholeRow   = whole(`order|job|lot|batch|row|auftrag|los`)
	piecesHour = whole(`[ucpj]ph`) // units, cases, parts or jobs per hour
	// A filler tells nothing about a unit, whichever column it names.
	filler = whole(ofWhat, kindWord, idWord, fromWord, toWord, boothWord,
		lineWord, colourWord, setupWord, timeWord, dateWord, money,
		`planned|plan|open|remaining|required|requested|ordered|est|estimated|standard|std|nominal|`+
			`avg|average|net|max|rated|relative|late|lateness|tardiness|delay|work|production|`+
			`painting|painted|coating|process|processing|each|of|in|on|at|for|the|soll|offene?`)
)

// singular has the units of time that a header names after "per", or as a count: "due_day".
var singular = map[string]time.Duration{
	"day": cell.Day, "tag": cell.Day, "jour": cell.Day, "dia": cell.Day, "dag": cell.Day,
	"heure": time.Hour, "hora": time.Hour, "ora": time.Hour, "minuto": time.Minute, "sekunde": time.Second,
}

var adverbs = map[string]time.Duration{"hourly": time.Hour, "daily": cell.Day}

// squareMetres returns the size of a unit of area, by the length that its name has.
func squareMetres(name string) float64 {
	length := strings.TrimPrefix(strings.TrimPrefix(name, "square"), "sq")
	for prefix, size := range map[string]float64{
		"mm": 1e-6, "cm": 1e-4, "dm": 1e-2, "f": 0.09290304, "in": 0.00064516,
	} {
		if strings.HasPrefix(length, prefix) {
			return size
		}
	}
	return 1
}

// take enters the units among some words, and returns the other words in their order.
// A word that follows "per" and is no unit goes straight to Left.
func (u *Unit) take(words []string, inBrackets bool) (others []string) {
	for i := 0; i < len(words); i++ {
		divides := perWord.MatchString(words[i]) && i+1 < len(words)
		if divides {
			i++
		}
		word := words[i]
		if i+1 < len(words) && area.MatchString(word+words[i+1]) { // "m", "2" or "sq", "ft"
			word, i = word+words[i+1], i+1
		}
		length := cell.UnitNamed(word)
		// "min", "std" and "s" mean other things too, unless they stand where a unit does.
		isLast := i+1 == len(words) && (i > 0 || inBrackets || len(word) > 2)
		beforePer := i+1 < len(words) && perWord.MatchString(words[i+1])
		placed := len(word) > 3 || divides || isLast || beforePer
		if divides || word == "day" {
			length = max(length, singular[word])
		}
		switch {
		case length != 0 && placed && u.Time == 0:
			u.Time, u.Rate = length, divides
		case length != 0 && length == u.Time && !divides: // It is named twice.
		case adverbs[word] != 0 && u.Time == 0:
			u.Time, u.Rate = adverbs[word], true
		case piecesHour.MatchString(word) && u.Time == 0:
			u.Time, u.Rate, u.Measure = time.Hour, true, Pieces
		case area.MatchString(word) && u.Measure == "":
			u.Measure, u.Area, u.Each = Area, squareMetres(word), divides
		case piece.MatchString(word) && (i > 0 || len(words) == 1 || beforePer): // not as in "Part area"
			if u.perPiece = divides; u.Measure == "" {
				u.Measure, u.Each = Pieces, divides
			}
		case bulk.MatchString(word) && u.Measure == "":
			u.Measure, u.Each = strings.TrimSuffix(word, "s"), divides
		case divides && wholeRow.MatchString(word), totalWord.MatchString(word) && word != "average":
			u.Total = true
		case word == "step" || word == "steps":
			u.Steps = true
		case word == "factor" || word == "faktor":
			u.Factor = true
		case word == "percent" || word == "pct" || word == "prozent":
			u.Percent = true
		case divides:
			u.Left = append(u.Left, word)
		default:
			others = append(others, word)
		}
	}
	return others
}

// splitUnit reads the units in a header. It returns the other words, outside brackets and inside.
func splitUnit(header string) (u Unit, name, remark []string) {
	header = strings.ReplaceAll(cell.Currency.ReplaceAllString(header, " eur "), "/", " per ")
	u.Percent = strings.Contains(header, "%")
	name = u.take(cell.Words(aside.ReplaceAllString(header, " ")), false)
	inBrackets := Unit{}
	remark = inBrackets.take(cell.Words(aside.FindString(header)), true)
	u.merge(inBrackets)
	return u, name, remark
}

// merge adds what the brackets of a header say. They win: "Part area (m²)", "Due day (h)".
func (u *Unit) merge(b Unit) {
	if b.Time != 0 || b.Steps || b.Factor {
		u.Time, u.Rate = b.Time, b.Rate
	}
	if b.Measure != "" && (u.Measure == "" || !b.Each) {
		u.Measure, u.Area, u.Each = b.Measure, b.Area, b.Each
	}
	u.Total = (u.Total || b.Total) && !u.perPiece && !b.perPiece
	u.Percent, u.Steps, u.Factor = u.Percent || b.Percent, u.Steps || b.Steps, u.Factor || b.Factor
	u.Left = append(u.Left, b.Left...)
}

// UnitOf reads the header of a column that has the role.
func (r *Role) UnitOf(header string) Unit {
	u, words, remark := splitUnit(header)
	u.Total = u.Total || strings.HasPrefix(cell.Letters(header), "gesamt") && !u.perPiece
	switch {
	case u.Each || u.Factor || u.Percent:
	case r == Speed && u.Time != 0 && !hasWord(header, Length.word), // "speed_m2_h", not "Cycle time (s)"
		r.word == PaintTime.word && hasWord(header, speedName): // "rate", in the place of a time
		u.Rate = true
	}
	if r == Size && u.Area == 0 && slices.ContainsFunc(words, areaName.MatchString) {
		u.Measure, u.Each = Area, false
	}
	isName := r.nameWords(words)
	first := slices.Index(isName, true)
	hasUnit := u.Time != 0 || u.Steps || u.Factor || u.Percent ||
		r == Size && u.Measure != "" || r == Quantity
	for i, word := range slices.Concat(words, remark) {
		outside := i < len(words)
		switch {
		case multiple.MatchString(word):
			u.Left = append(u.Left, word)
		case outside && isName[i], filler.MatchString(word), piece.MatchString(word), output.MatchString(word):
		case first < 0 && i == 0 && outside: // The user has said that this word is the name.
		case r == Speed && first < 0 && u.Measure == "": // It may be the measure: "Capacity in tsubo/h".
			u.Left = append(u.Left, word)
		case hasUnit && outside && (i < first || first < 0) && !cell.HasDigit(word): // "Oven time (min)"
		default:
			u.Left = append(u.Left, word)
		}
	}
	return u
}

// With returns the unit after a user has spelt it out, as in "(per h)". That settles the
// header's other words.
func (u Unit) With(spelt string) Unit {
	given, _, unknown := splitUnit(spelt)
	u.Left, u.Percent = unknown, false
	u.merge(given)
	return u
}

// nameWords marks the words that name the role, alone or together with their neighbours.
func (r *Role) nameWords(words []string) []bool {
	const longest = 4 // words in a name
	marks := make([]bool, len(words))
	for i := range words {
		for j := i + 1; j <= min(i+longest, len(words)); j++ {
			h := Header{letters: strings.Join(words[i:j], "")}
			if j == i+1 {
				h.words, h.main = words[i:j], 1
			}
			if r.Rank(h) != None {
				copy(marks[i:j], slices.Repeat([]bool{true}, j-i))
			}
		}
	}
	return marks
}

// mayBeUnit spares most cells the work of [splitUnit].
func mayBeUnit(word string) bool {
	return word == "2" || cell.UnitNamed(word) != 0 || singular[word] != 0 || adverbs[word] != 0 ||
		area.MatchString(word) || word == "sq" || word == "square" || piecesHour.MatchString(word)
}

// isPace reports whether a header's unit alone makes it a speed or a time for some work:
// "m²/h", "Capacity per hour", "min/piece".
func (h Header) isPace() bool {
	isWork := h.unit.Measure != "" || slices.ContainsFunc(h.words, output.MatchString)
	return h.unit.Time != 0 && isWork && (h.unit.Rate || h.unit.Each)
}

// isWork reports whether it makes it the work of an order: "m²", "min/piece", "pcs/h".
func (h Header) isWork() bool {
	return h.unit.Area != 0 && !h.unit.Each && h.unit.Time == 0 || h.isPace() && h.unit.Measure == Pieces
}

// String says how a column is read, where a header's own words could leave that open.
func (u Unit) String() string {
	switch {
	case u.Percent:
		return "in percent"
	case u.Time != 0 && u.Rate:
		return "for each " + cell.SpellUnit(u.Time)
	case u.Time != 0:
		return "in units of " + cell.SpellUnit(u.Time)
	}
	return ""
}

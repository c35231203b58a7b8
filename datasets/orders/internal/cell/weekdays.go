//nolint:misspell // The words are in many languages.
package cell

import (
	"regexp"
	"slices"
	"strings"

	"dtalab/internal/calendar"
)

// A language has the words for days of the week, as [Letters] spells them.
type language struct {
	days    string // from Monday; a name may be cut short, and bars divide its spellings
	through string // the words of "Monday to Friday"
	fillers string // the words that change nothing, such as "from" and "and"
}

var languages = []language{
	{"monday tuesday wednesday|weds thursday friday saturday sunday", "to through thru until till", "from and on every"},
	{"montag dienstag mittwoch donnerstag freitag samstag|sonnabend sonntag", "bis", "von und jeden"},
	{"lundi mardi mercredi jeudi vendredi samedi dimanche", "a au", "du de le et"},
	{"lunes martes miercoles jueves viernes sabado domingo", "a al hasta", "de y"},
	{"lunedi martedi mercoledi giovedi venerdi sabato domenica", "a al", "da dal e"},
	{"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag", "tot tm t", "van en met m"},
	{"segunda terca quarta quinta sexta sabado domingo", "a ate", "de e feira"},
	{"poniedziałek|pn wtorek sroda czwartek piatek|pt sobota|sb niedziela|nd|ndz", "do", "od i"},
	{"pondeli utery streda ctvrtek patek sobota nedele", "az do", "od a"},
	{"mandag tisdag|tirsdag onsdag torsdag fredag lordag|lørdag sondag|søndag", "till til", "fran fra och og"},
	{"maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai", "", "ja"},
}

const weekend calendar.Weekdays = 1<<0 | 1<<6

// groupsOfDays are the phrases for several days, without their spaces.
var groupsOfDays = map[calendar.Weekdays]*regexp.Regexp{
	calendar.EveryDay: regexp.MustCompile(`^(?:all|alldays|daily|everyday|taglich|taeglich|alle|touslesjours|` +
		`diario|todos(?:losdias|osdias)?|tuttiigiorni|dagelijks|codziennie|denne|dagligen)$`),
	calendar.EveryDay &^ weekend: regexp.MustCompile(`^(?:weekdays?|work(?:ing)?days|mf|lv|wochentags|` +
		`ensemaine|joursouvres|(?:dias)?laborables|diasuteis|werkdagen|dnirobocze|vardagar|hverdage?r?)$`),
	weekend: regexp.MustCompile(`^(?:weekends?|wochenenden?|fin(?:es)?desemana|finesettimana|` +
		`fimdesemana|vikend|helg(?:er)?)$`),
}

var dash = regexp.MustCompile(`\p{Pd}|\.\.`)

// ParseWeekdays reads cells such as "Mon", "Mon-Fri" and "Sat, Sun". A cell that is none gives 0.
//
// Languages share short names: "So" is Sunday in German and Saturday in Czech. So the cells are
// read in a language that fits the most of them, and ambiguous says that two such disagree.
func ParseWeekdays(cells ...string) (days []calendar.Weekdays, ambiguous bool) {
	most := -1
	for _, l := range languages {
		read, understood := make([]calendar.Weekdays, len(cells)), 0
		for i, text := range cells {
			if read[i] = l.parse(text); read[i] != 0 {
				understood++
			}
		}
		if understood > most {
			days, most, ambiguous = read, understood, false
		} else if understood == most && !slices.Equal(read, days) {
			ambiguous = true
		}
	}
	return days, ambiguous
}

// IsWeekdays reports whether a cell names days of the week.
func IsWeekdays(cell string) bool {
	return slices.ContainsFunc(languages, func(l language) bool { return l.parse(cell) != 0 })
}

// IsGroupOfDays reports whether a cell is a word for several days, such as "weekend".
func IsGroupOfDays(cell string) bool { return groupOfDays(cell) != 0 }

func groupOfDays(cell string) calendar.Weekdays {
	letters := Letters(cell)
	for group, phrase := range groupsOfDays {
		if phrase.MatchString(letters) {
			return group
		}
	}
	return 0
}

func (l language) parse(cell string) (days calendar.Weekdays) {
	if len(cell) < 2 || len(cell) > 100 || HasDigit(cell) {
		return 0
	}
	if group := groupOfDays(cell); group != 0 {
		return group
	}
	const through = "through" // a word in place of a dash, which Words would drop
	words := Words(dash.ReplaceAllString(strings.ReplaceAll(Simple(cell), "-feira", ""), " "+through+" "))
	last, inRange := -1, false
	for _, word := range words {
		day := l.dayNamed(word)
		switch {
		case word == through || slices.Contains(strings.Fields(l.through), word):
			inRange = true
		case slices.Contains(strings.Fields(l.fillers), word):
		case day < 0 || inRange && last < 0:
			return 0
		default:
			for ; inRange && last != day; last = (last + 1) % 7 {
				days |= 1 << last
			}
			days, last, inRange = days|1<<day, day, false
		}
	}
	if inRange {
		return 0
	}
	return days
}

// dayNamed returns the day, from 0 for Sunday, whose name begins with a word of two or
// more letters, or -1. A name may be in the plural.
func (l language) dayNamed(word string) int {
	found := -1
	for i, spellings := range strings.Fields(l.days) {
		for n, name := range strings.Split(spellings, "|") {
			// A second spelling yields to another day's first: "So" is not short for "Sonnabend".
			if len(word) >= 2 && strings.HasPrefix(name+"s", word) && (n == 0 || found < 0) {
				found = (i + 1) % 7
			}
		}
	}
	return found
}

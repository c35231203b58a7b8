//nolint:misspell // The words are in many languages.
package role

import (
	"slices"

	"dtalab/datasets/orders/internal/cell"
)

const (
	downWord = `downtimes?|down|breaks?|pau[sz]\w*|.*pausen?|lunch|maint|maintenance|breakdowns?|repairs?|` +
		`cleaning|service|holidays?|vacations?|closed|closures?|shutdowns?|stops|stoppages?|outages?|` +
		`unavailab\w*|nonworking|off|stillstand\w*|wartung\w*|storung\w*|ausfall\w*|.*feiertage?|.*ferien|` +
		`.*urlaub|geschlossen|arrets?|feries?|conges?|fermetures?|ferme|entretien|paradas?|descansos?|` +
		`festivos?|feriados?|mantenimiento|manutencao|cerrado|fermi|chiusur[ae]|chiuso|festivita|` +
		`manutenzione|stilstand|onderhoud|feestdag(?:en)?|gesloten|przerw[ay]|przestoje?|swieta|svatky`
	workWord = shiftWord + `|schicht\w*|.*schicht|equipes|turni|zmiany|smeny|skift|work|working|workdays?|` +
		`worktimes?|open|opens|opening|operating|available|availability|uptime|overtime|roster|rota|` +
		`(?:arbeits|betriebs|offnungs|oeffnungs)(?:zeit|beginn|ende|tag)\w*|(?:werk|openings)tijden|` +
		`horaires?|horarios?|orari|orario|ouverture|travail|trabajo|lavoro|pracy|arbetstid\w*`
)

// The roles of the tables of hours and of downtime.
var (
	SpanStart = &Role{
		Name: "start", Content: Moment,
		exact: ranked(startWord+when, when+fromWord+when),
		word: whole(startWord, `from|von|vom|desde|dalle|vanaf|first|open|opens|opening|ouverture|`+
			`.+(?:beginn|anfang|start)|start(?:zeit|tijd|datum)`),
		unless: whole(colourWord, `actual|valid|effective|gultig`),
		weak:   whole(timeWord),
	}
	SpanEnd = &Role{
		Name: "end", Content: Moment,
		exact: ranked(endWord+when, when+toWord+when),
		word: whole(endWord, `to|till|bis|hasta|alle|tot|last|close|closes|closing|fermeture|`+
			`.+(?:ende|einde)|(?:shift|break|work)end|e(?:i?nd)(?:zeit|tijd|datum)`),
		unless: SpanStart.unless,
	}
	SpanLength = &Role{
		Name: "duration", Content: Amount,
		exact:  ranked(`(?:` + lengthWord + `|length)` + timeUnit),
		word:   whole(lengthWord, downWord, `length|.*dauer|min|mins|minutes|minuten|hours|stunden`),
		unless: whole(idWord, money),
	}
	// SpanDate and SpanDays are told apart by their cells, since "day" may head either.
	SpanDate = &Role{Name: "date", exact: ranked(`dates|` + dateWord + `|data|tag|jour|dag|dia|giorno|dzien`),
		word: whole(`date|datum|fecha`), unless: whole(SpanStart.word.String(), SpanEnd.word.String(),
			`actual|valid|effective|gultig|created|changed|updated|entered|reported`)}
	SpanDays = &Role{Name: "days", exact: ranked(`(?:week|work|working)?days|weekday|days?of(?:the)?week|` +
		`(?:wochen|arbeits)?tage|wochentag|jours|dias|giorni|(?:week)?dagen|weekdag|dni|dny|dagar`)}
	Zone = &Role{Name: "zone", exact: ranked(`timezone|zeitzone|fuseauhoraire|tz`)}

	// Shift and Reason are never read, but tell what a table of starts and ends means.
	Shift  = &Role{exact: ranked(shiftWord + identifier)}
	Reason = &Role{exact: ranked(`reason|cause|grund|ursache|motif|raison|motivo|causa|reden|powod`)}
	// Kind heads the cells that say what each row is, such as "early" and "lunch break".
	Kind = &Role{exact: ranked(shiftWord + identifier + `|name|type|kind|activity|status|state|art|typ|tipo`)}
	// CalendarTitle announces hours or downtime, and does not say which.
	CalendarTitle = &Role{word: whole(`calend\w*|.*kalend\w*|timetable|weekends|nights`)}
	HoursTitle    = &Role{word: whole(workWord, `hours|stunden|heures|horas|uren|godziny`)}
	DowntimeTitle = &Role{word: whole(downWord)}
)

// A Sense says whether booths work in some spans of time.
type Sense int

// The senses. Unsaid is also that of a text that says both.
const (
	Unsaid Sense = iota
	Working
	Down
)

var (
	isDown, isWork = whole(downWord).MatchString, whole(workWord).MatchString
	isNegation     = whole(`no|non|not|outside|without|kein\w*|nicht|ohne|hors|sans|sin`).MatchString
	isAnd          = whole(`and|with|incl|und|mit|et|y|e|en`).MatchString
)

// SenseOf tells what a title, a header or a label says about the booths.
func SenseOf(text string) Sense {
	words := cell.Words(text)
	down, negated := slices.ContainsFunc(words, isDown), slices.ContainsFunc(words, isNegation)
	work := slices.ContainsFunc(words, func(word string) bool { return isWork(word) && !isDown(word) })
	// The last word names the thing: "shift breaks" are breaks, but "shifts and breaks" are both.
	endsDown := down && isDown(words[len(words)-1]) && !slices.ContainsFunc(words, isAnd)
	switch {
	case down && negated: // "no break"
		return Unsaid
	case endsDown, down && !work, work && negated:
		return Down
	case work && !down:
		return Working
	}
	return Unsaid
}

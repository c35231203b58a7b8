package cell

import (
	"regexp"
	"strings"
	"time"

	"dtalab/internal/calendar"
)

// units has the names of the units of time, as [Letters] spells them.
var units = map[time.Duration]string{
	time.Nanosecond:  "ns",
	time.Microsecond: "us μs",
	time.Millisecond: "ms",
	time.Second:      "s sec secs second seconds sek sekunden secondes segundos secondi seconden",
	time.Minute:      "min mins minute minutes minuten minutos minuti minuty minuter",
	time.Hour: "h hr hrs hour hours std stunde stunden heures horas ore uur uren godz " +
		"timmar",
	Day: "d days tage jours dias giorni dagen",
}

var unitNamed = func() map[string]time.Duration {
	named := map[string]time.Duration{}
	for unit, names := range units {
		for name := range strings.FieldsSeq(names) {
			named[name] = unit
		}
	}
	return named
}()

// UnitNamed returns the unit of time that a word names, as [Letters] spells it, or 0.
func UnitNamed(word string) time.Duration { return unitNamed[word] }

var (
	spanPart  = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?(\pL+)\.?,? ?`)
	isoSpan   = regexp.MustCompile(`^p(\d+d)?(?:t((?:[\d.]+[hms])+))?$`)
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
)

// ParseSpan reads a duration that names its units: "10 min", "1h 30m", ISO 8601's
// "PT10M", or "0 days 00:10:00" as pandas writes it. The result is in seconds.
func ParseSpan(cell string) (seconds float64, ok bool) {
	rest := Simple(cell)
	if m := isoSpan.FindStringSubmatch(rest); m != nil {
		rest = m[1] + m[2]
	}
	for rest != "" {
		if clock, isClock := ParseClock(rest); isClock && ok {
			return seconds + clock.Seconds(), true
		}
		m := spanPart.FindStringSubmatch(rest)
		if m == nil || thousands.MatchString(m[1]) {
			return 0, false
		}
		unit := unitNamed[m[2]]
		switch {
		case m[2] == "day":
			unit = Day
		case m[2] == "m" && (ok || rest != m[0] || cell[0] > '9'): // Alone, it may be metres.
			unit = time.Minute
		}
		n, isNumber := Point.Parse(strings.Replace(m[1], ",", ".", 1))
		if unit == 0 || !isNumber {
			return 0, false
		}
		seconds, ok, rest = seconds+float64(n*float64(unit))/1e9, true, rest[len(m[0]):]
	}
	return seconds, ok
}

// IsSpan reports whether a cell is a duration that names its units.
func IsSpan(cell string) bool {
	_, ok := ParseSpan(cell)
	return ok
}

// SpellUnit writes a unit of time, such as 1m.
func SpellUnit(unit time.Duration) string { return calendar.SpellDuration(unit) }

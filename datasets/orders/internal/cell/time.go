package cell

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"dtalab/internal/calendar"
)

const (
	// Day is 24 hours, whatever the clocks do.
	Day = calendar.Day
	// StampLayout is how formats with timestamps of their own are spelt.
	StampLayout = calendar.StampLayout
)

var (
	clockText = regexp.MustCompile(`^(\d{1,4})[:h]([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ` +
		`?(?:([ap])\.?m\.?)?(?:,? day ([1-9]\d{0,2}))?$`)
	wholeHour = regexp.MustCompile(`^(\d\d?)( ?[ap]\.?m\.?)$`) // 6am
	// The parts are the date, the clock time, and a zone with its offset.
	stampText = regexp.MustCompile(`^(.+?)(?:(?:t|,? |, at | at )(\d\d?[:h]\d\d[\d:.,]*(?: ` +
		`?[ap]\.?m\.?)?)( ?(?:z|utc|gmt)?(?:([+-]\d\d?):?(\d\d)?)?(?: utc)?))?$`)
	dateText = regexp.MustCompile(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?(\d{1,4}|` +
		`[a-z]{3,9})(?:st|nd|rd|th)?([-/., ]) ?(\d\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ] ` +
		`?(\d{1,4})\.?$`)
	dateRun = regexp.MustCompile(`^((?:19|20)\d\d)(\d\d)(\d\d)$`)
)

// digits is the value of a pattern's group of digits, and 0 for an absent one.
func digits(group string) int {
	n, _ := strconv.Atoi(group)
	return n
}

// ParseClock reads a time since midnight. Hours may pass 24, as in timetables, and
// "01:30, day 2" is 25:30.
func ParseClock(cell string) (time.Duration, bool) {
	text := strings.TrimSuffix(Simple(cell), " uhr")
	if strings.HasSuffix(text, "m") || strings.HasSuffix(text, "m.") {
		text = wholeHour.ReplaceAllString(text, "$1:00$2")
	}
	m := clockText.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	hour := digits(m[1])
	if m[5] != "" {
		if hour > 12 {
			return 0, false
		}
		if hour %= 12; m[5] == "p" {
			hour += 12
		}
	}
	hour += 24 * max(digits(m[6])-1, 0)
	seconds := hour*3600 + digits(m[2])*60 + digits(m[3])
	return time.Duration(seconds)*time.Second + time.Duration(digits((m[4] + "000000000")[:9])), true
}

// SpellClock writes a time since midnight, such as 06:30:00 or 25:30:00.
func SpellClock(d time.Duration) string { return calendar.SpellClock(d) }

// NoZone marks the timestamps that name no zone. They are read as they stand,
// so that the result does not depend on where the program runs.
var NoZone = time.FixedZone("no zone", 0)

// ParseStamp reads a date, with or without a clock time and a zone.
func ParseStamp(cell string, dayFirst bool) (time.Time, bool) {
	if t, err := time.ParseInLocation(StampLayout, cell, NoZone); err == nil {
		return t, true
	}
	m := stampText.FindStringSubmatch(Simple(cell))
	if m == nil {
		return time.Time{}, false
	}
	zone := NoZone
	if m[3] != "" {
		minutes := digits(m[5])
		if strings.HasPrefix(m[4], "-") {
			minutes = -minutes
		}
		zone = time.FixedZone("", digits(m[4])*3600+minutes*60)
	}
	year, month, d := parseDate(m[1], dayFirst)
	t := time.Date(year, time.Month(month), d, 0, 0, 0, 0, zone)
	clock, isClock := ParseClock(m[2])
	exists := int(t.Month()) == month && t.Day() == d
	return t.Add(clock), exists && (isClock && clock <= Day || m[2] == "")
}

// IsDay reports whether a date is written without a time of day.
func IsDay(cell string) bool {
	text, _ := CutZone(cell)
	m := stampText.FindStringSubmatch(Simple(text))
	return m != nil && m[2] == ""
}

// parseDate returns zeros for what is no date.
func parseDate(text string, dayFirst bool) (year, month, d int) {
	if m := dateRun.FindStringSubmatch(text); m != nil {
		return digits(m[1]), digits(m[2]), digits(m[3])
	}
	m := dateText.FindStringSubmatch(text)
	if m == nil {
		return 0, 0, 0
	}
	a, mark, b, c := m[1], m[2], m[3], m[4]
	isName := func(s string) bool { return s[0] >= 'a' }
	switch year = digits(c); {
	case mark == " " && !isName(a) && !isName(b): // "2003 11 3" may well be year, week and day
		return 0, 0, 0
	case len(a) == 4 && !isName(a):
		return digits(a), monthNumber(b), digits(c)
	case len(c) == 2 && (mark != "-" || isName(a) || isName(b)): // 25-03-14 may begin with its year
		year += 2000
	case len(c) != 4:
		return 0, 0, 0
	}
	if isName(b) || !isName(a) && (dayFirst || mark == ".") { // dots go with day.month.year
		a, b = b, a
	}
	return year, monthNumber(a), digits(b)
}

func monthNumber(text string) int {
	for m := time.January; m <= time.December; m++ {
		if strings.HasPrefix(strings.ToLower(m.String()), text) {
			return int(m)
		}
	}
	return digits(text)
}

// IsClock reports whether a cell is a clock time.
func IsClock(cell string) bool {
	_, ok := ParseClock(cell)
	return ok
}

// IsStamp reports whether a cell is a date in either order of day and month.
func IsStamp(cell string) bool {
	cell, _ = CutZone(cell)
	_, dmy := ParseStamp(cell, true)
	_, mdy := ParseStamp(cell, false)
	return dmy || mdy
}

package sim

import (
	"fmt"
	"strconv"
)

// A Rule is one of the rules that [CheckSchedule] enforces.
type Rule int

// The rules. Got and Want of a [ScheduleError] are as noted.
const (
	BoothExists    Rule = iota
	ColourAllowed       // the booth can paint the truck's colour
	AfterRelease        // the start of the setup, and the release
	NoOverlap           // the start of the setup, and the end of the truck before
	SetupLength         // working time for the setup, and what it needs
	CleaningLength      // the same, for the cleaning after a longest run
	PaintLength         // working time for the painting, and what it needs
	BoothAllowed        // the truck is not barred from the booth
)

// A ScheduleError tells which rule a schedule breaks, and where.
type ScheduleError struct {
	Rule      Rule
	Task      int
	Booth     int
	Before    int // the task before it on that booth, or -1
	Got, Want float64

	inSteps bool // the instance has no unit of time but the step
	paused  bool // the booth has downtime
}

// Names says what a user calls things. A function that is nil gives numbers.
type Names struct {
	Task  func(task int) string     // such as "order A-17 (line 4)"
	Booth func(booth int) string    // such as "booth North"
	Time  func(time float64) string // a moment, such as "06:30"
}

func (e *ScheduleError) Error() string { return e.Describe(Names{}) }

// Describe returns the fault and its remedy as one sentence, in the user's names.
func (e *ScheduleError) Describe(names Names) string {
	if names.Task == nil {
		names.Task = func(j int) string { return fmt.Sprint("truck ", j) }
	}
	if names.Booth == nil {
		names.Booth = func(k int) string { return fmt.Sprint("booth ", k) }
	}
	if names.Time == nil {
		names.Time = formatTime
	}
	if e.Rule == BoothExists {
		return fmt.Sprintf("%s is at booth %d, which does not exist; give it one of the shop's booths",
			names.Task(e.Task), e.Booth)
	}
	return fmt.Sprintf("%s: %s %s", names.Booth(e.Booth), names.Task(e.Task), e.problem(names))
}

func (e *ScheduleError) problem(names Names) string {
	got := formatTime(e.Got)
	if e.inSteps {
		got += " steps"
	}
	if e.paused {
		got += ", not counting downtime,"
	}
	switch e.Rule {
	case ColourAllowed:
		return "has a colour that this booth cannot paint; move it to another booth"
	case BoothAllowed:
		return "may not go to this booth; move it to one of its own"
	case AfterRelease:
		return fmt.Sprintf("starts at %s, before its release at %s; start it later, its setup included",
			names.Time(e.Got), names.Time(e.Want))
	case NoOverlap:
		return fmt.Sprintf("starts at %s and overlaps %s, which ends at %s; start it later, its setup included",
			names.Time(e.Got), names.Task(e.Before), names.Time(e.Want))
	case SetupLength:
		return fmt.Sprintf("gets a setup of %s and needs %s; move the start of its painting",
			got, formatTime(e.Want))
	case CleaningLength:
		return fmt.Sprintf("follows the booth's longest run, but gets a cleaning of %s and needs %s; "+
			"move the start of its painting", got, formatTime(e.Want))
	default:
		return fmt.Sprintf("is painted in %s and needs %s; move its end", got, formatTime(e.Want))
	}
}

// formatTime writes a time without the digits that only rounding has put there.
func formatTime(t float64) string { return strconv.FormatFloat(t, 'g', 12, 64) }

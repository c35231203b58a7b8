package inputs

import (
	"fmt"
	"time"

	"dtalab/datasets"
	"dtalab/internal/calendar"
	"dtalab/internal/humanize"
	"dtalab/reports/internal/format"
)

// The units of time of a shop without a clock: the paper's, and one that only the user knows.
const (
	Steps        = "steps"
	UnnamedUnits = "time units"
)

// A TimeScale tells how to write the times of a shop.
type TimeScale struct {
	Unit  string          // in the plural, such as "minutes"
	Clock *datasets.Clock // nil unless the user's list has clock times
}

// timeScaleOf returns the scale of a class whose times are the user's own.
func timeScaleOf(clocks []datasets.Clock, class string) TimeScale {
	for _, clock := range clocks {
		if clock.Class == class {
			return TimeScale{humanize.Unit(clock.Seconds), &clock}
		}
	}
	return TimeScale{Unit: UnnamedUnits}
}

// Explained is a sentence for a table with lengths of time.
func (s TimeScale) Explained() string {
	if s.Unit == UnnamedUnits {
		return "Times are in the unit of the shop’s own tables."
	}
	return "Lengths of time are in " + s.Unit + "."
}

// Duration writes a length of time with its unit.
func (s TimeScale) Duration(length float64) string { return format.Amount(length) + " " + s.Unit }

// Precision is a sentence for a table with moments, or nothing if they show seconds.
func (s TimeScale) Precision() string {
	if s.Clock == nil || s.showsSeconds() {
		return ""
	}
	return "Clock times leave out the seconds."
}

func (s TimeScale) showsSeconds() bool { return s.Clock.Seconds < 60 }

// Moment writes a point in time, as the user's clock shows it if there is one.
func (s TimeScale) Moment(t float64) string { return s.moment(t, false) }

// Deadline is [TimeScale.Moment] with midnight as the day that it ends, or without dates as 24:00.
func (s TimeScale) Deadline(t float64) string {
	return s.moment(t, t > 0 || s.Clock != nil && s.Clock.Dated)
}

func (s TimeScale) moment(t float64, endsDay bool) string {
	if s.Clock == nil {
		return format.Amount(t)
	}
	at := s.Clock.At(t)
	clock := at.Format(time.TimeOnly)
	if s.Clock.Dated && endsDay && at.Equal(calendar.Midnight(at, at.Location())) {
		return at.Add(-time.Second).Format("2 Jan")
	} else if endsDay && clock == "00:00:00" {
		at, clock = at.Add(-time.Second), "24:00:00"
	}
	if !s.showsSeconds() {
		clock = clock[:len("15:04")]
	}
	if s.Clock.Dated {
		return at.Format("2 Jan ") + clock
	}
	if day := calendar.DaysBetween(s.Clock.At(0), at) + 1; day != 1 {
		return fmt.Sprintf("%s, day %d", clock, day)
	}
	return clock
}

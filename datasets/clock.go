package datasets

import (
	"math"
	"time"

	"dtalab/internal/calendar"
)

// Clocks has a row for each class whose order list has clock times.
var Clocks = Table[Clock]{Name: "clocks", added: true}

// A Clock turns a class's times into the user's clock times.
type Clock struct {
	Class   string  `parquet:"class"`
	Origin  string  `parquet:"origin"`  // time 0, in the form of RFC 3339
	Seconds float64 `parquet:"seconds"` // the length of one unit of time
	Dated   bool    `parquet:"dated"`   // false if the list has only times of day
	// Zone is the shop's time zone, such as Europe/Berlin. If it is empty, Origin's offset holds for ever.
	Zone string `parquet:"zone" added:"true"`
}

// At returns the clock time of a time in the tables, to the second.
func (c Clock) At(t float64) time.Time {
	origin, _ := time.Parse(time.RFC3339, c.Origin) // as dtalab wrote it
	clock := calendar.Clock{Unit: time.Second, Origin: calendar.InZone(origin, c.Zone)}
	return clock.Time(math.Round(t * c.Seconds))
}

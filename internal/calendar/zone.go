package calendar

import (
	"fmt"
	"regexp"
	"sync"
	"time"
	_ "time/tzdata" // for the machines that have no database of zones
)

// zoneName admits the names of the tz database. It leaves out "localtime" and the other
// files that a machine keeps beside them.
var zoneName = regexp.MustCompile(`^[A-Z][\w+-]*(?:/[A-Z][\w+-]*){0,2}$`)

var zones sync.Map // those loaded so far, by name

// LoadZone returns the zone with a name such as "Europe/Berlin", "UTC" or "+05:30". No name
// gives the machine's own zone.
func LoadZone(name string) (*time.Location, error) {
	if zone, loaded := zones.Load(name); loaded {
		return zone.(*time.Location), nil
	}
	if at, err := time.Parse("-07:00", name); err == nil {
		return InZone(at, "").Location(), nil
	}
	zone, err := time.LoadLocation(name)
	if err != nil || name == "Local" || !zoneName.MatchString(name) {
		return nil, fmt.Errorf("unknown time zone %q", name)
	}
	zones.Store(name, zone)
	return zone, nil
}

// InZone returns a moment in the zone with a name, or else at its own fixed offset. Every
// stored moment must pass through it, as [time.Parse] attaches the machine's zone to an
// offset that matches.
func InZone(at time.Time, name string) time.Time {
	if name != "" {
		if zone, err := LoadZone(name); err == nil {
			return at.In(zone)
		}
	}
	if offset := offsetOf(at); offset != 0 {
		return at.In(time.FixedZone("", int(offset.Seconds())))
	}
	return at.UTC()
}

func offsetOf(at time.Time) time.Duration {
	_, seconds := at.Zone()
	return time.Duration(seconds) * time.Second
}

// TimeOfDay returns what the clocks show at a moment, as a time since midnight.
func TimeOfDay(at time.Time) time.Duration {
	return at.Add(offsetOf(at)).Sub(Midnight(at, time.UTC))
}

// Midnight returns the start of a moment's day, on the clocks of a zone.
func Midnight(day time.Time, zone *time.Location) time.Time { return OnDay(day, 0, zone) }

// OnDay returns the first moment at which the clocks of a zone have reached a time of day,
// which may be past 24:00, on the date that day shows. A time that the clocks show twice
// is thus the first of the two, and one that they skip is the moment of the change.
// [time.Date] promises neither.
func OnDay(day time.Time, clock time.Duration, zone *time.Location) time.Time {
	year, month, date := day.Date()
	shown := time.Date(year, month, date, 0, 0, 0, 0, time.UTC).Add(clock)
	before := offsetOf(shown.Add(-Day).In(zone))
	unchanged := shown.Add(-before).In(zone)
	after := offsetOf(unchanged)
	if after == before {
		return unchanged
	}
	if changed := shown.Add(-after).In(zone); offsetOf(changed) == after {
		return changed
	}
	change, _ := unchanged.ZoneBounds()
	return change
}

// DaysBetween counts the midnights from one moment to a later one.
func DaysBetween(from, to time.Time) int {
	return int((Midnight(to, time.UTC).Unix() - Midnight(from, time.UTC).Unix()) / 86_400)
}

// Package calendar relates a shop's times to the clock on its wall, and says when its
// booths are up.
//
// A time of the shop is a number: the units that have elapsed since its start. A moment
// is a [time.Time]. A [Clock] turns each into the other, a [Calendar] holds the rules
// of working time, [List] writes them out, and a [Downtime] answers how long work takes
// that pauses. The checker of package sim does its own arithmetic, so that it remains an
// independent witness.
package calendar

import (
	"fmt"
	"math"
	"strings"
	"time"
)

const (
	// Day is 24 hours, whatever the clocks do.
	Day = 24 * time.Hour
	// StampLayout is how a timestamp is written, less its zone.
	StampLayout = "2006-01-02 15:04:05.999999999"
)

// A Clock relates a shop's times to the clock on its wall. The zero Clock belongs to a
// shop of plain numbers.
type Clock struct {
	Unit   time.Duration // what a time of 1 lasts; 0 if the shop does not say
	Origin time.Time     // what a time of 0 stands for, if Wall is set; in UTC unless Zoned
	Wall   bool          // the shop has clock times or timestamps
	Dated  bool          // they have dates; if not, Origin is on the zero Time's day
	Zoned  bool          // they are in a time zone, which is that of Origin
}

// Time returns the moment that a time of the shop stands for, to the millisecond.
func (c Clock) Time(t float64) time.Time {
	// Whole seconds are added apart, as a Duration stops at 292 years.
	seconds := math.Floor(t * c.Unit.Seconds())
	rest := float64(t*float64(c.Unit)) - float64(seconds*1e9)
	at := time.Unix(c.Origin.Unix()+int64(seconds), int64(c.Origin.Nanosecond())+int64(rest))
	return at.Round(time.Millisecond).In(c.Origin.Location())
}

// Since returns the time of the shop for a moment.
func (c Clock) Since(at time.Time) float64 {
	if d := at.Sub(c.Origin); d.Abs() < math.MaxInt64 {
		return c.Units(d)
	}
	return float64(at.Unix()-c.Origin.Unix()) / c.Unit.Seconds() // Sub stops at 292 years.
}

// Units returns a duration in the clock's unit.
func (c Clock) Units(d time.Duration) float64 { return float64(d) / float64(c.Unit) }

// Format writes a time as the shop's files would: "12.5", "06:30:00" ("30:30:00" on the
// next day), "2025-03-14 06:30:00" or "2025-03-14 06:30:00+01:00".
func (c Clock) Format(t float64) string {
	switch {
	case !c.Wall:
		return fmt.Sprint(t)
	case !c.Dated:
		return SpellClock(c.Time(t).Sub(time.Time{}))
	case c.Zoned:
		return c.Time(t).Format(StampLayout + "Z07:00")
	}
	return c.Time(t).Format(StampLayout)
}

// SpellClock writes a time since midnight, such as 06:30:00 or 25:30:00.
func SpellClock(d time.Duration) string {
	if d < 0 {
		return d.String() // which is no clock time, and will be refused
	}
	return fmt.Sprintf("%02d:%s", d/time.Hour, time.Time{}.Add(d).Format("04:05.999999999"))
}

// OnDay returns the time of the shop at which the wall clock shows a time of day, on the day of
// time t. The time of day may be past 24:00.
func (c Clock) OnDay(t float64, clock time.Duration) float64 {
	return c.Since(OnDay(c.Time(t), clock, c.Origin.Location()))
}

// AddDays returns the time at which the wall clock shows the same as at t, some days later.
func (c Clock) AddDays(t float64, days int) float64 {
	if days == 0 {
		return t
	}
	at := c.Time(t)
	return c.Since(OnDay(Midnight(at, time.UTC).AddDate(0, 0, days), TimeOfDay(at), at.Location()))
}

// DayEnding returns the day that ends at time t, if t is a midnight of a clock with dates. A due
// date without a time of day is such a time.
func (c Clock) DayEnding(t float64) (day time.Time, ok bool) {
	if !c.Dated || math.Abs(t) > 1e15 {
		return day, false
	}
	at := c.Time(t)
	return Midnight(at.Add(-time.Second), time.UTC), at.Equal(Midnight(at, at.Location()))
}

// SpellDuration writes 1m where [time.Duration.String] writes 1m0s.
func SpellDuration(d time.Duration) string {
	return strings.Replace(strings.Replace(d.String(), "m0s", "m", 1), "h0m", "h", 1)
}

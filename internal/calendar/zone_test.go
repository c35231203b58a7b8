package calendar

import (
	"testing"
	"time"
)

func TestATimeOfDayHasOneMomentWhenTheClocksChange(t *testing.T) {
	for _, c := range []struct{ zone, day, clock, want string }{
		{"Europe/Berlin", "2027-03-28", "1h59m", "2027-03-28T01:59:00+01:00"},
		{"Europe/Berlin", "2027-03-28", "2h30m", "2027-03-28T03:00:00+02:00"},
		{"Europe/Berlin", "2027-03-27", "30h", "2027-03-28T06:00:00+02:00"},
		{"Europe/Berlin", "2027-10-31", "2h30m", "2027-10-31T02:30:00+02:00"},
		{"Europe/Berlin", "2027-10-31", "3h", "2027-10-31T03:00:00+01:00"},
		{"America/New_York", "2027-03-14", "2h30m", "2027-03-14T03:00:00-04:00"},
		{"America/New_York", "2027-11-07", "1h30m", "2027-11-07T01:30:00-04:00"},
		{"America/Santiago", "2024-09-08", "0s", "2024-09-08T01:00:00-03:00"},
		{"+05:30", "2027-01-01", "6h", "2027-01-01T06:00:00+05:30"},
	} {
		zone, err := LoadZone(c.zone)
		if err != nil {
			t.Fatal(err)
		}
		day, _ := time.Parse(time.DateOnly, c.day)
		clock, _ := time.ParseDuration(c.clock)
		if got := OnDay(day, clock, zone).Format(time.RFC3339); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestNoNameGivesTheMachinesZone(t *testing.T) {
	for _, name := range []string{"", "Local", "localtime", "posixrules", "../localtime", "Berlin"} {
		if _, err := LoadZone(name); err == nil {
			t.Errorf("%q is a zone", name)
		}
	}
}

package inputs

import (
	"testing"

	"dtalab/datasets"
)

func TestADeadlineAtMidnightEndsItsDay(t *testing.T) {
	for _, c := range []struct {
		dated            bool
		seconds, t       float64
		moment, deadline string
	}{
		{true, 60, 120, "1 Apr 00:00", "31 Mar"},
		{true, 1, 7200, "1 Apr 00:00:00", "31 Mar"},
		{true, 60, 119.9, "31 Mar 23:59", "31 Mar 23:59"},
		{true, 60, 120.5, "1 Apr 00:00", "1 Apr 00:00"},
		{false, 60, 120, "00:00, day 2", "24:00"},
		{false, 60, 1560, "00:00, day 3", "24:00, day 2"},
	} {
		clock := datasets.Clock{Origin: "2025-03-31T22:00:00+02:00", Seconds: c.seconds, Dated: c.dated}
		s := TimeScale{Clock: &clock}
		if s.Moment(c.t) != c.moment || s.Deadline(c.t) != c.deadline {
			t.Errorf("%+v: got %s and %s", c, s.Moment(c.t), s.Deadline(c.t))
		}
	}
}

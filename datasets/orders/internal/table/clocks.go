package table

import (
	"slices"
	"strconv"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/calendar"
)

// nearMidnight is the longest pause across midnight that suggests work through the night.
const nearMidnight = 4 * time.Hour

// Clocks reads a column of times since midnight.
func (t *Table) Clocks(column int) ([]time.Duration, error) {
	clocks := readColumn(t.Rows, column, cell.ParseClock)
	if good := len(clocks); good < len(t.Rows) {
		return nil, t.BadCell(t.Rows[good], column,
			"is not a clock time like 06:30 or 06:30:15; %s", t.Remedy(column))
	}
	return clocks, nil
}

// datedClocks joins a column of dates, or of day numbers, to one of clock times.
func (t *Table) datedClocks(date, column int) ([]time.Time, error) {
	clocks, err := t.Clocks(column)
	if err != nil {
		return nil, err
	}
	times := readColumn(t.Rows, date, func(text string) (time.Time, bool) {
		n, err := strconv.ParseUint(text, 10, 16)
		return time.Time{}.AddDate(0, 0, int(n)), err == nil
	})
	if len(times) < len(t.Rows) {
		if times, err = t.stamps(date); err != nil {
			return nil, err
		}
	}
	for i, clock := range clocks {
		times[i] = calendar.Midnight(times[i], cell.NoZone).Add(clock)
	}
	return times, nil
}

// shiftPastMidnight returns the first row at which times that are otherwise in
// order fall back by almost a day, or 0 if they do not.
func shiftPastMidnight(times []time.Time) (first int) {
	for i := len(times) - 1; i > 0; i-- {
		if fall := times[i-1].Sub(times[i]); fall > cell.Day-nearMidnight &&
			times[i-1].Day() == times[i].Day() && fall < cell.Day {
			first = i
		} else if fall > 0 {
			return 0
		}
	}
	return first
}

// undatedClocks reads clock times alone. A time that runs backwards is either
// an unsorted row or the next day, and only the clear cases are decided.
func (t *Table) undatedClocks(column int) ([]time.Time, error) {
	clocks, err := t.Clocks(column)
	if err != nil {
		return nil, err
	}
	times := make([]time.Time, len(clocks))
	for i, clock := range clocks {
		times[i] = time.Time{}.Add(clock)
	}
	unused := t.OtherTimes(column, joinRemedy)
	earliest, latest := slices.Min(clocks), slices.Max(clocks)
	overnight := earliest + cell.Day - latest
	drop, rest := onlyDrop(times), clocks[0]-clocks[len(clocks)-1]
	switch {
	case latest > cell.Day:
		t.Notef("the clock times count on past 24:00%s", unused)
	case drop > 0 && rest >= 0 && overnight <= max(nearMidnight, rest):
		for i := drop; i < len(times); i++ {
			times[i] = times[i].Add(cell.Day)
		}
		t.Notef("the clock times pass midnight: line %d and those below it are on the next day%s",
			t.Rows[drop].Line, unused)
	case overnight <= nearMidnight && (!slices.IsSorted(clocks) || longestPause(clocks) > 2*nearMidnight):
		return nil, t.whichDay(column, clocks)
	default:
		t.Notef("took the clock times as hours and minutes of one day%s", unused)
	}
	return times, nil
}

func (t *Table) whichDay(column int, clocks []time.Duration) error {
	first := t.Rows[slices.Index(clocks, slices.Min(clocks))]
	last := t.Rows[slices.Index(clocks, slices.Max(clocks))]
	return t.BadCell(first, column, "could be before %s (line %d) or on the day after; add a date column, "+
		"or write the next day's 01:30 as 25:30", cell.Quote(last.At(column)), last.Line)
}

// onlyDrop returns the index of the one value below its predecessor, or 0 if
// there is not exactly one.
func onlyDrop(times []time.Time) (drop int) {
	for i := 1; i < len(times); i++ {
		if times[i].Before(times[i-1]) {
			if drop > 0 {
				return 0
			}
			drop = i
		}
	}
	return drop
}

func longestPause(sorted []time.Duration) (pause time.Duration) {
	for i := 1; i < len(sorted); i++ {
		pause = max(pause, sorted[i]-sorted[i-1])
	}
	return pause
}

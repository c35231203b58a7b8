package generator

import (
	"cmp"
	"math"
	"time"

	"dtalab/internal/calendar"
	"dtalab/sim"
)

// A List is a user's order list.
type List struct {
	Names    []string `json:"names"`    // of the colours
	Releases []int    `json:"releases"` // by truck, in increasing order
	Colours  []int    `json:"colours"`  // by truck

	// Each of these is nil or has one value for each truck.
	Orders        []string  `json:"orders,omitempty"`         // the user's names for them
	Lines         []int     `json:"lines,omitempty"`          // where they are in the user's file
	ExactReleases []float64 `json:"exact_releases,omitempty"` // in place of Releases, which are rounded up
	Sizes         []float64 `json:"sizes,omitempty"`
	Dues          []float64 `json:"dues,omitempty"` // sim.NoDue for a truck without one
	Weights       []float64 `json:"weights,omitempty"`
	// Factors are those of [sim.Details], for all the booths of the class.
	Factors [][]float64 `json:"factors,omitempty"`

	Clock *Clock `json:"clock,omitempty"` // nil if the user's times are plain numbers
}

// A Clock ties the times of a list to the user's timestamps or times of day.
type Clock struct {
	Origin    time.Time     `json:"origin"`                // time 0
	Unit      time.Duration `json:"unit"`                  // the length of one unit of time
	TimeOfDay bool          `json:"time_of_day,omitempty"` // the user gave no dates
	Zone      string        `json:"zone,omitempty"`        // if empty, the offset of Origin holds
}

// At returns the moment of a time, to the nearest millisecond.
func (c *Clock) At(t float64) time.Time { return c.wall().Time(t) }

// Format writes a time as the user's list would, such as "2025-03-14 06:30:00".
func (c *Clock) Format(t float64) string { return c.wall().Format(t) }

func (c *Clock) wall() calendar.Clock {
	origin := calendar.InZone(c.Origin, c.Zone)
	zoned := c.Zone != "" || origin.Location() != time.UTC
	return calendar.Clock{Unit: c.Unit, Origin: origin, Wall: true, Dated: !c.TimeOfDay, Zoned: zoned}
}

// Work returns the size of truck j, times the mean of its factors on the booths that may paint it.
func (l *List) Work(j int) float64 {
	work, sum, booths := 1.0, 0.0, 0.0
	if l.Sizes != nil {
		work = l.Sizes[j]
	}
	if l.Factors == nil {
		return work
	}
	for _, factor := range l.Factors[j] {
		if factor > 0 {
			sum, booths = sum+factor, booths+1
		}
	}
	return work * cmp.Or(sum, 1) / cmp.Or(booths, 1)
}

func (l *List) tasks() []sim.Task {
	tasks := make([]sim.Task, len(l.Releases))
	for j := range tasks {
		tasks[j] = sim.Task{Release: l.Releases[j], Colour: l.Colours[j]}
	}
	return tasks
}

// resample draws a list as long as this one by a circular block bootstrap.
// Blocks of about √n trucks keep the runs of one colour and the bursts of
// arrivals, which decide how hard a list is and which drawing single trucks
// would destroy.
func (l *List) resample(rng *sim.Rand) *List {
	n := len(l.Releases)
	block := max(int(math.Sqrt(float64(n))), 1)
	rows, row := make([]int, n), 0
	for j := range rows {
		if row = (row + 1) % n; j%block == 0 {
			row = rng.IntN(n)
		}
		rows[j] = row
	}
	drawn := &List{
		Names: l.Names, Colours: pick(l.Colours, rows),
		Releases: pickGaps(l.Releases, rows), ExactReleases: pickGaps(l.ExactReleases, rows),
		Sizes: pick(l.Sizes, rows), Dues: pick(l.Dues, rows), Weights: pick(l.Weights, rows),
		Factors: pick(l.Factors, rows),
	}
	for j, due := range drawn.Dues {
		if due != sim.NoDue { // a truck keeps the time from its release to its due date
			drawn.Dues[j] += drawn.release(j) - l.release(rows[j])
		}
	}
	return drawn
}

// release returns the exact release of truck j.
func (l *List) release(j int) float64 {
	if l.ExactReleases != nil {
		return l.ExactReleases[j]
	}
	return float64(l.Releases[j])
}

// pick returns some rows of a column, or nil if the list lacks that column.
func pick[T any](column []T, rows []int) []T {
	if column == nil {
		return nil
	}
	picked := make([]T, len(rows))
	for j, row := range rows {
		picked[j] = column[row]
	}
	return picked
}

// pickGaps is like pick for releases: each row keeps its gap to the row before it.
func pickGaps[T int | float64](releases []T, rows []int) []T {
	picked := pick(releases, rows)
	var release T
	for j := range picked {
		if row := rows[j]; row > 0 {
			release += releases[row] - releases[row-1]
		}
		picked[j] = release
	}
	return picked
}

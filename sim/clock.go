package sim

import (
	"cmp"
	"math"

	"dtalab/internal/calendar"
)

// A downtime lists when a booth is down, as intervals that are in order and do not touch.
type downtime = calendar.Downtime[Interval]

// slack returns how far a sum of times near t may be off through rounding alone.
func slack(t float64) float64 { return calendar.Slack(t) }

// A clock converts between steps and exact times.
type clock struct {
	step    float64
	perUnit float64 // steps in a unit of time if that is a whole number, and otherwise 0
}

func newClock(step float64) clock {
	c := clock{step: cmp.Or(step, 1)}
	if perUnit := math.Round(1 / c.step); perUnit > 1 && 1/perUnit == c.step {
		c.perUnit = perUnit
	}
	return c
}

// timeOf returns the time at which step n begins.
func (c clock) timeOf(n int) float64 {
	if c.perUnit != 0 {
		return float64(n) / c.perUnit // 3 ÷ 10 is 0.3, while 3 × 0.1 is not
	}
	return float64(float64(n) * c.step)
}

// stepsOf rounds a time or a duration up to whole steps.
func (c clock) stepsOf(t float64) int { return int(math.Ceil((t - slack(t)) / c.step)) }

// stepAfter returns the first step that begins later than t.
func (c clock) stepAfter(t float64) int { return int(math.Floor((t+slack(t))/c.step)) + 1 }

package calendar

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
)

// An Interval is the time from Start up to, but not including, End.
type Interval struct{ Start, End float64 }

// AnyInterval admits a package's own exported type for an [Interval], so that its
// slices serve as a [Downtime] without being copied.
type AnyInterval interface{ ~struct{ Start, End float64 } }

// A Downtime lists when a booth is down, as intervals that are in order and do not touch.
type Downtime[I AnyInterval] []I

// Slack returns how far a sum of times near t may be off through rounding alone.
// Without it, three trucks of 0.1 would end just after a shift that ends at 0.3,
// and the last would wait for the next shift.
func Slack(t float64) float64 { return 1e-9 + float64(1e-14*math.Abs(t)) }

// Union returns the time that some intervals cover. They may be in any order, and overlap.
func Union[I AnyInterval](intervals []I) Downtime[I] { return Downtime[I](nil).With(intervals) }

// With returns a downtime that also covers more intervals.
func (d Downtime[I]) With(more []I) Downtime[I] {
	if len(more) == 0 {
		return d
	}
	all := slices.Concat(d, more)
	slices.SortFunc(all, func(a, b I) int { return cmp.Compare(Interval(a).Start, Interval(b).Start) })
	merged := all[:0]
	for _, interval := range all {
		next, last := Interval(interval), len(merged)-1
		if last >= 0 && next.Start <= merged.at(last).End {
			merged[last] = I{merged.at(last).Start, max(merged.at(last).End, next.End)}
		} else if next.End > next.Start {
			merged = append(merged, interval)
		}
	}
	return merged
}

func (d Downtime[I]) at(i int) Interval { return Interval(d[i]) }

// After returns the intervals that have not ended by time t.
func (d Downtime[I]) After(t float64) Downtime[I] {
	return d[sort.Search(len(d), func(i int) bool { return d.at(i).End > t }):]
}

// Work returns when some work begins and ends if it may begin at time ready, and
// pauses while the booth is down.
func (d Downtime[I]) Work(ready, duration float64) (start, end float64) {
	if len(d) == 0 {
		return ready, ready + duration
	}
	d = d.After(ready)
	for len(d) > 0 && d.at(0).Start <= ready+Slack(ready) {
		ready, d = d.at(0).End, d[1:]
	}
	start = ready
	for i := range d {
		down := d.at(i)
		if ready+duration <= down.Start+Slack(down.Start) {
			break
		}
		duration -= down.Start - ready
		ready = down.End
	}
	return start, ready + duration
}

// Uptime returns how long the booth is up between two times.
func (d Downtime[I]) Uptime(from, to float64) float64 {
	up := to - from
	for d = d.After(from); len(d) > 0 && d.at(0).Start < to; d = d[1:] {
		up -= min(d.at(0).End, to) - max(d.at(0).Start, from)
	}
	return max(up, 0)
}

// Gaps yields the start and the end of each stretch between two times in which the booth is up.
func (d Downtime[I]) Gaps(from, to float64) iter.Seq2[float64, float64] {
	return func(yield func(start, end float64) bool) {
		start := from
		for rest := d.After(from); len(rest) > 0 && rest.at(0).Start < to; rest = rest[1:] {
			if rest.at(0).Start > start && !yield(start, rest.at(0).Start) {
				return
			}
			start = rest.at(0).End
		}
		if start < to {
			yield(start, to)
		}
	}
}

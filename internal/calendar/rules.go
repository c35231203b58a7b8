package calendar

import (
	"slices"
	"time"
)

// Week is seven days of 24 hours.
const Week = 7 * Day

// AllBooths is the booth of a [Rule] that holds for the whole shop.
const AllBooths = -1

// Weekdays is a set of days of the week. Bit d stands for the [time.Weekday] d.
type Weekdays uint8

// EveryDay has all seven days.
const EveryDay Weekdays = 1<<7 - 1

// Has reports whether the set has a day.
func (w Weekdays) Has(day time.Weekday) bool { return w&(1<<day) != 0 }

// A Rule is a span of time for one booth or for all. It comes once, or on some days of every week.
type Rule struct {
	Booth int `json:"booth"` // an index, or AllBooths

	// A rule without Days lasts from Start to End, which are times of the shop.
	Start float64 `json:"start,omitempty"`
	End   float64 `json:"end,omitempty"`

	// A rule with Days begins on each of them when the wall clock shows From. It ends once the
	// clock has shown To, which is past 24 hours for a later day, and Length more has elapsed.
	Days   Weekdays      `json:"days,omitempty"`
	From   time.Duration `json:"from,omitempty"`
	To     time.Duration `json:"to,omitempty"`
	Length time.Duration `json:"length,omitempty"`

	// AssumedFrom is 0 for a rule that the user wrote. Any other rule stands in for hours that
	// have run out, and holds only from that time of the shop on.
	AssumedFrom float64 `json:"assumed_from,omitempty"`
}

// A Calendar says when the booths of a shop work.
type Calendar struct {
	// Hours are the times when booths work. A booth with rules of its own does not take those
	// for all booths, and one with neither always works.
	Hours []Rule `json:"hours,omitempty"`
	// Downtime wins over the hours. A booth has its own, and that of all booths.
	Downtime []Rule `json:"downtime,omitempty"`

	// These tie the rules with Days to the times of the shop.
	Origin time.Time     `json:"origin,omitzero"` // time 0
	Unit   time.Duration `json:"unit,omitempty"`  // what a time of 1 lasts
	Zone   string        `json:"zone,omitempty"`  // if empty, the clocks keep the offset of Origin
}

// Valid reports whether the rules can be written out, as those of a damaged file may not.
func (c *Calendar) Valid() bool {
	return !slices.ContainsFunc(slices.Concat(c.Hours, c.Downtime), func(r Rule) bool {
		return r.Days > EveryDay || r.Days != 0 && (c.Unit <= 0 || r.AssumedFrom < 0)
	})
}

// Endless reports whether the downtime goes on for ever, or at least depends on how far it is listed.
func (c *Calendar) Endless() bool {
	return len(c.Hours) > 0 || slices.ContainsFunc(c.Downtime, func(r Rule) bool { return r.Days != 0 })
}

// Rate returns how many spans the rules add in a unit of time, in the long run.
func (c *Calendar) Rate() float64 {
	weekly := 0
	for _, rule := range slices.Concat(c.Hours, c.Downtime) {
		for day := range time.Weekday(7) {
			if rule.Days.Has(day) {
				weekly++
			}
		}
	}
	return float64(weekly) * float64(c.Unit) / float64(Week)
}

// List returns the downtime of all booths, and that which each of some booths has besides. The
// time outside the hours is downtime too. The lists begin at time 0, and are complete up to until.
func List[I AnyInterval](c *Calendar, booths int, until float64) (shared Downtime[I], own [][]I) {
	clock := Clock{Unit: c.Unit, Origin: InZone(c.Origin, c.Zone)}
	down, closed := spansByBooth[I](c.Downtime, clock, until), map[int][]I{}
	for k, open := range spansByBooth[I](c.Hours, clock, until) {
		closed[k] = []I{}
		for start, end := range Union(open).Gaps(0, until) {
			closed[k] = append(closed[k], I{start, end})
		}
	}
	// The shop's closed hours are shared only if no booth is exempt from them.
	usual := Union(closed[AllBooths])
	if delete(closed, AllBooths); len(closed) == 0 {
		shared, usual = usual, nil
	}
	own = make([][]I, booths)
	for k := range own {
		outside := usual
		if closed[k] != nil {
			outside = Union(closed[k])
		}
		own[k] = slices.Clip(outside.With(down[k])) // booths may share a list
	}
	return shared.With(down[AllBooths]), own
}

// spansByBooth writes out some rules from time 0 on, and repeats them up to a time. Each booth
// that has a rule has an entry.
func spansByBooth[I AnyInterval](rules []Rule, clock Clock, until float64) map[int][]I {
	spans := map[int][]I{}
	for _, rule := range rules {
		list := spans[rule.Booth]
		add := func(start, end float64) {
			if start = max(start, rule.AssumedFrom); end > start {
				list = append(list, I{start, end})
			}
		}
		if rule.Days == 0 {
			add(rule.Start, rule.End)
		} else {
			rule.repeat(clock, until, add)
		}
		spans[rule.Booth] = list
	}
	return spans
}

// repeat visits the spans of a weekly rule up to a time.
func (r Rule) repeat(clock Clock, until float64, visit func(start, end float64)) {
	zone := clock.Origin.Location()
	// The span of an earlier day may reach into the first.
	day := Midnight(clock.Time(r.AssumedFrom), time.UTC).Add(-(r.To + r.Length + Day).Truncate(Day))
	for ; ; day = day.Add(Day) {
		if !r.Days.Has(day.Weekday()) {
			continue
		}
		start := clock.Since(OnDay(day, r.From, zone))
		if start > until {
			return
		}
		visit(start, clock.Since(OnDay(day, r.To, zone).Add(r.Length)))
	}
}

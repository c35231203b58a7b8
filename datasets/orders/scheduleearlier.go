package orders

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

// An Earlier is a schedule that was made for an earlier state of the order list. Some
// of its orders may since have left the list, as they were finished or cancelled.
type Earlier struct {
	// Rows are in the file's order. Those of an order that has left have the Order -1.
	Rows []ScheduleRow
	// Clock is the shop's, but counts the days as the schedule does.
	Clock Clock
	// Unbegun has the indices of the Rows that the caller knows cannot have begun.
	Unbegun []int
	// Gone has the rows of the orders that have left, once [Earlier.Reinstate] has settled them.
	Gone []ScheduleRow

	begun []RowSays // the orders that are reinstated
	lead  float64   // how much earlier than the list's own the clock then starts
}

// mostGone is how many orders that have left the list a note names.
const mostGone = 10

// ReadEarlier is [ReadSchedule] for a schedule with orders that the list no longer has.
func ReadEarlier(path string, shop *Shop, o Options) (e *Earlier, notes []string, err error) {
	r := newScheduleReader(shop, &o)
	r.mayHaveLeft = true
	if notes, err = r.readFile(path); err != nil {
		return nil, nil, err
	}
	for _, row := range r.rows {
		if row.Order >= 0 {
			delete(r.labels, shop.Orders[row.Order].Label())
		}
	}
	// People strike out what is done as well as what is off.
	if anew := slices.DeleteFunc(r.struck, func(label string) bool { return !r.labels[label] }); len(anew) > 0 {
		shop.Doubts = append(shop.Doubts, "planned anew what the schedule has struck out: "+
			cell.Some(slices.Compact(anew), cell.Quote)+" (leave a row that is done as it was, and remove any other)")
	}
	rowless, searches := slices.Sorted(maps.Keys(r.labels)), 10*mostGone
	for i := range r.rows {
		if says := &r.rows[i].Says; r.rows[i].Order < 0 && r.says[i].group == unnamed {
			says.Name = "former " + says.Name // as another order may be on that line now
		} else if r.rows[i].Order < 0 && searches > 0 {
			searches--
			if like, near := fault.Nearest(says.Name, rowless); near && like != says.Name {
				says.like = like
			}
		}
	}
	return &Earlier{Rows: r.rows, Clock: r.clock}, notes, nil
}

// Span returns the first and the last time of some rows. If they have none, the first
// is +Inf and the last -Inf.
func Span(rows ...ScheduleRow) (first, last float64) {
	first, last = math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		for _, t := range row.times() {
			first, last = min(first, *t), max(last, *t)
		}
	}
	return first, last
}

// times returns the times that a row has.
func (row *ScheduleRow) times() []*float64 {
	return slices.DeleteFunc([]*float64{&row.SetupStart, &row.Start, &row.End},
		func(t *float64) bool { return math.IsNaN(*t) })
}

func (row *ScheduleRow) move(to func(float64) float64) {
	for _, t := range row.times() {
		*t = to(*t)
	}
}

// settleDays puts clock times, which were read as on the day of the origin, on their days.
func (r *scheduleReader) settleDays() {
	day, minute := r.clock.day(), float64(time.Minute)/float64(r.clock.Unit)
	first, last := Span(r.rows...)
	from, to := math.Inf(1), 0.0 // of the orders that are in the list
	for i := range r.rows {
		if r.rows[i].Order < 0 {
			continue
		}
		// None of them is worked on before the origin, so such a time is on the next day.
		for _, t := range r.rows[i].times() {
			if *t < -minute {
				*t += day
			}
			from, to = min(from, *t), max(to, *t)
		}
	}
	someLeft := slices.ContainsFunc(r.rows, func(row ScheduleRow) bool { return row.Order < 0 })
	countsOn := last >= r.clock.onFirstDay(cell.Day) // as in 25:30
	// The first release is on a later day of the schedule once those before have left.
	days := min(math.Round(first/day), math.Floor((from+minute)/day))
	if !countsOn || !someLeft || r.Start != "" || days < 0 {
		days = 0
	}
	for i := range r.rows {
		r.rows[i].move(func(t float64) float64 {
			if r.rows[i].Order < 0 && !countsOn {
				return r.clock.nearest(t, 0, to)
			}
			return t - float64(days*day)
		})
	}
	if first, _ = Span(r.rows...); !r.clock.Dated && someLeft {
		r.clock = r.clock.reaching(first)
	}
}

// reaching returns an undated clock whose days are so numbered that a time is not
// before the first.
func (c Clock) reaching(t float64) Clock {
	for !math.IsInf(t, 0) && c.Time(t).Before(time.Time{}) {
		c.Origin = c.Origin.Add(cell.Day)
	}
	return c
}

// Reinstate settles the orders that have left the list, and returns notes that name them.
// Those that began before now have left their booths a colour and taken their time, so
// they come back, and the rows of the others are dropped. So are those marked as Unbegun.
//
// If any comes back, the rows are from then on those of the shop that is read again with
// [Options.Earlier]. Its clock starts early enough for them, and present is now by it.
func (e *Earlier) Reinstate(now float64) (present float64, again bool, notes []string) {
	var dropped, vague []RowSays
	var rows []ScheduleRow
	for i, row := range e.Rows {
		g := row.Says
		if row.Order < 0 {
			e.Gone = append(e.Gone, row)
		}
		switch first, _ := Span(row); {
		case row.Order >= 0:
			rows = append(rows, row)
		case first >= now && len(row.times()) > 0, slices.Contains(e.Unbegun, i):
			dropped = append(dropped, g)
		case g.Colour == "" || !(first < row.End):
			vague = append(vague, g)
		default:
			e.begun, rows = append(e.begun, g), append(rows, row)
			if e.Clock.Wall {
				e.lead = max(e.lead, math.Ceil(-first-slack))
			}
		}
	}
	e.Rows = rows
	for i := range e.Gone {
		e.Gone[i].move(func(t float64) float64 { return t + e.lead })
	}
	back := 0
	for i := range rows {
		if rows[i].Order < 0 {
			rows[i].Order, back = back, back+1
		} else {
			rows[i].Order += len(e.begun)
		}
		rows[i].move(func(t float64) float64 { return t + e.lead })
	}
	return now + e.lead, back > 0, slices.Concat(
		goneNote("passed over %s that the list no longer has: %s", dropped),
		goneNote("passed over %s that the list no longer has: %s; if one had begun, give its row a "+
			"colour, a start and an end, so that its booth's colour and time are right", vague),
		goneNote("the list no longer has %s that had begun: %s; such an order stays in the "+
			"schedule, without a due date, so that its booth's colour and time are right", e.begun))
}

func goneNote(format string, gone []RowSays) []string {
	var names []string
	seen := map[string]bool{}
	for _, g := range gone {
		name := cell.Quote(g.Name)
		if g.like != "" {
			name += " (did you mean " + cell.Quote(g.like) + ", which has no row?)"
		}
		if !seen[g.Name] {
			names, seen[g.Name] = append(names, name), true
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf(format, humanize.Count(len(names), "order"), humanize.List(names, mostGone))}
}

// reinstate puts the begun orders of Options.Earlier before those of the list. Their rows
// say how long they took, so any size will do.
func (r *reader) reinstate() error {
	e, s := cmp.Or(r.Earlier, &Earlier{}), r.shop
	if e.begun == nil {
		return nil
	}
	if s.Clock = e.Clock; e.lead > 0 {
		s.Clock.Origin = s.Clock.reaching(-e.lead).Time(-e.lead)
		r.list.Notef("moved time 0 back to %s, for the orders that have left the list", s.Clock.Format(0))
	}
	for j := range s.Orders {
		o := &s.Orders[j]
		o.Release, o.Arrival, o.Due = o.Release+int(e.lead), o.Arrival+e.lead, o.Due+e.lead
	}
	var begun []Order
	for _, g := range e.begun {
		colour, known := r.colours[cell.Key(g.Colour)]
		if !known {
			colour, s.Colours = len(s.Colours), append(s.Colours, cell.Display(g.Colour))
			r.indexColours()
		}
		begun = append(begun,
			Order{Name: g.Name, Colour: colour, Size: s.Orders[0].Size, Due: math.Inf(1), Weight: 1})
	}
	s.Orders = append(begun, s.Orders...)
	return nil
}

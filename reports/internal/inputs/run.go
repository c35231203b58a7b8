package inputs

import (
	"cmp"
	"slices"

	"dtalab/datasets"
	"dtalab/internal/calendar"
)

// A Run is one recorded schedule. It has at least one truck.
type Run struct {
	datasets.Cell
	Instance int
	Makespan float64
	Booths   []*Booth       // those that painted a truck, by number
	Unused   []*Booth       // the others, as far as the tables tell of them; their subset is 0
	Colours  map[int]Colour // those that occur, by number
	Time     TimeScale

	Trucks        int
	HasNames      bool // the user's list names its orders
	HasQuantities bool // some order has several trucks
	HasDueDates   bool
	HasFractions  bool // not all of its times are whole numbers

	Timeline Timeline // empty unless the run was followed step by step

	Revision *Revision // nil unless it takes the place of an earlier plan
	Kept     []KeptColumn

	lastLine int // of the truck that was read last
}

// A Colour is one of the colours of a run's trucks.
type Colour struct {
	Name   string
	Trucks int
}

// A Booth is what one booth did in a run.
type Booth struct {
	Number, Subset int
	Name           string
	Trucks         []Truck             // in order of time
	Stoppages      []datasets.Stoppage // by their start; a breakdown may overlap planned downtime

	// Down is the union of the stoppages. Work pauses for them, so a truck may be painted in several parts.
	Down calendar.Downtime[calendar.Interval]
}

// A Truck is a row of the schedule table. A run may have a million, so it is kept small.
type Truck struct {
	Colour                 int
	Release, Assigned      float64 // rounded up
	SetupStart, Start, End float64 // the last two are those of the painting
	Order                  *Order  // nil if there is nothing to tell, or no room to show it
}

// An Order is what the user knows a truck by.
type Order struct {
	Name              string
	Task              int
	Line              int // of the user's list, or 0
	Due, Late, Weight float64
	HasDue            bool
}

// IsLate reports whether the truck ends after its due date.
func (t Truck) IsLate() bool { return t.Order != nil && t.Order.Late > 0 }

// AllBooths returns the booths with and without trucks, by number.
func (r *Run) AllBooths() []*Booth {
	all := slices.Concat(r.Booths, r.Unused)
	slices.SortFunc(all, func(a, b *Booth) int { return cmp.Compare(a.Number, b.Number) })
	return all
}

// Setups counts, in all booths, the changes of colour and the cleanings, which are those setups
// between two trucks of one colour that take any time.
func (r *Run) Setups() (changes, cleanings int) {
	for _, booth := range r.Booths {
		for i, truck := range booth.Trucks[1:] {
			if truck.Colour != booth.Trucks[i].Colour {
				changes++
			} else if truck.SetupStart < truck.Start {
				cleanings++
			}
		}
	}
	return changes, cleanings
}

// Lateness returns the number of late trucks and their weighted tardiness.
func (r *Run) Lateness() (late int, weightedTardiness float64) {
	for _, booth := range r.Booths {
		for _, truck := range booth.Trucks {
			if truck.IsLate() {
				late++
				weightedTardiness += truck.Order.Weight * truck.Order.Late
			}
		}
	}
	return late, weightedTardiness
}

// Storage returns the corners of the curve of trucks that wait after each step's offers.
func (r *Run) Storage() (times, trucks []float64) {
	var arrivals, departures []float64
	for _, booth := range r.Booths {
		for _, t := range booth.Trucks {
			if t.Assigned > t.Release {
				arrivals, departures = append(arrivals, t.Release), append(departures, t.Assigned)
			}
		}
	}
	slices.Sort(arrivals)
	slices.Sort(departures)
	times, trucks = []float64{0}, []float64{0}
	for arrived, left := 0, 0; left < len(departures); {
		now, before := departures[left], arrived-left
		if arrived < len(arrivals) {
			now = min(now, arrivals[arrived])
		}
		for arrived < len(arrivals) && arrivals[arrived] == now {
			arrived++
		}
		for left < len(departures) && departures[left] == now {
			left++
		}
		times = append(times, now, now)
		trucks = append(trucks, float64(before), float64(arrived-left))
	}
	return append(times, max(r.Makespan, times[len(times)-1])), append(trucks, 0)
}

// addStoppage takes a booth's stoppages in the order of their start.
func (b *Booth) addStoppage(s datasets.Stoppage) {
	b.Stoppages = append(b.Stoppages, s)
	last := max(len(b.Down)-1, 0) // no earlier interval can touch this one
	b.Down = append(b.Down[:last], b.Down[last:].With([]calendar.Interval{{Start: s.Start, End: s.End}})...)
}

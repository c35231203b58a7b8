// Package rows turns instances and their schedules into rows of the tables. The simulator counts from 0
// and in steps, and the tables from 1 and in the shop's unit of time.
package rows

import (
	"cmp"
	"math"
	"slices"
	"time"

	"dtalab/datasets"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/compute"
)

// An Instance is one drawn instance of a class, with what its rows need.
type Instance struct {
	compute.Instances
	Number int // from 1
	In     *generator.Instance
	Timing *sim.Timing
}

// Of returns the rows of in, which is the instance of a class with some number.
func Of(class compute.Instances, number int, in *generator.Instance) (Instance, error) {
	timing, err := sim.NewTiming(&in.Instance)
	return Instance{class, number, in, timing}, err
}

// RoundUp gives a time for a column of whole numbers. It ignores an excess that is
// only the rounding error of a sum.
func RoundUp(t float64) int { return int(math.Ceil(t * (1 - 1e-12))) }

// Row returns the row of the instances table.
func (r Instance) Row() datasets.Instance {
	row := datasets.Instance{
		Class: r.Class, Instance: r.Number, Seed: r.InstanceSeed(r.Number), Mix: r.In.Mix,
		Booths: len(r.In.Booths), Colours: r.In.Colours, Tasks: len(r.In.Tasks),
	}
	if bound, ok := sim.Bound(&r.In.Instance, sim.Makespan); ok {
		row.LowerBound, row.ExactLowerBound = RoundUp(bound), &bound
	}
	if row.Tasks > 0 {
		row.LastRelease = r.Timing.Release(row.Tasks - 1)
	}
	return row
}

// Details returns the instance's details, which are empty in the paper's shop.
func (r Instance) Details() *sim.Details { return cmp.Or(r.In.Details, &sim.Details{}) }

// timeOf returns the time of a step.
func (r Instance) timeOf(step int) float64 { return float64(step) * cmp.Or(r.Details().Step, 1) }

// boothName returns the user's name for booth k, or "".
func (r Instance) boothName(k int) string { return r.Shop.Booths[r.In.Subsets[k]-1].Name }

// BoothLabel returns that name, or else the booth's number.
func (r Instance) BoothLabel(k int) string { return r.Shop.BoothName(r.In.Numbers[k]) }

// AddBooths writes a row for each booth and each colour that it can paint.
func (r Instance) AddBooths(w *datasets.Writer[datasets.Booth]) {
	for k, booth := range r.In.Booths {
		for c, steps := range booth.ProcessTime {
			if !r.Timing.CanPaint(k, c) {
				continue
			}
			row := datasets.Booth{
				Class: r.Class, Instance: int32(r.Number), Booth: int32(r.In.Numbers[k]),
				Subset: int32(r.In.Subsets[k]), Colour: int32(c + 1), ProcessTime: int32(steps),
				BoothName: NullIfZero(r.boothName(k)),
			}
			if d := r.In.Details; d != nil {
				exact := r.timeOf(steps)
				if d.Booths != nil && d.Booths[k].Times != nil {
					exact = d.Booths[k].Times[c]
				}
				if d.Booths != nil {
					exact /= cmp.Or(d.Booths[k].Speed, 1)
				}
				row.ProcessTime, row.ExactProcessTime = int32(RoundUp(exact)), &exact
			}
			w.Add(row)
		}
	}
}

// AddTasks writes a row for each truck.
func (r Instance) AddTasks(w *datasets.Writer[datasets.Task]) {
	for j, task := range r.In.Tasks {
		w.Add(datasets.Task{
			Class: r.Class, Instance: int32(r.Number), Task: int32(j + 1),
			Release: int32(RoundUp(r.Timing.Release(j))), Colour: int32(task.Colour + 1),
		})
	}
}

// AddOrders writes a user's list once, and drawn trucks if they have details.
func (r Instance) AddOrders(w *datasets.Writer[datasets.Order]) {
	var instance *int32
	switch d := r.Details(); {
	case r.Shop.List != nil && r.Number == 1:
	case r.Shop.List == nil && (d.Sizes != nil || d.Dues != nil || d.Weights != nil):
		instance = new(int32(r.Number))
	default:
		return
	}
	for j := range r.In.Tasks {
		row := datasets.Order{
			Class: r.Class, Instance: instance, Task: int32(j + 1), Due: r.due(j),
			Release: r.Timing.Release(j), Size: r.Timing.Size(j), Weight: r.Timing.Weight(j),
		}
		row.Order, row.Line = r.identity(j)
		w.Add(row)
	}
}

// identity returns the name and the line that task j has in the user's list.
func (r Instance) identity(j int) (name *string, line *int) {
	if l := r.Shop.List; l != nil && l.Orders != nil {
		name = NullIfZero(l.Orders[j])
	}
	if l := r.Shop.List; l != nil && l.Lines != nil {
		line = &l.Lines[j]
	}
	return name, line
}

func (r Instance) due(j int) *float64 {
	if due := r.Timing.Due(j); due != sim.NoDue {
		return &due
	}
	return nil
}

// AddSchedule writes the trucks that a schedule has at a booth. A schedule that no
// run made has no entries, and its trucks count as assigned when they start.
//
// In the table a truck starts with its setup. A [sim.Operation] calls that SetupStart, and its Start
// is the table's exact_paint_start.
func (r Instance) AddSchedule(
	w *datasets.Writer[datasets.Painting], cell datasets.Cell, schedule sim.Schedule, entries []sim.Entry,
) {
	for j, op := range schedule {
		if op.Booth == sim.NoBooth {
			continue
		}
		colour, release := r.In.Tasks[j].Colour, r.Timing.Release(j)
		row := datasets.Painting{
			Cell: cell, Instance: r.Number, Task: j + 1, Colour: colour + 1, ColourName: r.Shop.ColourName(colour),
			Booth: r.In.Numbers[op.Booth], Subset: r.In.Subsets[op.Booth], BoothName: r.BoothLabel(op.Booth),
			Release: RoundUp(release), Assigned: RoundUp(op.SetupStart), Start: RoundUp(op.SetupStart),
			Setup: RoundUp(op.Start) - RoundUp(op.SetupStart), End: RoundUp(op.End),
			ExactRelease: release, ExactStart: op.SetupStart, ExactPaintStart: op.Start, ExactEnd: op.End,
			ReleaseClock: r.clockTime(release), StartClock: r.clockTime(op.SetupStart), EndClock: r.clockTime(op.End),
		}
		if entries != nil {
			row.Assigned = RoundUp(r.timeOf(entries[j].Assigned))
		}
		if row.Due = r.due(j); row.Due != nil {
			row.Weight, row.Late = new(r.Timing.Weight(j)), new(r.Timing.Tardiness(j, op.End))
		}
		row.Order, row.Line = r.identity(j)
		w.Add(row)
	}
}

// AddDowntime writes the downtime that begins before a time, booth by booth.
func (r Instance) AddDowntime(w *datasets.Writer[datasets.Stoppage], cell datasets.Cell, until float64) {
	d := r.Details()
	if d.Repeats != nil && until >= d.ListedUntil {
		longer, _ := r.In.Through(until) // as the simulator or the checker has done without an error
		d = longer.Details
	}
	for k, number := range r.In.Numbers {
		var rows []datasets.Stoppage
		add := func(intervals []sim.Interval, planned bool) {
			for _, down := range intervals {
				if down.Start < until {
					rows = append(rows, datasets.Stoppage{
						Cell: cell, Instance: r.Number, Booth: number, BoothName: r.BoothLabel(k),
						Start: down.Start, End: down.End, Planned: planned,
					})
				}
			}
		}
		add(d.Downtime, true)
		if d.Booths != nil {
			add(d.Booths[k].Downtime, true)
			add(d.Booths[k].Breakdowns, false)
		}
		slices.SortStableFunc(rows, func(a, b datasets.Stoppage) int { return cmp.Compare(a.Start, b.Start) })
		for _, row := range rows {
			w.Add(row)
		}
	}
}

// clockTime spells a time as the user's list would, if that has clock times.
func (r Instance) clockTime(t float64) *string {
	if r.Shop.List == nil || r.Shop.List.Clock == nil {
		return nil
	}
	return new(r.Shop.List.Clock.Format(t))
}

// Clocks returns a class's row of the clocks table, if it has one.
func Clocks(class string, shop *generator.Class) []datasets.Clock {
	if shop.List == nil || shop.List.Clock == nil {
		return nil
	}
	c := shop.List.Clock
	return []datasets.Clock{{
		Class: class, Origin: c.Origin.Format(time.RFC3339), Seconds: c.Unit.Seconds(),
		Dated: !c.TimeOfDay, Zone: c.Zone,
	}}
}

// NullIfZero returns a value for a column that may be null.
func NullIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// Notes are the rows of the notes table.
type Notes []datasets.Note

// Add numbers some texts, and appends them.
func (l *Notes) Add(topic string, texts ...string) {
	for _, text := range texts {
		*l = append(*l, datasets.Note{Note: len(*l) + 1, Topic: topic, Text: text})
	}
}

// Reach lists the instance's repeating downtime far enough for work that begins as late as time t.
func (r *Instance) Reach(t float64) error {
	longer, err := r.In.Through(t)
	if err == nil {
		r.In.Details = longer.Details
		r.Timing, err = sim.NewTiming(longer)
	}
	return err
}

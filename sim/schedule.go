package sim

import (
	"cmp"
	"slices"
)

// NoBooth is the booth of a truck that was never assigned.
const NoBooth = -1

// An Entry tells where and at which steps one truck was painted. For an instance
// with [Details], it is an [Operation] whose times are rounded up to steps.
type Entry struct {
	Booth    int // or NoBooth, if the run failed before the truck was assigned
	Assigned int // the step at which it left the storage for the booth's queue
	Start    int // the step at which the booth took it in hand
	Setup    int // steps of setup from Start on; the painting follows
	End      int // the step at which it was done
}

// An Operation tells where and exactly when one truck is painted.
type Operation struct {
	Booth      int     // or NoBooth
	SetupStart float64 // when the booth takes the truck in hand
	Start      float64 // when the painting begins
	End        float64

	Kind  SetupKind
	Setup float64 // the time that the setup takes, without pauses
}

// A SetupKind tells what a booth does before it paints a truck.
type SetupKind int

// The kinds of setup. Any of them may take no time.
const (
	NoSetup      SetupKind = iota // the truck continues a run of its colour
	FirstSetup                    // the booth had no colour yet
	ColourChange                  // the booth had another colour
	Cleaning                      // the run had reached the booth's MaxRun
)

// place sets the times of an operation that may begin at time ready.
func (op *Operation) place(down downtime, ready, paintTime float64) {
	op.SetupStart, ready = down.Work(ready, op.Setup)
	op.Start, op.End = down.Work(ready, paintTime)
}

// A Schedule has one operation for each task, in the order of the tasks.
type Schedule []Operation

// Sequences returns the tasks of each of a number of booths, in order of start.
// It leaves out the tasks that are at none of them.
func (s Schedule) Sequences(booths int) [][]int {
	sequences := make([][]int, booths)
	for j, op := range s {
		if op.Booth >= 0 && op.Booth < booths {
			sequences[op.Booth] = append(sequences[op.Booth], j)
		}
	}
	for _, sequence := range sequences {
		slices.SortStableFunc(sequence, func(a, b int) int { return cmp.Compare(s[a].Start, s[b].Start) })
	}
	return sequences
}

// scheduleOf converts the entries of a run in the paper's shop, which are exact.
func scheduleOf(in *Instance, entries []Entry) Schedule {
	schedule := make(Schedule, len(entries))
	for j, e := range entries {
		schedule[j] = Operation{
			Booth: e.Booth, Setup: float64(e.Setup),
			SetupStart: float64(e.Start), Start: float64(e.Start + e.Setup), End: float64(e.End),
		}
	}
	for _, sequence := range schedule.Sequences(len(in.Booths)) {
		for n, j := range sequence {
			if n == 0 {
				schedule[j].Kind = FirstSetup
			} else if in.Tasks[j].Colour != in.Tasks[sequence[n-1]].Colour {
				schedule[j].Kind = ColourChange
			}
		}
	}
	return schedule
}

// Schedule returns the earliest schedule in which each booth k paints the tasks
// sequences[k] in that order. Queues play no part in it. A task that is in no
// sequence gets [NoBooth].
func (t *Timing) Schedule(sequences [][]int) Schedule {
	schedule := slices.Repeat(Schedule{{Booth: NoBooth}}, len(t.in.Tasks))
	for k, sequence := range sequences {
		state := t.InitialState(k)
		for _, j := range sequence {
			schedule[j], state = t.Next(k, state, j)
		}
	}
	return schedule
}

// Measure returns the measures of a schedule, leaving out tasks with [NoBooth].
func (t *Timing) Measure(schedule Schedule) Measures {
	until := NoDue
	if t.details.MeasureUntil > 0 {
		until = t.details.MeasureUntil
	}
	var m Measures
	finished := 0
	for j := range schedule {
		op := &schedule[j]
		if op.Booth == NoBooth {
			continue
		}
		m.Makespan = max(m.Makespan, op.End)
		if op.Kind != NoSetup && until-op.SetupStart > slack(op.SetupStart) {
			m.SetupTime += op.Setup
			if op.Kind != FirstSetup {
				m.Setups++
			}
		}
		if op.End-until > slack(op.End) {
			continue
		}
		finished++
		m.FlowTime += op.End - t.Release(j)
		if late := t.Tardiness(j, op.End); late > 0 {
			m.LateOrders++
			m.WeightedTardiness += float64(t.Weight(j) * late)
		}
	}
	m.FlowTime /= float64(max(finished, 1))
	return m
}

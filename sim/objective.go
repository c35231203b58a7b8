package sim

import (
	"cmp"
	"fmt"
	"math"
)

// Measures are the exact measures of a schedule, in the time unit of the
// instance's [Details], and in steps if it has none. Less is better in each.
type Measures struct {
	Makespan          float64 // when the last truck is painted
	WeightedTardiness float64 // Σ weight × max(0, end − due)
	LateOrders        int     // trucks that end after their due date
	FlowTime          float64 // mean time from a truck's release until it is painted
	Setups            int     // colour changes and cleanings; a [FirstSetup] is neither
	SetupTime         float64 // spent on setups of every kind, without pauses
}

// An Objective names the measure by which schedules are compared.
type Objective string

// The objectives, spelt as in a study or after --objective.
const (
	Makespan          Objective = "makespan"
	WeightedTardiness Objective = "weighted_tardiness"
	LateOrders        Objective = "late_orders"
	FlowTime          Objective = "flow_time"
	Setups            Objective = "setups"
	SetupTime         Objective = "setup_time"
)

// An objectiveRow is all that this package knows of one objective.
type objectiveRow struct {
	name          Objective
	needsDueDates bool
	whole         bool // it is a count, which rounding cannot touch
	value         func(Measures) float64
	// bound improves on the bound that lets each truck have the shop to itself. It may be nil.
	bound func(*relaxation) float64
}

// objectives is the table of objectives. A new one also needs a row among the measures of
// package datasets and a cost in package search, and tests fail until it has both.
var objectives = []objectiveRow{
	{name: Makespan, value: func(m Measures) float64 { return m.Makespan }, bound: (*relaxation).byWorkload},
	{
		name: WeightedTardiness, needsDueDates: true,
		value: func(m Measures) float64 { return m.WeightedTardiness },
	},
	{
		name: LateOrders, needsDueDates: true, whole: true,
		value: func(m Measures) float64 { return float64(m.LateOrders) },
	},
	{name: FlowTime, value: func(m Measures) float64 { return m.FlowTime }},
	{
		name: Setups, whole: true, bound: (*relaxation).fewestSetups,
		value: func(m Measures) float64 { return float64(m.Setups) },
	},
	{
		name: SetupTime, bound: (*relaxation).leastSetupTime,
		value: func(m Measures) float64 { return m.SetupTime },
	},
}

// row returns the objective's row, or nil if it has none. The empty objective is the makespan.
func (o Objective) row() *objectiveRow {
	for i := range objectives {
		if objectives[i].name == cmp.Or(o, Makespan) {
			return &objectives[i]
		}
	}
	return nil
}

// Objectives returns every objective.
func Objectives() (all []Objective) {
	for _, row := range objectives {
		all = append(all, row.name)
	}
	return all
}

// DefaultObjective returns the weighted tardiness for a shop with due dates,
// and otherwise the makespan.
func DefaultObjective(f Features) Objective {
	if f.Has(DueDates) {
		return WeightedTardiness
	}
	return Makespan
}

// NeedsDueDates reports whether the objective is 0 in every shop without due dates.
func (o Objective) NeedsDueDates() bool { return o.row() != nil && o.row().needsDueDates }

// Value returns the objective's measure. The empty objective is the makespan.
// It panics for any other that is not among [Objectives].
func (o Objective) Value(m Measures) float64 {
	row := o.row()
	if row == nil {
		panic(fmt.Sprintf("sim: unknown objective %q", string(o)))
	}
	return row.value(m)
}

// Compare returns -1 if a is better than b, +1 if it is worse, and 0 if they are
// equally good. A tie in the objective goes to the fewer setups, and then to the
// shorter flow time. Values that differ only by rounding are tied.
func (o Objective) Compare(a, b Measures) int {
	return cmp.Or(
		compareRounded(o.Value(a), o.Value(b)),
		cmp.Compare(a.Setups, b.Setups),
		compareRounded(a.FlowTime, b.FlowTime),
	)
}

// compareRounded ties two sums of the same terms that were added in different orders.
func compareRounded(a, b float64) int {
	if math.Abs(a-b) <= 1e-12*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return cmp.Compare(a, b)
}

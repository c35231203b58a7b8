package datasets

import (
	"cmp"
	"slices"
)

// The measures of a run, by their names in the summary table.
const (
	Makespan          = "makespan"
	SetupsPerBooth    = "setups_per_booth"
	StoragePeak       = "storage_peak"
	StorageMean       = "storage_mean"
	FlowTimeMean      = "flow_time_mean"
	Setups            = "setups"
	SetupTime         = "setup_time"
	WeightedTardiness = "weighted_tardiness"
	LateOrders        = "late_orders"
)

// A Measure is a number that describes a run. Less is better.
type Measure struct {
	Name      string // in the summary table
	Label     string // in a sentence, such as "mean flow time"
	IsTime    bool   // whether it is in the shop's unit of time
	Objective string // what a study calls it as its objective, or "" if it cannot be one

	Meaning string // of an objective, as a sentence for a page on which a change of colour was named

	// Of returns a run's exact value, and false if the measure does not apply to the run.
	Of func(*Run) (float64, bool)
}

var measures = []Measure{
	{Makespan, "makespan", true, "makespan", "The makespan is the time until the last truck is painted.",
		func(r *Run) (float64, bool) { return cmp.Or(r.ExactMakespan, float64(r.Makespan)), true }},
	{SetupsPerBooth, "setups per booth", false, "", "",
		func(r *Run) (float64, bool) { return r.SetupsPerBooth, true }},
	{StoragePeak, "peak storage", false, "", "",
		func(r *Run) (float64, bool) { return float64(r.StoragePeak), true }},
	{StorageMean, "mean storage", false, "", "", func(r *Run) (float64, bool) { return r.StorageMean, true }},
	{FlowTimeMean, "mean flow time", true, "flow_time",
		"A truck’s flow time runs from its release until it is painted.",
		func(r *Run) (float64, bool) { return r.FlowTimeMean, true }},
	{Setups, "number of setups", false, "setups", "A setup is such a change.",
		func(r *Run) (float64, bool) { return unlessNull(r.Setups) }},
	{SetupTime, "setup time", true, "setup_time", "The setup time is the sum of those times.",
		func(r *Run) (float64, bool) { return unlessNull(r.SetupTime) }},
	{WeightedTardiness, "weighted tardiness", false, "weighted_tardiness",
		"The weighted tardiness adds up how late each order is, times its weight.",
		func(r *Run) (float64, bool) { return unlessNull(r.WeightedTardiness) }},
	{LateOrders, "number of late orders", false, "late_orders",
		"An order is late if it ends after its due date. Each truck of a quantity counts as one.",
		func(r *Run) (float64, bool) { return unlessNull(r.LateOrders) }},
}

func unlessNull[T int | float64](value *T) (float64, bool) {
	if value == nil {
		return 0, false
	}
	return float64(*value), true
}

// Measures returns all the measures, the paper's first.
func Measures() []Measure { return slices.Clone(measures) }

// MeasureNamed returns the measure with a name, or that an objective of that name minimises.
func MeasureNamed(name string) (Measure, bool) {
	for _, m := range measures {
		if name != "" && (m.Name == name || m.Objective == name) {
			return m, true
		}
	}
	return Measure{}, false
}

package sim

import (
	"slices"
	"strings"
)

// Features is a set of ways in which a shop differs from the paper's.
//
// A policy that was written for the paper's shop makes only legal moves under
// all of them but [BarredColours], for which it must ask [Shop.CanPaint], and
// [BarredOrders], for which it must ask [Shop.MayPaint].
type Features uint

// The features, each named for the part of [Details] that brings it.
const (
	Sizes Features = 1 << iota
	DueDates
	SetupMatrices
	BarredColours
	StartColours
	MaxRuns
	Downtime
	Breakdowns
	BarredOrders // some task has a factor of 0

	// AllFeatures holds every feature but BarredOrders, which a policy's tests must ask for
	// by name.
	AllFeatures = Breakdowns<<1 - 1
)

var featureNames = []string{
	"sizes", "due dates", "setup matrices", "barred colours",
	"starting colours", "longest runs", "planned downtime", "breakdowns", "barred orders",
}

// Has reports whether f holds all of some features.
func (f Features) Has(some Features) bool { return f&some == some }

// String lists the features in words, such as "sizes, due dates".
func (f Features) String() string {
	var names []string
	for i, name := range featureNames {
		if f.Has(1 << i) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, ", ")
}

// Features returns the features that the instance uses.
func (in *Instance) Features() Features {
	d := in.details()
	var f Features
	add := func(feature Features, used bool) {
		if used {
			f |= feature
		}
	}
	add(Sizes, d.Sizes != nil)
	add(DueDates, d.Dues != nil)
	add(SetupMatrices, d.Setups != nil)
	add(StartColours, slices.ContainsFunc(d.StartColours, func(c int) bool { return c != NoColour }))
	add(Downtime, len(d.Downtime) > 0 || d.Repeats != nil)
	add(BarredOrders, slices.ContainsFunc(d.Factors, func(f []float64) bool { return slices.Contains(f, 0) }))
	for k := range d.Booths {
		booth := &d.Booths[k]
		add(SetupMatrices, booth.Setups != nil)
		add(BarredColours, slices.Contains(booth.Barred, true))
		add(MaxRuns, booth.MaxRun > 0)
		add(Downtime, len(booth.Downtime) > 0)
		add(Breakdowns, len(booth.Breakdowns) > 0)
	}
	return f
}

// Package algorithms holds the online algorithms, and the registry through
// which a program adds its own.
//
// Equation numbers are those of the paper. Products are wrapped in float64(...)
// before they are added to anything: that forbids the fused multiply-add, which
// rounds differently and would make results depend on the processor.
package algorithms

import (
	"io/fs"

	"dtalab/sim"
)

// An Algorithm is a named family of policies, one for each choice of parameters.
type Algorithm struct {
	Name        string
	Description string // one line
	Parameters  []Parameter

	// New returns a policy. It gets a value, within range, for every parameter,
	// and may be called from several goroutines at once.
	New func(Values) sim.Policy

	// Source may hold the Go files of the package that defines New, from
	// "//go:embed *.go". Cached results then last until that code changes.
	// Without it, they last until the executable changes in any way.
	Source fs.FS
}

// A Parameter is a number that configures an algorithm.
type Parameter struct {
	Name     string
	Min, Max float64
	Default  float64 // for a class for which pipeline.yaml gives no value

	// Option marks a parameter that is set under "options" and never tuned.
	Option bool
	// Switch marks an option that is either false (0) or true (1).
	Switch bool
}

// Values gives each parameter's value by its name.
type Values map[string]float64

// Defaults returns the default value of every parameter.
func (a Algorithm) Defaults() Values {
	v := Values{}
	for _, p := range a.Parameters {
		v[p.Name] = p.Default
	}
	return v
}

// ownSetupOption says whether a booth adds to its wait the setup that the
// offered truck would need. The paper leaves this open for three algorithms.
func ownSetupOption(byDefault float64) Parameter {
	return Parameter{Name: "own_setup", Max: 1, Default: byDefault, Option: true, Switch: true}
}

// bounds are the limits and the start of all response thresholds (§6.1.3).
type bounds struct{ min, max, initial float64 }

func boundOptions() []Parameter {
	return []Parameter{
		{Name: "theta_min", Min: 0.01, Max: 10, Default: 1, Option: true},
		{Name: "theta_max", Min: 10, Max: 10_000, Default: 500, Option: true},
		{Name: "theta_init", Min: 0.01, Max: 10_000, Default: 1, Option: true},
	}
}

func boundsOf(v Values) bounds {
	b := bounds{min: v["theta_min"], max: v["theta_max"]}
	b.initial = b.clamp(v["theta_init"])
	return b
}

func (b *bounds) clamp(theta float64) float64 {
	if theta >= b.max { // faster than min and max, which look out for NaN
		return b.max
	} else if theta <= b.min {
		return b.min
	}
	return theta
}

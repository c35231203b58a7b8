// Package family holds the types in which a family of built-in algorithms
// declares its members.
//
// Each family is a package of its own, and cached results are keyed on that
// package and its imports, so that an edit to one family leaves the results of
// the others valid. Package algorithms imports every family, which is why they
// cannot use its types. It converts these, whose fields mean the same as there.
package family

import "dtalab/sim"

// An Algorithm declares one built-in algorithm. Its policies handle barred colours.
type Algorithm struct {
	Name        string
	Description string
	Parameters  []Parameter
	New         func(Values) sim.Policy

	HandlesBarredOrders bool
	NeedsDueDates       bool
	Costly              bool
}

// A Parameter declares one number that configures an algorithm.
type Parameter struct {
	Name     string
	Min, Max float64
	Default  float64

	Option  bool
	Switch  bool
	Whole   bool
	Log     bool
	Choices string
	Inert   bool
}

// Values gives each parameter's value by its name.
type Values = map[string]float64

// Defaults returns the default value of every parameter.
func (a Algorithm) Defaults() Values {
	v := Values{}
	for _, p := range a.Parameters {
		v[p.Name] = p.Default
	}
	return v
}

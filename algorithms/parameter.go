package algorithms

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"dtalab/internal/fault"
)

// A Parameter is a number that configures an algorithm.
type Parameter struct {
	Name     string
	Min, Max float64
	Default  float64 // for a class for which pipeline.yaml gives no value

	// Option marks a parameter that is set under "options" and never tuned.
	Option bool
	// Switch marks an option that is either false (0) or true (1).
	Switch bool

	// Whole marks a parameter that takes whole numbers only.
	Whole bool
	// Log marks a parameter whose order of magnitude is what matters, so that a
	// tuner searches it on a logarithmic scale. Min must be above 0.
	Log bool
	// Choices makes the parameter a choice among names, such as "oldest|newest".
	// A study gives the name, and the policy gets its position, counted from 0,
	// which is also how Default is given. [Register] sets Max and Whole to match.
	Choices string

	// Inert marks a parameter that cannot change a result, so that nobody is told to widen its range.
	Inert bool
}

// ChoiceNames returns the names in Choices, or nil if the parameter is no choice.
func (p Parameter) ChoiceNames() []string {
	if p.Choices == "" {
		return nil
	}
	names := strings.Split(p.Choices, "|")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}

// completed returns the parameter with the range that its choices imply.
func (p Parameter) completed() Parameter {
	if names := p.ChoiceNames(); names != nil && p.Min == 0 && p.Max == 0 {
		p.Max = float64(len(names) - 1)
	}
	p.Whole = p.Whole || p.Choices != ""
	return p
}

// validate reports the first mistake in the declaration of a completed parameter.
func (p Parameter) validate() error {
	names := p.ChoiceNames()
	distinct := slices.Compact(slices.Sorted(slices.Values(names)))
	switch {
	case names != nil && (len(names) < 2 || len(distinct) < len(names) || distinct[0] == ""):
		return fmt.Errorf(`choice %q needs two or more different names, as in "a|b"`, p.Name)
	case names != nil && (p.Min != 0 || p.Max != float64(len(names)-1) || p.Switch || p.Log):
		return fmt.Errorf("choice %q takes no Min, Max, Switch or Log", p.Name)
	case !(p.Min <= p.Default && p.Default <= p.Max) || math.IsInf(p.Max-p.Min, 0):
		return fmt.Errorf("parameter %q needs finite Min <= Default <= Max", p.Name)
	case p.Switch && (!p.Option || p.Min != 0 || p.Max != 1):
		return fmt.Errorf("switch %q needs Option: true, Min: 0 and Max: 1", p.Name)
	case p.Whole && !(isWhole(p.Min) && isWhole(p.Max) && isWhole(p.Default)):
		return fmt.Errorf("parameter %q needs whole numbers for Min, Max and Default", p.Name)
	case p.Log && p.Min <= 0:
		return fmt.Errorf("parameter %q is on a log scale, and needs a Min above 0", p.Name)
	}
	return nil
}

func isWhole(x float64) bool { return x == math.Trunc(x) }

// Values gives each parameter's value by its name. Read it with [Values.Get]:
// indexing the map with a misspelt name gives 0, and no warning.
type Values map[string]float64

// Get returns the value of a parameter. It panics, naming the valid parameters,
// if there is none of that name; a study reports the panic as an error.
func (v Values) Get(name string) float64 {
	value, ok := v[name]
	if !ok {
		remedy := fault.Suggest(name, slices.Sorted(maps.Keys(v)))
		panic(fmt.Sprintf("the algorithm reads the parameter %q, which it does not declare; %s",
			name, remedy))
	}
	return value
}

// Int is [Values.Get] for a whole number, or for the position of a choice.
func (v Values) Int(name string) int { return int(math.Round(v.Get(name))) }

// Bool is [Values.Get] for a switch.
func (v Values) Bool(name string) bool { return v.Get(name) != 0 }

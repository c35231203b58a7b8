package algorithms

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
)

var registry = struct {
	sync.Mutex
	all []Algorithm
}{all: slices.Concat(
	[]Algorithm{mbaAlgorithm(), locustAlgorithm()},
	abaAlgorithms(),
	waspAlgorithms(),
	[]Algorithm{greedyAlgorithm(), batchAlgorithm()},
)}

// Register adds an algorithm, which pipeline.yaml and every command can then
// name. Call it before the command line runs. It panics if the algorithm is
// malformed or its name is taken, as these are mistakes in the program.
func Register(a Algorithm) {
	registry.Lock()
	defer registry.Unlock()
	if problem := problemWith(a); problem != "" {
		panic(fmt.Sprintf("algorithms.Register(%q): %s", a.Name, problem))
	}
	registry.all = append(registry.all, a)
}

func problemWith(a Algorithm) string {
	switch {
	case a.Name == "" || strings.ContainsFunc(a.Name, unicode.IsControl):
		return "Name must be one line of text"
	case a.New == nil:
		return "New is nil"
	case slices.ContainsFunc(registry.all, func(b Algorithm) bool { return b.Name == a.Name }):
		return "the name is taken; choose another"
	}
	seen := map[string]bool{}
	for _, p := range a.Parameters {
		switch {
		case p.Name == "" || seen[p.Name]:
			return fmt.Sprintf("parameter %q needs a name of its own", p.Name)
		case !(p.Min <= p.Default && p.Default <= p.Max) || math.IsInf(p.Max-p.Min, 0):
			return fmt.Sprintf("parameter %q needs finite Min <= Default <= Max", p.Name)
		case p.Switch && (!p.Option || p.Min != 0 || p.Max != 1):
			return fmt.Sprintf("switch %q needs Option: true, Min: 0 and Max: 1", p.Name)
		}
		seen[p.Name] = true
	}
	return ""
}

// All returns the built-in algorithms, followed by the registered ones.
func All() []Algorithm {
	registry.Lock()
	defer registry.Unlock()
	return slices.Clone(registry.all)
}

// Lookup returns the algorithm of a name.
func Lookup(name string) (Algorithm, bool) {
	for _, a := range All() {
		if a.Name == name {
			return a, true
		}
	}
	return Algorithm{}, false
}

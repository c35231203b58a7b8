package algorithms

import (
	"io/fs"

	"dtalab/internal/fault"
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

	// Files names the files and folders that the policy reads or runs, and Env
	// the environment variables that it reads. Cached results are dropped when
	// one of them changes. A relative path starts at the working directory.
	Files []string
	Env   []string

	// HandlesBarredColours says that the policy never gives a truck to a booth
	// that cannot paint it. Without it, a shop that has such booths is refused.
	HandlesBarredColours bool

	// HandlesBarredOrders says that it also asks [sim.Shop.MayPaint] of each truck. Without
	// it, a shop in which some order is limited to some booths is refused.
	HandlesBarredOrders bool

	// NeedsDueDates says that the policy has little to go by without due dates.
	// It runs on any shop, but a comparison leaves it out there unless it is named.
	NeedsDueDates bool

	// Costly says that a run takes far longer than one of a dispatching rule, so
	// that a comparison leaves the algorithm out of large shops unless it is named.
	Costly bool

	importPath string // of a built-in algorithm's package
}

// Defaults returns the default value of every parameter.
func (a Algorithm) Defaults() Values {
	v := Values{}
	for _, p := range a.Parameters {
		v[p.Name] = p.Default
	}
	return v
}

// Package returns the import path of the package that holds the code of a built-in
// algorithm, on which its cached results depend. For any other it returns "".
func (a Algorithm) Package() string { return a.importPath }

// An Aimed policy adapts its decisions to the objective by which it will be judged.
type Aimed interface {
	sim.Policy

	// Aim is called once, before the first run, if the objective is known.
	Aim(sim.Objective)
}

// NewFor returns the policy of New, and tells it the objective if it is [Aimed].
func (a Algorithm) NewFor(v Values, objective sim.Objective) sim.Policy {
	policy := a.New(v)
	if aimed, ok := policy.(Aimed); ok && objective != "" {
		aimed.Aim(objective)
	}
	return policy
}

// CheckFeatures returns an error if the algorithm may make an illegal move in a shop
// with some features. That can happen only to one that was written for the paper's shop,
// and only where a booth cannot paint every colour or every order.
func (a Algorithm) CheckFeatures(f sim.Features) error {
	if f.Has(sim.BarredOrders) && !a.HandlesBarredOrders {
		return fault.Inputf("algorithm %q cannot run in this shop, where some orders may go only to some "+
			"booths; leave it out, or make its policy ask Shop.MayPaint before it assigns a truck, and "+
			"register it with HandlesBarredOrders: true", a.Name)
	}
	if a.HandlesBarredColours || !f.Has(sim.BarredColours) {
		return nil
	}
	return fault.Inputf("algorithm %q cannot run in this shop, where not every booth can paint "+
		"every colour; leave it out, or make its policy ask Shop.CanTake before it assigns "+
		"a truck, and register it with HandlesBarredColours: true", a.Name)
}

package algorithms

import (
	"dtalab/algorithms/internal/auction"
	"dtalab/algorithms/internal/batch"
	"dtalab/algorithms/internal/duedate"
	"dtalab/algorithms/internal/family"
	"dtalab/algorithms/internal/greedy"
	"dtalab/algorithms/internal/plan"
	"dtalab/algorithms/internal/wasp"
	"dtalab/sim"
)

// builtIn returns the algorithms that come with dtalab, in the order of listing.
func builtIn() []Algorithm {
	var all []Algorithm
	for _, f := range []struct {
		folder  string // under internal/
		members []family.Algorithm
	}{
		{"auction", auction.Algorithms()},
		{"wasp", wasp.Algorithms()},
		{"greedy", greedy.Algorithms()},
		{"batch", batch.Algorithms()},
		{"duedate", duedate.Algorithms()},
		{"plan", plan.Algorithms()},
	} {
		for _, member := range f.members {
			all = append(all, convert(member, "dtalab/algorithms/internal/"+f.folder))
		}
	}
	return all
}

func convert(member family.Algorithm, importPath string) Algorithm {
	a := Algorithm{
		Name:                 member.Name,
		Description:          member.Description,
		New:                  func(v Values) sim.Policy { return member.New(v) },
		HandlesBarredColours: true,
		HandlesBarredOrders:  member.HandlesBarredOrders,
		NeedsDueDates:        member.NeedsDueDates,
		Costly:               member.Costly,
		importPath:           importPath,
	}
	for _, p := range member.Parameters {
		a.Parameters = append(a.Parameters, Parameter(p).completed())
	}
	return a
}

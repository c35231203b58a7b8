package stages

import (
	"context"

	"dtalab/algorithms/search"
	"dtalab/sim"
	"dtalab/stages/internal/planning"
	"dtalab/stages/internal/shop"
)

// A Scheduling asks for the dispatch list of each case of some [Shops], as `dtalab schedule` does.
// Only the shops must be given. Its method Run makes or checks the schedules, and writes their files.
type Scheduling = planning.Scheduling

// A Scheduled is the answer for one case: its dispatch list, and how that compares with other schedules.
type Scheduled = planning.Scheduled

// A RuleSchedule is the sequence that a dispatching rule gives each booth, with every
// order as early as that sequence allows.
type RuleSchedule = planning.RuleSchedule

// BestRule runs every algorithm that suits a shop and is not costly, once and with its
// default parameters, and returns the best of their schedules. It uses the objective,
// the seed, the workers and the begun orders of o. An algorithm that fails is passed
// over. The result is nil if ctx ends before any has run.
func BestRule(ctx context.Context, in *sim.Instance, o search.Options) (*RuleSchedule, error) {
	return planning.BestRule(ctx, in, o)
}

// SearchFromRules is [search.Solve] with the schedule of [BestRule] as one more start.
// It returns that rule too.
func SearchFromRules(
	ctx context.Context, in *sim.Instance, o search.Options,
) (search.Result, *RuleSchedule, error) {
	return planning.SearchFromRules(ctx, in, o)
}

// DoubtsOf returns the doubts of the answers to one [Scheduling], each once.
func DoubtsOf(answers []Scheduled) []string {
	var doubts shop.Doubts
	for _, a := range answers {
		doubts.Add(a.Outcomes[0].Case, a.List.Doubts)
	}
	return doubts.Texts()
}

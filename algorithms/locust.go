package algorithms

import "dtalab/sim"

func locustAlgorithm() Algorithm {
	return Algorithm{
		Name:        "LOCUST",
		Description: "the booth that would finish the truck first wins (§6.1.2)",
		Parameters: []Parameter{
			ownSetupOption(1),
			// §6.1.2 counts the setups "between each queued task", and an empty queue has none.
			{Name: "empty_queue_skips_setup", Max: 1, Option: true, Switch: true},
		},
		New: func(v Values) sim.Policy {
			return &locust{auction{ownSetup: v["own_setup"] != 0}, v["empty_queue_skips_setup"] != 0}
		},
	}
}

// locust is the paper's non-adaptive baseline.
type locust struct {
	auction
	emptyQueueSkipsSetup bool
}

func (l *locust) Step(s *sim.Shop) { offerAll(s, l.winner) }

func (l *locust) winner(s *sim.Shop, colour int) int {
	best := noLead()
	for k := range s.Open().All() {
		wait := l.deltaT(s, k, colour)
		if l.emptyQueueSkipsSetup && s.QueueLen(k) == 0 {
			wait = s.Wait(k)
		}
		best = best.consider(l.leaders, k, uint64(wait+s.ProcessTime(k, colour)))
	}
	return l.anyLeader(best)
}

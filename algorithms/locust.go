package algorithms

import "dtalab/sim"

func locustAlgorithm() Algorithm {
	return Algorithm{
		Name:        "LOCUST",
		Description: "the booth that would finish the truck first wins (§6.1.2)",
		Parameters:  []Parameter{ownSetupOption(1)},
		New: func(v Values) sim.Policy {
			return &locust{auction{ownSetup: v["own_setup"] != 0}}
		},
	}
}

// locust is the paper's non-adaptive baseline.
type locust struct{ auction }

func (l *locust) Step(s *sim.Shop) { offerAll(s, l.winner) }

func (l *locust) winner(s *sim.Shop, colour int) int {
	best := noLead()
	for k := range s.Open().All() {
		force := l.deltaT(s, k, colour) + s.ProcessTime(k, colour)
		best = best.consider(l.leaders, k, uint64(force))
	}
	return l.anyLeader(best)
}

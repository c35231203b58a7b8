package algorithms

import "dtalab/sim"

// slowness returns the factor of θ² in Eq. 24, the Different Process Speed rule,
// by colour and then booth: t_proc − tmin_proc + 1. Without the rule it is 1.
func slowness(buffer []float64, s *sim.Shop, dps bool) []float64 {
	factors := filled(buffer, s.Colours()*s.Booths(), 1)
	if !dps {
		return factors
	}
	for c := range s.Colours() {
		fastest := s.ProcessTime(0, c)
		for k := range s.Booths() {
			fastest = min(fastest, s.ProcessTime(k, c))
		}
		for k := range s.Booths() {
			factors[c*s.Booths()+k] = float64(s.ProcessTime(k, c) - fastest + 1)
		}
	}
	return factors
}

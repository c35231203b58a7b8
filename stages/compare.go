package stages

import (
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/shop"
)

// Shops describes a user's shop by its files and by the values of flags such as
// --booths. Where a field has several values, each combination is a case of its own.
type Shops = shop.Shops

// A Comparison asks which algorithm is best for the cases of some [Shops].
type Comparison = config.Comparison

// Compare returns the study that answers a comparison. The seed, the algorithms'
// settings and the tuning budget are those of s.
func (s *Study) Compare(with Comparison) (*Study, error) {
	cfg, err := s.config.Compare(with)
	if err != nil {
		return nil, err
	}
	comparison, err := newStudy(cfg)
	comparison.command = "compare"
	return comparison, err
}

// Confidence returns the level of the study's intervals and tests.
func (s *Study) Confidence() float64 { return s.config.Analysis.Confidence }

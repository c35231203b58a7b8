package stages

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/pipeline"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/external"
)

// A Study is a pipeline.yaml, laid out as units of work.
type Study struct {
	// Runner does the work. Give it a cache before any method that runs or plans.
	Runner pipeline.Runner

	config  *config.Config
	stages  []pipeline.Stage
	command string // that the manifest names as the maker of the outputs
}

// upTo returns the stages up to and including one of [Names].
func (s *Study) upTo(last string) []pipeline.Stage {
	return s.stages[:slices.Index(Names(), last)+1]
}

// Run runs the stages up to and including last, which is one of [Names]. It
// computes only what the cache lacks. It then makes dir hold the outputs that are
// current: those of these stages, and those of later ones that the cache has.
func (s *Study) Run(ctx context.Context, last, dir string) (*Outputs, error) {
	if !slices.Contains(Names(), last) {
		return nil, fault.Inputf("unknown stage %q; %s", last, fault.Suggest(last, Names()))
	}
	if s.Runner.Cache == nil {
		return nil, errors.New("the study has no cache; set its Runner.Cache from pipeline.OpenCache")
	}
	defer external.CloseIdle()
	pub, err := s.publication(dir, s.command)
	if err != nil {
		return nil, err
	}
	if err := s.checkFolder(ctx, pub); err != nil {
		return nil, err
	}
	if err := s.spotCheck(ctx); err != nil {
		return nil, err
	}
	result, err := s.Runner.Run(ctx, s.upTo(last))
	if err == nil && s.Runner.Slurm != nil {
		err = s.checkCluster(ctx)
	}
	if err == nil && len(result.Stages) < len(s.stages) {
		result, err = s.Runner.Cached(s.stages)
	}
	if err != nil {
		return nil, err
	}
	return s.publish(ctx, pub, result)
}

// Tables runs only the named units and what they need, and publishes nothing.
// Their tables are read from the cache.
func (s *Study) Tables(ctx context.Context, wanted ...string) (datasets.Source, error) {
	needed, trimmed := map[*pipeline.Unit]bool{}, slices.Clone(s.stages)
	for i, stage := range slices.Backward(s.stages) {
		for _, u := range slices.Backward(stage.Units) {
			if needed[u] = needed[u] || slices.Contains(wanted, u.Name); needed[u] {
				for _, input := range u.Inputs {
					needed[input.From] = true
				}
			}
		}
		trimmed[i].Units = slices.DeleteFunc(slices.Clone(stage.Units), func(u *pipeline.Unit) bool { return !needed[u] })
	}
	if err := s.spotCheck(ctx); err != nil {
		return nil, err
	}
	result, err := s.Runner.Run(ctx, trimmed)
	if err != nil {
		return nil, err
	}
	return cached{s.Runner.Cache, result.Published()}, nil
}

// cached is a [datasets.Source] of outputs that lie in the cache.
type cached struct {
	cache *pipeline.Cache
	files []pipeline.File
}

func (c cached) Open(name string) (*os.File, error) {
	for _, f := range c.files {
		if f.Name == name {
			return c.cache.Open(f)
		}
	}
	return nil, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
}

// warn tells the observer, if there is one.
func (s *Study) warn(text string) {
	if s.Runner.Observer != nil {
		s.Runner.Observer.Warn(text)
	}
}

// Keys returns the keys of the results that the study uses.
func (s *Study) Keys() (map[string]bool, error) { return s.Runner.Keys(s.stages) }

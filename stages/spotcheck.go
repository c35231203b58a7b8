package stages

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"time"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/pipeline"
	"dtalab/stages/internal/compute"
)

// A cache key cannot see a file, a variable or a program that a policy uses without
// declaring it. So before cached results are used, some of their runs are repeated.
//
// Each algorithm's runs are drawn from units all over the study. After the least
// number, the check goes on only while it is quick. The clock so decides how much
// is checked, but never a result.
const (
	unitsOfBuiltIn = 4
	unitsOfUsers   = 32
	leastChecks    = 3
	checkTime      = 200 * time.Millisecond // for each algorithm
)

// spotCheck drops the cached results of each algorithm that no longer gives them.
func (s *Study) spotCheck(ctx context.Context) error {
	s.warnOfAbsentFiles()
	return s.eachMismatch(ctx, func(algorithm, mismatch string) error {
		s.warn(fmt.Sprintf("the cached results of %s are dropped, tunings included, and computed "+
			"again: %s. Either it depends on a file, a variable or a program that has changed, "+
			"which its Files and Env can declare, or its results do not repeat", algorithm, mismatch))
		return s.Runner.Cache.Invalidate(algorithmLabel(algorithm))
	})
}

// warnOfAbsentFiles names the declared files that do not exist. A misspelt one would
// leave the real file to the spot check alone.
func (s *Study) warnOfAbsentFiles() {
	for _, a := range algorithms.All() {
		for _, path := range a.Files {
			if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
				s.warn(fmt.Sprintf("the Files of %s name %q, which does not exist; check its spelling, "+
					"and that the path starts at the working directory", a.Name, path))
			}
		}
	}
}

// eachMismatch repeats cached runs, and calls found for each algorithm of which one differs.
func (s *Study) eachMismatch(ctx context.Context, found func(algorithm, how string) error) error {
	byAlgorithm := map[string][]*pipeline.Unit{}
	var costly []pipeline.Stage
	for _, stage := range s.stages {
		units := slices.DeleteFunc(slices.Clone(stage.Units), func(u *pipeline.Unit) bool { return !u.Kind.Remote })
		costly = append(costly, pipeline.Stage{Name: stage.Name, Units: units})
	}
	cached, err := s.Runner.Cached(costly)
	if err != nil {
		return err
	}
	for _, stage := range costly {
		for _, u := range stage.Units {
			if name := treatmentIn(u).Algorithm; cached.Has(u) {
				byAlgorithm[name] = append(byAlgorithm[name], u)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byAlgorithm)) {
		mismatch, err := firstMismatch(ctx, chooseChecks(cached, byAlgorithm[name]))
		if err == nil && mismatch != "" {
			err = found(name, mismatch)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// treatmentIn returns the treatment of a tuning or a block.
func treatmentIn(u *pipeline.Unit) compute.Treatment {
	if search, ok := u.Spec.(compute.Search); ok {
		return search.Treatment
	}
	return u.Spec.(compute.Block).Treatment
}

// A check is a cached run to repeat.
type check struct {
	treatment compute.Treatment
	sample    compute.Sample
}

// chooseChecks returns runs from one algorithm's cached units, taking one of each
// unit in turn. Of a built-in algorithm, one of each is all.
func chooseChecks(cached *pipeline.Result, units []*pipeline.Unit) []check {
	builtIn, most := registry{}.BuiltIn(treatmentIn(units[0])), unitsOfUsers
	if builtIn {
		most = unitsOfBuiltIn
	}
	var turns [][]check
	for _, i := range compute.Spread(most, len(units)) {
		var samples []compute.Sample
		data, err := cached.ReadFile(units[i], compute.SamplesFile)
		if err != nil || json.Unmarshal(data, &samples) != nil {
			continue // pruned or damaged just now, which the run will find too
		}
		for turn, sample := range samples {
			if turn == len(turns) {
				turns = append(turns, nil)
			}
			turns[turn] = append(turns[turn], check{treatmentIn(units[i]), sample})
		}
	}
	if builtIn && len(turns) > 0 {
		return turns[0]
	}
	return slices.Concat(turns...)
}

// firstMismatch describes the first run that does not come out as it is cached.
func firstMismatch(ctx context.Context, checks []check) (string, error) {
	start := time.Now()
	for n, c := range checks {
		if n >= leastChecks && time.Since(start) > checkTime || ctx.Err() != nil {
			break
		}
		again, err := c.sample.Repeat(registry{}, c.treatment)
		if err != nil {
			return "", err
		}
		if was := c.sample.Result; again != was {
			const format = "%v of class %s had makespan %.6g and mean flow time %.6g, and now has %.6g and %.6g"
			return fmt.Sprintf(format, c.sample.Run, c.treatment.Class,
				was.Exact.Makespan, was.Exact.FlowTime, again.Exact.Makespan, again.Exact.FlowTime), nil
		}
	}
	return "", ctx.Err()
}

// Forget drops the cached results of some of the study's algorithms, tunings
// included, so that the next run computes them again. Without names, it drops all
// that the study uses. Other studies that share the cache lose those results too.
func (s *Study) Forget(algorithms ...string) error {
	var known []string
	for _, cell := range s.Cells() {
		known = append(known, cell.Algorithm)
	}
	slices.Sort(known)
	known = slices.Compact(known)

	labels := map[string]string{}
	for _, name := range algorithms {
		if !slices.Contains(known, name) {
			return fault.Inputf("the study runs no algorithm %q; %s", name, fault.Suggest(name, known))
		}
		labels[algorithmLabel(canonical(name))] = ""
	}
	if len(algorithms) == 0 {
		for _, stage := range s.stages {
			for _, u := range stage.Units {
				maps.Copy(labels, u.Code)
			}
		}
	}
	var errs []error
	for label := range labels {
		errs = append(errs, s.Runner.Cache.Invalidate(label))
	}
	return errors.Join(errs...)
}

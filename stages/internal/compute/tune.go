package compute

import (
	"bytes"
	"context"
	"encoding/json"
	"maps"
	"slices"

	"dtalab/internal/seed"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/tuning"
)

// The files that [Tune] writes, besides its [SamplesFile].
const (
	HistoryFile  = "history.jsonl" // a line for each round; see [ParseHistory]
	BestFile     = "best.json"     // the values chosen; see [Treatment.AddTuned]
	ProgressFile = "progress.json" // a list of [Incumbent]
)

// A Search is one tuning of the parameters that a treatment lacks (§6.1.3).
type Search struct {
	Treatment
	Ranges map[string]tuning.Dimension `json:"ranges"`
	Given  map[string]float64          `json:"given,omitempty"` // where a race starts
	Budget tuning.Budget               `json:"tuning"`
	Repeat int                         `json:"repeat"`
}

// tuned is the content of a BestFile.
type tuned struct {
	Values map[string]float64 `json:"values"`

	// Witness is a run with those values. It enters the keys of the simulations that
	// use them, which so are redone if the algorithm has changed and the values not.
	Witness sim.Result `json:"witness"`
}

// Tune does a task whose spec is a [Search]. It saves a checkpoint after each round.
func Tune(ctx context.Context, t *pipeline.Task, registry Registry) error {
	s := searcher{task: t, registry: registry}
	if err := t.Spec(&s.Search); err != nil {
		return err
	}
	s.names = slices.Sorted(maps.Keys(s.Ranges))
	saved, past, err := s.resume()
	if err != nil {
		return err
	}
	problem := s.problem(ctx)
	tunerSeed := seed.Derive(s.Seed, "tuning", s.Class, s.Algorithm, s.Repeat)
	history, err := tuning.Tune(problem, s.Budget, tunerSeed, past, func(r tuning.Result) error {
		round := r[len(r)-1]
		t.Progress(float64(round.Runs) / float64(s.Budget.Total()))
		return s.save(saved, round)
	})
	if err != nil {
		return err
	}
	if err := t.WriteFile(HistoryFile, historyIn(saved.Bytes())); err != nil {
		return err
	}
	samples, err := s.monitor(ctx, problem.Given, history)
	if err != nil {
		return err
	}
	if err := WriteJSON(t, SamplesFile, samples); err != nil {
		return err
	}
	return WriteJSON(t, BestFile, tuned{s.named(history.Best()), samples[0].Result})
}

// ParseHistory reads a [HistoryFile]. Values are in the order of the parameters' names.
func ParseHistory(log []byte) (tuning.Result, error) {
	var history tuning.Result
	for line := range bytes.Lines(log) {
		var round tuning.Round
		if err := json.Unmarshal(line, &round); err != nil {
			return nil, err
		}
		history = append(history, round)
	}
	return history, nil
}

// A searcher is a search in progress.
type searcher struct {
	Search
	names    []string // of the tuned parameters, in the order of a candidate's values
	task     *pipeline.Task
	registry Registry
}

func (s *searcher) problem(ctx context.Context) tuning.Problem {
	var p tuning.Problem
	for _, name := range s.names {
		p.Dimensions = append(p.Dimensions, s.Ranges[name])
		if s.Given != nil {
			p.Given = append(p.Given, s.Given[name])
		}
	}
	p.Cost = func(candidates [][]float64, first, count int) ([][]float64, error) {
		results, err := s.runAll(ctx, candidates, Tuning, first, count)
		costs := make([][]float64, len(results))
		for c := range results {
			for _, result := range results[c] {
				costs[c] = append(costs[c], s.cost(result.Exact))
			}
		}
		return costs, err
	}
	return p
}

// cost returns what the tuner minimises. Whole ranges of values often tie on an order
// list, or in an objective that can reach 0. There the race breaks ties as the ranking
// does, by amounts too small to outweigh a difference in the objective.
func (s *searcher) cost(m sim.Measures) float64 {
	cost := s.Objective.Value(m)
	if s.Budget.Method == tuning.Race && (s.Objective != sim.Makespan || s.Shop.List != nil) {
		cost += float64(1e-7*float64(m.Setups)) + float64(1e-10*m.FlowTime)
	}
	return cost
}

// named returns a candidate's values by parameter.
func (s *searcher) named(values []float64) map[string]float64 {
	named := map[string]float64{}
	for i, name := range s.names {
		named[name] = values[i]
	}
	return named
}

// with returns the treatment that has a candidate's values.
func (s *searcher) with(values []float64) Treatment {
	t := s.Treatment
	t.Parameters = s.named(values)
	maps.Copy(t.Parameters, s.Parameters)
	return t
}

// trucksAtOnce limits the instances that runAll holds in memory.
const trucksAtOnce = 200_000

// runAll returns results by candidate and instance. All candidates get the same
// instances and seeds, so that luck cancels out between them. Each instance is
// drawn once, and idle workers take over some of the candidates.
func (s *searcher) runAll(
	ctx context.Context, candidates [][]float64, purpose Purpose, first, count int,
) ([][]sim.Result, error) {
	results, runners := make([][]sim.Result, len(candidates)), make([]*Runner, len(candidates))
	for c, values := range candidates {
		runners[c] = NewRunner(s.registry, s.with(values))
		defer runners[c].Close()
	}
	id := func(j int) RunID { return RunID{purpose, first + j, s.Repeat} }
	atOnce := max(trucksAtOnce/max(s.Shop.Tasks, 1), 1)
	for done := 0; done < count; done += atOnce {
		instances := make([]*generator.Instance, min(atOnce, count-done))
		for j := range instances {
			instances[j] = s.Draw(id(done + j))
		}
		err := s.task.Each(ctx, len(candidates), func(c int) error {
			for j, in := range instances {
				result, err := runners[c].Run(id(done+j), in)
				if err != nil {
					return err
				}
				if results[c] = append(results[c], result); ctx.Err() != nil {
					return ctx.Err()
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

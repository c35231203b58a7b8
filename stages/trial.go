package stages

import (
	"context"
	"encoding/json"
	"io"
	"reflect"
	"strings"
	"time"

	"dtalab/datasets"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/environment"
	"dtalab/stages/internal/external"
	"dtalab/stages/internal/rows"
)

// A Trial asks for some runs of one algorithm on one class, outside any experiment and without the cache.
type Trial struct {
	Class     string // may be empty if the study has only one
	Algorithm string
	Values    map[string]string // of parameters and options, in place of the study's for the class
	Instances int
	Training  bool // runs training instances, and not those of the evaluation

	// Answers, if not nil, comes from a policy that reads the output and speaks the protocol of
	// docs/protocol.md. Algorithm is then only the name from which its seeds derive.
	Answers io.Reader
}

// Evaluate writes a line of JSON for each run of a trial, with the measures that the runs table would
// have, the value of the objective as "cost", and the seconds that the run took.
func (s *Study) Evaluate(ctx context.Context, trial Trial, w io.Writer) error {
	cell, err := s.config.ClassCell(trial.Class)
	if err != nil {
		return err
	}
	var policies compute.Registry = registry{}
	if trial.Answers != nil {
		cell.Algorithm, policies = trial.Algorithm, piped{external.NewPipes(trial.Answers, w)}
	} else if cell, err = s.config.WithAlgorithm(cell, trial.Algorithm, trial.Values); err != nil {
		return err
	}
	runner := compute.NewRunner(policies, treatmentOf(s.config.Seed, cell))
	defer runner.Close()
	for i := 1; i <= trial.Instances && ctx.Err() == nil; i++ {
		id := compute.Evaluating(i)
		if trial.Training {
			id.Purpose = compute.Training
		}
		drawn, err := rows.Of(runner.Instances, i, runner.Draw(id))
		if err != nil {
			return err
		}
		start := time.Now()
		result, err := runner.Run(id, drawn.In)
		if err != nil {
			return err
		}
		line := map[string]any{"seconds": time.Since(start).Seconds(), "cost": runner.Objective.Value(result.Exact)}
		row := seriesOf(cell.Cell, runner.Treatment).row(drawn.Row(), result)
		row.Seed = runner.RunSeed(id)
		addMeasures(line, row)
		if err := json.NewEncoder(w).Encode(line); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// addMeasures copies a row's columns under their names, without those that describe its cell.
func addMeasures(line map[string]any, row datasets.Run) {
	for field, value := range reflect.ValueOf(row).Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("parquet"), ",")
		if _, isRule := value.Interface().(*bool); !field.Anonymous && !isRule {
			line[name] = value.Interface()
		}
	}
}

// piped is a registry whose only policy is at the other end of some pipes.
type piped struct{ pipes *external.Pipes }

// BuiltIn spares the policy the watchdog, as the caller knows what it is doing, such as debugging.
func (piped) BuiltIn(compute.Treatment) bool { return true }

func (p piped) NewPolicy(t compute.Treatment) (sim.Policy, error) { return t.ExternalPolicy(p.pipes) }

// ServeEnvironment plays episodes in some shops of a class for a learner, as docs/protocol.md
// describes, until its requests end.
func (s *Study) ServeEnvironment(class string, shops int, requests io.Reader, replies io.Writer) error {
	cell, err := s.config.ClassCell(class)
	if err != nil {
		return err
	}
	server := environment.Server{Treatment: treatmentOf(s.config.Seed, cell), Shops: shops}
	series := seriesOf(cell.Cell, server.Treatment)
	server.Measures = func(r sim.Result) map[string]float64 {
		row, values := series.row(datasets.Instance{}, r), map[string]float64{}
		for _, measure := range datasets.Measures() {
			if value, applies := measure.Of(&row); applies {
				values[measure.Name] = value
			}
		}
		return values
	}
	return server.Serve(requests, replies)
}

package stages

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"dtalab/datasets"
	"dtalab/internal/fingerprint"
	"dtalab/pipeline"
	"dtalab/stages/internal/config"
)

// Names returns the stages in order.
func Names() []string {
	return []string{"generate", "tune", "simulate", "aggregate", "test", "plot", "report"}
}

// tableFiles returns the files of the tables that a study writes.
func tableFiles(cfg *config.Config) []string {
	p, _ := planAll(cfg)
	return slices.Sorted(maps.Keys(p.tables))
}

func planAll(cfg *config.Config) (*planner, []pipeline.Stage) {
	p := &planner{
		cfg: cfg, cells: sortedCells(cfg), codes: map[string]string{}, tables: map[string]*pipeline.Unit{},
		tunings: map[datasets.Cell]*pipeline.Unit{}, firstBlocks: map[datasets.Cell]*pipeline.Unit{},
	}
	var stages []pipeline.Stage
	for i, parts := range [][]func(*planner){
		{planSettings, planGenerate},
		{planTune, planTuningTables},
		{planSimulate, planRepeatability, planTraces, planColony},
		{planAggregate},
		{planTest, planNotes, planOutcomes},
		{planPlot},
		{planReport},
	} {
		p.units = nil
		for _, plan := range parts {
			plan(p)
		}
		stages = append(stages, pipeline.Stage{Name: Names()[i], Units: p.units})
	}
	return p, stages
}

// A planner collects the units of one stage after another.
type planner struct {
	cfg   *config.Config
	cells []config.Cell // in the order of the tables

	units  []*pipeline.Unit          // of the stage being planned
	tables map[string]*pipeline.Unit // by file: the unit that writes it
	codes  map[string]string         // fingerprints, by what they identify
	err    error                     // the first

	tunings       map[datasets.Cell]*pipeline.Unit // of the tuned cells
	firstBlocks   map[datasets.Cell]*pipeline.Unit // of simulations
	repeatability []*pipeline.Unit                 // of the user's algorithms
}

// add completes a unit with the fingerprints of its function and of the algorithms
// that it runs. Costly units depend on package compute, and all others on the whole
// program.
func (p *planner) add(u *pipeline.Unit, algorithmNames ...string) *pipeline.Unit {
	if u.Kind.Remote {
		u.Code = map[string]string{u.Kind.Name: p.code("compute", computeCode)}
	} else {
		u.Code = map[string]string{"program": p.code("program", programCode)}
	}
	for _, name := range algorithmNames {
		u.Code[algorithmLabel(name)] = p.code(algorithmLabel(name), func() (string, error) {
			if p.cfg.Algorithms[name].Process != nil { // the unit's spec has its command and files
				return fingerprint.Running().Platform(), nil
			}
			a, _ := p.cfg.Lookup(name)
			return algorithmCode(a)
		})
	}
	p.units = append(p.units, u)
	return u
}

// code returns a fingerprint, and makes it only once.
func (p *planner) code(name string, identify func() (string, error)) string {
	if _, known := p.codes[name]; !known {
		code, err := identify()
		p.codes[name], p.err = code, cmp.Or(p.err, err)
	}
	return p.codes[name]
}

// algorithmLabel is the label of an algorithm's fingerprint in a unit's Code.
func algorithmLabel(name string) string { return "algorithm " + name }

// output adds a unit whose files are outputs.
func (p *planner) output(name string, run func(context.Context, *pipeline.Task) error, spec any, cost float64,
	inputs ...pipeline.Input) *pipeline.Unit {
	kind := &pipeline.Kind{Name: name, Run: run}
	return p.add(&pipeline.Unit{Kind: kind, Name: name, Spec: spec, Inputs: inputs, Cost: cost, Publish: true})
}

// withSpec returns the function of a unit that is handed its spec.
func withSpec[Spec any](
	run func(context.Context, *pipeline.Task, Spec) error,
) func(context.Context, *pipeline.Task) error {
	return func(ctx context.Context, t *pipeline.Task) error {
		var spec Spec
		if err := t.Spec(&spec); err != nil {
			return err
		}
		return run(ctx, t, spec)
	}
}

// writes notes which tables a unit makes.
func (p *planner) writes(u *pipeline.Unit, files ...string) {
	for _, file := range files {
		p.tables[file] = u
	}
}

// reads returns tables of earlier units as inputs.
func (p *planner) reads(files ...string) []pipeline.Input {
	inputs := make([]pipeline.Input, len(files))
	for i, file := range files {
		inputs[i] = pipeline.Input{From: p.tables[file], File: file}
	}
	return inputs
}

// passCost is the rough cost of a pass over the runs table, in seconds.
func (p *planner) passCost() float64 {
	runs := 0
	for _, cell := range p.cells {
		runs += cell.Instances
	}
	return float64(2e-6 * float64(runs))
}

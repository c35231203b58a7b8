package stages

import (
	"cmp"
	"context"
	"errors"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/rows"
)

// A tracesSpec lists the cells to trace. They refer to their shops by position,
// because a shop may hold a long order list.
type tracesSpec struct {
	Shops    []*generator.Class `json:"shops"`
	Tracings []tracing          `json:"tracings"`
}

// A tracing asks for the schedules of a cell's first instances, and for the very
// first one step by step.
type tracing struct {
	Cell      datasets.Cell     `json:"cell"`
	Treatment compute.Treatment `json:"treatment"` // without its shop
	Shop      int               `json:"shop"`
	Instances int               `json:"traces"`
	Tuned     bool              `json:"tuned"`
}

var tracesKind = &pipeline.Kind{Name: "traces", Run: withSpec(writeTraces)}

func planTraces(p *planner) {
	var spec tracesSpec
	var names []string
	unit, shops := &pipeline.Unit{Kind: tracesKind, Name: "traces", Publish: true}, map[*generator.Class]int{}
	for _, c := range p.cells {
		if c.Traces == 0 {
			continue
		}
		if _, listed := shops[c.Shop]; !listed {
			shops[c.Shop], spec.Shops = len(spec.Shops), append(spec.Shops, c.Shop)
		}
		tr := tracing{c.Cell, treatmentOf(p.cfg.Seed, c), shops[c.Shop], c.Traces, c.Tuned}
		tr.Treatment.Shop = nil
		spec.Tracings, names = append(spec.Tracings, tr), append(names, tr.Treatment.Algorithm)
		unit.Inputs = append(unit.Inputs, tunedInput(p, c, nameOf(tr.Cell))...)
		unit.Inputs = append(unit.Inputs, p.sampleInput(tr.Cell))
		unit.Cost += float64(5 * float64(c.Traces) * runCost(c))
	}
	unit.Spec = spec
	p.writes(p.add(unit, names...), datasets.Schedule.File(), datasets.Downtime.File(),
		datasets.Timeline.File(), datasets.Thresholds.File())
}

// sampleInput returns some runs of a cell as an input. A unit that runs the cell's
// algorithm takes it, so that its key changes whenever the cell's runs do.
func (p *planner) sampleInput(cell datasets.Cell) pipeline.Input {
	return pipeline.Input{Name: "runs of " + nameOf(cell), From: p.firstBlocks[cell], File: compute.SamplesFile}
}

func writeTraces(ctx context.Context, t *pipeline.Task, spec tracesSpec) error {
	r := newRecorder(t)
	for _, tr := range spec.Tracings {
		if tr.Treatment.Shop = spec.Shops[tr.Shop]; tr.Tuned {
			if err := tr.Treatment.AddTuned(t, nameOf(tr.Cell)); err != nil {
				return err
			}
		}
		runner := compute.NewRunner(registry{}, tr.Treatment)
		defer runner.Close()
		for i := 1; i <= tr.Instances && ctx.Err() == nil; i++ {
			drawn, err := rows.Of(runner.Instances, i, runner.Instance(i))
			if err == nil {
				_, err = r.record(runner, tr.Cell, drawn, i == 1)
			}
			if err != nil {
				return err
			}
		}
	}
	return errors.Join(ctx.Err(), r.close())
}

// A recorder writes runs into the schedule, downtime, timeline and thresholds tables.
type recorder struct {
	schedule   *datasets.Writer[datasets.Painting]
	downtime   *datasets.Writer[datasets.Stoppage]
	timeline   *datasets.Writer[datasets.Moment]
	thresholds *datasets.Writer[datasets.Threshold]
}

func newRecorder(sink datasets.Sink) recorder {
	return recorder{
		datasets.Schedule.Create(sink), datasets.Downtime.Create(sink),
		datasets.Timeline.Create(sink), datasets.Thresholds.Create(sink),
	}
}

func (r recorder) close() error {
	return errors.Join(r.schedule.Close(), r.downtime.Close(), r.timeline.Close(), r.thresholds.Close())
}

// The timeline and the thresholds of a long run are sampled, to stay within these.
const (
	mostSteps = 2000
	mostRows  = 1_000_000
)

// record writes one run. If that fails, it writes the run up to the failure.
func (r recorder) record(
	runner *compute.Runner, cell datasets.Cell, drawn rows.Instance, stepByStep bool,
) (sim.Result, error) {
	id, in := compute.Evaluating(drawn.Number), drawn.In
	trace, err := runner.Trace(id, in, nil)
	drawn.AddSchedule(r.schedule, cell, trace.Schedule, trace.Entries)
	drawn.AddDowntime(r.downtime, cell, drawn.Timing.Measure(trace.Schedule).Makespan)
	if !stepByStep {
		return trace.Result, err
	}
	// Now that the length of the run is known, repeat it and sample its steps.
	steps := 1
	for _, entry := range trace.Entries {
		steps = max(steps, entry.End)
	}
	samples := min(mostSteps, max(mostRows/(len(in.Booths)*in.Colours), 2))
	every := (steps + samples - 1) / samples
	_, again := runner.Trace(id, in, func(s *sim.Shop) {
		if s.Now()%every == 0 && s.Now() <= steps { // a run that stalls goes on for much longer
			r.snapshot(cell, drawn, s, runner.Policy())
		}
		s.WatchAgainAt((s.Now()/every + 1) * every)
	})
	return trace.Result, cmp.Or(err, again)
}

func (r recorder) snapshot(cell datasets.Cell, drawn rows.Instance, s *sim.Shop, policy sim.Policy) {
	moments := make([]datasets.Moment, s.Colours())
	for _, truck := range s.Storage() {
		moments[truck.Colour].Waiting++
		moments[truck.Colour].Stimulus += s.Now() - truck.Release
	}
	for k := range s.Booths() {
		if colour := s.ColourInHand(k); colour != sim.NoColour {
			moments[colour].Working++
		}
	}
	for colour, m := range moments {
		m.Cell, m.Instance, m.Step, m.Time, m.Colour = cell, drawn.Number, s.Now(), s.Time(), colour+1
		r.timeline.Add(m)
	}
	adaptive, ok := policy.(sim.Adaptive)
	if !ok {
		return
	}
	for k, booth := range drawn.In.Numbers {
		for colour := range s.Colours() {
			r.thresholds.Add(datasets.Threshold{
				Cell: cell, Instance: drawn.Number, Step: s.Now(), Booth: booth, Colour: colour + 1,
				Threshold: adaptive.Threshold(s, k, colour),
			})
		}
	}
}

package stages

import (
	"context"

	"dtalab/datasets"
	"dtalab/internal/seed"
	"dtalab/pipeline"
	"dtalab/stages/internal/colony"
	"dtalab/stages/internal/config"
)

type colonySpec struct {
	Seed   int64          `json:"seed"`
	Colony *config.Colony `json:"colony"`
}

// planColony adds the model of an insect colony, Eqs. 5 to 10.
func planColony(p *planner) {
	spec := colonySpec{p.cfg.Seed, p.cfg.Colony}
	p.writes(p.output("colony", withSpec(writeColony), spec, 0.05), datasets.Colony.File())
}

func writeColony(_ context.Context, t *pipeline.Task, spec colonySpec) error {
	w := datasets.Colony.Create(t)
	if c := spec.Colony; c != nil {
		const samples = 300
		params := colony.Params{
			Workers: c.Workers, Tasks: c.Tasks, Steps: c.Steps, Alpha: c.Alpha, Delta: c.Delta, P: c.P,
			Xi: c.Xi, Phi: c.Phi, Sigma: c.Sigma,
			ThetaMin: c.ThetaMin, ThetaMax: c.ThetaMax, ThetaInit: c.ThetaInit,
		}
		for _, s := range colony.Integrate(params, seed.Derive(spec.Seed, "colony"), max(c.Steps/samples, 1)) {
			w.Add(datasets.ColonySample{
				Time: s.Time, Worker: s.Worker + 1, Task: s.Task + 1,
				Threshold: s.Threshold, Share: s.Share, Stimulus: s.Stimulus,
			})
		}
	}
	return w.Close()
}

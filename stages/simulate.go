package stages

import (
	"context"
	"fmt"
	"strings"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/remote"
	"dtalab/stages/internal/rows"
)

// blockSize is the number of runs in a unit: few enough that more instances
// repeat little work, and enough that the cache has few files.
const blockSize = 100

// A series is what the runs table needs to know of a cell.
type series struct {
	Cell      datasets.Cell `json:"cell"`
	Seed      int64         `json:"seed"` // the master seed
	Objective sim.Objective `json:"objective"`
	HasDues   bool          `json:"due_dates"`
	Blocks    int           `json:"blocks"`
}

func seriesOf(cell datasets.Cell, t compute.Treatment) series {
	hasDues := t.Shop.Features().Has(sim.DueDates)
	return series{Cell: cell, Seed: t.Seed, Objective: t.Objective, HasDues: hasDues}
}

// planSimulate adds the blocks of each cell, which [compute.Simulate] runs, and the
// unit that joins them into the runs table.
func planSimulate(p *planner) {
	var all []series
	var inputs []pipeline.Input
	for _, c := range p.cells {
		treatment := treatmentOf(p.cfg.Seed, c)
		s := seriesOf(c.Cell, treatment)
		for first := 1; first <= c.Instances; first += blockSize {
			b := compute.Block{Treatment: treatment, First: first, Last: min(first+blockSize-1, c.Instances)}
			unit := p.add(&pipeline.Unit{
				Kind: remote.Simulate, Name: fmt.Sprintf("%s/%d-%d", nameOf(s.Cell), b.First, b.Last), Spec: b,
				Inputs: tunedInput(p, c, "tuned parameters"), Cost: float64(b.Last-b.First+1) * runCost(c),
			}, b.Algorithm)
			if s.Blocks++; first == 1 {
				p.firstBlocks[s.Cell] = unit
			}
			inputs = append(inputs, pipeline.Input{Name: unit.Name, From: unit, File: compute.ResultsFile})
		}
		all = append(all, s)
	}
	inputs = append(inputs, p.reads(datasets.Instances.File(), datasets.VariantInstances.File())...)
	p.writes(p.output("runs", withSpec(writeRuns), all, p.passCost(), inputs...), datasets.Runs.File())
}

func writeRuns(ctx context.Context, t *pipeline.Task, all []series) error {
	instancesOf, err := readInstances(t)
	if err != nil {
		return err
	}
	w, blocks := datasets.Runs.Create(t), t.Inputs()
	for _, s := range all {
		instances := instancesOf(s.Cell)
		for _, block := range blocks[:s.Blocks] {
			var results []sim.Result
			if err := compute.ReadJSON(t, block, &results); err != nil {
				return err
			}
			for n, result := range results {
				w.Add(s.row(instances[n], result))
			}
			instances = instances[len(results):]
		}
		if blocks = blocks[s.Blocks:]; ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return w.Close()
}

// readInstances returns a function that gives a cell's instances, in order.
func readInstances(src datasets.Source) (func(datasets.Cell) []datasets.Instance, error) {
	type key struct{ experiment, class, variant string }
	sets := map[key][]datasets.Instance{}
	err := datasets.Instances.Scan(src, func(in datasets.Instance) error {
		sets[key{class: in.Class}] = append(sets[key{class: in.Class}], in)
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = datasets.VariantInstances.Scan(src, func(in datasets.VariantInstance) error {
		k := key{in.Experiment, in.Class, in.Variant}
		sets[k] = append(sets[k], in.Instance)
		return nil
	})
	return func(c datasets.Cell) []datasets.Instance {
		if c.Variant == datasets.DefaultVariant {
			return sets[key{class: c.Class}]
		}
		return sets[key{c.Experiment, c.Class, c.Variant}]
	}, err
}

// row returns the row of the cell's run on an instance.
func (s series) row(in datasets.Instance, r sim.Result) datasets.Run {
	seeds := compute.Treatment{
		Instances: compute.Instances{Seed: s.Seed, Class: s.Cell.Class}, Algorithm: canonical(s.Cell.Algorithm),
	}
	row := datasets.Run{
		Cell: s.Cell, Instance: in.Instance, Seed: seeds.RunSeed(compute.Evaluating(in.Instance)),
		Makespan: rows.RoundUp(r.Exact.Makespan), SetupsPerBooth: r.SetupsPerBooth, FlowTimeMean: r.Exact.FlowTime,
		StoragePeak: r.StoragePeak, StorageMean: r.StorageMean, Objective: string(s.Objective),
		Tasks: in.Tasks, Booths: in.Booths, LowerBound: in.ExactLowerBound, LastRelease: in.LastRelease,
		ExactMakespan: r.Exact.Makespan, Setups: &r.Exact.Setups, SetupTime: &r.Exact.SetupTime,
	}
	if s.HasDues {
		row.WeightedTardiness, row.LateOrders = &r.Exact.WeightedTardiness, &r.Exact.LateOrders
	}
	if code := rulesCode(s.Cell.Algorithm); code != "" {
		uses := func(rule int) *bool { return new(code[rule] == '1') }
		row.TUR, row.CFV, row.DOC, row.IMB = uses(0), uses(1), uses(2), uses(3)
	}
	return row
}

// rulesCode returns an algorithm's code of Figure 11, or "" if it has none.
func rulesCode(algorithm string) string {
	switch algorithm {
	case "R-WASP", "R-WASPc":
		return "0000"
	case "ATA", "ATAc":
		return "1111"
	}
	code, ok := strings.CutPrefix(algorithm, "ATA-")
	if ok && len(code) == 4 && strings.Trim(code, "01") == "" {
		return code
	}
	return ""
}

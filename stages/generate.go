package stages

import (
	"context"
	"errors"
	"maps"
	"slices"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/rows"
)

// An instanceSet is the first instances of a class, as it stands or in a variant.
type instanceSet struct {
	compute.Instances
	Count int `json:"instances"`

	Experiment string `json:"experiment,omitempty"` // of a variant
	Variant    string `json:"variant,omitempty"`
}

// instanceSets holds sets by names that sort in the order of the tables.
type instanceSets map[string]instanceSet

func planGenerate(p *planner) {
	classes, labelled, variants := instanceSets{}, instanceSets{}, instanceSets{}
	for _, c := range p.cells {
		set := instanceSet{Instances: treatmentOf(p.cfg.Seed, c).Instances, Count: c.Instances}
		if c.Variant != datasets.DefaultVariant {
			set.Experiment, set.Variant = c.Experiment, c.Variant
			variants[c.Experiment+"\t"+c.Variant+"\t"+c.Class] = set
		} else if set.Count > classes[c.Class].Count {
			classes[c.Class] = set
			set.Shop = c.Shop
			labelled[c.Class] = set
		}
	}
	p.writes(p.output("instances", withSpec(writeInstances), classes, 1e-7*classes.trucks()),
		datasets.Instances.File(), datasets.Booths.File(), datasets.Colours.File())
	p.writes(p.output("variants", withSpec(writeVariantInstances), variants, 1e-7*variants.trucks()),
		datasets.VariantInstances.File())
	p.writes(p.output("tasks", withSpec(writeTasks), labelled, 2e-7*classes.trucks()),
		datasets.Tasks.File(), datasets.Orders.File())
}

func (sets instanceSets) trucks() float64 {
	trucks := 0
	for _, set := range sets {
		trucks += set.Count * set.Shop.Tasks
	}
	return float64(trucks)
}

// each draws the instances of the sets, one at a time.
func (sets instanceSets) each(
	ctx context.Context, t *pipeline.Task, visit func(s instanceSet, i int, drawn rows.Instance),
) error {
	for n, name := range slices.Sorted(maps.Keys(sets)) {
		s := sets[name]
		for i := 1; i <= s.Count && ctx.Err() == nil; i++ {
			drawn, err := rows.Of(s.Instances, i, s.Instance(i))
			if err != nil {
				return err
			}
			visit(s, i, drawn)
			t.Progress((float64(n) + float64(i)/float64(s.Count)) / float64(len(sets)))
		}
	}
	return ctx.Err()
}

func writeInstances(ctx context.Context, t *pipeline.Task, sets instanceSets) error {
	instances := datasets.Instances.Create(t)
	booths, colours := datasets.Booths.Create(t), datasets.Colours.Create(t)
	err := sets.each(ctx, t, func(s instanceSet, i int, drawn rows.Instance) {
		instances.Add(drawn.Row())
		drawn.AddBooths(booths)
		if i == 1 && s.Shop.List != nil {
			for c, name := range s.Shop.List.Names {
				colours.Add(datasets.Colour{Class: s.Class, Colour: c + 1, Name: name})
			}
		}
	})
	return errors.Join(err, instances.Close(), booths.Close(), colours.Close())
}

func writeVariantInstances(ctx context.Context, t *pipeline.Task, sets instanceSets) error {
	w := datasets.VariantInstances.Create(t)
	err := sets.each(ctx, t, func(s instanceSet, _ int, drawn rows.Instance) {
		w.Add(datasets.VariantInstance{Experiment: s.Experiment, Variant: s.Variant, Instance: drawn.Row()})
	})
	return errors.Join(err, w.Close())
}

func writeTasks(ctx context.Context, t *pipeline.Task, sets instanceSets) error {
	tasks, orders := datasets.Tasks.Create(t), datasets.Orders.Create(t)
	err := sets.each(ctx, t, func(_ instanceSet, _ int, drawn rows.Instance) {
		drawn.AddTasks(tasks)
		drawn.AddOrders(orders)
	})
	return errors.Join(err, tasks.Close(), orders.Close())
}

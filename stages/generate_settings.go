package stages

import (
	"maps"

	"context"
	"errors"
	"slices"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/stages/internal/rows"
)

// A description holds the rows of the tables that describe a study.
type description struct {
	Settings   map[string]string     `json:"settings"`
	Algorithms []datasets.Algorithm  `json:"algorithms"`
	Sweep      []datasets.SweepValue `json:"sweep"`
	Clocks     []datasets.Clock      `json:"clocks"`
	Lists      []datasets.List       `json:"lists"`
}

func planSettings(p *planner) {
	d := description{Settings: map[string]string{}, Lists: listRows(p.cfg)}
	for _, s := range p.cfg.Settings() {
		d.Settings[s.Key] = s.Value
	}
	for _, c := range p.cells {
		a, _ := p.cfg.Lookup(c.Algorithm)
		d.Algorithms = append(d.Algorithms, datasets.Algorithm{
			Algorithm: a.Name, Description: a.Description, BuiltIn: a.Package() != "" && c.Like == "",
		})
		for _, v := range c.Sweep {
			d.Sweep = append(d.Sweep, datasets.SweepValue{
				Experiment: c.Experiment, Variant: c.Variant, Key: v.Key, Value: v.Number, Text: v.Text,
			})
		}
		d.Clocks = append(d.Clocks, rows.Clocks(c.Class, c.Shop)...)
	}
	d.Algorithms = sortedSet(d.Algorithms, func(a datasets.Algorithm) []string { return []string{a.Algorithm} })
	d.Clocks = sortedSet(d.Clocks, func(c datasets.Clock) []string { return []string{c.Class} })
	d.Sweep = sortedSet(d.Sweep, func(v datasets.SweepValue) []string {
		return []string{v.Experiment, v.Variant, v.Key}
	})
	p.writes(p.output("settings", withSpec(writeDescription), d, 0), datasets.Settings.File(),
		datasets.Algorithms.File(), datasets.Sweep.File(), datasets.Clocks.File(), datasets.Lists.File())
}

// sortedSet sorts rows by their key columns, and keeps the first row of each key.
func sortedSet[T any](rows []T, key func(T) []string) []T {
	slices.SortStableFunc(rows, func(a, b T) int { return slices.Compare(key(a), key(b)) })
	return slices.CompactFunc(rows, func(a, b T) bool { return slices.Equal(key(a), key(b)) })
}

func writeDescription(_ context.Context, t *pipeline.Task, d description) error {
	var settings []datasets.Setting
	for _, key := range slices.Sorted(maps.Keys(d.Settings)) {
		settings = append(settings, datasets.Setting{Key: key, Value: d.Settings[key]})
	}
	return errors.Join(datasets.Settings.Write(t, settings), datasets.Algorithms.Write(t, d.Algorithms),
		datasets.Sweep.Write(t, d.Sweep), datasets.Clocks.Write(t, d.Clocks), datasets.Lists.Write(t, d.Lists))
}

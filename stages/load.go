package stages

import (
	"dtalab/datasets"
	"dtalab/stages/internal/config"
)

// A Source says where a study is written, and how to change it.
type Source struct {
	File    string // a pipeline.yaml; if empty, Builtin is the study
	Builtin []byte // the study that "extends: builtin" refers to

	Seed      *int64 // if not nil, takes the place of the study's seed
	Instances int    // if not 0, the most evaluation instances of each class
	Quick     bool   // apply the ceilings under the study's key "quick"

	// Each of these, unless it is empty, takes the place of what the study says.
	Tuner       string   // "es" or "race"
	Objective   string   // one of sim.Objectives
	Experiments []string // all that runs
	Font        string   // the file of a font for the figures
}

// Load reads and validates a study, with the order lists that it names.
func Load(src Source) (*Study, error) {
	cfg, err := config.Load(src.File, src.Builtin, config.Overrides{
		Seed: src.Seed, Instances: src.Instances, Quick: src.Quick,
		Tuner: src.Tuner, Objective: src.Objective, Experiments: src.Experiments, Font: src.Font,
	})
	if err != nil {
		return nil, err
	}
	return newStudy(cfg)
}

func newStudy(cfg *config.Config) (*Study, error) {
	p, stages := planAll(cfg)
	return &Study{config: cfg, stages: stages, command: "run"}, p.err
}

// Schema returns the JSON Schema of pipeline.yaml.
func Schema() []byte { return config.Schema() }

// Notes returns what the reader understood or assumed, for the user to see.
func (s *Study) Notes() []string { return s.config.Notes }

// Doubts returns the reader's assumptions that could change the results, each with the
// flag that settles it. They are not among the notes.
func (s *Study) Doubts() []string { return doubtsOf(s.config) }

// Settings returns the rows of the settings table.
func (s *Study) Settings() []datasets.Setting { return s.config.Settings() }

// Cells returns every combination of experiment, class, algorithm, variant and
// repeat that the study runs, in the order of the tables.
func (s *Study) Cells() []datasets.Cell {
	var cells []datasets.Cell
	for _, c := range sortedCells(s.config) {
		cells = append(cells, c.Cell)
	}
	return cells
}

// Parameters returns the rows of the parameters table as they are known before
// a run: a parameter whose source is "tuned" has no value yet.
func (s *Study) Parameters() []datasets.Parameter {
	var rows []datasets.Parameter
	for _, c := range sortedCells(s.config) {
		for _, p := range c.Parameters {
			rows = append(rows, datasets.Parameter{
				Cell: c.Cell, Parameter: p.Name, Value: p.Value, Min: p.Range[0], Max: p.Range[1], Source: p.Source,
			})
		}
	}
	return rows
}

package stages

import (
	"context"
	"maps"
	"slices"

	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/rows"
	"dtalab/stages/internal/shop"
)

// A notesSpec holds the notes that are known before a run, and names the inputs
// that may hold a finding of [checkRepeatability].
type notesSpec struct {
	Input    []string `json:"input"`
	Doubts   []string `json:"doubts,omitempty"`
	Findings []string `json:"findings"`
}

// planNotes adds the table from which the report repeats the terminal's remarks.
func planNotes(p *planner) {
	spec := notesSpec{Input: inputNotes(p.cfg, ""), Doubts: doubtsOf(p.cfg)}
	inputs := p.reads(results.RemarkInputs()...)
	for _, u := range p.repeatability {
		spec.Findings = append(spec.Findings, u.Name)
		inputs = append(inputs, pipeline.Input{Name: u.Name, From: u, File: findingFile})
	}
	p.writes(p.output("notes", withSpec(writeNotes), spec, p.passCost(), inputs...), datasets.Notes.File())
}

// inputNotes returns what the readers understood and assumed, of one class or,
// if that is empty, of all.
func inputNotes(cfg *config.Config, class string) (texts []string) {
	for _, note := range cfg.ReportNotes {
		if class == "" || note.Class == "" || note.Class == class {
			texts = append(texts, note.Text)
		}
	}
	return texts
}

// doubtsOf returns the doubts about a study's order lists.
func doubtsOf(cfg *config.Config) []string {
	var doubts shop.Doubts
	for _, name := range slices.Sorted(maps.Keys(cfg.Classes)) {
		doubts.Add(name, cfg.Classes[name].Doubts)
	}
	return doubts.Texts()
}

func writeNotes(_ context.Context, t *pipeline.Task, spec notesSpec) error {
	var notes rows.Notes
	for _, input := range spec.Findings {
		finding, err := t.ReadFile(input)
		if err != nil {
			return err
		}
		if len(finding) > 0 {
			notes.Add(datasets.RepeatabilityNote, string(finding))
		}
	}
	remarks, err := results.Remarks(t)
	if err != nil {
		return err
	}
	for _, remark := range remarks {
		notes.Add(remark.Topic, remark.Text)
	}
	notes.Add(datasets.InputNote, spec.Input...)
	notes.Add(datasets.DoubtNote, spec.Doubts...)
	return datasets.Notes.Write(t, notes)
}

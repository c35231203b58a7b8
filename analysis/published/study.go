package published

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"dtalab/datasets"
)

// A Study tells from a study's tables which of its parts are the paper's. The
// seed and the number of instances play no part in that.
type Study struct {
	settings   map[string]string
	parameters map[datasets.Cell][]datasets.Parameter
}

// ReadStudy reads the settings and parameters tables.
func ReadStudy(src datasets.Source) (*Study, error) {
	settings, err1 := datasets.Settings.Read(src)
	parameters, err2 := datasets.Parameters.Read(src)
	return NewStudy(settings, parameters), errors.Join(err1, err2)
}

// NewStudy is [ReadStudy] for tables that have been read.
func NewStudy(settings []datasets.Setting, parameters []datasets.Parameter) *Study {
	s := &Study{settings: map[string]string{}, parameters: map[datasets.Cell][]datasets.Parameter{}}
	for _, row := range settings {
		s.settings[row.Key] = row.Value
	}
	for _, row := range parameters {
		s.parameters[row.Cell] = append(s.parameters[row.Cell], row)
	}
	return s
}

// IsQuick reports whether --quick cut the study down. Its comparisons still
// apply, but whoever shows them must say that they are rough.
func (s *Study) IsQuick() bool { return s.settings["is_quick"] == "true" }

// HasClass reports whether the study has a class as the paper has it, in the
// default reading. The paper's classes are hom, het, change (§4.3) and diff (§5.2).
func (s *Study) HasClass(class string) bool {
	ours, want := s.below("classes."+class+"."), classSettings(class)
	delete(ours, "instances")
	return want != nil && maps.Equal(ours, want)
}

// IsRaced reports whether the race tuned the study, in place of the paper's strategy.
// Its comparisons still apply, but whoever shows them must say so.
func (s *Study) IsRaced() bool { return s.settings["tuning.method"] == "race" }

// HasTuning reports whether the tuner has the paper's budget, or what --quick leaves of
// it, or is the race.
func (s *Study) HasTuning() bool {
	return s.IsQuick() || s.IsRaced() || maps.Equal(s.below("tuning."), tuningBudget())
}

// HasCell reports whether a cell can be compared with the paper. It must run one
// of the paper's algorithms on the paper's class, either with Table 4's values or
// tuned over Table 4's ranges with the paper's budget. A variant may differ from
// that only in what the paper leaves open.
func (s *Study) HasCell(cell datasets.Cell) bool {
	if !s.HasClass(cell.Class) || !inPaper(cell.Class, cell.Algorithm) {
		return false
	}
	open, experiment := defaultReading(), "experiments."+cell.Experiment
	changes := s.below(experiment + ".variants." + cell.Variant + ".class.")
	if strings.Contains(cell.Variant, "=") { // as in "setup=5", a point of a sweep
		maps.Copy(changes, s.below(experiment+".sweep."))
	}
	for key := range changes {
		if _, ok := open[key]; !ok {
			return false
		}
	}
	rows := s.parameters[cell]
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(p datasets.Parameter) bool { return !s.hasParameter(p) })
}

// HasGroup reports whether [Study.HasCell] holds for each of some algorithms in a group.
func (s *Study) HasGroup(g datasets.Group, algorithms ...string) bool {
	return !slices.ContainsFunc(algorithms, func(a string) bool { return !s.HasCell(g.Cell(a)) })
}

func inPaper(class, algorithm string) bool {
	_, source := Makespan(class, algorithm)
	return source != "" || Table4(class, algorithm) != nil
}

func (s *Study) hasParameter(p datasets.Parameter) bool {
	switch p.Source {
	case "option":
		if want, stated := thresholdBounds()[p.Parameter]; stated {
			return p.Value == want
		}
		// Both ways of counting LOCUST's setup at an empty queue have been the default reading.
		return p.Variant != datasets.DefaultVariant || p.Parameter == "empty_queue_skips_setup" ||
			p.Value == defaultOption(p.Algorithm, p.Parameter)
	case "tuned":
		return s.HasTuning() && p.Min == 0 && slices.Contains(ranges(p.Algorithm), Parameter{Name: p.Parameter, Max: p.Max})
	}
	return slices.ContainsFunc(Table4(p.Class, p.Algorithm), func(q Parameter) bool { return q.Name == p.Parameter && q.Value == p.Value })
}

// below returns the settings whose keys have a prefix, without it.
func (s *Study) below(prefix string) map[string]string {
	found := map[string]string{}
	for key, value := range s.settings {
		if rest, ok := strings.CutPrefix(key, prefix); ok {
			found[rest] = value
		}
	}
	return found
}

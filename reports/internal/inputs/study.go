// Package inputs reads the tables that a report shows, and holds them ready for looking
// up. [ReadStudy], [ReadTrace], [ReadPlan] and [ReadWhatIf] each read one kind of folder.
package inputs

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/fault"
)

// StudyFiles returns the files that [ReadStudy] reads.
func StudyFiles() []string {
	return []string{
		datasets.Settings.File(), datasets.Algorithms.File(), datasets.Sweep.File(),
		datasets.Notes.File(), datasets.Instances.File(), datasets.Clocks.File(),
		datasets.Parameters.File(), datasets.TuningProgress.File(), datasets.Runs.File(),
		datasets.Schedule.File(), datasets.Downtime.File(), datasets.Timeline.File(),
		datasets.Thresholds.File(), datasets.Colony.File(), datasets.Summaries.File(),
		datasets.Wilcoxon.File(), datasets.Effects.File(), datasets.Friedman.File(),
		datasets.ANOVA.File(), datasets.Diagnostics.File(), datasets.Noise.File(),
		datasets.Scorecard.File(), datasets.Outcomes.File(), datasets.Lists.File(),
	}
}

// A Study is a study's tables.
type Study struct {
	*results.Statistics
	Version, Code string // of the program that made the tables, if that is known

	Paper      *published.Study
	Settings   []datasets.Setting
	Algorithms []datasets.Algorithm
	Sweeps     []results.Sweep
	Notes      Notes
	Cases      []results.Case // of a comparison
	Scores     []datasets.Score
	Colony     []datasets.ColonySample
	Groups     []*datasets.GroupRuns // sorted

	Instances   map[string][]datasets.Instance // by class
	Parameters  map[datasets.Cell][]datasets.Parameter
	Tunings     map[datasets.Cell][]datasets.Incumbent
	RankTests   map[datasets.Group][]datasets.RankTest // none or one
	Terms       map[Model][]datasets.Term
	Diagnostics map[Model][]datasets.Diagnostic
	Noise       map[datasets.Group][]datasets.RepeatedEffect // by the group of the first repeat

	Runs  map[datasets.Cell]*Run  // the first of each cell, if it was recorded
	Loads map[datasets.Cell]*Load // of the paper's worked examples

	clocks []datasets.Clock
}

// A Model names one ANOVA.
type Model struct {
	datasets.Group
	Name string
}

// ReadStudy reads a study's tables.
func ReadStudy(src datasets.Source) (*Study, error) {
	s := &Study{}
	var parameters []datasets.Parameter

	var sweep []datasets.SweepValue
	var outcomes []datasets.Outcome
	err := errors.Join(
		read(src, datasets.Settings, &s.Settings), read(src, datasets.Algorithms, &s.Algorithms),
		read(src, datasets.Sweep, &sweep), read(src, datasets.Notes, &s.Notes),
		read(src, datasets.Outcomes, &outcomes), read(src, datasets.Scorecard, &s.Scores),
		read(src, datasets.Colony, &s.Colony), read(src, datasets.Clocks, &s.clocks),
		read(src, datasets.Parameters, &parameters), s.readIndexes(src))
	if err != nil {
		return nil, err
	}
	s.Cases, s.Paper = results.Cases(outcomes), published.NewStudy(s.Settings, parameters)
	if s.Statistics, err = results.ReadStatistics(src, s.NumericSetting("analysis.confidence")); err != nil {
		return nil, err
	}
	s.readManifest(src)
	s.Sweeps = results.Sweeps(s.Rankings, sweep)
	if err := s.readGroups(src); err != nil {
		return nil, err
	}
	return s, s.readRecordedRuns(src)
}

// readManifest reads which program made the tables. The report does without that if it must.
func (s *Study) readManifest(src datasets.Source) {
	file, err := src.Open("manifest.json")
	if err != nil {
		return
	}
	defer file.Close()
	var manifest struct {
		Versions struct{ Dtalab string }
		Code     string
	}
	if json.NewDecoder(file).Decode(&manifest) == nil {
		s.Version, s.Code = manifest.Versions.Dtalab, manifest.Code
	}
}

func (s *Study) readIndexes(src datasets.Source) error {
	return errors.Join(
		index(src, datasets.Instances, &s.Instances, func(r datasets.Instance) string { return r.Class }),
		index(src, datasets.Parameters, &s.Parameters,
			func(r datasets.Parameter) datasets.Cell { return r.Cell }),
		index(src, datasets.TuningProgress, &s.Tunings,
			func(r datasets.Incumbent) datasets.Cell { return r.Cell }),
		index(src, datasets.Friedman, &s.RankTests,
			func(r datasets.RankTest) datasets.Group { return r.Group }),
		index(src, datasets.ANOVA, &s.Terms, func(r datasets.Term) Model { return Model{r.Group, r.Model} }),
		index(src, datasets.Diagnostics, &s.Diagnostics,
			func(r datasets.Diagnostic) Model { return Model{r.Group, r.Model} }),
		index(src, datasets.Noise, &s.Noise, func(r datasets.RepeatedEffect) datasets.Group {
			g := Base(r.Experiment, r.Class)
			g.Variant = r.Variant
			return g
		}))
}

// readGroups reads the measures of the runs that figures show one by one.
func (s *Study) readGroups(src datasets.Source) (err error) {
	s.Groups, err = datasets.ReadGroups(src, datasets.Makespan, datasets.SetupsPerBooth, datasets.StoragePeak)
	for _, g := range s.Groups {
		if s.Summary(g.Cell(g.Algorithms[0]), g.Objective.Name).N == 0 {
			return fault.Inputf("%s does not match %s; `dtalab run` restores both",
				datasets.Summaries.File(), datasets.Runs.File())
		}
		// The first release has the bounds in the instances table alone.
		instances, n := s.Instances[g.Class], len(g.Costs()[0])
		if g.LowerBounds != nil || g.Variant != datasets.DefaultVariant || len(instances) < n {
			continue
		}
		hasNoBound := func(in datasets.Instance) bool { return in.LowerBound == 0 }
		if !slices.ContainsFunc(instances[:n], hasNoBound) {
			for _, in := range instances[:n] {
				g.LowerBounds = append(g.LowerBounds, float64(in.LowerBound))
			}
		}
	}
	return err
}

func read[T any, Rows ~[]T](src datasets.Source, table datasets.Table[T], into *Rows) (err error) {
	*into, err = table.Read(src)
	return err
}

// index reads a table into lists of the rows that share a key.
func index[K comparable, T any](
	src datasets.Source, table datasets.Table[T], into *map[K][]T, key func(T) K,
) error {
	rows := map[K][]T{}
	*into = rows
	return table.Scan(src, func(row T) error {
		rows[key(row)] = append(rows[key(row)], row)
		return nil
	})
}

// Setting returns a value of the configuration, or "".
func (s *Study) Setting(key string) string {
	for _, row := range s.Settings {
		if row.Key == key {
			return row.Value
		}
	}
	return ""
}

// NumericSetting returns a value of the configuration that is a number, or 0.
func (s *Study) NumericSetting(key string) float64 {
	value, _ := strconv.ParseFloat(s.Setting(key), 64)
	return value
}

// Base names an experiment on a class as it stands: no variant, and the first tuning.
func Base(experiment, class string) datasets.Group {
	return datasets.Group{Experiment: experiment, Class: class, Variant: datasets.DefaultVariant, Repeat: 1}
}

// RunsOf returns a group's runs, or nil.
func (s *Study) RunsOf(g datasets.Group) *datasets.GroupRuns {
	if i, ok := slices.BinarySearchFunc(s.Groups, g, (*datasets.GroupRuns).Compare); ok {
		return s.Groups[i]
	}
	return nil
}

// TimeScale tells how to write the times of a group. Without a clock they are the
// paper's steps, as long as they are whole numbers.
func (s *Study) TimeScale(g *datasets.GroupRuns) TimeScale {
	scale := timeScaleOf(s.clocks, g.Class)
	hasFraction := func(column []float64) bool {
		return slices.ContainsFunc(column, func(t float64) bool { return t != math.Floor(t) })
	}
	if scale.Clock == nil && !slices.ContainsFunc(g.Measures[datasets.Makespan], hasFraction) {
		scale.Unit = Steps
	}
	return scale
}

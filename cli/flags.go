package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dtalab/internal/fault"
	"dtalab/pipeline"
	"dtalab/sim"
	"dtalab/stages"
)

const (
	defaultConfig = "pipeline.yaml"
	defaultOut    = "out"
	defaultCache  = ".dtalab-cache"
)

// configFlags choose a study.
type configFlags struct {
	path      string
	seed      *int64
	instances int
	quick     bool

	tuner, objective, font string
	experiments            []string
}

func (f *configFlags) add(cmd *cobra.Command) {
	f.addWithoutInstances(cmd)
	cmd.Flags().Var(number{&f.instances, 1, 1_000_000}, "instances", "evaluate on `N` instances of each class")
}

// addChanges adds the flags that change what a study does. Every command that plans
// a study's work has them, so that status and plan can describe any run.
func (f *configFlags) addChanges(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.experiments, "experiment", nil, "take only the experiment `NAME`; repeat the flag for more")
	flags.Var(choice{&f.objective, objectiveNames()}, "objective", "judge the algorithms by this `MEASURE`, in place of the study's")
	flags.Var(choice{&f.tuner, []string{"es", "race"}}, "tuner", "tune by the paper's evolution strategy, or by a race with a fifth of its runs")
	addFont(cmd, &f.font)
}

func addFont(cmd *cobra.Command, file *string) {
	cmd.Flags().Var(path{file}, "font", "draw letters that the figures' font lacks from the font `FILE`")
}

func objectiveNames() (names []string) {
	for _, objective := range sim.Objectives() {
		names = append(names, string(objective))
	}
	return names
}

func (f *configFlags) addWithoutInstances(cmd *cobra.Command) {
	cmd.Flags().VarP(path{&f.path}, "config", "c", "read the study from `FILE` (default ./pipeline.yaml, else the built-in one)")
	cmd.Flags().Func("seed", "derive all random numbers from `N`, in place of the study's seed", func(text string) error {
		seed, err := wholeNumber(text, 0, 1<<53-1)
		f.seed = &seed
		return err
	})
	cmd.Flags().BoolVar(&f.quick, "quick", false, "use few instances and a small tuning budget")
}

func (f *configFlags) given() bool { return !reflect.DeepEqual(*f, configFlags{}) }

// file returns the path of the study, or "" for the built-in one.
func (f *configFlags) file() string {
	if _, err := os.Lstat(defaultConfig); f.path == "" && !errors.Is(err, fs.ErrNotExist) {
		return defaultConfig
	}
	return f.path
}

func (f *configFlags) read(builtin []byte) (*stages.Study, error) {
	return stages.Load(stages.Source{
		File: f.file(), Builtin: builtin, Seed: f.seed, Instances: f.instances, Quick: f.quick,
		Tuner: f.tuner, Objective: f.objective, Experiments: f.experiments, Font: f.font,
	})
}

// load reads the study, and shows what its reader assumed.
func (a *app) load(f *configFlags) (*stages.Study, error) {
	study, err := f.read(a.builtin)
	if err == nil {
		a.show(study.Notes())
	}
	return study, err
}

func (a *app) show(notes []string) {
	for _, note := range notes {
		a.display.Note(note)
	}
}

// studyFlags choose a study, and where its work is kept.
type studyFlags struct {
	configFlags
	cache   string
	workers int
}

func (f *studyFlags) add(cmd *cobra.Command) {
	f.configFlags.add(cmd)
	f.addChanges(cmd)
	addCache(cmd, &f.cache)
}

func (a *app) open(f *studyFlags) (*stages.Study, error) {
	study, err := a.load(&f.configFlags)
	if err != nil {
		return nil, err
	}
	c, err := pipeline.OpenCache(f.cache)
	if err != nil {
		return nil, err
	}
	study.Runner = pipeline.Runner{Cache: c, Workers: f.workers, Observer: a.display}
	return study, nil
}

func addOut(cmd *cobra.Command, dir *string) {
	*dir = defaultOut
	cmd.Flags().Var(path{dir}, "out", "the study's outputs are in `DIR`")
}

func addCache(cmd *cobra.Command, dir *string) {
	*dir = defaultCache
	cmd.Flags().Var(path{dir}, "cache", "finished work is kept in `DIR`")
}

func addWorkers(cmd *cobra.Command, workers *int) {
	cmd.Flags().Var(number{workers, 1, 4096}, "workers", "compute `N` things at once (default one for each CPU)")
}

func require(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		_ = cmd.MarkFlagRequired(flag) // fails only for a flag that does not exist
	}
}

// A number is a flag with limits. It is decimal, so that 010 from `seq -w` is ten.
type number struct {
	value       *int
	least, most int64
}

func (n number) Type() string   { return "N" }
func (n number) String() string { return strconv.Itoa(*n.value) }

func (n number) Set(text string) error {
	value, err := wholeNumber(text, n.least, n.most)
	*n.value = int(value)
	return err
}

func wholeNumber(text string, least, most int64) (int64, error) {
	value, err := strconv.ParseInt(text, 10, 64)
	if most == math.MaxInt32 && (err != nil || value < least) && !errors.Is(err, strconv.ErrRange) { // its real limit is checked later
		return 0, fmt.Errorf("give a whole number, %d or more", least)
	} else if err != nil || value < least || value > most {
		return 0, fmt.Errorf("give a whole number from %d to %d", least, most)
	}
	return value, nil
}

// A path is a flag that refuses the empty text, which an unset shell variable gives.
type path struct{ value *string }

func (p path) Type() string   { return "PATH" }
func (p path) String() string { return *p.value }

func (p path) Set(text string) error {
	if *p.value = text; text == "" {
		return errors.New("give a path")
	}
	return nil
}

// A choice is a flag with a few valid words.
type choice struct {
	value *string
	valid []string
}

func (c choice) Type() string   { return strings.Join(c.valid, "|") }
func (c choice) String() string { return *c.value }

func (c choice) Set(text string) error {
	if *c.value = text; !slices.Contains(c.valid, text) {
		return errors.New(fault.Suggest(text, c.valid))
	}
	return nil
}

// Package config reads and validates pipeline.yaml.
//
// The structs below are the format. Their tags give each key's name, limits,
// default and documentation, for the decoder and for the JSON Schema alike.
package config

import (
	"dtalab/sim/generator"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/tuning"
	"dtalab/stages/internal/yamltree"
)

// A Config is a whole study.
type Config struct {
	Extends string `json:"extends,omitempty" doc:"A study that this file changes: a path relative to this file; paper; or builtin, the study that the program embeds."`

	Version   int   `json:"version" default:"1" min:"1" max:"1" doc:"The version of this format."`
	Seed      int64 `json:"seed" default:"1" min:"0" max:"9007199254740991" doc:"The master seed, from which all others derive."`
	Instances int   `json:"instances" default:"1000" min:"1" max:"1000000" doc:"Evaluation instances of each class."`

	Objective Objective `json:"objective,omitempty" doc:"What the tuner minimises and the ranks compare: weighted_tardiness for a class with due dates and makespan for any other, unless given."`

	Classes     map[string]Class      `json:"classes" required:"true" doc:"Families of instances, by name."`
	Algorithms  map[string]Algorithm  `json:"algorithms" doc:"Settings of the algorithms, by name."`
	Tuning      Tuning                `json:"tuning" doc:"The tuner and its budget."`
	Experiments map[string]Experiment `json:"experiments" required:"true" doc:"Which algorithms run on which classes, by name."`
	Analysis    Analysis              `json:"analysis" doc:"Settings of the statistics."`
	Colony      *Colony               `json:"colony,omitempty" doc:"The dynamic threshold model of Eqs. 5 to 10. Leave it out to skip it."`
	Figures     Figures               `json:"figures,omitzero" doc:"Settings of the figures."`
	Quick       Quick                 `json:"quick" doc:"What --quick cuts the study down to."`
	Slurm       Slurm                 `json:"slurm,omitzero" doc:"Settings for --executor slurm. They change no result."`

	// IsQuick tells that the study has been cut down by --quick.
	IsQuick bool `json:"is_quick" config:"-"`
	// Notes are what the reader understood or assumed, for the terminal.
	Notes []string `json:"-" config:"-"`
	// ReportNotes are those of Notes that bear on the results, without the paths
	// of files. The manifest keeps them, and the report shows them.
	ReportNotes []Note `json:"notes,omitempty" config:"-"`
	// Cases lists the classes of a comparison, in the order in which the user named them.
	Cases []string `json:"cases,omitempty" config:"-"`
	// AsRead has those cases as they were read. A study from a manifest lacks them.
	AsRead []shop.Case `json:"-" config:"-"`
}

// A Class is a family of instances: drawn ones, or a user's order list.
type Class = shop.Class

// A Note is something that the reader understood or assumed.
type Note struct {
	Class string `json:"class,omitempty"` // empty if it holds for the whole study
	Text  string `json:"text"`
}

// An Algorithm holds the settings of one algorithm. In a loaded study, Like names a
// registered algorithm, and the settings include those that are inherited.
type Algorithm struct {
	Like        string `json:"like,omitempty" doc:"Makes this an algorithm of its own name, with the code of that one, and its settings where none are given here."`
	Description string `json:"description,omitempty" doc:"One line for the report."`
	Tuned       *bool  `json:"tuned,omitempty" doc:"Whether its parameters are tuned or given, whatever the experiment says."`

	Command []string `json:"command,omitempty" doc:"Makes this an algorithm whose policy is another program, such as [python, mine.py]. It runs in this file's folder, with no shell."`
	Files   []string `json:"files,omitempty" doc:"Files and folders that the command reads. A change to one runs the algorithm again. Arguments that are files count anyway."`
	Timeout float64  `json:"timeout,omitempty" min:"0.1" max:"1000000" doc:"Seconds that the command may take over one answer; 30 unless given. It gets four times as long to start."`
	Whole   []string `json:"whole,omitempty" doc:"The command's parameters that take whole numbers only."`
	Log     []string `json:"log,omitempty" doc:"The command's parameters that the tuner searches on a logarithmic scale."`
	Process *Process `json:"process,omitempty" config:"-"` // those five settled, or those of Like

	Ranges     map[string]Range  `json:"ranges,omitempty" doc:"[min, max] that the tuner searches, by parameter."`
	Options    Values            `json:"options,omitempty" doc:"Settings that are never tuned."`
	Parameters map[string]Values `json:"parameters,omitempty" doc:"Values for experiments with given parameters, by class."`
}

// A Range is [min, max], and Values are numbers by name.
type (
	Range  = yamltree.Range
	Values = yamltree.Values
)

// Race is the Method of a study that tunes by racing.
const Race = tuning.Race

// Tuning is the method and the budget of one tuning. In a loaded study, Method is
// either Race, with Runs set, or empty for the evolution strategy, so that a study
// that names neither has the settings it had before there was a choice.
type Tuning struct {
	Method string `json:"method,omitempty" enum:"es,race" doc:"The tuner: es, the paper's evolution strategy, unless race is given."`
	Runs   int    `json:"runs,omitempty" min:"100" max:"10000000" doc:"Most simulations in one tuning by the race; 6400 unless given. The four keys below belong to es."`

	Individuals int `json:"individuals" default:"20" min:"2" max:"10000" doc:"Candidates in each generation."`
	Elites      int `json:"elites" default:"4" min:"1" max:"9999" doc:"The best candidates, which pass to the next generation."`
	Generations int `json:"generations" default:"40" min:"1" max:"10000" doc:"Rounds of selection."`
	Instances   int `json:"instances" default:"40" min:"1" max:"10000" doc:"Fresh instances for each generation, shared by its candidates."`
}

// An Experiment runs algorithms on the same instances.
type Experiment struct {
	Parameters string              `json:"parameters" default:"given" enum:"given,tuned" doc:"Whether parameters are those under algorithms, or found by the tuner."`
	Algorithms map[string][]string `json:"algorithms" required:"true" doc:"The algorithms to run, by class."`
	Objective  Objective           `json:"objective,omitempty" doc:"The objective of this experiment, in place of the study's."`
	Instances  int                 `json:"instances,omitempty" min:"1" max:"1000000" doc:"Instances of each class, in place of the class's and the study's."`
	Repeats    int                 `json:"repeats" default:"1" min:"1" max:"1000" doc:"Times that the tuning is repeated, each with a seed of its own."`
	Traces     int                 `json:"traces,omitempty" min:"0" max:"1000" doc:"The first so many instances are recorded step by step."`
	Variants   map[string]Variant  `json:"variants,omitempty" doc:"The experiment runs as it stands, as variant default, and again with each of these changes."`
	Sweep      map[string]any      `json:"sweep,omitempty" doc:"Values for keys of the class, or for parameters such as ATA.xi. Each combination runs as a variant."`
}

// A Variant changes an experiment's classes or algorithms.
type Variant struct {
	Description string            `json:"description,omitempty" doc:"One line for the report."`
	Class       map[string]any    `json:"class,omitempty" doc:"Keys of a class that are replaced in every class of the experiment."`
	Options     map[string]Values `json:"options,omitempty" doc:"Options that are replaced, by algorithm."`
	Parameters  map[string]Values `json:"parameters,omitempty" doc:"Parameters that are set to these values, by algorithm. A tuned experiment tunes the others."`

	// Shops are the experiment's classes after the changes in Class. One whose
	// List is nil shares the order list of its class.
	Shops map[string]generator.Class `json:"shops,omitempty" config:"-"`
	// Point holds the swept values, sorted by key, if a sweep made the variant.
	Point []SweepValue `json:"point,omitempty" config:"-"`
}

// Analysis holds the settings of the statistics.
type Analysis struct {
	Confidence float64 `json:"confidence" default:"0.95" min:"0.5" max:"0.9999" doc:"Level of intervals and tests."`
	Resamples  int     `json:"resamples" default:"1000" min:"100" max:"100000" doc:"Has no effect, as no interval is found by resampling."`
}

// Colony holds the constants of the dynamic threshold model (§3.2).
type Colony struct {
	Workers   int     `json:"workers" default:"6" min:"1" max:"100" doc:"Workers, N."`
	Tasks     int     `json:"tasks" default:"2" min:"1" max:"10" doc:"Kinds of task, m."`
	Steps     int     `json:"steps" default:"3000" min:"1" max:"1000000" doc:"Units of time."`
	Alpha     float64 `json:"alpha" default:"3" min:"0" max:"1000" doc:"Efficiency of work, Eq. 10."`
	Delta     float64 `json:"delta" default:"1" min:"0" max:"1000" doc:"Growth of the stimulus, Eq. 10."`
	P         float64 `json:"p" default:"0.2" min:"0" max:"1" doc:"Probability of giving up a task, Eq. 9."`
	Xi        float64 `json:"xi" default:"10" min:"0" max:"1000" doc:"Learning, Eq. 5."`
	Phi       float64 `json:"phi" default:"3" min:"0" max:"1000" doc:"Forgetting, Eq. 6."`
	Sigma     float64 `json:"sigma" default:"0.03" min:"0" max:"10" doc:"Noise, Eq. 9."`
	ThetaMin  float64 `json:"theta_min" default:"1" min:"0.001" max:"1000000" doc:"Lowest threshold, Eq. 7."`
	ThetaMax  float64 `json:"theta_max" default:"1000" min:"0.001" max:"1000000" doc:"Highest threshold, Eq. 7."`
	ThetaInit float64 `json:"theta_init" default:"500" min:"0.001" max:"1000000" doc:"Every threshold at the start."`
}

// Quick holds the ceilings that --quick puts on a study.
type Quick struct {
	Instances       int `json:"instances" default:"30" min:"1" max:"1000000" doc:"Most evaluation instances."`
	Individuals     int `json:"individuals" default:"8" min:"2" max:"10000" doc:"Most candidates in a generation."`
	Generations     int `json:"generations" default:"4" min:"1" max:"10000" doc:"Most generations."`
	TuningInstances int `json:"tuning_instances" default:"4" min:"1" max:"10000" doc:"Most instances for a generation."`
	TuningRuns      int `json:"tuning_runs,omitempty" min:"100" max:"10000000" doc:"Most simulations in one tuning by the race; 200 unless given."`
}

// Figures holds the settings of the figures.
type Figures struct {
	Width    string  `json:"width,omitempty" doc:"The width of the figures' files and of the LaTeX tables: one-column, two-column, or a length such as 84mm, 8.4cm, 3.3in or 240pt."`
	TypeSize float64 `json:"type_size,omitempty" min:"4" max:"72" doc:"The size of the figures' labels on paper, in points; 8 unless given."`
	Font     string  `json:"font,omitempty" doc:"A TrueType or OpenType file, relative to this file, for letters that the built-in font lacks."`

	// FontData is the content of that file. A study from a manifest has only its hash.
	FontData   []byte `json:"-" config:"-"`
	FontSHA256 string `json:"font_sha256,omitempty" config:"-"`
}

// Slurm holds what sbatch is asked for.
type Slurm struct {
	Partition   string   `json:"partition,omitempty" doc:"--partition."`
	Account     string   `json:"account,omitempty" doc:"--account."`
	Time        string   `json:"time,omitempty" doc:"--time of one array task."`
	Memory      string   `json:"memory,omitempty" doc:"--mem of one array task."`
	CPUs        int      `json:"cpus" default:"1" min:"1" max:"10000" doc:"CPUs of one array task."`
	Concurrency int      `json:"concurrency,omitempty" min:"0" max:"1000000" doc:"Most array tasks that run at once; 0 is no limit."`
	Shards      int      `json:"shards,omitempty" min:"0" max:"1000000" doc:"Most tasks in an array; 0 leaves it to the work and the cluster's limit."`
	Retries     int      `json:"retries" default:"2" min:"0" max:"100" doc:"Times that unfinished work is submitted again."`
	Options     []string `json:"options,omitempty" doc:"More sbatch options, one to an item."`
}

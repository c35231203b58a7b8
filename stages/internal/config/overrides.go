package config

import (
	"cmp"
	"maps"
	"slices"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/tuning"
	"dtalab/stages/internal/yamltree"
)

// Overrides are the flags that change a study. The zero value changes nothing.
type Overrides struct {
	Seed      *int64
	Instances int  // the study's count, and a ceiling on that of each class and experiment
	Quick     bool // apply the ceilings under "quick"

	Tuner       string   // in place of tuning.method
	Objective   string   // in place of the study's and of every experiment's
	Experiments []string // if any, all that runs
	Font        string   // in place of figures.font, relative to the working folder
}

const (
	quickRepeats  = 2 // the most repeats of a tuning that --quick leaves
	quickRaceRuns = 200
)

func (o Overrides) check() error {
	var seed, instances error
	if o.Seed != nil {
		seed = yamltree.CheckFlag[Config]("--seed", "seed", float64(*o.Seed))
	}
	if o.Instances != 0 {
		instances = yamltree.CheckFlag[Config]("--instances", "instances", float64(o.Instances))
	}
	return cmp.Or(seed, instances,
		yamltree.CheckChoice[Tuning]("--tuner", "method", o.Tuner),
		yamltree.CheckChoice[Config]("--objective", "objective", o.Objective))
}

func (c *Config) override(o Overrides) {
	if o.Seed != nil {
		c.Seed = *o.Seed
	}
	if o.Instances != 0 {
		c.Instances = o.Instances
		c.capInstances(o.Instances)
	}
	if o.Objective != "" {
		c.Objective = Objective(o.Objective)
		for name, e := range c.Experiments {
			e.Objective = ""
			c.Experiments[name] = e
		}
	}
	if c.Tuning.Runs != 0 && c.Tuning.Method == "" && o.Tuner == "" {
		c.Notes = append(c.Notes, "tuning.runs has no effect, as it is the budget of the race; "+
			"add method: race, or give --tuner race")
	}
	c.Tuning.choose(o.Tuner)
	if !o.Quick {
		return
	}
	c.IsQuick = true
	c.capInstances(c.Quick.Instances)
	t := &c.Tuning
	if most := c.Quick.Individuals; t.Individuals > most {
		t.Individuals, t.Elites = most, min(t.Elites, most/2)
	}
	t.Runs = min(t.Runs, cmp.Or(c.Quick.TuningRuns, quickRaceRuns))
	t.Generations = min(t.Generations, c.Quick.Generations)
	t.Instances = min(t.Instances, c.Quick.TuningInstances)
	for name, e := range c.Experiments {
		e.Repeats = min(e.Repeats, quickRepeats)
		c.Experiments[name] = e
	}
}

func (c *Config) capInstances(most int) {
	c.Instances = min(c.Instances, most)
	for name, class := range c.Classes {
		class.Instances = min(class.Instances, most)
		c.Classes[name] = class
	}
	for name, e := range c.Experiments {
		e.Instances, e.Traces = min(e.Instances, most), min(e.Traces, most)
		c.Experiments[name] = e
	}
}

// keepOnly cuts the study down to the named experiments and their classes.
func (c *Config) keepOnly(experiments []string) error {
	if len(experiments) == 0 {
		return nil
	}
	kept, used := map[string]Experiment{}, map[string]bool{}
	for _, name := range experiments {
		e, ok := c.Experiments[name]
		if !ok {
			return fault.Inputf("--experiment: the study has no experiment %s; %s",
				humanize.Quote(name), fault.Suggest(name, namesOf(c.Experiments)))
		}
		kept[name] = e
		for class := range e.Algorithms {
			used[class] = true
		}
	}
	c.Experiments, c.Colony = kept, nil
	maps.DeleteFunc(c.Classes, func(name string, _ Class) bool { return !used[name] })
	c.ReportNotes = slices.DeleteFunc(c.ReportNotes, func(n Note) bool {
		return n.Class != "" && !used[n.Class]
	})
	return nil
}

// choose settles the tuner, which method overrides unless it is empty.
func (t *Tuning) choose(method string) {
	if cmp.Or(method, t.Method) == Race {
		t.Method, t.Runs = Race, cmp.Or(t.Runs, tuning.DefaultRuns)
	} else {
		t.Method, t.Runs = "", 0
	}
}

// runs returns the simulations that one tuning takes, at most.
func (t Tuning) runs() int {
	if t.Method == Race {
		return t.Runs
	}
	return t.Individuals * t.Generations * t.Instances
}

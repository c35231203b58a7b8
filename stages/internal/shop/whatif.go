package shop

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"dtalab/internal/calendar"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim/generator"
	"dtalab/stages/internal/grid"
	"dtalab/stages/internal/yamltree"
)

// This file lays out the cases of a what-if question.

// maxCases limits the combinations of a what-if question.
const maxCases = 100

// A choice is one value of a flag, and what it does to a draft.
type choice struct {
	label string // empty if the flag has no other value
	apply func(*draft)
}

// drafts returns a draft for each combination of the values of the flags.
func (s Shops) drafts() ([]draft, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	roots, shops := map[string]*yamltree.Node{}, map[string]generator.Class{}
	for _, path := range s.ShopFiles {
		var err error
		if roots[path], shops[path], err = readShopFile(path); err != nil {
			return nil, err
		}
	}
	axes := [][]choice{
		axis(s.Inputs, shortNames(s.Inputs), func(d *draft, path string) { d.path = path }),
		axis(s.ShopFiles, shortNames(s.ShopFiles), func(d *draft, path string) {
			d.class, d.shopFile, d.hasSetup = shops[path], roots[path], roots[path].Get("setup") != nil
		}),
		axis(s.Booths, func(n int) string { return humanize.Count(n, "booth") },
			func(d *draft, n int) { d.class.Booths = []generator.Subset{{Count: n}} }),
		axis(s.Queue, after[int]("queue"), func(d *draft, n int) { d.class.Queue = n }),
		axis(s.Process, timeAfter("process", s.ProcessInSeconds), func(d *draft, x float64) {
			d.class.Booths = []generator.Subset{{Count: countBooths(&d.class), ProcessTime: []float64{x}}}
		}),
		axis(s.Setup, timeAfter("setup", s.SetupInSeconds), func(d *draft, x float64) { d.class.Setup, d.hasSetup = x, true }),
	}
	var drafts []draft
	for _, choices := range grid.Points(axes) {
		d := draft{class: generator.Class{FirstSetup: true}, shopFile: &yamltree.Node{File: flagsPlace}}
		d.place = func(err error) error { return err } // the reader names the file
		var labels []string
		for _, c := range choices {
			if c.apply(&d); c.label != "" {
				labels = append(labels, c.label)
			}
		}
		d.name = cmp.Or(strings.Join(labels, ", "), SoleCase)
		drafts = append(drafts, d)
	}
	return drafts, nil
}

// axis returns the choices of one flag. A flag without values leaves a draft as it is.
func axis[T any](values []T, label func(T) string, set func(*draft, T)) (choices []choice) {
	if len(values) == 0 {
		return []choice{{apply: func(*draft) {}}}
	}
	for _, value := range values {
		c := choice{apply: func(d *draft) { set(d, value) }}
		if len(values) > 1 {
			c.label = label(value)
		}
		choices = append(choices, c)
	}
	return choices
}

// after labels a value by a word before it, as in "setup 5".
func after[T int | float64](word string) func(T) string {
	return func(value T) string { return word + " " + humanize.Exact(float64(value)) }
}

// timeAfter is after for a time that may be in seconds, as in "setup 1h30m".
func timeAfter(word string, inSeconds bool) func(float64) string {
	if !inSeconds {
		return after[float64](word)
	}
	return func(seconds float64) string {
		return word + " " + calendar.SpellDuration(time.Duration(math.Round(seconds*1e9)))
	}
}

// shortNames names files by their last element, unless two of those are the same.
func shortNames(paths []string) func(string) string {
	names := map[string]bool{}
	for _, path := range paths {
		names[filepath.Base(path)] = true
	}
	if len(names) < len(paths) {
		return filepath.ToSlash
	}
	return filepath.Base
}

// check holds values from flags to the limits that they have in a file.
func (s Shops) check() error {
	cases := 1.0
	for _, values := range []int{
		len(s.Inputs), len(s.ShopFiles), len(s.Booths), len(s.Queue), len(s.Process), len(s.Setup),
	} {
		cases *= math.Max(float64(values), 1)
	}
	switch {
	case len(s.Inputs) == 0:
		return fault.Inputf("there is no order list; name one")
	case cases > maxCases:
		return fault.Inputf("the values make %s cases, and the limit is %d; give fewer",
			humanize.Grouped(cases), maxCases)
	case len(s.ShopFiles) > 0 && len(s.Booths)+len(s.Process) > 0:
		return fault.Inputf("--shop and --booths or --process both describe the booths; " +
			"give the file or the flags")
	}
	var rate error
	if s.Reading.Rate != 0 {
		rate = yamltree.CheckFlag[Orders]("--rate", "rate", s.Reading.Rate)
	}
	return cmp.Or(rate, distinct("the input", s.Inputs), distinct("--shop", s.ShopFiles),
		checkValues[generator.Subset]("--booths", "count", s.Booths),
		checkValues[generator.Subset]("--process", "process_time", inMinutes(s.Process, s.ProcessInSeconds)),
		checkValues[Class]("--queue", "queue", s.Queue),
		checkValues[Class]("--setup", "setup", inMinutes(s.Setup, s.SetupInSeconds)))
}

// inMinutes converts a flag's values if they are in seconds. The shop's own unit is not known yet.
func inMinutes(values []float64, inSeconds bool) []float64 {
	values = slices.Clone(values)
	for i := range values {
		if inSeconds {
			values[i] /= 60
		}
	}
	return values
}

func checkValues[Struct any, T int | float64](flag, key string, values []T) error {
	for _, value := range values {
		if err := yamltree.CheckFlag[Struct](flag, key, float64(value)); err != nil {
			return err
		}
	}
	return distinct(flag, values)
}

func distinct[T comparable](what string, values []T) error {
	for i, value := range values {
		if slices.Contains(values[:i], value) {
			return fault.Inputf("%s %v is given twice; remove one", what, value)
		}
	}
	return nil
}

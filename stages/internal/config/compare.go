package config

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// compareExperiment names the experiment of the study that [Config.Compare] makes.
const compareExperiment = "compare"

// mostCostlyOrders is the longest list on which a costly algorithm runs unless it is named.
const mostCostlyOrders = 1500

// A Comparison asks which algorithm is best for a shop and its orders.
type Comparison struct {
	shop.Shops
	Algorithms []string // if none, all that can differ on this shop
	Seeds      int      // runs of each algorithm; 20 if zero
	Tune       bool

	// Objective, if empty, is weighted_tardiness where there are due dates, else makespan.
	Objective string
	// Tuner is "es" or "race". If empty, a shop of the paper's kind is tuned as the
	// study says, and any other by the race.
	Tuner string
}

// Compare returns the study that answers a comparison: the experiment "compare", with
// a class for each case. The seed, the algorithms' settings and the tuning budget
// are those of c.
func (c *Config) Compare(with Comparison) (*Config, error) {
	if err := with.check(c); err != nil {
		return nil, err
	}
	details := with.Objective != "" || slices.ContainsFunc(with.Algorithms, c.usesDetails)
	cases, err := with.Read(shop.Purpose{Details: details})
	if err != nil {
		return nil, err
	}
	study := &Config{
		Version: c.Version, Seed: c.Seed, Instances: cmp.Or(with.Seeds, shop.DefaultSeeds),
		Objective: Objective(with.Objective),
		Classes:   map[string]Class{}, Algorithms: map[string]Algorithm{},
		Tuning: c.Tuning, Analysis: c.Analysis, Quick: c.Quick, Slurm: c.Slurm, Figures: c.Figures,
	}
	e := Experiment{Parameters: "given", Algorithms: map[string][]string{}, Repeats: 1, Traces: 1}
	if with.Tune {
		e.Parameters = "tuned"
	}
	tuner := with.Tuner
	study.AsRead = cases
	for _, one := range cases {
		class := one.Class
		class.Instances = study.Instances
		study.Classes[one.Name], study.Cases = class, append(study.Cases, one.Name)
		notes, lineUp := one.Notes, slices.Clone(with.Algorithms)
		if len(lineUp) == 0 {
			lineUp, notes = c.usualLineUp(&class.Class, notes)
		}
		e.Algorithms[one.Name] = lineUp
		if note := study.borrowParameters(c, one.Name, lineUp); note != "" && !with.Tune {
			notes = append(notes, note)
		}
		if with.Tune && len(with.Algorithms) == 0 {
			notes = append(notes, study.spareCostly(lineUp)...)
		}
		study.addCaseNotes(notes)
		if class.HasDetails() || class.Features() != 0 {
			tuner = cmp.Or(tuner, Race)
		}
	}
	if study.tunesAny(e) {
		study.Tuning.choose(tuner)
		if study.IsQuick = c.IsQuick; study.IsQuick {
			study.Tuning.Runs = min(study.Tuning.Runs, cmp.Or(c.Quick.TuningRuns, quickRaceRuns))
		}
	}
	study.Experiments = map[string]Experiment{compareExperiment: e}
	root := &yamltree.Node{File: with.Inputs[0]}
	err = cmp.Or(study.checkCells(root, Overrides{Objective: with.Objective}), study.checkSize(root))
	return study, err
}

// addCaseNotes adds those notes that no earlier case had.
func (c *Config) addCaseNotes(notes []string) {
	for _, note := range shop.NewNotes(c.Notes, notes) {
		c.Notes, c.ReportNotes = append(c.Notes, note), append(c.ReportNotes, Note{Text: note})
	}
}

// usesDetails reports whether an algorithm was made for real shops.
func (c *Config) usesDetails(name string) bool {
	a, _ := c.Lookup(name)
	return a.NeedsDueDates || a.Costly
}

func (with *Comparison) check(study *Config) error {
	for i, name := range with.Algorithms {
		if _, ok := study.Lookup(name); !ok {
			return fault.Inputf("unknown algorithm %s; %s", humanize.Quote(name), fault.Suggest(name, study.algorithmNames()))
		} else if slices.Contains(with.Algorithms[:i], name) {
			return fault.Inputf("the algorithm %s is named twice; remove one", name)
		}
	}
	return cmp.Or(
		yamltree.CheckFlag[Class]("--seeds", "instances", float64(cmp.Or(with.Seeds, shop.DefaultSeeds))),
		yamltree.CheckChoice[Config]("--objective", "objective", with.Objective),
		yamltree.CheckChoice[Tuning]("--tuner", "method", with.Tuner))
}

// boothsAlike reports whether each colour takes the same time in every booth.
func boothsAlike(shop *generator.Class) bool {
	colours, first := len(shop.List.Names), shop.Booths[0]
	return shop.Speeds == nil && !slices.ContainsFunc(shop.Booths, func(s generator.Subset) bool {
		return cmp.Or(s.Speed, 1) != cmp.Or(first.Speed, 1) ||
			!slices.Equal(shop.ProcessTimes(s, colours), shop.ProcessTimes(first, colours))
	})
}

var (
	ruleConfiguration = regexp.MustCompile(`^ATA-[01]{4}$`) // Figure 11
	withDPS           = []string{"ABAc", "R-WASPc", "ATAc"}
)

// usualLineUp returns the algorithms to compare when the user names none, and adds to
// notes which it left out.
func (c *Config) usualLineUp(shop *generator.Class, notes []string) (lineUp, moreNotes []string) {
	leftOut, alike, features := map[string][]string{}, boothsAlike(shop), shop.Features()
	// Few other algorithms can keep an order to some booths.
	suitsDueDateRules := features.Has(sim.DueDates) || features.Has(sim.BarredOrders)
	for _, a := range c.all() {
		var reason string
		switch {
		case ruleConfiguration.MatchString(a.Name), a.NeedsDueDates && !suitsDueDateRules:
			continue
		case alike && slices.Contains(withDPS, a.Name):
			reason = "their DPS rule does nothing where all booths are equally fast"
		case a.Costly && shop.Tasks > mostCostlyOrders:
			reason = fmt.Sprintf("slow on over %d orders; --algorithms can name it", mostCostlyOrders)
		case !a.HandlesBarredOrders && features.Has(sim.BarredOrders):
			reason = "not made for orders that may go only to some booths"
		case !a.HandlesBarredColours && features.Has(sim.BarredColours):
			reason = "not made for booths that cannot paint every colour"
		default:
			lineUp = append(lineUp, a.Name)
			continue
		}
		leftOut[reason] = append(leftOut[reason], a.Name)
	}
	for reason, names := range sorted(leftOut) {
		notes = append(notes, "left out "+strings.Join(names, ", ")+": "+reason)
	}
	return lineUp, notes
}

// spareCostly keeps the costly algorithms from being tuned, by narrowing their ranges to
// their defaults. It returns a note for each.
func (c *Config) spareCostly(lineUp []string) (notes []string) {
	for _, name := range lineUp {
		a, _ := c.Lookup(name)
		if !a.Costly {
			continue
		}
		settings := c.Algorithms[name]
		settings.Ranges = map[string]Range{}
		for _, p := range a.Parameters {
			if !p.Option {
				settings.Ranges[p.Name] = Range{p.Default, p.Default}
			}
		}
		c.Algorithms[name] = settings
		notes = append(notes, name+" is slow to tune, so it keeps its defaults unless --algorithms names it")
	}
	return notes
}

// borrowParameters gives each algorithm the settings of base, and on a class the values
// that base has for the paper's class that is most like it. It returns a note on that.
func (c *Config) borrowParameters(base *Config, class string, lineUp []string) string {
	shop, models := c.Classes[class].Class, []string{"het", "hom"}
	if boothsAlike(&shop) {
		models = models[1:]
	}
	borrowers := map[string][]string{}
	for _, name := range lineUp {
		settings, from := base.Algorithms[name], "their defaults"
		given := settings.Parameters
		settings.Parameters = c.Algorithms[name].Parameters
		if lender := base.lender(name, models); lender != "" {
			if settings.Parameters == nil {
				settings.Parameters = map[string]Values{}
			}
			settings.Parameters[class], from = given[lender], "those of class "+lender
		}
		c.Algorithms[name] = settings
		tunable := func(p Parameter) bool { return p.Source != "option" }
		isGiven := !c.tunes(Experiment{}, name)
		if isGiven && slices.ContainsFunc(c.parameters(name, class, false, Variant{}), tunable) {
			borrowers[from] = append(borrowers[from], name)
		}
	}
	var parts []string
	for _, from := range slices.Backward(namesOf(borrowers)) {
		parts = append(parts, fmt.Sprintf("%s for %s", from, strings.Join(borrowers[from], ", ")))
	}
	if parts == nil {
		return ""
	}
	return "parameters are not tuned for this shop (--tune does that): " + strings.Join(parts, "; ")
}

// lender returns the class whose values an algorithm borrows, or "": the first of some
// models that has any. One of the study's own prefers a class, model or not, for which it
// has values of its own, or it would only repeat the algorithm that it is like.
func (c *Config) lender(algorithm string, models []string) string {
	settings := c.Algorithms[algorithm]
	if !isRegistered(algorithm) {
		inherited := c.Algorithms[settings.Like].Parameters
		for _, class := range slices.Concat(models, namesOf(settings.Parameters)) {
			if !maps.Equal(settings.Parameters[class], inherited[class]) {
				return class
			}
		}
	}
	for _, class := range models {
		if len(settings.Parameters[class]) > 0 {
			return class
		}
	}
	return ""
}

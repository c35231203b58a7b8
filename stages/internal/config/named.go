package config

import (
	"cmp"
	"maps"
	"slices"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/yamltree"
)

// Lookup returns the algorithm that a name means in the study: a registered one, a
// command, or a named configuration, which has the code and the parameters of the one that it is like.
// Nothing that works on a study should ask the registry itself.
func (c *Config) Lookup(name string) (algorithms.Algorithm, bool) {
	settings := c.Algorithms[name]
	a, ok := algorithms.Lookup(cmp.Or(settings.Like, name))
	if settings.Process != nil {
		a, ok = settings.Process.algorithm(name), true
	}
	if settings.Like != "" {
		a.Name, a.Description = name, "A configuration of "+settings.Like+"."
	}
	a.Description = cmp.Or(settings.Description, a.Description)
	return a, ok
}

// all returns the registered algorithms, followed by the study's own.
func (c *Config) all() []algorithms.Algorithm {
	var all []algorithms.Algorithm
	for _, name := range c.algorithmNames() {
		if a, ok := c.Lookup(name); ok {
			all = append(all, a)
		}
	}
	return all
}

func (c *Config) algorithmNames() []string {
	return append(registeredNames(), slices.DeleteFunc(namesOf(c.Algorithms), isRegistered)...)
}

func registeredNames() (names []string) {
	for _, a := range algorithms.All() {
		names = append(names, a.Name)
	}
	return names
}

func isRegistered(name string) bool {
	_, ok := algorithms.Lookup(name)
	return ok
}

// tunes reports whether an experiment tunes an algorithm's parameters.
func (c *Config) tunes(e Experiment, algorithm string) bool {
	if own := c.Algorithms[algorithm].Tuned; own != nil {
		return *own
	}
	return e.Parameters == "tuned"
}

// tunesAny reports whether an experiment's parameters are tuned, or those of one of its algorithms.
func (c *Config) tunesAny(e Experiment) bool {
	isTuned := func(a algorithms.Algorithm) bool { return c.tunes(e, a.Name) }
	return e.Parameters == "tuned" || slices.ContainsFunc(c.lineUp(e), isTuned)
}

// likeness checks the key "like" of the algorithm at n, and returns the number of steps
// by which it leads to an algorithm that is like no other.
func (c *Config) likeness(n *yamltree.Node) (steps int, err error) {
	like := c.Algorithms[n.Key].Like
	_, isInStudy := c.Algorithms[like]
	hasCommand := n.Get("command") != nil
	switch {
	case like != "" && hasCommand:
		return 0, n.Errorf("%s has both like and command; remove one", n.Key)
	case like == "" && !hasCommand && !isRegistered(n.Key):
		return 0, n.Errorf("unknown algorithm %s; %s "+
			"(one of your own needs the key like, as in like: ATA, or command)",
			humanize.Quote(n.Key), fault.Suggest(n.Key, registeredNames()))
	case (like != "" || hasCommand) && isRegistered(n.Key):
		return 0, n.Either("like", "command").Errorf(
			"there is an algorithm %s already; give yours another name", n.Key)
	case n.Get("tuned") != nil && isRegistered(n.Key):
		// The report takes a registered algorithm's parameters to be what its experiment says.
		return 0, n.At("tuned").Errorf("the experiments say whether %s is tuned; "+
			"to choose here, give it another name, as in mine: {like: %[1]s, tuned: true}", n.Key)
	case like != "" && !isRegistered(like) && !isInStudy:
		return 0, n.At("like").Errorf("unknown algorithm %s in %s; %s",
			humanize.Quote(like), n.At("like").Path(), fault.Suggest(like, c.algorithmNames()))
	}
	for ; like != ""; like = c.Algorithms[like].Like {
		if steps++; steps > min(len(c.Algorithms), yamltree.MaxDepth) {
			return 0, n.At("like").Errorf("%s goes round in a circle, or through more than %d others; "+
				"name an algorithm such as ATA", n.At("like").Path(), yamltree.MaxDepth)
		}
	}
	return steps, nil
}

// inherit returns the settings laid over those of the algorithm that they are like.
func (a Algorithm) inherit(model Algorithm) Algorithm {
	a.Tuned = cmp.Or(a.Tuned, model.Tuned)
	a.Ranges, a.Options = overlay(model.Ranges, a.Ranges), overlay(model.Options, a.Options)
	a.Parameters = overlay(model.Parameters, a.Parameters)
	for class, values := range a.Parameters {
		a.Parameters[class] = overlay(model.Parameters[class], values)
	}
	return a
}

// overlay returns a new map with the entries of base, changed by those of another.
func overlay[M ~map[string]V, V any](base, changes M) M {
	all := M{}
	maps.Copy(all, base)
	maps.Copy(all, changes)
	return all
}

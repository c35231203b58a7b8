package config

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"dtalab/algorithms"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/yamltree"
)

// algorithmAt returns the algorithm that the key of n names.
func (c *Config) algorithmAt(n *yamltree.Node) (algorithms.Algorithm, error) {
	a, ok := c.Lookup(n.Key)
	if !ok {
		return a, n.Unknown("algorithm", c.algorithmNames())
	}
	return a, nil
}

// settleAlgorithms settles each algorithm after the one that it is like.
func (c *Config) settleAlgorithms(root *yamltree.Node) (err error) {
	entries, steps := slices.Clone(root.At("algorithms").Entries()), map[string]int{}
	for _, n := range entries {
		if steps[n.Key], err = c.likeness(n); err != nil {
			return err
		}
	}
	slices.SortStableFunc(entries, func(a, b *yamltree.Node) int { return steps[a.Key] - steps[b.Key] })
	for _, n := range entries {
		if err := c.settleAlgorithm(n, root.At("classes")); err != nil {
			return err
		}
	}
	return nil
}

func (c *Config) settleAlgorithm(n, classes *yamltree.Node) (err error) {
	settings := c.Algorithms[n.Key]
	model := c.Algorithms[settings.Like]
	settings.Like = cmp.Or(model.Like, settings.Like)
	if settings.Process, err = settleProcess(n, settings); err != nil {
		return err
	}
	settings.Process = cmp.Or(settings.Process, model.Process)
	c.Algorithms[n.Key] = settings
	a, _ := c.Lookup(n.Key)
	if err := cmp.Or(
		readRanges(n.At("ranges"), a, settings.Ranges),
		readOptions(n.At("options"), a, model.Options, settings.Options),
	); err != nil {
		return err
	}
	for _, class := range n.At("parameters").Entries() {
		if _, ok := c.Classes[class.Key]; ok {
			err = readValues(class, a, false, settings.Parameters[class.Key])
		} else if classes.Removes(class.Key) {
			delete(settings.Parameters, class.Key) // they go with their class
		} else {
			err = class.Unknown("class", namesOf(c.Classes))
		}
		if err != nil {
			return err
		}
	}
	if settings.Like != "" {
		c.Algorithms[n.Key] = settings.inherit(model)
	}
	return nil
}

// parameterAt returns the option, or else the tunable parameter, that the key of n names.
func parameterAt(n *yamltree.Node, a algorithms.Algorithm, option bool) (algorithms.Parameter, error) {
	var names []string
	for _, p := range a.Parameters {
		switch {
		case p.Name == n.Key && p.Option == option:
			return p, nil
		case p.Name == n.Key && p.Option:
			return p, n.Errorf("%s is an option of %s, which is never tuned; move it to options", p.Name, a.Name)
		case p.Name == n.Key:
			return p, n.Errorf("%s is a parameter of %s and not an option; move it to parameters or ranges", p.Name, a.Name)
		case p.Option == option:
			names = append(names, p.Name)
		}
	}
	if option {
		return algorithms.Parameter{}, n.Unknown("option", names)
	}
	return algorithms.Parameter{}, n.Unknown("parameter", names)
}

func declared(p algorithms.Parameter) Range { return Range{p.Min, p.Max} }

func readRanges(n *yamltree.Node, a algorithms.Algorithm, ranges map[string]Range) error {
	for _, child := range n.Entries() {
		p, err := parameterAt(child, a, false)
		if err != nil {
			return err
		}
		low, errLow := readValue(child.Children[0], p)
		high, errHigh := readValue(child.Children[1], p)
		switch {
		case errLow != nil || errHigh != nil:
			return child.Errorf("%s is %s; both ends must be %s", child.Path(), child.Flow(), allowed(p))
		case low > high:
			return child.Errorf("%s has its min above its max; write [%s, %s]",
				child.Path(), spell(p, high), spell(p, low))
		}
		ranges[p.Name] = Range{low, high}
	}
	return nil
}

// readOptions fills options with those that n lays over the inherited ones.
func readOptions(n *yamltree.Node, a algorithms.Algorithm, inherited, options Values) error {
	if err := readValues(n, a, true, options); err != nil {
		return err
	}
	return checkThresholdOptions(n, a, inherited, options)
}

func checkThresholdOptions(n *yamltree.Node, a algorithms.Algorithm, inherited, options Values) error {
	all := overlay(overlay(Values(a.Defaults()), inherited), options)
	low, hasLow := all["theta_min"]
	high, hasHigh := all["theta_max"]
	if !hasLow || !hasHigh {
		return nil
	}
	return checkThresholds(n, low, high)
}

func checkThresholds(n *yamltree.Node, low, high float64) error {
	if low >= high {
		return n.Either("theta_min", "theta_max").Errorf(
			"%s has theta_min %v and theta_max %v; make theta_min the smaller", n.Path(), low, high)
	}
	return nil
}

// readValues fills values with the options, or else the tunable parameters, that n gives.
func readValues(n *yamltree.Node, a algorithms.Algorithm, options bool, values Values) error {
	for _, child := range n.Entries() {
		p, err := parameterAt(child, a, options)
		if err != nil {
			return err
		}
		if values[p.Name], err = readValue(child, p); err != nil {
			return err
		}
	}
	return nil
}

// readValue returns the number that n stands for as a value of p.
func readValue(n *yamltree.Node, p algorithms.Parameter) (float64, error) {
	x, ok := n.Number()
	want := "a number " + allowed(p)
	switch {
	case p.Choices != "":
		i := slices.Index(p.ChoiceNames(), n.Text)
		x, ok, want = float64(i), i >= 0, allowed(p)
	case p.Switch:
		x, ok = n.NumberOrTruth()
		want = "true or false"
	case p.Whole:
		want = allowed(p)
	}
	if !ok || !declared(p).Holds(x) || (p.Whole || p.Switch) && x != math.Trunc(x) {
		return 0, n.Wrong(want)
	}
	return x, nil
}

// allowed describes the values of p in a message.
func allowed(p algorithms.Parameter) string {
	switch {
	case p.Choices != "":
		return strings.Join(p.ChoiceNames(), " or ")
	case p.Whole:
		return "a whole number " + declared(p).Span()
	}
	return declared(p).Span()
}

// spell writes a value of p as users do.
func spell(p algorithms.Parameter, x float64) string {
	switch names := p.ChoiceNames(); {
	case p.Switch:
		return strconv.FormatBool(x != 0)
	case x >= 0 && x < float64(len(names)):
		return names[int(x)]
	}
	return humanize.Exact(x)
}

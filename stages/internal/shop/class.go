// Package shop turns a user's tables, flags and keys into one case: a class with its order
// list, ready to be simulated or scheduled.
//
// [Shops.Read] is the way in from flags, and [Class.ReadList] the way in from a study. Both
// have package orders read the files, and lay the keys or flags over what they say.
package shop

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// A Class is a family of instances: drawn ones, or a user's order list.
type Class struct {
	generator.Class
	Orders    *Orders `json:"orders,omitempty" doc:"An order list, in place of horizon, tasks, arrivals, colours and mix."`
	Instances int     `json:"instances,omitempty" min:"1" max:"1000000" doc:"Instances of this class, in place of the study's. For an order list: runs with different seeds, 20 unless given."`

	// AssumedRate is the rate that stood in for a list's releases, if Orders gave none.
	AssumedRate float64 `json:"assumed_rate,omitempty" config:"-"`
	// ListedUntil is the time up to which [Class.AllDowntime] writes out a calendar that repeats.
	ListedUntil float64 `json:"listed_until,omitempty" config:"-"`
	// Doubts are the assumptions about its list that could change the answer.
	Doubts []string `json:"doubts,omitempty" config:"-"`
}

// Orders says where an order list is and how to read it.
type Orders struct {
	File           string  `json:"file" required:"true" doc:"A CSV, TSV, xlsx or Parquet file, or a folder with a file for each table of a shop, relative to this file."`
	ColourColumn   string  `json:"colour_column,omitempty" doc:"Header of the colour column, if it is not a usual one."`
	ReleaseColumn  string  `json:"release_column,omitempty" doc:"Header of the release column, or none to ignore it."`
	QuantityColumn string  `json:"quantity_column,omitempty" doc:"Header of the column with the number of trucks in a row, or none for one truck a row."`
	Sheet          string  `json:"sheet,omitempty" doc:"The sheet of an xlsx file."`
	Encoding       string  `json:"encoding,omitempty" doc:"The code page of a file that is not Unicode."`
	DateOrder      string  `json:"date_order,omitempty" enum:"dmy,mdy" doc:"The order of day and month, where dates leave it open."`
	Decimal        string  `json:"decimal,omitempty" enum:"point,comma" doc:"The decimal sign, where numbers leave it open."`
	Unit           string  `json:"unit,omitempty" doc:"The unit of time of a shop with clock times or durations, such as 30s; 1m unless given."`
	Step           string  `json:"step,omitempty" doc:"Another name for unit. It is not the class's step."`
	Rate           float64 `json:"rate,omitempty" min:"0.000001" max:"1000000" doc:"Trucks in a unit of time for a list without release times; the shop's capacity unless given."`

	Details *bool             `json:"details,omitempty" doc:"Whether to read sizes, due dates, weights and the tables of booths, setups, times, hours and downtime. Unless given, they are left out only where the class describes a whole shop of the paper's kind and no objective is named."`
	Columns map[string]string `json:"columns,omitempty" doc:"The header of the column, or none, by role, such as due or booths.speed; or the sheet of a table, such as setups."`
	Start   string            `json:"start,omitempty" doc:"The clock time or timestamp at which work begins; the earliest release unless given."`
	Lots    bool              `json:"lots,omitempty" doc:"Whether each row stays whole on one booth, with its quantity times its size as its work."`
	Keep    []string          `json:"keep,omitempty" config:"-"` // headers of the columns that a dispatch list repeats
	Zone    string            `json:"zone,omitempty" doc:"The shop's time zone, such as Europe/Berlin. Hours and downtime then follow its clocks."`
	Strict  bool              `json:"strict,omitempty" doc:"Whether to refuse a file whose reading leaves a doubt."`
}

func (o Orders) unit() string { return cmp.Or(o.Unit, o.Step) }

// DrawKeys say how the trucks of a class without an order list are drawn.
var DrawKeys = []string{"horizon", "tasks", "arrivals", "colours", "mix"}

// shopKeys returns the keys of a class that may stand beside an order list. A setup
// matrix may not, as its colours have no names.
func shopKeys() (keys []string) {
	for _, f := range yamltree.FieldsOf(reflect.TypeFor[generator.Class]()) {
		if !slices.Contains(DrawKeys, f.Key()) && f.Key() != "setup_matrix" {
			keys = append(keys, f.Key())
		}
	}
	return keys
}

// withoutTrucks returns a class without the values of its DrawKeys.
func withoutTrucks(c generator.Class) generator.Class {
	c.Horizon, c.Tasks, c.Arrivals = 0, 0, ""
	c.Colours, c.Mix = generator.ColourCount{}, generator.Mix{}
	return c
}

// prepareForList refuses the keys that an order list leaves without a meaning.
func (c *Class) prepareForList(n *yamltree.Node) error {
	for _, key := range DrawKeys {
		if extra := n.Get(key); extra != nil {
			return extra.Errorf("%s has no effect on a class with orders, whose trucks come from "+
				"the list; remove it", extra.Path())
		}
	}
	if matrix := n.Get("setup_matrix"); matrix != nil {
		return matrix.Errorf("%s cannot name the colours of an order list; "+
			"put a table of setups beside the orders", matrix.Path())
	}
	c.Instances, c.Class = cmp.Or(c.Instances, DefaultSeeds), withoutTrucks(c.Class)
	return nil
}

// missingKey returns the path of a key that a class needs if no table stands in for it.
func (c *Class) missingKey(hasSetup bool) []string {
	for i, subset := range c.Booths {
		if len(subset.ProcessTime) == 0 {
			return []string{"booths", strconv.Itoa(i + 1), "process_time"}
		}
	}
	switch {
	case countBooths(&c.Class) == 0:
		return []string{"booths"}
	case c.Queue == 0:
		return []string{"queue"}
	case !hasSetup && len(c.SetupMatrix) == 0 && c.SetupTimes == nil:
		return []string{"setup"}
	}
	return nil
}

// CheckWhole refuses the class written at n if it lacks a key of its shop.
func (c *Class) CheckWhole(n *yamltree.Node) error { return c.checkWholeShop(n, n.Get("setup") != nil) }

// checkWholeShop refuses a class whose keys, or the flags in their place, leave a gap.
func (c *Class) checkWholeShop(n *yamltree.Node, hasSetup bool) error {
	path := c.missingKey(hasSetup)
	if path == nil {
		return nil
	}
	parent, key := n.At(path[:len(path)-1]...), path[len(path)-1]
	switch {
	case n.File == flagsPlace:
		return fault.Inputf("the shop needs %s, as in --booths 7 --queue 3 --process 3 --setup 10; "+
			"or give --shop FILE", strings.Join(c.missingFlags(hasSetup), ", "))
	case parent.Get(key) != nil:
		return parent.At(key).Errorf("%s is empty; it needs at least one item", parent.At(key).Path())
	case key == "process_time":
		return parent.Lacks(yamltree.FieldOf[generator.Subset](key))
	}
	return parent.Lacks(yamltree.FieldOf[generator.Class](key))
}

func (c *Class) missingFlags(hasSetup bool) (flags []string) {
	need := func(flag string, given bool) {
		if !given {
			flags = append(flags, flag)
		}
	}
	need("--booths", countBooths(&c.Class) > 0)
	need("--queue", c.Queue > 0)
	need("--process", len(c.Booths) > 0 && c.Booths[0].ProcessTime != nil)
	need("--setup", hasSetup)
	return flags
}

// Check has the generator check the class, and gives its error a place.
func (c *Class) Check(n *yamltree.Node) error {
	err := c.Validate()
	if wrong, ok := errors.AsType[*generator.ClassError](err); ok {
		at := n.At(strings.Split(wrong.Key, ".")...)
		return at.Errorf("%s: %s", at.Path(), wrong.Problem)
	}
	invalid, ok := errors.AsType[*sim.InstanceError](err)
	switch {
	case !ok:
		return err
	case c.Orders == nil:
		return n.Errorf("%s cannot be simulated: %w", n.Path(), err)
	case invalid.Task >= 0:
		colour := c.List.Names[c.List.Colours[invalid.Task]]
		return fault.Inputf("%s: the order for %s in row %d of the orders %s",
			c.Orders.File, humanize.Quote(colour), c.List.Lines[invalid.Task], invalid.Problem)
	case invalid.Booth >= 0:
		return fault.Inputf("%s: the booth %s %s",
			c.Orders.File, humanize.Quote(c.BoothName(invalid.Booth+1)), invalid.Problem)
	}
	return fault.Inputf("%s: %w", c.Orders.File, err)
}

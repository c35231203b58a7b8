package shop

import (
	"cmp"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// SoleCase names the case of a [Shops] that has only one.
const SoleCase = "orders"

// flagsPlace stands for a file in messages on a shop that flags describe.
const flagsPlace = "the shop"

// Shops describes a user's shop, as the flags of `dtalab compare` and `dtalab schedule`
// do. Where a field has several values, each combination is a case of its own.
type Shops struct {
	Inputs    []string // order lists, workbooks, or folders of tables
	Reading   Orders   // how to read them; its File is ignored
	ShopFiles []string // YAML files with the keys of a class that describe booths

	// These take the place of what the inputs' tables say, or complete them.
	Booths, Queue  []int
	Process, Setup []float64
	// These say that Process or Setup is in seconds, and not in the shop's unit of time.
	ProcessInSeconds, SetupInSeconds bool
}

// A Case is one shop with its orders.
type Case struct {
	Name  string // such as "7 booths, setup 5"
	Class Class
	Read  *orders.Shop // the content of the input
	Notes []string     // what was understood and assumed, without the paths of files

	again func(*orders.Earlier) (Case, error)
}

// A draft is a case before its input is read.
type draft struct {
	listReading
	name     string
	class    generator.Class
	shopFile *yamltree.Node // or what stands for the flags in messages
}

// Read reads every case, in the order of the values.
func (s Shops) Read(purpose Purpose) ([]Case, error) {
	drafts, err := s.drafts()
	if err != nil {
		return nil, err
	}
	purpose.Details = purpose.Details || len(drafts) > 1
	var cases []Case
	rates := map[string]float64{} // by input, so that all its cases get the same arrivals
	for _, d := range drafts {
		d.Purpose, d.Rate = purpose, rates[d.path]
		c, err := s.read(d)
		if err != nil && len(drafts) > 1 {
			return nil, fault.Inputf("%w (in the case %s)", err, humanize.Quote(d.name))
		} else if err != nil {
			return nil, err
		}
		rates[d.path] = c.Class.AssumedRate
		same := func(other Case) bool { return sameShop(other.Class.Class, c.Class.Class) }
		if j := slices.IndexFunc(cases, same); j >= 0 {
			c.Notes = append(c.Notes, "the case "+humanize.Quote(c.Name)+" is the same shop as "+humanize.Quote(cases[j].Name))
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// Cases is [Shops.Read] with the fields Details and Schedule of its [Purpose].
func (s Shops) Cases(details, fromStart bool) ([]Case, error) {
	return s.Read(Purpose{Details: details, Schedule: fromStart})
}

func (s Shops) read(d draft) (c Case, err error) {
	// Only the input tells its unit of time, so the flags' durations are first put in the likely one.
	step, _ := orders.ParseDuration(s.Reading.unit())
	unit := cmp.Or(step, time.Minute)
	c, err = s.readInUnit(d, unit)
	if err == nil && (s.ProcessInSeconds || s.SetupInSeconds) {
		if own := c.Read.Clock.Unit; own == 0 {
			err = s.assumeUnit(&c, unit)
		} else if own != unit {
			c, err = s.readInUnit(d, own)
		}
	}
	if err != nil {
		return c, err
	}
	for j, note := range c.Notes {
		c.Notes[j] = WithoutFolders(note, d.path, d.shopFile.File)
	}
	c.Notes = append(c.Notes, s.notesOnTimes(c)...)
	c.again = func(e *orders.Earlier) (Case, error) {
		d.earlier = e
		return s.read(d)
	}
	return c, nil
}

// readInUnit reads a case, and converts the flags that are in seconds to a unit.
func (s Shops) readInUnit(d draft, unit time.Duration) (c Case, err error) {
	reading := s.Reading
	reading.File = d.path
	c = Case{Name: d.name, Class: Class{Class: d.class, Orders: &reading}}
	if s.SetupInSeconds {
		c.Class.Setup /= unit.Seconds()
	}
	if s.ProcessInSeconds {
		booths := d.class.Booths[0]
		booths.ProcessTime = []float64{booths.ProcessTime[0] / unit.Seconds()}
		c.Class.Booths = []generator.Subset{booths}
	}
	c.Read, c.Notes, err = c.Class.readOrders(d.shopFile, d.listReading)
	return c, err
}

// assumeUnit says which unit the flags' durations were put in, where the input names none. That
// is a doubt if the input has times of its own.
func (s Shops) assumeUnit(c *Case, unit time.Duration) error {
	shop, name := c.Read, humanize.Unit(unit.Seconds())
	c.Notes = append(c.Notes, "the input names no unit of time, so all times are in "+name)
	inInput := shop.HasRelease || shop.HasDue || shop.Setups != nil || shop.Calendar != nil
	inFlags := !s.ProcessInSeconds || !s.SetupInSeconds && c.Class.Setup > 0
	if s.Reading.unit() == "" && (inInput || inFlags) {
		c.Class.Doubts = append(c.Class.Doubts, "a flag has a unit of time and other times are plain numbers, which "+
			"were taken as "+name+` (name their unit in a header, as in "size (min)", or give the flag a plain number)`)
	}
	return c.Class.RefuseDoubts()
}

// notesOnTimes says what the values of --process and --setup mean for a case.
func (s Shops) notesOnTimes(c Case) (notes []string) {
	inUnit := func(flag string, values []float64, inSeconds bool) {
		var spelt []string
		for _, value := range values {
			spelt = append(spelt, humanize.Exact(value))
		}
		if unit := c.Read.Clock.Unit; unit != 0 && spelt != nil && !inSeconds {
			notes = append(notes, fmt.Sprintf("took %s %s to be in %s, the shop's unit of time",
				flag, strings.Join(spelt, ","), humanize.Unit(unit.Seconds())))
		}
	}
	inUnit("--process", s.Process, s.ProcessInSeconds)
	// With only one colour, no setup of the table can stand for a cleaning.
	cleans := len(c.Read.Colours) == 1 && c.Class.Features().Has(sim.MaxRuns)
	if len(s.Setup) > 0 && c.Read.Setups != nil && c.Read.SetupGaps == 0 && !cleans {
		return append(notes, "--setup has no effect: it only fills the gaps of the setups table, "+
			"which has none; add --column setups=none to use it for every change of colour")
	}
	inUnit("--setup", s.Setup, s.SetupInSeconds)
	return notes
}

func sameShop(a, b generator.Class) bool {
	if len(a.SetupMatrix) > 0 {
		a.Setup = b.Setup // it only fills the gaps of the matrix
	}
	return reflect.DeepEqual(a, b)
}

// readShopFile reads a file with the keys of a class that describe booths.
func readShopFile(path string) (root *yamltree.Node, shop generator.Class, err error) {
	if isFolder(path) || strings.EqualFold(filepath.Ext(path), ".xlsx") {
		return nil, shop, fault.Inputf("%s: --shop takes a YAML file; a workbook or a folder of "+
			"tables holds its own orders, so name it in place of the order list", path)
	}
	if root, _, err = yamltree.ReadFile(path); err != nil {
		return nil, shop, err
	}
	if err = cmp.Or(root.OnlyKeys(shopKeys()), yamltree.Decode(root, &shop)); err != nil {
		return nil, shop, err
	}
	return root, withoutTrucks(shop), CheckSize(root, &shop, 1)
}

// WithoutFolders cuts the paths in a text down to their last element, as outputs
// must not depend on where their inputs lay.
func WithoutFolders(text string, paths ...string) string {
	for _, path := range paths {
		if path != "" {
			text = strings.ReplaceAll(text, path, filepath.Base(path))
		}
	}
	return text
}

package config

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim/generator"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// Resolved returns the study as the manifest records it, for encoding/json. It
// is complete in itself, order lists included, and says nothing of where it ran.
func (c *Config) Resolved() any {
	resolved := *c
	resolved.Slurm = Slurm{}
	return resolved
}

// FromResolved returns the study whose [Config.Resolved] is raw. A manifest may
// have been edited or damaged, so what a run relies on is checked again.
func FromResolved(raw json.RawMessage) (*Config, error) {
	c := new(Config)
	err := json.Unmarshal(raw, c)
	if err == nil {
		err = c.checkResolved()
	}
	if err != nil {
		return nil, fault.Inputf("the study in the manifest cannot be used: %w; use the program that wrote it, or run the study again", err)
	}
	return c, nil
}

func (c *Config) checkResolved() error {
	if err := checkTags(reflect.ValueOf(*c), yamltree.Field{}, "slurm", "classes"); err != nil {
		return err
	}
	for _, a := range c.Algorithms {
		if err := a.Process.check(); err != nil {
			return err
		}
	}
	cells := 0
	for _, e := range c.Experiments {
		cells += e.cells(0)
	}
	if cells == 0 || cells > maxCells {
		return fmt.Errorf("it has %d combinations to run", cells)
	}
	var class *generator.Class
	for _, cell := range c.Cells() {
		a, ok := c.Lookup(cell.Algorithm)
		if !ok {
			return fmt.Errorf("this program has no algorithm %s", humanize.Quote(cmp.Or(cell.Like, cell.Algorithm)))
		}
		for i, p := range cell.Parameters {
			if p.Source != "tuned" && !declared(a.Parameters[i]).Holds(p.Value) {
				return fmt.Errorf("%s of %s is out of range", p.Name, a.Name)
			}
		}
		if cell.Shop != class {
			class = cell.Shop
			if err := checkResolvedShop(class); err != nil {
				return fmt.Errorf("in class %s, %w", humanize.Quote(cell.Class), err)
			}
		}
	}
	return nil
}

func checkResolvedShop(class *generator.Class) error {
	l := class.List
	if l == nil {
		return checkResolvedKeys(class, class.Colours.Mean+class.Colours.Spread)
	}
	uneven := func(length int) bool { return length != 0 && length != len(l.Releases) }
	lengths := []int{
		len(l.Orders), len(l.Lines), len(l.ExactReleases), len(l.Sizes), len(l.Dues), len(l.Weights), len(l.Factors),
	}
	unnamed := func(colour int) bool { return colour < 0 || colour >= len(l.Names) }
	if len(l.Releases) == 0 || len(l.Releases) != len(l.Colours) || slices.ContainsFunc(l.Colours, unnamed) ||
		!slices.IsSorted(l.Releases) || l.Releases[0] < 0 || class.Horizon != shop.HorizonOf(l) ||
		slices.ContainsFunc(lengths, uneven) {
		return errors.New("the order list is damaged")
	}
	return checkResolvedKeys(class, len(l.Names), shop.DrawKeys...)
}

func checkResolvedKeys(class *generator.Class, colours int, except ...string) error {
	if len(class.Booths) == 0 {
		return errors.New("booths cannot be []")
	}
	if err := cmp.Or(
		checkTags(reflect.ValueOf(*class), yamltree.Field{}, except...),
		shop.CheckSize(&yamltree.Node{File: "its shop"}, class, colours),
	); err != nil {
		return err
	}
	return class.Validate()
}

// checkTags holds v, which is the field f or a part of it, to the limits of its tags.
func checkTags(v reflect.Value, f yamltree.Field, except ...string) (err error) {
	valid := true
	switch v.Kind() {
	case reflect.Pointer:
		return checkTags(v.Elem(), f)
	case reflect.Struct:
		for _, f := range yamltree.FieldsOf(v.Type()) {
			if value := v.FieldByIndex(f.Index); !slices.Contains(except, f.Key()) && !f.Omits(value) {
				err = cmp.Or(err, checkTags(value, f))
			}
		}
	case reflect.Slice, reflect.Map:
		valid = v.Len() > 0 || !f.Required()
		for _, element := range v.Seq2() {
			err = cmp.Or(err, checkTags(element, f))
		}
	case reflect.String:
		valid = f.Choices() == nil || slices.Contains(f.Choices(), v.String())
	case reflect.Int, reflect.Int64, reflect.Float64:
		limits, limited := f.Limits()
		valid = !limited || limits.Holds(v.Convert(reflect.TypeFor[float64]()).Float())
	}
	if !valid {
		return fmt.Errorf("%s cannot be %v", f.Key(), v)
	}
	return err
}

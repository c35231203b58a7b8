package config

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dtalab/algorithms"
	"dtalab/datasets"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// Settings returns what decides a study's results, sorted by key and with the
// defaults filled in. Items of a list of groups are numbered from 1, and other
// lists are joined by ", ". An order list appears by its name, without its rows.
func (c *Config) Settings() []datasets.Setting {
	s := settings{"is_quick": strconv.FormatBool(c.IsQuick)}
	study := reflect.ValueOf(*c)
	for _, f := range yamltree.FieldsOf(study.Type()) {
		value := study.FieldByIndex(f.Index)
		if !slices.Contains([]string{"extends", "slurm", "quick", "figures"}, f.Key()) && !f.Omits(value) {
			s.add(f.Key(), value)
		}
	}
	for _, e := range c.Experiments {
		for class, lineUp := range e.Algorithms {
			for _, algorithm := range lineUp {
				s.addParameters(algorithm, class, c.parameters(algorithm, class, false, Variant{}), !c.tunes(e, algorithm))
			}
		}
	}
	s.spellWords(c)
	var all []datasets.Setting
	for key, value := range sorted(s) {
		all = append(all, datasets.Setting{Key: key, Value: value})
	}
	return all
}

type settings map[string]string

func (s settings) add(key string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			s.add(key, v.Elem())
		}
	case reflect.Struct:
		class, _ := v.Interface().(Class)
		for _, f := range yamltree.FieldsOf(v.Type()) {
			value := v.FieldByIndex(f.Index)
			moot := class.Orders != nil && slices.Contains(shop.DrawKeys, f.Key()) && value.IsZero()
			if !moot && !f.Omits(value) {
				s.add(key+"."+f.Key(), value)
			}
		}
		if class.Calendar != nil {
			s.add(key+".downtime", reflect.ValueOf(class.AllDowntime()))
		}
		if class.AssumedRate != 0 {
			s[key+".orders.rate"] = humanize.Exact(class.AssumedRate)
		}
	case reflect.Map:
		// Sorted, since names with dots in them can make two keys coincide.
		for _, name := range slices.SortedFunc(slices.Values(v.MapKeys()), func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) }) {
			s.add(key+"."+name.String(), v.MapIndex(name))
		}
	case reflect.Slice, reflect.Array:
		var words []string
		for i := range v.Len() {
			item := reflect.ValueOf(v.Index(i).Interface())
			if item.Kind() == reflect.Struct || item.Kind() == reflect.Map {
				s.add(key+"."+strconv.Itoa(i+1), item)
			} else {
				words = append(words, word(item))
				s[key] = strings.Join(words, ", ")
			}
		}
	default:
		s[key] = word(v)
	}
}

func word(v reflect.Value) string {
	if v.CanFloat() {
		return humanize.Exact(v.Float())
	}
	return fmt.Sprint(v)
}

// addParameters adds what an algorithm that runs takes from its declaration.
func (s settings) addParameters(algorithm, class string, parameters []Parameter, given bool) {
	prefix := "algorithms." + algorithm
	for _, p := range parameters {
		if p.Source == "option" {
			s[prefix+".options."+p.Name] = humanize.Exact(p.Value)
			continue
		}
		s.add(prefix+".ranges."+p.Name, reflect.ValueOf(p.Range))
		if given {
			s[prefix+".parameters."+class+"."+p.Name] = humanize.Exact(p.Value)
		}
	}
}

// spellWords writes switches and choices as users do, and not as the numbers that hold them.
func (s settings) spellWords(c *Config) {
	respell := func(prefix string, a algorithms.Algorithm) {
		for _, p := range a.Parameters {
			if value, ok := s[prefix+p.Name]; ok && (p.Switch || p.Choices != "") {
				words := strings.Split(value, ", ") // a range has two
				for i := range words {
					x, _ := strconv.ParseFloat(words[i], 64)
					words[i] = spell(p, x)
				}
				s[prefix+p.Name] = strings.Join(words, ", ")
			}
		}
	}
	for _, a := range c.all() {
		prefix := "algorithms." + a.Name
		respell(prefix+".options.", a)
		respell(prefix+".ranges.", a)
		for class := range c.Classes {
			respell(prefix+".parameters."+class+".", a)
		}
		for experiment, e := range c.Experiments {
			for variant := range e.Variants {
				prefix := "experiments." + experiment + ".variants." + variant
				respell(prefix+".options."+a.Name+".", a)
				respell(prefix+".parameters."+a.Name+".", a)
			}
		}
	}
}

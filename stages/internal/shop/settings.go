package shop

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"

	"dtalab/datasets/orders"
	"dtalab/internal/calendar"
	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// A shop's table of settings has the keys of a class for which there is no other table.
// A value is written as in pipeline.yaml.

// settingFields returns those keys.
func settingFields() []yamltree.Field {
	return slices.DeleteFunc(yamltree.FieldsOf(reflect.TypeFor[generator.Class]()), func(f yamltree.Field) bool {
		return !slices.Contains(shopKeys(), f.Key()) || f.Key() == "booths" || f.Key() == "queue"
	})
}

// takeSettings gives the class the settings that neither a flag nor its keys at n have given.
func (c *Class) takeSettings(settings []orders.Setting, n *yamltree.Node, r *listReading) error {
	fields := settingFields()
	for _, s := range settings {
		i := slices.IndexFunc(fields, func(f yamltree.Field) bool { return f.Key() == s.Key })
		if i < 0 {
			return fault.Inputf("%s:%d: unknown setting %q; %s", s.Source, s.Line, s.Key,
				fault.Suggest(s.Key, append(shopKeys()[1:], "start", "zone", "unit", "lots", "totals")))
		}
		if n.Get(s.Key) != nil || s.Key == "setup" && r.hasSetup {
			continue
		}
		value := reflect.ValueOf(&c.Class).Elem().FieldByIndex(fields[i].Index).Addr().Interface()
		root, err := yamltree.ParseLine(s.Source, s.Line, s.Key+": "+s.Value)
		if err == nil {
			err = yamltree.DecodeAs(root.At(s.Key), value, fields[i])
		}
		if err != nil {
			return err
		}
		r.hasSetup = r.hasSetup || s.Key == "setup"
	}
	return nil
}

// settingRows returns the table of settings: what says how to read the other tables, and
// then each key that differs from its default.
func (c Case) settingRows() [][]any {
	rows := [][]any{{orders.SettingsHeader, "value", "meaning"}}
	add := func(given bool, key, value, meaning string) {
		if given {
			rows = append(rows, []any{key, value, meaning})
		}
	}
	clock := c.Read.Clock
	add(clock.Wall, "start", clock.Format(0), "When work begins.")
	add(c.Read.Zone != "", "zone", c.Read.Zone, "The shop's time zone.")
	add(clock.Unit != 0, "unit", calendar.SpellDuration(clock.Unit), "The unit of the results, and of times that name none.")
	add(c.hasLots(), "lots", "true", "Each row of the orders stays whole, on one booth.")
	add(true, "totals", "none", "Every row of the orders is an order, and none is a sum or a note.")

	class, defaults := c.Class.Class, generator.Class{FirstSetup: true}
	class.Step = cmp.Or(class.Step, 1) // which keeps the reader from choosing another
	if class.Features().Has(sim.SetupMatrices) && class.SetupTimes == nil && len(class.List.Names) == 1 {
		class.FirstSetup = false // as with a table of setups, which has no row for a single colour
	}
	for _, f := range settingFields() {
		value := reflect.ValueOf(class).FieldByIndex(f.Index).Interface()
		differs := !reflect.DeepEqual(value, reflect.ValueOf(defaults).FieldByIndex(f.Index).Interface())
		text, _ := json.Marshal(value) // JSON is YAML, and a class has only finite numbers
		add(differs || f.Key() == "setup" && c.setupRows() == nil, f.Key(), string(text), f.Tag.Get("doc"))
	}
	return rows
}

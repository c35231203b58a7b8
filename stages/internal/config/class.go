package config

import (
	"strconv"

	"dtalab/internal/humanize"
	"dtalab/sim/generator"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

// settleClasses checks each class, and reads its order list. An objective has a meaning
// only for a real shop, so it lets a list's due dates and other details count.
func (c *Config) settleClasses(root *yamltree.Node, o Overrides) error {
	listed := 0
	for _, n := range root.At("classes").Entries() {
		class := c.Classes[n.Key]
		notes, err := settleClass(&class, n, shop.Purpose{Details: o.Objective != "" || c.namesObjective(n.Key)})
		if err != nil {
			return err
		}
		if class.List != nil {
			listed += class.Tasks
		}
		if err := n.AtMost(maxListed, float64(listed), "trucks in order lists"); err != nil {
			return err
		}
		for _, note := range notes {
			c.Notes = append(c.Notes, "class "+n.Key+": "+note)
			c.ReportNotes = append(c.ReportNotes, Note{n.Key, shop.WithoutFolders(note, filesOf(n)...)})
		}
		c.Classes[n.Key] = class
	}
	return nil
}

// settleClass checks a decoded class, and reads its order list if it has one.
func settleClass(c *Class, n *yamltree.Node, purpose shop.Purpose) (notes []string, err error) {
	if c.Orders == nil {
		return idleSettings(c), checkDrawn(c, n)
	}
	return c.ReadList(n, purpose)
}

func checkDrawn(c *Class, n *yamltree.Node) error {
	if err := c.CheckWhole(n); err != nil {
		return err
	}
	for _, key := range []string{"horizon", "tasks", "colours"} {
		if n.Get(key) == nil {
			return n.Errorf("%s lacks the key %q; a class needs horizon, tasks and colours, or else orders", n.Path(), key)
		}
	}
	if c.Mix.SwitchProbability > 0 && n.At("mix").Get("switch_at") == nil {
		return n.At("mix").Lacks(yamltree.FieldOf[generator.Mix]("switch_at"))
	}
	colours := c.Colours.Mean + c.Colours.Spread
	for i, subset := range c.Booths {
		for name := range sorted(subset.ByColour) {
			if number, err := strconv.Atoi(name); err != nil || number < 1 || number > colours || name != strconv.Itoa(number) {
				at := n.At("booths", strconv.Itoa(i+1), "by_colour", name)
				return at.Errorf("unknown colour %s in %s; the colours of this class are the numbers from 1 to %d", humanize.Quote(name), at.Parent.Path(), colours)
			}
		}
	}
	if err := shop.CheckSize(n, &c.Class, colours); err != nil {
		return err
	}
	return c.Check(n)
}

// idleSettings points out keys of a drawn class that other keys leave without effect.
func idleSettings(c *Class) (notes []string) {
	colours, mix := c.Colours, c.Mix
	if colours.Distribution == "normal" && (colours.SD == 0) != (colours.Spread == 0) {
		notes = append(notes, "the number of colours never varies; that takes both sd and spread")
	}
	if mix.Frequent == 0 && mix.Ratio != 1 {
		notes = append(notes, "mix.ratio has no effect, as mix.frequent is 0")
	}
	if c.Setup > 0 && (c.SetupTimes != nil || c.SetupMatrix != nil) {
		notes = append(notes, "setup has no effect beside setup_times or setup_matrix")
	}
	if mix.SwitchProbability > 0 && mix.SwitchAt >= c.Horizon {
		notes = append(notes, "the mix never switches, as switch_at is not before the horizon")
	}
	return notes
}

// filesOf returns the files that may be named in a note on the class at n.
func filesOf(n *yamltree.Node) []string {
	files := []string{n.At("booths").File}
	if list := n.At("orders").Get("file"); list != nil {
		files = append(files, list.Beside(list.Text))
	}
	return files
}

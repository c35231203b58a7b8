package shop

import (
	"fmt"
	"regexp"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
)

// A doubt is an assumption that could change the answer. Package orders raises those about
// a file. This file adds those that need the keys, the flags or a schedule.

// RefuseDoubts returns the doubts as an error, if there are any and the reading is strict.
func (c *Class) RefuseDoubts() error {
	if !c.Orders.Strict || len(c.Doubts) == 0 {
		return nil
	}
	return fault.Inputf("%s: --strict (strict in pipeline.yaml) refuses a shop with %s:\n  %s",
		c.Orders.File, humanize.Count(len(c.Doubts), "doubt"), strings.Join(c.Doubts, "\n  "))
}

// countsVehicles matches a header that says that its quantities are painted one by one.
var countsVehicles = regexp.MustCompile(`(?i)\b(trucks|vehicles|cabs|cars|bodies)\b`)

// DoubtSplitOrders raises a doubt if a schedule gives the trucks of one row to different
// booths, as the row may be a lot of pieces that stays together. There is none if the user
// has named the column of quantities, or its header says that it counts vehicles. Nor is there
// in a list of single trucks, nine rows in ten, that has a pair or a triple here and there.
func (c *Case) DoubtSplitOrders(schedule sim.Schedule) {
	reading, header := c.Class.Orders, c.Read.Quantities.Header
	if header == "" || reading.QuantityColumn != "" || reading.Columns["quantity"] != "" ||
		countsVehicles.MatchString(header) {
		return
	}
	booth, trucks, split := map[int]int{}, map[int]int{}, map[int]bool{} // by line
	var names []string
	for j, order := range c.Read.Orders {
		if trucks[order.Line]++; trucks[order.Line] == 1 {
			booth[order.Line] = schedule[j].Booth
		} else if order.Line > 0 && schedule[j].Booth != booth[order.Line] && !split[order.Line] {
			split[order.Line], names = true, append(names, humanize.Quote(order.Label()))
		}
	}
	several, most := 0, 0
	for _, n := range trucks {
		several, most = several+min(n-1, 1), max(most, n)
	}
	if mostlySingle := 10*several <= len(trucks) && most <= 3; names != nil && !mostlySingle {
		c.Class.Doubts = append(c.Class.Doubts, fmt.Sprintf("took column %q to count separate trucks, and split "+
			"%s between booths: %s (--lots keeps each row whole; --quantity-column %[1]q allows it)",
			header, humanize.Count(len(names), "order"), humanize.List(names, 3)))
	}
}

// Doubts gathers the doubts of several cases or classes. The zero value has none.
type Doubts struct {
	cases   int
	texts   []string
	casesOf map[string][]string // by doubt
}

// Add adds a case with its doubts, which may be none.
func (d *Doubts) Add(name string, doubts []string) {
	if d.cases++; d.casesOf == nil {
		d.casesOf = map[string][]string{}
	}
	for _, doubt := range doubts {
		if d.casesOf[doubt] = append(d.casesOf[doubt], name); len(d.casesOf[doubt]) == 1 {
			d.texts = append(d.texts, doubt)
		}
	}
}

// Texts returns each doubt once. One that is not shared by all cases names its own.
func (d *Doubts) Texts() (texts []string) {
	for _, doubt := range d.texts {
		if names := d.casesOf[doubt]; len(names) < d.cases {
			doubt = "for " + strings.Join(names, " and ") + ": " + doubt
		}
		texts = append(texts, doubt)
	}
	return texts
}

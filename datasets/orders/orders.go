// Package orders reads a user's order list, and the other tables of a paint shop,
// from CSV, TSV, xlsx, Parquet or HTML, or from a folder of such files.
//
// Start at [Read], which returns a [Shop]. Every format becomes a table of text
// cells, so that one set of rules finds the header, gives the columns their roles
// and tells orders from totals and notes. Every column and every row is accounted
// for in [Shop.Notes]. An assumption that could change the answer is in [Shop.Doubts],
// and what the rules cannot decide is an error that gives the place and the remedy.
// [ReadSchedule] reads a user's own schedule for a shop.
package orders

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

const (
	maxTrucks  = sheet.MaxTrucks
	maxColours = 10_000
	maxRelease = 10_000_000
)

// slack keeps a rounding error, as in 3.0000000000000004, from costing a whole step.
const slack = 1e-8

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	ColourColumn   string
	ReleaseColumn  string        // a name, "DATE+TIME" for a pair, or "none" to ignore releases
	QuantityColumn string        // a name, or "none" for one truck a row
	Sheet          string        // of a workbook
	Encoding       string        // of a text file
	DateOrder      string        // "", "dmy" or "mdy"
	Decimal        string        // "", "point" or "comma"
	Step           time.Duration // for clock times and timestamps; a minute if zero

	// Details reads the orders' size, due and weight, and the tables of booths,
	// setups, times and downtime. Without it they are only named as unused, with
	// the flag --details. A folder is always read in detail.
	Details bool
	// Bare says that the details are left unread on purpose, which spares that doubt.
	Bare bool
	// Lots keeps each row whole: it is one order, whose size is its quantity times its size,
	// or its total size. It turns Details on.
	Lots bool
	// Keep names columns of the orders, for [Shop.Kept].
	Keep []string
	// Columns names the column of a role, or switches the role off with "none".
	// A key is a role of the orders, such as "due", or TABLE.ROLE, such as
	// "booths.speed". A key that is a table, such as "setups", names its sheet or file.
	// A unit in brackets may follow a column's name. The key "unused" lists the columns and
	// sheets that need raise no doubt, with commas between them.
	// Naming a detail turns Details on. With "totals" set to "none", a row that may
	// be a total or a note is read as an order.
	Columns map[string]string
	// Setup is the time of the pairs that a setups table lacks. If it is nil,
	// a missing pair is an error.
	Setup *float64
	// Booths is the number of booths where no table lists them. Other tables may
	// then call them 1, 2 and so on.
	Booths int
	// LongestTime and LowestSpeed are the extremes among the painting times and speeds
	// that the caller will put in place of the file's, or 0 if there are none. They
	// count towards the number of days that [Shop.Downtime] lists.
	LongestTime, LowestSpeed float64
	// Start is the clock time or timestamp at which work begins. It defaults to
	// the earliest release.
	Start string
	// Zone names the shop's time zone, such as "Europe/Berlin". It defaults to the zone that a
	// table of hours or downtime names, or else to that of a Parquet column.
	Zone string
	// FromStart takes an empty release as the start, as a shop with due dates does.
	FromStart bool
	// Earlier adds the orders that [Earlier.Reinstate] has brought back, with the Line 0.
	Earlier *Earlier
	// Takes, if it is not nil, reports whether a row of a schedule lasts as long as its order would on
	// its booth. That tells apart orders of one name where the schedule does not give their sizes.
	Takes func(ScheduleRow) bool
}

// Read reads the file or the folder at path. It detects a file's format by content.
func Read(path string, o Options) (*Shop, error) {
	if err := o.settle(); err != nil {
		return nil, err
	}
	specs := shopSpecs[:1]
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		specs = shopSpecs
	}
	book, err := sheet.Open(path, o.forSheets(specs...))
	if err != nil {
		return nil, err
	}
	return readShop(book, &o)
}

// settle checks the options.
func (o *Options) settle() error {
	o.DateOrder, o.Decimal = strings.ToLower(o.DateOrder), strings.ToLower(o.Decimal)
	switch {
	case !slices.Contains([]string{"", "dmy", "mdy"}, o.DateOrder):
		return fault.Inputf("%s is %s; use dmy or mdy", cell.Option("date-order"), cell.Quote(o.DateOrder))
	case !slices.Contains([]string{"", "point", "comma"}, o.Decimal):
		return fault.Inputf("%s is %s; use point or comma", cell.Option("decimal"), cell.Quote(o.Decimal))
	case o.Step != 0 && o.Step < time.Millisecond:
		return fault.Inputf("%s is %v; use a length of 1ms or more, such as 30s or 1m",
			cell.Option("unit"), o.Step)
	case o.Setup != nil && !(*o.Setup >= 0 && *o.Setup <= maxAmount):
		return fault.Inputf("%s is %v; give a time from 0 to %d", cell.Option("setup"), *o.Setup,
			int(maxAmount))
	case o.Zone != "" && !isZone(o.Zone):
		return fault.Inputf("%s is %s; give the name of a zone, such as Europe/Berlin or America/Chicago",
			cell.Option("zone"), cell.Quote(o.Zone))
	}
	return o.settleColumns()
}

// Space makes the trucks of a list without releases arrive in file order at an
// even rate, the first at time 0.
func (l *Shop) Space(trucksPerStep float64) error {
	switch {
	case l.HasRelease:
		return fault.Inputf("the list has its own release times; leave out %s, or set %s to none",
			cell.Option("rate"), cell.Option("release-column"))
	case !(trucksPerStep > 0) || math.IsInf(trucksPerStep, 0):
		return fault.Inputf("%s is %v; give a number of trucks in a unit of time, above 0", cell.Option("rate"),
			trucksPerStep)
	case float64(len(l.Orders)-1)/trucksPerStep > maxRelease:
		return fault.Inputf("at a rate of %v the last truck arrives after time %d, the "+
			"limit; raise %s", trucksPerStep, maxRelease, cell.Option("rate"))
	}
	l.rate = trucksPerStep
	for i := range l.Orders {
		l.Orders[i].Release = int(float64(i)/trucksPerStep + slack)
		l.Orders[i].Arrival = float64(l.Orders[i].Release)
	}
	return nil
}

// Summary describes the list in one line.
func (l *Shop) Summary() string {
	s := humanize.Count(len(l.Orders), l.noun()) + " in " + humanize.Count(len(l.Colours), "colour")
	switch {
	case l.HasRelease:
		return fmt.Sprintf("%s, released from time %d to %d", s, l.Orders[0].Release,
			l.Orders[len(l.Orders)-1].Release)
	case l.rate > 0:
		return fmt.Sprintf("%s, arriving in file order at a rate of %.4g", s, l.rate)
	}
	return s + ", without release times"
}

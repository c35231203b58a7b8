package shop

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// DefaultSeeds is how often an order list is run, each time with other random numbers.
const DefaultSeeds = 20

// A listReading says how to read the order list of a class, beyond its keys.
type listReading struct {
	Purpose
	path     string
	place    func(error) error // adds to an error where the list was named
	hasSetup bool              // the class gives a setup time, which may be 0
	earlier  *orders.Earlier   // if not nil, its reinstated orders join the list
}

// ReadList reads the order list of the class that a study has at n, and returns what was
// understood.
func (c *Class) ReadList(n *yamltree.Node, purpose Purpose) (notes []string, err error) {
	if err := c.prepareForList(n); err != nil {
		return nil, err
	}
	at := n.At("orders", "file")
	_, notes, err = c.readOrders(n, listReading{
		Purpose: purpose, path: at.Beside(c.Orders.File), hasSetup: n.Get("setup") != nil,
		place: func(err error) error { return at.Errorf("%s: %w", at.Parent.Path(), err) },
	})
	return notes, err
}

// ShareList is ReadList for a class whose order list has been read already.
func (c *Class) ShareList(n *yamltree.Node, trucks *generator.List) error {
	if err := cmp.Or(c.prepareForList(n), c.CheckWhole(n)); err != nil {
		return err
	}
	if _, err := c.takeTrucks(n, trucks); err != nil {
		return err
	}
	return c.Check(n)
}

// options returns what the reader of the list must know of the class.
func (c *Class) options(r listReading) (orders.Options, error) {
	o := c.Orders
	options := orders.Options{
		ColourColumn: o.ColourColumn, ReleaseColumn: o.ReleaseColumn, QuantityColumn: o.QuantityColumn,
		Sheet: o.Sheet, Encoding: o.Encoding, DateOrder: o.DateOrder, Decimal: o.Decimal,
		Details: c.readsDetails(r), Columns: o.Columns, Start: o.Start, Zone: o.Zone, FromStart: r.Schedule,
		Booths: countBooths(&c.Class), Earlier: r.earlier,
		Lots: o.Lots, Keep: o.Keep, Bare: o.Details != nil && !*o.Details,
	}
	for _, subset := range c.Booths {
		options.LongestTime = slices.Max(append([]float64{options.LongestTime}, subset.ProcessTime...))
	}
	if r.hasSetup {
		options.Setup = &c.Setup
	}
	if o.unit() != "" {
		var ok bool
		if options.Step, ok = orders.ParseDuration(o.unit()); !ok || options.Step <= 0 {
			return options, fault.Inputf("the unit is %s; give a length with its unit, such as 30s or 1m",
				humanize.Quote(o.unit()))
		}
	}
	return options, nil
}

// readOrders gives the class the trucks of its list, and whatever else that file
// says about the shop. It returns the file's content, and what was understood.
func (c *Class) readOrders(n *yamltree.Node, r listReading) (shop *orders.Shop, notes []string, err error) {
	options, err := c.options(r)
	if err == nil {
		shop, err = orders.Read(r.path, options)
	}
	if err != nil {
		return nil, nil, r.place(err)
	}
	if err := c.takeSettings(shop.Settings, n, &r); err != nil {
		return nil, nil, err
	}
	c.Orders.File = filepath.Base(c.Orders.File) // outputs hold no paths
	hasDetails := len(shop.Details) > 0 || shop.HasSize || shop.Factors != nil
	detailed := hasDetails && (options.Details || options.Lots || shop.Settings != nil || isFolder(r.path))
	if detailed {
		c.Orders.Details = &detailed
	}
	// The capacity depends on the colours and the booths, so the releases come last.
	if notes, err = c.takeTrucks(n, listOf(shop)); err != nil {
		return nil, nil, err
	}
	if detailed || r.Schedule {
		assumed, err := c.takeTables(shop, r)
		if err != nil {
			return nil, nil, r.place(err)
		}
		notes = append(notes, assumed...)
	} else if err := c.checkWholeShop(n, r.hasSetup); err != nil {
		return nil, nil, err
	}
	switch {
	case c.Orders.Rate != 0:
		err = shop.Space(c.Orders.Rate)
	case !shop.HasRelease && !shop.HasDue && !r.Schedule:
		c.AssumedRate = cmp.Or(r.Rate, capacity(&c.Class))
		err = shop.Space(c.AssumedRate)
		notes = append(notes,
			"that rate is the shop's capacity without setups; --rate, or rate under orders, sets another")
	}
	if err != nil {
		return nil, nil, r.place(err)
	}
	c.takeReleases(shop, detailed || r.Schedule)
	if detailed && c.Step == 0 {
		c.Step = suitableStep(&c.Class)
	}
	summary := fmt.Sprintf("%s: %s", c.Orders.File, shop.Summary())
	if err := c.Check(n); err != nil {
		return nil, nil, err
	}
	if !r.Schedule { // A schedule knows when it ends.
		c.Doubts = append(c.Doubts, c.lapsesOfRuns(shop)...)
	}
	for _, doubt := range shop.Doubts {
		c.Doubts = append(c.Doubts, WithoutFolders(doubt, r.path))
	}
	return shop, slices.Concat([]string{summary}, shop.Notes, notes), c.RefuseDoubts()
}

// listOf returns the trucks of a shop, as yet without their releases.
func listOf(shop *orders.Shop) *generator.List {
	list := &generator.List{
		Names: shop.Colours, Releases: make([]int, len(shop.Orders)),
		Colours: columnOf(shop, true, func(o *orders.Order) int { return o.Colour }),
		Lines:   columnOf(shop, true, func(o *orders.Order) int { return o.Line }),
		Sizes:   columnOf(shop, shop.HasSize, func(o *orders.Order) float64 { return o.Size }),
		Dues:    columnOf(shop, shop.HasDue, func(o *orders.Order) float64 { return min(o.Due, sim.NoDue) }),
		Weights: columnOf(shop, shop.HasWeight, func(o *orders.Order) float64 { return o.Weight }),
	}
	named := slices.ContainsFunc(shop.Orders, func(o orders.Order) bool { return o.Name != "" })
	list.Orders = columnOf(shop, named, func(o *orders.Order) string { return o.Name })
	if clock := shop.Clock; clock.Wall {
		list.Clock = &generator.Clock{Origin: clock.Origin, Unit: clock.Unit, TimeOfDay: !clock.Dated, Zone: shop.Zone}
	}
	return list
}

// columnOf returns one value for each order, or nil if the list lacks the column.
func columnOf[T any](shop *orders.Shop, present bool, of func(*orders.Order) T) []T {
	if !present {
		return nil
	}
	column := make([]T, len(shop.Orders))
	for j := range column {
		column[j] = of(&shop.Orders[j])
	}
	return column
}

// takeReleases completes the class's list. A shop of the paper's kind counts in whole
// steps, and any other keeps the exact times.
func (c *Class) takeReleases(shop *orders.Shop, exact bool) {
	fractions := false
	for j, order := range shop.Orders {
		c.List.Releases[j] = order.Release
		fractions = fractions || math.Abs(order.Arrival-float64(order.Release)) > 1e-8
	}
	c.List.ExactReleases = columnOf(shop, exact && fractions,
		func(o *orders.Order) float64 { return o.Arrival })
	c.Horizon = HorizonOf(c.List)
}

// HorizonOf returns the step after the last release.
func HorizonOf(trucks *generator.List) int { return trucks.Releases[len(trucks.Releases)-1] + 1 }

// takeTrucks sets the class's list, and respells the colours that its booths name as the
// list has them. A colour that the list lacks is only noted, as one shop serves many lists.
func (c *Class) takeTrucks(n *yamltree.Node, trucks *generator.List) (notes []string, err error) {
	c.List, c.Tasks, c.Horizon = trucks, len(trucks.Colours), HorizonOf(trucks)
	if err := CheckSize(n, &c.Class, len(trucks.Names)); err != nil {
		return nil, err
	}
	spellings := map[string]string{}
	for _, name := range trucks.Names {
		spellings[orders.ColourKey(name)] = name
	}
	respell := func(at *yamltree.Node, name, what string) (spelling string, listed bool) {
		if spelling, listed = spellings[orders.ColourKey(name)]; !listed {
			note := fmt.Sprintf("%s: the order list has no %s, so %s is not used",
				at.Place(), humanize.Quote(name), what)
			if nearest, near := fault.Nearest(name, trucks.Names); near {
				note += "; did you mean " + humanize.Quote(nearest) + "?"
			}
			notes = append(notes, note)
		}
		return spelling, listed
	}
	c.Booths = slices.Clone(c.Booths)
	for i, written := range c.Booths {
		subset, at := &c.Booths[i], n.At("booths", strconv.Itoa(i+1))
		subset.ByColour, subset.Barred = nil, nil
		for _, name := range slices.Sorted(maps.Keys(written.ByColour)) {
			spelling, listed := respell(at.At("by_colour", name), name, "that time")
			if !listed {
				continue
			} else if subset.ByColour == nil {
				subset.ByColour = map[string]float64{}
			} else if subset.ByColour[spelling] != 0 {
				return nil, at.At("by_colour", name).Errorf("%s has the colour %s twice, in different "+
					"spellings; remove one", at.At("by_colour").Path(), humanize.Quote(spelling))
			}
			subset.ByColour[spelling] = written.ByColour[name]
		}
		for _, name := range written.Barred {
			if spelling, listed := respell(at.At("barred"), name, "that bar"); listed {
				subset.Barred = append(subset.Barred, spelling)
			}
		}
		if name := written.StartColour; name != "" {
			subset.StartColour, _ = respell(at.At("start_colour"), name, "that starting colour")
		}
	}
	return notes, nil
}

// capacity returns the trucks that a shop paints in a unit of time if it needs no
// setups, and every booth gets the list's mix of the colours that it can paint. The
// paper's two classes have their trucks arrive at this rate.
func capacity(shop *generator.Class) float64 {
	trucks, sizes := make([]int, len(shop.List.Names)), make([]float64, len(shop.List.Names))
	for j, colour := range shop.List.Colours {
		trucks[colour]++
		sizes[colour] += shop.List.Work(j)
	}
	rate := 0.0
	for _, subset := range shop.Booths {
		painted, work := 0, 0.0
		for colour, time := range shop.ProcessTimes(subset, len(trucks)) {
			if time > 0 {
				painted, work = painted+trucks[colour], work+float64(time*sizes[colour])
			}
		}
		if work > 0 {
			rate += float64(subset.Count*painted) / (work / cmp.Or(subset.Speed, 1))
		}
	}
	return cmp.Or(rate, 1) // for trucks that take no time
}

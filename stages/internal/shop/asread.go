package shop

import (
	"cmp"
	"slices"
	"time"

	"dtalab/datasets/orders"
	"dtalab/sim"
	"dtalab/sim/generator"
)

// AsReadFile names the workbook of [Case.AsRead] in an output folder.
const AsReadFile = "shop-as-read.xlsx"

// AsRead returns a workbook with the shop as it was understood, flags and keys included, in
// tidy tables. Read without a flag, it raises no doubt and gives the same shop.
func (c Case) AsRead() (workbook []byte, err error) {
	shop := *c.Read
	shop.Zone, shop.Calendar, shop.Booths = "", c.Class.Calendar, nil // the zone is among the settings
	for k := range c.booths() {
		shop.Booths = append(shop.Booths, orders.Booth{Name: c.Class.BoothName(k + 1)})
	}
	if shop.Calendar != nil { // --booths may have left some out
		isUnused := func(r orders.Rule) bool { return r.Booth >= len(shop.Booths) }
		shop.Calendar = &orders.Calendar{
			Hours:    slices.DeleteFunc(slices.Clone(shop.Calendar.Hours), isUnused),
			Downtime: slices.DeleteFunc(slices.Clone(shop.Calendar.Downtime), isUnused),
		}
	}
	hours, downtime := shop.CalendarTables()
	return writeWorkbook([]sheet{
		{"Orders", c.orderRows()}, {"Booths", c.boothRows()}, {"Setups", c.setupRows()}, {"Times", c.timeRows()},
		{"Hours", asCells(hours)}, {"Downtime", asCells(downtime)}, {"Settings", c.settingRows()},
	})
}

// booths returns the subset of each booth.
func (c Case) booths() (booths []generator.Subset) {
	for _, subset := range c.Class.Booths {
		booths = append(booths, slices.Repeat([]generator.Subset{subset}, subset.Count)...)
	}
	return booths
}

func (c Case) hasLots() bool {
	return slices.ContainsFunc(c.Read.Orders, func(o orders.Order) bool { return o.Pieces > 0 })
}

// unit returns what follows the header of a column of durations, and how many of that unit
// the shop's own has.
func (c Case) unit() (suffix string, scale float64) {
	unit := c.Read.Clock.Unit
	names := map[time.Duration]string{0: "", time.Minute: " (min)", time.Hour: " (h)", 24 * time.Hour: " (days)"}
	if suffix, usual := names[unit]; usual {
		return suffix, 1
	}
	return " (s)", unit.Seconds()
}

// orderRows returns a row for each line of the user's list, in its order.
func (c Case) orderRows() [][]any {
	list, clock := c.Class.List, c.Read.Clock
	suffix, scale := c.unit()
	trucks, firsts := map[int]int{}, []int(nil) // the trucks of each line, and the first of them
	for j, line := range list.Lines {
		if trucks[line]++; trucks[line] == 1 && line > 0 { // line 0 is only in an earlier schedule
			firsts = append(firsts, j)
		}
	}
	slices.SortFunc(firsts, func(i, j int) int { return list.Lines[i] - list.Lines[j] })
	rows := make([][]any, 1+len(firsts))
	column := func(present bool, header string, cell func(j int) any) {
		if present {
			rows[0] = append(rows[0], header)
			for i, j := range firsts {
				rows[i+1] = append(rows[i+1], cell(j))
			}
		}
	}
	moments := func(present bool, header string, at func(j int) float64, format func(float64) string) {
		column(present && clock.Wall, header, func(j int) any { return unless(at(j) == sim.NoDue, format(min(at(j), 1e9))) })
		column(present && !clock.Wall, header+suffix, func(j int) any { return unless(at(j) == sim.NoDue, at(j)*scale) })
	}
	column(list.Orders != nil, "order", func(j int) any { return list.Orders[j] })
	column(true, "colour", func(j int) any { return list.Names[list.Colours[j]] })
	column(len(trucks) < len(list.Lines), "trucks", func(j int) any { return trucks[list.Lines[j]] })
	column(c.hasLots(), "quantity", func(j int) any { return c.Read.Orders[j].Pieces })

	// Releases that stand in for missing ones are left out where they would be assumed again.
	assumed := c.Class.Orders.Rate == 0 && c.Class.AssumedRate == capacity(&c.Class.Class)
	moments(c.Read.HasRelease || c.Class.Horizon > 1 && !assumed, "release", func(j int) float64 {
		if list.ExactReleases != nil {
			return list.ExactReleases[j]
		}
		return float64(list.Releases[j])
	}, clock.Format)
	moments(list.Dues != nil, "due", func(j int) float64 { return list.Dues[j] }, clock.FormatDue)

	size := "size"
	if c.hasLots() {
		size = "total size"
	}
	if c.timeRows() == nil { // the size is the time at speed 1
		column(true, size+suffix, func(j int) any { return list.Sizes[j] * scale })
	} else {
		column(list.Sizes != nil, size, func(j int) any { return list.Sizes[j] })
	}
	column(list.Weights != nil, "weight", func(j int) any { return list.Weights[j] })
	for k := range c.booths() {
		column(list.Factors != nil, c.Class.BoothName(k+1)+" (factor)", func(j int) any {
			if list.Factors[j] == nil {
				return 1
			}
			return unless(list.Factors[j][k] == 0, list.Factors[j][k])
		})
	}
	return rows
}

// unless returns a cell with a value, or an empty one.
func unless(empty bool, value any) any {
	if empty {
		return nil
	}
	return value
}

func (c Case) boothRows() [][]any {
	rows := [][]any{{"booth", "speed (factor)", "queue", "max_run", "start colour"}}
	for k, b := range c.booths() {
		rows = append(rows, []any{
			c.Class.BoothName(k + 1), cmp.Or(b.Speed, 1), cmp.Or(b.Queue, c.Class.Queue),
			unless(b.MaxRun == 0, b.MaxRun), unless(b.StartColour == "", b.StartColour),
		})
	}
	return rows
}

// setupRows returns a row for each change of colour, or nil if all take the same time.
func (c Case) setupRows() (rows [][]any) {
	suffix, scale := c.unit()
	names := c.Class.List.Names
	add := func(booth any, matrix [][]float64) {
		for from, row := range matrix {
			for to, setup := range row {
				if from != to {
					rows = append(rows, []any{names[from], names[to], setup * scale, booth})
				}
			}
		}
	}
	add(nil, c.Class.SetupMatrix)
	for k, b := range c.booths() {
		add(c.Class.BoothName(k+1), b.Setups)
	}
	if rows == nil {
		return nil
	}
	return slices.Insert(rows, 0, []any{"from", "to", "time" + suffix, "booth"})
}

// timeRows returns a row for each booth and each colour that it can paint. It returns nil
// if the orders have sizes, and every booth takes 1 for size 1 of every colour.
func (c Case) timeRows() [][]any {
	suffix, scale := c.unit()
	names := c.Class.List.Names
	rows, needed := [][]any{{"colour", "booth", "time" + suffix}}, c.Class.List.Sizes == nil
	for k, b := range c.booths() {
		for colour, time := range c.Class.ProcessTimes(b, len(names)) {
			barred := time == 0 || slices.Contains(b.Barred, names[colour])
			if needed = needed || barred || time != 1; !barred {
				rows = append(rows, []any{names[colour], c.Class.BoothName(k + 1), time * scale})
			}
		}
	}
	if !needed {
		return nil
	}
	return rows
}

package orders

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"dtalab/internal/fault"
)

// A dialect writes a plant as somebody might. Each title, header and unit is by some chance
// an invented word, which the reader cannot know.
type dialect struct {
	*plant
	novelty float64
	tables  []sheetOfRows
}

// A column is a header with its cells, of which a nil is empty.
type column struct {
	header string
	cells  []any
}

func columnOf[T any](header string, items []T, cell func(i int, item T) any) column {
	c := column{header: header}
	for i, item := range items {
		c.cells = append(c.cells, cell(i, item))
	}
	return c
}

// name returns one of the usual names of a thing, or an invented one.
func (d *dialect) name(usual ...string) string {
	if d.chance(d.novelty) {
		return pick(d.plant, d.word(), d.word()+" "+strings.ToLower(d.word()))
	}
	return pick(d.plant, usual...)
}

// timeUnit returns a unit's name and its minutes.
func (d *dialect) timeUnit() (string, float64) {
	if d.chance(d.novelty) {
		return strings.ToLower(d.word()), pick(d.plant, 0.6, 6, 480)
	}
	minutes := pick(d.plant, 1, 1, 60, 1.0/60)
	names := map[float64][]string{1: {"min", "minutes", "Minuten"}, 60: {"h", "hours", "hr"}, 1.0 / 60: {"s", "sec", "seconds"}}
	return pick(d.plant, names[minutes]...), minutes
}

// areaUnit returns a unit's name and its square metres.
func (d *dialect) areaUnit() (string, float64) {
	switch {
	case d.chance(d.novelty):
		return strings.ToLower(d.word()), 3.3
	case d.chance(0.3):
		return pick(d.plant, "ft²", "sq ft"), 0.3048 * 0.3048
	}
	return pick(d.plant, "m²", "m2", "sqm"), 1
}

func (d *dialect) withUnit(name, unit string) string {
	if d.chance(0.3) {
		return strings.ReplaceAll(strings.ReplaceAll(name+" "+unit, "/", " per "), " ", "_")
	}
	return fmt.Sprintf(pick(d.plant, "%s (%s)", "%s [%s]", "%s in %s"), name, unit)
}

// number is a cell with some minutes in a unit, or as a rate. It is empty for +Inf.
func number(x, unit float64, asRate bool) any {
	switch {
	case math.IsInf(x, 1):
		return nil
	case asRate:
		return unit / x
	}
	return x / unit
}

func (d *dialect) moments(header string, minutes func(plantRow) float64, asStamps bool) column {
	if asStamps {
		return columnOf(header, d.rows, func(_ int, row plantRow) any { return stamp(minutes(row)) })
	}
	unit, length := d.timeUnit()
	return columnOf(d.withUnit(header, unit), d.rows, func(_ int, row plantRow) any { return minutes(row) / length })
}

func stamp(minutes float64) string {
	return plantStart.Add(time.Duration(minutes) * time.Minute).Format("2006-01-02 15:04")
}

// add adds a table. Its columns are shuffled, but for the first few.
func (d *dialect) add(title string, fixed int, columns ...column) {
	rest := columns[fixed:]
	d.Shuffle(len(rest), func(i, j int) { rest[i], rest[j] = rest[j], rest[i] })
	rows := make([][]any, 1+len(columns[0].cells))
	for _, c := range columns {
		for i, value := range append([]any{c.header}, c.cells...) {
			rows[i] = append(rows[i], value)
		}
	}
	if d.chance(0.2) {
		rows = append([][]any{{"Plant " + d.word()}, nil}, rows...)
	}
	d.tables = append(d.tables, sheetOfRows{title, rows})
}

func (d *dialect) list(names []string, indices []int) any {
	var items []string
	for _, i := range indices {
		items = append(items, names[i])
	}
	return strings.Join(items, pick(d.plant, ", ", "|", "; ", " / "))
}

func (d *dialect) writeOrders() {
	var columns []column
	add := func(header string, cell func(plantRow) any) {
		columns = append(columns, columnOf(header, d.rows, func(_ int, row plantRow) any { return cell(row) }))
	}
	add(d.name("Order", "job_id", "Order no"), func(r plantRow) any { return r.name })
	add(d.name("Colour", "RAL", "Farbe", "sku", "mould"), func(r plantRow) any { return d.colours[r.colour] })
	if d.hasQuantity {
		add(d.name("Qty", "Menge", "Open quantity"), func(r plantRow) any { return r.quantity })
	}
	if d.pace == byDuration || d.pace == byArea {
		unit, size := d.timeUnit()
		header := d.name("Duration", "Processing time")
		if d.pace == byArea {
			unit, size = d.areaUnit()
			header = d.name("Area", "Surface")
		}
		isTotal := d.hasQuantity && d.chance(0.3)
		if isTotal {
			header = "Total " + strings.ToLower(header)
		}
		add(d.withUnit(header, unit), func(r plantRow) any {
			if isTotal {
				return r.size * float64(r.quantity) / size
			}
			return r.size / size
		})
	}
	if d.pace == byOrder {
		unit, length := d.timeUnit()
		form := pick(d.plant, "%s (%s)", "Time %s (%s)", "Processing time %s [%s]")
		for k, booth := range d.booths {
			add(fmt.Sprintf(form, booth, unit), func(r plantRow) any { return number(r.own[k], length, false) })
		}
	}
	asStamps := d.chance(0.6)
	if d.hasRelease {
		columns = append(columns, d.moments(d.name("Release", "Arrival"), func(r plantRow) float64 { return r.release }, asStamps))
	}
	if d.hasDue {
		columns = append(columns, d.moments(d.name("Due", "Deadline"), func(r plantRow) float64 { return r.due }, asStamps))
	}
	if d.hasWeight {
		unit, length := d.timeUnit()
		add(d.withUnit(d.name("Penalty", "Late cost"), "€/"+unit), func(r plantRow) any { return r.weightAMinute * length })
	}
	if d.hasPins {
		add(d.name("Allowed lines", "eligible_machines"), func(r plantRow) any { return d.list(d.booths, r.allowed) })
	}
	if d.chance(0.4) {
		add("Customer", func(plantRow) any { return pick(d.plant, "Hexley Agri", "Galdor Cabinets") })
		add(pick(d.plant, "Priority", "Customer no", "Price (€)"), func(plantRow) any { return 1 + d.IntN(3) })
	}
	d.add(d.name("Orders", "Jobs", "Order book"), 0, columns...)
}

func (d *dialect) writeBooths() {
	columns := []column{columnOf(d.name("Booth", "Machine", "Line"), d.booths, func(_ int, name string) any { return name })}
	add := func(header string, cell func(k int) any) {
		columns = append(columns, columnOf(header, d.booths, func(k int, _ string) any { return cell(k) }))
	}
	switch unit, length := d.timeUnit(); {
	case d.pace == byArea && d.chance(0.7):
		area, size := d.areaUnit()
		add(d.withUnit(d.name("Speed", "Capacity", "Throughput"), area+"/"+unit), func(k int) any { return d.speeds[k] * length / size })
	case d.pace == byArea:
		area, size := d.areaUnit()
		add(d.withUnit(d.name("Speed", "Time"), unit+"/"+area), func(k int) any { return size / d.speeds[k] / length })
	case d.pace == byDuration && d.chance(0.5):
		add(d.name("Speed", "Speed factor"), func(k int) any { return d.speeds[k] })
	case d.pace == byDuration && d.chance(0.5):
		add(d.name("Speed")+" (%)", func(k int) any { return 100 * d.speeds[k] })
	case d.pace == byDuration:
		add(d.name("Speed", "Speed (%)"), func(k int) any { return fmt.Sprint(100*d.speeds[k], "%") })
	}
	if d.start != nil {
		add(d.name("Start colour", "Current RAL"), func(k int) any { return d.colours[d.start[k]] })
	}
	if d.hasList {
		barred := d.chance(0.3)
		header := map[bool]string{false: d.name("Colours", "eligible_skus", "Can paint"), true: d.name("Barred", "Not allowed")}
		add(header[barred], func(k int) any {
			var listed []int
			for c, time := range d.times[k] {
				if math.IsInf(time, 1) == barred {
					listed = append(listed, c)
				}
			}
			return d.list(d.colours, listed)
		})
	}
	d.add(d.name("Booths", "Machines", "Lines"), 0, columns...)
}

// matrix returns a column of the rows' names, in any order, and one for each name across.
func (d *dialect) matrix(corner string, down, across []string, cell func(row, column int) any) []column {
	order := d.Perm(len(down))
	columns := []column{columnOf(corner, order, func(_, i int) any { return down[i] })}
	for j, name := range across {
		columns = append(columns, columnOf(name, order, func(_, i int) any { return cell(i, j) }))
	}
	return columns
}

// pairs returns three columns, with a row for each pair of names that has a value.
func pairs(headers [3]string, first, second []string, cell func(i, j int) any) []column {
	columns := []column{{header: headers[0]}, {header: headers[1]}, {header: headers[2]}}
	for i := range first {
		for j := range second {
			for c, value := range []any{first[i], second[j], cell(i, j)} {
				if cell(i, j) != nil {
					columns[c].cells = append(columns[c].cells, value)
				}
			}
		}
	}
	return columns
}

func (d *dialect) writeTimes() {
	unit, length := d.timeUnit()
	asRate := d.chance(0.3)
	header := d.withUnit(d.name("Time", "Cycle time"), unit)
	if asRate {
		header = d.withUnit(d.name("Rate", "Output"), "pcs/"+unit)
	}
	cell := func(k, c int) any { return number(d.times[k][c], length, asRate) }
	switch title := d.name("Times", "processing_times"); d.IntN(3) {
	case 0:
		d.add(title, 0, pairs([3]string{d.name("Booth", "Machine"), d.name("Colour", "Product"), header}, d.booths, d.colours, cell)...)
	case 1:
		d.add(title, 1, d.matrix(header, d.booths, d.colours, cell)...)
	default:
		d.add(title, 1, d.matrix(header, d.colours, d.booths, func(c, k int) any { return cell(k, c) })...)
	}
}

func (d *dialect) writeSetups() {
	unit, length := d.timeUnit()
	cell := func(from, to int) any { return d.setups[from][to] / length }
	from, to := d.name("From", "von"), d.name("To", "nach")
	switch title := d.name("Setups", "Changeover"); d.IntN(4) {
	case 0:
		d.add(title, 1, d.matrix(fmt.Sprintf("%s \\ %s (%s)", from, to, unit), d.colours, d.colours, cell)...)
	case 1:
		d.add(title, 1, d.matrix(fmt.Sprintf("%s \\ %s (%s)", to, from, unit), d.colours, d.colours,
			func(to, from int) any { return cell(from, to) })...)
	default:
		starred, befores := d.chance(0.5), d.colours
		if starred {
			befores = append(slices.Clone(befores), pick(d.plant, "*", "", d.name("any")))
		}
		headers := [3]string{from, to, d.withUnit(d.name("Time", "Setup time"), unit)}
		d.add(title, 0, pairs(headers, befores, d.colours, func(from, to int) any {
			usual := float64(6 * (to + 1))
			switch {
			case from == len(d.colours):
				return usual / length
			case from == to || starred && d.setups[from][to] == usual:
				return nil
			}
			return cell(from, to)
		})...)
	}
}

// write returns the path of a workbook or of a folder of text files, and the options to read it with.
func (d *dialect) write(t *testing.T) (string, Options) {
	d.writeOrders()
	d.writeBooths()
	if d.pace == byColour {
		d.writeTimes()
	}
	if d.setups != nil {
		d.writeSetups()
	}
	if d.repair != nil {
		d.add(d.name("Downtime", "Maintenance"), 0, column{d.name("Booth", "Line"), []any{d.booths[0]}},
			column{d.name("Start", "From"), []any{stamp(d.repair[0])}}, column{d.name("End", "Until"), []any{stamp(d.repair[1])}})
	}
	d.Shuffle(len(d.tables), func(i, j int) { d.tables[i], d.tables[j] = d.tables[j], d.tables[i] })
	dir, o := t.TempDir(), Options{Details: true, FromStart: true, Lots: d.lots, Start: stamp(0), Decimal: "point"}
	if d.chance(0.15) {
		writeWorkbook(t, filepath.Join(dir, "shop.xlsx"), d.tables...)
		return filepath.Join(dir, "shop.xlsx"), o
	}
	separator := pick(d.plant, ",", ";", "\t")
	if separator == ";" {
		o.Decimal = "comma"
	}
	for _, table := range d.tables {
		must(t, os.WriteFile(filepath.Join(dir, table.title+".csv"), []byte(asText(table, separator)), 0o666))
	}
	return dir, o
}

func asText(table sheetOfRows, separator string) string {
	var text strings.Builder
	for _, row := range table.rows {
		cells := make([]string, len(row))
		for i, value := range row {
			switch value := value.(type) {
			case nil:
			case float64:
				if cells[i] = strconv.FormatFloat(value, 'f', -1, 64); separator == ";" {
					cells[i] = strings.Replace(cells[i], ".", ",", 1)
				}
			default:
				cells[i] = `"` + fmt.Sprint(value) + `"`
			}
		}
		text.WriteString(strings.Join(cells, separator) + "\n")
	}
	return text.String()
}

var (
	shops     = flag.Uint64("shops", 150, "the number of random shops in the test of dialects")
	firstShop = flag.Uint64("first-shop", 0, "the seed of the first of them")
)

// A third of the shops have only usual names, and must be read right and without a doubt.
func TestAShopInAnyDialectIsRightOrInDoubtOrRefused(t *testing.T) {
	outcomes := map[string]int{}
	for seed := *firstShop; seed < *firstShop+*shops; seed++ {
		d := &dialect{plant: newPlant(seed), novelty: []float64{0, 0.05, 0.2}[seed%3]}
		path, options := d.write(t)
		shop, err := Read(path, options)
		if err == nil {
			if err := RoundTrip(t, path, options); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		}
		var outcome, detail string
		switch {
		case err != nil && fault.IsInput(err):
			outcome, detail = "refused", err.Error()
		case err != nil:
			outcome, detail = "wrong", err.Error()
		case shop.Doubts != nil && d.differences(shop) == nil:
			outcome, detail = "right, in doubt", strings.Join(shop.Doubts, "\n")
		case shop.Doubts != nil:
			outcome, detail = "other, in doubt", strings.Join(shop.Doubts, "\n")
		case d.differences(shop) != nil:
			outcome, detail = "wrong", d.differences(shop)[0]+"\n"+strings.Join(shop.Notes, "\n")
		default:
			outcome = "right"
		}
		if outcomes[outcome]++; outcome == "wrong" || d.novelty == 0 && outcome != "right" {
			for _, table := range d.tables {
				detail += "\n== " + table.title + "\n" + asText(table, ",")
			}
			t.Errorf("seed %d: %s: %s", seed, outcome, detail)
		}
	}
	t.Log(outcomes)
}

// RoundTrip returns an error unless a shop survives shop-as-read.xlsx. The external tests set
// it, as it needs package stages, which imports this one.
var RoundTrip func(t *testing.T, path string, o Options) error

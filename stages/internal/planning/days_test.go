package planning

import (
	"bytes"
	"encoding/csv"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/htmlindex"

	"dtalab/datasets/dispatch"
	"dtalab/stages/internal/shop"
)

var days = flag.Int("days", 12, "how many days of planning again to play out")

// A madeOrder is an order as the test knows it. No two have the same size or the same due date.
type madeOrder struct {
	id, trucks, release, due int
	name, colour             string
	size                     float64
}

// A painting is a job of a plan, in minutes since the day began.
type painting struct {
	id                     int // of the order; 0 if it had left the list
	booth                  string
	setupStart, start, end float64
}

// A day is a shop that follows its plan, and keeps its own account of what has been painted.
type day struct {
	*testing.T
	rng               *rand.Rand
	dir               string
	encoding, decimal string
	layout            string // of its times; empty for numbers
	names             []string

	orders   []madeOrder
	made     int
	downtime [][]string
	downTill map[string]int

	list dispatch.List
	plan [][]painting // by booth, as in the list
}

var (
	dawn       = time.Date(2027, 1, 11, 21, 0, 0, 0, time.UTC)
	boothNames = []string{"Süd", "=B", "3"}
)

func (d *day) spell(minutes int) string {
	switch d.layout {
	case "":
		return fmt.Sprint(minutes)
	case "hours":
		return fmt.Sprintf("%d:%02d", dawn.Hour()+minutes/60, minutes%60)
	}
	return dawn.Add(time.Duration(minutes) * time.Minute).Format(d.layout)
}

// addOrder puts a new order on top of the list.
func (d *day) addOrder(release int) {
	d.made++
	o := madeOrder{
		id: d.made, trucks: 1 + d.rng.IntN(5)/4, release: release, due: release + 40*d.rng.IntN(5) + d.made,
		name: d.names[d.rng.IntN(len(d.names))], colour: []string{"Grün", "-7", "007"}[d.rng.IntN(3)],
		size: float64(1+d.rng.IntN(40)) + float64(d.made)/1000 + 0.125,
	}
	for slices.ContainsFunc(d.orders, func(other madeOrder) bool { return other.due == o.due }) {
		o.due += 40
	}
	if o.name == "own" {
		o.name = fmt.Sprint("N°", o.id)
	}
	d.orders = slices.Insert(d.orders, 0, o)
}

// save writes a table as a spreadsheet of the shop's country would.
func (d *day) save(path string, rows [][]string) {
	var text bytes.Buffer
	w := csv.NewWriter(&text)
	if d.decimal == "comma" {
		w.Comma = ';'
	}
	codec, err := htmlindex.Get(d.encoding)
	d.must(err)
	d.must(w.WriteAll(rows))
	encoded, err := codec.NewEncoder().Bytes(text.Bytes())
	d.must(err)
	d.must(os.WriteFile(path, encoded, 0o666))
}

func (d *day) number(text string) string {
	if d.decimal == "comma" && strings.Trim(text, "0123456789") == "." {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

func (d *day) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

// schedule writes the shop's tables, and takes the plan that comes of them.
func (d *day) schedule(s Scheduling) {
	rows := [][]string{{"colour", "order", "quantity", "size", "release", "due"}}
	for _, o := range d.orders {
		size := d.number(fmt.Sprintf("%.3f", o.size))
		rows = append(rows, []string{o.colour, o.name, fmt.Sprint(o.trucks), size, d.spell(o.release), d.spell(o.due)})
	}
	d.save(filepath.Join(d.dir, "orders.csv"), rows)
	d.save(filepath.Join(d.dir, "booths.csv"),
		[][]string{{"booth", "speed"}, {boothNames[0], "1"}, {boothNames[1], "3"}, {boothNames[2], "1"}})
	if d.downtime != nil {
		d.save(filepath.Join(d.dir, "downtime.csv"), append([][]string{{"booth", "start", "end"}}, d.downtime...))
	}
	s.Shops = shop.Shops{Inputs: []string{d.dir}, Setup: []float64{4}}
	s.Reading, s.Effort, s.Workers = shop.Orders{Encoding: d.encoding, Decimal: d.decimal}, 500, 1
	s.Reading.Columns = map[string]string{"totals": "none"}
	if strings.HasPrefix(d.layout, "02") {
		s.Reading.DateOrder = "dmy"
	}
	d.list, d.plan = onlyAnswer(d.T, s).List, nil

	shift := 0.0 // the shop's clock starts with the first release that is still on the list
	if origin := d.list.Clock.Origin; d.list.Clock.Wall {
		shift = math.Mod(float64((origin.Hour()+24-dawn.Hour())*60+origin.Minute()), 24*60)
	}
	for _, booth := range d.list.Booths {
		var sequence []painting
		for _, job := range booth.Jobs {
			p := painting{0, booth.Name, job.SetupStart + shift, job.Start + shift, job.End + shift}
			if job.Line > 0 {
				p.id = d.orders[job.Line-2].id
			}
			sequence = append(sequence, p)
		}
		d.plan = append(d.plan, sequence)
	}
}

// handOver writes the plan in one of the forms in which it may come back.
func (d *day) handOver() string {
	var file bytes.Buffer
	path, form := filepath.Join(d.TempDir(), "schedule.csv"), d.rng.IntN(3)
	if form == 0 {
		path = strings.TrimSuffix(path, "csv") + "xlsx"
		d.must(d.list.WriteWorkbook(&file))
	} else {
		d.must(d.list.WriteCSV(&file))
	}
	d.must(os.WriteFile(path, file.Bytes(), 0o666))
	if form == 1 { // a spreadsheet has saved it again
		rows, err := csv.NewReader(&file).ReadAll()
		d.must(err)
		for _, row := range rows {
			for i := 3; i < len(row); i++ {
				row[i] = d.number(row[i])
			}
		}
		d.save(path, rows)
	}
	return path
}

// work has the booths follow the plan from one time to the next, though one may break down or be slow.
// It returns the paintings that have begun, in which an end that a breakdown has put off is NaN, and those
// that are due to begin within the freeze.
func (d *day) work(from, now, freeze int) (begun, frozen [][]painting) {
	for k, sequence := range d.plan {
		stop, name := float64(now), boothNames[k]
		firstFrom := func(t float64) int {
			return len(slices.DeleteFunc(slices.Clone(sequence), func(p painting) bool { return p.setupStart >= t-1e-6 }))
		}
		isUp, event := d.downTill[name] <= from, d.rng.IntN(4)
		breaks := isUp && event == 0
		if breaks {
			at := from + 1 + d.rng.IntN(now-from-1)
			stop, d.downTill[name] = float64(at), now+1+d.rng.IntN(30)
			d.downtime = append(d.downtime, []string{name, d.spell(at), d.spell(d.downTill[name])})
		}
		n := firstFrom(stop)
		if slow := firstFrom(float64(from)); isUp && event == 1 && slow < n && sequence[slow].start < stop {
			delay := math.Ceil(max(stop-sequence[slow].end, 0)) + 2 // so that it is still in hand
			sequence[slow].end += delay
			d.list.Booths[k].Jobs[slow].End += delay
			n = slow + 1
		}
		past := slices.Clone(sequence[:n])
		if breaks && n > 0 && past[n-1].end > stop {
			past[n-1].end = math.NaN()
		}
		if breaks {
			n = firstFrom(float64(now)) // these have missed their turn
		}
		begun, frozen = append(begun, past), append(frozen, sequence[n:max(n, firstFrom(float64(now+freeze)))])
		if freeze == 0 {
			frozen[k] = nil
		}
	}
	return begun, frozen
}

// revise takes finished and cancelled orders off the list, and adds rush orders.
func (d *day) revise(begun [][]painting, now int) (left map[int]bool) {
	started, finished := map[int]int{}, map[int]int{}
	for _, p := range slices.Concat(begun...) {
		if started[p.id]++; p.end <= float64(now) {
			finished[p.id]++
		}
	}
	left = map[int]bool{0: true}
	d.orders = slices.DeleteFunc(d.orders, func(o madeOrder) bool {
		left[o.id] = finished[o.id] == o.trucks && d.rng.IntN(2) == 0 || started[o.id] == 0 && d.rng.IntN(8) == 0
		if left[o.id] && o.name != "" { // a new order of that name could be this one, changed
			d.names = slices.DeleteFunc(d.names, func(name string) bool { return name == o.name })
		}
		return left[o.id]
	})
	for range 1 + d.rng.IntN(3) {
		d.addOrder(now)
	}
	return left
}

// check compares the new plan with the shop's own account.
func (d *day) check(begun, frozen [][]painting, left map[int]bool, now int) {
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }
	trucks := map[int]int{}
	for k, sequence := range d.plan {
		stay := slices.DeleteFunc(slices.Clone(frozen[k]), func(p painting) bool { return left[p.id] })
		if len(sequence) < len(begun[k])+len(stay) {
			d.Fatalf("at %d booth %d has %v, but had begun %v and frozen %v", now, k, sequence, begun[k], stay)
		}
		for n, p := range sequence {
			trucks[p.id]++
			if n < len(begun[k]) {
				was := begun[k][n]
				sameOrder := p.id == was.id || p.id == 0 && left[was.id]
				sameTimes := near(p.setupStart, was.setupStart) && (math.IsNaN(was.end) ||
					near(p.start, was.start) && near(p.end, was.end))
				if !sameOrder || !sameTimes {
					d.Fatalf("at %d the past has changed from %+v to %+v", now, was, p)
				}
			} else if p.setupStart < float64(now)-1e-4 || p.id == 0 {
				d.Fatalf("at %d, %+v counts as begun, but has not", now, p)
			} else if i := n - len(begun[k]); i < len(stay) && p.id != stay[i].id {
				d.Fatalf("at %d, %+v has the place of the frozen %+v", now, p, stay[i])
			}
		}
	}
	for _, o := range d.orders {
		if trucks[o.id] != o.trucks {
			d.Fatalf("at %d, %+v is painted %d times", now, o, trucks[o.id])
		}
	}
}

func TestDaysOfPlanningAgain(t *testing.T) {
	for seed := range *days {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			d := &day{
				T: t, rng: rand.New(rand.NewPCG(uint64(seed), 22)), dir: t.TempDir(), downTill: map[string]int{},
				encoding: []string{"utf-8", "windows-1252", "utf-16le"}[seed%3],
				layout:   []string{"", "hours", "2006-01-02 15:04", "02.01.2006 15:04"}[seed%4],
				names:    []string{"own", "own", "", "", "Größe", "# 12", "=1+1", "'=1+1", "0042", `a;"b",c`, "Total"},
			}
			d.decimal = []string{"point", "comma"}[d.rng.IntN(2)]
			for range 14 {
				d.addOrder(0)
			}
			d.schedule(Scheduling{})
			for from, round := 0, 0; round < 4; round++ {
				now, freeze := from+10+d.rng.IntN(40), 30*d.rng.IntN(2)
				begun, frozen := d.work(from, now, freeze)
				s := Scheduling{Fixed: d.handOver(), Now: d.spell(now), Freeze: fmt.Sprint(freeze), Seed: int64(round)}
				left := d.revise(begun, now)
				d.schedule(s)
				d.check(begun, frozen, left, now)
				from = now
			}
		})
	}
}

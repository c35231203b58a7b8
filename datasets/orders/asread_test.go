package orders_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"dtalab/datasets/orders"
	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages"
)

func init() {
	orders.RoundTrip = func(t *testing.T, path string, o orders.Options) error {
		s := stages.Shops{Inputs: []string{path}}
		s.Reading.Start, s.Reading.Lots, s.Reading.Decimal, s.Reading.Columns = o.Start, o.Lots, o.Decimal, o.Columns
		if err := roundTrip(t, s, true); !errors.Is(err, errRefused) {
			return err
		}
		return nil
	}
}

var errRefused = errors.New("the shop itself is refused")

// roundTrip writes each case as it was read, and reads that strictly and without a flag.
func roundTrip(t *testing.T, s stages.Shops, toSchedule bool) error {
	cases, err := s.Cases(toSchedule, toSchedule)
	if err != nil {
		return fmt.Errorf("%w: %w", errRefused, err)
	}
	for _, c := range cases {
		path := filepath.Join(t.TempDir(), "shop-as-read.xlsx")
		workbook, err := c.AsRead()
		if err = errors.Join(err, os.WriteFile(path, workbook, 0o600)); err != nil {
			return err
		}
		strict := stages.Shops{Inputs: []string{path}}
		strict.Reading.Strict = true
		again, err := strict.Cases(toSchedule, toSchedule)
		if err != nil {
			return err
		}
		want, got := factsOf(c.Class.Class, c.Read.Clock), factsOf(again[0].Class.Class, again[0].Read.Clock)
		if len(got) != len(want) {
			return fmt.Errorf("%s comes back with %d facts of %d", c.Name, len(got), len(want))
		}
		for i, w := range want {
			if g := got[i]; g.what != w.what || g.value != w.value && !(math.Abs(g.value-w.value) < 1e-4) {
				return fmt.Errorf("%s: %v comes back as %v", c.Name, w, g)
			}
		}
	}
	return nil
}

type fact struct {
	what  string
	value float64
}

// factsOf lists all that decides a schedule of a class, as the simulator sees it.
func factsOf(class generator.Class, clock orders.Clock) (facts []fact) {
	in := class.Draw(1)
	timing, err := sim.NewTiming(&in.Instance)
	if err != nil {
		panic(err)
	}
	add := func(value float64, what ...any) { facts = append(facts, fact{fmt.Sprintln(what...), value}) }
	add(float64(clock.Unit), "the unit, from", clock.Format(0), "in steps of", timing.Steps(1000))
	names := append([]string{"no colour"}, class.List.Names...)
	for j, task := range in.Tasks {
		add(timing.Release(j), "the release of", j, names[task.Colour+1], slices.Concat(class.List.Orders, make([]string, j+1))[j])
		add(timing.Due(j), "the due date of", j)
		add(timing.Weight(j), "the weight of", j)
		for k := range in.Booths {
			add(timing.PaintTime(k, j), "the time of", j, "on", class.BoothName(in.Numbers[k]))
		}
	}
	for k := range in.Booths {
		run, cleaning := timing.MaxRun(k)
		add(cleaning, "the cleaning of", k, "after", run, "from", names[timing.InitialState(k).Colour+1])
		for from := range names {
			for to := range in.Colours {
				add(timing.SetupTime(k, from-1, to), "the setup of", k, "from", names[from], "to", names[to+1])
			}
		}
		for day := range 20 { // an order that is ready then shows the calendar
			state := sim.BoothState{Free: 611 * float64(day), Colour: sim.NoColour}
			for j := range in.Tasks {
				if timing.MayPaint(k, j) {
					op, _ := timing.Next(k, state, j)
					add(op.End, "the end of", j, "on", k, "from", state.Free)
					break
				}
			}
		}
	}
	return facts
}

func TestFlagsAndKeysSurviveTheWorkbook(t *testing.T) {
	write := func(name, text string) []string {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return []string{path}
	}
	list, workbook := []string{"../../examples/orders.csv"}, []string{"../../examples/paint-shop.xlsx"}
	paper := stages.Shops{Booths: []int{2}, Queue: []int{3}, Process: []float64{3}, Setup: []float64{10}}
	with := func(inputs []string, change func(*stages.Shops)) stages.Shops {
		s := paper
		s.Inputs = inputs
		change(&s)
		return s
	}
	plain := func(*stages.Shops) {}
	for name, s := range map[string]stages.Shops{
		"the example":           {Inputs: workbook},
		"fewer and more booths": {Inputs: workbook, Booths: []int{2, 5}},
		"flags":                 with(list, plain),
		"a shop file":           {Inputs: list, ShopFiles: []string{"../../examples/shop.yaml"}},
		"keys without a table": {Inputs: list, ShopFiles: write("shop.yaml", `{queue: 2, setup: 1.5, first_setup: false,
			booths: [{count: 2, process_time: 2, barred: [Silver], max_run: 3}, {count: 1, process_time: 4, speed: 2}],
			downtime: [{start: 5, end: 9, every: 50, booths: [2]}], due: {min: 5, max: 50}}`)},
		"no releases":   with(write("o.csv", "colour\nRed\nBlue\nRed\nRed\n"), plain),
		"a rate":        with(write("o.csv", "colour\nRed\nBlue\nRed\n"), func(s *stages.Shops) { s.Reading.Rate = 0.1 }),
		"odd names":     with(write("o.csv", "order,colour\n=1+1,007\n# 12,1.5\n@x,Grün\n"), plain),
		"over midnight": with(write("o.csv", "colour,release,due\nRed,23:00,23:50\nBlue,00:10,02:00\n"), plain),
		"an odd unit": with(write("o.csv", "colour,release,duration\nRed,06:00,0:05\nBlue,06:10,0:07\n"),
			func(s *stages.Shops) { s.Reading.Step, s.Reading.Start = "30s", "05:00" }),
		"a zone": with(write("o.csv", "colour,release,due\nRed,2026-03-28 22:00,2026-03-29\nBlue,2026-03-29 04:00,\n"),
			func(s *stages.Shops) { s.Reading.Zone = "Europe/Berlin" }),
	} {
		for _, toSchedule := range []bool{false, true} {
			if err := roundTrip(t, s, toSchedule); err != nil {
				t.Errorf("%s, to schedule %v: %v", name, toSchedule, err)
			}
		}
	}
}

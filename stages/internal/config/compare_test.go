package config

import (
	"slices"
	"strings"
	"testing"

	"dtalab/stages/internal/shop"
)

func comparison() Comparison {
	return Comparison{Shops: shop.Shops{
		Inputs: []string{"../../../examples/orders.csv"},
		Booths: []int{7}, Queue: []int{3}, Process: []float64{3}, Setup: []float64{10},
	}}
}

func withShopFile(path string) Comparison {
	return Comparison{Shops: shop.Shops{Inputs: comparison().Inputs, ShopFiles: []string{path}}}
}

func TestCompare(t *testing.T) {
	base := must(Load("", paper, Overrides{}))
	mixed, tuned := withShopFile("../../../examples/shop.yaml"), comparison()
	tuned.Tune, tuned.Seeds, tuned.Algorithms = true, 3, []string{"ATA-0101", "LOCUST"}
	for name, test := range map[string]struct {
		with            Comparison
		has, lacks      []string
		xi, seeds, note string
	}{
		"equal booths":   {comparison(), []string{"ATA", "MBA"}, []string{"ATAc", "ATA-1111"}, "165", "20", "left out ABAc, R-WASPc, ATAc"},
		"unequal booths": {mixed, []string{"ATA", "ATAc"}, []string{"ATA-1111"}, "224", "20", "those of class het for MBA"},
		"tuned":          {tuned, tuned.Algorithms, []string{"ATA"}, "", "3", "orders.csv: 300 trucks in 8 colours"},
	} {
		t.Run(name, func(t *testing.T) {
			c := must(base.Compare(test.with))
			lineUp := c.Experiments["compare"].Algorithms["orders"]
			for _, algorithm := range slices.Concat(test.has, test.lacks) {
				if slices.Contains(lineUp, algorithm) != slices.Contains(test.has, algorithm) {
					t.Errorf("%v should have %v and not %v", lineUp, test.has, test.lacks)
				}
			}
			wantSettings(t, c, map[string]string{"algorithms.ATA.parameters.orders.xi": test.xi, "classes.orders.instances": test.seeds, "colony.workers": ""})
			if first := c.Cells()[0]; first.Tuned != test.with.Tune || first.Traces != 1 {
				t.Errorf("the first cell is %+v", first)
			}
			if !strings.Contains(strings.Join(c.Notes, "\n"), test.note) {
				t.Errorf("notes %q lack %q", c.Notes, test.note)
			}
			if err := roundTrip(c); err != nil {
				t.Error(err)
			}
		})
	}
	if !slices.Equal(base.Settings(), must(Load("", paper, Overrides{})).Settings()) {
		t.Error("Compare altered the base study")
	}
}

func TestCompareRefuses(t *testing.T) {
	base := must(Load("", paper, Overrides{}))
	for want, spoil := range map[string]func(*Comparison){
		"the shop needs --booths,":                    func(c *Comparison) { c.Booths = nil },
		"--booths is 0; it must be from 1 to 10000":   func(c *Comparison) { c.Booths[0] = 0 },
		"--process is -1":                             func(c *Comparison) { c.Process[0] = -1 },
		"--queue is 0":                                func(c *Comparison) { c.Queue[0] = 0 },
		"--seeds is -1":                               func(c *Comparison) { c.Seeds = -1 },
		"--rate is -1":                                func(c *Comparison) { c.Reading.Rate = -1 },
		"has its own release times":                   func(c *Comparison) { c.Reading.Rate = 1 },
		`the unit is "30"`:                            func(c *Comparison) { c.Reading.Step = "30" },
		`unknown algorithm "ata"; did you mean "ATA"`: func(c *Comparison) { c.Algorithms = []string{"ata"} },
		"ATA is named twice":                          func(c *Comparison) { c.Algorithms = []string{"ATA", "ATA"} },
	} {
		with := comparison()
		spoil(&with)
		_, err := base.Compare(with)
		wantRefusal(t, err, want)
	}
}

func TestShopFileRefuses(t *testing.T) {
	const keys = "booths: [{count: 2, process_time: 5}]\nqueue: 3\nsetup: 10\n"
	for want, text := range map[string]string{
		`shop.yaml:4: unknown key "horizon"`:          keys + "horizon: 5\n",
		`shop.yaml:1: the file lacks the key "setup"`: edit(keys, "setup: 10\n", ""),
		`shop.yaml:2: queue is "0"`:                   edit(keys, "queue: 3", "queue: 0"),
	} {
		_, err := withShopFile(write(t, "shop.yaml", text)).Read(shop.Purpose{})
		wantRefusal(t, err, want)
	}
}

func TestAColourThatTheListLacksIsNoted(t *testing.T) {
	with := withShopFile(write(t, "shop.yaml", "queue: 3\nsetup: 10\nbooths: [{count: 2, process_time: 5, by_colour: {Sliver: 3}}]\n"))
	c := must(must(Load("", paper, Overrides{})).Compare(with))
	if want := `shop.yaml:3: the order list has no "Sliver", so that time is not used; did you mean "Silver"?`; !strings.Contains(strings.Join(c.Notes, "\n"), want) {
		t.Errorf("notes %q lack %q", c.Notes, want)
	}
	if err := roundTrip(c); err != nil {
		t.Error(err)
	}
}

func TestTheStepSuitsTheUsersUnit(t *testing.T) {
	for size, want := range map[string]float64{"0.25": 0.01, "2.5": 0.1, "45": 0, "3600": 100} {
		list := write(t, "orders.csv", "colour,size\nred,"+size+"\nblue,"+size+"\n")
		cases := must(shop.Shops{Inputs: []string{list}, Booths: []int{1}}.Read(shop.Purpose{}))
		if got := cases[0].Class.Step; got != want {
			t.Errorf("with a size of %s, the step is %v, want %v", size, got, want)
		}
	}
}

package main

import (
	"fmt"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/stat"

	"dtalab/sim"
	"dtalab/stages"
)

// A trial is one job, done by the earlier commit, by the working tree, and by the
// working tree with four times the effort.
type trial struct {
	shop
	before, now, longer run
}

// try makes a trial of each shop on each of the seeds from 1, and prints those that do
// not simply reach the known value.
func (s *setting) try(title string, shops []shop, seeds int, j job) (trials []trial) {
	w := newTable(title, "shop\tseed\tknown\tbefore\tnow\t4 × effort\tCPU s before\tnow\tMB before\tnow")
	defer w.Flush()
	for _, one := range shops {
		for seed := range seeds {
			j.Seed = int64(seed + 1)
			t := trial{shop: one, before: s.before.run(one, j), now: s.now.run(one, j)}
			if seed < s.longerSeeds && j.Effort == 0 && !j.Online {
				t.longer = s.now.run(one, job{Objective: j.Objective, Seed: j.Seed, Effort: 4})
				s.longer = append(s.longer, percentAbove(t.longer.Cost, t.now.Cost))
			}
			trials = append(trials, t)
			if t.before.Cost != t.known || t.now.Cost != t.known {
				fmt.Fprintf(w, "%s\t%d\t%s\t%.2f\t%.2f\t%s\t%.1f\t%.1f\t%.0f\t%.0f\n",
					t.name, j.Seed, orDash(t.known), t.before.Cost, t.now.Cost, orDash(t.longer.Cost),
					t.before.CPU, t.now.CPU, t.before.Megabytes, t.now.Megabytes)
			}
		}
	}
	return trials
}

func orDash(cost float64) string {
	if cost == 0 {
		return "-"
	}
	return fmt.Sprintf("%.2f", cost)
}

// percentAbove takes a base of 0 for 1, since some optima are 0.
func percentAbove(cost, base float64) float64 { return 100 * (cost - base) / max(base, 1) }

// summarise prints a line for each build, with the mean CPU time and what words makes of the costs.
func summarise(name string, trials []trial, words func(costs []float64) string) {
	var costs, seconds [2][]float64
	for _, t := range trials {
		for i, r := range []run{t.before, t.now} {
			costs[i], seconds[i] = append(costs[i], r.Cost), append(seconds[i], r.CPU)
		}
	}
	for i, build := range []string{"before", "now"} {
		fmt.Printf("%s, %s: %s, in %.2f CPU s each\n", name, build, words(costs[i]), stat.Mean(seconds[i], nil))
	}
}

func summariseGaps(name string, trials []trial) {
	summarise(name, trials, func(costs []float64) string {
		gap, reached := 0.0, 0
		for i, cost := range costs {
			gap += percentAbove(cost, trials[i].known) / float64(len(costs))
			if cost <= trials[i].known {
				reached++
			}
		}
		return fmt.Sprintf("%.2f%% above the known values, which %d of %d reach", gap, reached, len(costs))
	})
}

// trySeeds tries each shop on some seeds, and tells how far they differ.
func (s *setting) trySeeds(title string, shops []shop, seeds int, j job) {
	for trials := range slices.Chunk(s.try(title, shops, seeds, j), seeds) {
		summarise(trials[0].name, trials, func(costs []float64) string {
			best, worst := slices.Min(costs), slices.Max(costs)
			return fmt.Sprintf("mean %.2f, best %.2f, worst %.2f (%.1f%% more)",
				stat.Mean(costs, nil), best, worst, percentAbove(worst, best))
		})
	}
}

func (s *setting) path(names ...string) string {
	return filepath.Join(s.folder, filepath.Join(names...))
}

// readShop reads a workbook as `dtalab schedule --start START` does.
func readShop(path, start string) shop {
	shops := stages.Shops{Inputs: []string{path}}
	shops.Reading.Start = start
	const details, fromStart = true, true
	in := &must(shops.Cases(details, fromStart))[0].Class.Draw(1).Instance
	in.Details.Repeats = nil // earlier commits lack it, and the downtime is listed far enough
	return shop{name: filepath.Base(path), in: in}
}

func (s *setting) readFontys() shop {
	return readShop(s.path("shops", "fontys-november-2024.xlsx"), "")
}

func (s *setting) fontys() {
	s.trySeeds("Fontys: weighted tardiness", []shop{s.readFontys()}, 10, job{})
}

func (s *setting) week() {
	week := []shop{readShop(s.path("cases", "plant", "week.xlsx"), "2027-01-11 06:00")}
	s.trySeeds("A plant's week: weighted tardiness", week, 5, job{})
	s.trySeeds("With an eighth of the effort, as for hindsight", week, 5, job{Effort: 1.0 / 8})
}

func (s *setting) valladaRuiz() {
	set := readSet(s.path("shops", "vallada-ruiz", "optima.csv"), parseValladaRuiz)
	summariseGaps("all", s.try("Vallada and Ruiz, small: makespan", set, 1, job{}))
}

func (s *setting) valladaRuizLarge() {
	set := readSet(s.path("shops", "vallada-ruiz-large", "best.csv"), parseValladaRuiz)
	summariseGaps("all", s.try("Vallada and Ruiz, large: makespan", set, 1, job{}))
}

func (s *setting) cicirello() {
	set := readSet(s.path("shops", "cicirello", "optima.csv"), parseCicirello)
	trials := s.try("Cicirello: weighted tardiness", set, 1, job{})
	summariseGaps("all", trials)
	summariseGaps("above number 40", slices.DeleteFunc(trials, func(t trial) bool {
		var number int
		must(fmt.Sscanf(t.name, "wt_sds_%d", &number))
		return number <= 40
	}))
}

func (s *setting) wt40() {
	summariseGaps("all", s.try("wt40: weighted tardiness", readWT40(s.path("shops", "or-library")), 1, job{}))
}

// generated tries draws on which the search was not tuned. It was tuned on the numbers below 200.
func (s *setting) generated() {
	var shops []shop
	for _, r := range []recipe{{100, 4, 8, 0}, {200, 6, 10, 0}, {300, 6, 10, 1.3}, {500, 10, 12, 0}, {1000, 20, 15, 0}} {
		shops = append(shops, r.shop(201))
	}
	s.trySeeds("Generated shops: weighted tardiness", shops, 5, job{})
}

func (s *setting) large() {
	atStart, arriving := recipe{5000, 50, 20, 0}.shop(1), recipe{5000, 50, 20, 0.9}.shop(1)
	d := arriving.in.Details
	for start := 240.0; start < 10_000; start += 240 {
		d.Downtime = append(d.Downtime, sim.Interval{Start: start, End: start + 20})
	}
	for k := range d.Booths {
		d.Booths[k].MaxRun = 10
	}
	arriving.name += ", breaks, longest runs"
	for _, t := range s.try("Large shops: weighted tardiness", []shop{atStart, arriving}, 1, job{}) {
		fmt.Printf("%s: %.2f of the cost before, on %.1f cores\n",
			t.name, t.now.Cost/t.before.Cost, t.now.CPU/t.now.Wall)
	}
}

// summariseLonger tells what four times the effort has bought, over all parts.
func (s *setting) summariseLonger() {
	var better, worse int
	for _, change := range s.longer {
		if change < -1e-9 {
			better++
		} else if change > 1e-9 {
			worse++
		}
	}
	fmt.Printf("\nFour times the effort changes the cost by %+.2f%% on average: of %d, %d are better and %d worse\n",
		stat.Mean(s.longer, nil), len(s.longer), better, worse)
}

package planning

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"dtalab/datasets"
	"dtalab/stages/internal/shop"
)

// Nobody types into these plans, so every order takes the shop's time, and the new plan must pass the
// checker. The breakdowns may be over by now, and run into the break and into each other.
func TestBreakdownsAloneLeaveAPlanThatObeysTheShop(t *testing.T) {
	seeds := []int{86, 178, 324, 444, 757} // a setup in a short breakdown, and milliseconds that add up
	for seed := range *days {
		seeds = append(seeds, 1000+seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(uint64(seed), 7))
			d := &day{T: t, rng: rng, dir: t.TempDir(), encoding: "utf-8", layout: "2006-01-02 15:04"}
			save := func(table string, rows ...[]string) { d.save(filepath.Join(d.dir, table+".csv"), rows) }
			orders := [][]string{{"order", "colour", "trucks", "size", "release", "due"}}
			for j := range 12 {
				orders = append(orders, []string{
					fmt.Sprint("O", j), []string{"Red", "Blue", "Green"}[rng.IntN(3)], fmt.Sprint(1 + rng.IntN(2)),
					fmt.Sprint(5 + rng.IntN(40)), d.spell(min(j, rng.IntN(2)) * rng.IntN(200)),
					d.spell(rng.IntN(500)),
				})
			}
			save("orders", orders...)
			save("booths", []string{"booth", "speed", "max run"}, []string{"0", "1", "3"}, []string{"1", "1.3", ""})
			save("hours", []string{"start", "end"}, []string{"21:00", "23:00"}, []string{"23:30", "05:00"})
			s := Scheduling{Shops: shop.Shops{Inputs: []string{d.dir}, Setup: []float64{7}}, Effort: 200, Workers: 1}
			begun := func() (jobs []string) {
				for _, booth := range d.list.Booths {
					for _, job := range booth.Jobs {
						if job.Held == datasets.BegunHold {
							jobs = append(jobs, fmt.Sprintf("%s %s %.2f", booth.Name, job.Order, job.Start))
						}
					}
				}
				return jobs
			}
			d.list = onlyAnswer(t, s).List

			downtime := [][]string{{"booth", "start", "end"}}
			for range 1 + rng.IntN(3) {
				at, booth := rng.IntN(200), fmt.Sprint(rng.IntN(2))
				downtime = append(downtime, []string{booth, d.spell(at), d.spell(at + 1 + rng.IntN(60))})
			}
			save("downtime", downtime...)
			again, check := s, s
			again.Fixed, again.Now = d.handOver(), d.spell(50+rng.IntN(250))
			d.list = onlyAnswer(t, again).List
			first := begun()
			check.Check, again.Fixed = d.handOver(), d.handOver()
			onlyAnswer(t, check)
			if d.list = onlyAnswer(t, again).List; !slices.Equal(begun(), first) {
				t.Errorf("the past has changed from %v to %v", first, begun())
			}
		})
	}
}

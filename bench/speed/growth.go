package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"dtalab/algorithms"
	"dtalab/bench/internal/usage"
	"dtalab/sim/shoptest"
)

// growShops times hom with more trucks, more booths, and far too many trucks.
func growShops() error {
	w := newTable("One run on a larger shop: ms, and × hom", "algorithm\thom\t10× trucks and horizon\t10× trucks and booths\t100,000 trucks in 420 steps")
	for _, name := range []string{"ATA", "R-WASP", "ABA", "MBA", "LOCUST", "BATCH"} {
		a, _ := algorithms.Lookup(name)
		hom := timeProduct(draw(shoptest.Hom(), 200), a).milliseconds()
		fmt.Fprintf(w, "%s\t%.2f", name, hom)
		for _, size := range []struct{ trucks, horizon, booths, instances int }{
			{20_160, 4200, 24, 20}, {20_160, 420, 240, 20}, {100_000, 420, 24, 2},
		} {
			class := shoptest.Hom()
			class.Tasks, class.Horizon, class.Mix.SwitchAt, class.Booths[0].Count = size.trucks, size.horizon, size.horizon/2, size.booths
			ms := timeProduct(draw(class, size.instances), a).milliseconds()
			fmt.Fprintf(w, "\t%.1f (%.0f×)", ms, ms/hom)
		}
		fmt.Fprintln(w)
	}
	return w.Flush()
}

// growStudies times the real program, from an empty cache each time.
func growStudies(binary string) error {
	const littleTuning = "tuning: {generations: 1, instances: 1}"
	w := newTable("The whole program", "run\tseconds\tMB\t× time above\t× memory above")
	for _, pair := range [][2]study{
		{{"tuning, 2 workers", "tuning: {generations: 8}", []string{"tune", "--instances=1", "--workers=2"}},
			{"tuning, 1 worker", "tuning: {generations: 8}", []string{"tune", "--instances=1", "--workers=1"}}},
		{{"1,000 instances, little tuning", littleTuning, []string{"--instances=1000"}},
			{"10,000 instances, little tuning", littleTuning, []string{"--instances=10000"}}},
	} {
		var seconds, megabytes [2]float64
		for i, s := range pair {
			var err error
			if seconds[i], megabytes[i], err = s.run(binary); err != nil {
				return err
			}
			fmt.Fprintf(w, "%s\t%.1f\t%.0f\t", s.name, seconds[i], megabytes[i])
			if i > 0 {
				fmt.Fprintf(w, "%.2f\t%.2f", seconds[1]/seconds[0], megabytes[1]/megabytes[0])
			}
			fmt.Fprintln(w)
		}
	}
	seconds, megabytes, err := study{}.run(binary)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "the whole paper\t%.1f\t%.0f\t\n", seconds, megabytes)
	return w.Flush()
}

// A study is the built-in one with some changes.
type study struct {
	name, yaml string
	args       []string
}

func (s study) run(binary string) (seconds, megabytes float64, err error) {
	dir, err := os.MkdirTemp("", "dtalab-bench")
	if err != nil {
		return 0, 0, err
	}
	defer os.RemoveAll(dir)
	config := filepath.Join(dir, "pipeline.yaml")
	if err := os.WriteFile(config, []byte("extends: builtin\n"+s.yaml), 0o644); err != nil {
		return 0, 0, err
	}
	cmd := exec.Command(binary, append([]string{"run", "-c", config, "--out", filepath.Join(dir, "out"), "--cache", filepath.Join(dir, "cache")}, s.args...)...)
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		return 0, 0, fmt.Errorf("%s: %w\n%s", cmd, err, out)
	}
	return time.Since(start).Seconds(), usage.PeakMegabytes(cmd.ProcessState), nil
}

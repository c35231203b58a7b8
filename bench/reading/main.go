// Reading compares the CPU time and the peak memory of reading a million orders with
// those at an earlier commit. It fails if either has grown by more than a fifth.
package main

import (
	"bufio"
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"dtalab/bench/internal/usage"
)

const (
	rows    = 1_000_000
	allowed = 1.2
)

// A list is a header, and a function that spells a row.
type list struct {
	name, header string
	row          func(i int, rng *rand.Rand) string
}

var (
	colours = []string{"White", "Silver", "Red", "Blue", "Graphite", "Green"}
	start   = time.Date(2025, 3, 14, 6, 0, 0, 0, time.UTC)
	lists   = []list{
		{"plain", "order,colour,arrival", func(i int, rng *rand.Rand) string {
			return fmt.Sprintf("T-%d,%s,%s", i, colours[rng.IntN(len(colours))],
				start.Add(time.Duration(i)*10*time.Second).Format(time.DateTime))
		}},
		{"detailed", "order,customer,colour,qty,size,due,weight,coats", func(i int, rng *rand.Rand) string {
			return fmt.Sprintf("T-%d,Firm %d,%s,1,%.1f,%d,%d,%d", i, rng.IntN(500), colours[rng.IntN(len(colours))],
				1+20*rng.Float64(), 5000+i+rng.IntN(900), 1+rng.IntN(5), 1+rng.IntN(3))
		}},
	}
)

func main() {
	commit := flag.String("commit", "46acb1c", "the commit to compare with")
	rounds := flag.Int("rounds", 3, "runs of each program, of which the least counts")
	flag.Parse()
	if err := run(*commit, *rounds); err != nil {
		log.Fatal(err)
	}
}

func run(commit string, rounds int) error {
	dir, err := os.MkdirTemp("", "dtalab-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	probes := [2]string{filepath.Join(dir, "old.exe"), filepath.Join(dir, "new.exe")}
	for _, command := range [][]string{
		{"git", "archive", "-o", filepath.Join(dir, "old.tar"), commit},
		{"tar", "-C", dir, "-xf", filepath.Join(dir, "old.tar")},
		{"cp", "-R", "bench/reading/probe", dir},
		{"go", "-C", dir, "build", "-o", probes[0], "./probe"},
		{"go", "build", "-o", probes[1], "./bench/reading/probe"},
	} {
		if out, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", command, err, out)
		}
	}
	grown := false
	fmt.Printf("%-9s  %-21s  %s\n", "list", "CPU seconds", "peak MB")
	for _, l := range lists {
		path := filepath.Join(dir, l.name+".csv")
		if err := l.write(path); err != nil {
			return err
		}
		seconds, megabytes, err := measure(probes, path, rounds)
		if err != nil {
			return err
		}
		slower, larger := seconds[1]/seconds[0], megabytes[1]/megabytes[0]
		fmt.Printf("%-9s  %5.2f / %5.2f = %.2f   %4.0f / %4.0f = %.2f\n", l.name, seconds[1], seconds[0], slower,
			megabytes[1], megabytes[0], larger)
		grown = grown || slower > allowed || larger > allowed
	}
	if grown {
		return fmt.Errorf("a ratio to %s is above %v", commit, allowed)
	}
	return nil
}

func (l list) write(path string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	defer f.Close()
	w, rng := bufio.NewWriter(f), rand.New(rand.NewPCG(1, 1))
	fmt.Fprintln(w, l.header)
	for i := range rows {
		fmt.Fprintln(w, l.row(i, rng))
	}
	return w.Flush()
}

// measure runs the two programs in turn, and returns the least that each needed.
func measure(probes [2]string, path string, rounds int) (seconds, megabytes [2]float64, err error) {
	seconds = [2]float64{math.Inf(1), math.Inf(1)}
	megabytes = seconds
	for range rounds {
		var summaries [2]string
		for i, probe := range probes {
			cmd := exec.Command(probe, path)
			out, err := cmd.CombinedOutput()
			if err != nil {
				return seconds, megabytes, fmt.Errorf("%s: %w\n%s", probe, err, out)
			}
			state := cmd.ProcessState
			summaries[i], seconds[i] = string(out), min(seconds[i], (state.UserTime()+state.SystemTime()).Seconds())
			megabytes[i] = min(megabytes[i], usage.PeakMegabytes(state))
		}
		if summaries[0] != summaries[1] {
			return seconds, megabytes, fmt.Errorf("the two read different lists: %q", summaries)
		}
	}
	return seconds, megabytes, nil
}

package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"time"

	"dtalab/sim"
)

//go:embed pyjobshop_model.py
var model string

// A question is what pyjobshop_model.py reads. CP-SAT needs whole numbers, so its
// times are in hundredths of the shop's unit.
type question struct {
	Colours []int   `json:"colours"`
	Dues    []int   `json:"dues"`
	Weights []int   `json:"weights"`
	Times   [][]int `json:"times"`  // by booth and order
	Setups  [][]int `json:"setups"` // by colour before and after
	Seconds float64 `json:"seconds"`
	Workers int     `json:"workers"`
}

// An answer is what it writes. Its sequences are costed here, with the exact times.
type answer struct {
	Sequences [][]int `json:"sequences"` // nil if it has found no schedule
	Failure   string  `json:"failure"`   // why not
	Seconds   float64 `json:"seconds"`   // with the building of the model
}

func ask(in *sim.Instance, t *sim.Timing, seconds float64) question {
	whole := func(x float64) int { return int(math.Round(100 * x)) }
	q := question{
		Times: make([][]int, len(in.Booths)), Setups: make([][]int, in.Colours),
		Seconds: seconds, Workers: runtime.GOMAXPROCS(0),
	}
	for j, task := range in.Tasks {
		q.Colours, q.Dues = append(q.Colours, task.Colour), append(q.Dues, whole(t.Due(j)))
		q.Weights = append(q.Weights, int(math.Round(t.Weight(j))))
		for k := range q.Times {
			q.Times[k] = append(q.Times[k], whole(t.PaintTime(k, j)))
		}
	}
	for from := range q.Setups {
		for to := range in.Colours {
			q.Setups[from] = append(q.Setups[from], whole(t.SetupTime(0, from, to)))
		}
	}
	return q
}

// runPyJobShop returns its cost in words, and the time that it took.
func runPyJobShop(python string, in *sim.Instance, seconds float64) (string, run) {
	timing := must(sim.NewTiming(in))
	// Its own limit covers only the solver, and not the building of the model.
	limit := time.Duration((1.2*seconds + 20) * float64(time.Second))
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, python, "-c", model)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(must(json.Marshal(ask(in, timing, seconds)))), os.Stderr
	output, err := cmd.Output()
	a := answer{Failure: "no schedule in time", Seconds: limit.Seconds()}
	if err == nil {
		check(json.Unmarshal(output, &a))
	} else if ctx.Err() == nil {
		check(fmt.Errorf("PyJobShop in %s: %w; see -python", python, err))
	}
	used := run{Wall: a.Seconds, CPU: cpuSeconds(cmd)}
	if a.Sequences == nil {
		return a.Failure, used
	}
	measures := must(sim.CheckSchedule(in, timing.Schedule(a.Sequences)))
	return fmt.Sprintf("%.2f", measures.WeightedTardiness), used
}

// besidePyJobShop gives PyJobShop the same cores and ten times as long as the search.
func (s *setting) besidePyJobShop() {
	w := newTable("Beside PyJobShop: weighted tardiness",
		"shop\tsearch\tseconds\tCPU seconds\tPyJobShop\tseconds\tCPU seconds")
	defer w.Flush()
	shops := []shop{s.readFontys()}
	for _, r := range []recipe{{50, 4, 5, 0}, {200, 8, 10, 0}, {1000, 20, 15, 0}} {
		shops = append(shops, r.shop(1))
	}
	for _, one := range shops {
		ours := s.now.run(one, job{Seed: 1})
		cost, used := runPyJobShop(s.python, one.in, 10*ours.Wall)
		fmt.Fprintf(w, "%s\t%.2f\t%.1f\t%.1f\t%s\t%.1f\t%.1f\n",
			one.name, ours.Cost, ours.Wall, ours.CPU, cost, used.Wall, used.CPU)
	}
}

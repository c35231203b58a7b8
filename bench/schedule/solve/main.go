// Command solve makes one schedule for the benchmark, in a process of its own so that
// its time and memory can be measured. The benchmark also builds this file in the tree
// of an earlier commit, so it uses only what dtalab has exported since 46acb1c.
//
// It reads an instance and then a job from standard input, and writes the schedule and
// its peak memory in MB, all as gobs.
package main

import (
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"log"
	"os"
	"strings"

	"dtalab/algorithms"
	"dtalab/algorithms/search"
	"dtalab/sim"
	"dtalab/stages"
)

// A job is the benchmark's type of that name.
type job struct {
	Objective sim.Objective
	Seed      int64
	Effort    float64
	Online    bool
}

func main() {
	var in sim.Instance
	var j job
	input, output := gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout)
	if err := cmp.Or(input.Decode(&in), input.Decode(&j)); err != nil {
		log.Fatal(err)
	}
	schedule, err := j.run(&in)
	if err := cmp.Or(err, output.Encode(schedule), output.Encode(peakMegabytes())); err != nil {
		log.Fatal(err)
	}
}

func (j job) run(in *sim.Instance) (sim.Schedule, error) {
	if j.Online {
		plan, _ := algorithms.Lookup("PLAN")
		trace, err := new(sim.Simulator).Trace(in, plan.NewFor(plan.Defaults(), j.Objective), j.Seed, nil)
		return trace.Schedule, err
	}
	effort := int(j.Effort * float64(search.DefaultEffort(in)))
	o := search.Options{Objective: j.Objective, Seed: j.Seed, Effort: effort}
	result, _, err := stages.SearchFromRules(context.Background(), in, o)
	return result.Schedule, err
}

// peakMegabytes returns 0 but on Linux. The figure of getrusage would include the parent's.
func peakMegabytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, _ = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024 / 1e6
}

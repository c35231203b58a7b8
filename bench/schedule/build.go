package main

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"dtalab/sim"
)

// A build is the program in ./solve, as some version of dtalab compiles it.
type build struct {
	program string
	keep    string // a folder of its earlier runs, or ""
}

const solveFolder = "./bench/schedule/solve"

// buildAt compiles the program into a folder, at a commit or else from the working tree.
func buildAt(commit, folder string) build {
	tree, program := ".", filepath.Join(folder, "solve"+commit)
	var commands [][]string
	if commit != "" {
		tree = folder
		archive := filepath.Join(folder, "source.tar")
		commands = [][]string{
			{"git", "archive", "-o", archive, commit},
			{"tar", "-C", tree, "-xf", archive},
			{"cp", "-R", solveFolder, filepath.Join(tree, filepath.Dir(solveFolder))},
		}
	}
	commands = append(commands, []string{"go", "-C", tree, "build", "-trimpath", "-o", program, solveFolder})
	for _, command := range commands {
		if out, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			check(fmt.Errorf("%v: %w\n%s", command, err, out))
		}
	}
	return build{program: program}
}

// A shop is an instance, and the best value that is published for it, if any.
type shop struct {
	name  string
	in    *sim.Instance
	known float64
}

// A job says how to schedule a shop.
type job struct {
	Objective sim.Objective // "" means the shop's default
	Seed      int64
	Effort    float64 // as a multiple of the default; 0 is the default itself, which may stop early
	Online    bool    // PLAN, and not the search
}

// A run is the cost of a schedule, and what it took to make it.
type run struct{ Cost, Wall, CPU, Megabytes float64 }

// run does a job, and checks and costs its schedule.
func (b build) run(s shop, j job) (r run) {
	j.Objective = cmp.Or(j.Objective, sim.DefaultObjective(s.in.Features()))
	kept := filepath.Join(b.keep, fmt.Sprintf("%s %v.json", s.name, j))
	if text, err := os.ReadFile(kept); b.keep != "" && err == nil {
		check(json.Unmarshal(text, &r))
		return r
	}
	var input bytes.Buffer
	encoder := gob.NewEncoder(&input)
	check(cmp.Or(encoder.Encode(s.in), encoder.Encode(j)))
	cmd, start := exec.Command(b.program), time.Now()
	cmd.Stdin, cmd.Stderr = &input, os.Stderr
	output := gob.NewDecoder(bytes.NewReader(must(cmd.Output())))
	r.Wall, r.CPU = time.Since(start).Seconds(), cpuSeconds(cmd)

	var schedule sim.Schedule
	check(cmp.Or(output.Decode(&schedule), output.Decode(&r.Megabytes)))
	r.Cost = j.Objective.Value(must(sim.CheckSchedule(s.in, schedule)))
	if b.keep != "" {
		check(os.WriteFile(kept, must(json.Marshal(r)), 0o600))
	}
	return r
}

func cpuSeconds(ended *exec.Cmd) float64 {
	return (ended.ProcessState.UserTime() + ended.ProcessState.SystemTime()).Seconds()
}

package main

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dtalab/sim"
)

// readText returns a file's text, unpacked if its name ends in .gz.
func readText(path string) string {
	text := must(os.ReadFile(path))
	if filepath.Ext(path) == ".gz" {
		text = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(text)))))
	}
	return string(text)
}

// numbers returns the words of a text that are numbers, and skips the others.
func numbers(text string) (all []float64) {
	for word := range strings.FieldsSeq(text) {
		if x, err := strconv.ParseFloat(word, 64); err == nil {
			all = append(all, x)
		}
	}
	return all
}

// emptyShop returns a shop in which every order is there from the start, has the
// first colour, and takes one unit of time.
func emptyShop(orders, booths, colours int) *sim.Instance {
	return &sim.Instance{
		Colours: colours, Queue: 1, FreeFirstSetup: true,
		Tasks:   make([]sim.Task, orders),
		Booths:  slices.Repeat([]sim.Booth{{ProcessTime: slices.Repeat([]int{1}, colours)}}, booths),
		Details: &sim.Details{Booths: make([]sim.BoothDetails, booths)},
	}
}

// readSet reads the instances that a CSV file lists with their known values. Their files
// lie beside it. The parser returns nil for a text that is not in its format.
func readSet(list string, parse func(text string) *sim.Instance) (set []shop) {
	rows := must(csv.NewReader(strings.NewReader(readText(list))).ReadAll())
	if len(rows) < 2 || len(rows[0]) != 2 {
		check(fmt.Errorf("%s must have two columns, the instance and its known value", list))
	}
	for _, row := range rows[1:] {
		s := shop{name: row[0], known: must(strconv.ParseFloat(row[1], 64))}
		if files := must(filepath.Glob(filepath.Join(filepath.Dir(list), s.name+".*"))); files != nil {
			s.in = parse(readText(files[0]))
		}
		if s.in == nil {
			check(fmt.Errorf("%s: the file of %s is missing, or not in the format of its set", list, s.name))
		}
		set = append(set, s)
	}
	return set
}

// parseValladaRuiz reads four numbers as a head, a pair of machine and time for each job
// and machine, and a matrix of setup times for each machine. Each job is a colour.
func parseValladaRuiz(text string) *sim.Instance {
	const head = 4
	all := numbers(text)
	var jobs, machines int
	if len(all) > head {
		jobs, machines = int(all[0]), int(all[1])
	}
	if jobs < 1 || len(all) != head+jobs*machines*(2+jobs) {
		return nil
	}
	pairs, matrices := all[head:], all[head+2*jobs*machines:]
	in := emptyShop(jobs, machines, jobs)
	for j := range jobs {
		in.Tasks[j].Colour = j
		for k := range machines {
			b := &in.Details.Booths[k]
			b.Times = append(b.Times, pairs[2*(j*machines+k)+1])
			b.Setups = append(b.Setups, matrices[(k*jobs+j)*jobs:][:jobs])
		}
	}
	return in
}

// parseCicirello reads the processing times, weights and due dates of one machine's jobs,
// and then setups as triples of job, next job and time. Each job is a colour, and so is
// job -1, in which the machine starts.
func parseCicirello(text string) *sim.Instance {
	_, text, _ = strings.Cut(text, "Process Times:")
	columns, triples, _ := strings.Cut(text, "Setup Times:")
	all, setups := numbers(columns), numbers(triples)
	jobs := len(all) / 3
	if jobs == 0 || len(all) != 3*jobs || len(setups) != 3*jobs*jobs {
		return nil
	}
	in := emptyShop(jobs, 1, jobs+1)
	d := in.Details
	d.Sizes, d.Weights, d.Dues, d.StartColours = all[:jobs], all[jobs:2*jobs], all[2*jobs:], []int{0}
	for j := range in.Tasks {
		in.Tasks[j].Colour = j + 1
	}
	for range in.Colours {
		d.Setups = append(d.Setups, make([]float64, in.Colours))
	}
	for triple := range slices.Chunk(setups, 3) {
		d.Setups[int(triple[0])+1][int(triple[1])+1] = triple[2]
	}
	return in
}

// readWT40 reads the single-machine instances of the OR-Library. Each has 40
// processing times, 40 weights and 40 due dates.
func readWT40(folder string) (set []shop) {
	const jobs = 40
	all := numbers(readText(filepath.Join(folder, "wt40.txt")))
	values := numbers(readText(filepath.Join(folder, "wtopt40.txt")))
	if len(all) != 3*jobs*len(values) {
		check(fmt.Errorf("%s: wt40.txt must have %d numbers for each of wtopt40.txt", folder, 3*jobs))
	}
	for i, value := range values {
		in, own := emptyShop(jobs, 1, 1), all[3*jobs*i:]
		d := in.Details
		d.Sizes, d.Weights, d.Dues = own[:jobs], own[jobs:2*jobs], own[2*jobs:3*jobs]
		set = append(set, shop{fmt.Sprint("number ", i+1), in, value})
	}
	return set
}

// Command speed measures the simulator beside other implementations of the
// model, and how its cost grows. Every figure is a ratio within this one run.
// It fails if two implementations disagree, and never for being slow.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"text/tabwriter"
)

func main() {
	python := flag.String("python", "python3", "a Python with the packages of checks/requirements.txt")
	models := flag.String("models", "bench/speed", "the folder of the Python models")
	binary := flag.String("dtalab", "", "the dtalab binary; without it, the whole pipeline is not measured")
	instances := flag.Int("instances", 500, "instances for each implementation; SimPy gets the first fifth")
	flag.Parse()
	log.SetFlags(0)

	fmt.Printf("%s %s/%s, %d CPUs\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	check(compareImplementations(*python, *models, *instances))
	check(growShops())
	if *binary != "" {
		check(growStudies(*binary))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// newTable starts a table of tab-separated cells on standard output.
func newTable(title, header string) *tabwriter.Writer {
	fmt.Printf("\n%s\n", title)
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, header)
	return w
}

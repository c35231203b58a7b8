// Command schedule measures the search and PLAN: against published values, against an
// earlier commit, against dispatching rules, and beside PyJobShop. It fails if a schedule
// breaks a rule of its shop, and never for being slow or for missing a value.
//
// Usage, in the top folder of a clone:
//
//	go run ./bench/schedule [FLAGS] FOLDER [PART...]
//
// FOLDER holds the outside files, as docs/search.md lists them. Without a PART, all
// parts but pyjobshop are run.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"text/tabwriter"
)

// A setting is what the parts share.
type setting struct {
	folder, python string
	before, now    build

	longerSeeds int       // how many seeds of each shop also get four times the effort
	longer      []float64 // the changes in cost that came of it, in percent
}

type part struct {
	name string
	run  func(*setting)
}

var parts = []part{
	{"fontys", (*setting).fontys},
	{"week", (*setting).week},
	{"generated", (*setting).generated},
	{"large", (*setting).large},
	{"vallada-ruiz-large", (*setting).valladaRuizLarge},
	{"cicirello", (*setting).cicirello},
	{"vallada-ruiz", (*setting).valladaRuiz},
	{"wt40", (*setting).wt40},
	{"atcs", (*setting).planAgainstATCS},
	{"renault", (*setting).planOnRenault},
	{"pyjobshop", (*setting).besidePyJobShop},
}

func main() {
	var s setting
	flag.StringVar(&s.python, "python", "python3", "a Python that has bench/schedule/requirements.txt")
	flag.IntVar(&s.longerSeeds, "longer", 1, "how many seeds of each shop also get four times the effort")
	commit := flag.String("commit", "46acb1c", "the commit to compare with")
	keep := flag.String("keep", "", "a folder in which to keep that commit's runs, so as to make each once")
	flag.Parse()
	log.SetFlags(0)
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	unknown := func(name string) bool { return !slices.Contains(names, name) }
	if flag.NArg() == 0 || slices.ContainsFunc(flag.Args()[1:], unknown) {
		log.Fatalf("give the folder of the outside files, and then any of the parts %v", names)
	}

	folder := must(os.MkdirTemp("", "dtalab-bench"))
	defer os.RemoveAll(folder)
	s.folder, s.before, s.now = flag.Arg(0), buildAt(*commit, folder), buildAt("", folder)
	s.before.keep = *keep
	fmt.Printf("%s %s/%s, %d CPUs; \"before\" is %s\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *commit)
	for _, p := range parts {
		if flag.NArg() == 1 && p.name != "pyjobshop" || slices.Contains(flag.Args()[1:], p.name) {
			p.run(&s)
		}
	}
	if s.longer != nil {
		s.summariseLonger()
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// newTable starts a table of tab-separated cells on standard output.
func newTable(title, header string) *tabwriter.Writer {
	fmt.Printf("\n%s\n", title)
	w := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, header)
	return w
}

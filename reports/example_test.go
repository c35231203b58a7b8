package reports_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/reports"
	"dtalab/stages"
)

// outputFolder runs a small study up to its statistics, as `dtalab run test` does.
func outputFolder() (out string, remove func()) {
	dir, err := os.MkdirTemp("", "example-")
	if err != nil {
		log.Fatal(err)
	}
	study, err := stages.Load(stages.Source{File: "testdata/example.yaml"})
	if err != nil {
		log.Fatal(err)
	}
	if study.Runner.Cache, err = pipeline.OpenCache(filepath.Join(dir, "cache")); err != nil {
		log.Fatal(err)
	}
	out = filepath.Join(dir, "out")
	if _, err := study.Run(context.Background(), "test", out); err != nil {
		log.Fatal(err)
	}
	return out, func() { _ = os.RemoveAll(dir) }
}

// This writes the report of an output folder, and lists the files of one figure.
func ExampleWrite() {
	out, remove := outputFolder()
	defer remove()

	warnings, err := reports.Write(out, reports.Options{})
	if err != nil {
		log.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(out, "reports", "figures", "headline.*"))
	for _, file := range files {
		fmt.Println(filepath.Base(file))
	}
	fmt.Println(len(warnings), "warnings")
	// Output:
	// headline.pdf
	// headline.png
	// headline.svg
	// 0 warnings
}

// latexNames is a [datasets.Sink] that prints the names of LaTeX floats, and keeps nothing.
type latexNames struct{}

func (latexNames) Create(name string) (io.Writer, error) {
	if strings.HasSuffix(name, ".tex") && !strings.Contains(name, "/tabular/") {
		fmt.Println(name)
	}
	return io.Discard, nil
}

// A sink decides where the files go.
func ExampleOfStudy() {
	out, remove := outputFolder()
	defer remove()

	report, err := reports.OfStudy(datasets.Folder(out), reports.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.WritePage(latexNames{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// reports/tables/ranking-trial-hall.tex
	// reports/tables/makespan-trial-hall.tex
	// reports/tables/pairs-trial-hall.tex
	// reports/tables/classes.tex
	// reports/tables/algorithms.tex
	// reports/tables/departures.tex
	// reports/tables/parameters.tex
	// reports/tables/settings.tex
}

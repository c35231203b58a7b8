//go:build compat

package compat

import (
	"encoding/csv"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"dtalab/checks/harness"
)

func (r release) checkStudy(t *testing.T) {
	then, now := r.projects(t)
	trace := []string{"trace", "--class", "het", "--instance", "2", "--algorithm", "ATAc", "--to"}
	for _, p := range []*harness.Project{then, now} {
		p.Run("run", "--quick")
		p.Run(append(trace, "out/traced")...)
	}
	wantColumns(t, then, now)
	wantSameRuns(t, then, now)
	now.Run("status", "-c", r.path("study.yaml"))

	// Today's program opens what the release stored, and can run over it.
	then.Command = now.Command
	harness.Contains(t, then.Run("verify", "--all"), "all pass the schedule checker and match")
	then.Run("export", "--format", "feather")
	then.Run(append(trace, "again")...)
	harness.Lacks(t, then.Run("run", "simulate", "--quick", "--instances", "2"), "damaged", "edited")
}

func (r release) checkComparison(t *testing.T) {
	then, now := r.projects(t)
	for _, p := range []*harness.Project{then, now} {
		p.Run("compare", r.path("examples/orders.csv"), "--shop", r.path("examples/shop.yaml"),
			"--algorithms", "ATA,MBA,ABA,R-WASP,GREEDY", "--out", "out")
	}
	wantColumns(t, then, now)
	wantSameRuns(t, then, now)
	then.Command = now.Command
	then.Run("verify", "--all")
}

// checkSchedule has today's program read the release's dispatch lists, and plan over them.
func (r release) checkSchedule(t *testing.T) {
	then, now := r.projects(t)
	schedule := []string{"schedule", r.path("examples/paint-shop.xlsx"), "--effort", "20000"}
	for _, p := range []*harness.Project{then, now} {
		p.Run(append(schedule, "--out", "out")...)
	}
	wantColumns(t, then, now)
	header := func(p *harness.Project) []string {
		row, err := csv.NewReader(strings.NewReader(p.Outputs()["schedule.csv"])).Read()
		harness.Must(t, err)
		return row
	}
	for _, column := range header(then) {
		if !slices.Contains(header(now), column) {
			t.Errorf("schedule.csv has lost the column %s", column)
		}
	}

	cost := regexp.MustCompile(`weighted tardiness [\d.]*\d`)
	want := cost.FindString(then.Run(append(schedule, "--check", "out/schedule.csv")...))
	then.Command = now.Command
	for _, list := range []string{"out/schedule.csv", "out/schedule.xlsx"} {
		if got := cost.FindString(then.Run(append(schedule, "--check", list)...)); got != want || got == "" {
			t.Errorf("%s has the %q, and had the %q", list, got, want)
		}
	}
	then.Run(append(schedule, "--fixed", "out/schedule.csv", "--now", "10:00", "--out", "out")...)
}

// columnsOf returns each column of a Parquet file with its type.
func columnsOf(t *testing.T, data string) (columns []string) {
	file, err := parquet.OpenFile(strings.NewReader(data), int64(len(data)))
	harness.Must(t, err)
	for _, field := range file.Schema().Fields() {
		columns = append(columns, field.Name()+" "+field.Type().String())
	}
	return columns
}

// wantColumns checks that every table is still there, with all its columns.
func wantColumns(t *testing.T, then, now *harness.Project) {
	current, tables := now.Outputs(), 0
	for name, data := range then.Outputs() {
		if path.Ext(name) != ".parquet" {
			continue
		}
		if tables++; current[name] == "" {
			t.Errorf("%s is no longer written", name)
			continue
		}
		columns := columnsOf(t, current[name])
		for _, column := range columnsOf(t, data) {
			if !slices.Contains(columns, column) {
				t.Errorf("%s has lost the column %s", name, column)
			}
		}
	}
	if tables == 0 {
		t.Error("the release wrote no table")
	}
}

func runsOf(p *harness.Project) [][]string {
	p.Run("export", "runs", "--to", "csv")
	file, err := os.Open(p.Path("csv/runs.csv"))
	harness.Must(p.T, err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	harness.Must(p.T, err)
	return rows
}

// wantSameRuns compares every value of the release's runs table.
func wantSameRuns(t *testing.T, then, now *harness.Project) {
	want, got := runsOf(then), runsOf(now)
	if len(got) != len(want) || len(want) < 2 {
		t.Fatalf("there are %d runs, and there were %d", len(got)-1, len(want)-1)
	}
	for j, column := range want[0] {
		k := slices.Index(got[0], column)
		if k < 0 {
			t.Fatalf("the export of runs has lost the column %s", column)
		}
		for i := range want {
			if got[i][k] != want[i][j] {
				t.Fatalf("%s is %s in the run that was %v", column, got[i][k], want[i])
			}
		}
	}
	t.Logf("compared %d runs in %d columns", len(want)-1, len(want[0]))
}

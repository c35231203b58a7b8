package reports_test

import (
	"fmt"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/datasets/datasetstest"
	"dtalab/reports"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/sections"
	"dtalab/stages"
)

// traced replays a run into a folder, and returns that with the run's row.
func traced(t *testing.T, yaml string, cell datasets.Cell) (datasets.Folder, datasets.Run) {
	t.Helper()
	dir := t.TempDir()
	row, _, err := stages.Trace{
		Study:    run(t, yaml).config,
		Cell:     cell,
		Instance: 1,
		To:       dir,
	}.Publish(t.Context())
	must(t, err)
	return datasets.Folder(dir), row
}

func TestATraceAgreesWithItsRun(t *testing.T) {
	for _, algorithm := range []string{"ATA", "ABA", "LOCUST"} {
		cell := inputs.Base("comparison", "hom").Cell(algorithm)
		tables, row := traced(t, smallPaper, cell)
		trace, err := inputs.ReadTrace(tables)
		must(t, err)
		doc := sections.Trace(trace)
		checkPage(t, doc)
		facts, booths := doc.Sections[0].Blocks[0].Facts, run(t, smallPaper).study.Instances["hom"][0].Booths
		got := fmt.Sprint(facts[0].Value, " ", facts[2].Value, " ", facts[3].Value)
		want := fmt.Sprintf("%d %.0f %d", row.Makespan, row.SetupsPerBooth*float64(booths), row.StoragePeak)
		if got != want {
			t.Errorf("%s: makespan, changes and storage peak are %s, and in the runs table %s",
				algorithm, got, want)
		}
		hasNone := strings.Contains(htmlOf(t, doc), "has no thresholds")
		if hasNone != (algorithm == "LOCUST") {
			t.Errorf("%s: wrong about thresholds", algorithm)
		}
	}
}

func TestTraceWritesItsFiles(t *testing.T) {
	for name, want := range map[string][]string{
		"no trucks": {"index.html"},
		"one truck": {"index.html", "figures/gantt.svg", "figures/storage.png", "figures/thresholds.pdf", "tables/booths.md"},
	} {
		tables, _ := traced(t, studies[name], inputs.Base("trial", "mine").Cell("ATA-1111"))
		out := newFiles()
		r, err := reports.OfTrace(tables, reports.Options{})
		must(t, err)
		must(t, r.WriteAll(out))
		for _, file := range want {
			if content := out.byName["reports/"+file]; content == nil || content.Len() == 0 {
				t.Errorf("%s: there is no %s", name, file)
			}
		}
	}
}

func TestAFailedTraceWithEmptyTablesSaysWhy(t *testing.T) {
	folder := datasetstest.NewFolder(t)
	datasetstest.Write(folder, datasets.Schedule, nil)
	datasetstest.Write(folder, datasets.Timeline, nil)
	datasetstest.Write(folder, datasets.Thresholds, nil)
	datasetstest.Write(folder, datasets.Notes,
		[]datasets.Note{{Note: 1, Topic: datasets.FailureNote, Text: "It panicked at step 0."}})
	contains(t, pageOf(t, string(folder.Folder)), "A run that failed", "It panicked at step 0.")

	// A run may also fail after its first assignment, and before its first step is recorded.
	datasetstest.Write(folder, datasets.Schedule, []datasets.Painting{{Booth: 1, Colour: 1}})
	contains(t, pageOf(t, string(folder.Folder)), "this schedule is partial", "only the 1 truck")
}

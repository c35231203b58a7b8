package reports_test

import (
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/reports"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
)

const twoKeys = "sweep: {setup: [1, 5, 20], queue: [1, 4]}"

// tilesOf returns the labels of a map's tiles, by the name of their variant in twoKeys.
func tilesOf(panel charts.Panel) map[string]string {
	labels := map[string]string{}
	for _, tile := range marksOf[charts.Tile](panel) {
		labels["queue="+panel.Rows[tile.Row].Label+",setup="+panel.X.Names[tile.X]] = tile.Label
	}
	return labels
}

func TestTwoKeysGiveMapsOfTheValueAndTheGap(t *testing.T) {
	const instances = 3
	for _, c := range []struct {
		lineUp   string
		shown    string                      // the algorithm whose gap is mapped
		baseline func(variant string) string // as algorithm and variant
	}{
		{"LOCUST, ATA", "ATA", func(variant string) string { return "LOCUST " + variant }},
		{"ATA", "ATA", func(string) string { return "ATA default" }},
	} {
		f := run(t, trial(instances, c.lineUp, twoKeys))
		checkPage(t, f.doc)
		runs, err := datasets.Runs.Read(f.tables)
		must(t, err)
		totals := map[string]float64{}
		for _, r := range runs {
			totals[r.Algorithm+" "+r.Variant] += float64(r.Makespan)
		}
		panels := figure(t, f.doc, "values-trial-mine").Chart.Panels
		values := panels[slices.IndexFunc(panels, func(p charts.Panel) bool { return strings.HasPrefix(p.Title, c.shown) })]
		gaps := tilesOf(figure(t, f.doc, "gaps-trial-mine").Chart.Panels[0])
		if len(gaps) != 6 || values.X.Label != "Setup time (steps)" {
			t.Errorf("%s: %d gaps over %q", c.lineUp, len(gaps), values.X.Label)
		}
		for variant, got := range tilesOf(values) {
			total := totals[c.shown+" "+variant]
			value, gap := format.Rounded(total/instances), format.Change(total/totals[c.baseline(variant)]-1)
			if got != value || gaps[variant] != gap {
				t.Errorf("%s at %s: got %s and %s, want %s and %s", c.lineUp, variant, got, gaps[variant], value, gap)
			}
		}
	}
}

func TestAGapToZeroIsADifference(t *testing.T) {
	yaml := trial(2, "LOCUST, ATA", "objective: setup_time, sweep: {setup: [0, 5], queue: [1, 4]}")
	doc := run(t, yaml).doc
	checkPage(t, doc)
	gaps := fmt.Sprint(marksOf[charts.Tile](figure(t, doc, "gaps-trial-mine").Chart.Panels[0]))
	lacks(t, gaps, "%", "NaN", "Inf")
}

func TestRelatedAlgorithmsLookDifferent(t *testing.T) {
	doc := run(t, trial(2, "ATA, ATA-1011, ATA-1110", "sweep: {setup: [1, 5]}")).doc
	colours, patterns := map[charts.Colour]bool{}, map[charts.Pattern]bool{}
	for _, curve := range marksOf[charts.Curve](figure(t, doc, "sweep-trial-mine").Chart.Panels[0]) {
		colours[curve.Colour], patterns[curve.Pattern] = true, true
	}
	if len(colours) != 3 || len(patterns) != 3 {
		t.Errorf("three curves have %d colours and %d patterns", len(colours), len(patterns))
	}
}

func TestFilesHaveTheWidthThatWasAskedFor(t *testing.T) {
	tables := run(t, shop(3, fewTrucks, "ATA, MBA")).tables
	r, err := reports.OfStudy(tables, reports.Options{Width: 252, TypeSize: 9})
	must(t, err)
	out := newFiles()
	must(t, r.WriteFigure(out, 0))
	const stem = "reports/figures/headline"
	contains(t, out.byName[stem+".pdf"].String(), "/MediaBox [0 0 252.00 ")
	// The labels' 12 units are 9 points if 336 units are 252.
	contains(t, out.byName[stem+".svg"].String(), `<svg width="252.00pt"`, `viewBox="0 0 336 `, "font-size:12px")
	image, err := png.DecodeConfig(out.byName[stem+".png"])
	must(t, err)
	if dpi := image.Width * 72 / 252; dpi < 300 {
		t.Errorf("the PNG has %d dots an inch", dpi)
	}
	for _, o := range []reports.Options{{Width: 100}, {Width: 1e9}, {Width: math.NaN()}, {TypeSize: -1}} {
		if _, err := reports.OfStudy(tables, o); !strings.Contains(fmt.Sprint(err), "type size") {
			t.Errorf("%+v: got the error %v", o, err)
		}
	}
}

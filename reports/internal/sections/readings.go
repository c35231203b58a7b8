package sections

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// readings is the experiment whose variants read the paper's text in other ways.
const readings = "readings"

// addReadings shows the comparison under those readings.
func (r *report) addReadings() {
	var views []view
	for _, class := range paperClassNames {
		v, ok := r.paperView(inputs.Base(readings, class), published.Algorithms(class))
		if ok && v.isWhole() && len(v.variants()) > 0 {
			r.shown[v.Group], views = true, append(views, v)
		}
	}
	if len(views) == 0 {
		return
	}
	s := r.doc.Section(readings, "Other readings of the paper")
	s.Text("Where the paper’s text allows more than one reading, we had to choose.",
		"Here each choice is made the other way, one at a time.")
	if t := r.claimsByReading(); len(t.Rows) > 0 {
		s.Table(exhibit("claims-by-reading", "The claims under the other readings",
			"A claim holds under a reading if it is reproduced there, on "+views[0].sample()+"."), t)
	}
	r.addFitOfReadings(s, views)
	for _, v := range views {
		r.addOptionalParts(s, v)
	}
}

func (r *report) claimsByReading() tables.Table {
	t := tables.Table{}.Prose("Claim").Names("Our reading").Numbers("Holds under").
		Prose("Another verdict with")
	describe := func(variant string) string { return r.describeVariant(readings, variant) }
	for _, h := range r.claimsOf(readings) {
		var others []string
		for _, verdict := range verdicts {
			if variants := readingsWith(h, verdict); verdict != h.Verdict && len(variants) > 0 {
				others = append(others, strings.Join(mapped(variants, describe), "; ")+" ("+verdict+")")
			}
		}
		holds := fmt.Sprintf("%d of %d", len(readingsWith(h, datasets.Reproduced)), len(h.Readings))
		t.Add(cell(h.Statement), verdictCell(h.Verdict), cell(holds), cell(strings.Join(others, "; ")))
	}
	return t
}

// readingsWith returns the readings under which a claim gets a verdict.
func readingsWith(h scorecard.Headline, verdict string) []string {
	return where(slices.Sorted(maps.Keys(h.Readings)), func(variant string) bool {
		return h.Readings[variant] == verdict
	})
}

// A readingFit tells how far a reading's mean makespans lie from the published ones.
type readingFit struct {
	variant       string
	mean, largest float64 // as fractions; the mean is of their sizes
	farthest      string  // the algorithm and class with the largest
}

func (r *report) fitOfReading(variant string, views []view) readingFit {
	fit := readingFit{variant: variant}
	var distances []float64
	for _, v := range views {
		for _, a := range v.names {
			ours := v.Cell(a)
			ours.Variant = variant
			paper, _ := published.Makespan(v.Class, a)
			off := r.Summary(ours, datasets.Makespan).Mean/paper.Mean - 1
			distances = append(distances, math.Abs(off))
			if math.Abs(off) >= math.Abs(fit.largest) {
				fit.largest, fit.farthest = off, a+" on "+v.Class
			}
		}
	}
	fit.mean = analysis.Mean(distances)
	return fit
}

// addFitOfReadings ranks the readings by how near they come to the published means.
func (r *report) addFitOfReadings(s *page.Section, views []view) {
	fits := mapped(append(views[0].variants(), views[0].GroupRuns),
		func(g *datasets.GroupRuns) readingFit { return r.fitOfReading(g.Variant, views) })
	slices.SortStableFunc(fits, func(a, b readingFit) int { return cmp.Compare(a.mean, b.mean) })
	t := tables.Table{}.Prose("Reading").Numbers("Mean distance", "Farthest", "By")
	for _, fit := range fits {
		name := cell(r.describeVariant(readings, fit.variant))
		if fit.variant == datasets.DefaultVariant {
			name = tables.Cell{Text: "our reading", Strong: true}
		}
		t.Add(name, tables.Cells(format.Percent(fit.mean), fit.farthest, format.Change(fit.largest))...)
	}
	s.Table(exhibit("fit-by-reading", "How near each reading comes to the paper",
		"The distance of our mean makespans from those of Tables 5 and 8, without its sign.",
		"Nearest is "+quoted(t.Rows[0][0].Text)+".",
		"Readings were sought by this fit, ours too, so a good place in the list is no evidence for one."), t)
}

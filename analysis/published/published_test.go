package published_test

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "dtalab/analysis/published"
	"dtalab/stages"
)

// leftOut loads the built-in study with some changes, and counts by experiment
// the cells that are not the paper's.
func leftOut(t *testing.T, changes string, o stages.Source) (map[string]int, *Study) {
	t.Helper()
	builtin, err := os.ReadFile("../../pipeline.yaml")
	path := filepath.Join(t.TempDir(), "study.yaml")
	if err != nil || os.WriteFile(path, []byte("extends: builtin\n"+changes), 0o666) != nil {
		t.Fatal("cannot lay the study out", err)
	}
	o.File, o.Builtin = path, builtin
	s, err := stages.Load(o)
	if err != nil {
		t.Fatal(err)
	}
	study, counts := NewStudy(s.Settings(), s.Parameters()), map[string]int{}
	for _, cell := range s.Cells() {
		// The experiment beyond is not the paper's, and the number of readings is of no concern here.
		if !study.HasCell(cell) && cell.Experiment != "beyond" && (changes == "" || cell.Experiment != "readings") {
			counts[cell.Experiment]++
		}
	}
	return counts, study
}

func TestTheBuiltInStudyIsThePapers(t *testing.T) {
	for _, o := range []stages.Source{{}, {Seed: new(int64(7)), Instances: 5}, {Quick: true}} {
		if counts, study := leftOut(t, "", o); len(counts) > 0 || study.IsQuick() != o.Quick {
			t.Errorf("%+v: left out %v; quick is %v", o, counts, study.IsQuick())
		}
	}
}

func TestChangesLeaveOutWhatTheyTouch(t *testing.T) {
	type counts = map[string]int
	const mine = "experiments: {mine: {algorithms: {hom: [ATA, ABA]}, variants: {v: "
	const swept = "experiments: {mine: {algorithms: {hom: [ATA, ABA]}, sweep: "
	for changes, want := range map[string]counts{
		"classes: {hom: {instances: 7}}":             {},
		"classes: {het: {queue: 6}}":                 {"comparison": 8, "retuned": 8},
		"classes: {hom: {mix: {ratio_of: colours}}}": {"comparison": 5, "retuned": 5, "rules": 16},
		"classes: {diff: {absence: 0.1}}":            {"examples": 1},
		"classes: {hom: {booths: [{count: 24, process_time: 5}, {count: 1, process_time: 5}]}}": {"comparison": 5, "retuned": 5, "rules": 16},
		"algorithms: {ATA: {parameters: {hom: {xi: 166}}}}":                                     {"comparison": 1},
		"algorithms: {MBA: {ranges: {L: [0, 4]}}}":                                              {"retuned": 2},
		"algorithms: {MBA: {options: {own_setup: true}}}":                                       {"comparison": 2, "retuned": 2},
		"algorithms: {ABAc: {options: {theta_max: 400}}}":                                       {"comparison": 1, "retuned": 1},
		"tuning: {generations: 10}":                                                             {"retuned": 11, "rules": 16}, // LOCUST is never tuned
		"experiments: {mine: {algorithms: {hom: [ATA, GREEDY, ATAc]}}}":                         {"mine": 2},
		mine + "{class: {arrivals: even}}}}}":                                                   {},
		swept + "{setup: [1, 5]}}}":                                                             {"mine": 4},
		swept + "{arrivals: [even]}}}":                                                          {},
		swept + "{arrivals: [even], mix: {ratio: [2]}}}}":                                       {"mine": 2},
		mine + "{class: {queue: 2}}}}}":                                                         {"mine": 2},
		mine + "{options: {ABA: {theta_init: 9}}}}}}":                                           {"mine": 1},
	} {
		if got, _ := leftOut(t, changes, stages.Source{}); !maps.Equal(got, want) {
			t.Errorf("%s\nleaves out %v, want %v", changes, got, want)
		}
	}
}

// The paper's numbers repeat each other in ways that a slip in copying them would break.
func TestTheFiguresAgreeWithEachOther(t *testing.T) {
	for _, s := range slices.Concat(Table5(), Table8(), Figure12()) {
		if !slices.IsSorted([]float64{s.Min, s.Q1, s.Median, s.Q3, s.Max}) || s.Mean < s.Q1 || s.Mean > s.Q3 {
			t.Errorf("%+v is out of order", s)
		}
	}
	for configuration, algorithm := range map[string]string{"ATA-0000": "R-WASP", "ATA-1111": "ATA"} {
		a, _ := Makespan("hom", configuration)
		b, source := Makespan("hom", algorithm)
		if a.Algorithm = algorithm; a != b || source != "Table 5" {
			t.Errorf("Figure 12 has %+v, and %s has %+v", a, source, b)
		}
	}
	residuals := Table7()[15]
	for _, term := range Table7()[:15] {
		if sumSq := term.F * residuals.SumSq / float64(residuals.Df); math.Abs(sumSq-term.SumSq) > 0.05+1e-4*sumSq {
			t.Errorf("%s: F gives a sum of squares of %v, not %v", term.Name, sumSq, term.SumSq)
		}
	}
}

// Table 7 has no signs, so the scorecard takes them from Figure 12's medians. That
// is sound only if those miss each significant effect by much less than its size.
func TestTheMediansGiveTheEffectsOfTable7(t *testing.T) {
	for _, term := range Table7()[:15] {
		effect := 0.0
		for _, s := range Figure12() {
			y := math.Log(s.Median-420) / 8
			for digit, rule := range []string{"TUR", "CFV", "DOC", "IMB"} {
				if strings.Contains(term.Name, rule) && s.Algorithm[len("ATA-")+digit] == '0' {
					y = -y
				}
			}
			effect += y
		}
		if size := math.Sqrt(term.SumSq / 4000); term.P < 0.05 && math.Abs(math.Abs(effect)/size-1) > 0.5 {
			t.Errorf("%s: the medians give %.4f, and Table 7 gives ±%.4f", term.Name, effect, size)
		}
	}
}

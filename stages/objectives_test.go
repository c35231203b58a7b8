package stages

import (
	"os"
	"strings"
	"testing"

	"dtalab/datasets"
	"dtalab/sim"
)

// Package sim has the table of objectives. The tables of results, the study's format and
// the manual must know each of its rows, and no other. Package search has such a test too.
func TestNothingOmitsAnObjective(t *testing.T) {
	manual, err := os.ReadFile("../docs/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range sim.Objectives() {
		if m, ok := datasets.MeasureNamed(string(o)); !ok || m.Objective != string(o) {
			t.Errorf("datasets has no measure for the objective %s", o)
		}
		if !strings.Contains(string(Schema()), `"`+string(o)+`"`) {
			t.Errorf("a study cannot name the objective %s", o)
		}
		if !strings.Contains(string(manual), string(o)) {
			t.Errorf("the manual lacks the objective %s", o)
		}
	}
	inTables := 0
	for _, m := range datasets.Measures() {
		if m.Objective != "" {
			inTables++
		}
	}
	if inTables != len(sim.Objectives()) {
		t.Errorf("datasets has %d objectives, and sim %d", inTables, len(sim.Objectives()))
	}
}

package sections

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

// addSettings says what the page was made from.
func (r *report) addSettings() {
	repeatability := "All random numbers derive from the seed " + r.Setting("seed") +
		", so the same settings give the same page."
	if len(r.Notes.About(datasets.RepeatabilityNote)) > 0 {
		repeatability = "The seed is " + r.Setting("seed") + ", but not every algorithm follows " +
			"it, so another run may give another page."
	}
	s := r.doc.Section("about", "Data and settings")
	if r.Code != "" {
		s.Text(fmt.Sprintf("The results are those of dtalab, version %s. The fingerprint of its code, "+
			"algorithms included, begins with %.16s; manifest.json has it in full.", r.Version, r.Code))
	}
	s.Text("Every number, figure and verdict on this page is computed from the Parquet tables in "+
		"the folder datasets, beside the folder of this page.", repeatability,
		"To recompute runs and check their schedules, or to look inside one:")
	s.Add(page.Block{Command: "dtalab verify --out FOLDER\n" +
		"dtalab trace --out FOLDER --class CLASS --instance 1 --algorithm NAME"})

	r.addDepartures(s)
	if t := r.parametersTable(); len(t.Rows) > 0 {
		s.Table(folded(exhibit("parameters", "The parameters of every algorithm",
			"Rounded; the parameters table has them in full, and the options too.")), t)
	}
	s.Table(folded(exhibit("settings", "The settings",
		"With their defaults filled in, and without those of the algorithms.")), r.settingsTable())
}

func (r *report) parametersTable() tables.Table {
	t := tables.Table{}.Names("Experiment", "Class", "Algorithm").Prose("Parameters")
	for _, v := range r.experimentViews() {
		for _, a := range v.Algorithms {
			parameters := where(r.Parameters[v.Cell(a)], func(p datasets.Parameter) bool {
				return p.Source != "option"
			})
			if len(parameters) > 0 {
				t.Add(cell(v.Experiment), cell(v.Class), r.algorithmCell(a),
					cell(strings.Join(mapped(parameters, describeParameter), ", ")))
			}
		}
	}
	return t
}

func describeParameter(p datasets.Parameter) string {
	value := format.Rounded(p.Value)
	if p.Choice != nil {
		value = *p.Choice
	}
	switch {
	case p.Source == "default":
		value += " (default)"
	case p.AtEdge:
		value += " (at the edge of its range)"
	}
	return symbol(p.Parameter) + " = " + value
}

var greekLetters = map[string]string{
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "xi": "ξ", "phi": "φ",
}

// symbol returns the paper's letter for a parameter.
func symbol(parameter string) string { return cmp.Or(greekLetters[parameter], parameter) }

// settingsTable has a row for each class, each experiment, and each other part of the study.
func (r *report) settingsTable() tables.Table {
	var parts []string
	for _, g := range r.Groups {
		parts = append(parts, "classes."+g.Class, "experiments."+g.Experiment)
	}
	slices.Sort(parts)
	t := tables.Table{}.Prose("Part", "Settings")
	for _, part := range append(slices.Compact(parts), "tuning", "analysis", "colony") {
		var values []string
		for _, s := range r.Settings {
			key, ok := strings.CutPrefix(s.Key, part+".")
			if ok && !strings.HasSuffix(key, ".description") {
				values = append(values, key+": "+s.Value)
			}
		}
		// A page can only break between rows.
		const mostInRow = 20
		for some := range slices.Chunk(values, mostInRow) {
			t.Add(cell(part), cell(strings.Join(some, "; ")))
			part = ""
		}
	}
	return t
}

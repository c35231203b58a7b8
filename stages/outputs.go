package stages

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/pipeline/outdir"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/folder"
)

// Outputs are the files in a folder that its manifest lists.
type Outputs struct {
	// AllowCommands lets [Outputs.Verify] and a [Trace] start the commands that the manifest names.
	AllowCommands bool

	dir      string
	manifest *outdir.Manifest
	about    about
}

// Open reads the manifest in dir. If there is none, the error is [fs.ErrNotExist].
func Open(dir string) (*Outputs, error) {
	m, err := outdir.ReadManifest(dir)
	if err != nil {
		return nil, err
	}
	o := &Outputs{dir: dir, manifest: m}
	return o, m.Decode(&o.about)
}

// Tables returns the folder as a source of tables.
func (o *Outputs) Tables() datasets.Source { return datasets.Folder(o.dir) }

// Study returns the study that made the outputs. To run it starts any commands that it has.
func (o *Outputs) Study() (*Study, error) {
	path := o.show(outdir.ManifestName)
	if o.about.Config == nil {
		return nil, fault.Inputf("%s: describes no study; name the folder of `dtalab run` with --out", path)
	}
	cfg, err := config.FromResolved(o.about.Config)
	if err != nil {
		return nil, fault.Inputf("%s: %w", path, err)
	}
	return newStudy(cfg)
}

// MadeBy reports whether a study is the one in the manifest.
func (o *Outputs) MadeBy(s *Study) bool {
	var recorded bytes.Buffer
	resolved, err := json.Marshal(s.config.Resolved())
	return err == nil && json.Compact(&recorded, o.about.Config) == nil && bytes.Equal(recorded.Bytes(), resolved)
}

// has reports whether an output's path starts with prefix.
func (o *Outputs) has(prefix string) bool {
	return slices.ContainsFunc(o.manifest.Files, func(f outdir.Listing) bool { return strings.HasPrefix(f.Path, prefix) })
}

// hasAllRuns reports whether the folder has the runs table of a whole study, and
// not the single row of a trace.
func (o *Outputs) hasAllRuns() bool { return o.has(datasets.Runs.File()) && o.about.Run == nil }

func (o *Outputs) show(name string) string { return filepath.Join(o.dir, filepath.FromSlash(name)) }

// PrintResults prints the means of a study that wrote the outputs, and the remarks on
// them, if its stages have got that far.
func (s *Study) PrintResults(w io.Writer, o *Outputs) error {
	if !o.has(datasets.Scorecard.File()) || !o.has(datasets.Notes.File()) {
		return nil
	}
	var text strings.Builder
	notes, err := datasets.Notes.Read(o.Tables())
	if err := errors.Join(err, scorecard.Print(&text, o.Tables(), s.Confidence())); err != nil {
		return err
	}
	separator := "\n"
	for _, note := range notes {
		if note.Topic == datasets.ObjectiveNote || note.Topic == datasets.TuningNote {
			text.WriteString(separator + note.Text + "\n")
			separator = ""
		}
	}
	_, err = fmt.Fprintln(w, text.String())
	return err
}

// PrintPlaces prints where the files are.
func (o *Outputs) PrintPlaces(w io.Writer) error {
	var text strings.Builder
	for _, place := range [][2]string{
		{"report", folder.ReportPage}, {"figures", "reports/figures/"}, {"schedule", folder.ScheduleCSV},
		{"tables", "datasets/"}, {"manifest", outdir.ManifestName},
	} {
		if o.has(place[1]) || place[1] == outdir.ManifestName {
			fmt.Fprintf(&text, "%-9s %s\n", place[0]+":", o.show(place[1]))
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// Package folder has what the output folders of studies, traces and schedules share: the names in them,
// files that wait in memory until all are ready, and the versions in their manifests.
package folder

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/pipeline/outdir"
	"dtalab/reports"
)

// The files that people open first.
const (
	ReportPage  = "reports/index.html"
	ScheduleCSV = "schedule.csv"
)

var unsafeInPath = regexp.MustCompile(`[^\pL\pN_.+-]+`)

// Safe replaces the characters that some file system would refuse in a name.
func Safe(name string) string { return unsafeInPath.ReplaceAllString(name, "_") }

// Short cuts the name of a folder, so that the files below it fit in the 260 characters of a path on Windows.
func Short(name string) string {
	const mostBytes = 80
	return strings.ToValidUTF8(name[:min(len(name), mostBytes)], "") // without a cut letter
}

// CheckWritable looks at dir, or at the folder in which it would be made.
func CheckWritable(dir string) error {
	existing := dir
	for {
		if _, err := os.Lstat(existing); !errors.Is(err, fs.ErrNotExist) || filepath.Dir(existing) == existing {
			break
		}
		existing = filepath.Dir(existing)
	}
	if err := writable(existing); err != nil {
		return fault.Inputf("%s: %w (%w)", existing, outdir.ErrFolder, err)
	}
	return nil
}

// Files is a [datasets.Sink] for the few files of one run.
type Files map[string]*bytes.Buffer

// Create begins a file.
func (m Files) Create(name string) (io.Writer, error) {
	m[name] = new(bytes.Buffer)
	return m[name], nil
}

// A ReportMaker is a function such as [reports.OfTrace].
type ReportMaker func(datasets.Source, reports.Options) (*reports.Report, error)

// AddReport adds to some tables their figures and their page.
func (m Files) AddReport(of ReportMaker, options reports.Options, warn func(string)) error {
	temp, err := os.MkdirTemp("", "dtalab-") // tables are read from files only
	if err != nil {
		return err
	}
	defer os.RemoveAll(temp)
	for name, data := range m {
		path := filepath.Join(temp, filepath.FromSlash(name))
		made := os.MkdirAll(filepath.Dir(path), 0o700)
		if err := errors.Join(made, os.WriteFile(path, data.Bytes(), 0o600)); err != nil {
			return err
		}
	}
	r, err := of(datasets.Folder(temp), options)
	if err != nil {
		return err
	}
	for _, warning := range r.Warnings() {
		if warn != nil {
			warn(warning)
		}
	}
	return r.WriteAll(m)
}

// Below returns the files as outputs, in a subfolder if dir is not empty.
func (m Files) Below(dir string) (files []outdir.File) {
	for _, name := range slices.Sorted(maps.Keys(m)) {
		files = append(files, outdir.Bytes(path.Join(dir, name), m[name].Bytes()))
	}
	return files
}

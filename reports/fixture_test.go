package reports_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"dtalab/datasets"
	"dtalab/pipeline"
	"dtalab/reports"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/sections"
	"dtalab/reports/internal/typeset"
	"dtalab/stages"
)

// smallPaper is the paper's study, cut down to a fraction of a second.
const smallPaper = `
extends: builtin
analysis: {resamples: 100}
quick: {instances: 8, individuals: 2, generations: 2, tuning_instances: 1}
`

// scratch holds what the tests share: one cache, and each study that has been run.
var (
	scratch  string
	fixtures sync.Map // YAML -> func() (*fixture, error)
)

var fonts, _ = typeset.New(nil)

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "dtalab-reports"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

type fixture struct {
	config *stages.Study
	tables datasets.Source
	study  *inputs.Study
	doc    *page.Document
}

// run returns a study after the real stages up to test. Tests must not change it.
func run(t *testing.T, yaml string) *fixture {
	t.Helper()
	once, _ := fixtures.LoadOrStore(yaml,
		sync.OnceValues(func() (*fixture, error) { return newFixture(yaml) }))
	f, err := once.(func() (*fixture, error))()
	must(t, err)
	return f
}

// newFixture runs the named experiments of a study, or else all.
func newFixture(yaml string, experiments ...string) (*fixture, error) {
	builtin, err := os.ReadFile("../pipeline.yaml")
	if err != nil {
		return nil, err
	}
	path := filepath.Join(
		scratch,
		fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, yaml, experiments)))+".yaml",
	)
	if err := os.WriteFile(path, []byte(yaml), 0o666); err != nil {
		return nil, err
	}
	f := &fixture{}
	f.config, err = stages.Load(stages.Source{
		File: path, Builtin: builtin, Quick: strings.Contains(yaml, "quick:"), Experiments: experiments,
	})
	if err != nil {
		return nil, err
	}
	c, err := pipeline.OpenCache(filepath.Join(scratch, "cache"))
	if err != nil {
		return nil, err
	}
	s := f.config
	s.Runner = pipeline.Runner{Cache: c}
	outputs, err := s.Run(context.Background(), "test", path+".out")
	if err != nil {
		return nil, err
	}
	f.tables = outputs.Tables()
	if f.study, err = inputs.ReadStudy(f.tables); err != nil {
		return nil, err
	}
	f.doc = sections.Study(f.study)
	return f, nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from: %.600s", part, text)
		}
	}
}

func lacks(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q should not be there", part)
		}
	}
}

// files is a sink in memory.
type files struct {
	sync.Mutex
	byName map[string]*bytes.Buffer
}

func newFiles() *files { return &files{byName: map[string]*bytes.Buffer{}} }

func (f *files) Create(name string) (io.Writer, error) {
	f.Lock()
	defer f.Unlock()
	if f.byName[name] != nil {
		return nil, os.ErrExist
	}
	f.byName[name] = new(bytes.Buffer)
	return f.byName[name], nil
}

// written returns all of a study's report, with its figures drawn at the same time.
func written(t *testing.T, tables datasets.Source) map[string]*bytes.Buffer {
	t.Helper()
	r, err := reports.OfStudy(tables, reports.Options{})
	must(t, err)
	out, errs := newFiles(), make([]error, r.Figures())
	var wg sync.WaitGroup
	for i := range errs {
		wg.Go(func() { errs[i] = r.WriteFigure(out, i) })
	}
	wg.Wait()
	for _, err := range append(errs, r.WritePage(out)) {
		must(t, err)
	}
	return out.byName
}

func htmlOf(t *testing.T, doc *page.Document) string {
	t.Helper()
	var b bytes.Buffer
	must(t, doc.HTML(&b, fonts))
	return b.String()
}

func figure(t *testing.T, doc *page.Document, name string) *page.Figure {
	t.Helper()
	for _, f := range doc.Figures() {
		if f.Name == name || f.Number == name {
			return f
		}
	}
	t.Fatalf("there is no figure %s", name)
	return nil
}

func table(t *testing.T, doc *page.Document, name string) *page.Table {
	t.Helper()
	for _, found := range doc.Tables() {
		if found.Name == name || found.Number == name {
			return found
		}
	}
	t.Fatalf("there is no table %s", name)
	return nil
}

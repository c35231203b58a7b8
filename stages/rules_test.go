package stages_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dtalab/checks/harness"
	"dtalab/pipeline"
	"dtalab/pipeline/outdir"
	"dtalab/stages"
)

// These tests count the units that run after a change to the study or its
// outputs. Changes to the code need new builds, and are in checks/faults.

// A workspace is a folder with a cache.
type workspace struct {
	t   *testing.T
	dir string
	pipeline.Runner
}

func newWorkspace(t *testing.T) *workspace {
	w := &workspace{t: t, dir: t.TempDir()}
	var err error
	w.Cache, err = pipeline.OpenCache(filepath.Join(w.dir, "cache"))
	harness.Must(t, err)
	return w
}

// plan returns the stages of a study, up to the last one named.
func (w *workspace) plan(study, last string) []pipeline.Stage {
	w.t.Helper()
	path := filepath.Join(w.dir, "pipeline.yaml")
	harness.Write(w.t, path, study)
	s, err := stages.Load(stages.Source{File: path})
	harness.Must(w.t, err)
	return s.Planned()[:slices.Index(stages.Names(), last)+1]
}

// run returns the units computed, as "stage: name, name; stage: name".
func (w *workspace) run(study, last string) (string, *pipeline.Result) {
	w.t.Helper()
	result, err := w.Run(w.t.Context(), w.plan(study, last))
	harness.Must(w.t, err)
	var parts []string
	for _, s := range result.Stages {
		if len(s.Ran) > 0 {
			parts = append(parts, s.Name+": "+strings.Join(slices.Sorted(slices.Values(s.Ran)), ", "))
		}
	}
	return strings.Join(parts, "; "), result
}

func (w *workspace) wantRun(study, last, want string) *pipeline.Result {
	w.t.Helper()
	got, result := w.run(study, last)
	if got != want {
		w.t.Errorf("ran\n%s\nwant\n%s", got, want)
	}
	return result
}

func TestWhatRunsAfterAChangeToTheStudy(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.run(harness.Study, "report")
	for _, c := range []struct{ name, old, new, last, ran, reason string }{
		{name: "comment", old: "seed: 1", new: "# A comment.\nseed: 1 # and another", last: "report"},
		{name: "order of keys", old: "seed: 1\ninstances: 120", new: "instances: 120\nseed: 1", last: "report"},
		{name: "order and spelling of parameters", old: "xi: 165, phi: 205", new: "phi: 2.05e+2, xi: 165.0", last: "report"},
		{name: "a default spelt out", old: "seed: 1", new: "seed: 1\nversion: 1", last: "report"},
		{name: "Slurm's settings", old: "seed: 1", last: "report",
			new: "seed: 1\nslurm: {partition: a, account: b, time: '1:00', memory: 1G, cpus: 8, concurrency: 9, shards: 7, retries: 0, options: [--qos=c]}"},
		{name: "one algorithm's parameter", old: "xi: 165", new: "xi: 17", last: "report", reason: "parameters.xi: 165 -> 17",
			ran: "generate: settings; tune: parameters; simulate: comparison/small/ATA/1-100, comparison/small/ATA/101-120, runs, traces; " +
				"aggregate: breakdown, summary; test: anova, notes, outcomes, pairs, scorecard; plot: figures; report: page"},
		{name: "one algorithm's range", old: "algorithms:\n", new: "algorithms:\n  MBA: {ranges: {L: [0, 1]}}\n", last: "simulate", reason: "ranges.L.max: 5 -> 1",
			ran: "generate: settings; tune: parameters, retuned/small/MBA; simulate: retuned/small/MBA/1-100, retuned/small/MBA/101-120, runs"},
		{name: "one more algorithm", old: "[ATA, LOCUST]", new: "[ATA, GREEDY, LOCUST]", last: "simulate", reason: "new",
			ran: "generate: settings; tune: parameters; simulate: comparison/small/GREEDY/1-100, comparison/small/GREEDY/101-120, runs, traces"},
		{name: "an algorithm under its other name", old: "[ATA, MBA, ABA]", new: "[ATA, MBA, ABA, ATA-1111]", last: "simulate",
			ran: "generate: settings; tune: parameters; simulate: runs"},
		{name: "the statistics", old: "confidence: 0.95", new: "confidence: 0.9", last: "test", reason: "confidence: 0.95 -> 0.9",
			ran: "generate: settings; aggregate: breakdown, summary; test: noise, outcomes, pairs, scorecard"},
		{name: "an experiment's name", old: "retuned:", new: "renamed:", last: "simulate",
			ran: "generate: settings; tune: parameters; simulate: runs"},
	} {
		t.Run(c.name, func(t *testing.T) {
			w.t = t
			w.wantRun(harness.Study, "report", "") // whatever ran since, the first results are still there
			study := harness.Replace(t, harness.Study, c.old, c.new)
			all, err := w.Status(w.plan(study, c.last))
			harness.Must(t, err)
			var reasons []string
			for _, status := range all {
				reasons = append(reasons, status.Reasons...)
			}
			harness.Contains(t, strings.Join(reasons, "\n"), c.reason)
			w.wantRun(study, c.last, c.ran)
		})
	}
}

func TestEveryValueThatARunUsesIsInItsKey(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	w.run(harness.Study, "simulate")
	for old, with := range map[string]string{
		"seed: 1": "seed: 2", "queue: 5": "queue: 4", "setup: 10": "setup: 9", "[3, 9]": "[3, 8]", "tasks: 200": "tasks: 199",
		"horizon: 200": "horizon: 199", "ratio: 3": "ratio: 2", "sd: 1": "sd: 2", "queue: 5\n": "queue: 5\n    first_setup: false\n",
	} {
		all, err := w.Status(w.plan(harness.Replace(t, harness.Study, old, with), "simulate"))
		harness.Must(t, err)
		for _, status := range all {
			if status.Unit.Kind.Remote && status.State == pipeline.Cached {
				t.Errorf("with %q, %v is still cached", with, status.Unit)
			}
		}
	}
}

func TestMoreInstancesSimulateOnlyTheNewOnes(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	study := harness.Replace(t, harness.Replace(t, harness.Study, "[ATA, MBA, ABA]", "[MBA]"), "[ATA, LOCUST]", "[ATA]")
	with := func(instances string) string {
		return harness.Replace(t, study, "instances: 120", "instances: "+instances)
	}
	const generate = "generate: instances, settings, tasks; "
	w.run(with("1000"), "simulate")
	grown := w.wantRun(with("1200"), "simulate", generate+"simulate: comparison/small/ATA/1001-1100, comparison/small/ATA/1101-1200, "+
		"retuned/small/MBA/1001-1100, retuned/small/MBA/1101-1200, runs")
	w.wantRun(with("500"), "simulate", generate+"simulate: runs")
	if _, cold := newWorkspace(t).run(with("1200"), "simulate"); !slices.Equal(grown.Published(), cold.Published()) {
		t.Errorf("the grown study has %v, and a cold one %v", grown.Published(), cold.Published())
	}
}

func TestADeletedOrEditedOutputIsRestoredWithoutComputing(t *testing.T) {
	t.Parallel()
	w := newWorkspace(t)
	out := filepath.Join(w.dir, "out")
	publish := func(result *pipeline.Result) []string {
		changes, err := outdir.Publication{Dir: out, Files: outdir.FromCache(w.Cache, result.Published())}.Publish(t.Context())
		harness.Must(t, err)
		return changes.Restored
	}
	_, result := w.run(harness.Study, "aggregate")
	publish(result)
	want := harness.ReadAll(t, out)
	harness.Must(t, os.Remove(filepath.Join(out, "datasets", "runs.parquet")))
	harness.Write(t, filepath.Join(out, "datasets", "summary.parquet"), "edited")
	if restored := publish(w.wantRun(harness.Study, "aggregate", "")); len(restored) != 2 {
		t.Errorf("restored %q", restored)
	}
	harness.Same(t, harness.ReadAll(t, out), want)
}

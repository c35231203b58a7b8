package stages

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"dtalab/datasets"
	"dtalab/datasets/export"
	"dtalab/pipeline/outdir"
	"dtalab/reports"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/folder"
	"dtalab/stages/internal/rows"
)

// A Trace asks for one run of a study, step by step.
type Trace struct {
	Cell     datasets.Cell // what is empty is found by the study
	Instance int

	Study   *Study
	Outputs *Outputs // of Study, or nil if it has none

	Out  string // the study's folder
	To   string // the trace's own; if empty, one below Out
	Font string // a font file for the figures; a study from a manifest lacks its own
	Warn func(string)
}

// A tracedRun is enough of a row of runs to tell whether a study still has it.
type tracedRun struct {
	Experiment   string  `json:"experiment"`
	Class        string  `json:"class"`
	Algorithm    string  `json:"algorithm"`
	Variant      string  `json:"variant"`
	Repeat       int     `json:"repeat"`
	Instance     int     `json:"instance"`
	Seed         int64   `json:"seed"`
	Makespan     int     `json:"makespan"`
	FlowTimeMean float64 `json:"flow_time_mean"`
}

func tracedRunOf(r datasets.Run) tracedRun {
	return tracedRun{r.Experiment, r.Class, r.Algorithm, r.Variant, r.Repeat, r.Instance, r.Seed, r.Makespan, r.FlowTimeMean}
}

// Publish replays the run, and returns its row and its folder. If the algorithm
// fails, the folder gets the schedule up to the failure, and comes with the error.
func (t Trace) Publish(ctx context.Context) (row datasets.Run, _ *Outputs, err error) {
	var tables datasets.Source
	if t.Outputs != nil && t.Outputs.hasAllRuns() {
		tables = t.Outputs.Tables()
	}
	replayer, err := newReplayer(t.Study.config, tables)
	if err != nil {
		return row, nil, err
	}
	cell, err := replayer.find(t.Cell, t.Instance)
	if err == nil && t.Outputs != nil {
		err = t.Outputs.admitCommands(replayer, cell)
	}
	if err != nil {
		return row, nil, err
	}

	files := folder.Files{}
	rec := newRecorder(files)
	row, err = replayer.replay(cell, t.Instance, &rec)
	var notes rows.Notes
	var runs []datasets.Run
	failure, failed := errors.AsType[*compute.RunError](err)
	if failed {
		cause, _, _ := strings.Cut(failure.Error(), "\n") // without a stack and its paths
		notes.Add(datasets.FailureNote, "The schedule is partial, because "+cause)
	} else if err != nil {
		return row, nil, err
	} else if err := replayer.matchesTable(row); err != nil {
		return row, nil, err
	} else {
		runs = append(runs, row)
	}
	notes.Add(datasets.InputNote, inputNotes(t.Study.config, cell.Class)...)
	notes.Add(datasets.DoubtNote, t.Study.config.Classes[cell.Class].Doubts...)
	clocks := rows.Clocks(cell.Class, replayer.treatments[cell].Shop)
	written := errors.Join(rec.close(), datasets.Runs.Write(files, runs),
		datasets.Notes.Write(files, notes), datasets.Clocks.Write(files, clocks))
	if written != nil {
		return row, nil, written
	}
	o, published := t.publish(ctx, row, files)
	return row, o, errors.Join(err, published)
}

// publish writes a run's folder, which has its tables and what is made from them.
func (t Trace) publish(ctx context.Context, row datasets.Run, files folder.Files) (*Outputs, error) {
	font, err := config.ReadFont(t.Font)
	if err != nil {
		return nil, err
	}
	options := reportOptions(t.Study.config)
	if font != nil {
		options.Font = font
	}
	if err := files.AddReport(reports.OfTrace, options, t.Warn); err != nil {
		return nil, err
	}
	schedule := files[datasets.Schedule.File()].Bytes()
	files[folder.ScheduleCSV] = new(bytes.Buffer)
	if err := export.CSV(files[folder.ScheduleCSV], bytes.NewReader(schedule), int64(len(schedule))); err != nil {
		return nil, err
	}
	about, err := aboutOf(t.Study.config)
	if err != nil {
		return nil, err
	}
	about.Run = new(tracedRunOf(row))
	dir := cmp.Or(t.To, filepath.Join(t.Out, tracesFolder, traceFolder(row.Cell, row.Instance, t.Study.Cells())))
	pub := outdir.Publication{Dir: dir, Command: "trace", About: about, Warn: t.Warn, Files: files.Below("")}
	if _, err := outdir.PublishDerived(ctx, pub); err != nil {
		return nil, err
	}
	return Open(dir)
}

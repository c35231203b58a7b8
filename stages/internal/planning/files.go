package planning

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/datasets/dispatch"
	"dtalab/pipeline/outdir"
	"dtalab/reports"
	"dtalab/stages/internal/folder"
	"dtalab/stages/internal/rows"
	"dtalab/stages/internal/shop"
)

const (
	scheduleWorkbook = "schedule.xlsx"
	changesCSV       = "changes.csv"
)

// caseFolder returns a name like "cases/2-7_booths_setup_5". The number keeps apart the
// names that a file system would confuse.
func caseFolder(i int, name string) string {
	return fmt.Sprintf("cases/%d-%s", i+1, strings.TrimRight(folder.Short(folder.Safe(name)), "."))
}

func (c *shopCase) dispatchList() dispatch.List {
	list := dispatch.List{
		Clock: c.Read.Clock, HasDue: c.Read.HasDue, Doubts: c.Class.Doubts,
		Quantities: c.Read.Quantities, Sizes: c.Read.Sizes, Kept: c.Read.Kept,
	}
	if c.revision != nil {
		list.Now, list.Changes = &c.begun.Now, listChanges(c.changes)
	}
	for k, sequence := range c.schedule.Sequences(len(c.In.Booths)) {
		booth := dispatch.Booth{Name: c.BoothLabel(k)}
		for _, j := range sequence {
			booth.Jobs = append(booth.Jobs, c.job(j))
		}
		if n := len(booth.Jobs); n > 0 {
			for _, down := range c.downtimeBetween(k, 0, booth.Jobs[n-1].End) {
				booth.Downtime = append(booth.Downtime, dispatch.Pause(down))
			}
		}
		list.Booths = append(list.Booths, booth)
	}
	return list
}

func (c *shopCase) job(j int) dispatch.Job {
	order, op := c.Read.Orders[j], c.schedule[j]
	job := dispatch.Job{
		Order: order.Label(), Colour: c.Read.Colours[order.Colour], Line: order.Line,
		SetupStart: op.SetupStart, Start: op.Start, End: op.End, Setup: op.Setup,
		Due: order.Due, Late: c.Timing.Tardiness(j, op.End), Weight: order.Weight, Held: c.held(j),
	}
	if !c.hasLeft(j) {
		job.Size, job.Pieces = order.Size, order.Pieces
	}
	if c.changes != nil {
		job.Change, job.OldBooth = c.changes[j].Kind, c.changes[j].Old.Booth
	}
	return job
}

// scheduleAbout is what the manifest of a schedule says besides the files.
type scheduleAbout struct {
	Seed        int64           `json:"seed"`
	Effort      int             `json:"effort,omitempty"`
	Interrupted bool            `json:"interrupted,omitempty"`
	Versions    folder.Versions `json:"versions"`
}

func (s Scheduling) publication() outdir.Publication {
	return outdir.Publication{Dir: s.Out, Command: "schedule", Warn: s.Warn}
}

// checkFolder finds what would keep the files from being written, before the search.
func (s Scheduling) checkFolder(ctx context.Context, cases []*shopCase) error {
	if s.Out == "" {
		return nil
	}
	pub := s.publication()
	pub.Warn = nil
	for _, c := range cases {
		for _, name := range []string{folder.ScheduleCSV, scheduleWorkbook, shop.AsReadFile, folder.ReportPage} {
			pub.Files = append(pub.Files, outdir.Bytes(path.Join(c.dir, name), nil))
		}
		if c.revision != nil {
			pub.Files = append(pub.Files, outdir.Bytes(path.Join(c.dir, changesCSV), nil))
		}
	}
	if _, err := pub.Preview(ctx); err != nil {
		return err
	}
	return folder.CheckWritable(s.Out)
}

// publish writes the files of each case and, if there are several, the page that sets
// them side by side.
func (s Scheduling) publish(ctx context.Context, cases []*shopCase, font []byte) error {
	pub, about := s.publication(), scheduleAbout{Seed: s.Seed, Effort: s.Effort, Versions: folder.ThisVersion()}
	for _, c := range cases {
		if c.Interrupted {
			about.Interrupted = true
			c.Notes = append(c.Notes, "the search was interrupted, and a longer one may do better")
		}
		files := folder.Files{}
		err := errors.Join(writeCaseTables(files, c), c.writeSchedule(files))
		if err = cmp.Or(err, files.AddReport(reports.OfSchedule, reports.Options{Font: font}, s.Warn)); err != nil {
			return err
		}
		pub.Files = slices.Concat(pub.Files, files.Below(c.dir), asRead(c.Case, c.dir, s.Warn))
	}
	if files := (folder.Files{}); len(cases) > 1 {
		err := writeCaseTables(files, cases...)
		if err = cmp.Or(err, files.AddReport(reports.OfWhatIf, reports.Options{Font: font}, s.Warn)); err != nil {
			return err
		}
		pub.Files = append(pub.Files, files.Below("")...)
	}
	pub.About = about
	if err := folder.SetAsideEdited(ctx, pub); err != nil {
		return err
	}
	_, err := pub.Publish(ctx)
	return err
}

// writeCaseTables writes the tables outcomes, clocks and notes of some cases.
func writeCaseTables(files folder.Files, cases ...*shopCase) error {
	var outcomes []datasets.Outcome
	var clocks []datasets.Clock
	var doubts shop.Doubts
	var notes rows.Notes
	for _, c := range cases {
		doubts.Add(c.Name, c.Class.Doubts)
		outcomes, clocks = append(outcomes, c.Outcomes...), append(clocks, rows.Clocks(c.Name, c.Shop)...)
	}
	if len(cases) == 1 { // these files are in the case's own folder
		for i := range outcomes {
			outcomes[i].Folder = nil
		}
		notes.Add(datasets.RevisionNote, cases[0].Remarks...)
	}
	notes.Add(datasets.InputNote, notesOf(cases)...)
	notes.Add(datasets.DoubtNote, doubts.Texts()...)
	return errors.Join(datasets.Outcomes.Write(files, outcomes),
		datasets.Clocks.Write(files, clocks), datasets.Notes.Write(files, notes))
}

// writeSchedule writes the dispatch list, its changes, and the tables of its page.
func (c *shopCase) writeSchedule(files folder.Files) error {
	own := c.Outcomes[0]
	cell := datasets.Cell{
		Experiment: "schedule", Class: c.Name, Algorithm: own.Kind, Variant: datasets.DefaultVariant, Repeat: 1,
	}
	paintings, stoppages := datasets.Schedule.Create(files), datasets.Downtime.Create(files)
	c.AddSchedule(paintings, cell, c.schedule, nil)
	c.AddDowntime(stoppages, cell, *own.Makespan)
	files[folder.ScheduleCSV], files[scheduleWorkbook] = new(bytes.Buffer), new(bytes.Buffer)
	errs := []error{
		paintings.Close(), stoppages.Close(),
		c.List.WriteCSV(files[folder.ScheduleCSV]), c.List.WriteWorkbook(files[scheduleWorkbook]),
	}
	if c.revision != nil {
		files[changesCSV] = new(bytes.Buffer)
		errs = append(errs, c.List.WriteChanges(files[changesCSV]), datasets.Revisions.Write(files, c.revisionRows()))
	}
	if c.Read.Kept != nil {
		errs = append(errs, datasets.KeptCells.Write(files, c.keptRows()))
	}
	return errors.Join(errs...)
}

// AsRead returns the workbook of each case of a comparison, in the folder that its schedule would have.
func AsRead(cases []shop.Case, warn func(string)) (files []outdir.File) {
	for i, c := range cases {
		dir := ""
		if len(cases) > 1 {
			dir = caseFolder(i, c.Name)
		}
		files = append(files, asRead(c, dir, warn)...)
	}
	return files
}

// asRead returns the workbook of a case, or nothing if it does not fit one, which is no reason to lose the answer.
func asRead(c shop.Case, dir string, warn func(string)) []outdir.File {
	workbook, err := c.AsRead()
	if err == nil {
		return []outdir.File{outdir.Bytes(path.Join(dir, shop.AsReadFile), workbook)}
	} else if warn != nil {
		warn(shop.AsReadFile + " is not written: " + err.Error())
	}
	return nil
}

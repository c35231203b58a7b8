package inputs

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"dtalab/analysis/results"
	"dtalab/datasets"
)

// Notes are the rows of the notes table.
type Notes []datasets.Note

// About returns the texts of the notes on a topic.
func (n Notes) About(topic string) []string {
	var texts []string
	for _, note := range n {
		if note.Topic == topic {
			texts = append(texts, note.Text)
		}
	}
	return texts
}

// A Trace is the tables of `dtalab trace`.
type Trace struct {
	Run   *Run // nil if no truck was painted
	Notes Notes
}

// Failed reports whether the run failed, so that its schedule is partial.
func (t Trace) Failed() bool { return len(t.Notes.About(datasets.FailureNote)) > 0 }

// ReadTrace reads the tables of a single traced run.
func ReadTrace(src datasets.Source) (t Trace, err error) {
	if t.Run, t.Notes, err = readOnlyRun(src, func(datasets.Painting) {}); err != nil || t.Run == nil {
		return t, err
	}
	err = readTimelines(src, map[datasets.Cell]*Run{t.Run.Cell: t.Run})
	if t.Run.Time.Clock == nil && t.Run.Timeline.inSteps && !t.Run.HasFractions {
		t.Run.Time.Unit = Steps
	}
	return t, err
}

func readOnlyRun(src datasets.Source, visit func(datasets.Painting)) (only *Run, notes Notes, err error) {
	runs, errRuns := readRuns(src, visit)
	notes, errNotes := datasets.Notes.Read(src)
	for _, run := range runs {
		if only == nil || run.Compare(only.Cell) < 0 {
			only = run
		}
	}
	return only, notes, errors.Join(errRuns, errNotes)
}

// A Plan is the tables of `dtalab schedule`.
type Plan struct {
	Run    *Run // nil if there are no orders
	Orders int  // fewer than the run's trucks if some order has several
	Case   results.Case
	Notes  Notes
}

// ReadPlan reads the tables of a dispatch list.
func ReadPlan(src datasets.Source) (p Plan, err error) {
	type order struct {
		name string
		line int
	}
	orders := map[order]bool{}
	count := func(p datasets.Painting) {
		// A truck with neither a name nor a line is an order of its own.
		orders[cmp.Or(order{valueOf(p.Order), valueOf(p.Line)}, order{line: -p.Task})] = true
	}
	if p.Run, p.Notes, err = readOnlyRun(src, count); err != nil {
		return p, err
	}
	if p.Run != nil {
		p.Orders = len(orders)
		p.Run.addSkippedBooths()
		if err := p.Run.readRevision(src); err != nil {
			return p, err
		}
	}
	outcomes, err := datasets.Outcomes.Read(src)
	if len(outcomes) > 0 {
		p.Case = results.Cases(outcomes)[0]
	}
	return p, err
}

// addSkippedBooths fills the gaps in the booths' numbers, unless booths have names, which
// cannot be guessed. It suits only a shop in which no booth is absent.
func (r *Run) addSkippedBooths() {
	all, next := r.AllBooths(), 1
	if slices.ContainsFunc(all, func(b *Booth) bool { return b.Name != strconv.Itoa(b.Number) }) {
		return
	}
	for _, booth := range all {
		for ; next < booth.Number; next++ {
			r.Unused = append(r.Unused, &Booth{Number: next, Name: strconv.Itoa(next)})
		}
		next++
	}
}

// A WhatIf is the tables of a `dtalab schedule` with several cases.
type WhatIf struct {
	Cases []results.Case // in the user's order
	Time  TimeScale
	Notes Notes
}

// ReadWhatIf reads the tables of a what-if question.
func ReadWhatIf(src datasets.Source) (WhatIf, error) {
	outcomes, errOutcomes := datasets.Outcomes.Read(src)
	clocks, errClocks := datasets.Clocks.Read(src)
	notes, errNotes := datasets.Notes.Read(src)
	w := WhatIf{Cases: results.Cases(outcomes), Notes: notes, Time: timeScaleOf(nil, "")}
	if len(clocks) > 0 {
		w.Time = timeScaleOf(clocks, clocks[0].Class)
	}
	return w, errors.Join(errOutcomes, errClocks, errNotes)
}

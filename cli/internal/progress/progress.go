// Package progress shows how a run is going: with a bar on a terminal, and with
// occasional plain lines anywhere else, such as a log.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"dtalab/internal/humanize"
	"dtalab/pipeline"
)

// leastGap is the shortest time between plain lines. The gap grows with the
// stage, so that a day's run leaves about a hundred.
const leastGap = 5 * time.Second

// A Display is a [pipeline.Observer]. Close it before printing anything else.
type Display struct {
	out      io.Writer
	terminal bool

	mu       sync.Mutex
	stage    stage
	bar      *bar // nil unless one is on the screen
	lastLine time.Time
	warned   map[string]bool
}

// New returns a display that writes to out, usually standard error.
func New(out io.Writer) *Display {
	file, ok := out.(*os.File)
	terminal := ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
	return &Display{out: out, terminal: terminal, warned: map[string]bool{}}
}

// StageStarted starts the count afresh.
func (d *Display) StageStarted(name string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stage = newStage(name)
	d.lastLine = d.stage.start
}

// Queued adds to the work to be done.
func (d *Display) Queued(units int, cost float64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stage.units += units
	d.stage.cost += cost
	if d.terminal && d.bar == nil {
		d.bar = newBar(d.out, d.stage.name)
	}
	d.refresh()
}

// Advanced adds to the work done.
func (d *Display) Advanced(units int, cost float64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stage.advance(units, cost)
	d.refresh()
}

func (d *Display) refresh() {
	if d.bar != nil {
		d.bar.show(d.stage.fraction(), d.stage.summary())
	} else if !d.terminal && time.Since(d.lastLine) >= max(leastGap, time.Since(d.stage.start)/12) {
		d.lastLine = time.Now()
		d.println(d.stage.name + ": " + d.stage.summary())
	}
}

// StageFinished replaces the bar with the stage's line.
func (d *Display) StageFinished(r pipeline.StageResult) {
	d.Close()
	d.Note(fmt.Sprintf("%s: %d run, %d cached (%s)", r.Name, len(r.Ran), r.Cached, brief(r.Elapsed)))
}

// Note prints a line.
func (d *Display) Note(text string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.println(text)
}

// Warn prints a warning, once however many units give it.
func (d *Display) Warn(text string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if !d.warned[text] {
		d.warned[text] = true
		d.println("warning: " + text)
	}
}

// Close takes the bar of an unfinished stage off the screen. Notes and warnings
// may still follow.
func (d *Display) Close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.bar != nil {
		d.bar.remove()
		d.bar = nil
	}
}

func (d *Display) println(text string) {
	text = humanize.WithProgram(text)
	if d.bar == nil || !d.bar.printAbove(text) {
		fmt.Fprintln(d.out, text)
	}
}

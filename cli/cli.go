// Package cli is dtalab's command line. A program with algorithms of its own
// registers them with dtalab/algorithms, and then calls [Main].
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync/atomic"
	"syscall"
	"time"

	"dtalab/cli/internal/progress"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/internal/watchdog"
	"dtalab/stages"
)

// Main runs the command in os.Args and exits: with 0 on success, 2 for bad input
// or usage, and 1 for anything else. The argument is the built-in pipeline.yaml,
// which serves wherever the user gives no other.
func Main(pipelineYAML []byte) {
	tuneCollector()
	a := &app{builtin: pipelineYAML, display: progress.New(os.Stderr)}
	err := a.execute()
	err = errors.Join(err, stages.ClosePolicies())
	a.display.Close()
	if err == nil {
		os.Exit(0)
	}
	fmt.Fprintf(os.Stderr, "%s: %s\n", humanize.Program(), humanize.WithProgram(err.Error()))
	if fault.IsInput(err) {
		os.Exit(2)
	}
	os.Exit(1)
}

// An app is what all commands share.
type app struct {
	builtin []byte
	display *progress.Display // standard error

	// patient is set by a command that must be left to finish after Ctrl-C.
	patient atomic.Bool
}

// grace is how long a command gets to clear up after Ctrl-C. It may be stuck in
// a read or in a user's algorithm, and no file depends on its getting there.
const grace = 1500 * time.Millisecond

// patience is how long one call of a user's policy may take before it is reported.
// The run goes on, as the call may be to a slow solver.
const patience = 5 * time.Second

func (a *app) reportStuck(run string) {
	a.display.Warn(fmt.Sprintf("%s has not returned from one call of Step, Reset or New in %v; "+
		"if it is in an endless loop, press Ctrl-C", run, patience))
}

// interrupted is the error after Ctrl-C. It names the runs that have not stopped.
func interrupted() error {
	if runs := watchdog.InProgress(); runs != nil {
		return fmt.Errorf("interrupted; still running: %s", humanize.List(runs, 4))
	}
	return errors.New("interrupted")
}

func (a *app) execute() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	go watchdog.Watch(ctx, patience, a.reportStuck)
	done := make(chan error, 1)
	go func() {
		defer func() {
			if r := recover(); r != nil { // or Go would exit with 2, and so blame the input
				done <- fmt.Errorf("panic: %v\n\n%s", r, debug.Stack())
			}
		}()
		done <- a.dispatch(ctx)
	}()

	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		// Signals are ignored during the grace, as timeout and the like send two.
		select {
		case err = <-done:
		case <-time.After(grace):
			if !a.patient.Load() {
				return interrupted()
			}
			stop() // another Ctrl-C now ends the process at once
			err = <-done
		}
	}
	if ctx.Err() != nil && (errors.Is(err, context.Canceled) || errors.Is(err, context.Cause(ctx))) {
		return interrupted()
	}
	return err
}

// tuneCollector trades memory for time while the heap is small, as it is during
// simulation, and collects harder as the total nears 400 MB. The environment wins.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(400e6)
	}
}

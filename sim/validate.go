package sim

import (
	"cmp"
	"fmt"
)

// The limits of an instance. They keep steps within an int and sums of times exact
// to far less than a step.
const (
	maxDuration      = 1_000_000 // steps of one setup or painting
	maxSteps         = 1e11      // of a release or the end of a downtime
	minStep          = 1e-6
	maxStep          = 1e9
	minPaintTime     = 1e-6
	maxFactor        = 1e12 // sizes, weights and speeds
	maxMatrixColours = 2000
)

// An InstanceError tells what is wrong with an instance, and where.
type InstanceError struct {
	Task    int    // the task at fault, or -1
	Booth   int    // the booth at fault, or -1
	Problem string // the rest of a sentence about that task or booth, or the instance
}

func (e *InstanceError) Error() string {
	switch {
	case e.Task >= 0:
		return fmt.Sprintf("task %d %s", e.Task, e.Problem)
	case e.Booth >= 0:
		return fmt.Sprintf("booth %d %s", e.Booth, e.Problem)
	}
	return "it " + e.Problem
}

func shopErrorf(format string, args ...any) error { return boothErrorf(-1, format, args...) }

func boothErrorf(k int, format string, args ...any) error {
	return &InstanceError{Task: -1, Booth: k, Problem: fmt.Sprintf(format, args...)}
}

func taskErrorf(j int, format string, args ...any) error {
	return &InstanceError{Task: j, Booth: -1, Problem: fmt.Sprintf(format, args...)}
}

// Validate returns an [*InstanceError] for the first way in which the instance is
// malformed or beyond the limits, which are:
//   - a setup or a painting takes at most 10⁶ steps, and a painting at least 10⁻⁶
//     units of time;
//   - releases and downtime lie within 10¹¹ steps;
//   - a step is 10⁻⁶ to 10⁹ units long;
//   - a setup matrix has at most 2000 colours.
//
// A truck that no booth can paint and a booth that is never up are errors too.
func (in *Instance) Validate() error {
	if err := in.validateShape(); err != nil {
		return err
	}
	if err := in.validateSteps(); err != nil || in.Details == nil {
		return err
	}
	return in.validateDetails()
}

// validateShape checks the lengths of the slices, on which all other checks rely.
func (in *Instance) validateShape() error {
	if len(in.Booths) == 0 {
		return shopErrorf("has no booth")
	}
	d := in.Details
	if d == nil {
		return nil
	}
	return cmp.Or(
		oneForEach(-1, d.Releases, "releases", len(in.Tasks), "tasks"),
		oneForEach(-1, d.Sizes, "sizes", len(in.Tasks), "tasks"),
		oneForEach(-1, d.Dues, "due dates", len(in.Tasks), "tasks"),
		oneForEach(-1, d.Weights, "weights", len(in.Tasks), "tasks"),
		oneForEach(-1, d.Factors, "rows of factors", len(in.Tasks), "tasks"),
		oneForEach(-1, d.Booths, "BoothDetails", len(in.Booths), "booths"),
		oneForEach(-1, d.StartColours, "starting colours", len(in.Booths), "booths"),
	)
}

// oneForEach checks the length of an optional slice of booth k, or of the shop if k is -1.
func oneForEach[T any](k int, values []T, what string, n int, each string) error {
	if values != nil && len(values) != n {
		return boothErrorf(k, "has %d %s for %d %s", len(values), what, n, each)
	}
	return nil
}

// validateSteps checks the fields of the Instance itself, where Details does not replace them.
func (in *Instance) validateSteps() error {
	d := in.details()
	if in.Setup < 0 || in.Setup > maxDuration {
		return shopErrorf("has the setup time %d, which is outside 0 to %d", in.Setup, maxDuration)
	}
	for k, booth := range in.Booths {
		if in.queue(k) < 1 {
			return boothErrorf(k, "has a queue of %d trucks, which must hold at least 1", in.queue(k))
		}
		if d.booth(k).Times != nil {
			continue
		}
		if len(booth.ProcessTime) != in.Colours {
			return boothErrorf(k, "has %d process times for %d colours", len(booth.ProcessTime), in.Colours)
		}
		for c, steps := range booth.ProcessTime {
			if steps < 1 || steps > maxDuration {
				return boothErrorf(k, "takes %d steps for colour %d, which is outside 1 to %d", steps, c, maxDuration)
			}
		}
	}
	previous, colours := 0, uint(max(in.Colours, 0))
	for j, task := range in.Tasks {
		if task.Release < previous && d.Releases == nil {
			return taskErrorf(j, "is released at step %d: releases must start at 0 or later and be in order", task.Release)
		}
		if uint(task.Colour) >= colours {
			return taskErrorf(j, "has colour %d of %d", task.Colour, in.Colours)
		}
		previous = task.Release
	}
	return nil
}

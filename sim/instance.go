package sim

import (
	"errors"
	"fmt"
)

// An Instance is one shop and the trucks that will reach it.
type Instance struct {
	Colours int     // trucks have the colours 0 to Colours-1
	Booths  []Booth // at least one
	Setup   int     // steps that a change of colour takes
	Queue   int     // trucks that may wait at each booth, at least 1
	Tasks   []Task  // in order of release

	FreeFirstSetup bool // a booth's first truck needs no setup
	HandInQueue    bool // the truck in hand takes one of the Queue places
}

// A Booth is one painting machine.
type Booth struct {
	ProcessTime []int // steps to paint a truck, by colour
}

// A Task is the order to paint one truck.
type Task struct {
	Release int // the step at which the truck enters the storage
	Colour  int
}

// maxDuration bounds setup and process times, which size the timing wheel.
const maxDuration = 1_000_000

// validate reports the first way in which the instance is malformed.
func (in *Instance) validate() error {
	switch {
	case len(in.Booths) == 0:
		return errors.New("it has no booth")
	case in.Queue < 1:
		return fmt.Errorf("its queues hold %d trucks, and must hold at least 1", in.Queue)
	case in.Setup < 0 || in.Setup > maxDuration:
		return fmt.Errorf("its setup time %d is outside 0 to %d", in.Setup, maxDuration)
	}
	for k, booth := range in.Booths {
		if len(booth.ProcessTime) != in.Colours {
			return fmt.Errorf("booth %d has %d process times for %d colours", k, len(booth.ProcessTime), in.Colours)
		}
		for c, steps := range booth.ProcessTime {
			if steps < 1 || steps > maxDuration {
				return fmt.Errorf("booth %d takes %d steps for colour %d, which is outside 1 to %d", k, steps, c, maxDuration)
			}
		}
	}
	previous := 0
	for j, task := range in.Tasks {
		if task.Release < previous {
			return fmt.Errorf("task %d is released at step %d: releases must start at 0 or later and be in order", j, task.Release)
		}
		if uint(task.Colour) >= uint(in.Colours) {
			return fmt.Errorf("task %d has colour %d of %d", j, task.Colour, in.Colours)
		}
		previous = task.Release
	}
	return nil
}

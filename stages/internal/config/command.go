package config

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"dtalab/algorithms"
	"dtalab/internal/humanize"
	"dtalab/stages/internal/external"
	"dtalab/stages/internal/yamltree"
)

// A Process is the settled form of an algorithm's key "command" and of those that go with it.
// The manifest keeps it.
type Process struct {
	Args       []string               `json:"args"`
	Folder     string                 `json:"folder"` // from the working directory, with slashes
	Files      map[string]string      `json:"sha256,omitempty"`
	Timeout    float64                `json:"timeout"`
	Parameters []algorithms.Parameter `json:"parameters,omitempty"`
}

const (
	defaultTimeout = 30   // seconds
	largestValue   = 1e15 // of a command's parameter, which nothing else limits
)

// Command returns what starts the process, or nil if p is.
func (p *Process) Command() *external.Command {
	if p == nil {
		return nil
	}
	folder, _ := filepath.Abs(filepath.FromSlash(p.Folder)) // without a working directory, the start fails
	local := external.Local{Folder: folder, Timeout: p.Timeout}
	return &external.Command{Args: p.Args, Files: p.Files, Local: local}
}

// algorithm declares the process as a registered algorithm would. The mask keeps it to legal moves.
func (p *Process) algorithm(name string) algorithms.Algorithm {
	return algorithms.Algorithm{
		Name: name, Description: fmt.Sprintf("The command %v.", p.Command()), Parameters: p.Parameters,
		HandlesBarredColours: true, HandlesBarredOrders: true,
	}
}

// check refuses a process from a manifest that no study could have given.
func (p *Process) check() error {
	limits, _ := yamltree.FieldOf[Algorithm]("timeout").Limits()
	if p != nil && (len(p.Args) == 0 || !limits.Holds(p.Timeout)) {
		return errors.New("an algorithm's process is damaged")
	}
	return nil
}

// settleProcess returns the process of the algorithm at n, or nil if that has no command of its own.
func settleProcess(n *yamltree.Node, a Algorithm) (*Process, error) {
	at := n.Get("command")
	if at == nil {
		for _, key := range []string{"files", "timeout", "whole", "log"} {
			if stray := n.Get(key); stray != nil {
				return nil, stray.Errorf("%s goes with the key command, which %s lacks", stray.Path(), n.Key)
			}
		}
		return nil, nil
	}
	if len(a.Command) == 0 || a.Command[0] == "" || slices.Contains(a.Files, "") {
		return nil, at.Errorf("%s has an empty command or file; write as in command: [python, mine.py]", n.Key)
	} else if words := strings.Fields(a.Command[0]); at.Kind == yamltree.Scalar && len(words) > 1 {
		return nil, at.Errorf("%s runs without a shell, so it must be a list: [%s]",
			at.Path(), strings.Join(words, ", "))
	}
	here, errHere := os.Getwd()
	folder, err := filepath.Abs(at.Beside("."))
	if err := cmp.Or(errHere, err); err != nil {
		return nil, err
	}
	if relative, err := filepath.Rel(here, folder); err == nil {
		folder = relative
	}
	p := &Process{Args: a.Command, Folder: filepath.ToSlash(folder), Timeout: cmp.Or(a.Timeout, defaultTimeout)}
	if p.Files, err = p.Command().DigestFiles(a.Files); err != nil {
		return nil, at.Errorf("reading the files of %s: %w", n.Key, err)
	}
	p.Parameters, err = declareParameters(n, a)
	return p, err
}

// declareParameters returns the parameters of a command, which are whatever its settings name. One that
// has a range is the middle of that by default.
func declareParameters(n *yamltree.Node, a Algorithm) (declared []algorithms.Parameter, err error) {
	tunable := n.At("ranges").Keys()
	for _, class := range n.At("parameters").Entries() {
		tunable = append(tunable, class.Keys()...)
	}
	names := slices.Concat(tunable, n.At("options").Keys())
	slices.Sort(names)
	names = slices.Compact(names)
	for _, name := range slices.Concat(a.Whole, a.Log) {
		if !slices.Contains(names, name) {
			return nil, n.Either("whole", "log").Errorf("%s has no parameter %s; give it a range",
				n.Key, humanize.Quote(name))
		}
	}
	for _, name := range names {
		p := algorithms.Parameter{
			Name: name, Min: -largestValue, Max: largestValue, Option: !slices.Contains(tunable, name),
			Whole: slices.Contains(a.Whole, name), Log: slices.Contains(a.Log, name),
		}
		if _, isTruth := n.At("options", name).Truth(); isTruth && p.Option {
			p.Switch, p.Min, p.Max = true, 0, 1
		} else if p.Log {
			p.Min = 1 / largestValue
		}
		if ends := n.At("ranges", name).Children; len(ends) == 2 {
			low, _ := ends[0].Number() // readRanges reports what is wrong with them
			high, _ := ends[1].Number()
			if p.Default = (low + high) / 2; p.Log {
				p.Default = math.Sqrt(low * high)
			}
			if p.Whole {
				p.Default = math.Round(p.Default)
			}
		}
		declared = append(declared, p)
	}
	return declared, nil
}

// checkCommandValues refuses a cell in which a command's parameter has neither a value nor a range,
// and notes one that takes the middle of its range.
func (c *Config) checkCommandValues(cell Cell) error {
	for _, p := range cell.Parameters {
		if cell.Command == nil || p.Source != "default" {
			continue
		}
		lack := fmt.Sprintf("%s has no value of %s for class %s", cell.Algorithm, p.Name, cell.Class)
		if _, hasRange := c.Algorithms[cell.Algorithm].Ranges[p.Name]; !hasRange {
			return errors.New(lack + "; add one under its parameters, or a range")
		}
		c.addCaseNotes([]string{lack + ", and takes the middle of its range, " + humanize.Exact(p.Value)})
	}
	return nil
}

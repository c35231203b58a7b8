package config

import "dtalab/internal/generator"

// DefaultVariant names an experiment as it stands.
const DefaultVariant = "default"

// A Cell is one algorithm on one class in one experiment, with nothing left to look up.
type Cell struct {
	Experiment, Class, Variant string
	Repeat                     int // from 1
	Algorithm                  string

	Shop              *generator.Class // with the variant's changes
	Instances, Traces int
	Tuned             bool        // whether the tuner sets the parameters that are not options
	Parameters        []Parameter // in the algorithm's order
}

// A Parameter is one of an algorithm's parameters, as a cell has it.
type Parameter struct {
	Name   string
	Range  Range
	Value  float64 // unless tuned
	Source string  // "given", "default", "tuned" or "option"
}

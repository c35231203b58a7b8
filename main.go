// Dtalab regenerates the paper "An Ant-Based Algorithm for the Dynamic Task
// Allocation Problem", and compares its algorithms on other shops and orders.
package main

import (
	_ "embed"

	"dtalab/cli"
)

//go:embed pipeline.yaml
var pipeline []byte

func main() { cli.Main(pipeline) }

package config

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dtalab/internal/fault"
	"dtalab/stages/internal/yamltree"
)

func wantRefusal(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !fault.IsInput(err) || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an input error with %q", err, part)
		}
	}
}

// bomb returns a few lines that stand for 9²⁰ values.
func bomb(format string) string {
	text := "a0: &a0 {x: 1}\n"
	for i := 1; i <= 20; i++ {
		text += fmt.Sprintf("a%d: &a%d "+format+"\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return text
}

func variant(text string) string { return small + "    variants:\n      v:\n        " + text + "\n" }

// mistakes are studies with the line, or 0 for any, and a part of the message that they must get.
var mistakes = []struct {
	text string
	line int
	want string
}{
	// Named configurations.
	{small + "algorithms: {mine: {ranges: {xi: [0, 1]}}}\n", 13, "needs the key like"},
	{small + "algorithms: {mine: {like: ATAC}}\n", 13, `did you mean "ATAc"`},
	{small + "algorithms: {MBA: {like: ATA}}\n", 13, "give yours another name"},
	{small + "algorithms: {x: {like: y}, y: {like: x}}\n", 13, "in a circle"},
	{small + "algorithms: {x: {like: x}}\n", 13, "in a circle"},
	{small + "algorithms: {mine: {like: MBA, ranges: {xi: [0, 1]}}}\n", 13, `unknown parameter "xi"`},
	{small + "algorithms: {ATA: {options: {theta_max: 10}}, x: {like: ATA, options: {theta_min: 10}}}\n", 13, "the smaller"},
	{small + "algorithms: {ATA: {tuned: true}}\n", 13, "give it another name"},
	// Figures.
	{small + "figures: {width: 84}\n", 13, "such as 84mm"},
	{small + "figures: {width: -3in}\n", 13, "such as 84mm"},
	{small + "figures: {width: 1e9cm}\n", 13, "from 71 to 564 mm wide"},
	{small + "figures: {width: one-column, type_size: 12}\n", 13, "from 106 to 846 mm wide, not 80"},
	// YAML.
	{"", 1, "no settings"},
	{"# nothing\n", 1, "no settings"},
	{small + "# \x81\n", 13, `name its encoding in a first line such as "# encoding:`},
	{"- a\n", 1, "the file is a list"},
	{edit(small, "    queue", "\tqueue"), 4, "indented with a tab"},
	{edit(small, "      a: [", "    \ta: ["), 12, "indented with a tab"},
	{edit(small, "    setup", "     setup"), 5, "not valid YAML"},
	{edit(small, "    tasks", "   tasks"), 7, "not valid YAML"},
	{edit(small, "{mean: 4}", "{mean: 4"), 8, "not valid YAML"},
	{edit(small, "queue: 3", "queue:3"), 4, "the space after each colon"},
	{"```yaml\n" + small, 1, "Markdown fence"},
	{small + "---\nseed: 2\n", 14, "second YAML document"},
	{small + "---\n---\nseed: 2\n", 15, "second YAML document"},
	{edit(small, "setup: 10", "queue: 4"), 5, `"queue" is already on line 4`},
	{edit(small, "{mean: 4}", "{mean: 4, mean: 5}"), 8, `"mean" is already on line 8`},
	{small + "seed: *s\n", 13, "unknown anchor"},
	{small + "slurm: &s {options: *s}\n", 13, "inside the value that it stands for"},
	{small + "seed: !include x\n", 13, `the tag "!include"`},
	{small + "tuning: {<<: 3}\n", 13, "<< must be followed"},
	{bomb("[%s]"), 0, "more than 200,000 values"},
	{bomb("{<<: [%s]}"), 1, `unknown key "a0"`},
	{"a: " + strings.Repeat("[", 50_000), 1, "max depth"},
	{strings.Repeat("- ", 500), 1, "nested more than 32"},

	// Keys and values.
	{edit(small, "queue", "qeueu"), 4, `unknown key "qeueu" in classes.a; did you mean "queue"?`},
	{small + "is_quick: true\n", 13, `unknown key "is_quick"`},
	{edit(small, "    queue: 3\n", ""), 2, `classes.a lacks the key "queue"`},
	{edit(small, "queue: 3", "queue:"), 4, "classes.a.queue is empty; it must be a whole number from 1 to 100000"},
	{edit(small, "queue: 3", "queue: 0"), 4, `queue is "0"`},
	{edit(small, "queue: 3", "queue: 2.5"), 4, "whole number"},
	{edit(small, "queue: 3", "queue: 99999999999999999999"), 4, "from 1 to 100000"},
	{edit(small, "queue: 3", "queue: [3]"), 4, "queue is a list"},
	{edit(small, "queue: 3", "queue: 3\n    absence: 0,02"), 5, `absence is "0,02"`},
	{edit(small, "queue: 3", "queue: 3\n    absence: .nan"), 5, "a number from 0 to 1"},
	{edit(small, "queue: 3", "queue: 3\n    first_setup: 2"), 5, "true or false"},
	{edit(small, "queue: 3", "queue: 3\n    arrivals: evne"), 5, `did you mean "even"?`},
	{edit(small, "process_time: 5", "process_time: [5, 0]"), 3, `booths.1.process_time.2 is "0"`},
	{edit(small, "process_time: 5", "process_time: []"), 3, "at least one item"},
	{edit(small, "[{count: 2, process_time: 5}]", "2"), 3, "must be a list"},
	{edit(small, "  a:\n", "  '':\n"), 2, "cannot be a name"},
	{edit(small, "  e:\n", "  \"e\\e[0m\":\n"), 10, "cannot be a name"},
	{small + "slurm: {account: \"a\\nb\"}\n", 13, "one line of text"},
	{small + "version: 2\n", 13, "equal to 1"},
	{"classes: {}\nexperiments: {}\n", 1, "classes is empty"},

	// Classes.
	{edit(small, "    horizon: 50\n", ""), 2, "needs horizon, tasks and colours"},
	{edit(small, "queue: 3", "queue: 3\n    mix: {switch_probability: 1}"), 5, `lacks the key "switch_at"`},
	{edit(small, "process_time: 5", "process_time: 5, by_colour: {5: 1}"), 3, "the numbers from 1 to 4"},
	{edit(listed, "queue: 3", "queue: 3\n    tasks: 4"), 5, "no effect on a class with orders"},
	{edit(listed, "list.csv", "lost.csv"), 6, "lost.csv: no such file"},
	{edit(listed, "list.csv", "list.csv, step: 5"), 6, "such as 30s"},
	{edit(listed, "process_time: 4", "process_time: 4, by_colour: {red: 1, RED: 2}"), 3, `"Red" twice`},

	// Algorithms.
	{small + "algorithms:\n  RWASP: {}\n", 14, `did you mean "R-WASP"?`},
	{small + "algorithms:\n  ATA: {ranges: {gama: [0, 1]}}\n", 14, `did you mean "gamma"?`},
	{small + "algorithms:\n  ATA: {ranges: {xi: [2, 1]}}\n", 14, "min above its max"},
	{small + "algorithms:\n  ATA: {ranges: {xi: [0, 501]}}\n", 14, "from 0 to 500"},
	{small + "algorithms:\n  ATA: {ranges: {xi: 5}}\n", 14, "[min, max]"},
	{small + "algorithms:\n  ATA: {ranges: {theta_min: [1, 2]}}\n", 14, "move it to options"},
	{small + "algorithms:\n  ATA: {options: {xi: 1}}\n", 14, "move it to parameters"},
	{small + "algorithms:\n  ATA: {options: {theta_min: 10, theta_max: 10}}\n", 14, "make theta_min the smaller"},
	{small + "colony:\n  theta_init: 1001\n", 14, "outside theta_min and theta_max"},
	{small + "algorithms:\n  ATA: {parameters: {b: {xi: 1}}}\n", 14, `unknown class "b"`},
	{small + "algorithms:\n  ATA: {parameters: {a: {xi: -1}}}\n", 14, "a number from 0 to 500"},
	{small + "algorithms:\n  ATA: {parameters: {a: {xi: true}}}\n", 14, "a number from 0 to 500"},
	{small + "algorithms:\n  MBA: {options: {own_setup: 0.5}}\n", 14, "true or false"},
	{small + "tuning:\n  individuals: 4\n", 14, "4 elites among 4 individuals"},
	{small + "colony:\n  theta_max: 1\n", 14, "make theta_min the smaller"},

	// Experiments.
	{edit(small, "a: [ATA", "b: [ATA"), 12, `unknown class "b"`},
	{edit(small, "LOCUST]", "\n        LOCUTS]"), 13, `did you mean "LOCUST"?`},
	{edit(small, "LOCUST", "ATA"), 12, "has ATA twice"},
	{small + "    repeats: 2\n", 13, "its parameters are given"},
	{edit(variant("description: x"), "v:", "default:"), 14, "another name"},
	{variant("class: {mix: {ratoi: 2}}"), 15, `did you mean "ratio"?`},
	{variant("class: {queue: 0}"), 15, "(class a in variant v)"},
	{variant("class: {queue: null}"), 15, `lacks the key "queue"`},
	{variant("class: {instances: 3}"), 15, "as many instances as its experiment"},
	{variant("class: {orders: {file: list.csv}}"), 15, "cannot add or remove an order list"},
	{variant("options: {ATA: {theta: 2}}"), 15, `unknown option "theta"`},

	// Extends.
	{"extends: s.yaml\n", 1, "in a circle"},
	{"extends: back.yaml\n", 0, `back.yaml:1: extending "./s.yaml" goes round in a circle`},
	{"extends: lost.yaml\n", 1, "give a path relative to this file"},
	{"extends: [a, b]\n", 1, "the path of a study, paper or builtin"},
	{"extends: builtin\nexperiments:\n  rulse: null\n", 3, `did you mean "rules"?`},
	{"extends: builtin\nclasses:\n  hom:\n    queue: -1\n", 4, "classes.hom.queue"},
	{"extends: builtin\ntuning:\n  individuals: 3\n", 3, "4 elites among 3"},

	// Sizes.
	{edit(small, "count: 2, process_time: 5}", "count: 9000, process_time: 5}, {count: 9000, process_time: 5}"), 3, "18,000 booths"},
	{edit(small, "count: 2", "count: 9000", "mean: 4", "mean: 9000"), 2, "booths × colours"},
	{edit(small, "count: 2", "count: 9000", "queue: 3", "queue: 90000"), 4, "booths × queue"},
	{edit(small, "tasks: 20", "tasks: 1000000") + "instances: 1000000\n", 10, "instances × trucks"},
	{small + "    parameters: tuned\n    repeats: 1000\ninstances: 1000000\n", 10, "runs or more"},
	{small + "    parameters: tuned\ntuning: {individuals: 9000, generations: 9000, instances: 9000}\n", 10, "tuning runs"},
	{small + "colony: {steps: 1000000, workers: 100}\n", 13, "steps × workers"},
	{small + "#" + strings.Repeat("x", 1<<20), 0, "limit of 1 MB"},
}

func TestMistakes(t *testing.T) {
	for _, m := range mistakes {
		t.Run(m.want, func(t *testing.T) {
			_, err := Load(write(t, "s.yaml", m.text, "list.csv", fourTrucks, "back.yaml", "extends: ./s.yaml\n"), paper, Overrides{})
			wantRefusal(t, err, m.want, ".yaml:")
			if m.line > 0 {
				wantRefusal(t, err, fmt.Sprintf("s.yaml:%d: ", m.line))
			}
		})
	}
}

// FuzzLoad wants for any text either a refusal with a place, or a study that survives the manifest.
func FuzzLoad(f *testing.F) {
	f.Add(small)
	f.Add(variant("class: {mix: {ratio: 2}, booths: [{count: 1, process_time: [1, 2], by_colour: {2: 3}}]}"))
	for _, m := range mistakes {
		if len(m.text) < 1000 {
			f.Add(m.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if root, _, err := yamltree.Parse(builtinName, []byte(text)); err == nil && namesFile(root) {
			return // a made-up path could be any file on this machine
		}
		c, err := Load("", []byte(text), Overrides{})
		if err != nil {
			wantRefusal(t, err, builtinName+":")
		} else if err := roundTrip(c); err != nil {
			t.Error(err)
		}
	})
}

func namesFile(n *yamltree.Node) bool {
	return n.Key == "file" || slices.ContainsFunc(n.Children, namesFile)
}

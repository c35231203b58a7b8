package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"

	"github.com/spf13/cobra"

	"dtalab/datasets"
	"dtalab/internal/humanize"
	"dtalab/stages"
)

func (a *app) traceCommand() *cobra.Command {
	var f configFlags
	var allowCommands bool
	t := stages.Trace{Cell: datasets.Cell{Repeat: 1}, Warn: a.display.Warn}
	cmd := &cobra.Command{
		Use:   "trace --class CLASS --instance I --algorithm NAME",
		Short: "Replay one run, with its schedule and Gantt chart",
		Long: `Trace replays exactly the run behind a row of the runs table. It writes the
schedule as Parquet and CSV, a Gantt chart, and storage and thresholds over time.
If the algorithm fails, it writes the schedule up to the failure.

The study is the one in the manifest of --out. Before the first run it is the one
that run would take, and only algorithms with given parameters can be traced.`,
		Example: `  dtalab trace --class hom --instance 17 --algorithm ATA
  dtalab trace --class het --instance 3 --algorithm ATAc --experiment retuned
  dtalab trace --out my-shop --instance 1 --algorithm MBA`,
		Args: noArguments,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if t.Study, t.Outputs, err = a.studyIn(t.Out, &f); err != nil {
				return err
			}
			if t.Outputs == nil {
				a.show(t.Study.Notes())
			} else {
				t.Outputs.AllowCommands = allowCommands
			}
			row, outputs, err := t.Publish(cmd.Context())
			if outputs == nil {
				return err
			}
			out := cmd.OutOrStdout()
			if err == nil {
				printRun(out, row)
			} else {
				fmt.Fprint(out, "The run failed. These files hold its schedule up to the failure.\n\n")
			}
			return errors.Join(outputs.PrintPlaces(out), err)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&t.Cell.Class, "class", "", "the run's `CLASS`, if the study has several")
	flags.Var(number{&t.Instance, 1, math.MaxInt32}, "instance", "the run's instance `I`, from 1")
	flags.StringVar(&t.Cell.Algorithm, "algorithm", "", "the `NAME` of the run's algorithm")
	flags.StringVar(&t.Cell.Experiment, "experiment", "", "the `NAME` of the run's experiment (default comparison, else the first with that run)")
	flags.StringVar(&t.Cell.Variant, "variant", datasets.DefaultVariant, "the `NAME` of the experiment's variant")
	flags.Var(number{&t.Cell.Repeat, 1, math.MaxInt32}, "repeat", "use the parameters of tuning `N`, from 1")
	flags.Var(path{&t.To}, "to", "put the files in `DIR` (default a new folder in OUT/traces)")
	addFont(cmd, &t.Font)
	addOut(cmd, &t.Out)
	addAllowCommands(cmd, &allowCommands)
	f.add(cmd)
	require(cmd, "instance", "algorithm")

	for flag, of := range map[string]func(datasets.Cell) string{
		"class":      func(c datasets.Cell) string { return c.Class },
		"algorithm":  func(c datasets.Cell) string { return c.Algorithm },
		"experiment": func(c datasets.Cell) string { return c.Experiment },
		"variant":    func(c datasets.Cell) string { return c.Variant },
	} {
		_ = cmd.RegisterFlagCompletionFunc(flag, completeNames(func() (names []string) {
			if study, _, err := a.studyIn(t.Out, &f); err == nil {
				for _, c := range study.Cells() {
					names = append(names, of(c))
				}
			}
			return names
		}))
	}
	return cmd
}

// studyIn returns the study whose outputs are in a folder, or else, without
// outputs, the one that the flags choose.
func (a *app) studyIn(out string, f *configFlags) (*stages.Study, *stages.Outputs, error) {
	outputs, err := stages.Open(out)
	if errors.Is(err, fs.ErrNotExist) {
		study, err := f.read(a.builtin)
		return study, nil, err
	} else if err != nil {
		return nil, nil, err
	}
	study, err := outputs.Study()
	if err != nil || !f.given() {
		return study, outputs, err
	}
	chosen, err := f.read(a.builtin)
	if err == nil && !outputs.MadeBy(chosen) {
		a.display.Warn("tracing the study in " + out + ", which is not the one that the flags give; for that one, name another folder with --out")
	}
	return study, outputs, err
}

func printRun(w io.Writer, r datasets.Run) {
	fmt.Fprintf(w, "%s on instance %d of class %s (experiment %s, variant %s, repeat %d, seed %d)\n\n",
		r.Algorithm, r.Instance, r.Class, r.Experiment, r.Variant, r.Repeat, r.Seed)
	for _, measure := range datasets.Measures() {
		if value, ok := measure.Of(&r); ok {
			fmt.Fprintf(w, "%-18s %s\n", measure.Name, humanize.Rounded(value, 6))
		}
	}
	fmt.Fprintln(w)
}

package cli

import (
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"dtalab/internal/fault"
	"dtalab/stages"
)

// classFlags choose one class of a study.
type classFlags struct {
	configFlags
	class   string
	builtin bool
}

func (f *classFlags) add(cmd *cobra.Command) {
	f.addWithoutInstances(cmd)
	flags := cmd.Flags()
	flags.Lookup("quick").Hidden = true // it changes no class
	flags.StringVar(&f.class, "class", "", "the `CLASS`, if the study has several")
	flags.BoolVar(&f.builtin, "builtin", false, "take the built-in study, even if there is a ./pipeline.yaml")
	flags.Var(choice{&f.objective, objectiveNames()}, "objective", "minimise this `MEASURE`, and not the study's")
	cmd.MarkFlagsMutuallyExclusive("config", "builtin")
}

func (a *app) loadForClass(f *classFlags) (*stages.Study, error) {
	if f.builtin {
		return stages.Load(stages.Source{Builtin: a.builtin, Seed: f.seed, Objective: f.objective})
	}
	return a.load(&f.configFlags)
}

func (a *app) evaluateCommand() *cobra.Command {
	var (
		f      classFlags
		values []string
		piped  bool
	)
	trial := stages.Trial{Instances: 100, Values: map[string]string{}}
	cmd := &cobra.Command{
		Use:   "evaluate --class CLASS --algorithm NAME",
		Short: "Run one algorithm on one class, and print each run as JSON",
		Long: `Evaluate runs an algorithm on the first instances of a class, and prints a line of
JSON for each, with the measures of the runs table. It tunes nothing and writes no
file. A tuner of your own should add --training, so that it never sees the
instances on which its result is judged.`,
		Example: `  dtalab evaluate --class hom --algorithm ATA --instances 10
  dtalab evaluate --class hom --algorithm ATA --set xi=200 --set phi=100 --training`,
		Args: noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			for _, text := range values {
				name, value, ok := strings.Cut(text, "=")
				if !ok {
					return fault.Inputf("--set %q: write NAME=VALUE, as in --set xi=200", text)
				}
				trial.Values[name] = value
			}
			if trial.Class = f.class; piped {
				trial.Answers = cmd.InOrStdin()
			}
			study, err := a.loadForClass(&f)
			if err != nil {
				return err
			}
			shown := len(study.Notes())
			err = study.Evaluate(cmd.Context(), trial, cmd.OutOrStdout())
			a.show(study.Notes()[shown:]) // on the values that the algorithm got
			return err
		},
	}
	f.add(cmd)
	flags := cmd.Flags()
	flags.StringVar(&trial.Algorithm, "algorithm", "", "the algorithm's `NAME`")
	flags.StringArrayVar(&values, "set", nil, "give a parameter or an option as `NAME=VALUE`; repeat for more")
	flags.Var(number{&trial.Instances, 1, 1_000_000}, "instances", "run the first `N` instances")
	flags.BoolVar(&trial.Training, "training", false, "run training instances, and not those of the evaluation")
	flags.BoolVar(&piped, "piped", false, "the caller is the policy, on standard input and output")
	cmd.MarkFlagsMutuallyExclusive("piped", "set")
	require(cmd, "algorithm")
	return cmd
}

func (a *app) environmentCommand() *cobra.Command {
	var f classFlags
	shops := 1
	cmd := &cobra.Command{
		Use:   "environment --class CLASS",
		Short: "Serve episodes to a learner, on standard input and output",
		Long: `Environment simulates shops one decision at a time, for a program that learns to
dispatch. The Python package starts it for its Gymnasium environment.
docs/protocol.md describes the messages.`,
		Example: "  dtalab environment --class het --shops 64",
		Args:    noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			study, err := a.loadForClass(&f)
			if err != nil {
				return err
			}
			runtime.GOMAXPROCS(1) // it works on one thread, and others would only spin while it waits
			return study.ServeEnvironment(f.class, shops, cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
	f.add(cmd)
	cmd.Flags().Var(number{&shops, 1, 65_536}, "shops", "simulate `N` shops side by side")
	return cmd
}

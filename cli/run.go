package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/stages"
)

type runFlags struct {
	studyFlags
	out, executor string
	dryRun, force bool
}

func (a *app) runCommand() *cobra.Command {
	f := runFlags{executor: "local"}
	cmd := &cobra.Command{
		Use:   "run [STAGE] [--force [ALGORITHM...]]",
		Short: "Run the study, or its stages up to one",
		Long: `Run computes what the cache lacks, and writes the study's tables, figures and
report. After Ctrl-C, the same command goes on where it stopped.

Before it uses an algorithm's cached results, it repeats a few of its runs. With
--force, it computes the named algorithms, or everything, again in any case.

The stages are ` + strings.Join(stages.Names(), ", ") + `.`,
		Example: `  dtalab run --quick
  dtalab run
  dtalab run --tuner race --experiment retuned
  dtalab run --force ATA BATCH
  dtalab run simulate -c study.yaml --instances 5000 --out out-large
  dtalab run --executor slurm --dry-run`,
		Args: func(cmd *cobra.Command, args []string) error {
			args, _ = f.split(args)
			return cobra.MatchAll(arguments(0, 1, "one stage"), knownStage)(cmd, args)
		},
		ValidArgs: stages.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			stage, forced := f.split(args)
			return a.run(cmd, &f, lastStage(stage), forced)
		},
	}
	f.add(cmd)
	addOut(cmd, &f.out)
	addWorkers(cmd, &f.workers)
	cmd.Flags().Var(choice{&f.executor, []string{"local", "slurm"}}, "executor", "where tuning and simulation run")
	cmd.Flags().BoolVar(&f.dryRun, "dry-run", false, "only print what would run; for Slurm, the scripts")
	cmd.Flags().BoolVar(&f.force, "force", false, "ignore the cached results of the algorithms that follow, or all")
	cmd.MarkFlagsMutuallyExclusive("force", "dry-run")
	return cmd
}

// split divides the arguments into a stage and the algorithms of --force, whose
// names may also be separated by commas.
func (f *runFlags) split(args []string) (stage, forced []string) {
	if !f.force {
		return args, nil
	}
	for _, arg := range args {
		if _, isAlgorithm := algorithms.Lookup(arg); isAlgorithm {
			forced = append(forced, arg)
		} else if slices.Contains(stages.Names(), arg) {
			stage = append(stage, arg)
		} else {
			forced = append(forced, strings.Split(arg, ",")...)
		}
	}
	return stage, forced
}

func knownStage(_ *cobra.Command, args []string) error {
	if stage := lastStage(args); !slices.Contains(stages.Names(), stage) {
		if strings.HasSuffix(stage, ".yaml") || strings.HasSuffix(stage, ".yml") {
			return fault.Inputf("%q is not a stage; put -c before the file of a study", stage)
		}
		return fault.Inputf("unknown stage %q; %s", stage, fault.Suggest(stage, stages.Names()))
	}
	return nil
}

// lastStage returns the stage in the arguments, or else the last of all.
func lastStage(args []string) string {
	if len(args) == 0 {
		args = stages.Names()
	}
	return args[len(args)-1]
}

func (a *app) run(cmd *cobra.Command, f *runFlags, last string, forced []string) error {
	ctx, out := cmd.Context(), cmd.OutOrStdout()
	s, err := a.open(&f.studyFlags)
	if err != nil {
		return err
	}
	switch {
	case f.dryRun && f.executor == "slurm":
		return s.PrintScripts(ctx, out, last)
	case f.dryRun:
		return s.PrintStatus(ctx, out, last, f.out, false)
	case f.executor == "slurm":
		a.patient.Store(true) // the jobs must be cancelled
		if err := s.UseSlurm(); err != nil {
			return err
		}
	}
	if f.force {
		if err := s.Forget(forced...); err != nil {
			return err
		}
	}
	outputs, err := s.Run(ctx, last, f.out)
	if err != nil {
		return err
	}
	if err := s.PrintResults(out, outputs); err != nil {
		return err
	}
	if err := outputs.PrintPlaces(out); err != nil {
		return err
	}
	_, err = io.WriteString(out, doubtsText(s.Doubts()))
	return err
}

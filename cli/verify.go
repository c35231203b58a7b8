package cli

import (
	"cmp"
	"runtime"

	"github.com/spf13/cobra"

	"dtalab/stages"
)

// sampleSize is how many runs verify recomputes of each algorithm in each experiment and class.
const sampleSize = 5

func verifyCommand() *cobra.Command {
	var (
		out                string
		workers            int
		all, allowCommands bool
	)
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Check the outputs, and recompute a sample of their runs",
		Long: `Verify checks every file against the manifest. Then it simulates again a few runs
of each algorithm, class and experiment, from the manifest's configuration and
without the cache. Each must pass an independent schedule checker, and give its
row of the runs table exactly. If anything differs, the exit code is 1.`,
		Example: `  dtalab verify
  dtalab verify --all --out out-large`,
		Args: noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			outputs, err := stages.Open(out)
			if err != nil {
				return err
			}
			outputs.AllowCommands = allowCommands
			perCell := sampleSize
			if all {
				perCell = 0
			}
			return outputs.Verify(cmd.Context(), cmd.OutOrStdout(), perCell, cmp.Or(workers, runtime.GOMAXPROCS(0)))
		},
	}
	addOut(cmd, &out)
	addWorkers(cmd, &workers)
	cmd.Flags().BoolVar(&all, "all", false, "recompute every run")
	addAllowCommands(cmd, &allowCommands)
	return cmd
}

func addAllowCommands(cmd *cobra.Command, allow *bool) {
	cmd.Flags().BoolVar(allow, "allow-commands", false, "start the programs that the folder's study names")
}

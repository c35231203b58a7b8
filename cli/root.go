package cli

import (
	"context"
	"errors"
	"os"
	"runtime/pprof"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/stages"
)

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   humanize.Program(),
		Short: "Replicate and extend a study of ant-based task allocation in a paint shop",
		Long: `dtalab regenerates "An Ant-Based Algorithm for the Dynamic Task Allocation
Problem" (TR/IRIDIA/2004-16), and compares its algorithms on your own orders.

Results go to standard output, progress and warnings to standard error.
The exit code is 0 on success, 2 for bad input or usage, and 1 otherwise.`,
		Example: `  dtalab run --quick
  dtalab run
  dtalab compare orders.csv --booths 7 --queue 3 --process 3 --setup 10`,
		Version:       stages.ThisVersion().Dtalab,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	cobra.EnableCommandSorting = false
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Studies:", []*cobra.Command{a.runCommand(), a.statusCommand(), a.initCommand(), algorithmsCommand()}},
		{"Your own shop:", []*cobra.Command{a.compareCommand(), a.scheduleCommand()}},
		{"Learning and tuning:", []*cobra.Command{a.evaluateCommand(), a.environmentCommand()}},
		{"Results:", []*cobra.Command{a.traceCommand(), a.exportCommand(), verifyCommand()}},
		{"Cache and clusters:", []*cobra.Command{a.cacheCommand(), a.planCommand(), a.shardCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	root.AddCommand(versionCommand())
	addHelpAndCompletion(root)
	root.Args, root.RunE = subcommandsOnly, showHelp
	root.SetFlagErrorFunc(suggestFlag)
	return root
}

// dispatch runs the command line. What fails before a command starts is a usage error.
func (a *app) dispatch(ctx context.Context) error {
	root, started := a.rootCommand(), false
	profile := root.PersistentFlags().String("cpuprofile", "", "write a CPU profile to this file")
	root.Flag("cpuprofile").Hidden = true
	walk(root, func(cmd *cobra.Command) {
		cmd.Example = strings.ReplaceAll(cmd.Example, "dtalab", humanize.Program())
		completeFlags(cmd)
		if run := cmd.RunE; run != nil {
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				started = true
				return advise(cmd, profiled(*profile, func() error { return run(cmd, args) }))
			}
		}
	})
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		return fault.Inputf("%w\nSee `%s --help`.", err, cmd.CommandPath())
	}
	return err
}

func walk(cmd *cobra.Command, visit func(*cobra.Command)) {
	visit(cmd)
	for _, sub := range cmd.Commands() {
		walk(sub, visit)
	}
}

func showHelp(cmd *cobra.Command, _ []string) error { return cmd.Help() }

// subcommandsOnly refuses an argument, which can only be a misspelt subcommand.
func subcommandsOnly(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return fault.Inputf("unknown command %q; %s", args[0], fault.Suggest(args[0], names))
}

// arguments accepts least to most arguments, and says what they should be.
func arguments(least, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fault.Inputf("%s needs %s", cmd.Name(), what)
		case len(args) > most:
			return fault.Inputf("unexpected argument %q; %s takes %s", args[most], cmd.Name(), what)
		}
		return nil
	}
}

var noArguments = arguments(0, 0, "only flags")

func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			names = append(names, "--"+f.Name)
		}
	})
	return fault.Inputf("%w; %s", err, fault.Suggest("--"+unknown.GetSpecifiedName(), names))
}

func profiled(path string, run func() error) error {
	if path == "" {
		return run()
	}
	f, err := os.Create(path)
	if err != nil {
		return fault.Inputf("--cpuprofile: %w", err)
	}
	defer f.Close()
	if err := pprof.StartCPUProfile(f); err != nil {
		return err
	}
	defer pprof.StopCPUProfile()
	return run()
}

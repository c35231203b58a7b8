package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"dtalab/algorithms"
)

// addHelpAndCompletion adds cobra's own commands, and makes them refuse what they don't know.
func addHelpAndCompletion(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Example = "  dtalab help compare"
	help.Args = func(_ *cobra.Command, args []string) error {
		if cmd, rest, _ := root.Find(args); cmd.HasSubCommands() {
			return subcommandsOnly(cmd, rest)
		}
		return nil
	}
	completion, _, _ := root.Find([]string{"completion"})
	completion.Short = "Print the completion script for a shell"
	completion.Example = `  source <(dtalab completion bash)
  dtalab completion fish > ~/.config/fish/completions/dtalab.fish`
	completion.Args, completion.RunE = subcommandsOnly, showHelp
}

// completeFlags offers for each flag what its kind implies, unless its command
// has said better. Files are offered only where a file is meant.
func completeFlags(cmd *cobra.Command) {
	if cmd.ValidArgsFunction == nil && cmd.ValidArgs == nil {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		complete := cobra.NoFileCompletions
		if c, ok := f.Value.(choice); ok {
			complete = cobra.FixedCompletions(c.valid, cobra.ShellCompDirectiveNoFileComp)
		}
		switch placeholder, _ := pflag.UnquoteUsage(f); placeholder {
		case "DIR":
			complete = completeFolder
		case "FILE":
			complete = completeFile
		}
		_ = cmd.RegisterFlagCompletionFunc(f.Name, complete) // fails if the command has one
	})
}

var (
	completeFile   = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	completeFolder = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
)

// completeNames offers names that are found only when they are asked for.
func completeNames(names func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		// In a list, only what follows the last comma is completed.
		before := typed[:strings.LastIndex(typed, ",")+1]
		var offers []string
		for _, name := range names() {
			if offer := before + name; strings.HasPrefix(offer, typed) && !slices.Contains(offers, offer) {
				offers = append(offers, offer)
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	}
}

func algorithmNames() (names []string) {
	for _, a := range algorithms.All() {
		names = append(names, a.Name)
	}
	return names
}

package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/spf13/cobra"

	"dtalab/cli/internal/progress"
	"dtalab/cli/internal/ranking"
	"dtalab/pipeline"
	"dtalab/stages"
)

type compareFlags struct {
	studyFlags
	shopFlags
	comparison stages.Comparison
	out        string
}

func (a *app) compareCommand() *cobra.Command {
	var f compareFlags
	cmd := &cobra.Command{
		Use:   "compare INPUT...",
		Short: "Rank the algorithms on your own orders and shop",
		Long: `Compare runs the algorithms on your orders with several seeds, and ranks them: by
weighted tardiness if there are due dates, and otherwise by makespan. Given several
lists, it also ranks them over all of those.

` + shopHelp + `

Without --out and --cache, no file is written.`,
		Example: `  dtalab compare paint-shop.xlsx
  dtalab compare monday.xlsx tuesday.xlsx wednesday.xlsx
  dtalab compare orders.csv --booths 7 --queue 3 --process 3 --setup 10
  dtalab compare orders.csv --booths 6,7,8 --queue 3 --process 3 --setup 5,10
  dtalab compare orders.xlsx --shop shop.yaml --tune --out my-shop
  dtalab compare orders.csv --shop shop.yaml --algorithms ATA,MBA --colour-column Paint`,
		Args:              arguments(1, math.MaxInt, "one order list or more"),
		ValidArgsFunction: completeFile,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if f.comparison.Shops, err = f.shops(cmd, args); err != nil {
				return err
			}
			f.comparison.Objective, f.comparison.Tuner = f.objective, f.tuner
			results, err := a.compare(cmd.Context(), &f)
			if err == nil {
				_, err = io.Copy(cmd.OutOrStdout(), results)
			}
			return err
		},
	}
	flags, c := cmd.Flags(), &f.comparison
	f.addShop(cmd)
	flags.Var(choice{&f.objective, objectiveNames()}, "objective", "rank the algorithms by this `MEASURE`")
	flags.Var(path{&f.out}, "out", "write the tables and a report with Gantt charts to `DIR`")
	flags.BoolVar(&c.Tune, "tune", false, "tune the algorithms for this shop, on resampled lists")
	flags.Var(choice{&f.tuner, []string{"es", "race"}}, "tuner",
		"the tuner of --tune (default race, but the study's for a shop of the paper's kind)")
	flags.Var(number{&c.Seeds, 1, math.MaxInt32}, "seeds", "run each algorithm `N` times (default 20)")
	flags.StringSliceVar(&c.Algorithms, "algorithms", nil, "compare only these `NAMES`, separated by commas")
	_ = cmd.RegisterFlagCompletionFunc("algorithms", completeNames(algorithmNames))
	f.addReading(cmd)

	f.addWithoutInstances(cmd)
	addFont(cmd, &f.font)
	flags.Lookup("config").Usage = "take the algorithms' settings and the tuning budget from `FILE` (default as for run)"
	flags.Lookup("quick").Usage = "use a small tuning budget"
	flags.Var(path{&f.cache}, "cache", "keep finished work in `DIR`, for the next comparison")
	addWorkers(cmd, &f.workers)
	flags.SortFlags = false
	return cmd
}

// compare returns its results unprinted, so that a closed pipe cannot end the
// process before the temporary cache is gone.
func (a *app) compare(ctx context.Context, f *compareFlags) (*bytes.Buffer, error) {
	settings := f.configFlags
	settings.objective = "" // that is for the user's shop, and may not suit the study's
	base, err := settings.read(a.builtin)
	if err != nil {
		return nil, err
	}
	s, err := base.Compare(f.comparison)
	if err != nil {
		return nil, err
	}
	a.show(s.Notes())
	if f.file() != "" {
		a.display.Note("the algorithms' settings and the tuning budget are those of " + f.file())
	}
	if f.cache == "" {
		if f.cache, err = os.MkdirTemp("", "dtalab-"); err != nil {
			return nil, fmt.Errorf("%w; name a folder for the work with --cache", err)
		}
		defer os.RemoveAll(f.cache)
	}
	c, err := pipeline.OpenCache(f.cache)
	if err != nil {
		return nil, err
	}
	s.Runner = pipeline.Runner{Cache: c, Workers: f.workers, Observer: brief{a.display}}
	results := new(bytes.Buffer)
	defer results.WriteString(doubtsText(s.Doubts())) // they come last
	if f.out == "" {
		tables, err := s.Tables(ctx, "parameters", "summary", "pairs", "notes", "outcomes", "settings")
		if err != nil {
			return nil, err
		}
		return results, ranking.Print(results, tables, s.Confidence())
	}
	outputs, err := s.Run(ctx, lastStage(nil), f.out)
	if err != nil {
		return nil, err
	}
	if err := ranking.Print(results, outputs.Tables(), s.Confidence()); err != nil {
		return nil, err
	}
	fmt.Fprintln(results)
	return results, outputs.PrintPlaces(results)
}

// brief shows a stage while it runs, but leaves no line of it.
type brief struct{ *progress.Display }

func (b brief) StageFinished(pipeline.StageResult) { b.Close() }

package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"dtalab/sim"
	"dtalab/stages"
)

func (a *app) scheduleCommand() *cobra.Command {
	var f shopFlags
	var objective string
	s := stages.Scheduling{Seed: 1}
	cmd := &cobra.Command{
		Use:   "schedule INPUT...",
		Short: "Make a dispatch list for orders that are known in advance",
		Long: `Schedule searches for the best sequence of your orders on each booth: for the least
weighted tardiness if there are due dates, and otherwise for the shortest makespan.

` + shopHelp + `

The same seed and effort give the same schedule on any machine. Ctrl-C ends the
search, and keeps the best schedule so far. Without --out, no file is written.`,
		Example: `  dtalab schedule paint-shop.xlsx --out tomorrow
  dtalab schedule orders.csv --booths 6,7,8 --process 3 --setup 5,10
  dtalab schedule paint-shop.xlsx --fixed tomorrow/schedule.csv --now 10:00 --out replanned
  dtalab schedule paint-shop.xlsx --fixed tomorrow/schedule.csv --now 10:00 --promise RUSH-1
  dtalab schedule paint-shop.xlsx --check our-plan.csv`,
		Args:              arguments(1, math.MaxInt, "an order list"),
		ValidArgsFunction: completeFile,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if s.Shops, err = f.shops(cmd, args); err != nil {
				return err
			}
			s.Objective = sim.Objective(objective)
			return a.schedule(cmd, s)
		},
	}
	flags := cmd.Flags()
	f.addShop(cmd)
	flags.Var(choice{&objective, objectiveNames()}, "objective", "make this `MEASURE` as small as possible")
	flags.Var(path{&s.Out}, "out", "write schedule.csv, schedule.xlsx and a page to `DIR`")
	flags.Func("effort", "try `N` moves, such as 500000 or 2e8 (default by the number of orders)",
		func(text string) (err error) {
			s.Effort, err = moves(text)
			return err
		})
	flags.Func("time", "choose the effort so that the search takes about `LENGTH`, such as 30s or 5m",
		func(text string) (err error) {
			if s.Time, err = time.ParseDuration(text); err != nil || s.Time <= 0 {
				return errors.New("give a length of time with its unit, such as 30s, 5m or 1h30m")
			}
			return nil
		})
	flags.Func("seed", "derive random numbers from `N` (default 1)", func(text string) (err error) {
		s.Seed, err = wholeNumber(text, 0, 1<<53-1)
		return err
	})
	flags.Var(path{&s.Fixed}, "fixed",
		"start from the earlier schedule in `FILE`: keep what has begun, and change the rest little")
	flags.StringVar(&s.Now, "now", "",
		"plan from this `TIME` on, and keep of --fixed only what began before it")
	flags.Func("move-cost", "with --fixed, charge `N` for each order that changes booth (default by the shop)",
		func(text string) error {
			price, err := strconv.ParseFloat(text, 64)
			if s.MoveCost = &price; err != nil {
				return errors.New("give a number in the objective's unit, such as 30; 0 plans freely")
			}
			return nil
		})
	flags.StringVar(&s.Freeze, "freeze", "", "keep booth and sequence of what is to begin within `LENGTH` of --now, such as 4h")
	flags.StringVar(&s.Promise, "promise", "", "find the earliest end of `ORDER` that makes no other order late, or later")
	flags.Var(path{&s.Check}, "check", "check and cost the schedule in `FILE`, in place of a search")
	flags.StringSliceVar(&f.given.Reading.Keep, "keep", nil, "carry the columns `A,B` of the orders to the files and the page")
	f.addReading(cmd)
	addFont(cmd, &s.Font)
	addWorkers(cmd, &s.Workers)
	flags.Lookup("queue").Usage = "`N` trucks may wait at each booth, for the rules only"
	flags.Lookup("rate").Usage = "without releases, `R` trucks arrive in a unit of time (default all at once)"
	flags.SortFlags = false
	return cmd
}

// moves parses an effort, which is often a power of ten.
func moves(text string) (int, error) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err != nil || x < 1 || x > 1e15 || x != math.Trunc(x) {
		return 0, errors.New("give a whole number of moves from 1 to 1e15, such as 500000 or 2e8")
	}
	return int(min(x, math.MaxInt/2)), nil
}

func (a *app) schedule(cmd *cobra.Command, s stages.Scheduling) error {
	s.Note, s.Warn = a.display.Note, a.display.Warn
	// Once the search has begun, Ctrl-C must wait for the files.
	s.Progress = func(share float64) {
		if !a.patient.Swap(true) {
			a.display.StageStarted("search")
			a.display.Queued(0, 1)
		}
		a.display.Advanced(0, share)
	}
	answers, err := s.Run(cmd.Context())
	a.display.Close()
	if err != nil {
		return err
	}
	if answers[len(answers)-1].Interrupted {
		a.display.Warn("the search was interrupted; this is the best that it had found")
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), summarise(answers, s))
	return err
}

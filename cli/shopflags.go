package cli

import (
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dtalab/datasets/orders"
	"dtalab/internal/fault"
	"dtalab/stages"
)

const shopHelp = `INPUT is an order list (CSV, TSV, xlsx or Parquet) with a colour column, or a whole
shop: a workbook or a folder with tables of orders, booths, setups, times, hours and downtime.
Flags or a --shop file give what the input lacks.

Several values, as in --booths 6,7,8, or several files ask a what-if question: every
combination is run, and the outcomes are shown side by side.`

// shopFlags describe a user's shop, and say how to read its files.
type shopFlags struct {
	given   stages.Shops
	details bool
	columns []string
}

// addShop adds the flags that describe the booths. The limits of their numbers are
// those of pipeline.yaml, which package stages applies.
func (f *shopFlags) addShop(cmd *cobra.Command) {
	flags, s := cmd.Flags(), &f.given
	flags.Func("booths", "the shop has `N` booths", listOf(&s.Booths, count))
	flags.Func("queue", "`N` trucks may wait at each booth", listOf(&s.Queue, count))
	flags.Func("process", "painting a truck takes this `TIME`, such as 3 or 90s",
		timesOf(&s.Process, &s.ProcessInSeconds))
	flags.Func("setup", "a change of colour takes this `TIME`, where no setups table gives one",
		timesOf(&s.Setup, &s.SetupInSeconds))
	flags.Func("shop", "read the shop from the YAML `FILE`; repeat the flag for more", f.addShopFile)
}

// addReading adds the flags that settle what a file leaves open.
func (f *shopFlags) addReading(cmd *cobra.Command) {
	flags, r := cmd.Flags(), &f.given.Reading
	flags.BoolVar(&f.details, "details", false,
		"read sizes, due dates, weights and further tables, even if flags give the whole shop")
	flags.BoolVar(&r.Strict, "strict", false, "refuse a shop whose reading leaves a doubt")
	flags.StringVar(&r.ColourColumn, "colour-column", "", "the `HEADER` of the colours, if it is not a usual one")
	flags.StringVar(&r.ReleaseColumn, "release-column", "", "the `HEADER` of the releases, DATE+TIME for two, or none")
	flags.StringVar(&r.QuantityColumn, "quantity-column", "", "the `HEADER` of the number of trucks in a row, or none")
	flags.StringArrayVar(&f.columns, "column", nil,
		"name any column as `ROLE=HEADER`, such as due=Ship or booths.speed=none; repeat for more")
	flags.BoolVar(&r.Lots, "lots", false, "keep each row whole on one booth, in place of a truck for each piece")
	flags.StringVar(&r.Sheet, "sheet", "", "the `NAME` of the sheet with the orders")
	flags.StringVar(&r.Encoding, "encoding", "", "the `NAME` of a text file's code page, such as windows-1251")
	flags.Var(choice{&r.DateOrder, []string{"dmy", "mdy"}}, "date-order", "the order of day and month")
	flags.Var(choice{&r.Decimal, []string{"point", "comma"}}, "decimal", "the decimal sign")
	flags.StringVar(&r.Unit, "unit", "", "the `LENGTH` of a unit of time for clock times, such as 30s (default 1m)")
	flags.StringVar(&r.Step, "step", "", "the same as --unit `LENGTH`")
	flags.StringVar(&r.Start, "start", "", "the clock `TIME` at which work begins (default the first release)")
	flags.StringVar(&r.Zone, "zone", "", "the `NAME` of the shop's time zone, such as Europe/Berlin")
	flags.Float64Var(&r.Rate, "rate", 0, "without releases, `R` trucks arrive in a unit of time (default the shop's capacity)")
}

// shops returns what the flags and the arguments describe.
func (f *shopFlags) shops(cmd *cobra.Command, inputs []string) (stages.Shops, error) {
	s := f.given
	s.Inputs = inputs
	if cmd.Flags().Changed("details") {
		s.Reading.Details = &f.details
	}
	if cmd.Flags().Changed("rate") && !(s.Reading.Rate > 0) {
		return s, fault.Inputf("--rate %g: give the trucks that arrive in a unit of time, above 0", s.Reading.Rate)
	}
	for _, column := range f.columns {
		role, header, found := strings.Cut(column, "=")
		if !found || role == "" || header == "" {
			return s, fault.Inputf("--column %q: write ROLE=HEADER, such as due=Deadline", column)
		} else if s.Reading.Columns == nil {
			s.Reading.Columns = map[string]string{}
		}
		s.Reading.Columns[strings.ToLower(strings.TrimSpace(role))] = header
	}
	return s, nil
}

// addShopFile takes one path, or several with commas between them.
func (f *shopFlags) addShopFile(text string) error {
	paths := []string{text}
	if _, err := os.Stat(text); err != nil {
		paths = strings.Split(text, ",")
	}
	if slices.Contains(paths, "") {
		return errors.New("give a path")
	}
	f.given.ShopFiles = append(f.given.ShopFiles, paths...)
	return nil
}

// listOf returns the parser of a flag with one value, or several with commas between them.
func listOf[T any](values *[]T, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		*values = nil
		for item := range strings.SplitSeq(text, ",") {
			value, err := parse(strings.TrimSpace(item))
			if err != nil {
				return err
			}
			*values = append(*values, value)
		}
		return nil
	}
}

func count(text string) (int, error) {
	n, err := wholeNumber(text, 1, math.MaxInt32)
	return int(n), err
}

// timesOf returns the parser of a flag with lengths of time. They are all plain numbers, or all
// have units and are then stored in seconds. A 0 goes with either.
func timesOf(values *[]float64, inSeconds *bool) func(string) error {
	return func(text string) error {
		plain := false
		*inSeconds = false
		err := listOf(values, func(item string) (float64, error) {
			if x, err := strconv.ParseFloat(item, 64); err == nil && x >= 0 && !math.IsInf(x, 0) {
				plain = plain || x > 0
				return x, nil
			}
			d, ok := orders.ParseDuration(item)
			if *inSeconds = true; !ok {
				return 0, errors.New("give a duration such as 15m or 1.5h, or a number, 0 or more, with a point " +
					"as its decimal sign; a number counts in the unit of --unit, or else in minutes if the " +
					"input has clock times, or else in the unit of the input's own times")
			}
			return d.Seconds(), nil
		})(text)
		if err == nil && plain && *inSeconds {
			return errors.New("give a unit with every value, or with none")
		}
		return err
	}
}

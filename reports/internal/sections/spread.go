package sections

import (
	"fmt"
	"slices"
	"strconv"

	"dtalab/analysis"
	"dtalab/analysis/published"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/tables"
)

// This file shows how the runs of each algorithm are spread.

const (
	boxesExplained = "A box spans the quartiles, with a line at the median; whiskers reach the " +
		"last run within 1.5 times its length."
	ranksExplained = "A tile has the percentage of instances on which an algorithm takes that " +
		"rank; a tie is shared out evenly."
)

// boxPanel has a box plot of each column, one for each of the view's algorithms.
func (v view) boxPanel(title string, axis charts.Axis, columns [][]float64) charts.Panel {
	p := charts.Panel{Title: title, X: axis, Rows: v.rows()}
	for i, column := range columns {
		p.Marks = append(p.Marks, charts.Box{
			Box: analysis.BoxPlot(column), Row: float64(i), Thickness: 0.6,
			Colour: v.report.colourOf(v.names[i]),
		})
	}
	return p
}

func (v view) measureBoxes(title, name string) charts.Panel {
	axis := v.measure(name).axis()
	if name != datasets.Makespan {
		axis.Include = []float64{0}
	}
	return v.boxPanel(title, axis, v.columns(name))
}

func (v view) costBoxes() charts.Panel {
	return v.measureBoxes(format.Capital(v.objective.Label), v.objective.Name)
}

func (v view) setupBoxes() charts.Panel {
	p := v.measureBoxes("Setups", datasets.SetupsPerBooth)
	p.X.Label += " (changes of colour)"
	return p
}

func (v view) storageBoxes() charts.Panel { return v.measureBoxes("Storage", datasets.StoragePeak) }

func (v view) gapBoxes(title string) charts.Panel {
	axis := charts.Axis{Label: "Makespan above the lower bound (%)", Include: []float64{0}}
	return v.boxPanel(title, axis, mapped(v.names, func(a string) []float64 {
		return mapped(v.gaps(a), func(gap float64) float64 { return 100 * gap })
	}))
}

// rankShares returns, for each column of costs, its share of the instances at each rank.
// Columns that tie on an instance share the ranks that they span.
func rankShares(costs [][]float64) [][]float64 {
	shares, instances := make([][]float64, len(costs)), float64(len(costs[0]))
	for j, column := range costs {
		shares[j] = make([]float64, len(costs))
		for i, cost := range column {
			better, equal := 0, 0
			for _, other := range costs {
				if order := analysis.Order(other[i], cost); order < 0 {
					better++
				} else if order == 0 {
					equal++
				}
			}
			for rank := better; rank < better+equal; rank++ {
				shares[j][rank] += 1 / (float64(equal) * instances)
			}
		}
	}
	return shares
}

// rankPanel shows each algorithm's share of each rank, with its mean rank on the right.
func (v view) rankPanel() charts.Panel {
	const darkest charts.Colour = 0x14365c
	p := charts.Panel{
		Title: "Share of each rank (%), and mean rank", Rows: v.rows(),
		X: charts.Axis{Label: "Rank on an instance (1 is best)"},
	}
	ranks, shares := v.ranks(), rankShares(v.columns(v.objective.Name))
	largest := slices.Max(slices.Concat(shares...))
	for i := range v.names {
		p.X.Names = append(p.X.Names, strconv.Itoa(i+1))
		p.Rows[i].Note = format.Hundredths(analysis.Mean(ranks[i]))
		for rank, share := range shares[i] {
			tile := charts.Tile{X: rank, Row: i, Colour: charts.White.Mix(darkest, 0.04)}
			if share > 0 {
				tile.Label = format.Number(100*share, 0)
				tile.Colour = charts.White.Mix(darkest, 0.1+0.9*share/largest)
			}
			if share > 0 && share < 0.0095 {
				tile.Label = "<1"
			}
			p.Marks = append(p.Marks, tile)
		}
	}
	return p
}

// makespansAndRanks returns the two panels of Figure 9. The paper's
// quartiles and extremes lie below each of our boxes.
func (v view) makespansAndRanks(rowHeight float64) (charts.Legend, []charts.Panel) {
	makespans, ranks := v.costBoxes(), v.rankPanel()
	makespans.RowHeight, ranks.RowHeight = rowHeight, rowHeight
	for i, a := range v.names {
		ours := makespans.Marks[i].(charts.Box)
		ours.Row, ours.Thickness = ours.Row-0.13, 0.42
		makespans.Marks[i] = ours
		p, _ := published.Makespan(v.Class, a)
		row := float64(i) + 0.26
		makespans.Marks = append(makespans.Marks,
			charts.Across(row, p.Min, p.Max, charts.Faint, 1),
			charts.Bar{Row: row, From: p.Q1, To: p.Q3, Thickness: 0.14, Colour: charts.Faint},
			charts.Upright(p.Median, row-0.1, row+0.1, charts.Ink, 1.5))
	}
	legend := charts.Legend{{
		Label:  "Below each box: the paper’s quartiles, median and range",
		Colour: charts.Faint, Symbol: charts.Strip,
	}}
	return legend, lettered(makespans, ranks)
}

// costFinding says what the box plots of the objective show.
func (v view) costFinding() string {
	v = v.ranked()
	best, worst, m := v.names[0], v.names[len(v.names)-1], v.objective
	if analysis.Tied(v.cost(best), v.cost(worst)) {
		return fmt.Sprintf("The %s is %s.", m.ofMean(), m.meanAmount(v.cost(best)))
	}
	firsts := where(v.ranks()[0], func(rank float64) bool { return rank == 1 })
	return fmt.Sprintf("%s has the lowest %s (%s) and is alone in first place on %s of %s; "+
		"%s has the highest (%s).", best, m.ofMean(), m.meanAmount(v.cost(best)),
		format.Int(len(firsts)), v.sample(), worst, writeMean(v.cost(worst)))
}

// setupsAndStorageFinding says what the box plots of setups and storage show.
func (v view) setupsAndStorageFinding() string {
	least := func(measure string) (names, mean string) {
		lowest := v.mean(v.sortedBy(measure)[0], measure)
		tied := where(v.names, func(a string) bool { return analysis.Tied(v.mean(a, measure), lowest) })
		return format.List(tied), format.Rounded(lowest)
	}
	fewest, setups := least(datasets.SetupsPerBooth)
	smallest, trucks := least(datasets.StoragePeak)
	return fmt.Sprintf("Fewest setups: %s, with a mean of %s a booth. "+
		"Lowest storage peak: %s, with a mean of %s trucks.", fewest, setups, smallest, trucks)
}

// quartileTable has R's summary of each algorithm's costs.
func (v view) quartileTable() tables.Table {
	t := tables.Table{}.Names("Algorithm").Numbers("Min.", "1st qu.", "Median", "Mean", "3rd qu.", "Max.")
	best := v.cost(v.ranked().names[0])
	for _, a := range v.names {
		s := v.summary(a, v.objective.Name)
		values := []float64{s.Min, s.Q1, s.Median, s.Mean, s.Q3, s.Max}
		cells := tables.Cells(mapped(values, writeMean)...)
		cells[3].Strong = analysis.Tied(s.Mean, best)
		t.Add(v.report.algorithmCell(a), cells...)
	}
	return t
}

const paperInBrackets = "In steps, with the paper’s values in brackets."

// quartilesBesidePaper is [view.quartileTable] with the paper's makespans.
func (v view) quartilesBesidePaper() tables.Table {
	t, differences := v.quartileTable(), make([]string, len(v.names))
	for i, a := range v.names {
		p, _ := published.Makespan(v.Class, a)
		for j, value := range []float64{p.Min, p.Q1, p.Median, p.Mean, p.Q3, p.Max} {
			t.Rows[i][j+1].Aside = format.Tenths(value)
		}
		differences[i] = format.Change(v.cost(a)/p.Mean - 1)
	}
	addColumn(&t, "Mean against the paper", differences)
	return t
}

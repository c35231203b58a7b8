package sections

import (
	"fmt"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/palette"
	"dtalab/reports/internal/tables"
)

// This file has the small parts from which all sections build their figures and tables.

// exhibit describes a figure or a table. Its caption is those sentences that are not empty.
func exhibit(name, title string, caption ...string) page.Exhibit {
	return page.Exhibit{Name: name, Title: title, Caption: format.Join(caption...)}
}

// numbered gives an exhibit one of the paper's numbers, such as "Figure" 9.
func numbered(kind string, number int, e page.Exhibit) page.Exhibit {
	e.Name, e.Number = fmt.Sprintf("%s%02d-%s", kind, number, e.Name), fmt.Sprint(kind, " ", number)
	return e
}

func folded(e page.Exhibit) page.Exhibit {
	e.Folded = true
	return e
}

// lettered puts (a), (b) and so on before the titles of some panels.
func lettered(panels ...charts.Panel) []charts.Panel {
	for i := range panels {
		panels[i].Title = fmt.Sprintf("(%c) %s", 'a'+i, panels[i].Title)
	}
	return panels
}

// estimateMark draws an estimate on a row, with its interval unless that is withheld.
func estimateMark(i analysis.Interval, row int, colour charts.Colour) charts.Estimate {
	if i.Withheld() {
		i.Low, i.High = i.Estimate, i.Estimate
	}
	return charts.Estimate{Value: i.Estimate, Low: i.Low, High: i.High, Row: float64(row), Colour: colour}
}

// interval writes the ends of an interval, or a dash if it is withheld.
func interval(i analysis.Interval, write func(float64) string) string {
	if i.Withheld() {
		return format.None
	}
	return write(i.Low) + " to " + write(i.High)
}

const withheldExplained = "An interval is withheld where too few of the runs differ to support one."

func quoted(text string) string { return "“" + text + "”" }

func cell(text string) tables.Cell { return tables.Cell{Text: text} }

func (r *report) colourOf(algorithm string) charts.Colour {
	if colour, ok := r.colours[algorithm]; ok {
		return colour
	}
	return palette.BuiltIn(algorithm) // one of the paper's that did not run
}

func (r *report) algorithmCell(algorithm string) tables.Cell {
	return tables.Cell{Text: algorithm, Swatch: r.colourOf(algorithm).Hex()}
}

// algorithmKeys returns the legend of a figure whose series are algorithms. Its marks
// must take their looks from the keys.
func (r *report) algorithmKeys(algorithms []string, symbol charts.Symbol) charts.Legend {
	return palette.Distinguish(mapped(algorithms, func(a string) charts.Key {
		return charts.Key{Label: a, Colour: r.colourOf(a), Symbol: symbol}
	}))
}

var verdictTones = map[string]tables.Tone{
	datasets.Reproduced:    tables.Good,
	datasets.Partly:        tables.Mixed,
	datasets.NotReproduced: tables.Bad,
}

func verdictCell(verdict string) tables.Cell {
	return tables.Cell{Text: verdict, Tone: verdictTones[verdict]}
}

// addColumn appends a column of numbers to a table, unless none of them has a value.
func addColumn(t *tables.Table, heading string, texts []string) {
	if !slices.ContainsFunc(texts, func(text string) bool { return text != format.None }) {
		return
	}
	*t = t.Numbers(heading)
	for i, text := range texts {
		t.Rows[i] = append(t.Rows[i], cell(text))
	}
}

// addMeasure appends a column with one measure, given the known measures of each row.
func addMeasure(t *tables.Table, heading, name string, rows []map[string]float64, write func(float64) string) {
	addColumn(t, heading, mapped(rows, func(known map[string]float64) string {
		if value, ok := known[name]; ok {
			return write(value)
		}
		return format.None
	}))
}

func dropColumn(t *tables.Table, heading string) {
	j := slices.IndexFunc(t.Columns, func(c tables.Column) bool { return c.Heading == heading })
	t.Columns = slices.Delete(t.Columns, j, j+1)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Delete(row, j, j+1)
	}
}

func mapped[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

// where returns the items that pass a test.
func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// evenSample returns all the items, or if they are too many, some from the first to the last.
func evenSample[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	sample := make([]T, most)
	for i := range sample {
		sample[i] = items[i*(len(items)-1)/max(most-1, 1)]
	}
	return sample
}

// sequence returns n numbers from a first one, a step apart.
func sequence(first, step float64, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = first + step*float64(i)
	}
	return x
}

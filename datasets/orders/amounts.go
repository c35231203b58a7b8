package orders

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// maxAmount limits sizes, weights, speeds and durations, which keeps their products finite.
const maxAmount = 1e9

// bounds say which values a column of amounts may have. None may be negative.
type bounds struct {
	blank    float64 // what an empty cell stands for
	required bool    // no cell may be empty
	positive bool
	whole    bool
	bars     bool // an empty cell bars a booth
}

// amounts reads the numbers of a role. It returns nil if the table has no such column.
func amounts(t *table.Table, of *role.Role, b bounds) ([]float64, error) {
	column, err := t.Use(of)
	if column < 0 || err != nil {
		return nil, err
	}
	return b.read(t, table.TimeColumn{Column: column}, 0)
}

// lengths is [amounts] for durations, which it converts to the shop's unit. A rate
// stands for its inverse.
func (r *reader) lengths(t *table.Table, of *role.Role, b bounds) ([]float64, error) {
	c := r.timeColumn(t, of)
	if c.Column < 0 {
		return nil, nil
	}
	values, err := b.read(t, c, r.shop.Clock.Unit)
	if u := unitOf(t, of); u.Rate && c.Form == table.Number {
		convert(t, of, values, func(rate float64) float64 { return r.steps(u.Time) / rate })
	}
	return values, err
}

func (b bounds) read(t *table.Table, c table.TimeColumn, unit time.Duration) ([]float64, error) {
	filled, index := t.Filled(c.Column)
	values, err := filled.Lengths(c, unit)
	if err != nil {
		return nil, cmp.Or(b.checkWords(filled, c.Column), err)
	}
	if t.UnitOf(t.RoleOf(c.Column), c.Column).Percent {
		fromPercent(filled, c.Column, values)
	}
	for i, x := range values {
		var flaw string
		switch {
		case x < 0:
			flaw = "is negative"
		case x == 0 && b.positive && b.bars:
			return nil, t.BadCell(filled.Rows[i], c.Column, "must be above 0; an empty cell bars the booth")
		case x == 0 && b.positive:
			flaw = "must be above 0"
		case x > maxAmount:
			flaw = fmt.Sprintf("is above %d, the limit", int(maxAmount))
		case b.whole && x != math.Trunc(x):
			flaw = "is not a whole number"
		default:
			continue
		}
		return nil, t.BadCell(filled.Rows[i], c.Column, "%s; %s", flaw, t.Remedy(c.Column))
	}
	blanks := blankRows(t, c.Column)
	if len(blanks) > 0 && b.required {
		return nil, t.BadCell(blanks[0], c.Column, "is not a number; fill it in, or remove the row")
	}
	switch of := t.RoleOf(c.Column); {
	case b.blank != 1 || blanks == nil:
	case of == role.Size || of == role.Speed && unitOf(t, of).Time != 0: // 1 is no neutral value for these.
		doubtUnless(t, "blanks", "took an empty cell in column %s as 1 in %s", t.Title(c.Column),
			sheet.Lines(linesOf(blanks)))
	default:
		t.NoteLines("took an empty cell in column "+escape(t.Title(c.Column))+" as 1 in %s", linesOf(blanks))
	}
	return spread(values, index, len(t.Rows), b.blank), nil
}

// checkWords explains a word such as "x" or "never" among times, which is meant to rule something out.
func (b bounds) checkWords(t *table.Table, column int) error {
	i := slices.IndexFunc(t.Rows, func(r sheet.Row) bool { return !isAmount(r.At(column)) })
	switch {
	case i < 0 || cell.HasDigit(t.Rows[i].At(column)):
	case b.bars:
		return t.BadCell(t.Rows[i], column, "is not a time; an empty cell bars the booth")
	case t.Spec == setupsSpec:
		return t.BadCell(t.Rows[i], column, "is not a time; %s", forbiddenRemedy)
	}
	return nil
}

// fromPercent divides the numbers under a header with a percent sign by 100. A cell that
// has the sign itself has been divided already.
func fromPercent(t *table.Table, column int, values []float64) {
	const largestShare = 3 // as a fraction of 1
	largest := 0.0
	for i, row := range t.Rows {
		if !strings.HasSuffix(row.At(column), "%") {
			largest, values[i] = max(largest, values[i]), values[i]/100
		}
	}
	if of := t.RoleOf(column); largest > 0 && largest <= largestShare && of != role.Weight {
		t.Doubtf("read %v in column %s as %[1]v%%, though it may be a share of 1 (write the sign in the "+
			"cells, or give --column %[3]s=\"(factor)\")", largest, t.Title(column), t.Spec.Prefix+of.Name)
	}
}

// escape keeps a user's text from being read as a format.
func escape(text string) string { return strings.ReplaceAll(text, "%", "%%") }

func blankRows(t *table.Table, column int) (blanks []sheet.Row) {
	for _, r := range t.Rows {
		if table.IsBlank(r.At(column)) {
			blanks = append(blanks, r)
		}
	}
	return blanks
}

func linesOf(rows []sheet.Row) (lines []int) {
	lines = slices.Grow(lines, len(rows))
	for _, r := range rows {
		lines = append(lines, r.Line)
	}
	return lines
}

// spread puts the values of the filled rows in their places among n rows.
func spread(values []float64, index []int, n int, blank float64) []float64 {
	if len(values) == n {
		return values
	}
	all := slices.Repeat([]float64{blank}, n)
	for i, at := range index {
		all[at] = values[i]
	}
	return all
}

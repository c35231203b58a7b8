package dispatch

import (
	"encoding/csv"
	"io"

	"dtalab/datasets/export"
)

// A Change is how one order differs from an earlier plan.
type Change struct {
	Order    string
	Kind     string // such as [datasets.MovedChange]
	Old, Now Placing
}

// A Placing is where and when a plan has an order done. Its booth is empty if the plan lacks the order.
type Placing struct {
	Booth     string
	End, Late float64 // NaN if the plan does not say
}

// IsNewlyLate reports whether the order was on time and is late, whether or not it has also moved.
func (c Change) IsNewlyLate() bool { return c.Old.Booth != "" && c.Old.Late == 0 && c.Now.Late > 0 }

// WriteChanges writes the list's changes as CSV.
func (l List) WriteChanges(w io.Writer) error {
	cells := func(p Placing) (end, late string) {
		if p.Booth != "" && l.HasDue && p.Late >= 0 {
			late = number(p.Late)
		}
		if p.Booth != "" {
			end = l.Moment(p.End)
		}
		return end, late
	}
	rows := [][]string{{"order", "change", "old_booth", "booth", "old_end", "end", "old_late", "late"}}
	for _, c := range l.Changes {
		oldEnd, oldLate := cells(c.Old)
		end, late := cells(c.Now)
		rows = append(rows, []string{
			export.Text(c.Order), c.Kind, export.Text(c.Old.Booth), export.Text(c.Now.Booth), oldEnd, end, oldLate, late,
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

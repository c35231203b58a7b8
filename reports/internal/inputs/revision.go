package inputs

import (
	"slices"

	"dtalab/datasets"
)

// A Revision is what has become of an earlier plan.
type Revision struct {
	Now    float64
	ByTask map[int]datasets.Revision
	Gone   []datasets.Revision // the trucks that the schedule lacks
}

// Of returns whether a truck has begun or is frozen, and how it has changed. Either may be empty.
func (r *Revision) Of(truck Truck) (held, change string) {
	if r == nil || truck.Order == nil {
		return "", ""
	}
	row := r.ByTask[truck.Order.Task]
	return valueOf(row.Held), valueOf(row.Change)
}

// A KeptColumn is a column of the user's order list.
type KeptColumn struct {
	Header string
	ByLine map[int]string
}

// readRevision adds to a run what only a dispatch list has.
func (r *Run) readRevision(src datasets.Source) error {
	err := datasets.Revisions.Scan(src, func(row datasets.Revision) error {
		if r.Revision == nil {
			r.Revision = &Revision{Now: row.Now, ByTask: map[int]datasets.Revision{}}
		}
		if row.Task == nil {
			r.Revision.Gone = append(r.Revision.Gone, row)
		} else {
			r.Revision.ByTask[*row.Task] = row
		}
		return nil
	})
	if err != nil {
		return err
	}
	return datasets.KeptCells.Scan(src, func(c datasets.KeptCell) error {
		i := slices.IndexFunc(r.Kept, func(column KeptColumn) bool { return column.Header == c.Header })
		if i < 0 {
			i, r.Kept = len(r.Kept), append(r.Kept, KeptColumn{c.Header, map[int]string{}})
		}
		r.Kept[i].ByLine[c.Line] = c.Text
		return nil
	})
}

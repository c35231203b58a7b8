package datasets

import (
	"slices"
)

// The measures of a run, by their column names.
const (
	Makespan       = "makespan"
	SetupsPerBooth = "setups_per_booth"
	StoragePeak    = "storage_peak"
	StorageMean    = "storage_mean"
	FlowTimeMean   = "flow_time_mean"
)

// A Contest holds the runs of a group, column by column.
type Contest struct {
	Group
	Algorithms []string               // sorted
	Measures   map[string][][]float64 // by measure, then as Algorithms, then by instance
}

// Column returns an algorithm's values of a measure, by instance, or nil.
func (c *Contest) Column(measure, algorithm string) []float64 {
	if c == nil {
		return nil
	}
	if j, ok := slices.BinarySearch(c.Algorithms, algorithm); ok {
		return c.Measures[measure][j]
	}
	return nil
}

// ReadContests returns the runs table by group, in the order of the groups.
// It keeps only the given measures, as the table can be large.
func ReadContests(src Source, measures ...string) ([]*Contest, error) {
	var contests []*Contest
	var current *Contest
	var cell Cell
	err := Runs.Scan(src, func(run Run) error {
		if run.Cell != cell {
			cell = run.Cell
			i, found := slices.BinarySearchFunc(contests, cell.Group(), func(c *Contest, g Group) int { return c.Compare(g) })
			if !found {
				contests = slices.Insert(contests, i, &Contest{Group: cell.Group(), Measures: map[string][][]float64{}})
			}
			current = contests[i]
			current.Algorithms = append(current.Algorithms, cell.Algorithm)
			for _, m := range measures {
				current.Measures[m] = append(current.Measures[m], nil)
			}
		}
		for _, m := range measures {
			column := &current.Measures[m][len(current.Algorithms)-1]
			*column = append(*column, run.measure(m))
		}
		return nil
	})
	return contests, err
}

func (r *Run) measure(name string) float64 {
	switch name {
	case Makespan:
		return float64(r.Makespan)
	case SetupsPerBooth:
		return r.SetupsPerBooth
	case StoragePeak:
		return float64(r.StoragePeak)
	case StorageMean:
		return r.StorageMean
	case FlowTimeMean:
		return r.FlowTimeMean
	}
	panic("datasets: unknown measure " + name)
}

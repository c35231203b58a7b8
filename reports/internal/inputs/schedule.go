package inputs

import (
	"cmp"
	"maps"
	"slices"

	"dtalab/datasets"
)

// mostNamed is how many of a run's first trucks keep their order's name. No figure has
// room for more, and the names of a million would double the memory of a report.
const mostNamed = 20_000

// readRuns returns the first recorded run of each cell, with its stoppages and its
// clock. It shows every row of the schedule table to visit.
func readRuns(src datasets.Source, visit func(datasets.Painting)) (map[datasets.Cell]*Run, error) {
	runs, booths := map[datasets.Cell]*Run{}, map[*Run]map[int]*Booth{}
	var run *Run
	err := datasets.Schedule.Scan(src, func(p datasets.Painting) error {
		visit(p)
		if run == nil || p.Cell != run.Cell {
			run = &Run{Cell: p.Cell, Instance: p.Instance, Colours: map[int]Colour{}}
			runs[p.Cell], booths[run] = run, map[int]*Booth{}
		}
		if p.Instance == run.Instance {
			run.add(p, booths[run])
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	clocks, err := datasets.Clocks.Read(src)
	if err != nil {
		return nil, err
	}
	for run, byNumber := range booths {
		for _, number := range slices.Sorted(maps.Keys(byNumber)) {
			booth := byNumber[number]
			slices.SortStableFunc(booth.Trucks, func(a, b Truck) int {
				return cmp.Compare(a.SetupStart, b.SetupStart)
			})
			run.Booths = append(run.Booths, booth)
		}
		run.Time = timeScaleOf(clocks, run.Class)
	}

	var stoppages []datasets.Stoppage
	err = datasets.Downtime.Scan(src, func(s datasets.Stoppage) error {
		if run := runs[s.Cell]; run != nil && run.Instance == s.Instance {
			stoppages = append(stoppages, s)
		}
		return nil
	})
	slices.SortStableFunc(stoppages, func(a, b datasets.Stoppage) int {
		return cmp.Compare(a.Start, b.Start)
	})
	for _, s := range stoppages {
		run := runs[s.Cell]
		if booths[run][s.Booth] == nil {
			booth := &Booth{Number: s.Booth, Name: s.BoothName}
			booths[run][s.Booth], run.Unused = booth, append(run.Unused, booth)
		}
		booths[run][s.Booth].addStoppage(s)
	}
	return runs, err
}

// add gives a truck to its booth.
func (r *Run) add(p datasets.Painting, booths map[int]*Booth) {
	booth := booths[p.Booth]
	if booth == nil {
		booth = &Booth{Number: p.Booth, Subset: p.Subset, Name: p.BoothName}
		booths[p.Booth] = booth
	}
	truck := Truck{
		Colour: p.Colour, Release: float64(p.Release), Assigned: float64(p.Assigned),
		SetupStart: p.ExactStart, Start: p.ExactPaintStart, End: p.ExactEnd,
	}
	named := p.Order != nil || p.Line != nil
	if valueOf(p.Late) > 0 || r.Trucks < mostNamed && (named || p.Due != nil) {
		truck.Order = &Order{
			Task: p.Task, Name: valueOf(p.Order), Line: valueOf(p.Line), HasDue: p.Due != nil,
			Due: valueOf(p.Due), Late: valueOf(p.Late), Weight: *cmp.Or(p.Weight, new(1.0)),
		}
	}
	booth.Trucks = append(booth.Trucks, truck)

	r.Trucks++
	r.Colours[p.Colour] = Colour{p.ColourName, r.Colours[p.Colour].Trucks + 1}
	r.Makespan = max(r.Makespan, p.ExactEnd)
	r.HasNames = r.HasNames || p.Order != nil
	r.HasQuantities = r.HasQuantities || p.Line != nil && *p.Line != 0 && *p.Line == r.lastLine
	r.lastLine = valueOf(p.Line)
	r.HasDueDates = r.HasDueDates || p.Due != nil
	r.HasFractions = r.HasFractions || p.ExactEnd != float64(p.End) ||
		p.ExactStart != float64(p.Start) || p.ExactRelease != float64(p.Release)
}

// valueOf returns the value of a column that may be null, or zero.
func valueOf[T any](column *T) (value T) {
	if column != nil {
		value = *column
	}
	return value
}

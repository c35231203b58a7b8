package results

import (
	"cmp"
	"maps"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
)

// A Ranking orders the algorithms of one variant of one class in one experiment.
type Ranking struct {
	datasets.Group // its Repeat is 1
	Objective      datasets.Measure
	List           string // the order list that all instances share, or "" if they are drawn
	Instances      int
	Repeats        int        // of the tuning; 1 if it was not repeated
	Standings      []Standing // the best first
	Verdict        Verdict
}

// A Standing is one algorithm's place in a [Ranking].
type Standing struct {
	Algorithm string
	Place     int // from 1; shared only by algorithms that tie in every respect

	// Cost is the mean of the objective over instances and repeats. Without repeats it
	// has a confidence interval, unless that is withheld.
	Cost analysis.Interval
	// ByRepeat has the mean of the objective after each tuning.
	ByRepeat []float64
	// Min and Max are the extremes of the objective over all runs.
	Min, Max float64
	// Means holds the mean of each measure of the summary table, over all repeats.
	Means map[string]float64
}

// Standing returns the standing of an algorithm, and false if it did not run.
func (r *Ranking) Standing(algorithm string) (Standing, bool) {
	i := slices.IndexFunc(r.Standings, func(s Standing) bool { return s.Algorithm == algorithm })
	if i < 0 {
		return Standing{}, false
	}
	return r.Standings[i], true
}

// Read returns every ranking of a study, in the order of their groups. It reads the
// tables summary, wilcoxon and effects. Tests are at a confidence such as 0.95.
func Read(src datasets.Source, confidence float64) ([]*Ranking, error) {
	s, err := ReadStatistics(src, confidence)
	if err != nil {
		return nil, err
	}
	return s.Rankings, nil
}

// Algorithms returns the algorithms of some rankings, in the order in which they first stand there.
func Algorithms(rankings []*Ranking) (names []string) {
	for _, r := range rankings {
		for _, s := range r.Standings {
			if !slices.Contains(names, s.Algorithm) {
				names = append(names, s.Algorithm)
			}
		}
	}
	return names
}

// Rank is [Read] for a summary table alone, and so gives no verdicts. A tie in the
// objective goes to the fewer setups, which cost paint and solvent, and then to the
// shorter flow time.
func Rank(summaries []datasets.Summary) []*Ranking {
	rows := map[datasets.Group]map[string][]datasets.Summary{} // by algorithm
	for _, row := range summaries {
		group := row.Group()
		if group.Repeat = 1; rows[group] == nil {
			rows[group] = map[string][]datasets.Summary{}
		}
		rows[group][row.Algorithm] = append(rows[group][row.Algorithm], row)
	}
	var rankings []*Ranking
	for _, group := range slices.SortedFunc(maps.Keys(rows), datasets.Group.Compare) {
		r := &Ranking{Group: group}
		for _, algorithm := range slices.Sorted(maps.Keys(rows[group])) {
			r.add(rows[group][algorithm])
		}
		slices.SortStableFunc(r.Standings, compareStandings)
		for i := range r.Standings {
			if r.Standings[i].Place = i + 1; i > 0 && compareStandings(r.Standings[i-1], r.Standings[i]) == 0 {
				r.Standings[i].Place = r.Standings[i-1].Place
			}
		}
		rankings = append(rankings, r)
	}
	return rankings
}

// add enters an algorithm, given its summaries in the order of the repeats.
func (r *Ranking) add(rows []datasets.Summary) {
	r.Objective, _ = datasets.MeasureNamed(cmp.Or(rows[0].Objective, datasets.Makespan))
	r.Instances, r.Repeats = rows[0].N, rows[len(rows)-1].Repeat
	s := Standing{Algorithm: rows[0].Algorithm, Means: map[string]float64{}}
	for _, row := range rows {
		s.Means[row.Measure] += row.Mean / float64(r.Repeats)
		if row.Measure != r.Objective.Name {
			continue
		}
		if s.ByRepeat = append(s.ByRepeat, row.Mean); row.Repeat == 1 {
			s.Min, s.Max, s.Cost = row.Min, row.Max, analysis.Stored(row.Mean, row.MeanLow, row.MeanHigh)
		} else {
			s.Min, s.Max = min(s.Min, row.Min), max(s.Max, row.Max)
			s.Cost = analysis.Stored(analysis.Mean(s.ByRepeat), nil, nil)
		}
	}
	r.Standings = append(r.Standings, s)
}

func compareStandings(a, b Standing) int {
	keys := func(s Standing) []float64 {
		return []float64{s.Cost.Estimate, s.Means[datasets.SetupsPerBooth], s.Means[datasets.FlowTimeMean]}
	}
	return slices.CompareFunc(keys(a), keys(b), analysis.Order)
}

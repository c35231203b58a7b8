package results

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"dtalab/analysis"
	"dtalab/datasets"
	"dtalab/internal/columns"
	"dtalab/internal/humanize"
)

// An Overall ranks the algorithms of an experiment over several order lists in one shop.
//
// Each list is one observation: an algorithm's mean cost on it, over the seeds and over the
// classes that have that list. So more seeds make an observation more exact, and only more
// lists make a test stronger. Algorithms that did not run on every list are left out.
type Overall struct {
	*Ranking // its instances are the lists, and it has no class

	Title string
	// Rows are the cells of its table: the headings, and then a row for each standing.
	Rows [][]string
}

// Lines returns the title, the table and the verdict for a terminal.
func (o Overall) Lines() []string {
	table := columns.Lines(o.Rows, func(j int) bool { return o.Rows[0][j] == "algorithm" })
	return slices.Concat([]string{o.Title + ":"}, table, o.Verdict.Sentences)
}

// overall returns a ranking for each experiment, shop and objective that has several lists.
func (s *Statistics) overall(lists map[string]datasets.List) ([]Overall, error) {
	type question struct{ experiment, shop, objective string }
	var questions []question
	asked := map[question][]*Ranking{}
	for _, r := range s.Rankings {
		if r.List == "" || r.Variant != datasets.DefaultVariant {
			continue
		}
		q := question{r.Experiment, lists[r.Class].Shop, r.Objective.Name}
		if asked[q] = append(asked[q], r); len(asked[q]) == 1 {
			questions = append(questions, q)
		}
	}
	var all []Overall
	for _, q := range questions {
		g := byList(asked[q])
		if len(g.Algorithms) < 2 || instancesOf(g) < 2 {
			continue
		}
		o, err := rankOverLists(g, s.confidence)
		if err != nil {
			return nil, err
		}
		if q.shop != "" {
			o.Title += ", with " + q.shop
		}
		if len(asked[q]) > o.Instances {
			o.Verdict.Sentences = append(o.Verdict.Sentences, "Cases with the same orders count as one list.")
		}
		all = append(all, o)
	}
	return all, nil
}

// byList turns the rankings of some classes into a group whose instances are their lists.
func byList(rankings []*Ranking) *datasets.GroupRuns {
	g := &datasets.GroupRuns{
		Group: rankings[0].Group, Objective: rankings[0].Objective, Measures: map[string][][]float64{},
	}
	g.Class, g.Algorithms = "", slices.Sorted(slices.Values(Algorithms(rankings)))
	classes := map[string][]*Ranking{}
	for _, r := range rankings {
		classes[r.List] = append(classes[r.List], r)
		g.Algorithms = slices.DeleteFunc(g.Algorithms, func(name string) bool {
			_, ran := r.Standing(name)
			return !ran
		})
	}
	for _, measure := range []string{g.Objective.Name, datasets.SetupsPerBooth, datasets.FlowTimeMean} {
		values := make([][]float64, len(g.Algorithms))
		for j, algorithm := range g.Algorithms {
			for _, name := range slices.Sorted(maps.Keys(classes)) {
				var means []float64
				for _, r := range classes[name] {
					standing, _ := r.Standing(algorithm)
					means = append(means, standing.Means[measure])
				}
				values[j] = append(values[j], analysis.Mean(means))
			}
		}
		g.Measures[measure] = values
	}
	return g
}

func rankOverLists(g *datasets.GroupRuns, confidence float64) (Overall, error) {
	summaries, err1 := summariseGroup(g, confidence)
	tests, err2 := SignedRanks(g)
	effects, err3 := Effects(g, confidence)
	if err := errors.Join(err1, err2, err3); err != nil {
		return Overall{}, err
	}
	s := newStatistics(summaries, tests, effects, confidence)
	s.overLists = true
	r := s.Rankings[0]
	r.Verdict = s.judge(r)

	best, firsts := r.Standings[0], firstPlaces(g.Costs())
	o := Overall{Ranking: r, Title: "Over all " + humanize.Count(r.Instances, "list"), Rows: [][]string{
		{"rank", "algorithm", r.Objective.Label, "mean rank", "cheapest on", "p against " + best.Algorithm},
	}}
	pairs := s.TestedPairs(r.Group)
	enough := smallestP(r.Instances, pairs) < 1-confidence
	for _, standing := range r.Standings {
		name, p := standing.Algorithm, ""
		value, tested := s.AdjustedP(r.Group, best.Algorithm, name)
		if enough && tested && name != best.Algorithm {
			p = fmt.Sprintf("%.2g", value)
		}
		o.Rows = append(o.Rows, []string{
			fmt.Sprint(standing.Place), name, humanize.Mean(standing.Cost.Estimate),
			fmt.Sprintf("%.1f", standing.Means[datasets.Rank]),
			fmt.Sprint(firsts[slices.Index(g.Algorithms, name)]), p,
		})
	}
	if !enough {
		r.Verdict.Sentences = []string{fmt.Sprintf("%s comes first on these lists, but they are too few for a "+
			"test: among %s it takes about %d.", best.Algorithm, humanize.Count(len(r.Standings), "algorithm"),
			instancesNeeded(pairs, r.Instances, confidence))}
	}
	return o, nil
}

// firstPlaces counts, for each column of costs, the instances on which no other costs less.
func firstPlaces(costs [][]float64) []int {
	counts := make([]int, len(costs))
	for j, column := range costs {
		for i, cost := range column {
			costsLess := func(other []float64) bool { return analysis.Order(other[i], cost) < 0 }
			if !slices.ContainsFunc(costs, costsLess) {
				counts[j]++
			}
		}
	}
	return counts
}

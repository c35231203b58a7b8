package sections

import (
	"fmt"
	"slices"

	"dtalab/analysis/scorecard"
	"dtalab/datasets"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/tables"
)

const aboutCalibration = "The paper leaves much open and its code was not found. We chose our " +
	"reading of it by its fit to Tables 5 and 8 and to ATA’s setups and storage, so agreement " +
	"with those is a calibration and no test. That includes LOCUST’s counting no setup at an " +
	"empty queue. Table 7, the other 14 configurations of Figure 12 " +
	"and the worked examples played no part in the choice: they are the independent checks."

var verdicts = []string{datasets.Reproduced, datasets.Partly, datasets.NotReproduced}

// tallied writes a tally as a clause, such as "3 are reproduced and 1 is not reproduced".
func tallied(t scorecard.Tally) string {
	var parts []string
	for _, verdict := range verdicts {
		words := verdict
		if verdict == datasets.Partly {
			words = "partly reproduced"
		}
		if t[verdict] > 0 {
			parts = append(parts, format.Agree(t[verdict], "is", "are")+" "+words)
		}
	}
	return format.List(parts)
}

// claimsOf returns the claims as one experiment judges them.
func (r *report) claimsOf(experiment string) []scorecard.Headline {
	return scorecard.Headlines(where(r.Scores, func(s datasets.Score) bool {
		return s.Experiment == experiment
	}))
}

// meanScores returns the scores of an experiment's mean makespans.
func (r *report) meanScores(experiment string) []datasets.Score {
	means := where(r.Scores, func(s datasets.Score) bool {
		return s.ID == "makespan_mean" && s.Group == inputs.Base(experiment, s.Class)
	})
	slices.SortStableFunc(means, func(a, b datasets.Score) int { return homFirst(a.Group, b.Group) })
	return means
}

func (r *report) addVerdict() {
	s, claims := r.doc.Section("verdict", "The verdict"), scorecard.Headlines(r.Scores)
	lead := "This study repeats too little of the paper to judge its claims, but some of its " +
		"numbers can be compared."
	if len(claims) > 0 {
		lead = format.Join(mainClaim(claims), fmt.Sprintf("Of the %s that we judge, %v.",
			format.Count(len(claims), "claim"), tallied(scorecard.TallyOf(claims))))
	}
	s.Add(page.Block{Lead: lead}, page.Block{Facts: r.verdictFacts(claims)})
	r.addHeadline(s)
	s.Add(page.Block{List: where([]page.Item{
		{Head: "How much agreement proves.", Text: aboutCalibration},
		{Head: "Claims that do not fully hold.", Text: failedClaims(claims)},
		{Head: "The comparison.", Text: missedMeans(r.meanScores("comparison"))},
		{Head: "The rules of ATA.", Text: r.rulesFinding()},
		{Head: "Other readings.", Text: readingsFinding(claims)},
		{Head: "Beyond the paper.", Text: r.batchFinding()},
	}, func(item page.Item) bool { return item.Text != "" })})
	if len(claims) == 0 {
		return
	}
	t := tables.Table{}.Prose("Claim").Names("Verdict", "Kind", "In the paper")
	for _, h := range scorecard.WithRemarks(r.Scores) {
		t.Add(cell(h.Statement), verdictCell(h.Verdict), cell(h.Role), cell(h.Source))
	}
	s.Table(exhibit("claims", "The paper’s claims",
		"Each is judged by a stated rule. The scorecard gives the rules and the inputs.",
		"A remark judges the claim above it in a second form, and is not counted."), t)
}

func (r *report) verdictFacts(claims []scorecard.Headline) (facts []page.Fact) {
	add := func(t scorecard.Tally, label string) {
		if t.Total() > 0 {
			value := fmt.Sprintf("%d of %d", t[datasets.Reproduced], t.Total())
			facts = append(facts, page.Fact{Value: value, Label: label})
		}
	}
	independent := where(claims, func(h scorecard.Headline) bool { return h.Role == datasets.Independent })
	add(scorecard.TallyOf(claims), "claims are reproduced")
	add(scorecard.TallyOf(independent), "claims among the independent checks")
	add(scorecard.TallyOf(scorecard.Figures(r.Scores, datasets.Calibration)),
		"published numbers of the calibration")
	add(scorecard.TallyOf(scorecard.Figures(r.Scores, datasets.Independent)),
		"published numbers among the independent checks")
	return facts
}

func isIndependent(s datasets.Score) bool { return s.Role == datasets.Independent }

// mainClaim judges the paper's abstract: that its algorithm is the best on both classes.
func mainClaim(claims []scorecard.Headline) string {
	t := scorecard.TallyOf(where(claims, func(h scorecard.Headline) bool {
		return h.ID == "ata_best_hom" || h.ID == "atac_best_het"
	}))
	outcome := "holds only in part"
	switch {
	case t.Total() < 2:
		return ""
	case t[datasets.Reproduced] == 2:
		outcome = "holds"
	case t[datasets.NotReproduced] == 2:
		outcome = "does not hold"
	}
	return "The paper’s main result is that its algorithm, ATA, beats the four others. " +
		"In our reading of the paper, that " + outcome + "."
}

// failedClaims quotes the claims that are not reproduced, and then those that are only in part.
func failedClaims(claims []scorecard.Headline) string {
	sentence := func(opening, verdict string) string {
		found := where(claims, func(h scorecard.Headline) bool { return h.Verdict == verdict })
		if len(found) == 0 {
			return ""
		}
		statements := mapped(found, func(h scorecard.Headline) string { return quoted(h.Statement) })
		return opening + format.List(statements) + "."
	}
	return format.Join(sentence("Not reproduced: ", datasets.NotReproduced),
		sentence("Reproduced in part: ", datasets.Partly))
}

// missedMeans names the means that are not reproduced.
func missedMeans(means []datasets.Score) string {
	if len(means) == 0 {
		return ""
	}
	var missed []string
	for _, s := range means {
		name := *s.Algorithm
		if means[0].Class != means[len(means)-1].Class {
			name += " on " + s.Class
		}
		if s.Verdict != datasets.Reproduced {
			missed = append(missed, name+" ("+format.Change(*s.Relative)+")")
		}
	}
	text := fmt.Sprintf("A mean makespan counts as reproduced if ours is within %g%% of the published number. "+
		"That holds for %d of %d", 100*scorecard.Tolerance, len(means)-len(missed), len(means))
	if len(missed) > 0 {
		text += ", and not for " + format.List(missed)
	}
	return text + "."
}

// tallyTable7 counts the verdicts on the sums of squares.
func (r *report) tallyTable7() scorecard.Tally {
	isOfTable7 := func(s datasets.Score) bool { return s.Source == "Table 7" }
	return scorecard.TallyOf(where(scorecard.Figures(r.Scores, datasets.Independent), isOfTable7))
}

func (r *report) rulesFinding() string {
	means, terms := scorecard.TallyOf(where(r.meanScores("rules"), isIndependent)), r.tallyTable7()
	if means.Total() == 0 || terms.Total() == 0 {
		return ""
	}
	return fmt.Sprintf("Of the %d independent means of Figure 12, %v. "+
		"Of the %d sums of squares in Table 7, %v.",
		means.Total(), tallied(means), terms.Total(), tallied(terms))
}

// agreement sums up how a view's means compare with the paper's.
func (r *report) agreement(v view) string {
	return missedMeans(where(r.meanScores(v.Experiment), func(s datasets.Score) bool {
		return s.Class == v.Class
	}))
}

func readingsFinding(claims []scorecard.Headline) string {
	tried := where(claims, func(h scorecard.Headline) bool { return len(h.Readings) > 0 })
	if len(tried) == 0 {
		return ""
	}
	firm := where(tried, func(h scorecard.Headline) bool {
		return h.Verdict == datasets.Reproduced &&
			len(readingsWith(h, datasets.Reproduced)) == len(h.Readings)
	})
	return fmt.Sprintf("We also read the paper’s text in %s. Of the %s tested so, %s under every "+
		"reading.", format.Count(len(tried[0].Readings), "other way"),
		format.Count(len(tried), "claim"), format.Agree(len(firm), "holds", "hold"))
}

func (r *report) batchFinding() string {
	var findings []string
	for _, class := range paperClassNames {
		v, ok := r.paperComparison(class)
		if !ok {
			continue
		}
		beyond, ok := r.batchBeside(v)
		// The rival comes from the same experiment, where it has had the same tuning.
		if rivals := where(beyond.names, func(a string) bool { return v.has(a) }); ok && len(rivals) > 0 {
			findings = append(findings, fmt.Sprintf(
				"On %s it ends %s above the lower bound, against %s for %s on equal terms.", class,
				format.Percent(beyond.meanGap("BATCH")), format.Percent(beyond.meanGap(rivals[0])),
				rivals[0]))
		}
	}
	if len(findings) == 0 {
		return ""
	}
	return "We add a dispatcher of our own, BATCH. It is central, where the paper’s algorithms " +
		"are decentralised. " + format.Join(findings...)
}

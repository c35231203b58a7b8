package sections

import (
	"fmt"
	"slices"
	"strings"

	"dtalab/internal/datasets"
	"dtalab/internal/reports/evidence"
	"dtalab/internal/reports/page"
	"dtalab/internal/reports/tables"
	"dtalab/internal/scorecard"
)

const aboutCalibration = "The paper leaves much open and its code was not found. We chose our reading of it by its fit to Tables 5 and 8 " +
	"and to ATA’s setups and storage, so agreement with those is a calibration and no test. Table 7, the other 14 configurations of " +
	"Figure 12 and the worked examples played no part in the choice: they are the independent checks."

// A tally counts verdicts.
type tally map[string]int

func (t tally) total() int {
	return t[datasets.Reproduced] + t[datasets.Partly] + t[datasets.NotReproduced]
}

func (t tally) String() string {
	return fmt.Sprintf("%d %s reproduced, %d partly and %d not", t[datasets.Reproduced], choose(t[datasets.Reproduced] == 1, "is", "are"),
		t[datasets.Partly], t[datasets.NotReproduced])
}

func tallyOf[T any](items []T, verdict func(T) string) tally {
	t := tally{}
	for _, item := range items {
		t[verdict(item)]++
	}
	return t
}

func claimVerdict(h scorecard.Headline) string { return h.Verdict }

func scoreVerdict(s datasets.Score) string { return s.Verdict }

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

// means returns the scores of an experiment's mean makespans.
func (r *report) means(experiment string) []datasets.Score {
	return where(r.Scores, func(s datasets.Score) bool {
		return s.ID == "makespan_mean" && s.Group == evidence.Base(experiment, s.Class)
	})
}

func (r *report) verdict() {
	s := r.doc.Section("verdict", "The verdict")
	claims, means := scorecard.Headlines(r.Scores), r.means("comparison")
	independent := where(claims, func(h scorecard.Headline) bool { return h.Role == datasets.Independent })
	var facts []page.Fact
	fact := func(t tally, label string) {
		if t.total() > 0 {
			facts = append(facts, page.Fact{Value: fmt.Sprintf("%d of %d", t[datasets.Reproduced], t.total()), Label: label})
		}
	}
	fact(tallyOf(claims, claimVerdict), "claims of the paper are reproduced")
	fact(tallyOf(independent, claimVerdict), "among the claims that are independent checks")
	fact(tallyOf(means, scoreVerdict), "mean makespans of Tables 5 and 8 are reproduced")
	fact(tallyOf(where(r.means("rules"), isIndependent), scoreVerdict), "independent means of Figure 12 are reproduced")

	lead := "This study repeats too little of the paper to judge its claims, but some of its numbers can be compared."
	if len(claims) > 0 {
		lead = strings.TrimSpace(fmt.Sprintf("%s Of the %s that this study can judge, %v.", mainClaim(claims), count(len(claims), "claim"), tallyOf(claims, claimVerdict)))
	}
	s.Add(page.Block{Lead: lead}, page.Block{Facts: facts})
	r.headline(s)
	s.Add(page.Block{List: where([]string{misses(means), underReadings(claims), r.batchFinding(), aboutCalibration}, func(s string) bool { return s != "" })})
	if len(claims) == 0 {
		return
	}
	t := tables.Table{Columns: []tables.Column{{Heading: "Claim", Kind: tables.Prose}, {Heading: "Verdict"}, {Heading: "Kind"}, {Heading: "In the paper"}}}
	for _, h := range claims {
		t.Add(cell(h.Statement), verdictCell(h.Verdict), cell(h.Role), cell(h.Source))
	}
	s.Table(exhibit("claims", "The paper’s claims", "Each is judged by a stated rule. The scorecard gives the rules and the evidence."), t)
}

func isIndependent(s datasets.Score) bool { return s.Role == datasets.Independent }

// mainClaim judges the paper's abstract: that its algorithm is the best on both classes.
func mainClaim(claims []scorecard.Headline) string {
	t := tallyOf(where(claims, func(h scorecard.Headline) bool { return h.ID == "ata_best_hom" || h.ID == "atac_best_het" }), claimVerdict)
	const claim = "that its algorithm, ATA, beats those it was compared with"
	switch {
	case t.total() < 2:
		return ""
	case t[datasets.Reproduced] == 2:
		return "We confirm the paper’s main result, " + claim + "."
	case t[datasets.NotReproduced] == 2:
		return "We do not confirm the paper’s main result, " + claim + "."
	}
	return "We confirm only in part the paper’s main result, " + claim + "."
}

// misses names the means that are not reproduced.
func misses(means []datasets.Score) string {
	if len(means) == 0 {
		return ""
	}
	missed := mapped(where(means, func(s datasets.Score) bool { return s.Verdict != datasets.Reproduced }), func(s datasets.Score) string {
		return fmt.Sprintf("%s on %s (%s)", *s.Algorithm, s.Class, change(*s.Relative))
	})
	rule, _, _ := strings.Cut(strings.TrimPrefix(means[0].Rule, "Reproduced "), ";")
	return "A mean counts as reproduced " + rule + ". " + choose(len(missed) == 0, "Every one is.", "That fails for "+list(missed)+".")
}

// agreement sums up how a view's means compare with the paper's.
func (r *report) agreement(v view) string {
	return misses(where(r.means(v.Experiment), func(s datasets.Score) bool { return s.Class == v.Class }))
}

func underReadings(claims []scorecard.Headline) string {
	tried := where(claims, func(h scorecard.Headline) bool { return len(h.Readings) > 0 })
	if len(tried) == 0 {
		return ""
	}
	firm := where(tried, func(h scorecard.Headline) bool {
		return h.Verdict == datasets.Reproduced && len(readingsWith(h, datasets.Reproduced)) == len(h.Readings)
	})
	return fmt.Sprintf("We also tried other readings of the paper’s text. Of the %s tested under them, %d %s under every one.",
		count(len(tried), "claim"), len(firm), choose(len(firm) == 1, "holds", "hold"))
}

func (r *report) batchFinding() string {
	var findings []string
	for _, class := range []string{"hom", "het"} {
		v, ok := r.compared(class)
		if !ok {
			continue
		}
		if beyond, ok := r.batchOn(v); ok {
			best := v.ranked().names[0]
			findings = append(findings, fmt.Sprintf("On %s it ends %s above the lower bound, and the paper’s best, %s, %s.",
				class, percent(beyond.mean("BATCH", gap)), best, percent(v.mean(best, gap))))
		}
	}
	if len(findings) == 0 {
		return ""
	}
	return "We add a dispatcher of our own, BATCH. It is central, where the paper’s algorithms are decentralised. " + strings.Join(findings, " ")
}

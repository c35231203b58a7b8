package scorecard

import (
	"slices"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
)

// A claim is a statement of the paper, with the rule by which it is judged.
type claim struct {
	id, source, role, statement string

	classes    []string
	algorithms func(class string) []string // that a group must have run as the paper did
	rule       string
	judge      func(*group) (verdict, evidence string) // no verdict if the tables lack what it needs
}

// claims returns the claims in the order of the scorecard. Those about the
// comparison are calibration, as they follow from Tables 5 and 8.
func claims() []claim {
	hom, het, both := []string{"hom"}, []string{"het"}, []string{"hom", "het"}
	compared := published.Algorithms
	only := func(names ...string) func(string) []string { return func(string) []string { return names } }
	insects := only("ATA", "R-WASP", "ABA")
	withDPS := only("ATA", "R-WASP", "ABA", "ATAc", "R-WASPc", "ABAc")
	sixteen := only(configurations()...)
	const calibration, independent = datasets.Calibration, datasets.Independent
	return []claim{
		{"ata_best_hom", "Table 5", calibration, "ATA is best on hom", hom, compared, orderRule, best("ATA")},
		{"atac_best_het", "Table 8", calibration, "ATAc is best on het", het, compared, orderRule, best("ATAc")},
		{"locust_worst", "§7", calibration, "LOCUST is worst on both classes", both, compared, orderRule, locustWorst},
		{"insects_in_order", "§7", calibration, "ATA beats R-WASP, which beats ABA", both, insects, orderRule, insectsInOrder},
		{"dps_helps", "Figure 19", calibration, "DPS helps all three algorithms", het, withDPS, orderRule, dpsHelps},
		{"dps_helps_rwasp_most", "§6.2.2", calibration, "DPS helps R-WASP most", het, withDPS, greatestGainRule, dpsHelpsRWASPMost},
		{"pairs_differ", "Tables 6 and 9", calibration, "Every two algorithms differ", both, compared, pairsRule, pairsDiffer},
		{"setups_and_storage", "Figures 10 and 18", calibration, "ATA(c) has least setups and storage", both, compared, thriftRule, leastSetupsAndStorage},
		{"tur_large", "Table 7", independent, "TUR has a large effect", hom, sixteen, turRule, turLarge},
		{"imb_doc_significant", "Table 7", independent, "IMB and DOC have significant effects", hom, sixteen, imbDOCRule, imbDOCSignificant},
		{"cfv_not_significant", "Table 7", independent, "CFV has no significant effect", hom, sixteen, cfvRule, cfvNotSignificant},
		{"all_beat_0000", "Figure 12", independent, "Every configuration beats 0000", hom, sixteen, orderRule, allBeat0000},
		{"all_beat_table5", "Figure 12", independent, "Every configuration beats Table 5's 0000", hom, sixteen, table5Rule, allBeatTable5},
		{"best_is_1011", "Figure 12", independent, "Configuration 1011 is best", hom, sixteen, lowestMeanRule, bestIs1011},
		{"ata_adapts_faster", "§4.3", independent, "ATA adapts faster than R-WASP", []string{"change"}, only("ATA", "R-WASP"), adaptationRule, adaptsFaster},
	}
}

func configurations() []string {
	names := make([]string, 16)
	for code := range names {
		names[code] = results.Configuration(code)
	}
	return names
}

// claims judges each claim that applies to the group.
func (g *group) claims() []datasets.Score {
	if len(g.Costs()[0]) == 1 { // a single instance has no interval and no test
		return nil
	}
	var rows []datasets.Score
	for _, c := range claims() {
		if !slices.Contains(c.classes, g.Class) || !g.has(c.algorithms(g.Class)...) {
			continue
		}
		if verdict, evidence := c.judge(g); verdict != "" {
			rows = append(rows, datasets.Score{
				Kind: datasets.Claim, ID: c.id, Group: g.Group, Source: c.source, Role: c.role, Statement: c.statement,
				Rule: c.rule, Verdict: verdict, Evidence: evidence,
			})
		}
	}
	return rows
}

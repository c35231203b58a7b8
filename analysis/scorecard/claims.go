package scorecard

import (
	"slices"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
)

// A claim is a statement of the paper, with the rule by which it is judged.
type claim struct {
	id, source, statement string

	setting
	rule  string
	judge judge
}

// A setting is the part of the paper that a claim is about.
type setting struct {
	role       string
	classes    []string
	algorithms []string // that a group must have run as the paper did; nil for all those of its class
}

// A judge gives the verdict on a claim about some algorithms, or none if the tables lack what it needs.
type judge func(g *group, algorithms []string) (verdict, evidence string)

// remarkID is the claim about 0000 in a second form. It has a row, but is not counted again.
const remarkID = "all_beat_table5"

// claims returns the claims in the order of the scorecard. Those about the
// comparison are calibration, as they follow from Tables 5 and 8.
func claims() []claim {
	var (
		withDPS = []string{"ATA", "R-WASP", "ABA", "ATAc", "R-WASPc", "ABAc"}

		hom     = setting{datasets.Calibration, []string{"hom"}, nil}
		het     = setting{datasets.Calibration, []string{"het"}, nil}
		both    = setting{datasets.Calibration, []string{"hom", "het"}, nil}
		insects = setting{datasets.Calibration, both.classes, []string{"ATA", "R-WASP", "ABA"}}
		dps     = setting{datasets.Calibration, het.classes, withDPS}
		sixteen = setting{datasets.Independent, hom.classes, configurations()}
		change  = setting{datasets.Independent, []string{"change"}, []string{"ATA", "R-WASP"}}
	)
	return []claim{
		{"ata_best_hom", "Table 5", "ATA is best on hom", hom, orderRule, best("ATA")},
		{"atac_best_het", "Table 8", "ATAc is best on het", het, orderRule, best("ATAc")},
		{"locust_worst", "§7", "LOCUST is worst on both classes", both, orderRule, worst("LOCUST")},
		{"insects_in_order", "§7", "ATA beats R-WASP, which beats ABA", insects, orderRule, insectsInOrder},
		{"dps_helps", "Figure 19", "DPS helps all three algorithms", dps, orderRule, dpsHelps},
		{"dps_helps_rwasp_most", "§6.2.2", "DPS helps R-WASP most", dps, orderRule, dpsHelpsRWASPMost},
		{"pairs_differ", "Tables 6 and 9", "Every two algorithms differ", both, pairsRule, pairsDiffer},
		{"setups_and_storage", "Figures 10 and 18", "ATA(c) has least setups and storage",
			both, orderRule, leastSetupsAndStorage},
		{"tur_large", "Table 7", "TUR has a large effect", sixteen, turRule, turLarge},
		{"imb_doc_significant", "Table 7", "IMB and DOC have significant effects",
			sixteen, imbDOCRule, imbDOCSignificant},
		{"cfv_not_significant", "Table 7", "CFV has no significant effect",
			sixteen, cfvRule, cfvNotSignificant},
		{"all_beat_0000", "Figure 12", "Every configuration beats 0000", sixteen, orderRule, worst("ATA-0000")},
		{remarkID, "Figure 12", "Every configuration beats Table 5's 0000", sixteen, orderRule, allBeatTable5},
		{"best_is_1011", "Figure 12", "Configuration 1011 is best", sixteen, orderRule, best("ATA-1011")},
		{"ata_adapts_faster", "§4.3", "ATA adapts faster than R-WASP", change, adaptationRule, adaptsFaster},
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
		algorithms, kind := c.algorithms, datasets.Claim
		if algorithms == nil {
			algorithms = published.Algorithms(g.Class)
		}
		if c.id == remarkID {
			kind = datasets.Remark
		}
		if !slices.Contains(c.classes, g.Class) || !g.has(algorithms...) {
			continue
		}
		if verdict, evidence := c.judge(g, algorithms); verdict != "" {
			rows = append(rows, datasets.Score{
				Kind: kind, ID: c.id, Group: g.Group, Source: c.source, Role: c.role, Statement: c.statement,
				Rule: c.rule, Verdict: verdict, Evidence: evidence,
			})
		}
	}
	return rows
}

package scorecard

import (
	"math"
	"slices"
	"strings"
	"testing"

	"dtalab/datasets"
)

// factorial gives the 16 configurations the effects of some terms on ln(makespan − 420).
func factorial(effects map[string]float64) func(*datasets.Run) {
	return func(r *datasets.Run) {
		y := math.Log(200)
		for term, effect := range effects {
			for digit, rule := range []string{"TUR", "CFV", "DOC", "IMB"} {
				if strings.Contains(term, rule) && r.Algorithm[len("ATA-")+digit] == '0' {
					effect = -effect
				}
			}
			y += effect / 2
		}
		r.Makespan = 420 + int(math.Round(math.Exp(y)))
	}
}

// converting has three of four booths turn to colour 2, some steps after the switch.
func converting(ata, wasp func(instance int) int) func(datasets.Run) []datasets.Painting {
	return func(r datasets.Run) (run []datasets.Painting) {
		delay := map[string]func(int) int{"ATA": ata, "R-WASP": wasp}[r.Algorithm]
		for booth := 1; booth <= 3 && delay != nil; booth++ {
			run = append(run, datasets.Painting{Cell: r.Cell, Instance: r.Instance, Booth: booth, Colour: 2, Start: 210 + delay(r.Instance), End: 450})
		}
		return run
	}
}

func TestEachClaimCanHaveEachVerdict(t *testing.T) {
	type m = map[string]int
	type e = map[string]float64
	compare := func(run func(*datasets.Run)) fake { return fake{experiments: []string{comparison}, run: run} }
	configure := func(run func(*datasets.Run)) fake { return fake{experiments: []string{rules}, run: run} }
	against5 := func(wasp int) fake {
		return fake{experiments: []string{comparison, rules}, run: means(m{"hom R-WASP": wasp})}
	}
	adapt := func(ata func(int) int) fake {
		return fake{experiments: []string{examples}, schedule: converting(ata, func(int) int { return 100 })}
	}
	seen := map[string][]string{}
	for name, c := range map[string]struct {
		study fake
		want  map[string]string // by id and class
	}{
		"the paper's means": {compare(nil), map[string]string{
			"ata_best_hom hom": yes, "atac_best_het het": yes, "locust_worst hom": yes, "locust_worst het": yes, "insects_in_order het": yes,
			"dps_helps het": yes, "dps_helps_rwasp_most het": yes, "pairs_differ hom": yes, "setups_and_storage het": yes,
		}},
		"ties on hom, and ATA gains as much from DPS": {compare(means(m{"hom MBA": 513, "hom ABA": 984, "het ATA": 806})), map[string]string{
			"ata_best_hom hom": partly, "locust_worst hom": partly, "pairs_differ hom": no, "dps_helps_rwasp_most het": partly,
		}},
		"ties on het": {compare(means(m{"het ATA": 486, "hom ABA": 808})), map[string]string{
			"atac_best_het het": partly, "dps_helps het": partly, "insects_in_order hom": partly, "pairs_differ het": partly,
		}},
		"reversals": {compare(means(m{"hom MBA": 480, "het ATAc": 600, "het MBA": 999, "hom ABA": 700, "het ABAc": 450})), map[string]string{
			"ata_best_hom hom": no, "atac_best_het het": no, "locust_worst het": no, "locust_worst hom": yes,
			"insects_in_order hom": no, "dps_helps het": no, "dps_helps_rwasp_most het": no,
		}},
		"all alike": {compare(func(r *datasets.Run) { r.Makespan, r.StoragePeak = 600, 9 }), map[string]string{
			"insects_in_order hom": no, "setups_and_storage hom": partly,
		}},
		"MBA is thrifty": {compare(func(r *datasets.Run) {
			if r.Algorithm == "MBA" {
				r.SetupsPerBooth, r.StoragePeak = 1, 1
			}
		}), map[string]string{"setups_and_storage hom": no}},

		"1011 leads": {configure(means(m{"hom ATA-1011": 505})), map[string]string{"all_beat_0000 hom": yes, "best_is_1011 hom": yes}},
		"1011 is close": {configure(means(m{"hom ATA-1011": 512, "hom ATA-0110": 808})), map[string]string{
			"all_beat_0000 hom": partly, "best_is_1011 hom": partly,
		}},
		"1011 lags":                {configure(means(m{"hom ATA-1011": 520, "hom ATA-0110": 830})), map[string]string{"all_beat_0000 hom": no, "best_is_1011 hom": no}},
		"Table 5's R-WASP is slow": {against5(808), map[string]string{"all_beat_table5 hom": yes}},
		"it ties with 0110":        {against5(761), map[string]string{"all_beat_table5 hom": partly}},
		"it beats 0110":            {against5(730), map[string]string{"all_beat_table5 hom": no}},
		"the paper's main effects": {configure(factorial(e{"TUR": -1, "DOC": -0.1, "IMB": -0.15})), map[string]string{
			"tur_large hom": yes, "imb_doc_significant hom": yes, "cfv_not_significant hom": yes,
		}},
		"four similar effects": {configure(factorial(e{"TUR": -0.4, "CFV": -0.2, "DOC": 0.3, "IMB": -0.3})), map[string]string{
			"tur_large hom": partly, "imb_doc_significant hom": partly, "cfv_not_significant hom": partly,
		}},
		"TUR harms": {configure(factorial(e{"TUR": 1, "CFV": -0.2})), map[string]string{
			"tur_large hom": no, "imb_doc_significant hom": no, "cfv_not_significant hom": no,
		}},

		"ATA is quick":   {adapt(func(i int) int { return 40 + i%7 }), map[string]string{"ata_adapts_faster change": yes}},
		"ATA is erratic": {adapt(func(i int) int { return 49 + i%2*100 }), map[string]string{"ata_adapts_faster change": no}},
		"ATA is as slow": {adapt(func(int) int { return 100 }), map[string]string{"ata_adapts_faster change": no}},
	} {
		_, rows := c.study.write(t)
		for key, want := range c.want {
			id, class, _ := strings.Cut(key, " ")
			if row := find(rows, id, class, ""); row.Verdict != want {
				t.Errorf("%s: %s is %q, want %q (%s)", name, key, row.Verdict, want, row.Evidence)
			}
			seen[id] = append(seen[id], want)
		}
	}
	for _, c := range claims() {
		for _, verdict := range []string{yes, partly, no} {
			hasOneComparison := c.id == "ata_adapts_faster" && verdict == partly
			if !hasOneComparison && !slices.Contains(seen[c.id], verdict) {
				t.Errorf("no case makes %s %q", c.id, verdict)
			}
		}
	}
}

func TestAdaptationTime(t *testing.T) {
	for name, c := range map[string]struct {
		starts [][3]int // step, booth and colour
		want   int
	}{
		"the third booth turns at 250": {[][3]int{{0, 1, 2}, {220, 2, 2}, {250, 3, 2}}, 40},
		"already there":                {[][3]int{{0, 1, 2}, {0, 2, 2}, {100, 3, 2}}, 0},
		"29 steps are too few":         {[][3]int{{0, 1, 2}, {0, 2, 2}, {220, 3, 2}, {249, 3, 1}, {300, 4, 2}}, 90},
		"30 are enough":                {[][3]int{{0, 1, 2}, {0, 2, 2}, {220, 3, 2}, {250, 3, 1}, {300, 4, 2}}, 10},
		"one booth counts once":        {[][3]int{{220, 1, 2}, {230, 1, 2}, {240, 1, 2}}, 290},
	} {
		var run []datasets.Painting
		for _, s := range slices.Backward(c.starts) {
			run = append(run, datasets.Painting{Start: s[0], Booth: s[1], Colour: s[2], End: 500})
		}
		if got := adaptationTime(run); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestHeadlinesKeepTheTrialsApart(t *testing.T) {
	_, rows := fake{experiments: []string{comparison, retuned, "readings"}, instances: 10, run: func(r *datasets.Run) {
		if r.Algorithm == "MBA" && (r.Experiment == retuned || r.Variant == "even_releases" && r.Class == "het") {
			r.Makespan = 1200
		}
	}}.write(t)
	h := Headlines(rows)[2]
	if h.ID != "locust_worst" || h.Experiment != comparison || h.Verdict != yes || h.Retuned != no ||
		h.Readings["even_releases"] != partly || h.Readings["mirrored_switch"] != yes || h.Repeats != nil {
		t.Errorf("got %+v", h)
	}
}

func TestHeadlinesCountRepeats(t *testing.T) {
	row := func(experiment string, repeat int, verdict string) datasets.Score {
		g := datasets.Group{Experiment: experiment, Class: "hom", Variant: datasets.DefaultVariant, Repeat: repeat}
		return datasets.Score{Kind: datasets.Claim, ID: "best_is_1011", Group: g, Verdict: verdict}
	}
	h := Headlines([]datasets.Score{row("noise", 1, no), row("noise", 2, yes), row(rules, 1, partly)})
	if len(h) != 1 || h[0].Verdict != partly || !slices.Equal(h[0].Repeats, []string{no, yes}) {
		t.Errorf("got %+v", h)
	}
}

func TestARemarkIsShownButNotCounted(t *testing.T) {
	_, rows := fake{experiments: []string{comparison, rules}, instances: 10}.write(t)
	counted, shown := Headlines(rows), WithRemarks(rows)
	if len(counted) != 13 || len(shown) != 14 || shown[11].ID != "all_beat_0000" || shown[12].Role != datasets.Remark {
		t.Errorf("%d are counted of %+v", len(counted), shown)
	}
	if kind := find(rows, remarkID, "hom", "").Kind; kind != datasets.Remark {
		t.Errorf("the remark is a %s in the table", kind)
	}
}

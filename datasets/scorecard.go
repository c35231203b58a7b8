package datasets

// Scorecard is the table of comparisons with the paper. It leaves out those that
// do not apply, so it is empty for a study of other shops.
var Scorecard = Table[Score]{Name: "scorecard"}

// The kinds of score.
const (
	Claim  = "claim"
	Figure = "figure"
	Remark = "remark" // a claim in a second form, which is judged but not counted
)

// The roles of a score. The reading of the paper was chosen by its fit to the
// calibration figures, so only the others are a test of it.
const (
	Calibration = "calibration"
	Independent = "independent"
)

// The verdicts.
const (
	Reproduced    = "reproduced"
	Partly        = "partly"
	NotReproduced = "not reproduced"
)

// A Score judges one published figure or claim on one group of runs.
type Score struct {
	Kind string `parquet:"kind"`
	ID   string `parquet:"id"` // such as ata_best_hom, makespan_mean or sum_sq_TUR:CFV
	Group
	Algorithm *string `parquet:"algorithm"` // null unless the figure is one algorithm's

	Source    string `parquet:"source"` // where in the paper
	Role      string `parquet:"role"`
	Statement string `parquet:"statement"`

	// The numbers of a figure; null for a claim.
	Published *float64 `parquet:"published"`
	Ours      *float64 `parquet:"ours"`
	OursLow   *float64 `parquet:"ours_low"` // null also for extremes and single instances
	OursHigh  *float64 `parquet:"ours_high"`
	Relative  *float64 `parquet:"relative"` // ours/published − 1; null if published is 0

	Rule     string `parquet:"rule"`
	Verdict  string `parquet:"verdict"`
	Evidence string `parquet:"evidence"`
}

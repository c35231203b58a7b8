package datasets

// The tables of the aggregate and test stages.
var (
	Summaries   = Table[Summary]{Name: "summary"}
	Breakdown   = Table[Stratum]{Name: "breakdown", added: true}
	Wilcoxon    = Table[SignedRank]{Name: "wilcoxon"}
	Effects     = Table[Effect]{Name: "effects"}
	Friedman    = Table[RankTest]{Name: "friedman"}
	ANOVA       = Table[Term]{Name: "anova"}
	Diagnostics = Table[Diagnostic]{Name: "diagnostics"}
	Noise       = Table[RepeatedEffect]{Name: "noise"}
)

// The measures of the summary table that are derived from those of the runs.
const (
	Rank = "rank" // of the objective within the group, on each instance
	Gap  = "gap"  // makespan/lower_bound − 1
)

// A Summary describes one measure over a cell's instances, with R's type 7 quartiles.
type Summary struct {
	Cell
	// Measure is a measure of the runs, [Rank] or, in the default variant, [Gap].
	Measure  string   `parquet:"measure"`
	N        int      `parquet:"n"`
	Min      float64  `parquet:"min"`
	Q1       float64  `parquet:"q1"`
	Median   float64  `parquet:"median"`
	Mean     float64  `parquet:"mean"`
	Q3       float64  `parquet:"q3"`
	Max      float64  `parquet:"max"`
	SD       *float64 `parquet:"sd"`       // null for one instance
	MeanLow  *float64 `parquet:"mean_low"` // null if the interval is withheld
	MeanHigh *float64 `parquet:"mean_high"`

	// Objective is that of the cell's runs; empty, for the makespan, in older files.
	Objective string `parquet:"objective" added:"true"`
}

// A Stratum describes a cell's objective on those instances that have one level of a factor.
type Stratum struct {
	Cell
	Factor       string   `parquet:"factor"` // a column of the instances: booths, colours or mix
	Level        string   `parquet:"level"`  // its value, such as "12" or "switch"
	Count        int      `parquet:"count"`  // of the instances
	CostMean     float64  `parquet:"cost_mean"`
	CostMeanLow  *float64 `parquet:"cost_mean_low"` // null if the interval is withheld
	CostMeanHigh *float64 `parquet:"cost_mean_high"`
	FirstPlaces  int      `parquet:"first_places"` // instances on which no algorithm of the group costs less
}

// A Pair names two algorithms of a group; a sorts before b.
type Pair struct {
	Group
	A string `parquet:"a"`
	B string `parquet:"b"`
}

// A SignedRank is Wilcoxon's paired test on the objective of two algorithms.
type SignedRank struct {
	Pair
	Statistic float64 `parquet:"statistic"` // R's V: the sum of the ranks where a is worse
	PValue    float64 `parquet:"p_value"`
	PHolm     float64 `parquet:"p_holm"` // adjusted within the group
	Log10P    float64 `parquet:"log10_p"`

	// OpposesMean is true if the ranks favour one algorithm and the means the other.
	OpposesMean bool `parquet:"opposes_mean" added:"true"`

	// PVerdict is the adjusted p-value that verdicts use. Unlike PHolm it is exact for few
	// instances with ties too. It is null if neither cost varies, and in older files.
	PVerdict *float64 `parquet:"p_verdict" added:"true"`
}

// An Effect tells by how much a's objective differs from b's, with paired intervals.
// The ends of an interval that is withheld are null.
type Effect struct {
	Pair
	Difference     float64  `parquet:"difference"` // mean of a − mean of b
	DifferenceLow  *float64 `parquet:"difference_low"`
	DifferenceHigh *float64 `parquet:"difference_high"`
	Relative       *float64 `parquet:"relative"` // as a fraction of b's mean; null if that is 0
	RelativeLow    *float64 `parquet:"relative_low"`
	RelativeHigh   *float64 `parquet:"relative_high"`
	Wins           float64  `parquet:"wins"` // share of instances that a wins; a tie counts half
	WinsLow        float64  `parquet:"wins_low"`
	WinsHigh       float64  `parquet:"wins_high"`
}

// A RankTest is Friedman's test on a group, with Nemenyi's critical difference of mean ranks.
type RankTest struct {
	Group
	Algorithms         int     `parquet:"algorithms"`
	N                  int     `parquet:"n"`
	Statistic          float64 `parquet:"statistic"`
	PValue             float64 `parquet:"p_value"`
	Log10P             float64 `parquet:"log10_p"`
	CriticalDifference float64 `parquet:"critical_difference"`
}

// A Term is a line of the ANOVA of a group with all 16 configurations. Lines are in R's order.
type Term struct {
	Group
	Model  string   `parquet:"model"` // blocked, log or raw
	Term   string   `parquet:"term"`
	Df     int      `parquet:"df"`
	SumSq  float64  `parquet:"sum_sq"`
	MeanSq float64  `parquet:"mean_sq"`
	F      *float64 `parquet:"f"`
	PValue *float64 `parquet:"p_value"`
	Log10P *float64 `parquet:"log10_p"`
	Effect *float64 `parquet:"effect"` // mean response at the term's + level, minus that at its − level
}

// A Diagnostic tests an assumption on the residuals of an ANOVA model.
type Diagnostic struct {
	Group
	Model          string   `parquet:"model"`
	Test           string   `parquet:"test"` // brown_forsythe (equal variance) or jarque_bera (normality)
	Statistic      float64  `parquet:"statistic"`
	PValue         float64  `parquet:"p_value"`
	Log10P         float64  `parquet:"log10_p"`
	Skewness       *float64 `parquet:"skewness"` // with jarque_bera
	ExcessKurtosis *float64 `parquet:"excess_kurtosis"`
}

// A RepeatedEffect tests a term of the log ANOVA against the luck of the tuner, in
// an experiment whose tuning is repeated. Its effect in each repeat is in the
// anova table. Terms are in R's order.
type RepeatedEffect struct {
	Experiment string   `parquet:"experiment"`
	Class      string   `parquet:"class"`
	Variant    string   `parquet:"variant"`
	Term       string   `parquet:"term"`
	Repeats    int      `parquet:"repeats"`
	Effect     float64  `parquet:"effect"`     // mean over the repeats
	EffectLow  *float64 `parquet:"effect_low"` // Student's t interval; null like p_value
	EffectHigh *float64 `parquet:"effect_high"`
	SD         float64  `parquet:"sd"`       // between the repeats
	PValue     *float64 `parquet:"p_value"`  // of a t test; null if the repeats agree exactly
	PHolm      *float64 `parquet:"p_holm"`   // adjusted over the terms; null like p_value
	Survives   *bool    `parquet:"survives"` // p_holm is below 1 − confidence
}

package datasets

// Outcomes sets ways of running a shop side by side: the schedule of a search
// beside what it saves on, in one case or in each case of a what-if question.
var Outcomes = Table[Outcome]{Name: "outcomes", added: true}

// The kinds of outcome.
const (
	SearchOutcome = "search" // a schedule made with all orders known
	RuleOutcome   = "rule"   // an algorithm that decides as the orders arrive
	ListOutcome   = "list"   // the orders in the sequence of the user's list
	GivenOutcome  = "given"  // a schedule that the user brought
	BoundOutcome  = "bound"  // a cost that no schedule can beat
)

// An Outcome is what one way of running a shop costs. Rows are in the order in
// which the user named the cases.
type Outcome struct {
	Case      string  `parquet:"case"`   // such as "7 booths, setup 5"; a study's class
	Kind      string  `parquet:"kind"`   // search, rule, list, given or bound
	Method    string  `parquet:"method"` // the algorithm of a rule, or else empty
	Objective string  `parquet:"objective"`
	Cost      float64 `parquet:"cost"` // of a rule with random choices, the mean

	// The confidence interval of such a mean; null if there is none.
	CostLow  *float64 `parquet:"cost_low"`
	CostHigh *float64 `parquet:"cost_high"`

	// Null where they do not apply.
	Makespan   *float64 `parquet:"makespan"`
	Setups     *float64 `parquet:"setups"`
	LateOrders *float64 `parquet:"late_orders"`

	// Folder holds the case's own outputs, as a slash path from this output folder.
	Folder *string `parquet:"folder"`

	// Spread is how far the costs of three searches lie apart. Only a what-if question has it.
	Spread *float64 `parquet:"search_spread" added:"true"`
}

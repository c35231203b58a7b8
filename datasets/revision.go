package datasets

// The tables that only `dtalab schedule` writes. Both join the schedule table.
var (
	Revisions = Table[Revision]{Name: "revisions", added: true}
	KeptCells = Table[KeptCell]{Name: "kept_cells", added: true}
)

// RevisionNote is the topic of the notes that sum up a revised plan, or give a promised date.
const RevisionNote = "revision"

// The ways in which a truck differs from an earlier plan. The first that applies is the one given.
const (
	NewChange   = "new"
	GoneChange  = "gone" // from the order list
	MovedChange = "moved"
	LateChange  = "newly late"
)

// The reasons for which a truck was not planned anew.
const (
	BegunHold  = "begun"
	FrozenHold = "frozen"
)

// A Revision is what has become of one truck since the plan of --fixed. Rows are in order of task, and
// those of trucks that the schedule lacks come last.
type Revision struct {
	Task      *int    `parquet:"task"`       // null if the schedule lacks the truck
	GoneOrder *string `parquet:"gone_order"` // its name if so
	Held      *string `parquet:"held"`       // begun or frozen; null if it was planned anew
	Change    *string `parquet:"change"`     // new, gone, moved or newly late

	// These are null where the earlier plan lacks the truck, or does not say.
	OldBooth *string  `parquet:"old_booth"`
	OldEnd   *float64 `parquet:"old_end"`
	OldLate  *float64 `parquet:"old_late"`

	Now float64 `parquet:"now"` // the present, which is the same in all rows
}

// A KeptCell is a cell of the order list in a column of --keep. Rows are column by column.
type KeptCell struct {
	Header string `parquet:"header"`
	Line   int    `parquet:"line"` // of the order list
	Text   string `parquet:"text"`
}

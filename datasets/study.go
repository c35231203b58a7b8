package datasets

// The tables that describe a study.
var (
	Settings   = Table[Setting]{Name: "settings"}
	Algorithms = Table[Algorithm]{Name: "algorithms", added: true}
	Sweep      = Table[SweepValue]{Name: "sweep", added: true}
	Notes      = Table[Note]{Name: "notes", added: true}
)

// A Setting is one value of the resolved configuration.
type Setting struct {
	Key   string `parquet:"key"`
	Value string `parquet:"value"`
}

// An Algorithm is one of those that the study runs.
type Algorithm struct {
	Algorithm   string `parquet:"algorithm"`
	Description string `parquet:"description"`
	BuiltIn     bool   `parquet:"built_in"` // false for one that a user's program registered
}

// A SweepValue is the value that one key of a sweep has in one variant.
type SweepValue struct {
	Experiment string   `parquet:"experiment"`
	Variant    string   `parquet:"variant"`
	Key        string   `parquet:"key"`
	Value      *float64 `parquet:"value"` // null if it is no number
	Text       string   `parquet:"text"`  // as the study writes it
}

// The topics of notes.
const (
	InputNote         = "input"         // what a reader understood, assumed or skipped
	DoubtNote         = "doubt"         // an assumption of a reader that could change the answer
	RepeatabilityNote = "repeatability" // an algorithm's results do not repeat
	ObjectiveNote     = "objective"     // the objective hardly tells algorithms or variants apart
	TuningNote        = "tuning"        // a tuned value lies at the edge of its range
	FailureNote       = "failure"       // a traced run failed, so its schedule is partial
)

// A Note is a remark that the terminal shows and the report repeats.
type Note struct {
	Note  int    `parquet:"note"` // its place in the order of showing, from 1
	Topic string `parquet:"topic"`
	Text  string `parquet:"text"`
}

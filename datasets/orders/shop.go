package orders

import (
	"time"

	"dtalab/internal/calendar"
)

// A Shop is an order list, with whatever else its file says about the shop.
// All its times and durations are in one unit: Clock.Unit where that is set,
// and otherwise whichever unit the file's numbers have.
type Shop struct {
	// Colours has the orders' colours in natural order, whatever the rows' order,
	// case and spacing. Colours that only a booth starts with follow them, and so do
	// all those of the setups if a booth has a longest run.
	Colours []string
	// Orders has one entry for each truck, sorted by exact release and then by line.
	Orders []Order

	// These say which optional columns of the orders were read. Without
	// releases, every release is 0 until [Shop.Space] is called.
	HasRelease, HasSize, HasDue, HasWeight bool

	// Factors says which booths may paint each order. It is nil if any may. Otherwise it has
	// an entry for each order: nil, or a factor on its painting time for each booth, where
	// 0 bars the booth. Orders may share an entry.
	Factors [][]float64

	// Quantities and Sizes are the columns that were read as such, and Kept has one for
	// each name in [Options.Keep].
	Quantities, Sizes Column
	Kept              []Column

	Booths []Booth     // nil if no table names a booth
	Setups [][]float64 // by colour before and after; nil without a setups table
	Clock  Clock
	// Zone names the shop's time zone, or is empty. Clock.Origin is in that zone.
	Zone string

	// Calendar has the rules of the hours and of the downtime. It is nil if there are none.
	Calendar *Calendar
	// Downtime is the calendar written out, with the time outside the hours, and sorted by
	// start. Rules that repeat are listed for 31 days more than the orders would take on the
	// slowest booth, but for at most 3,660 days and about 1,000,000 intervals.
	Downtime []Downtime

	// Settings are those of the file that are keys of a class, such as "setup".
	Settings []Setting

	// SetupGaps is the number of pairs of colours that got the time of [Options.Setup].
	SetupGaps int

	// Details names the columns and tables that [Options.Details] turns on and
	// that the file has, whether or not they were read: "size", "due", "weight",
	// "booths", "setups", "times", "hours" and "downtime".
	Details []string
	// Notes says what was understood and skipped, a line each. Every table has a heading,
	// and below it indented lines with a label, two or more spaces, and a text.
	Notes []string
	// Doubts are the assumptions that could change the answer. Each is a sentence that
	// ends with what settles it.
	Doubts []string

	rate   float64
	lapses []lapse
}

// noun is what messages call one of the orders.
func (l *Shop) noun() string {
	if len(l.Orders) > 0 && l.Orders[len(l.Orders)-1].Pieces > 0 {
		return "lot"
	}
	return "truck"
}

// List is the earlier name of [Shop].
type List = Shop

// An Order is one truck. The trucks of a row with a quantity share its name and line.
// With [Options.Lots] it is a whole row, and its size is that of all its pieces.
type Order struct {
	Name    string  // empty if the list has no such column
	Line    int     // of a text file; the row of a sheet or of a Parquet file
	Colour  int     // index into Shop.Colours
	Release int     // Arrival, rounded up to a whole unit
	Arrival float64 // the exact release
	Size    float64 // 1 unless given
	Due     float64 // +Inf unless given; negative if it was due before the clock's origin
	Weight  float64 // 1 unless given; it may be 0
	Pieces  float64 // the quantity of a lot; 0 without Options.Lots or a quantity column
}

// A Booth paints an order in size × time ÷ speed.
type Booth struct {
	Name   string
	Speed  float64 // 1 unless given
	Queue  int     // places for waiting trucks; 0 unless given
	Colour int     // the one it starts with, as an index into Shop.Colours; -1 for none
	MaxRun int     // the most trucks of one colour in a row; 0 for no limit

	// Times has the time for each colour, and +Inf for one that the booth
	// cannot paint. It is nil without a times table.
	Times []float64
	// Setups replaces Shop.Setups for this booth, unless it is nil.
	Setups [][]float64
}

// A Downtime is a planned pause, such as a break or a night.
type Downtime struct {
	Booth      int // index into Shop.Booths; -1 for all booths
	Start, End float64
}

// A Clock relates a shop's times to the clock on its wall. The zero Clock
// belongs to a file of plain numbers.
type Clock struct {
	Unit   time.Duration // what a time of 1 lasts; 0 if the file does not say
	Origin time.Time     // what a time of 0 stands for, if Wall is set; in UTC unless Zoned
	Wall   bool          // the file has clock times or timestamps
	Dated  bool          // they have dates; if not, Origin is on the zero Time's day
	Zoned  bool          // they name a time zone
}

// Time returns the moment that a time of the shop stands for, to the millisecond.
func (c Clock) Time(t float64) time.Time { return calendar.Clock(c).Time(t) }

// Format writes a time as the file would: "12.5", "06:30:00" ("30:30:00" on the
// next day), "2025-03-14 06:30:00" or "2025-03-14 06:30:00+01:00".
func (c Clock) Format(t float64) string { return calendar.Clock(c).Format(t) }

// DueDay returns the day that ends at a due time, as a date in UTC. It reports false unless the
// time is a midnight, as is that of a due date without a time of day.
func (c Clock) DueDay(due float64) (day time.Time, ok bool) { return calendar.Clock(c).DayEnding(due) }

// FormatDue is [Clock.Format], but writes the end of a day as that day: "2025-03-14".
func (c Clock) FormatDue(due float64) string {
	if day, ok := c.DueDay(due); ok {
		return day.Format(time.DateOnly)
	}
	return c.Format(due)
}

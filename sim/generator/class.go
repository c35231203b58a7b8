// Package generator draws instances from a class (§6.1.1 of the paper). Start with
// [Class], and call [Class.Draw]. Package shoptest has the paper's own classes.
package generator

import "dtalab/internal/calendar"

// A Class describes a family of instances: a shop, and either a rule for
// drawing trucks or a user's order list.
//
// The field tags are the keys, limits and defaults of pipeline.yaml. All times
// are in one unit, which is the step unless Step says otherwise.
type Class struct {
	Booths      []Subset `json:"booths" doc:"Subsets of identical booths."`
	Absence     float64  `json:"absence" min:"0" max:"1" doc:"Probability that a booth is absent for a whole instance. One always remains."`
	Queue       int      `json:"queue" min:"1" max:"100000" doc:"Trucks that may wait at each booth."`
	Setup       float64  `json:"setup" min:"0" max:"100000" doc:"Time that a change of colour takes."`
	FirstSetup  bool     `json:"first_setup" default:"true" doc:"Whether a booth's first truck needs a setup."`
	HandInQueue bool     `json:"hand_in_queue" doc:"Whether the truck in hand takes a place in the queue."`

	Horizon  int         `json:"horizon" min:"1" max:"10000000" doc:"Trucks are released at the whole times from 0 to one below this."`
	Tasks    int         `json:"tasks" min:"0" max:"1000000" doc:"Trucks in each instance."`
	Arrivals string      `json:"arrivals" default:"uniform" enum:"uniform,even" doc:"Releases at uniform random steps, or evenly spaced."`
	Colours  ColourCount `json:"colours" doc:"How the number of colours is drawn."`
	Mix      Mix         `json:"mix" doc:"How each truck's colour is drawn."`

	// List, if set, takes the place of the five fields above.
	List *List `json:"list,omitempty" config:"-"`

	// The remaining fields go beyond the paper's shop, and all are optional.

	Step         float64 `json:"step,omitempty" min:"0.000001" max:"1000000000" doc:"Time from one decision of the algorithm to the next, in the unit of the other times."`
	MeasureUntil float64 `json:"measure_until,omitempty" min:"0" max:"1000000000000" doc:"Measures other than the makespan cover only the setups begun and the trucks finished by this time."`

	Sizes   *Distribution `json:"sizes,omitempty" doc:"Each drawn truck's size, which multiplies its painting time."`
	Due     *Distribution `json:"due,omitempty" doc:"The time from each drawn truck's release to its due date."`
	Weights *Distribution `json:"weights,omitempty" doc:"What a unit of each drawn truck's tardiness costs."`

	Speeds       *Distribution `json:"speeds,omitempty" doc:"A factor on each booth's speed, drawn for each instance."`
	BarredShare  float64       `json:"barred_share,omitempty" min:"0" max:"1" doc:"Probability that a booth cannot paint a colour. One booth always can."`
	RandomColour bool          `json:"random_start_colour,omitempty" doc:"Whether each booth without a start_colour starts with a random one."`

	SetupMatrix   [][]float64   `json:"setup_matrix,omitempty" min:"0" max:"1000000000" doc:"Setup times in place of setup, with a row for each colour before and a column for each colour after."`
	SetupTimes    *Distribution `json:"setup_times,omitempty" doc:"Draws a setup matrix for each instance, in place of setup."`
	SetupsByBooth bool          `json:"setups_by_booth,omitempty" doc:"Whether setup_times draws a matrix for each booth."`

	Downtime []Downtime `json:"downtime,omitempty" doc:"Planned downtime, such as nights and breaks."`
	// Calendar comes from the tables of a user's shop. Its booth 0 is the class's booth 1.
	Calendar   *calendar.Calendar `json:"calendar,omitempty" config:"-"`
	Breakdowns *Breakdowns        `json:"breakdowns,omitempty" doc:"Random failures, which no algorithm can foresee."`
}

// A Subset is a group of identical booths.
type Subset struct {
	Count       int                `json:"count" required:"true" min:"1" max:"10000" doc:"Booths in the subset."`
	ProcessTime []float64          `json:"process_time" min:"0.000001" max:"100000" doc:"Time to paint a truck. A list splits the colours, in order, into that many equal groups."`
	ByColour    map[string]float64 `json:"by_colour,omitempty" min:"0.000001" max:"100000" doc:"Process times of single colours, by name or number, in place of process_time."`

	Speed       float64  `json:"speed,omitempty" min:"0.000001" max:"1000000" doc:"Divides the painting times."`
	Queue       int      `json:"queue,omitempty" min:"1" max:"100000" doc:"Trucks that may wait at each of these booths, in place of the class's queue."`
	MaxRun      int      `json:"max_run,omitempty" min:"1" max:"1000000000" doc:"Most trucks of one colour in a row. A cleaning follows, as long as the booth's shortest setup."`
	StartColour string   `json:"start_colour,omitempty" doc:"The colour, by name or number, for which these booths are set up at first."`
	Barred      []string `json:"barred,omitempty" doc:"Colours, by name or number, that these booths cannot paint."`

	// These come from the tables of a user's shop, in which each booth is a subset.
	Name   string      `json:"name,omitempty" config:"-"`
	Times  []float64   `json:"times,omitempty" config:"-"`  // by colour, in place of ProcessTime; 0 bars a colour
	Setups [][]float64 `json:"setups,omitempty" config:"-"` // in place of the class's setups
}

// ColourCount is the distribution of the number of colours (Figures 7 and 8).
type ColourCount struct {
	Mean         int     `json:"mean" required:"true" min:"1" max:"10000" doc:"The centre of the distribution."`
	Spread       int     `json:"spread" min:"0" max:"10000" doc:"The number stays within mean ± spread, and is at least 1."`
	SD           float64 `json:"sd" min:"0" max:"10000" doc:"Standard deviation of the normal distribution."`
	Distribution string  `json:"distribution" default:"normal" enum:"normal,uniform" doc:"A rounded normal, or uniform on mean ± spread."`
}

// A Mix splits the colours into a frequent and a rare group (Table 2).
type Mix struct {
	Frequent          float64 `json:"frequent" min:"0" max:"1" doc:"The first ⌊frequent × n⌋ of n colours are the frequent ones. With none, all are equally likely."`
	Ratio             float64 `json:"ratio" default:"1" min:"0.001" max:"1000" doc:"How many times as likely frequent is as rare."`
	RatioOf           string  `json:"ratio_of" default:"groups" enum:"groups,colours" doc:"Whether the ratio is between the two groups, or between single colours."`
	SwitchProbability float64 `json:"switch_probability" min:"0" max:"1" doc:"Share of the instances whose mix switches."`
	SwitchAt          int     `json:"switch_at" min:"0" max:"10000000" doc:"The first step of the switched mix."`
	Switch            string  `json:"switch" default:"exchange" enum:"exchange,mirror" doc:"The groups exchange their odds, or the last colours become the frequent ones."`

	Phases []Phase `json:"phases,omitempty" doc:"Weights of the colours over time, in place of the other keys of mix."`
}

// A Phase gives the odds of the colours from some time on, until the next phase.
type Phase struct {
	From    int       `json:"from" min:"0" max:"10000000" doc:"The first release to which the weights apply. The first phase starts at 0."`
	Weights []float64 `json:"weights" required:"true" min:"0" max:"1000000000" doc:"Relative odds of the colours 1, 2, and so on. The last weight also holds for all further colours."`
}

// A Downtime is a planned time in which booths do not work.
type Downtime struct {
	Start  float64 `json:"start" required:"true" min:"0" max:"1000000000000" doc:"When the booths stop."`
	End    float64 `json:"end" required:"true" min:"0" max:"1000000000000" doc:"When they resume."`
	Every  float64 `json:"every,omitempty" min:"0" max:"1000000000000" doc:"The downtime repeats with this period, such as 1440 for each day in minutes."`
	Booths []int   `json:"booths,omitempty" min:"1" max:"10000" doc:"The booths that stop, numbered from 1 through all subsets. Without it, all do."`
}

// Breakdowns describes how booths fail.
type Breakdowns struct {
	Probability float64      `json:"probability" required:"true" min:"0" max:"1" doc:"Probability, in each unit of time, that one booth, chosen at random, breaks down."`
	Duration    Distribution `json:"duration" required:"true" doc:"How long it stays down."`
}

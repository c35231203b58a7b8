// Package planning makes, checks and revises the schedules of a user's shop. Start with [Scheduling.Run].
package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"dtalab/algorithms/search"
	"dtalab/datasets"
	"dtalab/datasets/dispatch"
	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
	"dtalab/stages/internal/config"
	"dtalab/stages/internal/rows"
	"dtalab/stages/internal/shop"
)

// A Scheduling asks for the dispatch list of each case of some shops, as `dtalab
// schedule` does. Only the shops must be given.
type Scheduling struct {
	shop.Shops
	Objective sim.Objective // "" means weighted tardiness if a case has due dates, else makespan
	Effort    int           // moves for each case; 0 means the default of package search
	Time      time.Duration // if above 0, the effort is what this machine does in about so long
	Seed      int64
	Workers   int // 0 means one for each CPU

	// Fixed names an earlier schedule. Its orders that have begun stay as they are, and the others
	// change little.
	Fixed string
	// Now is the present, spelt as the shop's times are. No other order begins before
	// it, and the rows of Fixed that begin at it or later are planned anew.
	Now string
	// MoveCost is the price of each order of Fixed that changes its booth, in the objective's unit. If it
	// is nil, it follows from the shop.
	MoveCost *float64
	// Freeze is a length of time, such as "4h". The orders of Fixed that are to begin so soon after Now
	// keep their booths and their sequence.
	Freeze string
	// Promise names an order that is to end as early as it can, while no other becomes late or later.
	Promise string
	// Check names a schedule to check and cost, in place of a search.
	Check string

	Out  string // the folder for the files; if empty, none is written
	Font string // a font file for the letters that the figures' font lacks

	// These may be nil. Progress is called with 0 when the search begins, and then from
	// any goroutine with each further share of it that is done.
	Note, Warn func(text string)
	Progress   func(share float64)
}

// A Scheduled is the answer for one case.
type Scheduled struct {
	List dispatch.List
	// Outcomes are those of the list itself, and then of what it is compared with.
	Outcomes    []datasets.Outcome
	Interrupted bool // the search was cut short
	Effort      int  // with which the same seed gives the same list; 0 for a list that was checked
	// Remarks are sentences that give the promised date, and sum up the changes to an earlier plan.
	Remarks []string
}

// Run makes or checks the schedules, and writes their files. If ctx ends during the
// search, it goes on with the best schedules so far, and returns no error.
func (s Scheduling) Run(ctx context.Context) ([]Scheduled, error) {
	font, err := config.ReadFont(s.Font)
	if err != nil {
		return nil, err
	}
	cases, err := s.read()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(ctx.Err(), s.checkFolder(ctx, cases)); err != nil {
		return nil, err
	}
	if s.Progress != nil && s.Check == "" {
		s.Progress(0)
	}
	for _, note := range notesOf(cases) {
		if s.Note != nil {
			s.Note(note)
		}
	}
	if s.Check == "" {
		if err := s.searchAll(ctx, cases); err != nil {
			return nil, err
		}
	}
	var answers []Scheduled
	for _, c := range cases {
		if err := c.conclude(ctx, s); err != nil {
			return nil, err
		}
		answers = append(answers, c.Scheduled)
	}
	if s.Out == "" {
		return answers, nil
	}
	return answers, s.publish(context.WithoutCancel(ctx), cases, font)
}

// A shopCase is one case on its way from the user's files to its schedule.
type shopCase struct {
	shop.Case
	rows.Instance
	Scheduled
	outcomeMaker
	dir        string // of its files, below the output folder
	earlier    earlierPlan
	begun      search.Begun
	revision   *revision // nil without an earlier plan
	promised   []int     // the tasks of --promise
	planDoubts []string  // about the user's schedule, whose sheets may repeat one

	options  search.Options // of its search
	schedule sim.Schedule
	rule     *RuleSchedule
	spread   *float64          // of [shopCase.measureSpread]
	changes  []dispatch.Change // of [shopCase.compareWithEarlier]
}

// read returns the cases, and finds every fault of the input before a search begins.
func (s Scheduling) read() ([]*shopCase, error) {
	if err := cmp.Or(s.checkFlags(), s.checkTime()); err != nil {
		return nil, err
	}
	read, err := s.Read(shop.Purpose{Schedule: true})
	if err != nil {
		return nil, err
	}
	var features sim.Features
	for _, one := range read {
		features |= one.Class.Features()
	}
	objective := cmp.Or(s.Objective, sim.DefaultObjective(features))
	var cases []*shopCase
	for i, one := range read {
		c := &shopCase{Case: one, outcomeMaker: outcomeMaker{one.Name, objective, one.Read.HasDue}}
		if len(read) > 1 {
			c.dir = caseFolder(i, one.Name)
		}
		if err := c.prepare(s); err != nil && len(read) > 1 {
			return nil, fmt.Errorf("%w (in the case %q)", err, one.Name)
		} else if err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// prepare draws the case's instance, and reads what the flags say about its orders.
func (c *shopCase) prepare(s Scheduling) (err error) {
	if err := c.draw(s.Seed); err != nil {
		return err
	}
	if s.Check != "" {
		c.schedule, err = c.readWhole(s.Check)
	} else if err = c.readEarlier(s); err == nil && s.Promise != "" {
		err = c.readPromise(s.Promise)
	}
	c.Class.Doubts = slices.Concat(c.Class.Doubts, shop.NewNotes(nil, c.planDoubts))
	return cmp.Or(err, c.Class.RefuseDoubts())
}

// search finds the case's schedule, and the best rule's.
func (c *shopCase) search(ctx context.Context, o search.Options) (search.Result, *RuleSchedule, error) {
	switch {
	case c.revision != nil:
		return c.revise(ctx, o)
	case c.promised != nil:
		return c.promise(ctx, o)
	}
	return SearchFromRules(ctx, &c.In.Instance, o)
}

// draw makes the instance of the case's class.
func (c *shopCase) draw(seed int64) (err error) {
	shop := c.Class.Class
	if shop.Breakdowns != nil || shop.Absence > 0 {
		c.Notes = append(c.Notes, "a schedule cannot foresee random breakdowns or absence, so they are "+
			"left out; give a booth that is out of use as downtime")
	}
	shop.Breakdowns, shop.Absence, shop.MeasureUntil = nil, 0, 0
	if c.objective.NeedsDueDates() && !shop.Features().Has(sim.DueDates) {
		return fault.Inputf("the objective %s needs due dates, and the order list has none; give it "+
			"a due column, or choose makespan, flow_time, setups or setup_time", c.objective)
	}
	// Whatever a shop file leaves to chance is drawn alike in all cases.
	source := compute.Instances{Seed: seed, Shop: &shop}
	in := source.Instance(1)
	if err := search.Fits(&in.Instance); err != nil {
		return err
	}
	c.Instance, err = rows.Of(source, 1, in)
	return err
}

// conclude sets the case's schedule beside the other ways to run its shop, and makes its list.
func (c *shopCase) conclude(ctx context.Context, s Scheduling) (err error) {
	in, kind := &c.In.Instance, datasets.SearchOutcome
	if s.Check != "" {
		kind = datasets.GivenOutcome
		if c.rule, err = BestRule(ctx, in, s.optionsFor(c)); err != nil {
			return err
		}
	}
	measures, err := sim.CheckSchedule(in, c.schedule)
	if err != nil {
		return err
	}
	c.Outcomes = []datasets.Outcome{c.measured(kind, measures)}
	c.Outcomes[0].Spread = c.spread
	if c.rule != nil {
		c.Outcomes = append(c.Outcomes, c.measured(datasets.RuleOutcome, c.rule.Measures))
		c.Outcomes[1].Method = c.rule.Algorithm
	}
	c.Outcomes = append(c.Outcomes, c.measured(datasets.ListOutcome, c.Timing.Measure(c.inListOrder(c.begun))))
	bound := unlessInterrupted(ctx, func() float64 {
		bound, _ := sim.Bound(in, c.objective)
		return bound
	})
	if bound > 0 {
		c.Outcomes = append(c.Outcomes, c.cost(datasets.BoundOutcome, bound))
	}
	for i := range c.Outcomes {
		c.Outcomes[i].Folder = rows.NullIfZero(c.dir)
	}
	c.DoubtSplitOrders(c.schedule)
	c.DoubtUntil(measures.Makespan)
	if c.revision != nil {
		c.changes = c.compareWithEarlier()
	}
	c.List = c.dispatchList()
	c.Remarks = c.remarks()
	return c.Class.RefuseDoubts()
}

// inListOrder completes a schedule with the other orders as the user's file has them, and not by release.
func (c *shopCase) inListOrder(begun search.Begun) sim.Schedule {
	tasks := make([]int, len(c.Read.Orders))
	for j := range tasks {
		tasks[j] = j
	}
	slices.SortStableFunc(tasks, func(i, j int) int { return c.Read.Orders[i].Line - c.Read.Orders[j].Line })
	return begun.InTurn(&c.In.Instance, c.Timing, tasks)
}

// An outcomeMaker makes the rows of the outcomes table for one case.
type outcomeMaker struct {
	name      string
	objective sim.Objective
	hasDue    bool
}

func (of outcomeMaker) cost(kind string, cost float64) datasets.Outcome {
	return datasets.Outcome{Case: of.name, Kind: kind, Objective: string(of.objective), Cost: cost}
}

func (of outcomeMaker) measured(kind string, m sim.Measures) datasets.Outcome {
	o := of.cost(kind, of.objective.Value(m))
	o.Makespan, o.Setups = &m.Makespan, new(float64(m.Setups))
	if of.hasDue {
		o.LateOrders = new(float64(m.LateOrders))
	}
	return o
}

// notesOf returns the notes of all cases, each once.
func notesOf(cases []*shopCase) (notes []string) {
	for _, c := range cases {
		notes = append(notes, shop.NewNotes(notes, c.Notes)...)
	}
	return notes
}

package planning

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"sync"
	"time"

	"dtalab/algorithms/search"
	"dtalab/internal/fault"
	"dtalab/sim"
)

// This file decides which searches a request takes, and how much effort each gets.

func (s Scheduling) checkTime() error {
	switch {
	case s.Time > 0 && s.Effort > 0:
		return fault.Inputf("--time chooses the effort, so give only one of --time and --effort")
	case s.Time > 0 && s.Check != "":
		return fault.Inputf("--check searches for nothing, so leave out --time")
	}
	return nil
}

// searchAll gives each case its schedule, and the best rule's.
func (s Scheduling) searchAll(ctx context.Context, cases []*shopCase) (err error) {
	isWhatIf := len(cases) > 1 && s.Promise == ""
	searches := 0 // each counts for one whole effort
	for _, c := range cases {
		searches += c.searches(isWhatIf)
	}
	if s.Time > 0 {
		if s.Effort, err = s.effortInTime(ctx, cases[0], searches); err != nil {
			return err
		}
	}
	for _, c := range cases {
		c.Effort = cmp.Or(s.Effort, search.DefaultEffort(&c.In.Instance))
		c.options = s.optionsFor(c)
		if s.Progress != nil {
			perMove := 1 / float64(searches) / float64(c.Effort)
			c.options.Progress = func(moves int) { s.Progress(perMove * float64(moves)) }
		}
		if err := c.searchAlone(ctx); err != nil {
			return err
		}
	}
	if isWhatIf {
		return reconcile(ctx, cases)
	}
	return nil
}

func (s Scheduling) optionsFor(c *shopCase) search.Options {
	return search.Options{
		Objective: c.objective, Effort: c.Effort, Seed: s.Seed, Workers: s.Workers, Begun: c.begun,
		Starts: []sim.Schedule{c.inListOrder(c.begun)},
	}
}

// searches returns how many whole efforts a case takes.
func (c *shopCase) searches(isWhatIf bool) int {
	count := 1
	switch {
	case c.promised != nil && c.revision != nil:
		count = 2
	case c.promised != nil:
		count = 3 // with one for the plan before the promise
	}
	if c.startsFromDefault() {
		count++
	}
	if isWhatIf {
		count++ // see measureSpread
	}
	return count
}

// startsFromDefault reports whether the default objective's plan is one more start, so that no
// objective loses to that plan by its own measure. An earlier plan or a promise asks for something else.
func (c *shopCase) startsFromDefault() bool {
	return c.objective != sim.DefaultObjective(c.In.Features()) && c.revision == nil && c.promised == nil
}

// searchAlone finds the schedule that a case would have without any other cases.
func (c *shopCase) searchAlone(ctx context.Context) error {
	o := c.options
	if c.startsFromDefault() {
		usual := o
		usual.Objective = ""
		found, _, err := c.search(ctx, usual)
		if err != nil {
			return err
		}
		o.Starts = append(slices.Clip(o.Starts), found.Schedule)
	}
	found, rule, err := c.search(ctx, o)
	c.schedule, c.rule, c.Interrupted = found.Schedule, rule, found.Interrupted
	return err
}

// effortInTime returns the effort with which some searches take about s.Time together. It times
// a short search, and rounds to two digits so that the effort is easy to type.
func (s Scheduling) effortInTime(ctx context.Context, c *shopCase, searches int) (int, error) {
	const guessedRate = 1e7 // moves a second, which only decides how the trial is laid out
	began, length := time.Now(), min(s.Time/12, 3*time.Second)
	trial, stop := context.WithCancel(ctx)
	defer stop()

	// The clock runs from the first report, as what comes before does not grow with the effort.
	var lock sync.Mutex
	var first, last time.Time
	var moves float64
	o := s.optionsFor(c)
	// With a far greater effort, the trial would see only the search's start, which uses one core.
	o.Effort = int(2*guessedRate*length.Seconds()) + 100_000
	o.Progress = func(more int) {
		lock.Lock()
		defer lock.Unlock()
		if last = time.Now(); first.IsZero() {
			first = last
		} else if moves += float64(more); last.Sub(first) > length {
			stop()
		}
	}
	if _, err := search.Solve(trial, &c.In.Instance, o); err != nil {
		return 0, err
	}
	rate := guessedRate
	if last.After(first) {
		rate = moves / last.Sub(first).Seconds()
	}
	left := (s.Time - time.Since(began)).Seconds()
	effort, err := strconv.ParseFloat(strconv.FormatFloat(rate*left/float64(searches), 'e', 1, 64), 64)
	return int(min(max(effort, 1), 1e15)), err
}

// unlessInterrupted returns what some work gives, or the zero value if ctx has ended and the work
// then takes more than a moment. It is for work that cannot be stopped, which it leaves to run out.
func unlessInterrupted[T any](ctx context.Context, work func() T) (result T) {
	done := make(chan T, 1)
	go func() { done <- work() }()
	select {
	case result = <-done:
	case <-ctx.Done():
		select {
		case result = <-done:
		case <-time.After(200 * time.Millisecond):
		}
	}
	return result
}

package sim

import (
	"math"
	"slices"

	"dtalab/internal/calendar"
)

// generalRun is the state of the general path, which simulates an instance with
// Details. It keeps the Shop's whole-step view of each booth up to date, so that
// the Shop's methods serve both paths.
//
// A booth works through its queue in order, so a truck's true times follow from
// Timing.Next as soon as it is assigned, breakdowns included. The steps then only
// reveal them. What a policy learns of the future comes from a separate forecast,
// which knows no breakdown before it happens.
type generalRun struct {
	booths   []generalBooth
	schedule Schedule
	due      BoothSet // the booths that take part in this step's Start phase
	soonest  int      // the first step at which something happens at a booth

	anyBroken   bool // a broken booth's forecast slips in every step
	nextRelease int  // the step at which the next truck arrives
	lastMove    int  // the last step in which a move was possible, or no booth was down
	nextWatch   int  // the watcher needs no step before this one
	stall       stall
}

type generalBooth struct {
	state     BoothState // after the last truck assigned; its Free is hidden from the policy
	capacity  int
	busy      bool // it has a truck in hand
	down      bool
	broken    bool // it is down through a breakdown
	announced int  // its colour in hand, as HandChanged last told it
	paintable int  // waiting trucks that it can paint, in a shop with bars
	nextEvent int  // the step at which it next needs attention
	headTaken int  // the step in whose Start phase it takes the head of its queue

	downtime   downtime // what is left of its planned downtime and breakdowns
	breakdowns downtime // what is left of its breakdowns
	forecast   float64  // when its work will be done, given the breakdowns that are over
	expected   float64  // the same, with the time lost so far in the present breakdown

	process, setups []int // the memory of the Shop's view
}

const never = math.MaxInt

// resetGeneral prepares a run on the general path.
func (s *Shop) resetGeneral(g *generalRun) {
	s.general = g
	g.schedule = resize(g.schedule, len(s.in.Tasks))
	for j := range g.schedule {
		g.schedule[j].Booth = NoBooth
	}
	g.due = resize(g.due, len(s.open.own))
	g.soonest, g.anyBroken, g.nextRelease, g.stall = 0, false, 0, stall{}
	g.lastMove, g.nextWatch = 0, 0
	if more := len(s.booths) - cap(g.booths); more > 0 {
		g.booths = append(g.booths[:cap(g.booths)], make([]generalBooth, more)...)
	}
	g.booths = g.booths[:len(s.booths)]
	for k := range g.booths {
		b, timing := &g.booths[k], &s.timing.booths[k]
		*b = generalBooth{
			state: s.timing.InitialState(k), capacity: s.in.queue(k), announced: NoColour,
			downtime: timing.down, breakdowns: calendar.Union(timing.Breakdowns),
			process: b.process, setups: b.setups,
		}
		s.showProcessTimes(k)
		s.showSetups(k)
		s.showRoom(k)
	}
	s.setup = s.timing.SetupSteps()
}

// runGeneral takes the steps of a run. It has the phases of runFast.
func (s *Shop) runGeneral(p Policy, watch func(*Shop)) {
	events, _ := p.(EventDriven)
	for s.storage.first < len(s.in.Tasks) || watch != nil && s.now < s.lastTrueEnd() {
		if next := s.timing.clock.timeOf(s.now + 1); !s.in.Details.lists(next) {
			s.listFurther(next)
		}
		s.releaseGeneral()
		s.catchUp()
		if events == nil || s.anyMove() {
			s.offer(p)
		}
		s.startGeneral(events)
		if watch != nil {
			watch(s)
		}
		s.checkGeneralProgress()
		next := s.now + 1
		if s.mayPassOver(events) {
			next = min(s.general.soonest, s.general.nextRelease)
		}
		if watch != nil {
			next = min(next, s.general.nextWatch)
		} else if s.storage.first == len(s.in.Tasks) {
			next = s.now + 1
		}
		s.pass(max(next-s.now, 1))
	}
}

// longDowntime is for how many steps in a row a policy that is not [EventDriven] is called
// although it can do nothing, while a booth is down.
const longDowntime = 100_000

// mayPassOver reports whether the policy can do without the steps up to the next event.
func (s *Shop) mayPassOver(events EventDriven) bool {
	g := s.general
	if events != nil {
		return !s.anyMove()
	}
	if s.anyMove() || !slices.ContainsFunc(g.booths, func(b generalBooth) bool { return b.down }) {
		g.lastMove = s.now
	}
	return s.now-g.lastMove >= longDowntime
}

// WatchAgainAt tells the simulator that the watcher of [Simulator.Record] needs no step before
// some step. It may be called for others all the same.
func (s *Shop) WatchAgainAt(step int) {
	if s.general != nil {
		s.general.nextWatch = step
	}
}

// releaseGeneral is the Release phase.
func (s *Shop) releaseGeneral() {
	for g, st := s.general, &s.storage; g.nextRelease <= s.now; st.next++ {
		if st.next == len(s.in.Tasks) {
			g.nextRelease = never
			return
		}
		if g.nextRelease = s.timing.Steps(s.timing.Release(st.next)); g.nextRelease > s.now {
			return
		}
		st.slots[st.next] = Truck{ID: st.next, Release: s.now, Colour: s.in.Tasks[st.next].Colour}
		s.countPaintable(st.next, +1)
	}
}

// hasBars reports whether some booth may not paint some truck.
func (s *Shop) hasBars() bool { return s.features&(BarredColours|BarredOrders) != 0 }

func (s *Shop) countPaintable(id, change int) {
	if !s.hasBars() {
		return
	}
	for k := range s.general.booths {
		if s.timing.MayPaint(k, id) {
			s.general.booths[k].paintable += change
		}
	}
}

// anyMove reports whether some booth can take some waiting truck.
func (s *Shop) anyMove() bool {
	if !s.hasBars() {
		return s.canAssign()
	}
	for k := range s.open.own.All() {
		if s.general.booths[k].paintable > 0 {
			return true
		}
	}
	return false
}

// catchUp applies what has happened at the booths since the step before.
func (s *Shop) catchUp() {
	g := s.general
	if g.soonest > s.now && !g.anyBroken {
		return
	}
	soonest := never
	g.anyBroken = false
	for k := range g.booths {
		if b := &g.booths[k]; b.nextEvent > s.now && !b.broken {
			soonest = min(soonest, b.nextEvent)
		} else {
			g.due.add(k)
			s.catchUpBooth(k)
			g.anyBroken = g.anyBroken || b.broken
		}
	}
	g.soonest = soonest // startGeneral adds the booths that are due
}

// startGeneral is the Start phase.
func (s *Shop) startGeneral(events EventDriven) {
	g := s.general
	for k := range g.due.All() {
		b, view := &g.booths[k], &s.booths[k]
		if !b.busy && view.queueLen > 0 && b.headTaken <= s.now {
			s.takeHead(k)
			s.showRoom(k)
		}
		b.nextEvent = s.nextEventAt(k)
		g.soonest = min(g.soonest, b.nextEvent)
	}
	for k := range g.due.All() {
		if b, colour := &g.booths[k], s.ColourInHand(k); b.announced != colour && events != nil {
			b.announced = colour
			events.HandChanged(s, k)
		}
	}
	clear(g.due)
}

// assignGeneral appends a waiting truck to the queue of booth k, which can take it.
func (s *Shop) assignGeneral(id, k int) {
	g, t := s.general, &s.timing
	b, view, colour := &g.booths[k], &s.booths[k], s.in.Tasks[id].Colour

	ready := max(s.Time(), t.Release(id))
	b.state.Free = max(b.state.Free, ready)
	op := &g.schedule[id]
	before := b.state
	*op, b.state = t.Next(k, before, id)
	if !s.in.Details.lists(op.End) {
		s.listFurther(op.End)
		*op, b.state = t.Next(k, before, id)
	}
	if s.entries != nil {
		start := t.Steps(op.SetupStart)
		s.entries[id] = Entry{
			Booth: k, Assigned: s.now, Start: start, Setup: t.Steps(op.Start) - start, End: t.Steps(op.End),
		}
	}

	paintTime, hoped := t.PaintTime(k, id), *op
	if len(t.booths[k].Breakdowns) > 0 {
		hoped.place(t.booths[k].planned, max(b.forecast, ready), paintTime)
	}
	b.forecast, b.expected, view.allEnd = hoped.End, hoped.End, t.Steps(hoped.End)

	work := max(t.Steps(op.Setup+paintTime), 1)
	s.jobs[id] = job{work: int32(work), colour: int32(colour)}
	if view.queueLen > 0 {
		s.jobs[view.tail].next = int32(id)
	} else {
		view.head, b.headTaken = int32(id), t.Steps(op.SetupStart)
	}
	view.tail = int32(id)
	view.queueWork += work
	view.queueLen++
	if !b.busy {
		g.due.add(k)
	}
	if op.Kind != NoSetup || t.booths[k].MaxRun > 0 {
		s.showSetups(k)
	}
	s.showRoom(k)
	s.countPaintable(id, -1)
}

// lastTrueEnd returns the step by which all work assigned so far is done.
func (s *Shop) lastTrueEnd() int {
	end := 0.0
	for k := range s.general.booths {
		end = max(end, s.general.booths[k].state.Free)
	}
	return s.timing.Steps(end)
}

// checkGeneralProgress ends a run whose policy has stopped assigning. A policy
// may be waiting for a booth that is down, so the steps count only while all
// are up, or once the wait has grown longer than any plausible downtime.
func (s *Shop) checkGeneralProgress() {
	g := s.general
	if g.nextRelease != never || s.storage.len() == 0 {
		return
	}
	if g.stall.assigned != s.storage.first {
		g.stall = stall{assigned: s.storage.first, since: s.now}
	}
	for k := range g.booths {
		if b := &g.booths[k]; b.busy || s.booths[k].queueLen > 0 {
			return
		} else if b.down && (s.now-g.stall.since < maxDuration || !s.anyMove()) {
			return
		}
	}
	if g.stall.steps++; g.stall.steps > s.patience() {
		panic(s.stalled())
	}
}

// A stall is a time in which trucks wait and none is assigned.
type stall struct {
	assigned int // trucks assigned before it
	since    int // its first step
	steps    int // how many of its steps count against the policy
}

func (s *Shop) generalResult() Result {
	m := s.timing.Measure(s.general.schedule)
	r := Result{
		Makespan:       s.timing.Steps(m.Makespan),
		SetupsPerBooth: float64(m.Setups) / float64(len(s.booths)),
		StoragePeak:    s.tally.storagePeak,
		FlowTimeMean:   m.FlowTime / s.StepLength(),
		Exact:          m,
	}
	if r.Makespan > 0 {
		r.StorageMean = float64(s.tally.storageSum) / float64(r.Makespan)
	}
	return r
}

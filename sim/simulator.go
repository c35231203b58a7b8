package sim

import (
	"fmt"
	"math"
	"math/bits"
)

// A Result holds the measures of one run.
type Result struct {
	Makespan       int     // steps until the last truck is painted
	SetupsPerBooth float64 // colour changes; a booth's first setup is not one
	StoragePeak    int     // most trucks left in the storage after an Offer phase
	StorageMean    float64 // their mean number over the makespan
	FlowTimeMean   float64 // mean steps from a truck's release until it is painted
}

type tally struct{ colourChanges, ends, storagePeak, storageSum int }

// A Simulator runs policies on instances. The zero value is ready. It reuses its
// memory, so that a run allocates nothing once one as large has gone before.
type Simulator struct {
	shop Shop
	rng  Rand
}

// Run simulates one instance under a policy. It fails if the instance is
// malformed, or if the policy makes an illegal assignment or stops assigning.
func (m *Simulator) Run(in *Instance, p Policy, seed int64) (Result, error) {
	return m.run(in, p, seed, nil, nil)
}

// Record is like Run, with the same result, and also returns the schedule, by
// task. If watch is not nil, it is called after the Start phase of every step.
func (m *Simulator) Record(in *Instance, p Policy, seed int64, watch func(*Shop)) (Result, []Entry, error) {
	schedule := make([]Entry, len(in.Tasks))
	result, err := m.run(in, p, seed, schedule, watch)
	return result, schedule, err
}

func (m *Simulator) run(in *Instance, p Policy, seed int64, schedule []Entry, watch func(*Shop)) (_ Result, err error) {
	if err := in.validate(); err != nil {
		return Result{}, fmt.Errorf("invalid instance: %w", err)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case violation:
			err = r.error
		default:
			panic(r)
		}
	}()
	s := &m.shop
	s.reset(in, schedule)
	m.rng = *NewRand(seed)
	p.Reset(s, &m.rng)
	events, _ := p.(EventDriven)

	// Once every truck is assigned, all end times are known: only a watcher needs the rest.
	for s.storage.first < len(in.Tasks) || watch != nil && s.now < s.lastEnd() {
		s.storage.release(in.Tasks, s.now)
		s.finishWork()
		if events == nil || s.canAssign() {
			s.offer(p)
		}
		quiet := s.wheel.due(s.now).Empty()
		s.startWork(events)
		if watch != nil {
			watch(s)
		}
		steps := 1
		if quiet {
			s.checkProgress()
			if events != nil && watch == nil && !s.canAssign() && s.storage.first < len(in.Tasks) {
				steps = s.nextEvent() - s.now
			}
		}
		s.tally.storagePeak = max(s.tally.storagePeak, s.storage.len())
		s.tally.storageSum += steps * s.storage.len()
		s.now += steps
	}
	return s.result(), nil
}

func (s *Shop) reset(in *Instance, schedule []Entry) {
	s.in, s.now, s.tally, s.schedule, s.offered = in, 0, tally{}, schedule, nil
	words := (len(in.Booths) + 63) / 64
	s.booths = resize(s.booths, len(in.Booths))
	s.open, s.idle, s.queued = resize(s.open, words), resize(s.idle, words), resize(s.queued, words)
	longest := 0
	for k := range s.booths {
		s.booths[k] = booth{room: in.Queue, hand: NoColour, last: NoColour, process: in.Booths[k].ProcessTime}
		if !in.FreeFirstSetup {
			s.booths[k].setup = in.Setup
		}
		s.open.add(k)
		s.idle.add(k)
		for _, steps := range s.booths[k].process {
			longest = max(longest, in.Setup+steps)
		}
	}
	s.wheel.reset(words, longest)
	s.jobs = resize(s.jobs, len(in.Tasks))
	s.storage.reset(len(in.Tasks))
}

func (s *Shop) canAssign() bool { return s.storage.len() > 0 && !s.open.Empty() }

// finishWork frees the booths whose work in hand ended with the last step.
func (s *Shop) finishWork() {
	done := s.wheel.due(s.now)
	for w, booths := range done {
		s.idle[w] |= booths &^ s.queued[w]
	}
	if s.in.HandInQueue {
		for k := range done.All() {
			s.booths[k].room++
			s.open.add(k)
		}
	}
}

// offer is the Offer phase.
func (s *Shop) offer(p Policy) {
	s.offered = s.storage.trucks()
	p.Step(s)
	s.offered = nil
	if !s.storage.compact(s.jobs) {
		panic(s.violationf("the policy changed the slice that Storage() returned; sort a copy, or a list of indices"))
	}
}

// startWork is the Start phase.
func (s *Shop) startWork(events EventDriven) {
	due := s.wheel.due(s.now)
	for w, booths := range due {
		due[w] = 0
		if !s.in.HandInQueue {
			s.open[w] |= booths
		}
		changed := s.startBooths(w, booths)
		for ; changed != 0 && events != nil; changed &= changed - 1 {
			events.HandChanged(s, w<<6+bits.TrailingZeros64(changed))
		}
	}
}

// startBooths lets some booths of word w take the head of their queue, if they
// have one. It returns those that have another colour in hand than before.
func (s *Shop) startBooths(w int, booths uint64) (changed uint64) {
	for ; booths != 0; booths &= booths - 1 {
		k, booth := w<<6+bits.TrailingZeros64(booths), booths&-booths
		b, colour := &s.booths[k], NoColour
		if b.queueLen > 0 {
			j := &s.jobs[b.head]
			colour, b.head, b.handEnd = int(j.colour), j.next, s.now+int(j.work)
			b.queueWork -= int(j.work)
			if !s.in.HandInQueue {
				b.room++
			}
			if b.queueLen--; b.queueLen == 0 {
				s.queued[w] &^= booth
			}
			s.wheel.add(k, b.handEnd)
		}
		if b.hand != colour {
			changed |= booth
		}
		b.hand = colour
	}
	return changed
}

// nextEvent returns the next step at which a truck arrives or a booth finishes one.
func (s *Shop) nextEvent() int {
	next := math.MaxInt
	if s.storage.next < len(s.in.Tasks) {
		next = s.in.Tasks[s.storage.next].Release
	}
	for k := range s.booths {
		if end := s.booths[k].handEnd; end > s.now {
			next = min(next, end)
		}
	}
	return next
}

// lastEnd returns the step at which all work assigned so far is done.
func (s *Shop) lastEnd() int {
	end := 0
	for k := range s.booths {
		end = max(end, s.booths[k].allEnd)
	}
	return end
}

// checkProgress ends a run whose policy has stopped assigning: no truck is to
// come, and the whole shop has stood still for far longer than any rule that
// waits for a better moment could justify.
func (s *Shop) checkProgress() {
	if s.storage.next < len(s.in.Tasks) || s.storage.len() == 0 {
		return
	}
	patience := 10_000 + 100*s.in.Setup
	if s.now-s.in.Tasks[len(s.in.Tasks)-1].Release > patience && s.now-s.lastEnd() > patience {
		panic(s.violationf("%d trucks wait, and every booth has been idle for %d steps; the policy must assign every truck in the end",
			s.storage.len(), patience))
	}
}

func (s *Shop) result() Result {
	r := Result{
		Makespan:       s.lastEnd(),
		SetupsPerBooth: float64(s.tally.colourChanges) / float64(len(s.booths)),
		StoragePeak:    s.tally.storagePeak,
	}
	if len(s.in.Tasks) > 0 {
		r.StorageMean = float64(s.tally.storageSum) / float64(r.Makespan)
		flowTime := s.tally.ends
		for _, task := range s.in.Tasks {
			flowTime -= task.Release
		}
		r.FlowTimeMean = float64(flowTime) / float64(len(s.in.Tasks))
	}
	return r
}

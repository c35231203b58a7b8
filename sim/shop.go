package sim

import "fmt"

// NoColour is the colour of a booth that has none.
const NoColour = -1

// A Truck is a task that waits in the storage.
type Truck struct {
	ID      int // its place in the order of arrival
	Release int // the step at which it arrived
	Colour  int
}

// A Shop is what a [Policy] sees: the clock, the storage and the booths as they
// are now. It tells nothing of the trucks to come, not even their number.
type Shop struct {
	in  *Instance
	now int

	booths     []booth
	process    []int // by booth, then colour
	open, idle BoothSet
	jobs       []job // by truck ID
	storage    storage
	wheel      wheel
	free       []int // booths that take part in this step's Start phase
	offering   bool  // whether this is the Offer phase

	tally    tally
	schedule *[]Entry // nil unless the run is recorded
}

// A booth works through its queue in order and never fails, so when it will be
// done is known as soon as it wins a truck. It therefore keeps end times, which
// need no update in the Work phase, in place of remaining times.
type booth struct {
	handEnd    int // the step at which the work in hand is done
	allEnd     int // the same, for the queue too
	queueWork  int // setup and process times of the queue
	queueLen   int
	hand, last int // colours: of the latest truck started, and won
	head, tail int // the queue is a list linked through jobs
}

// A job is a truck that has been assigned.
type job struct {
	work   int32 // setup and painting; 0 until the truck is assigned
	colour int32
	next   int32
}

// Now returns the present step.
func (s *Shop) Now() int { return s.now }

// Booths returns the number of booths.
func (s *Shop) Booths() int { return len(s.booths) }

// Colours returns the number of colours that the shop can paint.
func (s *Shop) Colours() int { return s.in.Colours }

// SetupTime returns the steps that a change of colour takes.
func (s *Shop) SetupTime() int { return s.in.Setup }

// ProcessTime returns the steps that booth k needs to paint a truck of a colour.
func (s *Shop) ProcessTime(k, colour int) int { return s.process[k*s.in.Colours+colour] }

// Storage returns the waiting trucks, oldest first. A truck that is assigned
// keeps its place until the step ends. The slice must not be changed or kept.
func (s *Shop) Storage() []Truck { return s.storage.trucks() }

// Open returns the booths that have room in their queue. The set follows the
// assignments as they are made, and must not be changed.
func (s *Shop) Open() BoothSet { return s.open }

// Idle returns the booths with no work in hand and an empty queue. The set
// follows the assignments as they are made, and must not be changed.
func (s *Shop) Idle() BoothSet { return s.idle }

// Room returns how many more trucks booth k can take now.
func (s *Shop) Room(k int) int {
	b := &s.booths[k]
	if s.in.HandInQueue && b.handEnd > s.now {
		return s.in.Queue - b.queueLen - 1
	}
	return s.in.Queue - b.queueLen
}

// QueueLen returns the number of trucks in the queue of booth k, without the one in hand.
func (s *Shop) QueueLen(k int) int { return s.booths[k].queueLen }

// QueueWork returns the process and setup times of the queue of booth k.
func (s *Shop) QueueWork(k int) int { return s.booths[k].queueWork }

// Wait returns the steps until booth k is done with its work in hand and its
// queue: ΔT of Eq. 3.
func (s *Shop) Wait(k int) int { return max(s.booths[k].allEnd-s.now, 0) }

// LastColour returns the colour of the last truck that booth k won, or [NoColour].
func (s *Shop) LastColour(k int) int { return s.booths[k].last }

// ColourInHand returns the colour that booth k is painting or setting up, or [NoColour].
func (s *Shop) ColourInHand(k int) int {
	if b := &s.booths[k]; b.handEnd > s.now {
		return b.hand
	}
	return NoColour
}

// SetupFor returns the setup time that a truck of a colour would need at the
// end of the queue of booth k.
func (s *Shop) SetupFor(k, colour int) int {
	last := s.booths[k].last
	if last == colour || last == NoColour && s.in.FreeFirstSetup {
		return 0
	}
	return s.in.Setup
}

// Assign appends the truck Storage()[i] to the queue of booth k. An illegal
// assignment does not return: it ends the run with an error.
func (s *Shop) Assign(i, k int) {
	waiting := s.storage.trucks()
	if !s.offering || uint(i) >= uint(len(waiting)) || uint(k) >= uint(len(s.booths)) ||
		!s.open.Has(k) || s.jobs[waiting[i].ID].work != 0 {
		panic(s.whyIllegal(i, k))
	}
	id, b := waiting[i].ID, &s.booths[k]
	task := s.in.Tasks[id]
	setup := s.SetupFor(k, task.Colour)
	work := setup + s.ProcessTime(k, task.Colour)
	start := max(b.allEnd, s.now)

	if b.last != task.Colour && b.last != NoColour {
		s.tally.colourChanges++
	}
	s.tally.flowTime += start + work - task.Release
	if s.schedule != nil {
		(*s.schedule)[id] = Entry{Booth: k, Assigned: s.now, Start: start, Setup: setup, End: start + work}
	}

	s.jobs[id] = job{work: int32(work), colour: int32(task.Colour)}
	if b.queueLen > 0 {
		s.jobs[b.tail].next = int32(id)
	} else {
		b.head = id
		s.idle.remove(k)
		if b.hand == NoColour { // otherwise the wheel brings it, or has brought it, to the Start phase
			s.free = append(s.free, k)
		}
	}
	b.tail, b.last, b.allEnd = id, task.Colour, start+work
	b.queueWork += work
	b.queueLen++
	if s.Room(k) == 0 {
		s.open.remove(k)
	}
	s.storage.take(i)
}

// A violation is a policy's breach of the rules. It travels as a panic from
// the policy's call to [Simulator.Run], which returns it.
type violation struct{ error }

func (s *Shop) violationf(format string, args ...any) violation {
	return violation{fmt.Errorf("step %d: "+format, append([]any{s.now}, args...)...)}
}

func (s *Shop) whyIllegal(i, k int) violation {
	waiting := s.storage.trucks()
	switch {
	case !s.offering:
		return s.violationf("Assign was called outside Step")
	case i < 0 || i >= len(waiting):
		return s.violationf("Assign(%d, %d): the storage holds %d trucks; pass an index into Storage(), not a truck's ID", i, k, len(waiting))
	case k < 0 || k >= len(s.booths):
		return s.violationf("Assign(%d, %d): the booths are 0 to %d", i, k, len(s.booths)-1)
	case s.jobs[waiting[i].ID].work != 0:
		return s.violationf("Assign(%d, %d): that truck is already assigned; it stays in Storage() until the step ends", i, k)
	default:
		return s.violationf("Assign(%d, %d): the queue of booth %d is full; choose among Open()", i, k, k)
	}
}

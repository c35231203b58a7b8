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
	open, idle BoothSet
	queued     BoothSet // the booths whose queue is not empty
	jobs       []job    // by truck ID
	storage    storage
	offered    []Truck // the storage in the Offer phase, and otherwise nil
	wheel      wheel

	tally    tally
	schedule []Entry // nil unless the run is recorded
}

// A booth works through its queue in order and never fails, so when it will be
// done is known as soon as it wins a truck. It therefore keeps end times, which
// need no update in the Work phase, in place of remaining times.
type booth struct {
	handEnd    int // the step at which the work in hand is done
	allEnd     int // the same, for the queue too
	queueWork  int // setup and process times of the queue
	queueLen   int
	room       int
	setup      int   // of a truck that is not of the last colour
	hand, last int   // colours: of the latest truck started, and won
	head, tail int32 // the queue is a list linked through jobs
	process    []int // by colour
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
func (s *Shop) ProcessTime(k, colour int) int { return s.booths[k].process[colour] }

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
func (s *Shop) Room(k int) int { return s.booths[k].room }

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
func (s *Shop) SetupFor(k, colour int) int { return s.booths[k].setupFor(colour) }

func (b *booth) setupFor(colour int) int {
	setup := b.setup
	if b.last == colour {
		setup = 0
	}
	return setup
}

// Assign appends the truck Storage()[i] to the queue of booth k. An illegal
// assignment does not return: it ends the run with an error.
func (s *Shop) Assign(i, k int) {
	if uint(i) >= uint(len(s.offered)) || uint(k) >= uint(len(s.booths)) {
		panic(s.whyIllegal(i, k))
	}
	id, b := s.offered[i].ID, &s.booths[k]
	j, colour := &s.jobs[id], s.in.Tasks[id].Colour
	if b.room == 0 || j.work != 0 {
		panic(s.whyIllegal(i, k))
	}
	setup := b.setupFor(colour)
	work := setup + b.process[colour]
	end := max(b.allEnd, s.now) + work
	if s.schedule != nil {
		s.schedule[id] = Entry{Booth: k, Assigned: s.now, Start: end - work, Setup: setup, End: end}
	}
	if b.last != colour {
		if b.last != NoColour {
			s.tally.colourChanges++
		}
		b.last, b.setup = colour, s.in.Setup
	}
	s.tally.ends += end

	j.work, j.colour = int32(work), int32(colour)
	if b.queueLen > 0 {
		s.jobs[b.tail].next = int32(id)
	} else {
		b.head = int32(id)
		s.queued.add(k)
		if b.handEnd <= s.now {
			s.idle.remove(k)
			s.wheel.add(k, s.now)
		}
	}
	b.tail, b.allEnd = int32(id), end
	b.queueWork += work
	b.queueLen++
	if b.room--; b.room == 0 {
		s.open.remove(k)
	}
	s.storage.taken = append(s.storage.taken, i)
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
	case s.offered == nil:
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

package sim

// NoColour is the colour of a booth that has none.
const NoColour = -1

// A Truck is a task that waits in the storage.
type Truck struct {
	ID      int // its place in the order of arrival
	Release int // the step at which it arrived
	Colour  int
}

// A Shop is what a [Policy] sees: the clock, the storage and the booths as they
// are now. It tells nothing of the trucks to come, not even their number, nor of
// a breakdown before it happens or of when it will end.
//
// Methods that return an int give times in whole steps, rounded up. Those that
// return a float64 give exact times, in the unit of the instance's [Details].
type Shop struct {
	in  *Instance
	now int

	booths     []booth
	open, idle guardedSet
	queued     BoothSet // the booths whose queue is not empty
	jobs       []job    // by truck ID
	storage    storage
	offered    []Truck // the storage in the Offer phase, and otherwise nil
	wheel      wheel

	tally   tally
	entries []Entry // nil unless the run is recorded

	setup    int // what SetupTime returns
	features Features
	timing   Timing
	general  *generalRun // nil on the fast path
}

// A booth is the state of one booth in whole steps. It keeps end times, which
// need no update in the Work phase, in place of remaining times.
type booth struct {
	handEnd    int // the step at which the work in hand is done
	allEnd     int // the same, for the queue too
	queueWork  int // setup and process times of the queue
	queueLen   int
	room       int
	setup      int   // of a truck that is not of the last colour
	cleaning   int   // the setup of a truck that is; 0 until the run is at its longest
	hand, last int   // colours: of the latest truck started, and won
	head, tail int32 // the queue is a list linked through jobs
	process    []int // by colour
	setups     []int // by colour, in place of setup, for a booth with a matrix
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

// SetupTime returns the steps that a change of colour takes. With setup matrices,
// it is the mean over all booths and pairs of colours.
func (s *Shop) SetupTime() int { return s.setup }

// ProcessTime returns the steps that booth k needs to paint a truck of a colour,
// and of the typical size if trucks have sizes. It is a million for a barred colour.
func (s *Shop) ProcessTime(k, colour int) int { return s.booths[k].process[colour] }

// Storage returns the waiting trucks, oldest first. A truck that is assigned
// keeps its place until the step ends. The slice must not be changed or kept.
func (s *Shop) Storage() []Truck { return s.storage.trucks() }

// Open returns the booths that are up and have room in their queue. The set follows
// the assignments as they are made. A policy that changes it fails.
func (s *Shop) Open() BoothSet { return s.open.shown }

// Idle returns the booths that are up, with no work in hand and an empty queue. The
// set follows the assignments as they are made. A policy that changes it fails.
func (s *Shop) Idle() BoothSet { return s.idle.shown }

// Room returns how many more trucks booth k can take now.
func (s *Shop) Room(k int) int { return s.booths[k].room }

// QueueLen returns the number of trucks in the queue of booth k, without the one in hand.
func (s *Shop) QueueLen(k int) int { return s.booths[k].queueLen }

// QueueWork returns the process and setup times of the queue of booth k.
func (s *Shop) QueueWork(k int) int { return s.booths[k].queueWork }

// Wait returns the steps until booth k is done with its work in hand and its
// queue: ΔT of Eq. 3. It makes the assumptions of [Shop.FreeAt].
func (s *Shop) Wait(k int) int { return max(s.booths[k].allEnd-s.now, 0) }

// LastColour returns the colour of the last truck that booth k won. Before the
// first, it is the booth's starting colour or [NoColour].
func (s *Shop) LastColour(k int) int { return s.booths[k].last }

// ColourInHand returns the colour that booth k is painting or setting up, or [NoColour].
func (s *Shop) ColourInHand(k int) int {
	if b := &s.booths[k]; b.handEnd > s.now {
		return b.hand
	}
	return NoColour
}

// SetupFor returns the steps of setup or cleaning that a truck of a colour would
// need at the end of the queue of booth k.
func (s *Shop) SetupFor(k, colour int) int {
	b := &s.booths[k]
	setup, cleaning := b.setup, b.cleaning
	if uint(colour) < uint(len(b.setups)) {
		setup = b.setups[colour]
	}
	if b.last == colour {
		setup = cleaning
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
	if s.general != nil {
		if !s.timing.MayPaint(k, id) {
			panic(s.whyIllegal(i, k))
		}
		s.assignGeneral(id, k)
		s.storage.taken = append(s.storage.taken, i)
		return
	}

	// The rest is the fast path. It is written out here, as a call would slow every run.
	setup := b.setup
	if b.last == colour {
		setup = 0
	}
	work := setup + b.process[colour]
	end := max(b.allEnd, s.now) + work
	if s.entries != nil {
		s.entries[id] = Entry{Booth: k, Assigned: s.now, Start: end - work, Setup: setup, End: end}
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

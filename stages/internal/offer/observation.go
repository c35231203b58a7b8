package offer

import (
	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/sim/generator"
)

// An Observation is what a policy sees when it is offered a truck. All of it comes from a [sim.Shop],
// which tells nothing of the future. Every value is finite, so that it can go into a neural network:
// where there is no booth, no colour or no due date, it is 0.
//
// As JSON it is the layout that docs/protocol.md describes.
type Observation struct {
	Booths  int    `json:"booths"`  // the most that an instance of the class can have
	Colours int    `json:"colours"` // likewise
	Shop    Record `json:"shop"`    // what stays the same in a run, and is sent once
	Offer   Record `json:"offer"`

	matrices   int  // of setups: 1 if all booths share theirs
	wholeSteps bool // the class is of the paper's kind

	// The fields of Shop.
	boothCount, colourCount ints
	processTime, setups     floats

	// The fields of Offer.
	mask, down, hasDue                flags
	wait, setup, paint, finish        floats
	room, lastColour, colour, waiting ints
	age, time, size, due, weight      floats
	oldest                            floats
}

// mostBytes limits the setups in an observation, which grow with the square of the colours.
const mostBytes = 256 << 20

// newObservation lays out the observations of a class.
func newObservation(class *generator.Class) (*Observation, error) {
	b, c := 0, class.Colours.Mean+class.Colours.Spread
	if class.List != nil {
		c = len(class.List.Names)
	}
	ownSetups := class.SetupsByBooth
	for _, subset := range class.Booths {
		b, ownSetups = b+subset.Count, ownSetups || subset.Setups != nil
	}
	o := &Observation{Booths: b, Colours: c, matrices: 1, wholeSteps: !class.NeedsDetails()}
	if ownSetups {
		o.matrices = b
	}

	r := &o.Shop
	o.boothCount, o.colourCount = r.ints("booths", 1), r.ints("colours", 1)
	o.processTime, o.setups = r.floats("process_time", b, c), r.floats("setups", o.matrices, c, c)
	if r.Size > mostBytes {
		return nil, fault.Inputf("with %d booths and %d colours an observation would take %d MB, and the "+
			"limit is %d; merge colours that need no setup between them", b, c, r.Size>>20, mostBytes>>20)
	}

	r = &o.Offer
	o.mask = r.flags("mask", b+2)
	o.wait, o.setup, o.paint = r.floats("wait", b), r.floats("setup", b), r.floats("paint", b)
	o.finish, o.room = r.floats("finish", b), r.ints("room", b)
	o.lastColour, o.down = r.ints("last_colour", b), r.flags("down", b)
	o.age, o.colour, o.time = r.floats("age", 1), r.ints("colour", 1), r.floats("time", 1)
	o.size, o.hasDue = r.floats("size", 1), r.flags("has_due", 1)
	o.due, o.weight = r.floats("due", 1), r.floats("weight", 1)
	o.waiting, o.oldest = r.ints("waiting", c), r.floats("oldest", c)

	o.Shop.Bytes, o.Offer.Bytes = make([]byte, o.Shop.Size), make([]byte, o.Offer.Size)
	return o, nil
}

// Hold returns the action that holds the offered truck until the next step.
func (o *Observation) Hold() int { return o.Booths }

// HoldAll returns the action that holds it and all behind it.
func (o *Observation) HoldAll() int { return o.Booths + 1 }

// Legal reports whether the mask allows an action.
func (o *Observation) Legal(action int) bool {
	return action >= 0 && action <= o.HoldAll() && o.mask.raised(action)
}

// Clear shows that no truck is on offer, as at the end of a run.
func (o *Observation) Clear() {
	clear(o.Offer.Bytes)
	o.mask.raise(o.Hold())
	o.mask.raise(o.HoldAll())
	for k := range o.Booths {
		o.lastColour.set(k, sim.NoColour)
	}
}

// showShop fills in the record Shop.
func (o *Observation) showShop(s *sim.Shop) {
	clear(o.Shop.Bytes)
	o.boothCount.set(0, s.Booths())
	o.colourCount.set(0, s.Colours())
	for k := range s.Booths() {
		for colour := range s.Colours() {
			if s.CanPaint(k, colour) {
				o.processTime.set(k*o.Colours+colour, float64(s.ProcessTime(k, colour))*s.StepLength())
			}
		}
	}
	for k := range min(o.matrices, s.Booths()) {
		for from := range s.Colours() {
			for to := range s.Colours() {
				o.setups.set((k*o.Colours+from)*o.Colours+to, s.SetupBetween(k, from, to))
			}
		}
	}
}

// showOffer fills in the record Offer.
func (o *Observation) showOffer(s *sim.Shop, truck sim.Truck, stock *stock) {
	o.Clear()
	if o.wholeSteps {
		o.showBoothsInSteps(s, truck.Colour)
	} else {
		o.showBooths(s, truck)
	}

	now := s.Time()
	// A release may lie after its step by a rounding error.
	age := func(truck sim.Truck) float64 { return max(now-s.ReleaseTime(truck), 0) }
	o.age.set(0, age(truck))
	o.colour.set(0, truck.Colour)
	o.time.set(0, now)
	o.size.set(0, s.Size(truck))
	if due := s.Due(truck); due != sim.NoDue {
		o.hasDue.raise(0)
		o.due.set(0, due)
		o.weight.set(0, s.Weight(truck))
	}
	for colour := range s.Colours() {
		if trucks := stock.colours[colour].waiting(); len(trucks) > 0 {
			o.waiting.set(colour, len(trucks))
			o.oldest.set(colour, age(trucks[0]))
		}
	}
}

func (o *Observation) showBooths(s *sim.Shop, truck sim.Truck) {
	now := s.Time()
	for k := range s.Booths() {
		o.wait.set(k, s.FreeAt(k)-now)
		o.room.set(k, s.Room(k))
		o.lastColour.set(k, s.LastColour(k))
		if s.Down(k) {
			o.down.raise(k)
		}
		if s.MayPaint(k, truck) {
			o.setup.set(k, s.NextSetup(k, truck.Colour))
			o.paint.set(k, s.PaintTime(k, truck))
			o.finish.set(k, s.EndIfAssigned(k, truck)-now)
			if s.Room(k) > 0 {
				o.mask.raise(k)
			}
		}
	}
}

// showBoothsInSteps gives what showBooths gives in a shop of the paper's kind, several times as fast.
func (o *Observation) showBoothsInSteps(s *sim.Shop, colour int) {
	for k := range s.Booths() {
		wait, setup, paint := s.Wait(k), s.SetupFor(k, colour), s.ProcessTime(k, colour)
		o.wait.set(k, float64(wait))
		o.room.set(k, s.Room(k))
		o.lastColour.set(k, s.LastColour(k))
		o.setup.set(k, float64(setup))
		o.paint.set(k, float64(paint))
		o.finish.set(k, float64(wait+setup+paint))
		if s.Room(k) > 0 {
			o.mask.raise(k)
		}
	}
}

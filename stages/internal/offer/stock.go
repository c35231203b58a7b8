package offer

import (
	"slices"

	"dtalab/sim"
)

// A stock is the storage by colour. It is kept up to date and not counted anew, as an overloaded shop
// has a long storage of which a step offers little.
type stock struct {
	colours []line
	trucks  int
}

// A line holds the trucks of one colour, oldest first. Those before first are gone.
type line struct {
	trucks []sim.Truck
	first  int
}

func (l *line) waiting() []sim.Truck { return l.trucks[l.first:] }

// reset empties the stock, and keeps its memory.
func (st *stock) reset() {
	for colour, l := range st.colours {
		st.colours[colour] = line{trucks: l.trucks[:0]}
	}
	st.trucks = 0
}

// addArrivals takes the new trucks, which stand at the end of the storage.
func (st *stock) addArrivals(storage []sim.Truck) {
	for _, truck := range storage[st.trucks:] {
		l := &st.colours[truck.Colour]
		l.trucks = append(l.trucks, truck)
	}
	st.trucks = len(storage)
}

// remove closes the gap from the front, past trucks that this step has gone through anyway.
func (st *stock) remove(truck sim.Truck) {
	l := &st.colours[truck.Colour]
	waiting := l.waiting()
	copy(waiting[1:], waiting[:slices.Index(waiting, truck)])
	l.first++
	st.trucks--
}

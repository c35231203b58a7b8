package sim

import "math/bits"

// A wheel lists the booths by the step at which their work in hand ends, so
// that a step costs nothing for the booths that just work on. It has more slots
// than the longest job has steps, so a slot never holds two different times.
type wheel struct {
	slots []int32 // first booth of each slot, plus 1; 0 ends a list
	next  []int32 // by booth, in the same form
}

func (w *wheel) reset(booths, longestJob int) {
	w.slots = resize(w.slots, 1<<bits.Len(uint(longestJob)))
	w.next = resize(w.next, booths)
}

func (w *wheel) add(k, step int) {
	slot := &w.slots[step&(len(w.slots)-1)]
	w.next[k], *slot = *slot, int32(k+1)
}

// drain appends the booths that are due at step to list, and forgets them.
func (w *wheel) drain(step int, list []int) []int {
	slot := &w.slots[step&(len(w.slots)-1)]
	for k := *slot; k != 0; k = w.next[k-1] {
		list = append(list, int(k-1))
	}
	*slot = 0
	return list
}

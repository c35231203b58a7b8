package sim

import "slices"

// storage holds the waiting trucks as a window that slides along one array:
// releases extend it on the right and assignments shrink it on the left.
type storage struct {
	slots       []Truck
	first, next int   // the window is slots[first:next]; next is also the ID of the next truck
	taken       []int // positions in the window that were assigned in this step
}

func (st *storage) reset(trucks int) {
	*st = storage{slots: slices.Grow(st.slots[:0], trucks)[:trucks], taken: st.taken[:0]}
}

func (st *storage) len() int { return st.next - st.first }

// trucks cuts the capacity too, which would betray how many trucks are to come.
func (st *storage) trucks() []Truck { return st.slots[st.first:st.next:st.next] }

// release adds the trucks that are due.
func (st *storage) release(tasks []Task, now int) {
	id, slots := st.next, st.slots[:len(tasks)]
	for ; id < len(tasks) && tasks[id].Release <= now; id++ {
		slots[id] = Truck{ID: id, Release: now, Colour: tasks[id].Colour}
	}
	st.next = id
}

// compact closes the gaps that this step's assignments left. It moves the older
// trucks towards the newer ones, so that the cost is the depth of the last truck
// taken, and not the length of the storage, which overload makes very long.
// It reports false if a truck that was taken is no longer in its place.
func (st *storage) compact(jobs []job) bool {
	window, taken := st.trucks(), st.taken
	if !slices.IsSorted(taken) {
		slices.Sort(taken)
	}
	for n := len(taken) - 1; n >= 0; n-- {
		from, to, gaps := 0, taken[n], len(taken)-n
		if n > 0 {
			from = taken[n-1] + 1
		}
		if from > to || jobs[window[to].ID].work == 0 {
			return false
		}
		for kept, moved := window[from:to], window[from+gaps:to+gaps]; len(kept) > 0; kept = kept[:len(kept)-1] {
			moved[len(kept)-1] = kept[len(kept)-1] // a call of copy costs more than these few trucks
		}
	}
	st.first += len(taken)
	st.taken = taken[:0]
	return true
}

// resize returns n zero elements, in the array of s if it is large enough.
func resize[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

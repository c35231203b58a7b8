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
	*st = storage{slots: resize(st.slots, trucks), taken: st.taken[:0]}
}

func (st *storage) len() int { return st.next - st.first }

// trucks cuts the capacity too, which would betray how many trucks are to come.
func (st *storage) trucks() []Truck { return st.slots[st.first:st.next:st.next] }

// release adds the trucks that are due.
func (st *storage) release(tasks []Task, now int) {
	id := st.next
	for ; id < len(tasks) && tasks[id].Release <= now; id++ {
		st.slots[id] = Truck{ID: id, Release: tasks[id].Release, Colour: tasks[id].Colour}
	}
	st.next = id
}

func (st *storage) take(i int) { st.taken = append(st.taken, i) }

// compact closes the gaps that this step's assignments left. It moves the older
// trucks towards the newer ones, so that the cost is the depth of the last truck
// taken, and not the length of the storage, which overload makes very long.
// It reports false if a truck that was taken is no longer in its place.
func (st *storage) compact(jobs []job) bool {
	if !slices.IsSorted(st.taken) {
		slices.Sort(st.taken)
	}
	window, gaps := st.trucks(), 0
	for n := len(st.taken) - 1; n >= 0; n-- {
		from, to := 0, st.taken[n]
		if n > 0 {
			from = st.taken[n-1] + 1
		}
		if from > to || jobs[window[to].ID].work == 0 {
			return false
		}
		gaps++
		copy(window[from+gaps:], window[from:to])
	}
	st.first += gaps
	st.taken = st.taken[:0]
	return true
}

// resize returns n zero elements, in the array of s if it is large enough.
func resize[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

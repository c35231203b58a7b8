package sim

import (
	"iter"
	"math/bits"
)

// A BoothSet is a bit set: booth k is bit k%64 of word k/64.
type BoothSet []uint64

// Has reports whether booth k is in the set.
func (b BoothSet) Has(k int) bool { return b[k>>6]>>(k&63)&1 != 0 }

// Empty reports whether the set has no booth.
func (b BoothSet) Empty() bool {
	for _, word := range b {
		if word != 0 {
			return false
		}
	}
	return true
}

// All yields the booths in increasing order.
func (b BoothSet) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := range b {
			for word := b[w]; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (b BoothSet) add(k int)    { b[k>>6] |= 1 << (k & 63) }
func (b BoothSet) remove(k int) { b[k>>6] &^= 1 << (k & 63) }

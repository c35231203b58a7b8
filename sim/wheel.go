package sim

import "math/bits"

// A wheel holds, for each coming step, the booths that take part in its Start
// phase, so that a step costs nothing for those that just work on. It has more
// slots than the longest job has steps, so a slot never holds two different times.
type wheel struct {
	sets        []uint64
	words, mask int
}

func (w *wheel) reset(words, longestJob int) {
	slots := 1 << bits.Len(uint(longestJob))
	*w = wheel{sets: resize(w.sets, slots*words), words: words, mask: slots - 1}
}

func (w *wheel) add(k, step int) { w.sets[(step&w.mask)*w.words+k>>6] |= 1 << (k & 63) }

func (w *wheel) due(step int) BoothSet { return w.sets[(step&w.mask)*w.words:][:w.words] }

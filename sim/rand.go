package sim

import "math/bits"

// Rand is a wyrand random number generator: one multiplication, inlined in
// the inner loop, and the same on every platform and Go version. It is also a
// Source for math/rand/v2.
type Rand struct{ state uint64 }

// NewRand returns a generator that starts from seed.
func NewRand(seed int64) *Rand { return &Rand{uint64(seed)} }

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	r.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(r.state, r.state^0xe7037ed1a0b428db)
	return high ^ low
}

// Float64 returns a uniform number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(float64(int64(r.Uint64()>>11)) * 0x1p-53)
}

// IntN returns a uniform integer in [0, n), for n > 0.
func (r *Rand) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

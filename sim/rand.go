package sim

import "math/bits"

// Rand is a SplitMix64 random number generator: small enough to be inlined in
// the inner loop, and the same on every platform and Go version. It is also a
// Source for math/rand/v2.
type Rand struct{ state uint64 }

// NewRand returns a generator that starts from seed.
func NewRand(seed int64) *Rand { return &Rand{uint64(seed)} }

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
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

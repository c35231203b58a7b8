package portable

import "math"

// maxMultiplied is the largest exponent that Pow reaches by multiplication. Beyond
// it the rounding errors of the products outgrow those of the logarithm.
const maxMultiplied = 16

// Pow returns xʸ. Pow(x, 0) and Pow(1, y) are 1, overflow gives ±Inf, and a
// negative x needs a whole y. For a whole y from 1 to 16 it multiplies, so a power
// that a float64 can hold is exact.
func Pow(x, y float64) float64 {
	whole := y == math.Floor(y)
	switch {
	case y == 0 || x == 1:
		return 1
	case whole && y > 0 && y <= maxMultiplied:
		return multiply(x, int(y))
	case x < 0 && !whole:
		return math.NaN()
	case x < 0 && math.Abs(math.Mod(y, 2)) == 1:
		return -Pow(-x, y)
	case x < 0:
		return Pow(-x, y)
	case x == 0 || !(x <= math.MaxFloat64):
		return Exp(float64(y * Log(x)))
	}
	// An error in y·ln x is a relative error in the result, so it needs extra digits.
	high, low := longLog(x)
	product, lost := exactProduct(y, high)
	return expOfSum(product, lost+float64(y*low))
}

// multiply returns xⁿ for n ≥ 1 by repeated squaring.
func multiply(x float64, n int) float64 {
	power := 1.0
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power *= x
		}
		x *= x
	}
	return float64(power)
}

// longLog returns ln x as high + low, for a positive, finite x.
func longLog(x float64) (high, low float64) {
	m, e := reduce(x)
	divisor, divisorLow := exactSum(m, 1)
	s := (m - 1) / divisor
	back, backLow := exactProduct(s, divisor)
	sLow := ((m - 1 - back) - backLow - float64(s*divisorLow)) / divisor
	high, low = exactSum(float64(e*ln2High), s+s)
	slope := 2 + float64(2*s*s) // of the series in s, which carries sLow into the sum
	return exactSum(high, low+float64(slope*sLow)+float64(e*ln2Low)+atanhTail(s))
}

// exactSum returns a+b and what its rounding lost (Knuth's two-sum).
func exactSum(a, b float64) (sum, lost float64) {
	sum = a + b
	fromB := sum - a
	return sum, (a - (sum - fromB)) + (b - fromB)
}

// exactProduct returns a·b and what its rounding lost (Dekker's product).
func exactProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	a1, a2 := halves(a)
	b1, b2 := halves(b)
	return product, float64(a1*b1) - product + float64(a1*b2) + float64(a2*b1) + float64(a2*b2)
}

// halves splits x into two numbers of 26 bits, whose products are exact.
func halves(x float64) (high, low float64) {
	scaled := float64(x * (1<<27 + 1))
	high = scaled - (scaled - x)
	return high, x - high
}

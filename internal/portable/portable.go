// Package portable has elementary functions that give the same bits on every
// architecture, to within a few units in the last place of the true value.
//
// Package math does not: it has assembly for some processors, and the compiler
// fuses x*y + z into one rounding on others. Here every product that feeds a sum
// is wrapped in float64(), which the language defines as a rounding of its own.
package portable

import "math"

// ln 2 in two parts. The first has 32 bits, so its product with an exponent is exact.
const (
	ln2High = 2977044471.0 / (1 << 32)
	ln2Low  = math.Ln2 - ln2High
)

// Exp returns eˣ. It overflows to +Inf and underflows gradually to 0.
func Exp(x float64) float64 { return expOfSum(x, 0) }

// expOfSum returns e^(x+low), where low is below the last digit of x.
func expOfSum(x, low float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	// eˣ = 2ᵏ·eʳ with |r| ≤ (ln 2)/2, where Taylor's series needs 14 terms.
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	r := (x - float64(k*ln2High)) + (low - float64(k*ln2Low))
	r2 := float64(r * r)
	r4 := float64(r2 * r2)
	terms10to13 := cubic(r, r2, 1.0/3628800, 1.0/39916800, 1.0/479001600, 1.0/6227020800)
	terms6to13 := cubic(r, r2, 1.0/720, 1.0/5040, 1.0/40320, 1.0/362880) + float64(r4*terms10to13)
	terms2to13 := cubic(r, r2, 1.0/2, 1.0/6, 1.0/24, 1.0/120) + float64(r4*terms6to13)
	return float64(math.Ldexp(1+(r+float64(r2*terms2to13)), int(k)))
}

// Log returns the natural logarithm of x: -Inf at 0 and NaN below it.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return math.NaN()
	case !(x <= math.MaxFloat64):
		return x
	}
	m, e := reduce(x)
	f := m - 1
	s := f / (m + 1)
	// 2s = f - f·s, which leaves the exact f as the leading term.
	return float64(e*ln2High) + (f + (atanhTail(s) - float64(f*s) + float64(e*ln2Low)))
}

// Log1p returns ln(1+x), and stays accurate where 1+x would lose the digits of x.
func Log1p(x float64) float64 {
	sum, lost := exactSum(1, float64(x))
	if sum <= 0 || math.IsInf(sum, 1) {
		return Log(sum)
	}
	return Log(sum) + lost/sum
}

// reduce writes a positive, finite x as m·2ᵉ with m in [1/√2, √2).
func reduce(x float64) (m, e float64) {
	m, exponent := math.Frexp(x)
	if m < math.Sqrt2/2 {
		return m + m, float64(exponent - 1)
	}
	return m, float64(exponent)
}

// atanhTail returns all but the first term of ln m = 2s + 2s³/3 + 2s⁵/5 + ...,
// where s = (m-1)/(m+1) and |s| < 0.172.
func atanhTail(s float64) float64 {
	z := float64(s * s)
	z2 := float64(z * z)
	z4 := float64(z2 * z2)
	sum := cubic(z, z2, 2.0/19, 2.0/21, 2.0/23, 2.0/25)
	sum = cubic(z, z2, 2.0/11, 2.0/13, 2.0/15, 2.0/17) + float64(z4*sum)
	sum = cubic(z, z2, 2.0/3, 2.0/5, 2.0/7, 2.0/9) + float64(z4*sum)
	return float64(s * z * sum)
}

// cubic returns a + bx + cx² + dx³, given x². Its halves do not wait for each
// other, which makes it faster than Horner's rule.
func cubic(x, x2, a, b, c, d float64) float64 {
	return (a + float64(b*x)) + float64(x2*(c+float64(d*x)))
}

// Normal returns a standard normal draw by Marsaglia's polar method. It calls
// uniform, whose values lie in [0, 1), 2.5 times on average.
func Normal(uniform func() float64) float64 {
	for {
		u := float64(2*uniform()) - 1
		v := float64(2*uniform()) - 1
		if s := float64(u*u) + float64(v*v); s > 0 && s < 1 {
			return float64(u * math.Sqrt(-2*Log(s)/s))
		}
	}
}

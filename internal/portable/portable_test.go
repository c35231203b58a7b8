package portable

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// ulps returns the distance from got to want in units of want's last place.
func ulps(got, want float64) float64 {
	if got == want || math.IsNaN(got) && math.IsNaN(want) {
		return 0
	}
	return math.Abs(got-want) / (math.Nextafter(math.Abs(want), math.Inf(1)) - math.Abs(want))
}

func between(r *rand.Rand, low, high float64) float64 {
	return low + float64((high-low)*r.Float64())
}

func TestCloseToPackageMath(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	check := func(name string, x, got, want float64) {
		if !(ulps(got, want) <= 3) {
			t.Fatalf("%s(%v) = %v, want %v", name, x, got, want)
		}
	}
	for range 100_000 {
		x := math.Ldexp(between(r, -700, 700), -r.IntN(20))
		check("Exp", x, Exp(x), math.Exp(x))
		check("Log", math.Exp(x), Log(math.Exp(x)), math.Log(math.Exp(x)))
		x = math.Ldexp(between(r, -1, 9), -r.IntN(70))
		check("Log1p", x, Log1p(x), math.Log1p(x))
	}
}

// math.Pow is off by dozens of places at large exponents, so the witness here is
// x^(n/4) in 200-bit arithmetic.
func TestPowAgainstLongArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		x, n := Exp(between(r, -7, 7)), r.IntN(801)-400
		root := new(big.Float).SetPrec(200).SetFloat64(x)
		root.Sqrt(root.Sqrt(root))
		power := big.NewFloat(1).SetPrec(200)
		for range max(n, -n) {
			power.Mul(power, root)
		}
		if n < 0 {
			power.Quo(big.NewFloat(1), power)
		}
		limit := 3.0
		if n%4 == 0 && n > 0 && n/4 <= maxMultiplied {
			limit = float64(n / 4)
		}
		want, _ := power.Float64()
		if got := Pow(x, float64(n)/4); !(ulps(got, want) <= limit) {
			t.Fatalf("Pow(%v, %v) = %v, want %v", x, float64(n)/4, got, want)
		}
	}
}

func TestSpecialValues(t *testing.T) {
	inf := math.Inf(1)
	values := []float64{-inf, -1e308, -2, -1, 0, 0.25, 1, 4, 1e308, inf, math.NaN()}
	check := func(call string, got, want, limit float64) {
		if !(ulps(got, want) <= limit) {
			t.Errorf("%s = %v, want %v", call, got, want)
		}
	}
	for _, x := range values {
		check(fmt.Sprint("Exp ", x), Exp(x), math.Exp(x), 1)
		check(fmt.Sprint("Log ", x), Log(x), math.Log(x), 1)
		check(fmt.Sprint("Log1p ", x), Log1p(x), math.Log1p(x), 1)
		for _, y := range values {
			if x != -inf || y != 0.25 { // a fractional power of a negative number: NaN here, +Inf in math
				check(fmt.Sprint("Pow ", x, y), Pow(x, y), math.Pow(x, y), 100)
			}
		}
	}
	check("Exp -745", Exp(-745), 5e-324, 0)
	check("Log 5e-324", Log(5e-324), -1074*math.Ln2, 1)
	check("Pow 7 16", Pow(7, 16), 33232930569601, 0)
	check("Pow 5000 100", Pow(5000, 100), inf, 0)
}

func TestNormalHasTheMomentsOfAStandardNormal(t *testing.T) {
	const n = 200_000
	r := rand.New(rand.NewPCG(3, 3))
	var moments [4]float64
	for range n {
		z := Normal(r.Float64)
		for i := range moments {
			moments[i] += Pow(z, float64(i+1)) / n
		}
	}
	variances := []float64{1, 2, 15, 96}
	for i, want := range []float64{0, 1, 0, 3} {
		if math.Abs(moments[i]-want) > 4*math.Sqrt(variances[i]/n) {
			t.Errorf("moment %d is %v, want %v", i+1, moments[i], want)
		}
	}
}

func TestSameBitsEverywhere(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	digest := sha256.New()
	for range 20_000 {
		x, y := between(r, 0, 50), between(r, -100, 100)
		digest.Write(fmt.Appendln(nil, Exp(y), Log(x), Log1p(x), Pow(x, y), Pow(x, math.Floor(y)), Normal(r.Float64)))
	}
	const want = "1b844c516f7b883d"
	if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

func BenchmarkPow(b *testing.B) {
	for x := 1.5; b.Loop(); x++ {
		Pow(x, 3.7)
	}
}

package analysis

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The p-value is the share of all the ways to sign the differences that are at least as lopsided.
func TestExactWilcoxonCountsEverySigning(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		n := 1 + r.IntN(10)
		a, ranks, observed := make([]float64, n), make([]float64, n), 0.0
		for i := range a {
			a[i] = float64(r.IntN(7) - 3)
		}
		for i, x := range a {
			for _, y := range a {
				if x != 0 && y != 0 && math.Abs(y) < math.Abs(x) {
					ranks[i]++
				} else if x != 0 && math.Abs(y) == math.Abs(x) {
					ranks[i] += 0.5
				}
			}
			if x != 0 {
				ranks[i] += 0.5
			}
			observed += math.Copysign(ranks[i], x)
		}
		lopsided := 0.0
		for signs := range 1 << n {
			sum := 0.0
			for i, rank := range ranks {
				sum += rank * float64(1-2*(signs>>i&1))
			}
			if math.Abs(sum) >= math.Abs(observed) {
				lopsided++
			}
		}
		if test, err := ExactWilcoxon(a, make([]float64, n)); err != nil || test.P != math.Ldexp(lopsided, -n) {
			t.Fatalf("%v: got %v, %v, want %v of 2^%d", a, test.P, err, lopsided, n)
		}
	}
}

func TestRoundingIsATieEverywhere(t *testing.T) {
	a, b := []float64{91.19999999999999, 0.1 + 0.2, 1e6 + 1e-9}, []float64{91.2, 0.3, 1e6}
	test, _ := Wilcoxon(a, b)
	friedman, ranks, _ := Friedman([][]float64{a, b})
	effect, _ := Compare(a, b, 0.95)
	if test.P != 1 || friedman.P != 1 || ranks[0] != 1.5 || effect.Superiority.Estimate != 0.5 {
		t.Errorf("got %v, %v, %v and %v", test, friedman, ranks, effect)
	}
}

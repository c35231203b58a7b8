package analysis

import "math"

// An Effect says by how much a column a differs from a column b.
type Effect struct {
	// Difference is mean(a) − mean(b), with the [MeanInterval] of the differences.
	Difference Interval

	// Relative is the difference as a fraction of |mean(b)|, with Fieller's interval.
	// It is nil if mean(b) is 0, and withheld if chance could make it so.
	Relative *Interval

	// Superiority is the share of the instances on which a is lower, which is better,
	// with the interval of Clopper and Pearson. A tie counts half.
	Superiority Interval
}

// Compare returns the size of the difference between two algorithms that ran on the
// same instances, with intervals at a level such as 0.95. a and b must have the same
// length, of at least 1.
func Compare(a, b []float64, level float64) (Effect, error) {
	if err := checkSample(level, a, b); err != nil {
		return Effect{}, err
	}
	differences, wins := Differences(a, b), 0.0
	for _, d := range differences {
		if d < 0 {
			wins++
		} else if d == 0 {
			wins += 0.5
		}
	}
	difference, err := MeanInterval(differences, level)
	effect := Effect{Difference: difference, Superiority: shareInterval(wins, float64(len(a)), level)}
	if Mean(b) != 0 {
		effect.Relative = new(ratioInterval(differences, b, level))
	}
	return effect, err
}

// Differences returns a[i] − b[i] for each i, and 0 where the two are [Tied].
// b must be as long as a.
func Differences(a, b []float64) []float64 {
	differences := make([]float64, len(a))
	for i := range a {
		if !Tied(a[i], b[i]) {
			differences[i] = a[i] - b[i]
		}
	}
	return differences
}

// ratioInterval returns r = mean(x)/|mean(y)| with Fieller's interval: the ratios ρ for
// which the interval of the mean of x − ρy holds 0. mean(y) must not be 0.
func ratioInterval(x, y []float64, level float64) Interval {
	n, meanY := float64(len(x)), Mean(y)
	ratio := Mean(x) / meanY
	residuals, products := make([]float64, len(x)), 0.0
	for i := range x {
		residuals[i] = x[i] - float64(ratio*y[i])
		products += float64(residuals[i] * (y[i] - meanY))
	}
	sign := math.Copysign(1, meanY)
	if !isInformative(x) || !varies(sumOfSquares(residuals)/n, x) {
		return withheld(sign * ratio)
	}
	// With ρ = ratio + δ, the condition is the quadratic aδ² + 2bδ − c ≤ 0.
	scale := square(skewedCritical(residuals, level)) / (n - 1) / n
	a := square(meanY) - float64(scale*sumOfSquares(y))
	b, c := float64(scale*products), float64(scale*sumOfSquares(residuals))
	if a <= 0 {
		return withheld(sign * ratio)
	}
	centre, margin := float64(sign*(ratio-b/a)), math.Sqrt(square(b)+float64(a*c))/a
	return Interval{sign * ratio, centre - margin, centre + margin}
}

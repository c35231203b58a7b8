package analysis

import (
	"cmp"
	"math"
	"sort"
)

// An Interval is an estimate with its confidence interval. If the data cannot
// support an interval, it is withheld, and its ends are infinite.
type Interval struct{ Estimate, Low, High float64 }

// Withheld reports whether the data were too few, or too uniform, for an interval.
func (i Interval) Withheld() bool { return math.IsInf(i.Low, 0) || math.IsInf(i.High, 0) }

// Ends returns the two ends as a table stores them: nil if they are withheld.
func (i Interval) Ends() (low, high *float64) {
	if i.Withheld() {
		return nil, nil
	}
	return &i.Low, &i.High
}

// Map applies a function that only rises, or only falls, to an estimate and its ends.
func (i Interval) Map(f func(float64) float64) Interval {
	low, high := f(i.Low), f(i.High)
	return Interval{f(i.Estimate), min(low, high), max(low, high)}
}

// Stored is the inverse of [Interval.Ends], for an estimate and its ends in a table.
func Stored(estimate float64, low, high *float64) Interval {
	if low == nil || high == nil {
		return withheld(estimate)
	}
	return Interval{estimate, *low, *high}
}

func withheld(estimate float64) Interval { return Interval{estimate, math.Inf(-1), math.Inf(1)} }

// MinSample is the least number of values for which [MeanInterval] gives an interval.
// It is also the least with which a signed-rank or sign test can reach p < 0.05.
const MinSample = 6

// A small sample often lacks the long tail of its population, and then looks both
// symmetric and precise. So until it is large, it is taken to be at least this skewed.
// The value is the least whole one that holds the level for log-normal data with σ = 1.
const (
	assumedSkewness = 3
	largeSample     = 100
)

// MeanInterval returns the mean of x with an interval that holds its level, such as
// 0.95, for skewed and tied data too:
//
//	mean ± (t + κ(2t² + 1)/(6√n))·s/√n
//
// Here t is Student's critical value, and the second term is the Cornish-Fisher
// correction for a skewness κ, applied to both sides. κ is the size of the sample's
// skewness g, but at least 3. From 100 values on, if n ≥ 28 + 25g² (Cochran's rule),
// κ is 0 and the interval is that of R's t.test.
//
// The interval is withheld unless MinSample−1 values differ from the most frequent
// one. x must not be empty.
func MeanInterval(x []float64, level float64) (Interval, error) {
	if err := checkSample(level, x); err != nil {
		return Interval{}, err
	}
	mean := Mean(x)
	if !isInformative(x) {
		return withheld(mean), nil
	}
	margin := float64(skewedCritical(x, level) * standardError(x))
	return Interval{mean, mean - margin, mean + margin}, nil
}

// isInformative reports whether enough values differ from the most frequent one to
// show the spread. Values that differ only by rounding count as equal.
func isInformative(x []float64) bool {
	x = sorted(x)
	tolerance := roundingError * max(-x[0], x[len(x)-1])
	mostEqual := 0
	for first, last := 0, 0; last < len(x); last++ {
		if x[last]-x[first] > tolerance {
			first = last
		}
		mostEqual = max(mostEqual, last-first+1)
	}
	return len(x)-mostEqual >= MinSample-1
}

// skewedCritical returns the number of standard errors that [MeanInterval] spans on
// each side of the mean. x must vary.
func skewedCritical(x []float64, level float64) float64 {
	n := float64(len(x))
	t := studentCritical(1-level, n-1)
	g, _ := shape(x)
	if n >= max(largeSample, 28+float64(25*square(g))) {
		return t
	}
	return t + max(math.Abs(g), assumedSkewness)*(float64(2*square(t))+1)/(6*math.Sqrt(n))
}

// standardError returns s/√n, for two values or more.
func standardError(x []float64) float64 {
	n := float64(len(x))
	return math.Sqrt(sumOfSquares(x) / (n - 1) / n)
}

// Student is R's t.test(x): it tests whether the mean of x is 0, with the statistic
//
//	t = mean/(s/√n)
//
// on n−1 degrees of freedom, and returns the mean with its interval at a level such as
// 0.95. That interval holds its level only for data that are close to normal; for
// others, use [MeanInterval]. x needs two values that differ.
func Student(x []float64, level float64) (Test, Interval, error) {
	if err := checkSample(level, x); err != nil {
		return Test{}, Interval{}, err
	} else if len(x) < 2 {
		return Test{}, Interval{}, ErrTooFew
	}
	mean, df := Mean(x), float64(len(x)-1)
	if !varies(sumOfSquares(x)/df, x) {
		return Test{}, Interval{}, ErrNoVariance
	}
	t := mean / standardError(x)
	test := fTest(square(t), 1, df)
	test.Statistic = t
	margin := float64(studentCritical(1-level, df) * standardError(x))
	return test, Interval{mean, mean - margin, mean + margin}, nil
}

// QuantileInterval returns the [Quantile] p of x, with an interval between two of the
// sorted values. The number of values below a population's quantile is binomial, so
// the level holds for any distribution. The interval is withheld if even the smallest
// or the largest value is not far enough out. x must not be empty, and 0 < p < 1.
func QuantileInterval(x []float64, p, level float64) (Interval, error) {
	if err := cmp.Or(checkSample(level, x), checkProbability("quantile", p)); err != nil {
		return Interval{}, err
	}
	x = sorted(x)
	n, tail := len(x), (1-level)/2
	// The k-th smallest value is below the quantile if k or more of the values are.
	isBelow := func(k int) float64 { return binomialAtLeast(float64(k), float64(n), p) }
	low := sort.Search(n, func(i int) bool { return 1-isBelow(i+1) > tail }) - 1
	high := sort.Search(n, func(i int) bool { return isBelow(i+1) <= tail })
	if low < 0 || high == n {
		return withheld(Quantile(x, p)), nil
	}
	return Interval{Quantile(x, p), x[low], x[high]}, nil
}

// shareInterval returns successes/n with the interval of Clopper and Pearson, which is
// that of R's binom.test. The number of successes need not be whole.
func shareInterval(successes, n, level float64) Interval {
	lowestShare := func(k float64) float64 {
		if k == 0 {
			return 0
		}
		return bisect(func(p float64) bool { return p < 1 && binomialAtLeast(k, n, p) < (1-level)/2 })
	}
	return Interval{successes / n, lowestShare(successes), 1 - lowestShare(n-successes)}
}

// checkSample checks a confidence level and some paired columns.
func checkSample(level float64, columns ...[]float64) error {
	_, err := instances(columns, 1)
	return cmp.Or(checkProbability("confidence level", level), err)
}

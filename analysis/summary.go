package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The reasons why valid data may have no answer. A caller can leave that result out.
var (
	ErrTooFew     = errors.New("too few instances or algorithms for this statistic")
	ErrNoVariance = errors.New("the values do not vary, so this test is undefined")
)

// Summary describes a sample as R's summary and sd do.
type Summary struct {
	N                              int
	Min, Q1, Median, Mean, Q3, Max float64
	SD                             float64 // 0 for a single value
}

// Summarise returns the summary of x, which is all zeros if x is empty.
func Summarise(x []float64) Summary {
	if len(x) == 0 {
		return Summary{}
	}
	x = sorted(x)
	return Summary{
		N: len(x), Min: x[0], Max: x[len(x)-1], Mean: Mean(x),
		Q1: Quantile(x, 0.25), Median: Quantile(x, 0.5), Q3: Quantile(x, 0.75),
		SD: math.Sqrt(sumOfSquares(x) / float64(max(len(x)-1, 1))),
	}
}

// Mean returns the mean of x, or 0 if x is empty.
func Mean(x []float64) float64 {
	return floats.SumCompensated(x) / float64(max(len(x), 1))
}

// Quantile returns R's type 7 quantile, which interpolates at position 1 + p(n-1)
// of the sorted values, or 0 if x is empty. p is from 0 to 1. x may be in any
// order, but is neither copied nor sorted if it is ascending.
func Quantile(x []float64, p float64) float64 {
	if len(x) == 0 {
		return 0
	}
	x = sorted(x)
	position := float64(p * float64(len(x)-1))
	below, above := x[int(position)], x[int(math.Ceil(position))]
	return below + float64((position-math.Floor(position))*(above-below))
}

// Box is what a box plot draws.
type Box struct {
	Q1, Median, Q3 float64
	Low, High      float64   // the whiskers' ends
	Outliers       []float64 // ascending
}

// BoxPlot returns a box with the quartiles of Summarise. Its whiskers reach the
// farthest values within 1.5 interquartile ranges of the box.
func BoxPlot(x []float64) Box {
	x = sorted(x)
	s := Summarise(x)
	box := Box{Q1: s.Q1, Median: s.Median, Q3: s.Q3, Low: s.Q1, High: s.Q3}
	reach := float64(1.5 * (s.Q3 - s.Q1))
	for _, v := range x {
		if v < s.Q1-reach || v > s.Q3+reach {
			box.Outliers = append(box.Outliers, v)
		} else {
			box.Low, box.High = min(box.Low, v), max(box.High, v)
		}
	}
	return box
}

// sorted returns x itself if it is ascending, and otherwise a sorted copy.
func sorted(x []float64) []float64 {
	if !slices.IsSorted(x) {
		x = slices.Clone(x)
		slices.Sort(x)
	}
	return x
}

// sumOfSquares returns Σ(x - mean)².
func sumOfSquares(x []float64) float64 {
	mean, sum := Mean(x), 0.0
	for _, v := range x {
		sum += square(v - mean)
	}
	return sum
}

// roundingError is the relative error that a cost may have gathered. It is far above that of one
// sum, as a tardiness is a small difference of large times.
const roundingError = 1e-9

// Tied reports whether two values differ only by rounding, as sums of the same terms in another
// order do. Ranks, tests, effects and verdicts all take such values to be equal.
func Tied(a, b float64) bool { return math.Abs(a-b) <= roundingError*max(math.Abs(a), math.Abs(b)) }

// Order is [cmp.Compare], but 0 for values that are [Tied].
func Order(a, b float64) int {
	if Tied(a, b) {
		return 0
	}
	return cmp.Compare(a, b)
}

// varies reports whether a variance is more than the rounding errors of the data.
// A test against those alone would find everything significant.
func varies(variance float64, data ...[]float64) bool {
	largest := 0.0
	for _, column := range data {
		for _, v := range column {
			largest = max(largest, math.Abs(v))
		}
	}
	return math.Sqrt(variance) > 1e-14*largest
}

func square(x float64) float64 { return float64(x * x) }

// means returns the mean of each column.
func means(columns [][]float64) []float64 {
	all := make([]float64, len(columns))
	for j, column := range columns {
		all[j] = Mean(column)
	}
	return all
}

// instances returns the length that paired columns share, which must be at least least.
func instances(columns [][]float64, least int) (int, error) {
	if len(columns) == 0 {
		return 0, ErrTooFew
	}
	n := len(columns[0])
	for j, column := range columns {
		if len(column) != n {
			return 0, fmt.Errorf("column %d has %d values and column 1 has %d; "+
				"each needs one for every instance", j+1, len(column), n)
		}
	}
	if n < least {
		return 0, ErrTooFew
	}
	return n, nil
}

func checkProbability(name string, p float64) error {
	if !(p > 0 && p < 1) {
		return fmt.Errorf("the %s is %v; it must be between 0 and 1", name, p)
	}
	return nil
}

// Package stats holds the tests and intervals by which algorithms are compared.
//
// A sample has one value for each instance, and the samples of a paired test
// list the same instances in the same order. No function modifies a sample or
// expects a NaN in one. All p-values are two-sided.
package stats

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

const (
	// Alpha is the level of significance. Intervals cover 1 - Alpha.
	Alpha = 0.05
	// MinSample is the smallest sample that is tested or given an interval. With
	// fewer pairs even a clean sweep is not significant by the signed-rank test.
	MinSample = 6
	// tolerance keeps ties that rounding would break, as between 0.1+0.2 and 0.3.
	tolerance = 1e-10
)

// The reasons for which a test has no p-value.
var (
	ErrTooFew      = errors.New("too few instances")
	ErrNoVariation = errors.New("no variation")
)

// Test is the outcome of a test. If Err is set, Statistic and P are NaN.
type Test struct {
	Statistic, P float64
	// DF are the degrees of freedom of the statistic's distribution, if it has any.
	DF  []int
	Err error
}

// Significant reports whether the test has a p-value below [Alpha].
func (t Test) Significant() bool { return t.Err == nil && t.P < Alpha }

func untested(why error) Test { return Test{Statistic: math.NaN(), P: math.NaN(), Err: why} }

// Tied reports whether two figures are equal but for rounding.
func Tied(a, b float64) bool { return math.Abs(a-b) <= tolerance }

// Holm adjusts the p-values of a family of tests in place, so that the chance of
// any false finding among them is at most the level. Tests without a p-value are
// not counted. omitted further tests count as having found nothing.
//
// Holm, S. (1979). A simple sequentially rejective multiple test procedure.
func Holm(family []*Test, omitted int) {
	tests := slices.DeleteFunc(slices.Clone(family), func(t *Test) bool { return t.Err != nil })
	slices.SortStableFunc(tests, func(a, b *Test) int { return cmp.Compare(a.P, b.P) })
	floor := 0.0
	for i, t := range tests {
		floor = max(floor, min(float64(len(tests)+omitted-i)*t.P, 1))
		t.P = floor
	}
}

// enough reports whether there are samples to compare, all of them large enough.
func enough(samples [][]float64) bool {
	return len(samples) > 1 && !slices.ContainsFunc(samples, func(s []float64) bool { return len(s) < MinSample })
}

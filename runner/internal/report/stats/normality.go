package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// NormalityCeiling is the largest p-value that [KolmogorovSmirnov] gives. It
// stands for itself and all above it, where the approximation does not hold.
const NormalityCeiling = 0.1

// KolmogorovSmirnov tests whether a sample is normal. Since the mean and the
// deviation come from the sample, the p-value is that of Lilliefors's test.
//
// Dallal, G. E. and Wilkinson, L. (1986). An analytic approximation to the
// distribution of Lilliefors's test statistic for normality.
func KolmogorovSmirnov(sample []float64) Test {
	if len(sample) < MinSample {
		return untested(ErrTooFew)
	}
	mean, deviation := stat.MeanStdDev(sample, nil)
	if !(deviation > tolerance) {
		return untested(ErrNoVariation)
	}
	normal := distuv.Normal{Mu: mean, Sigma: deviation}
	n, distance := float64(len(sample)), 0.0
	for i, x := range slices.Sorted(slices.Values(sample)) {
		expected := normal.CDF(x)
		distance = max(distance, float64(i+1)/n-expected, expected-float64(i)/n)
	}
	d := distance
	if n > 100 {
		d, n = d*math.Pow(n/100, 0.49), 100
	}
	z := d * math.Sqrt(n+2.78019)
	p := math.Exp(-7.01256*z*z + 2.99587*z - 0.122119 + 0.974598/math.Sqrt(n) + 1.67997/n)
	return Test{Statistic: distance, P: min(p, NormalityCeiling)}
}

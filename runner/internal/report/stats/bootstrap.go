package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Resamples is the number of resamples behind an interval.
const Resamples = 2000

// Estimate is a mean and its confidence interval. Low and High are NaN if the
// sample is too small, and so is Mean if it is empty.
type Estimate struct{ Mean, Low, High float64 }

// HasInterval reports whether Low and High are known.
func (e Estimate) HasInterval() bool { return !math.IsNaN(e.Low) }

// Times returns the estimate in another unit. The factor must be positive.
func (e Estimate) Times(factor float64) Estimate {
	return Estimate{e.Mean * factor, e.Low * factor, e.High * factor}
}

// Bootstrap estimates a mean with a bias-corrected and accelerated interval. The
// same sample always gives the same interval.
//
// Efron, B. (1987). Better bootstrap confidence intervals.
func Bootstrap(sample []float64) Estimate {
	mean := stat.Mean(sample, nil)
	if len(sample) < MinSample {
		return Estimate{mean, math.NaN(), math.NaN()}
	}
	squares, cubes := 0.0, 0.0
	for _, x := range sample {
		squares += square(x - mean)
		cubes += square(x-mean) * (x - mean)
	}
	if Tied(math.Sqrt(squares), 0) {
		return Estimate{mean, mean, mean}
	}
	means := resampleMeans(sample)
	below := 0.0
	for _, m := range means {
		if Tied(m, mean) {
			below += 0.5
		} else if m < mean {
			below++
		}
	}
	normal := distuv.UnitNormal
	bias, acceleration := normal.Quantile(below/Resamples), cubes/(6*math.Pow(squares, 1.5))
	end := func(p float64) float64 {
		z := bias + normal.Quantile(p)
		return Quantile(means, normal.CDF(bias+z/(1-acceleration*z)))
	}
	return Estimate{mean, end(Alpha / 2), end(1 - Alpha/2)}
}

// resampleMeans returns the sorted means of samples drawn with replacement.
func resampleMeans(sample []float64) []float64 {
	source, n := rand.NewPCG(1, 2), uint64(len(sample))
	means := make([]float64, Resamples)
	for r := range means {
		// Each half of a draw picks an index: this loop is most of a large report's time.
		var first, second float64
		for range n / 2 {
			bits := source.Uint64()
			first += sample[(bits>>32)*n>>32]
			second += sample[(bits&math.MaxUint32)*n>>32]
		}
		if n%2 == 1 {
			first += sample[(source.Uint64()>>32)*n>>32]
		}
		means[r] = (first + second) / float64(n)
	}
	slices.Sort(means)
	return means
}

// Quantile interpolates between the values of a sorted sample, as R and NumPy do
// by default and gonum does not. The sample must not be empty.
func Quantile(sorted []float64, p float64) float64 {
	whole, fraction := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + fraction*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}

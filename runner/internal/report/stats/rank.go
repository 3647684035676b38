package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// rank numbers values from 1 upwards, giving tied ones the mean of their ranks.
// ties is the sum of t³ - t over the groups of t tied values.
func rank(values []float64) (ranks []float64, ties float64) {
	type entry struct {
		value float64
		index int
	}
	sorted := make([]entry, len(values))
	for i, v := range values {
		sorted[i] = entry{v, i}
	}
	slices.SortFunc(sorted, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	ranks = make([]float64, len(values))
	for first := 0; first < len(sorted); {
		end := first + 1
		for end < len(sorted) && Tied(sorted[end-1].value, sorted[end].value) {
			end++
		}
		for _, e := range sorted[first:end] {
			ranks[e.index] = float64(first+1+end) / 2
		}
		ties += cubeLessOne(end - first)
		first = end
	}
	return ranks, ties
}

func cubeLessOne(count int) float64 {
	t := float64(count)
	return t * (t*t - 1)
}

// Ranking is a test of whether any of several samples tends to be lower than
// another. It has mean ranks even where it has no p-value.
type Ranking struct {
	Test
	MeanRanks []float64
}

// Friedman ranks paired samples within each instance. Its χ² is corrected for ties.
//
// Friedman, M. (1937). The use of ranks to avoid the assumption of normality
// implicit in the analysis of variance.
func Friedman(samples [][]float64) Ranking {
	k := len(samples)
	result := Ranking{Test: untested(ErrTooFew), MeanRanks: make([]float64, k)}
	if k == 0 {
		return result
	}
	n, ties, row := float64(len(samples[0])), 0.0, make([]float64, k)
	for i := range samples[0] {
		for j, sample := range samples {
			row[j] = sample[i]
		}
		ranks, t := rank(row)
		ties += t
		for j, r := range ranks {
			result.MeanRanks[j] += r
		}
	}
	spread := 0.0
	for j := range result.MeanRanks {
		result.MeanRanks[j] /= n
		spread += square(result.MeanRanks[j] - float64(k+1)/2)
	}
	if enough(samples) {
		result.Test = chiSquared(12*n*spread/float64(k*(k+1)), 1-ties/(n*cubeLessOne(k)), k-1)
	}
	return result
}

// KruskalWallis ranks all values together, so it ignores any pairing. Its H is
// corrected for ties.
//
// Kruskal, W. H. and Wallis, W. A. (1952). Use of ranks in one-criterion
// variance analysis.
func KruskalWallis(samples [][]float64) Ranking {
	result := Ranking{Test: untested(ErrTooFew)}
	ranks, ties := rank(slices.Concat(samples...))
	total := len(ranks)
	n, spread := float64(total), 0.0
	for _, sample := range samples {
		mean := stat.Mean(ranks[:len(sample)], nil)
		ranks = ranks[len(sample):]
		result.MeanRanks = append(result.MeanRanks, mean)
		spread += float64(len(sample)) * square(mean-(n+1)/2)
	}
	if enough(samples) {
		result.Test = chiSquared(12*spread/(n*(n+1)), 1-ties/cubeLessOne(total), len(samples)-1)
	}
	return result
}

func chiSquared(uncorrected, untied float64, df int) Test {
	if untied <= 0 {
		return untested(ErrNoVariation)
	}
	x := uncorrected / untied
	return Test{Statistic: x, P: distuv.ChiSquared{K: float64(df)}.Survival(x), DF: []int{df}}
}

// CriticalDifference is the gap between two of k Friedman mean ranks over n
// instances at which Nemenyi's test tells them apart.
//
// Demšar, J. (2006). Statistical comparisons of classifiers over multiple data sets.
func CriticalDifference(k, n int) float64 {
	return rangeCritical(k, math.Inf(1)) * math.Sqrt(float64(k*(k+1))/float64(12*n))
}

func square(x float64) float64 { return x * x }

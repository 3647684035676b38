package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// exactLimit is the most differences for which the exact distribution is used.
const exactLimit = 50

// SignedRank is a Wilcoxon test. Its statistic is the smaller of the rank sums.
type SignedRank struct {
	Test
	// Below, Equal and Above count the differences by their sign.
	Below, Equal, Above int
	// Effect is the rank-biserial correlation: -1 if every difference that is not
	// zero is negative, and 1 if every one is positive.
	Effect float64
}

// Wilcoxon tests whether paired differences centre on zero. Zeros are dropped.
// For up to 50 others the p-value is exact, ties included; beyond that it is the
// normal approximation, corrected for ties.
//
// Wilcoxon, F. (1945). Individual comparisons by ranking methods.
func Wilcoxon(differences []float64) SignedRank {
	var result SignedRank
	sizes := make([]float64, 0, len(differences))
	positive := make([]bool, 0, len(differences))
	for _, d := range differences {
		if !Tied(d, 0) {
			sizes, positive = append(sizes, math.Abs(d)), append(positive, d > 0)
		}
	}
	ranks, ties := rank(sizes)
	n := float64(len(ranks))
	total, above := n*(n+1)/2, 0.0
	for i, r := range ranks {
		if positive[i] {
			above += r
			result.Above++
		}
	}
	result.Below, result.Equal = len(ranks)-result.Above, len(differences)-len(ranks)
	if total > 0 {
		result.Effect = 2*above/total - 1
	}
	smaller := min(above, total-above)
	switch {
	case len(differences) < MinSample:
		result.Test = untested(ErrTooFew)
	case len(ranks) == 0:
		result.Test = untested(ErrNoVariation)
	case len(ranks) <= exactLimit:
		result.Test = Test{Statistic: smaller, P: min(2*rankSumCDF(ranks, smaller), 1)}
	default:
		deviation := math.Sqrt(n*(n+1)*(2*n+1)/24 - ties/48)
		result.Test = Test{Statistic: smaller, P: 2 * distuv.UnitNormal.CDF((smaller-total/2)/deviation)}
	}
	return result
}

// rankSumCDF is the share of all subsets of ranks whose sum is at most limit.
func rankSumCDF(ranks []float64, limit float64) float64 {
	// Doubled ranks are whole numbers.
	ways := make([]float64, int(2*limit)+1)
	ways[0] = 1
	for _, r := range ranks {
		step := int(2 * r)
		for sum := len(ways) - 1; sum >= step; sum-- {
			ways[sum] += ways[sum-step]
		}
	}
	return math.Ldexp(floats.Sum(ways), -len(ranks))
}

// PairsNeeded is the fewest pairs with which one of a family of Wilcoxon tests
// can be significant on its own after Holm's correction.
func PairsNeeded(family int) int {
	n := MinSample
	for math.Ldexp(float64(family), 1-n) >= Alpha {
		n++
	}
	return n
}

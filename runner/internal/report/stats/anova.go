package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Variance is an analysis of variance. Its statistic is F.
type Variance struct {
	Test
	means []float64
	// standardError is that of one of the means.
	standardError float64
}

// ANOVA tests whether paired samples have the same mean. Instances are blocks,
// so that the differences between instances do not count as noise.
func ANOVA(samples [][]float64) Variance {
	if !enough(samples) {
		return Variance{Test: untested(ErrTooFew)}
	}
	k, n := len(samples), len(samples[0])
	means, blocks := make([]float64, k), make([]float64, n)
	for j, sample := range samples {
		means[j] = stat.Mean(sample, nil)
		for i, x := range sample {
			blocks[i] += x / float64(k)
		}
	}
	grand := stat.Mean(means, nil)
	between, residual := 0.0, 0.0
	for j, sample := range samples {
		between += float64(n) * square(means[j]-grand)
		for i, x := range sample {
			residual += square(x - means[j] - blocks[i] + grand)
		}
	}
	df1, df2 := float64(k-1), float64((k-1)*(n-1))
	noise := residual / df2
	if Tied(math.Sqrt(noise), 0) {
		return Variance{Test: untested(ErrNoVariation)}
	}
	f := between / df1 / noise
	// The upper tail taken directly, since 1 - CDF loses small p-values.
	p := mathext.RegIncBeta(df2/2, df1/2, df2/(df2+df1*f))
	return Variance{
		Test:  Test{Statistic: f, P: p, DF: []int{int(df1), int(df2)}},
		means: means, standardError: math.Sqrt(noise / float64(n)),
	}
}

// Tukey tests the difference of samples a and b by the studentised range, which
// allows for comparing every pair.
//
// Tukey, J. W. (1949). Comparing individual means in the analysis of variance.
func (v Variance) Tukey(a, b int) Test {
	if v.Err != nil {
		return v.Test
	}
	q := math.Abs(v.means[a]-v.means[b]) / v.standardError
	return Test{Statistic: q, P: rangeSurvival(q, len(v.means), float64(v.DF[1])), DF: v.DF[1:]}
}

// rangeSurvival is the chance that the range of k standard normal values, over
// an estimate s of their deviation with df degrees of freedom, exceeds q.
//
// Both integrands are smooth and vanish at their ends, where equal steps converge
// geometrically. The outer one runs over ln s.
func rangeSurvival(q float64, k int, df float64) float64 {
	if math.IsInf(df, 1) {
		return normalRangeSurvival(q, k)
	}
	step := min(0.06, 0.4/math.Sqrt(df))
	sum, mass := normalRangeSurvival(q, k), 1.0
	for _, direction := range []float64{-step, step} {
		for u, weight := direction, 1.0; weight > 1e-14; u += direction {
			weight = math.Exp(df * (u - math.Expm1(2*u)/2))
			sum += weight * normalRangeSurvival(q*math.Exp(u), k)
			mass += weight
		}
	}
	return sum / mass
}

func normalRangeSurvival(width float64, k int) float64 {
	const step, steps = 0.125, 68
	if width > 2*step*steps {
		return 0
	}
	normal, others := distuv.UnitNormal, float64(k-1)
	sum := 0.0
	for i := -steps; i <= steps; i++ {
		// The largest value is z, and not all the others lie within width of it.
		z := step * float64(i)
		below := normal.CDF(z)
		sum += normal.Prob(z) * (math.Pow(below, others) - math.Pow(below-normal.CDF(z-width), others))
	}
	return min(max(float64(k)*step*sum, 0), 1)
}

// rangeCritical is the q at which rangeSurvival is Alpha.
func rangeCritical(k int, df float64) float64 {
	low, high := 0.0, 64.0
	for high-low > 1e-9 {
		if middle := (low + high) / 2; rangeSurvival(middle, k, df) > Alpha {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

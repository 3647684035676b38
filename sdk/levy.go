package sdk

import (
	"math"
	"math/rand/v2"
)

// Levy draws the steps of a Lévy flight by Mantegna's method. The zero value is ready to use.
type Levy struct{ beta, sigma float64 }

// Step returns u / |v|^(1/beta), with v standard normal and u normal with
// Mantegna's deviation. The tail falls off with the exponent beta, in (0, 2).
func (l *Levy) Step(random *rand.Rand, beta float64) float64 {
	if beta != l.beta {
		above := math.Gamma(1+beta) * math.Sin(math.Pi*beta/2)
		below := math.Gamma((1+beta)/2) * beta * math.Pow(2, (beta-1)/2)
		l.beta, l.sigma = beta, math.Pow(above/below, 1/beta)
	}
	u, v := l.sigma*random.NormFloat64(), max(math.Abs(random.NormFloat64()), 1e-12)
	if beta == 1.5 { // the usual exponent, and several times faster than Pow
		return u / math.Cbrt(v*v)
	}
	return u / math.Pow(v, 1/beta)
}

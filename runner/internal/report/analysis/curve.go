package analysis

import (
	"math"

	"github.com/brood-opt/brood/runner/internal/report/stats"
)

// Curve is the mean RPD of the best cost so far, until the last run ends. A run that
// has ended keeps its result. So that one delayed run does not hide the rest, it
// starts when 95 % of the runs have a cost, and counts the others at their first.
type Curve struct{ X, RPD []float64 }

// logScale has evenly spaced logarithms, upwards from its own value.
type logScale float64

const (
	evaluationScale logScale = 1
	secondScale     logScale = 1e-6

	stepsPerDecade = 20
	scaleSteps     = 19 * stepsPerDecade
)

// index is the first step of the scale that is not below x.
func (s logScale) index(x float64) int {
	if !(x > float64(s)) {
		return 0
	}
	return int(min(math.Ceil(stepsPerDecade*math.Log10(x/float64(s))-1e-9), scaleSteps))
}

func (s logScale) at(index int) float64 {
	return float64(s) * math.Pow(10, float64(index)/stepsPerDecade)
}

// progress sums the changes of RPD at each step of a scale, so that a trace costs
// no more than its own length.
type progress struct {
	// starts has the weight of the runs whose first cost came at each step.
	changes, starts [scaleSteps + 1]float64
	weight          float64
	last            int
}

func (p *progress) add(index int, opening bool, weight, change float64) {
	p.last = max(p.last, index)
	if opening {
		p.weight += weight
		p.starts[index] += weight
		index = 0
	}
	p.changes[index] += weight * change
}

func (p *progress) curve(scale logScale, end float64) (curve Curve) {
	if p.weight == 0 {
		return curve
	}
	end = max(end, float64(scale))
	sum, started := 0.0, 0.0
	for i, change := range p.changes[:max(p.last, scale.index(end))+1] {
		sum, started = sum+change/p.weight, started+p.starts[i]
		if started < 0.95*p.weight {
			continue
		}
		if stats.Tied(sum, 0) {
			sum = 0
		}
		curve.X, curve.RPD = append(curve.X, min(scale.at(i), end)), append(curve.RPD, sum)
	}
	return curve
}

package analysis

import (
	"math"
	"slices"

	"github.com/brood-opt/brood/internal/fault"
	"github.com/brood-opt/brood/runner/internal/results"
	"github.com/brood-opt/brood/runner/internal/stats"
)

// Claim is a published figure and the measured one.
type Claim struct {
	results.Published
	// Instances counts those that the figure covers and that have a result.
	Instances int
	// Measured is NaN if the study has no such variant, or no result for it.
	Measured stats.Estimate
}

// Within reports whether the published figure lies in the measured interval.
func (c Claim) Within() bool {
	return c.Measured.Low <= c.Value && c.Value <= c.Measured.High || stats.Tied(c.Value, c.Measured.Mean)
}

func (a *Analysis) checkPublished() error {
	for _, published := range a.Study.Published {
		if !slices.Contains(results.Measures(), published.Measure) {
			return fault.Inputf("a published figure of %s has the measure %q, which is not one of %v",
				published.Variant, published.Measure, results.Measures())
		}
		instances := filter(a.All, func(i int) bool { return covers(&published, &a.Study.Instances[i]) })
		if len(instances) == 0 {
			continue
		}
		var known []float64
		if variant := a.variantNamed(published.Variant); variant >= 0 {
			known = a.Sample(published.Measure, instances, variant).known()
		}
		claim := Claim{Published: published, Instances: len(known), Measured: stats.Bootstrap(known)}
		if published.Measure == results.Solved {
			claim.Measured = claim.Measured.Times(float64(len(known)))
			claim.Measured.Mean = math.Round(claim.Measured.Mean)
		}
		a.Published = append(a.Published, claim)
	}
	return nil
}

func covers(published *results.Published, instance *results.Instance) bool {
	if published.Instance != "" && published.Instance != instance.Name {
		return false
	}
	for name, want := range published.Group {
		if got := instance.Attribute(name); got != want && (math.IsInf(numeric(want), 0) || numeric(got) != numeric(want)) {
			return false
		}
	}
	return true
}

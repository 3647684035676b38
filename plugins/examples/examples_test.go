package examples_test

import (
	"math"
	"slices"
	"testing"

	"github.com/brood-opt/brood/plugins"
	"github.com/brood-opt/brood/plugins/examples/deluge"
	"github.com/brood-opt/brood/plugins/examples/oropt"
	"github.com/brood-opt/brood/plugins/examples/tardiness"
	"github.com/brood-opt/brood/sdk"
	"github.com/brood-opt/brood/sdk/sdktest"
)

func TestConformance(t *testing.T) {
	sdktest.Run(t, oropt.Module, plugins.Builtin(), tardiness.Module)
	sdktest.Run(t, deluge.Module, plugins.Builtin(), tardiness.Module)
	sdktest.Run(t, tardiness.Module)
}

// The commands' tests expect this optimum.
func TestTardinessByEnumeration(t *testing.T) {
	kind := tardiness.Module.Components[0]
	problem, err := sdk.Load(kind, kind.New.(sdk.ProblemFactory).Example)
	if err != nil {
		t.Fatal(err)
	}
	var cheapest func(order []int) sdk.Cost
	cheapest = func(order []int) sdk.Cost {
		if len(order) == problem.Size {
			return problem.Decoder.Evaluate(order)
		}
		least := sdk.Cost(math.MaxInt64)
		for job := range problem.Size {
			if !slices.Contains(order, job) {
				least = min(least, cheapest(append(order, job)))
			}
		}
		return least
	}
	if optimum := cheapest(nil); optimum != 1556 {
		t.Errorf("the optimum is %d, want 1556", optimum)
	}
}

package sdk_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/brood-opt/brood/sdk"
)

// weighted is a problem whose cost is the sum of position times weight, plus one.
type weighted struct {
	counts  []int
	weights []sdk.Cost
	batches bool
}

type weightedBatcher struct{ weighted }

func (w weighted) Info() sdk.Info                     { return sdk.Info{Jobs: len(w.counts)} }
func (weighted) Check(sdk.Schedule) (sdk.Cost, error) { return 0, errors.ErrUnsupported }
func (weighted) Schedule([]int) sdk.Schedule          { return nil }
func (w weighted) Space() sdk.Space                   { return sdk.Space{Counts: w.counts, Work: w.weights} }

func (w weighted) NewDecoder() sdk.Decoder {
	if w.batches {
		return weightedBatcher{w}
	}
	return w
}

func (w weighted) Evaluate(order []int) sdk.Cost {
	cost := sdk.Cost(1)
	for position, item := range order {
		cost += sdk.Cost(position) * w.weights[item]
	}
	return cost
}

func (w weightedBatcher) EvaluateAll(orders [][]int, costs []sdk.Cost) {
	for i, order := range orders {
		costs[i] = w.Evaluate(order)
	}
}

func drawWeighted(t *rapid.T) weighted {
	counts := rapid.SliceOfN(rapid.IntRange(1, 3), 1, 6).Draw(t, "counts")
	return weighted{counts: counts, weights: rapid.SliceOfN(rapid.Int64Range(0, 9), len(counts), len(counts)).Draw(t, "weights")}
}

func (w weighted) start(t *rapid.T, evaluations int64) *sdk.Run {
	load := func([]byte) (sdk.Instance, error) { return w, nil }
	problem, err := sdk.Load(sdk.Component{Name: "weighted", New: sdk.ProblemFactory{Load: load}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return sdk.NewRun(t.Context(), problem, sdk.RunConfig{Budget: sdk.Budget{Evaluations: evaluations}, Checking: true})
}

// On this problem the heaviest first is optimal, and both greedy methods find it.
func TestInsertionReachesTheKnownOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := drawWeighted(t)
		run := w.start(t, 0)
		sorted := w.Space().Items()
		slices.SortFunc(sorted, func(a, b int) int { return int(w.weights[b] - w.weights[a]) })
		var s sdk.Solution
		run.Randomize(&s)
		_, built := run.Insert(nil, s.Order, sdk.TiesFirst)
		descended := run.Descend(s.Order, run.Price(&s), sdk.Descent{Strict: true})
		if want := w.Evaluate(sorted); built != want || descended != want || run.Best().Cost != want {
			t.Fatalf("built %d, descended to %d, best %d; want %d", built, descended, run.Best().Cost, want)
		}
	})
}

func TestAnOrderStaysWholeWhenTheBudgetEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, budget := drawWeighted(t), rapid.Int64Range(1, 60).Draw(t, "budget")
		run := w.start(t, budget)
		var s sdk.Solution
		s.Order, s.Cost = run.Insert(nil, w.Space().Items(), sdk.TiesFirst)
		run.Changed(&s, s.Cost)
		cost := run.Descend(s.Order, run.Price(&s), sdk.Descent{Strict: rapid.Bool().Draw(t, "strict")})
		if err := w.Space().Validate(s.Order); err != nil || cost != w.Evaluate(s.Order) || run.Evaluations() > budget {
			t.Fatalf("%v costs %d after %d evaluations: %v", s.Order, cost, run.Evaluations(), err)
		}
	})
}

func TestABatchIsPricedAsItsMembersWouldBe(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, budget := drawWeighted(t), rapid.Int64Range(1, 15).Draw(t, "budget")
		var outcomes [2][]sdk.Cost
		for i := range outcomes {
			w.batches = i == 1
			run, solutions := w.start(t, budget), make([]*sdk.Solution, 10)
			for k := range solutions {
				solutions[k] = &sdk.Solution{}
				run.Randomize(solutions[k])
			}
			run.PriceAll(solutions)
			for _, s := range solutions {
				outcomes[i] = append(outcomes[i], s.Cost)
			}
			outcomes[i] = append(outcomes[i], run.Evaluations(), run.Best().Cost)
		}
		if !slices.Equal(outcomes[0], outcomes[1]) {
			t.Fatalf("one by one %v, in a batch %v", outcomes[0], outcomes[1])
		}
	})
}

func TestAPartOfTheBudgetNeverOutlastsTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole, part := rapid.Int64Range(2, 20).Draw(t, "whole"), rapid.Int64Range(1, 20).Draw(t, "part")
		run := drawWeighted(t).start(t, whole)
		var s sdk.Solution
		run.Randomize(&s)
		run.Price(&s)
		spent := int64(1)
		run.Within(sdk.Budget{Evaluations: part}, func() {
			for run.Spend(1) {
				spent++
			}
		})
		if spent != min(whole, 1+part) || run.Done() != (spent == whole) {
			t.Fatalf("spent %d; done: %v", spent, run.Done())
		}
	})
}

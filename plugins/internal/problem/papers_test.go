package problem_test

import (
	"math"
	"slices"
	"testing"

	"github.com/brood-opt/brood/plugins/shop"
	"github.com/brood-opt/brood/sdk"
)

func TestIDCOAExamples(t *testing.T) {
	const k = 4.0
	for name, c := range map[string]struct {
		in            shop.Instance
		bounds        [3]float64
		optimum       float64
		ruleMakespans map[string]float64
	}{
		"example 1": {
			shop.Instance{Parts: [][]float64{{1, 1}, {1, 1}, {k, k}}, Transport: []float64{1, k, 1}, Assembly: []float64{k, 1, 1}},
			[3]float64{k + 4, k + 4, k + 4}, k + 4,
			map[string]float64{"dr1": k + 4, "dr2": 2*k + 3, "dr3": 2*k + 3},
		},
		"example 2": {
			shop.Instance{Parts: [][]float64{{1, 1}, {k, k}}, Transport: []float64{k, 1}, Assembly: []float64{1 / k, 2 / k}},
			[3]float64{k + 2 + 2/k, k + 2 + 1/k, k + 1 + 3/k}, k + 2 + 2/k,
			map[string]float64{"dr1": k + 2 + 2/k, "dr2": 2*k + 1 + 1/k, "dr3": k + 2 + 2/k, "dr4": k + 2 + 2/k},
		},
	} {
		c.in.Problem = shop.Assembly3
		p := load(t, &c.in)
		if got := [3]float64{p.Info.Facts["lb1"], p.Info.Facts["lb2"], p.Info.Facts["lb3"]}; got != c.bounds {
			t.Errorf("%s: the bounds are %v, want %v", name, got, c.bounds)
		}
		if bound, optimum := p.Info.Real(p.Bound), p.Info.Real(enumerate(p)); bound != c.optimum || optimum != c.optimum {
			t.Errorf("%s: the bound is %v and the optimum %v, want %v", name, bound, optimum, c.optimum)
		}
		for rule, want := range c.ruleMakespans {
			if got := p.Info.Real(checked(t, p, p.Can.Dispatcher.Dispatch(rule))); got != want {
				t.Errorf("%s: %s gives %v, want %v", name, rule, got, want)
			}
		}
	}
}

// The expected figures come from an independent implementation, on other
// instances of the same design. It has H3R between 1.0 and 1.7, by the aggregation.
func TestDispatchingRulesOnIDCOADesign(t *testing.T) {
	const instances = 6400
	want := map[string]float64{"dr1": 2.70, "dr2": 7.69, "dr3": 13.17, "dr4": 9.74, "h0": 5.18, "h3r": 1.35}
	got, random := map[string]float64{}, seeded(1)
	for i := range instances {
		p := generated(t, shop.Assembly3, random, map[string]int{"jobs": 20 * (1 + i%4), "machines": 2 * (1 + i/4%4), "set": 1 + i/16%4})
		for rule := range want {
			got[rule] += 100 * float64(p.Decoder.Evaluate(p.Can.Dispatcher.Dispatch(rule))-p.Bound) / float64(p.Bound) / instances
		}
	}
	t.Logf("mean deviation from the bound, %%: %.4v", got)
	for rule := range want {
		if math.Abs(got[rule]-want[rule]) > 0.4 {
			t.Errorf("%s is %.2f %% above the bound, want %.2f", rule, got[rule], want[rule])
		}
	}
}

func TestDCSAExample(t *testing.T) {
	p := load(t, &shop.Instance{
		Problem:  shop.JobShop,
		Times:    [][]float64{{5, 3, 5, 2}, {4, 3, 5, 7}, {2, 4, 6, 5}, {3, 3, 4, 2}},
		Machines: [][]int{{1, 2, 3, 4}, {2, 1, 4, 3}, {1, 3, 4, 2}, {3, 2, 1, 4}},
	})
	// A part of an order that begins it never costs more than the whole.
	best, left := sdk.Unpriced, slices.Clone(p.Space.Counts)
	var extend func(order []int)
	extend = func(order []int) {
		switch cost := p.Decoder.Evaluate(order); {
		case cost >= best:
			return
		case len(order) == p.Size:
			best = checked(t, p, order)
		}
		for job := range left {
			if left[job] > 0 && !commutes(p.Can.Router.Routes(), left, order, job) {
				left[job]--
				extend(append(order, job))
				left[job]++
			}
		}
	}
	extend(make([]int, 0, p.Size))
	if best != 24 || p.Bound > 24 {
		t.Errorf("the optimum is %d and the bound %d, want 24", best, p.Bound)
	}
}

// commutes reports whether a job's next operation could as well precede the last
// of order, which belongs to a higher job: the same schedule is then met anyway.
func commutes(routes sdk.Routes, left, order []int, job int) bool {
	if len(order) == 0 || order[len(order)-1] <= job {
		return false
	}
	last, ops := order[len(order)-1], len(routes.Jobs[job])
	return routes.Jobs[last][ops-left[last]-1].Centre != routes.Jobs[job][ops-left[job]].Centre
}

func TestBlockCuckooExample(t *testing.T) {
	p := example(t, shop.BOMFlowShop)
	const sua11, sua12, sua21, sua22, sua31, sua32 = 10, 11, 12, 13, 14, 15
	for _, order := range [][]int{
		{1, 2, 7, 8, 5, 4, 9, 3, 6, sua11, sua31, sua21, sua32, sua12, sua22},
		{1, 2, sua11, 7, 8, sua31, 5, 4, sua21, 9, sua32, 3, sua12, 6, sua22},
	} {
		for i := range order {
			order[i]--
		}
		if got := checked(t, p, order); got != 56 {
			t.Errorf("%v costs %d, want 56", order, got)
		}
	}
	// Stage 1: no heads, 69 of work, and the tails of parts 9 and 6, 16 and 19, on two machines.
	if p.Bound != 52 {
		t.Errorf("the bound is %d, want 52", p.Bound)
	}
}

func TestBlockCuckooStructures(t *testing.T) {
	for i, want := range []struct {
		depth    int
		branches bool
	}{{1, false}, {2, false}, {2, false}, {3, true}, {3, true}} {
		blocks := generated(t, shop.BOMFlowShop, seeded(1), map[string]int{"products": 1, "structure": i + 1}).Can.BlockLister.Blocks()
		depth := 0
		for a := range blocks {
			level := 0
			for ; a >= 0; a = blocks[a].Parent {
				level++
			}
			depth = max(depth, level)
		}
		if depth != want.depth || len(blocks) > depth != want.branches {
			t.Errorf("structure %d has %d assemblies on %d levels, want %+v", i+1, len(blocks), depth, want)
		}
	}
}

// Enumeration of orders ends at about 9 jobs. Held and Karp's recursion goes further,
// to where the assignment falls into many cycles.
func TestGilmoreGomoryAgainstHeldKarp(t *testing.T) {
	const jobs = 11
	random := seeded(1)
	for i := range 200 {
		p := generated(t, shop.NoWaitAssembly, random, map[string]int{"jobs": jobs, "machines": 1 + i%2, "min_time": 0, "max_time": 5 + i})
		var alone [jobs]sdk.Cost
		var added [jobs][jobs]sdk.Cost
		for a := range jobs {
			alone[a] = p.Decoder.Evaluate([]int{a})
			for b := range jobs {
				added[a][b] = p.Decoder.Evaluate([]int{a, b}) - alone[a]
			}
		}
		least := make([][jobs]sdk.Cost, 1<<jobs)
		for set := range least {
			for last := range jobs {
				least[set][last] = math.MaxInt32
				if set == 1<<last {
					least[set][last] = alone[last]
				}
				for before := 0; before < jobs && set>>last&1 == 1; before++ {
					least[set][last] = min(least[set][last], least[set^1<<last][before]+added[before][last])
				}
			}
		}
		if got, want := checked(t, p, p.Can.ExactSolver.Optimum()), slices.Min(least[len(least)-1][:]); got != want {
			t.Fatalf("got %d, want %d on %s", got, want, p.Data)
		}
	}
}

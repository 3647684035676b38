package crossover

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/brood-opt/brood/plugins/internal/cite"
	"github.com/brood-opt/brood/plugins/internal/draw"
	"github.com/brood-opt/brood/sdk"
)

var swapPath = sdk.Component{
	Name:    "swap_path",
	Summary: "Go part of the way to the mate along a shortest path of swaps",
	Description: "The immigration of IDCOA. Of a random shortest list D of swaps that turns the solution into " +
		"the mate, it applies the first round(fraction * |D|). Positions that already agree stay. Where items " +
		"repeat, a shortest list is NP-hard to find, and D greedily prefers swaps that settle two positions.",
	Citation: cite.IDCOA,
	Params:   []sdk.Param{sdk.Float("fraction", 0.5, "how much of the way").Between(0, 1)},
	New: sdk.CrossoverFactory(func(setup sdk.Setup) (sdk.Crossover, error) {
		x := &swapPathCross{fraction: setup.Number("fraction")}
		for _, count := range setup.Problem.Space.Counts {
			x.strays = append(x.strays, make([]int, 0, count))
		}
		return x, nil
	}),
}

type swapPathCross struct {
	fraction sdk.Number
	// strays lists for each item the positions that hold it and should not.
	strays      [][]int
	work, wrong []int
	path        [][2]int
}

func (x *swapPathCross) Cross(run *sdk.Run, s *sdk.Solution, mates []*sdk.Solution) sdk.Cost {
	x.plan(run.Rand, s.Order, mates[0].Order)
	for _, swap := range x.path[:int(math.Round(x.fraction.Float()*float64(len(x.path))))] {
		s.Order[swap[0]], s.Order[swap[1]] = s.Order[swap[1]], s.Order[swap[0]]
	}
	return sdk.Unpriced
}

// plan sets x.path to the swaps from order to goal. It leaves x.strays empty again.
func (x *swapPathCross) plan(random *rand.Rand, order, goal []int) {
	x.work, x.wrong, x.path = append(x.work[:0], order...), x.wrong[:0], x.path[:0]
	for at, item := range order {
		if item != goal[at] {
			x.wrong, x.strays[item] = append(x.wrong, at), append(x.strays[item], at)
		}
	}
	for _, at := range draw.Front(random, x.wrong, len(x.wrong)) {
		held, wanted := x.work[at], goal[at]
		if held == wanted {
			continue
		}
		source := x.take(wanted, max(slices.IndexFunc(x.strays[wanted], func(p int) bool { return goal[p] == held }), 0))
		x.take(held, slices.Index(x.strays[held], at))
		if goal[source] != held {
			x.strays[held] = append(x.strays[held], source)
		}
		x.work[at], x.work[source] = wanted, held
		x.path = append(x.path, [2]int{at, source})
	}
}

// take removes an item's i-th stray position and returns it.
func (x *swapPathCross) take(item, i int) int {
	strays := x.strays[item]
	position, last := strays[i], len(strays)-1
	strays[i], x.strays[item] = strays[last], strays[:last]
	return position
}

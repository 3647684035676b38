package crossover

import (
	"math"

	"github.com/brood-opt/brood/sdk"
)

var relink = sdk.Component{
	Name:    "relink",
	Summary: "Path relinking: a point on a random shortest path to the mate",
	Description: "Swaps neighbours that the mate has the other way round, drawn at random, until a share of all such pairs " +
		"is in the mate's order. Repeated items are matched by occurrence, so what both parents agree on is kept: " +
		"in a job shop, every route and every common arc on a machine.",
	Citation: "Peng, Lü and Cheng (2015), A tabu search/path relinking algorithm to solve the job shop scheduling problem",
	Params:   []sdk.Param{sdk.Float("share", 0.5, "how far to go: 0 stays, and 1 arrives at the mate").Between(0, 1)},
	New: sdk.CrossoverFactory(func(setup sdk.Setup) (sdk.Crossover, error) {
		size := setup.Problem.Size
		return &relinking{
			share: setup.Number("share"), first: make([]int, len(setup.Problem.Space.Counts)),
			following: make([]int, size), goals: make([]int, size), tree: make([]int, size+1),
		}, nil
	}),
}

type relinking struct {
	share sdk.Number
	// first and following chain the positions at which the mate has an item.
	first, following []int
	// goals holds, for each position of the walk, where the mate has that item.
	goals []int
	tree  []int
}

// drawsPerPoll is the number of draws between two looks at the budget.
const drawsPerPoll = 1 << 12

func (r *relinking) Cross(run *sdk.Run, s *sdk.Solution, mates []*sdk.Solution) sdk.Cost {
	mate, goals := mates[0].Order, r.goals
	for position := len(mate) - 1; position >= 0; position-- {
		r.following[position], r.first[mate[position]] = r.first[mate[position]], position
	}
	for position, item := range s.Order {
		goals[position], r.first[item] = r.first[item], r.following[r.first[item]]
	}
	swaps := int64(math.Round(r.share.Float() * float64(r.inversions())))
	if swaps == 0 {
		return s.Cost
	}
	for draw := 1; swaps > 0 && (draw%drawsPerPoll != 0 || !run.Done()); draw++ {
		if i := run.Rand.IntN(len(goals) - 1); goals[i] > goals[i+1] {
			goals[i], goals[i+1] = goals[i+1], goals[i]
			swaps--
		}
	}
	for position, goal := range goals {
		s.Order[position] = mate[goal]
	}
	return sdk.Unpriced
}

// inversions counts the pairs of goals that are out of order, with a Fenwick tree.
func (r *relinking) inversions() (pairs int64) {
	clear(r.tree)
	for seen, goal := range r.goals {
		lower := 0
		for i := goal; i > 0; i &= i - 1 {
			lower += r.tree[i]
		}
		pairs += int64(seen - lower)
		for i := goal + 1; i < len(r.tree); i += i & -i {
			r.tree[i]++
		}
	}
	return pairs
}

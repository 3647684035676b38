package crossover

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

var generalisedOrder = sdk.Component{
	Name:    "generalised_order",
	Summary: "Generalised order crossover (GOX): implant a stretch of the mate",
	Description: "The stretch is a third to a half of the order. Its operations, matched by job and " +
		"occurrence, are deleted from the solution, and it is implanted where its first one stood. " +
		"A stretch that wraps round the mate's ends keeps its positions.",
	Citation: "Bierwirth (1995), A generalized permutation approach to job shop scheduling with genetic algorithms",
	New: sdk.CrossoverFactory(func(setup sdk.Setup) (sdk.Crossover, error) {
		return &generalisedOrderCross{newParents(setup.Problem)}, nil
	}),
}

type generalisedOrderCross struct{ parents }

func (x *generalisedOrderCross) Cross(run *sdk.Run, s *sdk.Solution, mates []*sdk.Solution) sdk.Cost {
	x.read(s, mates[0])
	n := len(s.Order)
	shortest, longest := (n+2)/3, (n+1)/2
	start := run.Rand.IntN(n)
	end := start + shortest + run.Rand.IntN(longest-shortest+1)
	child := s.Order[:0]
	if end <= n {
		stretch := x.mate[start:end]
		x.mark(stretch)
		at := slices.Index(x.own, stretch[0])
		child = x.appendUnmarked(append(x.appendUnmarked(child, x.own[:at]), stretch...), x.own[at:])
	} else {
		head, tail := x.mate[:end-n], x.mate[start:]
		x.mark(head)
		x.mark(tail)
		child = append(x.appendUnmarked(append(child, head...), x.own), tail...)
	}
	x.labels.Strip(child)
	return sdk.Unpriced
}

// Package oropt is an example of a module with one operator.
package oropt

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// Module offers the move "or_opt".
var Module = sdk.Module{Name: "oropt", Version: "1.0.0", Components: []sdk.Component{{
	Name:     "or_opt",
	Summary:  "Moves a run of adjacent items past some of those that follow it",
	Citation: "Or (1976), Traveling salesman-type combinatorial problems and their relation to the logistics of regional blood banking",
	Params:   []sdk.Param{sdk.Int("length", 3, "The number of items that move together.").AtLeast(1)},
	New: sdk.MoveFactory(func(setup sdk.Setup) (sdk.Move, error) {
		return orOpt{length: setup.Number("length")}, nil
	}),
}}}

type orOpt struct{ length sdk.Number }

func (m orOpt) Move(run *sdk.Run, s *sdk.Solution) sdk.Cost {
	// The argument may be a formula, so it is read on every call.
	length := min(m.length.Int(), len(s.Order)-1)
	if length == 0 {
		return s.Cost
	}
	rest := s.Order[run.Rand.IntN(len(s.Order)-length):]
	span := rest[:length+1+run.Rand.IntN(len(rest)-length)]
	// Three reversals exchange the run with the items after it.
	slices.Reverse(span[:length])
	slices.Reverse(span[length:])
	slices.Reverse(span)
	return sdk.Unpriced
}

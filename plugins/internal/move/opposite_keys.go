package move

import "github.com/brood-opt/brood/sdk"

var oppositeKeys = sdk.Component{
	Name:     "opposite_keys",
	Summary:  "Opposition-based learning (OBL) on keys: x becomes lower + upper - x",
	Citation: "Tizhoosh (2005), Opposition-based learning: a new scheme for machine intelligence",
	Needs:    []sdk.Ability{sdk.Keys},
	New: sdk.MoveFactory(func(setup sdk.Setup) (sdk.Move, error) {
		lower, upper := setup.Encoding.Keys.KeyRange()
		return oppositeKeysMove{sum: lower + upper}, nil
	}),
}

type oppositeKeysMove struct{ sum float64 }

func (m oppositeKeysMove) Move(_ *sdk.Run, s *sdk.Solution) sdk.Cost {
	for i, key := range s.Keys {
		s.Keys[i] = m.sum - key
	}
	return sdk.Unpriced
}

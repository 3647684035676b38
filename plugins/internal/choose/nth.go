package choose

import "github.com/brood-opt/brood/sdk"

var nth = sdk.Component{
	Name:    "nth",
	Summary: "The n-th step, counting round and round",
	Description: "Steps of weight 0 are not counted. With n = vns.k this gives the k-th neighbourhood, " +
		"and with n = loop.index + 1 the steps take turns.",
	Params: []sdk.Param{sdk.Int("n", 1, "which step, from 1").AtLeast(1).Required()},
	New: sdk.ChooserFactory(func(setup sdk.Setup) (sdk.Chooser, error) {
		return nthChoice{n: setup.Number("n")}, nil
	}),
}

type nthChoice struct{ n sdk.Number }

func (c nthChoice) Choose(_ *sdk.Run, weights []float64) int {
	open := 0
	for _, weight := range weights {
		if weight > 0 {
			open++
		}
	}
	skip := (c.n.Int() - 1) % open
	for i, weight := range weights {
		if weight > 0 {
			if skip--; skip < 0 {
				return i
			}
		}
	}
	return 0
}

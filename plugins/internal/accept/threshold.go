package accept

import "github.com/brood-opt/brood/sdk"

var threshold = sdk.Component{
	Name:    "threshold",
	Summary: "Accept a candidate that costs at most a threshold more",
	Description: "With threshold = 1.02 * best.cost - original.cost this is record-to-record travel, " +
		"and with threshold = LEVEL - original.cost the great deluge.",
	Citation: "Dueck and Scheuer (1990), Threshold accepting",
	Params:   []sdk.Param{sdk.Float("threshold", 1, "in the instance's units of time").Required()},
	New: sdk.AcceptorFactory(func(setup sdk.Setup) (sdk.Acceptor, error) {
		return thresholdRule{threshold: setup.Number("threshold")}, nil
	}),
}

type thresholdRule struct{ threshold sdk.Number }

func (t thresholdRule) Accept(run *sdk.Run, original, candidate *sdk.Solution) bool {
	return run.Problem.Info.Real(candidate.Cost-original.Cost) <= t.threshold.Float()
}

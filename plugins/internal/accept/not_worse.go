package accept

import "github.com/brood-opt/brood/sdk"

var notWorse = sdk.Component{
	Name:    "not_worse",
	Summary: "Accept a candidate that costs no more",
	New:     sdk.AcceptorFactory(func(sdk.Setup) (sdk.Acceptor, error) { return notWorseRule{}, nil }),
}

type notWorseRule struct{}

func (notWorseRule) Accept(_ *sdk.Run, original, candidate *sdk.Solution) bool {
	return candidate.Cost <= original.Cost
}

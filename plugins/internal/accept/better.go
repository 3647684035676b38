package accept

import "github.com/brood-opt/brood/sdk"

var better = sdk.Component{
	Name:    "better",
	Summary: "Accept a candidate that costs less",
	New:     sdk.AcceptorFactory(func(sdk.Setup) (sdk.Acceptor, error) { return betterRule{}, nil }),
}

type betterRule struct{}

func (betterRule) Accept(_ *sdk.Run, original, candidate *sdk.Solution) bool {
	return candidate.Cost < original.Cost
}

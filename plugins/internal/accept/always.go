package accept

import "github.com/brood-opt/brood/sdk"

var always = sdk.Component{
	Name:    "always",
	Summary: "Accept every candidate",
	New:     sdk.AcceptorFactory(func(sdk.Setup) (sdk.Acceptor, error) { return alwaysRule{}, nil }),
}

type alwaysRule struct{}

func (alwaysRule) Accept(*sdk.Run, *sdk.Solution, *sdk.Solution) bool { return true }

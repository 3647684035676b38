package construct

import "github.com/brood-opt/brood/sdk"

var random = sdk.Component{
	Name:    "random",
	Summary: "A random point of the representation",
	New:     sdk.ConstructorFactory(func(sdk.Setup) (sdk.Constructor, error) { return randomPoint{}, nil }),
}

type randomPoint struct{}

func (randomPoint) Construct(run *sdk.Run, s *sdk.Solution) sdk.Cost {
	run.Randomize(s)
	return sdk.Unpriced
}

package representation

import "github.com/brood-opt/brood/sdk"

var permutation = sdk.Component{
	Name:    "permutation",
	Summary: "An order of the items, with repetition where the problem repeats them",
	Description: "Every order is admissible. In a job shop a job occurs once for each of its operations, " +
		"and its k-th occurrence stands for its k-th operation.",
	New: sdk.RepresentationFactory(func(sdk.Setup) (sdk.Representation, error) { return sdk.Permutation{}, nil }),
}

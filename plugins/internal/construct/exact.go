package construct

import "github.com/brood-opt/brood/sdk"

var exact = sdk.Component{
	Name:        "exact",
	Summary:     "An optimal order, on a problem that can be solved exactly in little time",
	Description: "On nowait_assembly this is the algorithm of Gilmore and Gomory.",
	Needs:       []sdk.Ability{sdk.ExactSolution},
	New:         sdk.ConstructorFactory(func(sdk.Setup) (sdk.Constructor, error) { return &optimum{}, nil }),
}

type optimum struct{ order []int }

func (o *optimum) Construct(run *sdk.Run, s *sdk.Solution) sdk.Cost {
	if o.order == nil {
		o.order = run.Problem.Can.ExactSolver.Optimum()
	}
	s.Order = append(s.Order[:0], o.order...)
	return sdk.Unpriced
}

package accept

import "github.com/brood-opt/brood/sdk"

var late = sdk.Component{
	Name:    "late",
	Summary: "Accept a candidate that is no worse than the solution of some decisions ago",
	Description: "A candidate passes if it costs no more than the original, or than the solution in force " +
		"`length` decisions earlier. The history starts full of the first original's cost.",
	Citation: "Burke and Bykov (2017), The late acceptance hill-climbing heuristic",
	Params:   []sdk.Param{sdk.Int("length", 100, "the number of costs remembered").AtLeast(1).Fixed()},
	New: sdk.AcceptorFactory(func(setup sdk.Setup) (sdk.Acceptor, error) {
		length := setup.Number("length").Int()
		return &lateRule{length: length, history: make([]sdk.Cost, 0, min(length, 1<<16))}, nil
	}),
}

type lateRule struct {
	length, at int
	initial    sdk.Cost
	history    []sdk.Cost // grows to length on the first lap
}

func (l *lateRule) Accept(_ *sdk.Run, original, candidate *sdk.Solution) bool {
	if len(l.history) == 0 {
		l.initial = original.Cost
	}
	if l.at == len(l.history) {
		l.history = append(l.history, l.initial)
	}
	accepted := candidate.Cost <= max(original.Cost, l.history[l.at])
	l.history[l.at] = original.Cost
	if accepted {
		l.history[l.at] = candidate.Cost
	}
	if l.at++; l.at == l.length {
		l.at = 0
	}
	return accepted
}

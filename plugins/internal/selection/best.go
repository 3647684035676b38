package selection

import "github.com/brood-opt/brood/sdk"

var best = sdk.Component{
	Name:        "best",
	Summary:     "The members of lowest cost: elite selection",
	Description: "Picks the best first. Of equals, the earlier member is the better.",
	New:         sdk.SelectorFactory(func(sdk.Setup) (sdk.Selector, error) { return &bestRule{}, nil }),
}

type bestRule struct{ list shortlist[sdk.Cost] }

func (b *bestRule) Select(_ *sdk.Run, from []*sdk.Solution, picked []int) {
	if len(picked) == 1 {
		at := 0
		for i, s := range from {
			if s.Cost < from[at].Cost {
				at = i
			}
		}
		picked[0] = at
		return
	}
	b.list.reset()
	for i, s := range from {
		b.list.add(s.Cost, i)
	}
	b.list.lowest(picked)
}

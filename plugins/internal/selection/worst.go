package selection

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

var worst = sdk.Component{
	Name:        "worst",
	Summary:     "The members of highest cost",
	Description: "Picks the worst first. Of equals, the later member is the worse.",
	New:         sdk.SelectorFactory(func(sdk.Setup) (sdk.Selector, error) { return &worstRule{}, nil }),
}

type worstRule struct {
	best   bestRule
	ranked []int
}

func (w *worstRule) Select(run *sdk.Run, from []*sdk.Solution, picked []int) {
	if len(picked) == 1 {
		at := 0
		for i, s := range from {
			if s.Cost >= from[at].Cost {
				at = i
			}
		}
		picked[0] = at
		return
	}
	w.ranked = slices.Grow(w.ranked[:0], len(from))[:len(from)]
	w.best.Select(run, from, w.ranked)
	slices.Reverse(w.ranked)
	copy(picked, w.ranked)
}

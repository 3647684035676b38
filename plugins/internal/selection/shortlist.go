package selection

import (
	"cmp"
	"slices"
)

// shortlist finds the members with the lowest scores.
type shortlist[S cmp.Ordered] struct{ entries []scored[S] }

type scored[S cmp.Ordered] struct {
	score S
	index int
}

func (l *shortlist[S]) reset() { l.entries = l.entries[:0] }

func (l *shortlist[S]) add(score S, index int) {
	l.entries = append(l.entries, scored[S]{score, index})
}

// lowest fills picked by rising score, and equal scores by rising index.
func (l *shortlist[S]) lowest(picked []int) {
	slices.SortFunc(l.entries, func(a, b scored[S]) int {
		switch {
		case a.score < b.score:
			return -1
		case a.score > b.score:
			return 1
		}
		return a.index - b.index
	})
	for i := range picked {
		picked[i] = l.entries[i].index
	}
}

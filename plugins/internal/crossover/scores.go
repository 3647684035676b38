package crossover

import (
	"cmp"
	"slices"
)

// scores ranks the numbers 0..n-1 by a score that each is given.
type scores struct{ of, ranked []int }

func newScores(n int) scores { return scores{of: make([]int, n), ranked: make([]int, n)} }

// rising returns the numbers by rising score, and equals by rising number.
func (s scores) rising() []int {
	for i := range s.ranked {
		s.ranked[i] = i
	}
	slices.SortFunc(s.ranked, func(a, b int) int { return cmp.Or(s.of[a]-s.of[b], a-b) })
	return s.ranked
}

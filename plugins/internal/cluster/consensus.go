package cluster

import (
	"math/bits"

	"github.com/brood-opt/brood/sdk"
)

// consensus marks the columns in which each member has the commonest trait. Two
// members share at least what both share with the consensus, and in a population
// that has drawn together that is nearly all, at a fraction of the work.
type consensus struct {
	// marks has words bit sets for each row of traits.
	marks []uint64
	words int

	counts, commonest []int32
}

// find reports false if the run ended first.
func (c *consensus) find(run *sdk.Run, e *edges) bool {
	n := len(e.labels.Item)
	rows := len(e.traits) / n
	c.words, c.commonest = (n+63)/64, append(c.commonest[:0], e.traits[:2*n]...)
	if !zero(run, &c.counts, e.distinct) || !zero(run, &c.marks, rows*c.words) {
		return false
	}
	for row := 0; row < rows && !run.Done(); row++ {
		commonest := c.commonest[row%2*n:]
		for i, trait := range e.row(row) {
			if c.counts[trait]++; c.counts[trait] > c.counts[commonest[i]] {
				commonest[i] = trait
			}
		}
	}
	for row := 0; row < rows && !run.Done(); row++ {
		commonest, marks := c.commonest[row%2*n:], c.marks[row*c.words:]
		for i, trait := range e.row(row) {
			var mark uint64
			if trait == commonest[i] {
				mark = 1
			}
			marks[i>>6] |= mark << (i & 63)
		}
	}
	return !run.Done()
}

// shared is a lower bound on [edges.shared].
func (c *consensus) shared(a, b int) int {
	words := c.words
	first, second := c.marks[2*a*words:][:2*words], c.marks[2*b*words:][:2*words]
	sum := 0
	for i := range words {
		sum += bits.OnesCount64(first[i]&second[i]) + 2*bits.OnesCount64(first[words+i]&second[words+i])
	}
	return sum
}

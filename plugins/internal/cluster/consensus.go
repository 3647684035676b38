package cluster

import "math/bits"

// consensus marks the columns in which each member has the commonest trait. Two
// members share at least what both share with the consensus, and in a population
// that has drawn together that is nearly all, at a fraction of the work.
type consensus struct {
	// marks has words bit sets for each row of traits.
	marks []uint64
	words int

	counts, commonest []int32
}

func (c *consensus) find(e *edges) {
	n := len(e.labels.Item)
	rows := len(e.traits) / n
	c.words = (n + 63) / 64
	c.counts, c.commonest, c.marks = zeroed(c.counts, e.distinct), append(c.commonest[:0], e.traits[:2*n]...), zeroed(c.marks, rows*c.words)
	for _, trait := range e.traits {
		c.counts[trait]++
	}
	for row := range rows {
		commonest := c.commonest[row%2*n:]
		for i, trait := range e.row(row) {
			if c.counts[trait] > c.counts[commonest[i]] {
				commonest[i] = trait
			}
		}
	}
	for row := range rows {
		commonest, marks := c.commonest[row%2*n:], c.marks[row*c.words:]
		for i, trait := range e.row(row) {
			var mark uint64
			if trait == commonest[i] {
				mark = 1
			}
			marks[i>>6] |= mark << (i & 63)
		}
	}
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

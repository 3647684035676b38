package sdk

import "slices"

// Ties says which of several equally cheap positions an insertion takes.
type Ties string

// The ways to break ties.
const (
	TiesFirst Ties = "first"
	// TiesIdle prefers the position that adds the least idle time. A problem that
	// cannot tell takes the first.
	TiesIdle Ties = "idle"
)

// Visit is the order in which a descent takes up the items.
type Visit string

// The orders of visit.
const (
	VisitRandom   Visit = "random"   // in a new random order on every pass
	VisitPosition Visit = "position" // from the first position to the last
)

// Descent says how [Run.Descend] works.
type Descent struct {
	Visit Visit
	Ties  Ties
	// Passes limits the passes over the items. Zero means until none improves.
	Passes int
}

// Insert puts items into a partial order one after another, each at its
// cheapest position, and returns the longer order, in order's memory if that has
// room, and its cost. Once the run is over the items left are appended, and the
// cost is [Unpriced], as it is if there are no items.
func (r *Run) Insert(order, items []int, ties Ties) ([]int, Cost) {
	if rebuilder := r.Problem.Can.Rebuilder; rebuilder != nil {
		return rebuilder.Insert(r, order, items, ties)
	}
	cost := Unpriced
	for i, item := range items {
		var position int
		if position, cost = r.BestInsertion(order, item, ties); cost == Unpriced {
			return append(order, items[i:]...), Unpriced
		}
		order = append(order, item)
		Shift(order, len(order)-1, position)
	}
	return order, cost
}

// BestInsertion returns the cheapest position for item in a partial order, and
// the cost with it there, or [Unpriced] if the run is over. It spends an
// evaluation for each position and does not modify order.
func (r *Run) BestInsertion(order []int, item int, ties Ties) (position int, cost Cost) {
	inserter := r.Problem.Can.Inserter
	if inserter == nil {
		return r.tryEveryPosition(order, item)
	}
	if !r.Spend(len(order) + 1) {
		return 0, Unpriced
	}
	position, cost = inserter.BestInsertion(order, item, ties)
	if r.ledger.checking {
		r.scratch = slices.Insert(append(r.scratch[:0], order...), position, item)
		r.verify(r.scratch, cost)
	}
	return position, cost
}

func (r *Run) tryEveryPosition(order []int, item int) (position int, cost Cost) {
	trial := append(append(r.scratch[:0], item), order...)
	r.scratch, cost = trial, Unpriced
	for at := range trial {
		if at > 0 {
			if trial[at] == item {
				continue // passing a copy of itself gives the same order
			}
			trial[at-1], trial[at] = trial[at], item
		}
		if !r.Spend(1) {
			return 0, Unpriced
		}
		if c := r.Problem.Decoder.Evaluate(trial); c < cost {
			position, cost = at, c
		}
	}
	return position, cost
}

// Descend is the insertion local search: it takes each item out of order, which
// may be partial, and puts it back at its cheapest position, pass after pass.
// cost is order's cost, and the result its cost at the end.
func (r *Run) Descend(order []int, cost Cost, how Descent) Cost {
	if descender := r.Problem.Can.Descender; descender != nil {
		return descender.Descend(r, order, cost, how)
	}
	for pass := 1; len(order) > 1; pass++ {
		before := cost
		cost = r.descendOnce(order, cost, how)
		if cost == before || pass == how.Passes || r.Stopped() != Running {
			break
		}
	}
	return cost
}

func (r *Run) descendOnce(order []int, cost Cost, how Descent) Cost {
	// Items shift during a pass. Following them by name visits each exactly once,
	// but is possible only where none is repeated.
	byName := how.Visit != VisitPosition && r.Problem.Size == len(r.Problem.Space.Counts)
	r.visits = append(r.visits[:0], order...)
	if !byName {
		for i := range r.visits {
			r.visits[i] = i
		}
	}
	if how.Visit != VisitPosition {
		shuffle(r.Rand, r.visits)
	}
	last := len(order) - 1
	for _, from := range r.visits {
		if byName {
			from = slices.Index(order, from)
		}
		Shift(order, from, last)
		to, moved := r.BestInsertion(order[:last], order[last], how.Ties)
		if moved == Unpriced {
			Shift(order, last, from)
			break
		}
		Shift(order, last, to)
		if moved < cost && len(order) == r.Problem.Size {
			r.Observe(order, moved)
		}
		cost = moved
	}
	return cost
}

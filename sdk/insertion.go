package sdk

import (
	"fmt"
	"math"
	"slices"
)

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
	VisitRandom   Visit = "random"   // in a random order
	VisitPosition Visit = "position" // from the first position to the last
)

// Descent says how [Run.Descend] works.
type Descent struct {
	Visit Visit
	Ties  Ties
	// Passes limits the passes over the items. Zero means until none improves.
	Passes int
	// Strict moves an item only if that lowers the cost, and ends as soon as every
	// item in a row has stayed. A [Screener] makes that many times faster. Otherwise
	// an item also moves to a position that is as cheap and wins the tie.
	Strict bool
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
	if how.Strict {
		return r.descendStrictly(order, cost, how)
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
	for _, from := range r.visits {
		if byName {
			from = slices.Index(order, from)
		}
		to, after := r.bestShift(order, from, how.Ties)
		if after == Unpriced {
			break
		}
		cost = r.applyShift(order, from, to, cost, after)
	}
	return cost
}

// descendStrictly goes round one cycle of positions, again and again.
func (r *Run) descendStrictly(order []int, cost Cost, how Descent) Cost {
	size := len(order)
	if size < 2 {
		return cost
	}
	r.visits = r.visits[:0]
	for position := range size {
		r.visits = append(r.visits, position)
	}
	if how.Visit != VisitPosition {
		shuffle(r.Rand, r.visits)
	}
	r.visits = append(r.visits, r.visits...) // so that any stretch of the cycle is a slice
	left := math.MaxInt
	if how.Passes > 0 {
		left = min(how.Passes, left/size) * size
	}
	for next, unsettled := 0, size; min(unsettled, left) > 0; {
		from := r.visits[next:][:min(unsettled, left)]
		taken, to, after := r.screen(order, cost, from, how.Ties)
		if after == Unpriced {
			break
		}
		next, unsettled, left = (next+taken)%size, unsettled-taken, left-taken
		if after < cost {
			cost, unsettled = r.applyShift(order, from[taken-1], to, cost, after), size
		}
	}
	return cost
}

// screen is [Screener.Screen] for any problem. It takes at least one item, and spends
// for those taken, whatever more the screener priced. The cost is [Unpriced] if
// the run is over.
func (r *Run) screen(order []int, cost Cost, from []int, ties Ties) (taken, to int, after Cost) {
	affordable := int(min(int64(len(from)), r.Remaining()/int64(len(order))))
	if screener := r.Problem.Can.Screener; screener != nil && affordable > 0 {
		taken, to, after = screener.Screen(order, cost, from[:affordable], ties)
	}
	if taken == 0 {
		to, after = r.bestShift(order, from[0], ties)
		return 1, to, after
	}
	if !r.Spend(taken * len(order)) {
		return 0, 0, Unpriced
	}
	if r.ledger.checking {
		for _, position := range from[:taken-1] {
			r.verifyShifts(order, position, cost)
		}
		r.verifyShifts(order, from[taken-1], after)
	}
	return taken, to, after
}

// verifyShifts fails the run unless least is the lowest cost that moving one item gives.
func (r *Run) verifyShifts(order []int, from int, least Cost) {
	r.scratch = append(r.scratch[:0], order...)
	Shift(r.scratch, from, 0)
	full := r.Problem.Decoder.Evaluate(r.scratch)
	for at := 1; at < len(order); at++ {
		// On a long order the check alone could outlast the time limit.
		if r.ledger.poll(); r.Stopped() != Running {
			return
		}
		Shift(r.scratch, at-1, at)
		full = min(full, r.Problem.Decoder.Evaluate(r.scratch))
	}
	if full != least {
		Abort(fmt.Errorf("a cost of %d was reported for an item whose best position evaluates to %d", least, full))
	}
}

// bestShift is [Run.BestInsertion] for an item that is in the order.
func (r *Run) bestShift(order []int, from int, ties Ties) (to int, cost Cost) {
	last := len(order) - 1
	Shift(order, from, last)
	to, cost = r.BestInsertion(order[:last], order[last], ties)
	Shift(order, last, from)
	return to, cost
}

func (r *Run) applyShift(order []int, from, to int, before, after Cost) Cost {
	Shift(order, from, to)
	if after < before && len(order) == r.Problem.Size {
		r.Observe(order, after)
	} else {
		r.Verify(order, after)
	}
	return after
}

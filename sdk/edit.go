package sdk

// Reset makes s the unpriced solution that a [Constructor] starts from.
func (r *Run) Reset(s *Solution) {
	s.Order = append(s.Order[:0], r.items...)
	s.Keys = s.Keys[:0]
	s.Cost, s.keysBehind = Unpriced, true
}

// Randomize makes s a random, unpriced point of the representation.
func (r *Run) Randomize(s *Solution) {
	r.Reset(s)
	if relayed, ok := r.encoding.Representation.(relayedRepresentation); ok {
		relayed.RandomIn(r, s)
	} else {
		r.encoding.Representation.Random(r.Rand, s)
	}
	s.keysBehind = false
}

// Changed records that s.Order was edited and now has the given cost, which may
// be [Unpriced]. It is called for an operator after it returns; only an
// [Algorithm] calls it itself.
func (r *Run) Changed(s *Solution, cost Cost) {
	s.keysBehind = true
	r.settle(s, cost)
}

// KeysChanged records that s.Keys were edited, and derives the order from them.
func (r *Run) KeysChanged(s *Solution) {
	r.encoding.Keys.Decode(s.Keys, s.Order)
	s.keysBehind = false
	r.settle(s, Unpriced)
}

// SyncKeys brings s.Keys up to date with s.Order, under a representation with keys.
func (r *Run) SyncKeys(s *Solution) {
	if s.keysBehind {
		s.Keys = r.encoding.Keys.Encode(s.Order, s.Keys)
		s.keysBehind = false
	}
}

func (r *Run) settle(s *Solution, cost Cost) {
	if r.ledger.checking {
		if err := r.Problem.Space.Validate(s.Order); err != nil {
			Abort(err)
		}
		if cost != Unpriced {
			r.verify(s.Order, cost)
		}
	}
	if r.encoding.Repairer != nil && r.encoding.Repairer.Repair(s.Order) {
		cost, s.keysBehind = Unpriced, true
	}
	if s.Cost = cost; cost < r.best.Cost {
		r.observe(s)
	}
}

package sdk

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"time"
)

// Relay carries a run to another process and back. There the work is done on a
// mirror of the run, and what it drew, spent and found is then replayed on the
// original. Components have no use for it.
type Relay struct{ Run *Run }

// RunState is all that a mirror must know to act as its original would.
type RunState struct {
	Context  context.Context
	Encoding Encoding
	// Random is the state of the run's PCG generator.
	Random [2]uint64
	// The budget in force reaches from FirstEvaluation to LastEvaluation, and
	// from Opened to Deadline.
	Evaluations, FirstEvaluation, LastEvaluation int64
	Elapsed, Opened, Deadline                    time.Duration
	ByEvaluations, Checking                      bool
	Stop                                         Stop
	Best                                         *Solution
	Champion, Target                             Cost
}

// Watcher follows a mirror and its children.
type Watcher interface {
	// Observed is called with every solution that is the best of one of them.
	Observed(problem *Problem, s *Solution)
	// Tick is called whenever the clock is read.
	Tick(elapsed time.Duration)
}

// relayedRepresentation is in another process, and needs the run in order to
// take the generator's state along.
type relayedRepresentation interface {
	RandomIn(run *Run, s *Solution)
}

// State returns the run's state, which shares memory with it.
func (r Relay) State() RunState {
	l := r.Run.ledger
	return RunState{
		Context: l.ctx, Encoding: r.Run.encoding, Random: r.Random(),
		Evaluations: l.evaluations, FirstEvaluation: l.firstEvaluation, LastEvaluation: l.lastEvaluation,
		Elapsed: time.Since(l.started), Opened: l.opened, Deadline: l.deadline,
		ByEvaluations: l.byEvaluations, Checking: l.checking, Stop: l.stop,
		Best: &r.Run.best, Champion: l.champion.Cost, Target: l.target,
	}
}

// Mirror makes the run continue from another's state. Its trace starts empty,
// and of the champion it knows only the cost.
func (r Relay) Mirror(state *RunState, watcher Watcher) {
	l := r.Run.ledger
	l.window = window{
		firstEvaluation: state.FirstEvaluation, lastEvaluation: state.LastEvaluation,
		opened: state.Opened, deadline: state.Deadline, byEvaluations: state.ByEvaluations,
	}
	l.ctx, l.watcher, l.stop, l.target, l.checking = state.Context, watcher, state.Stop, state.Target, state.Checking
	l.started, l.polled, l.countdown = time.Now().Add(-state.Elapsed), state.Elapsed, 0
	l.evaluations, l.reserved, l.trace = state.Evaluations, 0, l.trace[:0]
	l.champion.CopyFrom(&Solution{Cost: state.Champion})
	if state.Champion == Unpriced {
		l.reserved = 1
	}
	r.Run.encoding = state.Encoding
	r.Run.best.CopyFrom(state.Best)
	r.SetRandom(state.Random)
}

// Random returns the state of the run's generator.
func (r Relay) Random() [2]uint64 { return stateOf(r.Run.ledger.source) }

func stateOf(source *rand.PCG) [2]uint64 {
	var buffer [20]byte
	state, _ := source.AppendBinary(buffer[:0]) // a tag, then the two words; it cannot fail
	state = state[len(state)-16:]
	return [2]uint64{binary.BigEndian.Uint64(state), binary.BigEndian.Uint64(state[8:])}
}

// SetRandom sets the state of the run's generator.
func (r Relay) SetRandom(state [2]uint64) { r.Run.ledger.source.Seed(state[0], state[1]) }

// Count sets the number of evaluations spent. Time has passed too, so the next
// look at the budget reads the clock.
func (r Relay) Count(evaluations int64) {
	r.Run.ledger.evaluations, r.Run.ledger.countdown = evaluations, 0
}

// Replay shows the run a solution that a mirror found, at a reading of its
// clock, under the run's problem or a fork of it.
func (r Relay) Replay(problem *Problem, s *Solution, elapsed time.Duration) {
	run := r.Run
	if problem != run.Problem {
		run = run.Child(problem, Encoding{})
	}
	run.observeAt(s, elapsed)
}

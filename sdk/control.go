package sdk

import (
	"encoding/binary"
	"time"

	"github.com/brood-opt/brood/internal/control/hook"
)

// This file implements internal/control, which documents it.

func init() { hook.SDK = inside{} }

type inside struct{}

func (inside) Run(r *Run) any                   { return controls{r} }
func (inside) KeysBehind(s *Solution) *bool     { return &s.keysBehind }
func (inside) Origin(e Encoding) (string, Args) { return e.name, e.args }

type controls struct{ run *Run }

type runState = hook.RunState[Encoding, Solution, Stop]

type watcher = interface {
	Observed(problem *Problem, s *Solution)
	Tick(elapsed time.Duration)
}

// relayedRepresentation is in another process, and needs the run in order to
// take the generator's state along.
type relayedRepresentation interface {
	RandomIn(run *Run, s *Solution)
}

func (c controls) Enlist(stream uint64, started time.Time, onImprove func(Improvement)) {
	c.SetRandom([2]uint64{c.Random()[0], streamState(stream)})
	c.run.ledger.started, c.run.ledger.onImprove = started, onImprove
}

func (c controls) Halt(reason Stop) {
	if l := c.run.ledger; l.stop == Running {
		l.stop = reason
	}
}

func (c controls) Restart(from *Solution) {
	c.run.best.Cost = Unpriced
	if from != nil {
		c.run.observe(from)
	}
}

func (c controls) Champion() (*Solution, *Problem) {
	return &c.run.ledger.champion, c.run.ledger.championOf
}

func (c controls) State() runState {
	l := c.run.ledger
	return runState{
		Context: l.ctx, Encoding: c.run.encoding, Random: c.Random(),
		Evaluations: l.evaluations, FirstEvaluation: l.firstEvaluation, LastEvaluation: l.lastEvaluation,
		Elapsed: time.Since(l.started), Opened: l.opened, Deadline: l.deadline,
		ByEvaluations: l.byEvaluations, Checking: l.checking, Stop: l.stop,
		Best: &c.run.best, Champion: l.champion.Cost, Target: l.target,
	}
}

func (c controls) Mirror(state runState, w watcher) {
	l := c.run.ledger
	l.window = window{
		firstEvaluation: state.FirstEvaluation, lastEvaluation: state.LastEvaluation,
		opened: state.Opened, deadline: state.Deadline, byEvaluations: state.ByEvaluations,
	}
	l.ctx, l.watcher, l.stop, l.target, l.checking = state.Context, w, state.Stop, state.Target, state.Checking
	l.started, l.polled, l.countdown = time.Now().Add(-state.Elapsed), state.Elapsed, 0
	l.evaluations, l.reserved, l.trace = state.Evaluations, 0, l.trace[:0]
	l.champion.CopyFrom(&Solution{Cost: state.Champion})
	if state.Champion == Unpriced {
		l.reserved = 1
	}
	c.run.encoding = state.Encoding
	c.run.best.CopyFrom(state.Best)
	c.SetRandom(state.Random)
}

func (c controls) Random() [2]uint64 {
	var buffer [20]byte
	state, _ := c.run.ledger.source.AppendBinary(buffer[:0]) // a tag, then the two words; it cannot fail
	state = state[len(state)-16:]
	return [2]uint64{binary.BigEndian.Uint64(state), binary.BigEndian.Uint64(state[8:])}
}

func (c controls) SetRandom(state [2]uint64) { c.run.ledger.source.Seed(state[0], state[1]) }

func (c controls) Count(evaluations int64) {
	// Time has passed too, so the next look at the budget reads the clock.
	c.run.ledger.evaluations, c.run.ledger.countdown = evaluations, 0
}

func (c controls) Replay(problem *Problem, s *Solution, elapsed time.Duration) {
	run := c.run
	if problem != run.Problem {
		run = run.Child(problem, Encoding{})
	}
	run.observeAt(s, elapsed)
}

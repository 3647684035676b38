// Package control is what the engine and the plugin transport may do with a run,
// and components may not. It is apart from the sdk so that it can change.
package control

import (
	"time"

	"github.com/brood-opt/brood/internal/control/hook"
	"github.com/brood-opt/brood/sdk"
)

// Run steers an [sdk.Run].
type Run interface {
	// Enlist makes a new run one of several that share a seed and a clock, and
	// differ in their stream. onImprove, if set, is called with every new best cost.
	Enlist(stream uint64, started time.Time, onImprove func(sdk.Improvement))
	// Halt ends the run, unless it is over already.
	Halt(reason sdk.Stop)
	// Restart makes a child forget its best solution. If from is not nil, it must
	// be priced and becomes the best.
	Restart(from *sdk.Solution)
	// Champion is the best solution of the run and all its relatives, with the
	// problem whose decoder it belongs to, or nil before the first.
	Champion() (*sdk.Solution, *sdk.Problem)

	Relay
}

// Relay carries a run to another process and back. There the work is done on a
// mirror of the run, and what it drew, spent and found is then replayed on the original.
type Relay interface {
	// State returns the run's state, which shares memory with it.
	State() RunState
	// Mirror makes the run continue from another's state. Its trace starts empty,
	// and of the champion it knows only the cost.
	Mirror(state RunState, watcher Watcher)
	// Random and SetRandom read and write the state of the run's generator.
	Random() [2]uint64
	SetRandom(state [2]uint64)
	// Count sets the number of evaluations spent.
	Count(evaluations int64)
	// Replay shows the run a solution that a mirror found, at a reading of its
	// clock, under the run's problem or a fork of it.
	Replay(problem *sdk.Problem, s *sdk.Solution, elapsed time.Duration)
}

// RunState is all that a mirror must know to act as its original would.
type RunState = hook.RunState[sdk.Encoding, sdk.Solution, sdk.Stop]

// Watcher follows a mirror and its children.
type Watcher = interface {
	// Observed is called with every solution that is the best of one of them.
	Observed(problem *sdk.Problem, s *sdk.Solution)
	// Tick is called whenever the clock is read.
	Tick(elapsed time.Duration)
}

var inside = hook.SDK.(interface {
	Run(*sdk.Run) any
	KeysBehind(*sdk.Solution) *bool
	Origin(sdk.Encoding) (string, sdk.Args)
})

// Of returns the controls of a run.
func Of(run *sdk.Run) Run { return inside.Run(run).(Run) }

// KeysBehind reports whether s.Order has changed since s.Keys last matched it.
func KeysBehind(s *sdk.Solution) bool { return *inside.KeysBehind(s) }

// SetKeysBehind sets what [KeysBehind] reports.
func SetKeysBehind(s *sdk.Solution, behind bool) { *inside.KeysBehind(s) = behind }

// Origin returns the name and the arguments of the component that an encoding was made from.
func Origin(e sdk.Encoding) (name string, args sdk.Args) { return inside.Origin(e) }

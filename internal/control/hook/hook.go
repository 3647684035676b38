// Package hook passes the sdk's unexported controls to package control. The sdk
// cannot import that package, since it is imported by it.
package hook

import (
	"context"
	"time"
)

// SDK is set as the sdk loads.
var SDK any

// RunState is all that a mirror of a run must know to act as its original would.
// The type parameters stand for the sdk's types of those names.
type RunState[Encoding, Solution, Stop any] struct {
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
	Champion, Target                             int64
}

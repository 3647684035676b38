package engine

import (
	"slices"
	"time"

	"github.com/brood-opt/brood/internal/framework/formula"
	"github.com/brood-opt/brood/internal/framework/source"
	"github.com/brood-opt/brood/internal/framework/spec"
	"github.com/brood-opt/brood/sdk"
)

const maxCount = 1e15

// loopState is what formulas see of a loop.
type loopState struct {
	label          string
	outer          *loopState
	index, stalled int64
	progress       float64
	// starts counts the times that the loop was entered.
	starts int64
	// What nothing reads is not worked out.
	tracksStall, tracksProgress bool
}

// limits end a loop between iterations. Each may be nil.
type limits struct {
	count, stall, until func() float64
}

func (l limits) none() bool { return l.count == nil && l.stall == nil && l.until == nil }

func optional(limit int64) func() float64 {
	if limit <= 0 {
		return nil
	}
	return formula.Number(float64(limit)).Func()
}

// counts compiles the limits that are worked out as a loop starts.
func (sc scope) counts(step *spec.Step) limits {
	return limits{
		count: sc.given(step, sdk.Int("count", 0, "").Between(0, maxCount)),
		stall: sc.given(step, sdk.Int("stall", 1, "").Between(1, maxCount)),
	}
}

func (sc scope) until(step *spec.Step) func() float64 {
	if e := step.Args.Get("until"); e != nil {
		return sc.value(formula.TypeBool, e).Func()
	}
	return nil
}

// allowance compiles a step's evaluations and share into a part of the budget.
// It is nil if the step has neither.
func (sc scope) allowance(step *spec.Step, withEvaluations bool) func() sdk.Budget {
	evaluations := sc.given(step, sdk.Int("evaluations", 1, "").Between(1, maxCount))
	share := sc.given(step, sdk.Float("share", 1, "").Between(0, 1))
	if !withEvaluations {
		evaluations = nil
	}
	if evaluations == nil && share == nil {
		return nil
	}
	sc.needsBudget = sc.needsBudget || share != nil
	run := sc.run
	return func() (part sdk.Budget) {
		if share != nil {
			part = run.Share(share())
		}
		if evaluations != nil {
			if n := int64(evaluations()); part.Evaluations == 0 || n < part.Evaluations {
				part.Evaluations = n
			}
		}
		return part
	}
}

// within runs act under an allowance, which may be nil.
func (sc scope) within(allowance func() sdk.Budget, act action) action {
	if allowance == nil {
		return act
	}
	run := sc.run
	return func() { run.Within(allowance(), act) }
}

// leadership is handed down to an algorithm's main loop.
type leadership struct {
	// limits, unless nil, replace the loop's own.
	limits *limits
	// outermost is set for the main loop of the whole run.
	outermost bool
}

// leader returns the last of steps that is or holds a loop which could be the main one.
func (sc scope) leader(steps []*spec.Step) *spec.Step {
	if sc.main == nil {
		return nil
	}
	for _, step := range slices.Backward(steps) {
		if leads(step) && !sc.isOff(step) {
			return step
		}
	}
	return nil
}

func leads(step *spec.Step) bool {
	switch step.Kind {
	case "loop":
		return true
	case "steps", "decoder":
		return slices.ContainsFunc(step.Steps, leads)
	case "use":
		return len(step.Steps) == 0 && slices.ContainsFunc(step.Body(), leads)
	}
	return false
}

// isOff looks ahead at a step's condition. Any fault in it is reported in its turn.
func (sc scope) isOff(step *spec.Step) (off bool) {
	_ = sdk.Guard(func() { off = sc.when(step).IsFalse() })
	return off
}

type loop struct {
	*loopState
	limits
	world     *world
	span      source.Span
	body      action
	outermost bool
	// current is nil if the loop has no current solution to price after each iteration.
	current *cursor
	// inherited is set if the current solution is there before the first iteration.
	inherited bool
}

func (sc scope) repeat(step *spec.Step) action {
	state := &loopState{label: step.Label, outer: sc.loop}
	l := &loop{loopState: state, limits: sc.counts(step), world: sc.world, span: step.Span, inherited: sc.current.filled}
	replaced := sc.main != nil && sc.main.limits != nil
	allowance := sc.allowance(step, !replaced)

	in := sc.inner()
	in.loop, in.windowed = state, sc.windowed || allowance != nil
	operators := sc.operators
	l.body = in.sequence(step.Steps)
	l.until = in.until(step)
	if replaced {
		l.limits = *sc.main.limits
	}
	l.outermost = sc.main != nil && sc.main.outermost
	state.tracksStall = state.tracksStall || l.stall != nil
	if sc.current.filled && (!sc.nested || state.tracksStall || l.count == nil) {
		l.current = sc.current
	}

	switch {
	case sc.checksOnly() || !l.none():
	case sc.operators == operators:
		sdk.Abort(step.Span.Errorf("this loop can never spend its budget: none of its steps changes a solution"))
	case in.windowed:
	case l.outermost:
		sc.needsBudget = true
	default:
		sdk.Abort(sc.endless(step))
	}
	return sc.within(allowance, l.run)
}

func (sc scope) endless(loop *spec.Step) error {
	if sc.frame.use != nil && !sc.nested {
		return sc.frame.use.Span.Errorf("%s would never end: give it a block such as limit { count = 100 }", sc.frame.use)
	}
	return loop.Span.Errorf("only the main loop may be endless: give this one a count, stall, until, evaluations or share")
}

func (l *loop) run() {
	w := l.world
	count, stall := int64(-1), int64(-1)
	if l.count != nil {
		count = int64(l.count())
	}
	if l.stall != nil {
		stall = int64(l.stall())
	}
	lowest := sdk.Unpriced
	if l.current != nil && l.inherited {
		lowest = w.price(l.current.at)
	}
	l.index, l.stalled = 0, 0
	l.starts++
	for !w.run.Done() {
		if l.index == count {
			l.finish(sdk.StopIterations)
			return
		}
		if l.tracksProgress {
			if l.progress = w.run.Progress(); count > 0 {
				l.progress = float64(l.index) / float64(count)
			}
		}
		record, spent := w.run.Best().Cost, w.run.Evaluations()
		l.body()
		cost := sdk.Unpriced
		if l.current != nil {
			cost = w.price(l.current.at)
		}
		if w.run.Stopped() != sdk.Running {
			return
		}
		l.index++
		if l.outermost {
			w.iterations++
		}
		if l.stalled++; cost < lowest || w.run.Best().Cost < record {
			l.stalled, lowest = 0, min(lowest, cost)
		}
		if l.stalled == stall {
			l.finish(sdk.StopStall)
			return
		}
		if l.until != nil && l.until() != 0 {
			return
		}
		w.watchIdle(spent, l.span)
	}
}

func (l *loop) finish(reason sdk.Stop) {
	if l.outermost {
		l.world.ending = reason
	}
}

// A run fails after so many iterations in a row that price nothing, or after so
// long a time of them.
const (
	maxIdleIterations = 1_000_000
	maxIdleTime       = 5 * time.Second
	idleClockStride   = 256
)

type idleWatch struct {
	iterations  int
	evaluations int64
	since       time.Duration
}

// watchIdle turns a loop that spends nothing into an error instead of a hang.
// spent is the number of evaluations before the iteration.
func (b *builder) watchIdle(spent int64, span source.Span) {
	if b.run.Evaluations() == spent {
		b.noteIdle(spent, span)
	}
}

func (b *builder) noteIdle(spent int64, span source.Span) {
	if b.idle.evaluations != spent {
		b.idle = idleWatch{evaluations: spent}
	}
	if b.idle.iterations++; b.idle.iterations%idleClockStride != 0 {
		return
	}
	now := b.run.Elapsed()
	if b.idle.iterations == idleClockStride {
		b.idle.since = now
	}
	if b.idle.iterations >= maxIdleIterations || now-b.idle.since > maxIdleTime {
		sdk.Abort(span.Errorf("this loop does not spend its budget: %d iterations in a row priced no solution", b.idle.iterations))
	}
}

func (sc scope) vns(step *spec.Step) action {
	w, current, k := sc.world, sc.needCurrent(step), new(float64)
	last := sc.quantity(step, sdk.Int("k_max", 1, "").Between(1, maxCount))
	in := sc.inner()
	in.neighbourhood = k
	body := in.sequence(step.Steps)
	return func() {
		kMax, lowest := last(), w.price(current.at)
		for *k = 1; *k <= kMax && !w.run.Done(); {
			spent := w.run.Evaluations()
			body()
			if *k++; w.price(current.at) < lowest {
				*k, lowest = 1, current.at.Cost
			}
			w.watchIdle(spent, step.Span)
		}
	}
}

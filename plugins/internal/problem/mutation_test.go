package problem_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/brood-opt/brood/sdk"
)

// Each mutation spoils any schedule in which no operation could start earlier
// and none has length zero.
var mutations = map[string]func(s sdk.Schedule, i int) sdk.Schedule{
	"dropped":     func(s sdk.Schedule, i int) sdk.Schedule { return slices.Delete(s, i, i+1) },
	"doubled":     func(s sdk.Schedule, i int) sdk.Schedule { return append(s, s[i]) },
	"earlier":     edit(func(o *sdk.Operation) { o.Start, o.End = o.Start-1, o.End-1 }),
	"shorter":     edit(func(o *sdk.Operation) { o.End-- }),
	"longer":      edit(func(o *sdk.Operation) { o.End++ }),
	"backwards":   edit(func(o *sdk.Operation) { o.Start, o.End = o.End, o.Start }),
	"next job":    edit(func(o *sdk.Operation) { o.Job++ }),
	"earlier job": edit(func(o *sdk.Operation) { o.Job-- }),
	"next op":     edit(func(o *sdk.Operation) { o.Op++ }),
	"earlier op":  edit(func(o *sdk.Operation) { o.Op-- }),
	"next stage":  edit(func(o *sdk.Operation) { o.Machine += 3 }),
	"no machine":  edit(func(o *sdk.Operation) { o.Machine = -1 }),
}

func edit(change func(*sdk.Operation)) func(sdk.Schedule, int) sdk.Schedule {
	return func(s sdk.Schedule, i int) sdk.Schedule {
		change(&s[i])
		return s
	}
}

func TestCheckerRejectsEveryMutation(t *testing.T) {
	forEachProblem(t, func(t *testing.T, kind sdk.Component) {
		p := example(t, kind.Name)
		rapid.Check(t, func(t *rapid.T) {
			schedule := p.Decoder.Schedule(drawOrder(t, p))
			i := rapid.IntRange(0, len(schedule)-1).Draw(t, "operation")
			for name, mutate := range mutations {
				if _, err := p.Instance.Check(mutate(slices.Clone(schedule), i)); err == nil {
					t.Fatalf("%+v passes when %s", schedule[i], name)
				}
			}
		})
	})
}

func TestCheckerAcceptsShuffledAndDelayedSchedules(t *testing.T) {
	forEachProblem(t, func(t *testing.T, kind sdk.Component) {
		p := example(t, kind.Name)
		rapid.Check(t, func(t *rapid.T) {
			order, delay := drawOrder(t, p), rapid.Int64Range(0, 1e15).Draw(t, "delay")
			schedule := rapid.Permutation(p.Decoder.Schedule(order)).Draw(t, "schedule")
			for i := range schedule {
				schedule[i].Start += delay
				schedule[i].End += delay
			}
			if cost, err := p.Instance.Check(schedule); err != nil || cost != p.Decoder.Evaluate(order)+delay {
				t.Fatalf("got %d, %v", cost, err)
			}
		})
	})
}

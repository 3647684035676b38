package hybrid

import (
	"slices"

	"github.com/brood-opt/brood/plugins/internal/problem/base"
	"github.com/brood-opt/brood/plugins/internal/problem/stage"
	"github.com/brood-opt/brood/sdk"
)

// forward schedules from the first stage to the last.
type forward struct {
	base.Dispatcher
	times     [][]sdk.Cost
	simulator *stage.Simulator
}

func newForward(times [][]sdk.Cost, line *stage.Line) *forward {
	return &forward{Dispatcher: times, times: times, simulator: line.NewSimulator()}
}

func (d *forward) Space() sdk.Space { return base.Space(d.times, 1) }

func (d *forward) Evaluate(order []int) sdk.Cost {
	if len(order) == 0 {
		return 0
	}
	return d.simulator.Run(order, nil)[len(order)-1].Time
}

func (d *forward) Schedule(order []int) sdk.Schedule {
	schedule := make(sdk.Schedule, 0, len(order)*len(d.times[0]))
	d.simulator.Run(order, &schedule)
	return schedule
}

// Encode lists the jobs by the start of their first operation.
func (d *forward) Encode(schedule sdk.Schedule) []int {
	starts := slices.Repeat([]sdk.Cost{sdk.Unpriced}, len(d.times))
	for _, operation := range schedule {
		starts[operation.Job] = min(starts[operation.Job], operation.Start)
	}
	return base.SortedBy(len(starts), func(job int) sdk.Cost { return starts[job] })
}

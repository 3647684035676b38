package hybrid

import (
	"slices"

	"github.com/brood-opt/brood/plugins/internal/problem/stage"
	"github.com/brood-opt/brood/sdk"
)

// backward decodes the mirrored shop, whose stages are in reverse, and reads the
// result from its end. An order lists the jobs from the last to leave.
type backward struct {
	*forward
	in *instance
}

func newBackward(in *instance) *backward {
	times := make([][]sdk.Cost, len(in.times))
	for job, row := range in.times {
		times[job] = reversed(row)
	}
	return &backward{newForward(times, stage.NewLine(reversed(in.Shop.Stages), times)), in}
}

func (d *backward) Schedule(order []int) sdk.Schedule {
	schedule := mirrorTimes(d.forward.Schedule(order))
	stages, machines := len(d.in.Shop.Stages), d.in.Shop.MachineCount()
	for i := range schedule {
		operation := &schedule[i]
		operation.Op, operation.Machine = stages-1-operation.Op, machines-1-operation.Machine
	}
	return schedule
}

// Encode lists the jobs by the end of their last operation, the latest first.
func (d *backward) Encode(schedule sdk.Schedule) []int {
	return d.forward.Encode(mirrorTimes(slices.Clone(schedule)))
}

// mirrorTimes makes a schedule run from its makespan to 0.
func mirrorTimes(schedule sdk.Schedule) sdk.Schedule {
	var makespan sdk.Cost
	for _, operation := range schedule {
		makespan = max(makespan, operation.End)
	}
	for i, operation := range schedule {
		schedule[i].Start, schedule[i].End = makespan-operation.End, makespan-operation.Start
	}
	return schedule
}

func reversed[T any](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

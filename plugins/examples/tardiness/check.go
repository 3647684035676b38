package tardiness

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// Check shares no code with the decoder, so that each exposes the other's mistakes.
func (in instance) Check(schedule sdk.Schedule) (cost sdk.Cost, err error) {
	if len(schedule) != len(in) {
		return 0, fmt.Errorf("there are %d operations for %d jobs", len(schedule), len(in))
	}
	seen := make([]bool, len(in))
	var free sdk.Cost
	for _, o := range slices.SortedFunc(slices.Values(schedule), func(a, b sdk.Operation) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	}) {
		switch {
		case o.Job < 0 || o.Job >= len(in) || o.Op != 0 || o.Machine != 0:
			return 0, fmt.Errorf("there is no operation %d of job %d on machine %d", o.Op+1, o.Job+1, o.Machine+1)
		case seen[o.Job]:
			return 0, fmt.Errorf("job %d runs twice", o.Job+1)
		case o.Start < free:
			return 0, fmt.Errorf("job %d starts at %d, before the machine is free at %d", o.Job+1, o.Start, free)
		case o.End < o.Start || o.End-o.Start != in[o.Job].time || o.End > 2*mostJobs*largestTime:
			return 0, fmt.Errorf("job %d cannot run from %d to %d", o.Job+1, o.Start, o.End)
		}
		seen[o.Job], free = true, o.End
		if o.End > in[o.Job].due {
			cost += in[o.Job].weight * (o.End - in[o.Job].due)
		}
	}
	return cost, nil
}

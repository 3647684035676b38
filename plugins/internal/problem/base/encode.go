package base

import (
	"cmp"
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// ByFirstStart lists jobs by the start of their first operation, and those that
// start together by machine, as a decoder hands machines out.
func ByFirstStart(jobs int, schedule sdk.Schedule) []int {
	first := slices.Repeat([]sdk.Operation{{Start: sdk.Unpriced}}, jobs)
	for _, operation := range schedule {
		if operation.Start < first[operation.Job].Start {
			first[operation.Job] = operation
		}
	}
	order := SortedBy(jobs, func(job int) int { return first[job].Machine })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(first[a].Start, first[b].Start) })
	return order
}

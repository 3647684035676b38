package tardiness

import (
	"cmp"
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// decoder runs the jobs in order without a gap. Besides [sdk.Decoder] it is an
// [sdk.Inserter] and an [sdk.Dispatcher], which brood finds out by itself.
type decoder []job

func (d decoder) Space() (space sdk.Space) {
	for _, j := range d {
		space.Counts, space.Work = append(space.Counts, 1), append(space.Work, j.time)
	}
	return space
}

func (d decoder) Evaluate(order []int) (cost sdk.Cost) {
	var end sdk.Cost
	for _, item := range order {
		end += d[item].time
		cost += d[item].penalty(end)
	}
	return cost
}

func (d decoder) Schedule(order []int) (schedule sdk.Schedule) {
	var end sdk.Cost
	for _, item := range order {
		schedule = append(schedule, sdk.Operation{Job: item, Start: end, End: end + d[item].time})
		end += d[item].time
	}
	return schedule
}

// BestInsertion walks the item from the front to the back. Each step changes the
// ends of two jobs only, so all positions together cost two evaluations.
func (d decoder) BestInsertion(order []int, item int, _ sdk.Ties) (position int, least sdk.Cost) {
	moving := d[item]
	cost, end := moving.penalty(moving.time), moving.time
	for _, other := range order {
		end += d[other].time
		cost += d[other].penalty(end)
	}
	least, end = cost, moving.time
	for i, other := range order {
		passed := d[other]
		cost -= moving.penalty(end) + passed.penalty(end+passed.time)
		end += passed.time
		cost += passed.penalty(end-moving.time) + moving.penalty(end)
		if cost < least {
			position, least = i+1, cost
		}
	}
	return position, least
}

// Rules are the earliest due date and the weighted shortest processing time.
func (decoder) Rules() []string { return []string{"edd", "wspt"} }

func (d decoder) Dispatch(rule string) []int {
	order := d.Space().Items()
	slices.SortStableFunc(order, func(a, b int) int {
		if rule == "edd" {
			return cmp.Compare(d[a].due, d[b].due)
		}
		return cmp.Compare(float64(d[a].time)/float64(d[a].weight), float64(d[b].time)/float64(d[b].weight))
	})
	return order
}

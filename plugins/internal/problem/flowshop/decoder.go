package flowshop

import (
	"github.com/brood-opt/brood/plugins/internal/problem/base"
	"github.com/brood-opt/brood/sdk"
)

type decoder struct {
	base.Dispatcher
	times [][]sdk.Cost
	// front is when each machine is free.
	front []sdk.Cost
	// tails has a row per position: the time from its start on each machine to the end.
	tails []sdk.Cost
}

func newDecoder(times [][]sdk.Cost) *decoder {
	machines := len(times[0])
	return &decoder{
		Dispatcher: times, times: times,
		front: make([]sdk.Cost, machines), tails: make([]sdk.Cost, (len(times)+1)*machines),
	}
}

func (d *decoder) Space() sdk.Space    { return base.Space(d.times, 1) }
func (d *decoder) Times() [][]sdk.Cost { return d.times }

// advance puts a job behind front, and returns when it ends.
func advance(front, times []sdk.Cost) (end sdk.Cost) {
	front = front[:len(times)]
	for machine, time := range times {
		end = max(end, front[machine]) + time
		front[machine] = end
	}
	return end
}

func (d *decoder) Evaluate(order []int) (makespan sdk.Cost) {
	clear(d.front)
	for _, job := range order {
		makespan = advance(d.front, d.times[job])
	}
	return makespan
}

func (d *decoder) Schedule(order []int) sdk.Schedule {
	schedule := make(sdk.Schedule, 0, len(order)*len(d.front))
	clear(d.front)
	for _, job := range order {
		advance(d.front, d.times[job])
		for machine, end := range d.front {
			schedule = append(schedule, sdk.Operation{Job: job, Op: machine, Machine: machine, Start: end - d.times[job][machine], End: end})
		}
	}
	return schedule
}

// BestInsertion is the head-and-tail method of Taillard (1990).
func (d *decoder) BestInsertion(order []int, item int, _ sdk.Ties) (position int, cost sdk.Cost) {
	machines := len(d.front)
	tailsAt := func(at int) []sdk.Cost { return d.tails[at*machines:][:machines] }
	clear(tailsAt(len(order)))
	for at := len(order) - 1; at >= 0; at-- {
		tails, next, times := tailsAt(at), tailsAt(at+1), d.times[order[at]][:machines]
		var tail sdk.Cost
		for machine := machines - 1; machine >= 0; machine-- {
			tail = max(tail, next[machine]) + times[machine]
			tails[machine] = tail
		}
	}
	clear(d.front)
	cost = sdk.Unpriced
	for at := 0; ; at++ {
		tails, times := tailsAt(at), d.times[item][:machines]
		var end, makespan sdk.Cost
		for machine, free := range d.front {
			end = max(end, free) + times[machine]
			makespan = max(makespan, end+tails[machine])
		}
		if makespan < cost {
			position, cost = at, makespan
		}
		if at == len(order) {
			return position, cost
		}
		advance(d.front, d.times[order[at]])
	}
}

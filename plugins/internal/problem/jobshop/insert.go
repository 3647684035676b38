package jobshop

import "github.com/brood-opt/brood/sdk"

// tails holds the longest paths from each job and each machine to the end of an
// order, and what it takes to wind them forward from position to position.
type tails struct {
	ofJob, ofMachine []sdk.Cost
	undo             []undo
}

// undo is what the tails of an operation's job and machine are after it.
type undo struct {
	machine          int
	ofJob, ofMachine sdk.Cost
}

// BestInsertion implements [sdk.Inserter] in three passes. Between two occurrences
// of the job the new one stands for the same operation, and the cost is the
// longer of the path through it and the makespan without it. Under
// [sdk.TiesIdle], a shorter path through it decides between equals.
func (d *decoder) BestInsertion(order []int, item int, ties sdk.Ties) (position int, cost sdk.Cost) {
	d.findTails(order, item)
	d.reset()
	t, job := &d.tails, &d.jobs[item]
	cost, shortest := sdk.Unpriced, sdk.Unpriced
	task, without := d.tasks[job.next], d.longestPath()
	for at := 0; ; at++ {
		through := max(job.ready, d.free[task.Centre]) + task.Time + max(t.ofJob[item], t.ofMachine[task.Centre])
		if c := max(through, without); c < cost || c == cost && through < shortest && ties == sdk.TiesIdle {
			position, cost, shortest = at, c, through
		}
		if at == len(order) {
			return position, cost
		}
		passed, u := order[at], t.undo[at]
		advance(&d.jobs[passed], d.tasks, d.free)
		t.ofJob[passed], t.ofMachine[u.machine] = u.ofJob, u.ofMachine
		if passed == item {
			task, without = d.tasks[job.next], d.longestPath()
		}
	}
}

// findTails schedules an order from its end, as if item stood before it.
func (d *decoder) findTails(order []int, item int) {
	d.reset()
	d.jobs[item].next++
	for _, job := range order {
		d.jobs[job].next++
	}
	t := &d.tails
	if t.undo == nil {
		*t = tails{make([]sdk.Cost, len(d.jobs)), make([]sdk.Cost, len(d.free)), make([]undo, len(d.tasks))}
	}
	clear(t.ofJob)
	clear(t.ofMachine)
	for at := len(order) - 1; at >= 0; at-- {
		job := order[at]
		d.jobs[job].next--
		task := d.tasks[d.jobs[job].next]
		u := undo{task.Centre, t.ofJob[job], t.ofMachine[task.Centre]}
		tail := max(u.ofJob, u.ofMachine) + task.Time
		t.undo[at], t.ofJob[job], t.ofMachine[task.Centre] = u, tail, tail
	}
}

// longestPath joins what is scheduled so far to the tails of the rest.
func (d *decoder) longestPath() (longest sdk.Cost) {
	for job, tail := range d.tails.ofJob {
		longest = max(longest, d.jobs[job].ready+tail)
	}
	for machine, tail := range d.tails.ofMachine {
		longest = max(longest, d.free[machine]+tail)
	}
	return longest
}

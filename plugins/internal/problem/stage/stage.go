// Package stage sends jobs through stages of identical machines.
package stage

import (
	"slices"

	"github.com/brood-opt/brood/sdk"
)

// Line is the read-only part: the stages and the jobs' times in them.
type Line struct {
	machines []int
	// times has a row per stage. A zero skips the stage.
	times [][]sdk.Cost
}

// NewLine takes the number of machines in each stage, and a row of times per job.
func NewLine(machines []int, times [][]sdk.Cost) *Line {
	line := &Line{machines: machines, times: make([][]sdk.Cost, len(machines))}
	for stage := range machines {
		line.times[stage] = make([]sdk.Cost, len(times))
		for job, row := range times {
			line.times[stage][job] = row[stage]
		}
	}
	return line
}

// Exit says when a job leaves a stage, or the whole line.
type Exit struct {
	Time sdk.Cost
	Job  int
}

// Simulator holds the scratch memory with which one goroutine runs a [Line].
type Simulator struct {
	line             *Line
	queue, done, out []Exit
	free             []sdk.Cost
}

// NewSimulator returns a simulator of the line.
func (l *Line) NewSimulator() *Simulator {
	jobs := len(l.times[0])
	return &Simulator{
		line:  l,
		queue: make([]Exit, jobs), done: make([]Exit, jobs), out: make([]Exit, jobs),
		free: make([]sdk.Cost, min(jobs, slices.Max(l.machines))),
	}
}

// Run lets jobs into the first stage in the given order, and into each later one
// in order of arrival, always on the machine that is free first. It returns their
// exits from the line, earliest first, which the next call overwrites. If record
// is not nil, the operations are appended to it.
func (s *Simulator) Run(order []int, record *sdk.Schedule) []Exit {
	queue := s.queue[:len(order)]
	for i, job := range order {
		queue[i] = Exit{Job: job}
	}
	firstMachine := 0
	for stage, machines := range s.line.machines {
		times, free := s.line.times[stage], s.free[:min(machines, len(s.free))]
		clear(free)
		done, skipped := s.done[:0], queue[:0]
		for _, arrival := range queue {
			time := times[arrival.Job]
			if time == 0 {
				skipped = append(skipped, arrival)
				continue
			}
			machine, start := Earliest(free)
			end := max(start, arrival.Time) + time
			free[machine] = end
			if record != nil {
				*record = append(*record, sdk.Operation{Job: arrival.Job, Op: stage, Machine: firstMachine + machine, Start: end - time, End: end})
			}
			// A job overtakes only those still running, so this walk is short.
			at := len(done)
			done = done[:at+1]
			for ; at > 0 && done[at-1].Time > end; at-- {
				done[at] = done[at-1]
			}
			done[at] = Exit{end, arrival.Job}
		}
		if len(skipped) == 0 {
			s.queue, s.done = s.done, s.queue
		} else {
			merge(s.out[:len(order)], skipped, done)
			s.queue, s.out = s.out, s.queue
		}
		queue = s.queue[:len(order)]
		firstMachine += machines
	}
	return queue
}

// Earliest returns the first of the machines that are free soonest, and when.
func Earliest(free []sdk.Cost) (machine int, time sdk.Cost) {
	time = free[0]
	for m, t := range free {
		if t < time {
			machine, time = m, t
		}
	}
	return machine, time
}

// merge fills out with two sorted lists. Among equals, those of a come first.
func merge(out, a, b []Exit) {
	for i := range out {
		if len(b) == 0 || len(a) > 0 && a[0].Time <= b[0].Time {
			out[i], a = a[0], a[1:]
		} else {
			out[i], b = b[0], b[1:]
		}
	}
}
